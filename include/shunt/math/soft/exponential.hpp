#pragma once

// Exponentials, logarithms, powers and hyperbolic functions, with the special cases of <cmath>.

#include <shunt/math/soft/exact.hpp>
#include <shunt/math/soft/series.hpp>
#include <shunt/math/soft/uint128.hpp>
#include <shunt/math/soft/wide.hpp>

namespace shunt::detail::soft {

inline constexpr wide ln_2{join_halves(0x58B90BFBE8E7BCD5, 0xE4F1D9CC01F97B58), -127};
inline constexpr wide ln_10{join_halves(0x49AEC6EED554560B, 0x752B6B15C1698514), -125};
inline constexpr wide sqrt_2{join_halves(0x5A827999FCEF3242, 0x2CBEC4D9BAA55F50), -126};

[[nodiscard]] constexpr wide exp2(const wide& x) noexcept {
    // From here on the result is far outside every floating-point type.
    if (!is_below(x, 16)) {
        return x.negative && x.kind != category::nan ? category::zero
                                                     : (x * category::infinite).kind;
    }
    const wide whole = round(x);
    return scaled(factorial_series((x - whole) * ln_2, 0, 1), to_int(whole));
}

[[nodiscard]] constexpr wide exp(const wide& x) noexcept {
    return exp2(x / ln_2);
}

[[nodiscard]] constexpr wide expm1(const wide& x) noexcept {
    return is_below(x, -1) ? x * factorial_series(x, 1, 1) : exp(x) - one;
}

/// `log(1 + x)` for small `x`, as `2 atanh(x / (2 + x))`.
[[nodiscard]] constexpr wide log_near_one(const wide& x) noexcept {
    const wide ratio = x / (two + x);
    return scaled(ratio * odd_series(ratio * ratio), 1);
}

[[nodiscard]] constexpr wide log(const wide& x) noexcept {
    if (x.kind == category::zero) {
        return {category::infinite, true};
    }
    if (x.negative || x.kind != category::finite) {
        return x.negative ? category::nan : x.kind;
    }
    const int twos = x.exponent + (x.significand > sqrt_2.significand ? 1 : 0);
    return twos * ln_2 + log_near_one(scaled(x, -twos) - one);
}

[[nodiscard]] constexpr wide log1p(const wide& x) noexcept {
    return is_below(x, -2) ? log_near_one(x) : log(one + x);
}

[[nodiscard]] constexpr wide log2(const wide& x) noexcept {
    return log(x) / ln_2;
}

[[nodiscard]] constexpr wide log10(const wide& x) noexcept {
    return log(x) / ln_10;
}

[[nodiscard]] constexpr wide pow(const wide& x, const wide& y) noexcept {
    if (is_below(y, 15) && is_whole(y)) {
        // Only an exact product gets a tie such as 10^23 right.
        const wide product = raised(x, static_cast<unsigned>(to_int(abs(y))));
        return y.negative ? one / product : product;
    }
    if (x.negative && x.kind == category::finite && (y.kind == category::nan || !is_whole(y))) {
        return category::nan;
    }
    return with_sign(same_size(x, one) ? one : exp(y * log(abs(x))), x.negative && is_odd(y));
}

[[nodiscard]] constexpr wide cbrt(const wide& x) noexcept {
    return with_sign(exp(log(abs(x)) / 3), x.negative);
}

[[nodiscard]] constexpr wide hypot(const wide& x, const wide& y) noexcept {
    if (x.kind == category::infinite || y.kind == category::infinite) {
        return category::infinite;
    }
    return sqrt(x * x + y * y);
}

[[nodiscard]] constexpr wide cosh(const wide& x) noexcept {
    const wide rising = exp(x);
    return scaled(rising + one / rising, -1);
}

[[nodiscard]] constexpr wide sinh(const wide& x) noexcept {
    if (is_below(x, 0)) {
        return x * factorial_series(x * x, 1, 2);
    }
    const wide rising = exp(x);
    return scaled(rising - one / rising, -1);
}

[[nodiscard]] constexpr wide tanh(const wide& x) noexcept {
    const wide drop = expm1(scaled(-abs(x), 1));
    return with_sign(drop / (drop + two), x.negative);
}

[[nodiscard]] constexpr wide asinh(const wide& x) noexcept {
    if (x.kind != category::finite) {
        return x;
    }
    const wide square = x * x;
    return with_sign(log1p(abs(x) + square / (one + sqrt(one + square))), x.negative);
}

[[nodiscard]] constexpr wide acosh(const wide& x) noexcept {
    const wide excess = x - one;
    return excess.negative ? category::nan : log1p(excess + sqrt(excess * (x + one)));
}

[[nodiscard]] constexpr wide atanh(const wide& x) noexcept {
    const wide size = abs(x);
    return with_sign(scaled(log1p(scaled(size, 1) / (one - size)), -1), x.negative);
}

} // namespace shunt::detail::soft
