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
inline constexpr std::array builtin_summaries{
    builtin_summary{builtin::add, "The sum.", "a b"},
    builtin_summary{builtin::subtract, "The difference.", "a b"},
    builtin_summary{builtin::multiply, "The product.", "a b"},
    builtin_summary{builtin::divide, "The quotient.", "a b"},
    builtin_summary{builtin::remainder, "The remainder, which has the sign of a.", "a b"},
    builtin_summary{builtin::power, "a to the power of b.", "a b"},
    builtin_summary{builtin::negate, "The negative."},
    builtin_summary{builtin::identity, "The same value."},
    builtin_summary{builtin::square, "The square."},
    builtin_summary{builtin::cube, "The cube."},
    builtin_summary{builtin::equal, "Whether a is exactly b.", "a b"},
    builtin_summary{builtin::not_equal, "Whether a differs from b.", "a b"},
    builtin_summary{builtin::less, "Whether a is less than b.", "a b"},
    builtin_summary{builtin::less_equal, "Whether a is at most b.", "a b"},
    builtin_summary{builtin::greater, "Whether a is greater than b.", "a b"},
    builtin_summary{builtin::greater_equal, "Whether a is at least b.", "a b"},
    builtin_summary{builtin::logical_not, "Whether the operand is false."},
    builtin_summary{builtin::logical_and, "Whether both are true.", "a b"},
    builtin_summary{builtin::logical_or, "Whether either is true.", "a b"},
    builtin_summary{builtin::choose, "b if a is true, and otherwise c.", "a b c"},
    builtin_summary{builtin::define, "Gives the name or function a the definition b.", "a b"},
    builtin_summary{builtin::sequence, "Ends the definition a, which b may then use.", "a b"},

    builtin_summary{builtin::abs, "The absolute value."},
    builtin_summary{builtin::sign, "-1, 0 or 1, by the sign of x."},
    builtin_summary{builtin::sqrt, "The square root."},
    builtin_summary{builtin::cbrt, "The cube root."},
    builtin_summary{builtin::root, "The n-th root.", "x n"},
    builtin_summary{builtin::pow, "x to the power of y.", "x y"},
    builtin_summary{builtin::hypot, "The square root of x² + y².", "x y"},
    builtin_summary{builtin::exp, "e to the power of x."},
    builtin_summary{builtin::exp2, "2 to the power of x."},
    builtin_summary{builtin::expm1, "exp(x) - 1, accurate for small x."},
    builtin_summary{builtin::ln, "The natural logarithm."},
    builtin_summary{builtin::log, "The logarithm, which is natural without a base.", "x base"},
    builtin_summary{builtin::log2, "The logarithm to base 2."},
    builtin_summary{builtin::log10, "The logarithm to base 10."},
    builtin_summary{builtin::log1p, "ln(1 + x), accurate for small x."},

    builtin_summary{builtin::sin, "The sine of an angle in radians."},
    builtin_summary{builtin::cos, "The cosine of an angle in radians."},
    builtin_summary{builtin::tan, "The tangent of an angle in radians."},
    builtin_summary{builtin::cot, "The cotangent of an angle in radians."},
    builtin_summary{builtin::sec, "The secant of an angle in radians."},
    builtin_summary{builtin::csc, "The cosecant of an angle in radians."},
    builtin_summary{builtin::sind, "The sine of an angle in degrees."},
    builtin_summary{builtin::cosd, "The cosine of an angle in degrees."},
    builtin_summary{builtin::tand, "The tangent of an angle in degrees."},
    builtin_summary{builtin::cotd, "The cotangent of an angle in degrees."},
    builtin_summary{builtin::secd, "The secant of an angle in degrees."},
    builtin_summary{builtin::cscd, "The cosecant of an angle in degrees."},
    builtin_summary{builtin::asin, "The inverse sine, in radians."},
    builtin_summary{builtin::acos, "The inverse cosine, in radians."},
    builtin_summary{builtin::atan, "The inverse tangent, in radians."},
    builtin_summary{builtin::acot, "The inverse cotangent, in radians."},
    builtin_summary{builtin::asec, "The inverse secant, in radians."},
    builtin_summary{builtin::acsc, "The inverse cosecant, in radians."},
    builtin_summary{builtin::atan2, "The angle of the point (x, y), in radians.", "y x"},
    builtin_summary{builtin::radians, "An angle in degrees, converted to radians."},
    builtin_summary{builtin::degrees, "An angle in radians, converted to degrees."},
    builtin_summary{builtin::sinh, "The hyperbolic sine."},
    builtin_summary{builtin::cosh, "The hyperbolic cosine."},
    builtin_summary{builtin::tanh, "The hyperbolic tangent."},
    builtin_summary{builtin::coth, "The hyperbolic cotangent."},
    builtin_summary{builtin::sech, "The hyperbolic secant."},
    builtin_summary{builtin::csch, "The hyperbolic cosecant."},
    builtin_summary{builtin::asinh, "The inverse hyperbolic sine."},
    builtin_summary{builtin::acosh, "The inverse hyperbolic cosine."},
    builtin_summary{builtin::atanh, "The inverse hyperbolic tangent."},

    builtin_summary{builtin::floor, "Rounds down."},
    builtin_summary{builtin::ceil, "Rounds up."},
    builtin_summary{builtin::trunc, "Rounds towards zero."},
    builtin_summary{builtin::round, "Rounds, with halves away from zero.", "x digits"},
    builtin_summary{builtin::rint, "Rounds, with halves to the even neighbour."},
    builtin_summary{builtin::frac, "The part after the point, which has the sign of x."},
    builtin_summary{builtin::heaviside, "0 below zero and 1 above it.", "x at_zero"},
    builtin_summary{builtin::clamp, "x, kept between low and high.", "x low high"},
    builtin_summary{builtin::lerp, "The point at t on the line from a, at 0, to b, at 1.", "a b t"},
    builtin_summary{builtin::minimum, "The smallest argument."},
    builtin_summary{builtin::maximum, "The largest argument."},
    builtin_summary{builtin::sum, "The sum of the arguments."},
    builtin_summary{builtin::average, "The mean of the arguments."},

    builtin_summary{builtin::factorial, "The factorial."},
    builtin_summary{builtin::ncr, "The number of ways to choose k of n.", "n k"},
    builtin_summary{builtin::npr, "The number of ways to arrange k of n.", "n k"},
    builtin_summary{builtin::gcd, "The greatest common divisor.", "a b"},
    builtin_summary{builtin::lcm, "The least common multiple.", "a b"},
    builtin_summary{builtin::erf, "The error function."},
    builtin_summary{builtin::erfc, "1 - erf(x), accurate for large x."},
    builtin_summary{builtin::gamma, "The gamma function."},
    builtin_summary{builtin::lgamma, "The natural logarithm of abs(gamma(x))."},
    builtin_summary{builtin::digamma, "The digamma function, or its n-th derivative.", "x n"},
    builtin_summary{builtin::is_nan, "Whether x is NaN."},
    builtin_summary{builtin::is_infinite, "Whether x is infinite."},
    builtin_summary{builtin::real_part, "The real part."},
    builtin_summary{builtin::imaginary_part, "The imaginary part."},
    builtin_summary{builtin::argument, "The angle of a complex number, in radians."},
    builtin_summary{builtin::conjugate, "The complex conjugate."},
};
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
