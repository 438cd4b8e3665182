#pragma once

// Reads decimal numbers as muparser does, which is as a C++ input stream does.

#include <shunt/compat/muParserDef.h>

#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

// muparser keeps these two for all parsers together, and programs count on that: they set them
// once, through any parser. Zero is no separator.
inline std::atomic<mu::char_type> decimal_separator{'.'};
inline std::atomic<mu::char_type> thousands_separator{0};

[[nodiscard]] constexpr bool is_digit(mu::char_type c) noexcept {
    return '0' <= c && c <= '9';
}

/// Reads one number from the start of a null-terminated text.
class decimal_reader {
public:
    explicit decimal_reader(const mu::char_type* text) noexcept : text_{text}, at_{text} {}

    /// Nothing if the number is malformed, as `1e` is, or too large for a `double`.
    [[nodiscard]] std::optional<double> read() {
        const double sign = read_sign();
        if (!read_whole_part()) {
            return std::nullopt;
        }
        if (accept(decimal_separator.load(std::memory_order_relaxed))) {
            exponent_ = -static_cast<std::int64_t>(read_digits());
        }
        if (digits_.empty() || ((accept('e') || accept('E')) && !read_exponent())) {
            return std::nullopt;
        }
        const double size = magnitude();
        return std::isinf(size) ? std::nullopt : std::optional{sign * size};
    }

    [[nodiscard]] int length() const noexcept { return static_cast<int>(at_ - text_); }

private:
    bool accept(mu::char_type wanted) noexcept {
        const bool found = wanted != 0 && *at_ == wanted;
        at_ += found ? 1 : 0;
        return found;
    }

    int read_sign() noexcept { return !accept('+') && accept('-') ? -1 : 1; }

    std::size_t read_digits() {
        const std::size_t before = digits_.size();
        for (; is_digit(*at_); ++at_) {
            digits_.push_back(static_cast<char>(*at_));
        }
        return digits_.size() - before;
    }

    /// If there are separators, each has three digits after it, and the first at most three before.
    bool read_whole_part() {
        const std::size_t leading = read_digits();
        while (accept(thousands_separator.load(std::memory_order_relaxed))) {
            if (leading < 1 || leading > 3 || read_digits() != 3) {
                return false;
            }
        }
        return true;
    }

    bool read_exponent() noexcept {
        constexpr std::int64_t beyond_any_text = 1'000'000'000;
        const int sign = read_sign();
        const mu::char_type* const first = at_;
        std::int64_t size = 0;
        for (; is_digit(*at_); ++at_) {
            size = size < beyond_any_text ? size * 10 + (*at_ - '0') : size;
        }
        exponent_ += sign * size;
        return at_ != first;
    }

    /// The digits times ten to the exponent, correctly rounded.
    [[nodiscard]] double magnitude() const {
        const std::int64_t places = std::abs(exponent_);
        if (digits_.size() > 15 || places > 22) {
            // Text without a decimal point means the same in every locale.
            return std::strtod((digits_ + 'e' + std::to_string(exponent_)).c_str(), nullptr);
        }
        // Both factors are exact, so there is only one rounding.
        double whole = 0;
        for (const char digit : digits_) {
            whole = whole * 10 + (digit - '0');
        }
        double scale = 1;
        for (std::int64_t place = 0; place < places; ++place) {
            scale *= 10;
        }
        return exponent_ < 0 ? whole / scale : whole * scale;
    }

    const mu::char_type* text_;
    const mu::char_type* at_;
    std::string digits_;
    std::int64_t exponent_ = 0;
};

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
