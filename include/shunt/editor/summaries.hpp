#pragma once

// One sentence about each built-in meaning, for a help screen.

#include <shunt/core/builtin.hpp>

#include <array>

namespace shunt::detail {

struct builtin_summary {
    builtin meaning;
    const char* sentence;
    /// What the sentence calls a function's arguments, with a space between them.
    const char* parameters = "x";
};

// clang-format off
inline constexpr auto builtin_summaries = std::to_array<builtin_summary>({
    {builtin::add, "The sum.", "a b"},
    {builtin::subtract, "The difference.", "a b"},
    {builtin::multiply, "The product.", "a b"},
    {builtin::divide, "The quotient.", "a b"},
    {builtin::remainder, "The remainder, which has the sign of a.", "a b"},
    {builtin::power, "a to the power of b.", "a b"},
    {builtin::negate, "The negative."},
    {builtin::identity, "The same value."},
    {builtin::square, "The square."},
    {builtin::cube, "The cube."},
    {builtin::equal, "Whether a is exactly b.", "a b"},
    {builtin::not_equal, "Whether a differs from b.", "a b"},
    {builtin::less, "Whether a is less than b.", "a b"},
    {builtin::less_equal, "Whether a is at most b.", "a b"},
    {builtin::greater, "Whether a is greater than b.", "a b"},
    {builtin::greater_equal, "Whether a is at least b.", "a b"},
    {builtin::logical_not, "Whether the operand is false."},
    {builtin::logical_and, "Whether both are true.", "a b"},
    {builtin::logical_or, "Whether either is true.", "a b"},
    {builtin::choose, "b if a is true, and otherwise c.", "a b c"},
    {builtin::define, "Gives the name or function a the definition b.", "a b"},
    {builtin::sequence, "Ends the definition a, which b may then use.", "a b"},

    {builtin::abs, "The absolute value."},
    {builtin::sign, "-1, 0 or 1, by the sign of x."},
    {builtin::sqrt, "The square root."},
    {builtin::cbrt, "The cube root."},
    {builtin::root, "The n-th root.", "x n"},
    {builtin::pow, "x to the power of y.", "x y"},
    {builtin::hypot, "The square root of x² + y².", "x y"},
    {builtin::exp, "e to the power of x."},
    {builtin::exp2, "2 to the power of x."},
    {builtin::expm1, "exp(x) - 1, accurate for small x."},
    {builtin::ln, "The natural logarithm."},
    {builtin::log, "The logarithm, which is natural without a base.", "x base"},
    {builtin::log2, "The logarithm to base 2."},
    {builtin::log10, "The logarithm to base 10."},
    {builtin::log1p, "ln(1 + x), accurate for small x."},

    {builtin::sin, "The sine of an angle in radians."},
    {builtin::cos, "The cosine of an angle in radians."},
    {builtin::tan, "The tangent of an angle in radians."},
    {builtin::cot, "The cotangent of an angle in radians."},
    {builtin::sec, "The secant of an angle in radians."},
    {builtin::csc, "The cosecant of an angle in radians."},
    {builtin::sind, "The sine of an angle in degrees."},
    {builtin::cosd, "The cosine of an angle in degrees."},
    {builtin::tand, "The tangent of an angle in degrees."},
    {builtin::cotd, "The cotangent of an angle in degrees."},
    {builtin::secd, "The secant of an angle in degrees."},
    {builtin::cscd, "The cosecant of an angle in degrees."},
    {builtin::asin, "The inverse sine, in radians."},
    {builtin::acos, "The inverse cosine, in radians."},
    {builtin::atan, "The inverse tangent, in radians."},
    {builtin::acot, "The inverse cotangent, in radians."},
    {builtin::asec, "The inverse secant, in radians."},
    {builtin::acsc, "The inverse cosecant, in radians."},
    {builtin::atan2, "The angle of the point (x, y), in radians.", "y x"},
    {builtin::radians, "An angle in degrees, converted to radians."},
    {builtin::degrees, "An angle in radians, converted to degrees."},
    {builtin::sinh, "The hyperbolic sine."},
    {builtin::cosh, "The hyperbolic cosine."},
    {builtin::tanh, "The hyperbolic tangent."},
    {builtin::coth, "The hyperbolic cotangent."},
    {builtin::sech, "The hyperbolic secant."},
    {builtin::csch, "The hyperbolic cosecant."},
    {builtin::asinh, "The inverse hyperbolic sine."},
    {builtin::acosh, "The inverse hyperbolic cosine."},
    {builtin::atanh, "The inverse hyperbolic tangent."},

    {builtin::floor, "Rounds down."},
    {builtin::ceil, "Rounds up."},
    {builtin::trunc, "Rounds towards zero."},
    {builtin::round, "Rounds, with halves away from zero.", "x digits"},
    {builtin::rint, "Rounds, with halves to the even neighbour."},
    {builtin::frac, "The part after the point, which has the sign of x."},
    {builtin::heaviside, "0 below zero and 1 above it.", "x at_zero"},
    {builtin::clamp, "x, kept between low and high.", "x low high"},
    {builtin::lerp, "The point at t on the line from a, at 0, to b, at 1.", "a b t"},
    {builtin::minimum, "The smallest argument."},
    {builtin::maximum, "The largest argument."},
    {builtin::sum, "The sum of the arguments."},
    {builtin::average, "The mean of the arguments."},

    {builtin::factorial, "The factorial."},
    {builtin::ncr, "The number of ways to choose k of n.", "n k"},
    {builtin::npr, "The number of ways to arrange k of n.", "n k"},
    {builtin::gcd, "The greatest common divisor.", "a b"},
    {builtin::lcm, "The least common multiple.", "a b"},
    {builtin::erf, "The error function."},
    {builtin::erfc, "1 - erf(x), accurate for large x."},
    {builtin::gamma, "The gamma function."},
    {builtin::lgamma, "The natural logarithm of abs(gamma(x))."},
    {builtin::digamma, "The digamma function, or its n-th derivative.", "x n"},
    {builtin::is_nan, "Whether x is NaN."},
    {builtin::is_infinite, "Whether x is infinite."},
    {builtin::real_part, "The real part."},
    {builtin::imaginary_part, "The imaginary part."},
    {builtin::argument, "The angle of a complex number, in radians."},
    {builtin::conjugate, "The complex conjugate."},
});
// clang-format on

/// The sentence is empty for a meaning that the library does not know.
[[nodiscard]] constexpr builtin_summary summary_of(builtin meaning) noexcept {
    for (const builtin_summary& row : builtin_summaries) {
        if (row.meaning == meaning) {
            return row;
        }
    }
    return {meaning, "", ""};
}

} // namespace shunt::detail
