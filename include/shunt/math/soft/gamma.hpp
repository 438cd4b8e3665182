#pragma once

// The gamma function and its logarithm, by Stirling's series.

#include <shunt/math/polygamma.hpp>
#include <shunt/math/soft/circular.hpp>
#include <shunt/math/soft/exact.hpp>
#include <shunt/math/soft/exponential.hpp>
#include <shunt/math/soft/reduction.hpp>
#include <shunt/math/soft/uint128.hpp>
#include <shunt/math/soft/wide.hpp>

#include <cstddef>
#include <cstdint>

namespace shunt::detail::soft {

inline constexpr wide log_sqrt_two_pi{join_halves(0x759FC72192FAD29A, 0x4A5E4800A20C9012), -127};

/// From here on Stirling's series is good to the last bit.
inline constexpr int stirling_start = 25;

[[nodiscard]] constexpr int steps_up_to(int start, const wide& x) noexcept {
    return is_smaller(x, start) ? start - to_int(x) : 0;
}

/// Γ(x) as `exp(logarithm) / divisor`.
struct gamma_parts {
    wide logarithm;
    wide divisor;
};

/// Requires a finite `x > 0`.
[[nodiscard]] constexpr gamma_parts stirling(wide x) noexcept {
    wide divisor = one;
    for (int steps = steps_up_to(stirling_start, x); steps > 0; --steps) {
        divisor = divisor * x;
        x = x + one;
    }
    const wide inverse_square = one / (x * x);
    wide series = category::zero;
    for (std::size_t k = bernoulli_numbers.size(); k > 0; --k) {
        const auto [numerator, denominator] = bernoulli_numbers[k - 1];
        const auto n = static_cast<std::int64_t>(2 * k);
        series = series * inverse_square + wide{numerator} / (denominator * n * (n - 1));
    }
    return {(x - scaled(one, -1)) * log(x) - x + log_sqrt_two_pi + series / x, divisor};
}

/// Requires a finite `x` that is no pole.
[[nodiscard]] constexpr gamma_parts split_gamma(const wide& x) noexcept {
    if (!x.negative) {
        return stirling(x);
    }
    const gamma_parts mirror = stirling(one - x);
    return {-mirror.logarithm, sin_pi(x) / (pi * mirror.divisor)};
}

[[nodiscard]] constexpr wide tgamma(const wide& x) noexcept {
    if (x.kind == category::zero) {
        return one / x;
    }
    if (x.negative && is_whole(x)) {
        return category::nan;
    }
    if (x.kind != category::finite) {
        return x;
    }
    const gamma_parts parts = split_gamma(x);
    return exp(parts.logarithm) / parts.divisor;
}

/// Requires that `x` is not negative.
[[nodiscard]] constexpr wide polygamma(const wide& x, int order) noexcept {
    const int steps = steps_up_to(stirling_start + order, x);
    return polygamma_series(x, order, steps, log(x + steps));
}

[[nodiscard]] constexpr wide lgamma(const wide& x) noexcept {
    if (x.kind != category::finite || (x.negative && is_whole(x))) {
        return x.kind == category::nan ? category::nan : category::infinite;
    }
    // Next to the zeros at 1 and 2 the parts would cancel, but the curve is all but straight.
    const wide zero = is_smaller(x, sqrt_2) ? one : two;
    if (const wide offset = x - zero; is_below(offset, -39)) {
        return offset.kind == category::zero ? offset
                                             : offset * polygamma(zero + scaled(offset, -1), 0);
    }
    const gamma_parts parts = split_gamma(x);
    return parts.logarithm - log(abs(parts.divisor));
}

} // namespace shunt::detail::soft
