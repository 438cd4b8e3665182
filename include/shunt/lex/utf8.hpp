#pragma once

// Decoding UTF-8, and the classes of characters that the tokenizer skips or refuses.

#include <shunt/core/ascii.hpp>
#include <shunt/core/compiler.hpp>

#include <cstddef>
#include <string_view>

namespace shunt::detail {

/// One character of UTF-8. An invalid byte is one byte wide.
struct decoded {
    char32_t code;
    std::size_t width;
    bool valid;
};

[[nodiscard]] constexpr bool is_continuation(char c) noexcept {
    return (byte_of(c) & 0xC0U) == 0x80U;
}

/// Requires `at < text.size()`. Overlong forms and surrogates are invalid.
[[nodiscard]] SHUNT_COLD constexpr decoded decode_utf8(std::string_view text,
                                                       std::size_t at) noexcept {
    const char32_t lead = byte_of(text[at]);
    if (lead < 0x80U) {
        return {lead, 1, true};
    }
    const decoded invalid{lead, 1, false};
    const std::size_t width = 2U + (lead >= 0xE0U ? 1U : 0U) + (lead >= 0xF0U ? 1U : 0U);
    if (lead < 0xC2U || lead > 0xF4U || text.size() - at < width) {
        return invalid;
    }
    char32_t code = lead & (0x7FU >> width);
    for (std::size_t i = 1; i < width; ++i) {
        if (!is_continuation(text[at + i])) {
            return invalid;
        }
        code = code << 6U | (byte_of(text[at + i]) & 0x3FU);
    }
    const bool overlong = (width == 3 && code < 0x800U) || (width == 4 && code < 0x10000U);
    const bool surrogate = code >= 0xD800U && code <= 0xDFFFU;
    return overlong || surrogate || code > 0x10FFFFU ? invalid : decoded{code, width, true};
}

/// Where the first NUL or invalid byte is, or `text.size()`.
[[nodiscard]] constexpr std::size_t find_bad_byte(std::string_view text) noexcept {
    std::size_t at = 0;
    while (at < text.size()) {
        const decoded character = decode_utf8(text, at);
        if (!character.valid || character.code == 0) {
            break;
        }
        at += character.width;
    }
    return at;
}

/// True for a UTF-16 byte-order mark, or for text that starts with two ASCII code units of UTF-16.
[[nodiscard]] constexpr bool looks_like_utf16(std::string_view text) noexcept {
    if (text.size() < 2) {
        return false;
    }
    if ((text[0] == '\xFF' && text[1] == '\xFE') || (text[0] == '\xFE' && text[1] == '\xFF')) {
        return true;
    }
    return text.size() >= 4 && (text[0] == 0) != (text[1] == 0) &&
           (text[0] == 0) == (text[2] == 0) && (text[1] == 0) == (text[3] == 0);
}

[[nodiscard]] constexpr bool is_line_end(char32_t code) noexcept {
    return (code >= '\n' && code <= '\r') || code == 0x85 || code == 0x2028 || code == 0x2029;
}

/// Where the first character is that makes a display reorder left-to-right text, or `text.size()`.
[[nodiscard]] constexpr std::size_t find_right_to_left_control(std::string_view text) noexcept {
    std::size_t at = 0;
    for (; at < text.size(); at += decode_utf8(text, at).width) {
        const char32_t code = decode_utf8(text, at).code;
        if (code == 0x061C || code == 0x200F || code == 0x202B || code == 0x202E ||
            code == 0x2067) {
            break;
        }
    }
    return at;
}

/// White space, and the invisible characters that come along with pasted text.
[[nodiscard]] constexpr bool is_space(char32_t code) noexcept {
    if (code < 0x80) {
        return code == ' ' || (code >= '\t' && code <= '\r');
    }
    return code == 0x85 || code == 0xA0 || code == 0xAD || code == 0x1680 || code == 0x180E ||
           (code >= 0x2000 && code <= 0x200F) || (code >= 0x2028 && code <= 0x202D) ||
           code == 0x202F || code == 0x205F || code == 0x2060 ||
           (code >= 0x2066 && code <= 0x2069) || code == 0x3000 || code == 0xFEFF;
}

} // namespace shunt::detail
