#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/random_text.hpp"

#include <shunt/derivative.hpp>
#include <shunt/language.hpp>
#include <shunt/pictures.hpp>
#include <shunt/trees.hpp>

#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace language_test {

using shunt::errc;
using support::fault;
using builder = shunt::language_builder<>;
using level = shunt::grammars::math::level;

double halve(double x) {
    return x / 2;
}

TEST_CASE("an unchanged language gives what its grammar gives") {
    const shunt::language<> same = builder{}.finish().value();
    support::random_text random{15};
    for (int round = 0; round < 300; ++round) {
        const std::string text = random.next(8);
        INFO(text);
        const double expected =
            shunt::evaluate(text, {{"x", 0.5}, {"y", 2.0}, {"z", -3.0}}).value();
        CHECK(
            support::identical(same.compile(text, {"x", "y", "z"}).value()(0.5, 2, -3), expected));
        const auto tree = same.to_rpn(text).value();
        CHECK(shunt::to_infix(tree) == shunt::to_infix(shunt::to_rpn(text).value()));
        CHECK((same.from_postfix(shunt::to_postfix(tree)) == tree));
        CHECK((same.from_prefix(shunt::to_prefix(tree)) == tree));
    }
    CHECK(same.check("(1 + ) * max(2,, 3)") == shunt::check("(1 + ) * max(2,, 3)"));
    CHECK(same.warnings("5!!") == shunt::warnings("5!!"));
    CHECK(same.to_trace("1 + 2").value().size() == 4);
}

TEST_CASE("rows are added with spellings and meanings that are known only at run time") {
    std::optional<shunt::expression<double>> kept;
    std::optional<shunt::language<>::ast> tree;
    {
        int calls = 0;
        const auto spelled = [](const char* text) { return std::string{text} + std::string{}; };
        const shunt::language<> made =
            builder{}
                .add(shunt::infix(spelled("<+>"), level::power + 1, shunt::left, shunt::ops::add{}))
                .add(shunt::infix(spelled("mod"), level::product, shunt::left,
                                  shunt::meaning_of_row{"%"}))
                .add(shunt::prefix(spelled("~"), level::sign, shunt::meaning_of_row{"-"}))
                .add(shunt::postfix(spelled("k"), level::postfix,
                                    [by = 1000.0](double x) { return x * by; }))
                .add(shunt::function(spelled("half"), 1, &halve))
                .add(shunt::function("least", shunt::at_least(1), shunt::ops::minimum{}))
                .add(shunt::function("next", 0, [&calls] { return ++calls; }).impure())
                .add(shunt::list_of(
                    "⟨", "⟩",
                    [](std::span<const double> all) { return static_cast<double>(all.size()); }))
                .add(shunt::constant(spelled("dozen"), 12.0))
                .replace(shunt::function("log", 1, shunt::ops::log10{}))
                .finish()
                .value();
        CHECK(made.evaluate("2^1<+>2 + 7 mod 4 + ~dozen") == -1);
        CHECK(made.evaluate("half(3k) + log(100) + least(5, 4, 6) + ⟨7, 8⟩") == 1508);
        CHECK(made.compile("next() - next()").value()() == -1);
        const auto both = made.compile_model("u = x <+> 1; v = u k", {"x"}).value();
        std::array<double, 2> outputs{};
        CHECK(both(std::array{2.0}, outputs));
        CHECK(outputs == std::array{3.0, 3000.0});
        kept = made.compile("half(x k)").value();
        tree = made.to_ast("(x <+> 1) * ~x").value();
        CHECK((made.tree_builder().name("x").operation("~").finish() == made.to_ast("~x").value()));
    }
    CHECK((*kept)(3) == 1500);
    CHECK(shunt::to_infix(*tree) == "x<+>1*~x");
    CHECK(shunt::to_latex(*tree) == R"(\left(x + 1\right) \cdot \left(-x\right))");
    CHECK(shunt::evaluate(shunt::derivative(*tree, "x").value(), {{"x", 2.0}}) == -5);
}

TEST_CASE("derivative rules belong to one language") {
    const auto made = builder{}.finish().value();
    shunt::basic_derivative_rules rules{made};
    REQUIRE(rules.add("gain", {{"u", "2u"}}));
    CHECK(shunt::to_infix(shunt::derivative(*made.to_ast("gain(x)"), "x", rules).value()) == "2*x");
    const auto other = builder{}.remove("%").finish().value();
    CHECK_FALSE(shunt::derivative(*other.to_ast("gain(x)"), "x", rules));
}

TEST_CASE("a row that assigns changes the caller's variable") {
    const auto made =
        builder{}
            .add(shunt::infix("<-", 5, shunt::right, [](double& x, double y) { return x = y; })
                     .overwriting())
            .finish();
    double x = 1;
    CHECK(made.value().evaluate("x <- x + 2", {{"x", &x}}) == 3);
    CHECK(x == 3);
    CHECK(fault(made->evaluate("(x <- 1) + x", {{"x", &x}})) == "unsequenced_change@11+1");
}

TEST_CASE("what is removed, or not on the allow-list, is simply unknown") {
    const auto fewer = builder{}.remove("sin").remove("e").remove("^").implied({}).finish().value();
    CHECK(fault(fewer.evaluate("sin(1)")) == "unknown_function@0+3");
    CHECK(fault(fewer.evaluate("2**3")) == "missing_operand@2+1");
    CHECK(fault(fewer.evaluate("2⁴")) == "unexpected_character@1+3");
    CHECK(fault(fewer.evaluate("2pi")) == "missing_operator@1+2");
    CHECK(fewer.compile("e + sin").value().variables() == std::vector<std::string>{"e", "sin"});

    const auto tiny =
        builder{fewer}.keep_only(std::vector<std::string>{"+", "max"}).finish().value();
    CHECK(tiny.evaluate("max(1, +2) + 3") == 5);
    for (const std::string_view text :
         {"2*3", "2(3)", "pi", "a = 1; a", "1 — 1", "1 ? 2 : 3", "3!"}) {
        INFO(text);
        CHECK_FALSE(tiny.evaluate(text));
    }
    CHECK(builder{}.remove("sine").finish().error().code == errc::unknown_name);
    CHECK(builder{}.keep_only({"+", "plus"}).finish().error().subject.view() == "plus");
    CHECK_FALSE((fewer.to_rpn("1").value() == tiny.to_rpn("1").value()));
}

TEST_CASE("variables can match in any case") {
    const auto loose = builder{}.ignore_case_of_variables().finish().value();
    shunt::environment names;
    names.constant("Rate", 2);
    CHECK(loose.evaluate("RATE * rate", names) == 4);
    CHECK(loose.evaluate("K = x; f(A) = a*k; f(X)", {{"X", 3.0}}) == 9);
    CHECK(loose.compile("speed + SPEED", {"Speed"}).value()(2) == 4);
    CHECK(loose.compile("T + t").value().variables() == std::vector<std::string>{"t"});
    CHECK(loose.compile_model("Area = 2R", {"R"}, {"AREA"}).value().outputs() ==
          std::vector<std::string>{"AREA"});
}

TEST_CASE("the names given to derivative and substitute match in any case too") {
    const auto loose = builder{}.ignore_case_of_variables().finish().value();
    const auto tree = [&](const char* text) { return loose.to_ast(text).value(); };
    CHECK((shunt::derivative(tree("X^2"), "X").value() == tree("2*x")));
    CHECK((shunt::derivative(tree("r = x^2; r*dr_dx"), "X").value() ==
           tree("dr_dx_2 = 2*x; dr_dx_2*dr_dx")));
    CHECK((shunt::substitute(tree("X^2"), "X", tree("a")).value() == tree("a^2")));
    CHECK(
        (shunt::substitute(tree("x = x + 1; x"), "X", tree("a")).value() == tree("x = a + 1; x")));

    shunt::basic_derivative_rules rules{loose};
    REQUIRE(rules.add("area", {{"W", "H"}, {"H", "W"}}));
    CHECK((shunt::derivative(tree("area(x, y)"), "x", rules).value() == tree("y")));
    CHECK(rules.add("f", {{"a", "1"}, {"A", "1"}}).error().code == errc::duplicate_name);
}

TEST_CASE("a contradictory table is an error with the compiler's sentence") {
    const auto sentence = [](auto row) {
        const auto made = builder{}.add(row).finish();
        REQUIRE(made.error().code == errc::contradictory_grammar);
        return shunt::describe(made.error(), "");
    };
    const auto says = [](const std::string& message, std::string_view part) {
        return message.find(part) != std::string::npos;
    };
    CHECK(says(sentence(shunt::infix("+", 1, shunt::left)),
               "one spelling is given to two operators"));
    CHECK(says(sentence(shunt::function("SIN", 1)),
               "two functions or two constants have the same name"));
    CHECK(says(sentence(shunt::infix("@", level::sum, shunt::right)),
               "must have the same associativity"));
    CHECK(says(sentence(shunt::prefix("*", 1)), "needs a name for postfix text"));
    CHECK(says(sentence(shunt::infix("@", 2'000'000'000, shunt::left)),
               "a precedence must lie between"));
    for (const std::string_view spelling : {"2x", "#", "\xFF"}) {
        INFO(spelling);
        CHECK(builder{}.add(shunt::infix(spelling, 1, shunt::left)).finish().error().code ==
              errc::invalid_name);
    }
}

} // namespace language_test
} // namespace
