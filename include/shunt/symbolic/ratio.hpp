#pragma once

// Small exact fractions, for the coefficients of a formula.

#include <shunt/core/ascii.hpp>

#include <cstdint>
#include <numeric>
#include <string_view>

namespace shunt::detail {

/// An exact coefficient in lowest terms, so that tidying a formula rounds nothing. One operation on
/// two that `fit` cannot overflow.
struct ratio {
    static constexpr std::int64_t largest = 1'000'000'000;

    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    /// It came from a literal with a point, and is written with one where it can be.
    bool decimal = false;

    [[nodiscard]] constexpr bool fits() const noexcept {
        return -largest <= numerator && numerator <= largest && denominator <= largest;
    }
    [[nodiscard]] constexpr bool is(std::int64_t whole) const noexcept {
        return numerator == whole && denominator == 1;
    }

    /// Requires `bottom != 0`.
    [[nodiscard]] static constexpr ratio reduced(std::int64_t top, std::int64_t bottom,
                                                 bool decimal) noexcept {
        const std::int64_t divisor = bottom < 0 ? -std::gcd(top, bottom) : std::gcd(top, bottom);
        return {top / divisor, bottom / divisor, decimal};
    }

    [[nodiscard]] friend constexpr bool operator==(ratio a, ratio b) noexcept {
        return a.numerator == b.numerator && a.denominator == b.denominator;
    }
    [[nodiscard]] friend constexpr ratio operator-(ratio a) noexcept {
        return {-a.numerator, a.denominator, a.decimal};
    }
    [[nodiscard]] friend constexpr ratio operator+(ratio a, ratio b) noexcept {
        return reduced(a.numerator * b.denominator + b.numerator * a.denominator,
                       a.denominator * b.denominator, a.decimal || b.decimal);
    }
    [[nodiscard]] friend constexpr ratio operator*(ratio a, ratio b) noexcept {
        return reduced(a.numerator * b.numerator, a.denominator * b.denominator,
                       a.decimal || b.decimal);
    }
};

/// The value of a short literal such as `12` or `0.25`. For any other, a ratio that does not fit;
/// `010` is one of those, since some grammars read it as octal.
[[nodiscard]] constexpr ratio read_ratio(std::string_view literal) noexcept {
    constexpr ratio unread{ratio::largest + 1};
    if (literal.size() > 10 || (literal.size() > 1 && literal[0] == '0' && literal[1] != '.')) {
        return unread;
    }
    ratio value;
    bool has_digit = false;
    for (const char c : literal) {
        if (c == '.' && !value.decimal) {
            value.decimal = true;
        } else if (is_digit(c)) {
            value.numerator = 10 * value.numerator + (c - '0');
            value.denominator *= value.decimal ? 10 : 1;
            has_digit = true;
        } else {
            return unread;
        }
    }
    return has_digit ? ratio::reduced(value.numerator, value.denominator, value.decimal) : unread;
}

} // namespace shunt::detail
