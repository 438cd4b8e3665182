#pragma once

// Unicode's vulgar fractions, such as ½, which the tokenizer finds and the evaluator reads.

#include <shunt/core/compiler.hpp>

#include <array>
#include <cstddef>
#include <string_view>

namespace shunt::detail {

struct vulgar_fraction {
    std::string_view character;
    std::string_view numerator;
    std::string_view denominator;
};

// clang-format off
inline constexpr std::array<vulgar_fraction, 18> vulgar_fractions{{
    {"½", "1", "2"}, {"⅓", "1", "3"}, {"⅔", "2", "3"}, {"¼", "1", "4"}, {"¾", "3", "4"},
    {"⅕", "1", "5"}, {"⅖", "2", "5"}, {"⅗", "3", "5"}, {"⅘", "4", "5"}, {"⅙", "1", "6"},
    {"⅚", "5", "6"}, {"⅐", "1", "7"}, {"⅛", "1", "8"}, {"⅜", "3", "8"}, {"⅝", "5", "8"},
    {"⅞", "7", "8"}, {"⅑", "1", "9"}, {"⅒", "1", "10"},
}};
// clang-format on

/// The fraction with which a literal such as `2½` ends. Its members are empty if there is none.
[[nodiscard]] constexpr vulgar_fraction trailing_fraction(std::string_view literal) noexcept {
    for (const vulgar_fraction& each : vulgar_fractions) {
        if (literal.ends_with(each.character)) {
            return each;
        }
    }
    return {};
}

/// A literal such as `2⅓` in decimal, with more digits than any built-in type holds.
class fraction_in_decimal {
public:
    constexpr explicit fraction_in_decimal(std::string_view literal) noexcept {
        const vulgar_fraction part = trailing_fraction(literal);
        literal.remove_suffix(part.character.size());
        if (part.character.empty() || literal.size() + 1 + places > characters_.size()) {
            return;
        }
        for (const char c : literal.empty() ? "0" : literal) {
            characters_[size_++] = c;
        }
        characters_[size_++] = '.';
        const int divisor = part.denominator == "10" ? 10 : part.denominator[0] - '0';
        remainder_ = part.numerator[0] - '0';
        for (std::size_t i = 0; i < places && remainder_ != 0; ++i) {
            characters_[size_++] = static_cast<char>('0' + 10 * remainder_ / divisor);
            remainder_ = 10 * remainder_ % divisor;
        }
    }

    /// Empty if the literal ends in no fraction, or its whole part is too long.
    [[nodiscard]] constexpr std::string_view text() const noexcept {
        return {characters_.data(), size_};
    }
    [[nodiscard]] constexpr bool is_exact() const noexcept { return remainder_ == 0; }

private:
    static constexpr std::size_t places = 45;

    std::array<char, 96> characters_{};
    std::size_t size_ = 0;
    int remainder_ = 0;
};

} // namespace shunt::detail
