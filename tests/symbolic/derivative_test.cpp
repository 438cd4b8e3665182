#include "support/catch.hpp"
#include "support/random_text.hpp"
#include "support/random_trees.hpp"

#include <shunt/derivative.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/notation.hpp>

#include <cmath>
#include <cstddef>
#include <functional>
#include <string>
#include <utility>

namespace {
namespace derivative_test {

using shunt::derivative;
using shunt::errc;
using shunt::to_ast;
using shunt::grammars::math;

static_assert(*derivative(*to_ast("x^2 + sin(3x)"), "x") == *to_ast("2*x + 3*cos(3*x)"));
static_assert(derivative(*shunt::to_rpn("f(x)"), "x").error().code == errc::no_derivative);

/// It has no sign, no power and no cosine, and its `exp` is its own.
struct four_rules {
    static constexpr auto operators = shunt::table{
        shunt::infix("+", 1, shunt::left, std::plus{}),
        shunt::infix("−", 1, shunt::left, std::minus{}),
        shunt::infix("×", 2, shunt::left, std::multiplies{}),
        shunt::infix("÷", 2, shunt::left, std::divides{}),
        shunt::infix("∥", 3, shunt::left),
    };
    static constexpr auto functions =
        shunt::table{shunt::function("sine", 1, shunt::ops::sin{}),
                     shunt::function("exp", 1, [](double x) { return x; })};
};

template <class G = math>
std::string slope(const std::string& text, const shunt::basic_derivative_rules<G>& rules = {}) {
    const auto found = derivative(to_ast<G>(text).value(), "x", rules);
    return found ? shunt::to_infix(*found)
                 : "none for " + std::string{found.error().subject.view()};
}

double value_at(const shunt::ast& tree, double x) {
    return shunt::evaluate(tree, {{"x", x}, {"y", 0.7}}).value();
}

double slope_at(const char* text, double x) {
    return value_at(derivative(*to_ast(text), "x").value(), x);
}

/// In quotes, `"c"` is a variable and not the constant.
struct quoted_names {
    static constexpr auto operators = four_rules::operators;
    static constexpr auto constants = shunt::table{shunt::constant("c", 3.0)};
    static constexpr shunt::syntax_rules syntax{.name_quotes = R"("")",
                                                .quotes_hide_constants = true};
};

TEST_CASE("a variable does not cancel against a constant of the same spelling") {
    CHECK(slope<quoted_names>(R"(x×"c" − x×c)") == R"("c"−c)");
}

enum class verdict : unsigned char { agrees, differs, unknown };

/// Differences say nothing at a jump or a corner, nor where rounding swamps them.
verdict against_differences(const shunt::ast& tree, const shunt::ast& found, double x) {
    constexpr double step = 1e-6;
    const double here = value_at(tree, x);
    const double ahead = (value_at(tree, x + step) - here) / step;
    const double behind = (here - value_at(tree, x - step)) / step;
    const double tolerance = 1e-4 * (1 + std::abs(ahead));
    const bool smooth = std::abs(ahead - behind) < tolerance && std::abs(here) < 1e4;
    if (!smooth) {
        return verdict::unknown;
    }
    return std::abs(value_at(found, x) - (ahead + behind) / 2) < tolerance ? verdict::agrees
                                                                           : verdict::differs;
}

TEST_CASE("derivatives are tidy") {
    for (const auto& [text, wanted] : std::initializer_list<std::pair<const char*, const char*>>{
             {"7*y", "0"},
             {"x", "1"},
             {"x^2", "2*x"},
             {"x^3/3", "x^2"},
             {"a*x^2 + b*x + c", "2*a*x+b"},
             {"x*x*x*x", "4*x*x*x"},
             {"x*(1*y)", "y"},
             {"1/x", "-1/x^2"},
             {"x^-2", "-2*x^-3"},
             {"x^2.5", "2.5*x^1.5"},
             {"x^(1/3)", "x^(-2/3)/3"},
             {"x^(n+1)", "(n+1)*x^n"},
             {"0.1x + 0.2x", "0.3"},
             {"0.005x^2", "0.01*x"},
             {"(2x+1)^3", "6*(2*x+1)^2"},
             {"(x+1)/(x-1)", "-2/(x-1)^2"},
             {"-x*y*z", "-y*z"},
             {"x*ln(x)", "ln(x)+1"},
             {"cos(x) + sin(x)", "cos(x)-sin(x)"},
             {"x^2 + x*sin(x)", "2*x+sin(x)+x*cos(x)"},
             {"exp(-x^2/2)", "-x*exp(-x^2/2)"},
             {"sqrt(1-x^2)", "-x/sqrt(1-x^2)"},
             {"sin(a*(x/b))", "a*cos(a*(x/b))/b"},
             {"abs(x)", "sign(x)"},
             {"max(x, 2)", "x>=2?1:0"},
             {"if(x>0, x^2, -x)", "x>0?2*x:-1"},
             {"y ? x : x+1", "1"},
             {"999999999*x^999999999", "999999999*999999999*x^999999998"},
         }) {
        CHECK(slope(text) == wanted);
    }
}

TEST_CASE("every built-in agrees with finite differences in every argument") {
    for (const shunt::rule& rule : math::functions.rules) {
        const std::string name{rule.spellings.front()};
        if (name == "gcd" || name == "lcm" || name == "ncr" || name == "npr") {
            CHECK(slope(name + "(x, 2)") == "none for " + name);
            continue;
        }
        for (const char* arguments :
             {"(x*y)", "(x*y,3)", "(3,x*y)", "(x*y,x^2)", "(x*y,x^2,2-x)", "(1,x^2,x*y,2-x,x/3)"}) {
            const std::string text = name + arguments;
            const auto tree = to_ast(text);
            const bool fits = tree && rule.arity.admits((*tree)[tree->root()].arity);
            if (!fits || (name == "digamma" && text.find(",x") != std::string::npos)) {
                continue;
            }
            INFO(text);
            const shunt::ast found = derivative(*tree, "x").value();
            int agreed = 0;
            for (const double x : {-2.3, -0.4, 0.3, 0.9, 1.9}) {
                const verdict outcome = against_differences(*tree, found, x);
                CHECK(outcome != verdict::differs);
                agreed += outcome == verdict::agrees ? 1 : 0;
            }
            CHECK(agreed > 0);
            for (const shunt::node item : found) {
                CHECK(
                    (item.kind != shunt::node_kind::name || item.text == "x" || item.text == "y"));
            }
        }
    }
}

TEST_CASE("random formulas agree with finite differences") {
    support::random_text<> texts{11, {"x", "x", "x", "y", "1", "2", "3", "0.5"}};
    int agreed = 0;
    for (int round = 0; round < 600; ++round) {
        const std::string text = texts.next(6);
        const shunt::ast tree = to_ast(text).value();
        const auto found = derivative(tree, "x");
        const double x = round % 3 == 0 ? -0.6180339 : 1.2345678;
        // A formula can be smooth where a part of it is not, as `sqrt(x-x)^2` is.
        if (found && std::isfinite(value_at(*found, x))) {
            const verdict outcome = against_differences(tree, *found, x);
            agreed += outcome == verdict::agrees ? 1 : 0;
            if (outcome == verdict::differs) {
                FAIL(text << " gave " << shunt::to_infix(*found));
            }
        }
    }
    CHECK(agreed > 400);
}

TEST_CASE("powers and roots hold at zero and below") {
    CHECK(slope_at("x^3", -2) == 12);
    CHECK(slope_at("x^2", 0) == 0);
    CHECK(slope_at("x^1", 0) == 1);
    CHECK(slope_at("x^0", 0) == 0);
    CHECK(slope_at("pow(x, ceil(y) + 1)", -3) == -6);
    CHECK(slope_at("x^(x < 0 ? 2 : 3)", -3) == -6);
    CHECK(slope_at("0^x", 2) == 0);
    CHECK(slope_at("root(x, 3)", -8) == 1.0 / 12);
    CHECK(slope_at("x > 0 ? sqrt(x) : 0", -1) == 0);
}

TEST_CASE("a factor goes inside the guard of a slope") {
    CHECK(slope("sqrt(max(x, 0))") == "x>=0?1/(2*sqrt(max(x,0))):0");
    for (const char* flat :
         {"sqrt(max(x, 0))", "sqrt(max(0, x))", "sqrt(x>0 ? x : 0)", "sqrt(x<0 ? 0 : x)",
          "acos(clamp(x, -1, 1))", "sqrt(x*(x>0))", "cbrt(y*max(x, 0)^3/2)",
          "sqrt(max(x, 0) + max(x-1, 0))", "max(0, 1-x^2)^0.5", "sqrt(sqrt(min(-x, 0)^2))"}) {
        INFO(flat);
        CHECK(slope_at(flat, -10) == 0);
    }
    CHECK(slope_at("sqrt(max(x, 0) + max(x-7, 0))", 4) == 0.25);
    CHECK(slope_at("sqrt(max(x, 0) + max(x-7, 0))", 8) == 1.0 / 3);
}

TEST_CASE("the parts of a complex value are differentiated along a real variable") {
    CHECK(slope("re(z*x^2) + im(3x)") == "re(2*z*x)");
    CHECK(slope("arg(x + z)") == "im(1/(x+z))");
}

TEST_CASE("a function with no rule is named, unless it does not matter") {
    const shunt::error failure = derivative(*to_ast("1 + gain(2x)"), "x").error();
    CHECK(failure.code == errc::no_derivative);
    CHECK(failure.subject.view() == "gain");
    CHECK(failure.offset == 4);
    CHECK(failure.length == 4);
    CHECK(slope("digamma(1, x)") == "none for digamma");
    CHECK(slope("gain(y)*x") == "gain(y)");
    CHECK(slope("gain(x) > 0 ? x : floor(gain(x))") == "gain(x)>0?1:0");
    CHECK(derivative(shunt::ast{}, "x").error().code == errc::empty_expression);
}

TEST_CASE("rules give the derivatives of the caller's functions") {
    shunt::derivative_rules rules;
    REQUIRE(rules.add("area", {{"x", "h"}, {"h", "x"}}));
    REQUIRE(rules.add("bessel", {{"n"}, {"z", "-bessel(n+1, z) + n/z*bessel(n, z)"}}));
    REQUIRE(rules.add("FLOOR", {{"u", "1"}}));
    CHECK(slope("area(h, x^2)", rules) == "2*x*h");
    CHECK(slope("area(3x, x)", rules) == "6*x");
    CHECK(slope("bessel(k, x)", rules) == "-bessel(k+1,x)+k/x*bessel(k,x)");
    CHECK(slope("bessel(x, 1)", rules) == "none for bessel");
    CHECK(slope("area(x)", rules) == "none for area");
    CHECK(slope("floor(2x)", rules) == "2");
    REQUIRE(rules.add("sech", {{"u", "7"}}));
    REQUIRE(rules.add("arg", {{"u", "v"}, {"v"}}));
    CHECK(slope("sech(x) + arg(x, k)", rules) == "k+7");

    CHECK(rules.add("f", {{"u", "2*"}}).error().code == errc::missing_operand);
    CHECK(rules.add("f", {{"u", "1"}, {"u", "1"}}).error().code == errc::duplicate_name);
    CHECK(rules.add("sin", {{"u", "1"}, {"v", "1"}}).error().code == errc::wrong_argument_count);
    CHECK(slope("f(x)", rules) == "none for f");
}

TEST_CASE("derivatives go by meaning, and use what the grammar has") {
    CHECK(slope<four_rules>("x × x + 3 × x") == "2×x+3");
    CHECK(slope<four_rules>("1 ÷ x") == "0−1÷(x×x)");
    CHECK(slope<four_rules>("exp(x)") == "none for exp");
    CHECK(slope<four_rules>("2 × sine(x)") == "none for sine");

    shunt::basic_derivative_rules<four_rules> rules;
    REQUIRE(rules.add("∥", {{"a", "b"}, {"b", "a"}}));
    CHECK(slope("y ∥ x", rules) == "y");
}

TEST_CASE("the size limit is exact, and refuses an explosion") {
    CHECK(derivative(*to_ast("x^3"), "x", {.nodes = 5})->size() == 5);
    CHECK(derivative(*to_ast("x^3"), "x", {.nodes = 4}).error().count == 4);
    const std::string nested = support::repeated("sin(", 5000) + "x" + support::repeated(")", 5000);
    const shunt::error failure = derivative(*to_ast(nested), "x").error();
    CHECK(failure.code == errc::result_too_large);
    CHECK(failure.count == shunt::size_limit{}.nodes);
}

TEST_CASE("100,000 terms or arguments have a derivative") {
    CHECK(slope(support::repeated("x+", 100'000) + "x") == "100001");
    const shunt::ast wide = to_ast("max(" + support::repeated("y,", 100'000) + "2x)").value();
    CHECK(value_at(derivative(wide, "x").value(), 1) == 2);
}

} // namespace derivative_test
} // namespace
