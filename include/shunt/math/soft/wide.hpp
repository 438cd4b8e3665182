#pragma once

// Floating point in software. It is integer arithmetic throughout, so a constant evaluation
// accepts it for every operand, and one precision serves `float`, `double` and `long double`.

#include <shunt/core/compiler.hpp>
#include <shunt/math/soft/uint128.hpp>

#include <cstdint>

namespace shunt::detail::soft {

enum class category : std::uint8_t { zero, finite, infinite, nan };

/// A number with 127 significant bits, an exponent that no built-in can exhaust, and the zeros,
/// infinities and NaN of IEEE 754. An inexact result has its last bit set ("round to odd"), so
/// that rounding it again to a narrower type gives the correctly rounded value.
struct wide {
    static constexpr int point = 126;
    static constexpr uint128 unit = uint128{1} << point;

    /// The magnitude is `significand / unit * 2^exponent`, and that quotient lies in [1, 2).
    uint128 significand = 0;
    int exponent = 0;
    bool negative = false;
    category kind = category::zero;

    constexpr wide(category special, bool minus = false) noexcept
        : negative{minus}, kind{special} {}

    /// `bits * 2^scale`.
    constexpr wide(uint128 bits, int scale, bool minus = false) noexcept : negative{minus} {
        if (bits != 0) {
            const int zeros = leading_zeros(bits);
            significand = zeros == 0 ? bits >> 1 | bits << 127 >> 127 : bits << (zeros - 1);
            exponent = scale + 127 - zeros;
            kind = category::finite;
        }
    }

    constexpr wide(std::int64_t n) noexcept
        : wide{static_cast<std::uint64_t>(n < 0 ? -n : n), 0, n < 0} {}
};

inline constexpr wide one = 1;
inline constexpr wide two = 2;

[[nodiscard]] constexpr wide with_sign(wide x, bool negative) noexcept {
    x.negative = negative;
    return x;
}

[[nodiscard]] constexpr wide operator-(const wide& x) noexcept {
    return with_sign(x, !x.negative);
}

[[nodiscard]] constexpr wide abs(const wide& x) noexcept {
    return with_sign(x, false);
}

/// `x * 2^n`.
[[nodiscard]] constexpr wide scaled(wide x, int n) noexcept {
    x.exponent += x.kind == category::finite ? n : 0;
    return x;
}

/// True if `|x| < 2^n`.
[[nodiscard]] constexpr bool is_below(const wide& x, int n) noexcept {
    return x.kind == category::zero || (x.kind == category::finite && x.exponent < n);
}

/// True if `|a| < |b|`, where NaN counts as the largest.
[[nodiscard]] constexpr bool is_smaller(const wide& a, const wide& b) noexcept {
    if (a.kind != b.kind) {
        return a.kind < b.kind;
    }
    return a.exponent != b.exponent ? a.exponent < b.exponent : a.significand < b.significand;
}

[[nodiscard]] constexpr bool same_size(const wide& a, const wide& b) noexcept {
    return a.kind == b.kind && a.exponent == b.exponent && a.significand == b.significand;
}

[[nodiscard]] constexpr uint128 with_sticky_bit(uint128 kept, uint128 lost) noexcept {
    return kept | (lost != 0 ? 1U : 0U);
}

/// Requires `n >= 0`.
[[nodiscard]] constexpr uint128 shift_to_odd(uint128 bits, int n) noexcept {
    return n >= 128 ? with_sticky_bit(0, bits) : with_sticky_bit(bits >> n, bits << 1 << (127 - n));
}

[[nodiscard]] SHUNT_NOINLINE constexpr wide operator+(const wide& a, const wide& b) noexcept {
    const bool swapped = is_smaller(a, b);
    const wide& larger = swapped ? b : a;
    const wide& lesser = swapped ? a : b;
    const bool opposed = a.negative != b.negative;
    if (opposed && same_size(a, b)) {
        return a.kind < category::infinite ? category::zero : category::nan;
    }
    if (larger.kind != category::finite || lesser.kind != category::finite) {
        return larger;
    }
    const uint128 aligned = shift_to_odd(lesser.significand, larger.exponent - lesser.exponent);
    return {opposed ? larger.significand - aligned : larger.significand + aligned,
            larger.exponent - wide::point, larger.negative};
}

[[nodiscard]] constexpr wide operator-(const wide& a, const wide& b) noexcept {
    return a + -b;
}

/// The category of a product in which a factor is zero, infinite or NaN.
[[nodiscard]] constexpr category special_product(category a, category b) noexcept {
    if (a == category::finite || a == b) {
        return b;
    }
    return b == category::finite ? a : category::nan;
}

[[nodiscard]] SHUNT_NOINLINE constexpr wide operator*(const wide& a, const wide& b) noexcept {
    if (a.kind != category::finite || b.kind != category::finite) {
        return {special_product(a.kind, b.kind), a.negative != b.negative};
    }
    const uint256 product = full_product(a.significand << 1, b.significand << 1);
    return {with_sticky_bit(product.high, product.low), a.exponent + b.exponent - wide::point,
            a.negative != b.negative};
}

/// One step of long division by a significand: returns the next `count` bits of the quotient,
/// at most 30, and leaves in `rest` a remainder that is again less than `divisor`.
constexpr std::uint64_t divide_step(uint128& rest, uint128 divisor, int count) noexcept {
    // The estimate from the leading words is right or one short.
    const std::uint64_t estimate = static_cast<std::uint64_t>(rest >> 63) /
                                   (static_cast<std::uint64_t>(divisor >> (63 + count)) + 1);
    rest = (rest << count) - divisor * estimate;
    if (rest < divisor) {
        return estimate;
    }
    rest = rest - divisor;
    return estimate + 1;
}

[[nodiscard]] constexpr category inverse_of(category kind) noexcept {
    if (kind == category::zero) {
        return category::infinite;
    }
    return kind == category::infinite ? category::zero : kind;
}

[[nodiscard]] SHUNT_NOINLINE constexpr wide operator/(const wide& a, const wide& b) noexcept {
    if (a.kind != category::finite || b.kind != category::finite) {
        return {special_product(a.kind, inverse_of(b.kind)), a.negative != b.negative};
    }
    constexpr int step = wide::point / 6;
    const int lead = a.significand < b.significand ? 1 : 0;
    uint128 rest = (a.significand << lead) - b.significand;
    uint128 quotient = 1;
    for (int done = 0; done < wide::point; done += step) {
        quotient = quotient << step | divide_step(rest, b.significand, step);
    }
    return {with_sticky_bit(quotient, rest), a.exponent - b.exponent - lead - wide::point,
            a.negative != b.negative};
}

/// `x^n` by repeated squaring: exact as long as the result has at most 127 bits.
[[nodiscard]] constexpr wide raised(wide x, unsigned n) noexcept {
    wide total = n % 2 == 1 ? x : one;
    for (n /= 2; n != 0; n /= 2) {
        x = x * x;
        total = n % 2 == 1 ? total * x : total;
    }
    return total;
}

} // namespace shunt::detail::soft
