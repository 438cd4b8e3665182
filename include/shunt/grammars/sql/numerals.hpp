#pragma once

// Numbers to text and back, by SQLite's rules and whatever the locale.

#include <shunt/core/ascii.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/decimal.hpp>
#include <shunt/math/literal.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace shunt::detail::sql_language {

[[nodiscard]] constexpr std::size_t skip_digits(std::string_view text, std::size_t at,
                                                unsigned radix = 10) noexcept {
    while (at < text.size() && digit_value(text[at]) < radix) {
        ++at;
    }
    return at;
}

/// The length of the longest prefix of `text` that is an unsigned decimal number.
[[nodiscard]] constexpr std::size_t decimal_length(std::string_view text) noexcept {
    std::size_t end = skip_digits(text, 0);
    if (text.substr(end).starts_with('.')) {
        end = skip_digits(text, end + 1);
    }
    if (end == 0 || text.substr(0, end) == ".") {
        return 0;
    }
    if (end + 1 < text.size() && to_lower(text[end]) == 'e') {
        const std::size_t first = end + (text[end + 1] == '+' || text[end + 1] == '-' ? 2 : 1);
        const std::size_t last = skip_digits(text, first);
        end = last > first ? last : end;
    }
    return end;
}

/// The number that a text starts with, which is zero if there is none: `' -1.5 kg'` has -1.5.
class leading_number {
public:
    constexpr explicit leading_number(std::string_view text) noexcept {
        constexpr std::string_view spaces = " \t\n\v\f\r";
        while (!text.empty() && spaces.find(text[0]) != std::string_view::npos) {
            text.remove_prefix(1);
        }
        negative_ = text.starts_with('-');
        text.remove_prefix(negative_ || text.starts_with('+') ? 1 : 0);
        digits_ = text.substr(0, decimal_length(text));
        is_entire_text_ = !digits_.empty() &&
                          text.find_first_not_of(spaces, digits_.size()) == std::string_view::npos;
    }

    /// Whether the text is a number, with nothing but spaces around it.
    [[nodiscard]] constexpr bool is_entire_text() const noexcept { return is_entire_text_; }

    /// Empty if it has a point or an exponent, or does not fit.
    [[nodiscard]] constexpr std::optional<std::int64_t> integer() const noexcept {
        return skip_digits(digits_, 0) == digits_.size() ? whole_part() : std::nullopt;
    }
    /// The digits before any point or exponent, or the nearest integer that fits.
    [[nodiscard]] constexpr std::int64_t truncated() const noexcept {
        return whole_part().value_or(negative_ ? INT64_MIN : INT64_MAX);
    }
    [[nodiscard]] constexpr double real() const noexcept {
        const double size = digits_.empty() ? 0 : read_floating<double>(digits_);
        return negative_ ? -size : size;
    }

private:
    [[nodiscard]] constexpr std::optional<std::int64_t> whole_part() const noexcept {
        std::int64_t total = 0;
        for (const char c : digits_.substr(0, skip_digits(digits_, 0))) {
            if (!checked::multiply_by(total, std::int64_t{10}) ||
                !checked::add_to(total, std::int64_t{negative_ ? '0' - c : c - '0'})) {
                return std::nullopt;
            }
        }
        return total;
    }

    std::string_view digits_;
    bool negative_ = false;
    bool is_entire_text_ = false;
};

/// Toward zero, or the nearest integer that fits.
[[nodiscard]] constexpr std::int64_t truncate(double real) noexcept {
    if (real >= 0x1p63) {
        return INT64_MAX;
    }
    return real <= -0x1p63 ? INT64_MIN : static_cast<std::int64_t>(real);
}

inline constexpr int shown_digits = 15;

/// Fifteen digits, always with a point: `2.0`, `1.0e+20`.
[[nodiscard]] inline std::string real_as_text(double real) {
    if (std::isinf(real)) {
        return real < 0 ? "-Inf" : "Inf";
    }
    const decimal_digits digits =
        decimal_digits{real}.rounded(shown_digits, digit_rounding::half_to_even);
    const bool is_moderate = digits.point() > -4 && digits.point() <= shown_digits;
    std::string text = real < 0 ? "-" : "";
    text += is_moderate ? digits.fixed() : digits.scientific();
    if (text.find('.') == std::string::npos) {
        text.insert(skip_digits(text, 1), {'.', '0'});
    }
    return text;
}

} // namespace shunt::detail::sql_language
