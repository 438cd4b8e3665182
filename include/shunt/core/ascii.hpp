#pragma once

// Classifies and compares ASCII text. <cctype> would depend on the locale, and is not constexpr.

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

[[nodiscard]] constexpr unsigned char byte_of(char c) noexcept {
    return static_cast<unsigned char>(c);
}
[[nodiscard]] constexpr bool is_ascii(char c) noexcept {
    return byte_of(c) < 0x80U;
}
[[nodiscard]] constexpr bool is_digit(char c) noexcept {
    return c >= '0' && c <= '9';
}
[[nodiscard]] constexpr char to_lower(char c) noexcept {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
[[nodiscard]] constexpr bool is_letter(char c) noexcept {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// The value of a digit in any radix up to 36, or 36 for another character.
[[nodiscard]] constexpr unsigned digit_value(char c) noexcept {
    if (is_digit(c)) {
        return static_cast<unsigned>(c - '0');
    }
    return is_letter(c) ? static_cast<unsigned>(to_lower(c) - 'a' + 10) : 36U;
}

/// This is a loop because most names are so short that a call to memcmp would take longer.
[[nodiscard]] constexpr bool same_text(std::string_view a, std::string_view b,
                                       bool ignore_case = false) noexcept {
    const std::size_t size = a.size();
    if (size != b.size()) {
        return false;
    }
    const char* const left = a.data();
    const char* const right = b.data();
    for (std::size_t i = 0; i < size; ++i) {
        if (left[i] != right[i] && (!ignore_case || to_lower(left[i]) != to_lower(right[i]))) {
            return false;
        }
    }
    return true;
}

/// FNV-1a with a final mix, so that the low bits serve as a table index.
[[nodiscard]] constexpr std::uint32_t hash_text(std::string_view text,
                                                bool ignore_case = false) noexcept {
    std::uint32_t hash = 2166136261U;
    for (const char c : text) {
        hash = (hash ^ byte_of(ignore_case ? to_lower(c) : c)) * 16777619U;
    }
    return hash ^ (hash >> 15U);
}

} // namespace shunt::detail
