#pragma once

// The functions that IEEE 754 wants exact or correctly rounded.

#include <shunt/math/soft/uint128.hpp>
#include <shunt/math/soft/wide.hpp>

#include <cstdint>

namespace shunt::detail::soft {

[[nodiscard]] constexpr wide trunc(wide x) noexcept {
    if (is_below(x, 0)) {
        return {category::zero, x.negative};
    }
    if (x.exponent < wide::point) {
        const int fraction_bits = wide::point - x.exponent;
        x.significand = x.significand >> fraction_bits << fraction_bits;
    }
    return x;
}

/// True for the infinities too, as `pow` wants.
[[nodiscard]] constexpr bool is_whole(const wide& x) noexcept {
    return same_size(trunc(x), x);
}

[[nodiscard]] constexpr bool is_odd(const wide& x) noexcept {
    return is_whole(x) && !is_whole(scaled(x, -1));
}

/// Truncates. Requires `|x| < 2^31`.
[[nodiscard]] constexpr int to_int(const wide& x) noexcept {
    if (is_below(x, 0)) {
        return 0;
    }
    const auto size = static_cast<std::uint64_t>(x.significand >> (wide::point - x.exponent));
    return x.negative ? -static_cast<int>(size) : static_cast<int>(size);
}

[[nodiscard]] constexpr wide floor(const wide& x) noexcept {
    return x.negative && !is_whole(x) ? trunc(x) - one : trunc(x);
}

[[nodiscard]] constexpr wide ceil(const wide& x) noexcept {
    return -floor(-x);
}

[[nodiscard]] constexpr wide round(const wide& x) noexcept {
    return is_whole(x) ? x : trunc(x + with_sign(scaled(one, -1), x.negative));
}

[[nodiscard]] constexpr wide rint(const wide& x) noexcept {
    const bool is_tie = !is_whole(x) && is_whole(scaled(x, 1));
    return is_tie ? scaled(round(scaled(x, -1)), 1) : round(x);
}

[[nodiscard]] constexpr wide fmod(const wide& x, const wide& y) noexcept {
    if (x.kind >= category::infinite || y.kind == category::zero || y.kind == category::nan) {
        return category::nan;
    }
    if (is_smaller(x, y)) {
        return x;
    }
    uint128 rest = x.significand < y.significand ? x.significand : x.significand - y.significand;
    for (int gap = x.exponent - y.exponent; gap > 0; gap -= 30) {
        divide_step(rest, y.significand, gap < 30 ? gap : 30);
    }
    return {rest, y.exponent - wide::point, x.negative};
}

/// Bit by bit, because the remainder then tells whether the root is exact.
[[nodiscard]] constexpr wide sqrt(const wide& x) noexcept {
    if (x.negative && x.kind != category::zero) {
        return category::nan;
    }
    if (x.kind != category::finite) {
        return x;
    }
    constexpr int bits = 125;
    const int odd = x.exponent % 2 != 0 ? 1 : 0;
    uint128 pending = x.significand << odd;
    uint128 root = 0;
    uint128 rest = 0;
    for (int done = 0; done < bits; ++done, pending = pending << 2) {
        rest = rest << 2 | pending >> 126;
        root = root << 1;
        if (rest > (root << 1)) {
            rest = rest - (root << 1 | 1U);
            root = root | 1U;
        }
    }
    return {with_sticky_bit(root << 1, rest), (x.exponent - odd) / 2 - bits};
}

} // namespace shunt::detail::soft
