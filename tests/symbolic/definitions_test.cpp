#include "support/catch.hpp"
#include "support/random_model.hpp"

#include <shunt/derivative.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/notation.hpp>

#include <cmath>
#include <string>

namespace {
namespace symbolic_definitions_test {

using shunt::derivative;
using shunt::errc;
using shunt::to_ast;

static_assert(*derivative(*to_ast("r = x^2; sin(r)"), "x") ==
              *to_ast("dr_dx = 2*x; r = x^2; dr_dx*cos(r)"));

double value_at(const shunt::ast& tree, double x) {
    return shunt::evaluate(tree, {{"x", x}, {"y", 0.7}, {"z", 2.0}, {"k", 5.0}}).value();
}

/// It goes by way of the printed derivative, which must therefore read back.
double slope_at(const std::string& text, double x, const shunt::derivative_rules& rules = {}) {
    const std::string printed =
        shunt::to_infix(derivative(to_ast(text).value(), "x", rules).value());
    INFO(text << " gave " << printed);
    return value_at(to_ast(printed).value(), x);
}

TEST_CASE("a derivative keeps only the definitions that it needs") {
    CHECK(*derivative(*to_ast("a = 2x; b = gcd(x, 2); a + y"), "x") == *to_ast("2"));
    CHECK(*derivative(*to_ast("f(t) = t^2; 1 + f(x)"), "x") == *to_ast("df_dt(t) = 2t; df_dt(x)"));
}

TEST_CASE("a derivative follows the scope of definitions") {
    CHECK(slope_at("y := x^3", 2) == 12);
    CHECK(slope_at("x = x^2; x = x^2; x", 2) == 32);
    CHECK(slope_at("x = 3; x^2", 2) == 0);
    CHECK(slope_at("g(a, x) = a*x^2; g(x, 3)", 2) == 9);
    CHECK(slope_at("s = x^2; f(t) = s*t; s = 1; g(t) = f(t)*x; g(x)", 2) == 32);
    CHECK(slope_at("p(a, n) = a^n; p(x, 3)", -2) == 12);
    CHECK(slope_at("m = max(x, 0); sqrt(m)", -1) == 0);
    CHECK(slope_at("ramp(t) = max(t, 0); sqrt(ramp(x))", -1) == 0);
}

TEST_CASE("no name is captured in a derivative") {
    CHECK(slope_at("dr_dx = 7; r = x^2; r*dr_dx", 2) == 28);
    CHECK(slope_at("cos(t) = t^2; sin(x)*COS(x + 3)", 0) == 9);
    shunt::derivative_rules rules;
    REQUIRE(rules.add("scale", {{"u", "k"}}));
    CHECK(slope_at("k = 2; f(k) = scale(k); k*x + f(x)", 1, rules) == 7);
}

TEST_CASE("bad definitions have no derivative") {
    const auto failure = [](const char* text) { return derivative(*to_ast(text), "x").error(); };
    CHECK(failure("g = gain(x); 2g").subject.view() == "gain");
    CHECK(failure("f(t) = gain(t); f(x)").offset == 7);
    CHECK(failure("f(a) = a; f(x, 2)").code == errc::wrong_argument_count);
    CHECK(failure("f(a, a) = a; f(x, 2)").code == errc::duplicate_name);
    CHECK(failure("f(a) := a").code == errc::no_derivative);
}

TEST_CASE("a chain of definitions has a derivative of linear size") {
    std::string values;
    std::string functions = "f0(t) = t*t;";
    for (int i = 0; i < 3000; ++i) {
        values += "x = sin(x)*x;";
        const std::string earlier = "f" + std::to_string(i);
        functions += "f" + std::to_string(i + 1) + "(t) = " + earlier;
        functions += "(" + earlier + "(t));";
    }
    for (const std::string& text : {values + "x", functions + "f3000(x)"}) {
        const shunt::ast tree = to_ast(text).value();
        CHECK(derivative(tree, "x").value().size() < 4 * tree.size());
    }
}

TEST_CASE("random definitions agree with finite differences") {
    support::random_model models{5, {"x", "x", "x", "y", "z", "1.5", "0.3"}};
    constexpr double step = 1e-6;
    constexpr double x = 0.6180339;
    int agreed = 0;
    for (int round = 0; round < 400; ++round) {
        const support::model_text next = models.next();
        const shunt::ast tree = to_ast(next.text + next.outputs.back()).value();
        const auto found = derivative(tree, "x");
        const double here = value_at(tree, x);
        const double ahead = (value_at(tree, x + step) - here) / step;
        const double behind = (here - value_at(tree, x - step)) / step;
        const double tolerance = 1e-4 * (1 + std::abs(ahead));
        if (found && std::abs(ahead - behind) < tolerance && std::abs(here) < 1e4 &&
            std::isfinite(value_at(*found, x))) {
            INFO(shunt::to_infix(tree) << " gave " << shunt::to_infix(*found));
            CHECK(std::abs(value_at(*found, x) - ahead) < 2 * tolerance);
            agreed += ahead != 0 ? 1 : 0;
        }
    }
    CHECK(agreed > 80);
}

} // namespace symbolic_definitions_test
} // namespace
