#pragma once

// Splits a name into the letters that a reader sees, and says which letters look the same.

#include <shunt/core/ascii.hpp>
#include <shunt/lex/utf8.hpp>

#include <array>
#include <cstddef>
#include <string_view>

namespace shunt::detail {

/// Whether the character only modifies the one before it: an accent or a variation selector.
[[nodiscard]] constexpr bool is_modifier(char32_t code) noexcept {
    return (code >= 0x300 && code <= 0x36F) || (code >= 0x1AB0 && code <= 0x1AFF) ||
           (code >= 0x1DC0 && code <= 0x1DFF) || (code >= 0x20D0 && code <= 0x20FF) ||
           code == 0x3099 || code == 0x309A || (code >= 0xFE00 && code <= 0xFE0F) ||
           (code >= 0xFE20 && code <= 0xFE2F) || (code >= 0xE0100 && code <= 0xE01EF);
}

/// One character that stands for all those that look like `code`, in lower case if it is ASCII.
[[nodiscard]] constexpr char32_t usual_form(char32_t code) noexcept {
    // The mathematical styles repeat A to z 13 times, and then the Greek alphabet 5 times.
    if (code >= 0x1D400 && code < 0x1D400 + 13 * 52) {
        return U'a' + (code - 0x1D400) % 26;
    }
    if (code >= 0x1D6A8 && code < 0x1D6A8 + 5 * 58) {
        const char32_t place = (code - 0x1D6A8) % 58;
        code = place < 26 ? U'Α' + place : U'α' + (place - 26);
    }
    // In each pair, the first character is a rarer twin of the second.
    constexpr std::u32string_view pairs =
        U"\u00B5μ\u2126Ω\u212Ak\u212BÅ\u210Eh\u2113lϕφϵεϑθϱρ₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9"
        U"ΑaΒbΕeΖzΗhΙiΚkΜmΝnΟoΡpΤtΥyΧxοoνv"                  // Greek
        U"АaВbЕeКkМmНhОoРpСcТtХxЅsІiЈjаaеeоoрpсcуyхxѕsіiјj"; // Cyrillic
    for (std::size_t i = 0; code >= 0x80 && i < pairs.size(); i += 2) {
        code = pairs[i] == code ? pairs[i + 1] : code;
    }
    return code < 0x80 ? byte_of(to_lower(static_cast<char>(code))) : code;
}

/// A character with the modifiers that follow it.
struct visible_letter {
    char32_t base = 0;
    bool modified = false;
};

/// Whether `whole` can be `parts` written as one character, as `é` is `e` and an accent.
[[nodiscard]] constexpr bool may_compose(visible_letter parts, visible_letter whole) noexcept {
    const bool accented_latin = (whole.base >= 0xC0 && whole.base <= 0x24F) ||
                                (whole.base >= 0x1E00 && whole.base <= 0x1EFF);
    const bool same_script =
        parts.base < 0x80 ? accented_latin : parts.base >> 8U == whole.base >> 8U;
    return parts.modified && !whole.modified && same_script;
}

[[nodiscard]] constexpr bool look_alike(visible_letter a, visible_letter b) noexcept {
    return a.base == b.base || may_compose(a, b) || may_compose(b, a);
}

/// The letters of a name, each in its usual form.
struct visible_name {
    /// A name of more bytes than this is given no letters, and so resembles nothing.
    static constexpr std::size_t most_bytes = 56;

    std::array<visible_letter, most_bytes> letters{};
    std::size_t size = 0;

    constexpr explicit visible_name(std::string_view name) noexcept {
        for (std::size_t at = 0; at < name.size() && name.size() <= most_bytes;) {
            const decoded next = decode_utf8(name, at);
            if (size > 0 && is_modifier(next.code)) {
                letters[size - 1].modified = true;
            } else {
                letters[size++].base = usual_form(next.code);
            }
            at += next.width;
        }
    }
};

} // namespace shunt::detail
