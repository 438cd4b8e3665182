#pragma once

// The ids of the built-in operators and functions.

#include <cstdint>

namespace shunt {

/// The meanings that the library knows, whatever a grammar calls them. A function object in
/// `shunt::ops` states its own as `id`; engines, LaTeX and derivatives go by it, never by spelling.
/// A new id goes last, because programs may have stored the numbers.
enum class builtin : std::uint8_t {
    none,
    // clang-format off
    add, subtract, multiply, divide, remainder, power, negate, identity, square, cube,
    equal, not_equal, less, less_equal, greater, greater_equal,
    logical_not, logical_and, logical_or, choose,
    abs, sign, sqrt, cbrt, exp, exp2, expm1, ln, log, log2, log10, log1p,
    sin, cos, tan, cot, sec, csc, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh,
    floor, ceil, trunc, round, frac, erf, erfc, gamma, lgamma, digamma, factorial,
    radians, degrees, is_nan, is_infinite,
    pow, atan2, hypot, root, ncr, npr, gcd, lcm, clamp, lerp, minimum, maximum, sum, average,
    define, sequence,
    real_part, imaginary_part, argument, conjugate, asec, acsc, acot, sech, csch, coth,
    rint, heaviside, sind, cosd, tand, cotd, secd, cscd, strong_multiply,
    variable, ///< A name that is spelled like a constant, and whose quotes say that it is not one.
    // clang-format on
};

namespace detail {

/// Whether the built-in is a comparison, a logical operation or a test, and so gives 0 or 1.
[[nodiscard]] constexpr bool gives_truth(builtin id) noexcept {
    using enum builtin;
    return (id >= equal && id <= logical_or) || id == is_nan || id == is_infinite;
}

} // namespace detail
} // namespace shunt
