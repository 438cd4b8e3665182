#include "support/catch.hpp"

#include <shunt/evaluate.hpp>
#include <shunt/formula.hpp>

namespace {
namespace definitions_test {

using shunt::errc;
using shunt::formula;

constexpr auto mixed =
    formula<"k = x + 1; f(a, b) = a > b ? k*a : b; k = 10; f(y, f(1, 0)) + k", "x", "y">;

static_assert(mixed(1.0, 5.0) == 20 && mixed(1.0, 0.0) == 12 && mixed(1, 5) == 20);
static_assert(formula<"x = x + 1; y := 2x", "x">(3.0) == 8);
static_assert(formula<"one() = 1; unused(t) = t; one() + one()">() == 2);
static_assert(formula<"q = 1/n; 7", "n">(0).error().code == errc::division_by_zero);
static_assert(formula<"f(t) = 1/t; n ? f(n) : 7", "n">(0) == 7);
static_assert(shunt::derivative<"x">(formula<"s = x*x; f(t) = t*s; f(s)", "x">)(2.0) == 32);

// Degrees stay exact within a part, as in the evaluator, and not across a call.
static_assert(formula<"f(t) = t + sin(180°); f(0)">() == 0);
static_assert(formula<"f() = 180°; sin(f())">() == shunt::evaluate("f() = 180°; sin(f())").value());

TEST_CASE("a formula with definitions has the evaluator's value at run time") {
    const double y = GENERATE(-1.0, 2.0, 5.5);
    CHECK(mixed(1.0, y) == shunt::evaluate(mixed.tree(), {{"x", 1.0}, {"y", y}}).value());
}

TEST_CASE("definitions work in fixed storage, which their expansion must fit") {
    const auto in_place = [](const char* text) {
        return shunt::evaluate<double, shunt::grammars::math, shunt::fixed_storage<24>>(text);
    };
    CHECK(in_place("r = 3; sq(t) = t*t; sq(sq(r))").value() == 81);
    CHECK(in_place("f(t) = t*t*t; f(f(f(f(f(1)))))").error().code == errc::out_of_capacity);
}

} // namespace definitions_test
} // namespace
