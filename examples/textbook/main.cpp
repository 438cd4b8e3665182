// Three grammars: one from scratch, one that extends the math grammar, and one that changes it.

#include <shunt/diagnostics.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/notation.hpp>

#include <cmath>
#include <functional>
#include <iostream>
#include <numbers>
#include <string_view>

namespace {

using shunt::grammars::math;

/// The table of the algorithm's usual worked example.
struct arithmetic {
    static constexpr auto operators = shunt::table{
        shunt::infix("^", 4, shunt::right, [](double a, double b) { return std::pow(a, b); }),
        shunt::infix("×", 3, shunt::left, std::multiplies{}),
        shunt::infix("÷", 3, shunt::left, std::divides{}),
        shunt::infix("+", 2, shunt::left, std::plus{}),
        shunt::infix("−", 2, shunt::left, std::minus{}),
    };
};

/// Resistors in parallel, and gain in decibels.
struct electrical : math {
    static constexpr auto operators = math::operators.with(shunt::infix(
        "∥", level::sum + 5, shunt::left, [](double a, double b) { return a * b / (a + b); }));
    static constexpr auto functions = math::functions.with(
        shunt::function("db", 1, [](double ratio) { return 20 * std::log10(ratio); }));
};

constexpr double degree = std::numbers::pi / 180;

/// Angles in degrees. Other functions of angles, such as `cot` and `atan2`, change in the same way.
struct in_degrees : math {
    static constexpr auto operators =
        math::operators.replacing(shunt::postfix("°", level::postfix, shunt::ops::identity{}));
    static constexpr auto functions = math::functions.replacing(
        shunt::function("sin", 1, [](double angle) { return std::sin(angle * degree); }),
        shunt::function("cos", 1, [](double angle) { return std::cos(angle * degree); }),
        shunt::function("tan", 1, [](double angle) { return std::tan(angle * degree); }),
        shunt::function("asin", 1, [](double x) { return std::asin(x) / degree; }),
        shunt::function("acos", 1, [](double x) { return std::acos(x) / degree; }),
        shunt::function("atan", 1, [](double x) { return std::atan(x) / degree; }));
};

template <shunt::grammar G>
void show(std::string_view text) {
    const auto rpn = shunt::to_rpn<G>(text);
    const shunt::result<double> value = rpn ? shunt::evaluate(*rpn) : rpn.error();
    if (value) {
        std::cout << text << "\n  = " << shunt::to_postfix(*rpn) << "\n  = " << *value << '\n';
    } else {
        std::cout << shunt::describe(value.error(), text) << '\n';
    }
}

} // namespace

int main() {
    std::cout.precision(10);
    show<arithmetic>("3 + 4 × 2 ÷ (1 − 5) ^ 2 ^ 3");
    show<arithmetic>("3 + × 4");
    show<electrical>("100 + 300 ∥ 2 * 300");
    show<electrical>("db(10^3)");
    show<in_degrees>("sin(30) + cos(60°)");
    show<in_degrees>("atan(1)");
}
