#pragma once

// Conversions between `wide` and the built-in floating-point types. They use exact arithmetic and
// not bits, since `long double` has several layouts.

#include <shunt/core/compiler.hpp>
#include <shunt/math/soft/uint128.hpp>
#include <shunt/math/soft/wide.hpp>

#include <bit>
#include <concepts>
#include <cstdint>
#include <limits>

namespace shunt::detail::soft {

/// `std::isnan` is no constant expression before C++23.
template <std::floating_point T>
[[nodiscard]] constexpr bool is_nan(T x) noexcept {
    return x != x; // NOLINT(misc-redundant-expression)
}

/// Requires `zero == 0`.
template <std::floating_point T>
[[nodiscard]] constexpr bool is_negative_zero(T zero) noexcept {
    return std::bit_cast<std::uint32_t>(static_cast<float>(zero)) != 0;
}

/// Exact.
template <std::floating_point T>
[[nodiscard]] SHUNT_NOINLINE constexpr wide widen(T x) noexcept {
    if (x == 0) {
        return {category::zero, is_negative_zero(x)};
    }
    if (is_nan(x)) {
        return category::nan;
    }
    T size = x < 0 ? -x : x;
    if (size > (std::numeric_limits<T>::max)()) {
        return {category::infinite, x < 0};
    }
    // With 49 bits or more before the point, two words hold even a significand of 113.
    constexpr T word = 0x1p64F;
    int scale = 0;
    for (; size >= word; scale += 64) {
        size /= word;
    }
    for (; size < 1; scale -= 64) {
        size *= word;
    }
    for (; size < word / 0x10000; scale -= 16) {
        size *= 0x10000;
    }
    const auto high = static_cast<std::uint64_t>(size);
    const auto low = static_cast<std::uint64_t>((size - static_cast<T>(high)) * word);
    return {join_halves(high, low), scale - 64, x < 0};
}

/// `x * 2^n`, which must be representable.
template <std::floating_point T>
[[nodiscard]] constexpr T times_power_of_two(T x, int n) noexcept {
    T factor = n < 0 ? T{0.5} : T{2};
    for (; n != 0; n /= 2) {
        x *= n % 2 != 0 ? factor : 1;
        factor *= n / 2 != 0 ? factor : 1;
    }
    return x;
}

template <std::floating_point T>
[[nodiscard]] constexpr T narrow_magnitude(const wide& x) noexcept {
    using limits = std::numeric_limits<T>;
    constexpr int lowest_place = limits::min_exponent - limits::digits;
    if (is_below(x, lowest_place - 1)) {
        return 0;
    }
    if (!is_below(x, limits::max_exponent)) {
        return x.kind == category::nan ? limits::quiet_NaN() : limits::infinity();
    }
    const int last_place =
        x.exponent < limits::min_exponent ? lowest_place : x.exponent + 1 - limits::digits;
    const int dropped = wide::point - x.exponent + last_place;
    const uint128 odd = x.significand >> dropped << 127 >> 127;
    const uint128 kept = (x.significand + (uint128{1} << (dropped - 1)) - 1U + odd) >> dropped;
    if (x.exponent == limits::max_exponent - 1 && (kept >> limits::digits) != 0) {
        return limits::infinity();
    }
    const T high = static_cast<T>(static_cast<std::uint64_t>(kept >> 64)) * T{0x1p64F};
    return times_power_of_two(high + static_cast<T>(static_cast<std::uint64_t>(kept)), last_place);
}

/// The nearest `T`, ties to even.
template <std::floating_point T>
[[nodiscard]] SHUNT_NOINLINE constexpr T narrow(const wide& x) noexcept {
    const T size = narrow_magnitude<T>(x);
    return x.negative && x.kind != category::nan ? -size : size;
}

} // namespace shunt::detail::soft
