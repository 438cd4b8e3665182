#pragma once

// The error function and its complement.

#include <shunt/math/soft/exact.hpp>
#include <shunt/math/soft/exponential.hpp>
#include <shunt/math/soft/uint128.hpp>
#include <shunt/math/soft/wide.hpp>

namespace shunt::detail::soft {

inline constexpr wide two_over_sqrt_pi{join_halves(0x48375D410A6DB446, 0xB8EA453FB5FF61A2), -126};

/// The series serves below this and the continued fraction from it on; each then needs about 70
/// terms.
inline constexpr wide erf_crossover = 3;

/// The slope of `erf`, times `x`.
[[nodiscard]] constexpr wide erf_factor(const wide& x) noexcept {
    return x * two_over_sqrt_pi * exp(-(x * x));
}

/// The form whose terms are all positive, so that nothing cancels.
[[nodiscard]] constexpr wide erf_by_series(const wide& x) noexcept {
    const wide z = scaled(x * x, 1);
    wide term = one;
    wide sum = one;
    for (int n = 3; !is_below(term, sum.exponent - wide::point); n += 2) {
        term = term * z / n;
        sum = sum + term;
    }
    return erf_factor(x) * sum;
}

/// `erfc(|x|)` by the even part of Laplace's continued fraction, from the inside out.
[[nodiscard]] constexpr wide erfc_by_fraction(const wide& x) noexcept {
    if (!is_below(x, 8)) {
        return x.kind == category::nan ? category::nan : category::zero;
    }
    const wide z = scaled(x * x, 1);
    const int depth = 8 + to_int(60 / abs(x) + 760 / z);
    wide tail = z;
    for (int n = 2 * depth; n > 0; n -= 2) {
        const int numerator = n * (n - 1);
        const int offset = 2 * n - 3;
        tail = z + offset - numerator / tail;
    }
    return erf_factor(abs(x)) / tail;
}

[[nodiscard]] constexpr wide erf(const wide& x) noexcept {
    return is_smaller(x, erf_crossover) ? erf_by_series(x)
                                        : with_sign(one - erfc_by_fraction(x), x.negative);
}

[[nodiscard]] constexpr wide erfc(const wide& x) noexcept {
    return x.negative || is_smaller(x, erf_crossover) ? one - erf(x) : erfc_by_fraction(x);
}

} // namespace shunt::detail::soft
