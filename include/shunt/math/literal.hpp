#pragma once

// The value of a well-formed number: `1_000.5e-3`, `0x1F`, `0b101`. It is exact or correctly
// rounded at any length, takes time linear in the length, and knows no locale.

#include <shunt/core/ascii.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/natural.hpp>
#include <shunt/math/soft/convert.hpp>

#include <cfloat>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>

namespace shunt::detail {

/// A number as `digits × radix^exponent`, where `digits` has no zero at either end.
struct numeral {
    /// Points and underscores are still among them.
    std::string_view digits;
    std::int64_t count = 0;
    std::int64_t exponent = 0;
    unsigned radix = 10;
};

/// Saturates far beyond what any text of 4 GiB could offset.
[[nodiscard]] constexpr std::int64_t read_exponent(std::string_view text) noexcept {
    std::int64_t value = 0;
    for (const char c : text) {
        if (is_digit(c) && value < (std::int64_t{1} << 40U)) {
            value = value * 10 + (c - '0');
        }
    }
    return text.size() > 1 && text[1] == '-' ? -value : value;
}

[[nodiscard]] constexpr numeral split_numeral(std::string_view text) noexcept {
    numeral parts;
    const char* at = text.data();
    const char* const end = at + text.size();
    if (text.size() > 2 && at[0] == '0' && (to_lower(at[1]) == 'x' || to_lower(at[1]) == 'b')) {
        parts.radix = to_lower(at[1]) == 'x' ? 16 : 2;
        at += 2;
    }
    const char* first = at;
    const char* last = at;
    std::int64_t zeros = 0;
    bool past_point = false;
    for (; at != end && (parts.radix != 10 || (*at != 'e' && *at != 'E')); ++at) {
        if (*at == '.' || *at == '_') {
            past_point = past_point || *at == '.';
            continue;
        }
        parts.exponent -= past_point ? 1 : 0;
        if (*at == '0') {
            ++zeros;
            continue;
        }
        first = parts.count == 0 ? at : first;
        parts.count += parts.count == 0 ? 1 : zeros + 1;
        zeros = 0;
        last = at + 1;
    }
    parts.digits = {first, last};
    parts.exponent += zeros + (at == end ? 0 : read_exponent({at, end}));
    return parts;
}

/// Refuses a fraction, and a number that `T` cannot hold.
template <std::integral T>
[[nodiscard]] constexpr result<T> read_integer(std::string_view text) noexcept {
    const numeral parts = split_numeral(text);
    const auto radix = static_cast<T>(parts.radix);
    T value = 0;
    const auto shift_in = [&](unsigned next) {
        const auto digit = static_cast<T>(next);
        const bool fits = value <= ((std::numeric_limits<T>::max)() - digit) / radix;
        value = fits ? static_cast<T>(value * radix + digit) : value;
        return fits;
    };
    bool exact = parts.count == 0 || parts.exponent >= 0;
    for (const char c : parts.digits) {
        exact = exact && (digit_value(c) >= parts.radix || shift_in(digit_value(c)));
    }
    for (std::int64_t i = 0; exact && value != 0 && i < parts.exponent; ++i) {
        exact = shift_in(0);
    }
    return exact ? result<T>{value} : errc::unrepresentable_literal;
}

/// `top / bottom × 2^exponent` by long division, rounded to the nearest `T` with ties to even.
template <std::floating_point T, std::size_t Bits>
[[nodiscard]] constexpr T round_quotient(natural<Bits>& top, natural<Bits>& bottom,
                                         std::int64_t exponent) noexcept {
    using limits = std::numeric_limits<T>;
    const std::int64_t gap = top.bit_width() - bottom.bit_width();
    (gap < 0 ? top : bottom).scale(2, gap < 0 ? -gap : gap);
    exponent += gap;
    if (!top.try_subtract(bottom)) {
        top.multiply_add(2, 0);
        top.try_subtract(bottom);
        --exponent;
    }
    // The leading bit is out and is worth 2^exponent. A subnormal has fewer bits after it.
    const std::int64_t lost = limits::min_exponent - 1 - exponent;
    const std::int64_t bits = limits::digits - (lost > 0 ? lost : 0);
    if (exponent >= limits::max_exponent) {
        return limits::infinity();
    }
    if (bits <= 0) {
        return bits == 0 && !top.is_zero() ? limits::denorm_min() : T{0};
    }
    const auto next_bit = [&] { return top.multiply_add(2, 0), top.try_subtract(bottom); };
    T whole = 1;
    bool odd = true;
    bool all_ones = true;
    for (std::int64_t i = 1; i < bits; ++i) {
        odd = next_bit();
        all_ones = all_ones && odd;
        whole = whole * 2 + (odd ? T{1} : T{0});
    }
    if (next_bit() && (odd || !top.is_zero())) {
        if (all_ones && exponent == limits::max_exponent - 1) {
            return limits::infinity();
        }
        whole += 1;
    }
    return soft::times_power_of_two(whole, static_cast<int>(exponent - bits + 1));
}

template <std::floating_point T>
[[nodiscard]] constexpr T read_exactly(const numeral& parts) noexcept {
    using limits = std::numeric_limits<T>;
    // No value of T, nor the midpoint of two, has more significant digits; the rest only break a
    // tie.
    constexpr std::int64_t deciding = limits::digits - limits::min_exponent + 2;
    const bool decimal = parts.radix == 10;
    const std::int64_t bits_per_digit = parts.radix == 16 ? 4 : 1;
    const std::int64_t magnitude = (parts.count + parts.exponent) * (decimal ? 3 : bits_per_digit);
    if (magnitude > limits::max_exponent + 4) {
        return limits::infinity();
    }
    if (magnitude < -deciding) {
        return T{0};
    }
    natural<static_cast<std::size_t>(4 * deciding + 64)> top{0};
    natural<static_cast<std::size_t>(4 * deciding + 64)> bottom{1};
    std::int64_t used = 0;
    for (const char c : parts.digits) {
        if (digit_value(c) < parts.radix) {
            top.multiply_add(parts.radix, used < deciding ? digit_value(c) : 1);
            if (++used > deciding) {
                break;
            }
        }
    }
    const std::int64_t exponent = parts.exponent + parts.count - used;
    if (decimal) {
        (exponent < 0 ? bottom : top).scale(5, exponent < 0 ? -exponent : exponent);
    }
    return round_quotient<T>(top, bottom, exponent * bits_per_digit);
}

/// A whole number with this many digits is exact in `T`, and fits 64 bits.
template <std::floating_point T>
inline constexpr std::int64_t exact_digits =
    std::numeric_limits<T>::digits10 < 18 ? std::numeric_limits<T>::digits10 : 18;

/// The x87 rounds twice, which spoils the fast paths below.
inline constexpr bool rounds_once = FLT_EVAL_METHOD == 0;

template <std::floating_point T>
[[nodiscard]] SHUNT_COLD constexpr T read_in_general(std::string_view text) noexcept {
    const numeral parts = split_numeral(text);
    if (parts.count == 0) {
        return T{0};
    }
    // Clinger's fast path: if the digits and the power of ten are both exact, one operation rounds.
    constexpr std::int64_t exact_power = std::numeric_limits<T>::digits * 100 / 233;
    const std::int64_t power = parts.exponent < 0 ? -parts.exponent : parts.exponent;
    if (!rounds_once || parts.radix != 10 || parts.count > exact_digits<T> || power > exact_power) {
        return read_exactly<T>(parts);
    }
    std::int64_t whole = 0;
    for (const char c : parts.digits) {
        whole = is_digit(c) ? whole * 10 + (c - '0') : whole;
    }
    T scale = 1;
    for (std::int64_t i = 0; i < power; ++i) {
        scale *= 10;
    }
    return parts.exponent < 0 ? static_cast<T>(whole) / scale : static_cast<T>(whole) * scale;
}

/// Most numbers are a few digits and perhaps a point, and take Clinger's fast path in one pass.
template <std::floating_point T>
[[nodiscard]] constexpr T read_floating(std::string_view text) noexcept {
    if (!rounds_once || static_cast<std::int64_t>(text.size()) > exact_digits<T>) {
        return read_in_general<T>(text);
    }
    std::int64_t whole = 0;
    std::int64_t scale = 0;
    for (const char c : text) {
        if (is_digit(c)) {
            whole = whole * 10 + (c - '0');
            scale *= 10;
        } else if (c == '.') {
            scale = 1;
        } else {
            return read_in_general<T>(text);
        }
    }
    return scale == 0 ? static_cast<T>(whole) : static_cast<T>(whole) / static_cast<T>(scale);
}

} // namespace shunt::detail
