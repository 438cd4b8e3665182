#pragma once

// The characters that typeset numbers have beyond ASCII: dashes, superscripts and fractions.

#include <shunt/core/fractions.hpp>
#include <shunt/lex/cursor.hpp>

#include <array>
#include <cstddef>
#include <string_view>

namespace shunt::detail {

/// Without these, `1e−3` would read as `1*e − 3`.
inline constexpr std::array<std::string_view, 8> typeset_minus_signs{"−", "–", "—", "‐",
                                                                     "‑", "‒", "―", "﹣"};

inline constexpr std::array<std::string_view, 12> superscript_characters{
    "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻"};

/// Accepts one of `choices` and returns its index, or else returns `choices.size()`.
template <std::size_t Count>
constexpr std::size_t accept_one_of(cursor& at,
                                    const std::array<std::string_view, Count>& choices) noexcept {
    std::size_t index = is_ascii(at.peek()) ? Count : 0;
    while (index < Count && !at.accept(choices[index])) {
        ++index;
    }
    return index;
}

constexpr bool accept_typeset_minus(cursor& at) noexcept {
    return accept_one_of(at, typeset_minus_signs) < typeset_minus_signs.size();
}

/// Accepts one superscript and returns its ASCII form, or else returns NUL.
constexpr char accept_superscript(cursor& at) noexcept {
    return "0123456789+-"[accept_one_of(at, superscript_characters)];
}

/// Accepts a whole run of superscripts, and says whether it is digits with at most one sign before
/// them.
constexpr bool accept_superscripts(cursor& at) noexcept {
    bool well_formed = is_digit(accept_superscript(at));
    bool has_inner_sign = false;
    for (char c = accept_superscript(at); c != '\0'; c = accept_superscript(at)) {
        has_inner_sign = has_inner_sign || !is_digit(c);
        well_formed = !has_inner_sign;
    }
    return well_formed;
}

constexpr bool accept_fraction(cursor& at) noexcept {
    bool found = false;
    for (std::size_t i = 0; !found && !is_ascii(at.peek()) && i < vulgar_fractions.size(); ++i) {
        found = at.accept(vulgar_fractions[i].character);
    }
    return found;
}

/// Accepts `½`, or a mixed number such as `2½`.
constexpr bool accept_mixed_number(cursor& at) noexcept {
    cursor ahead = at;
    while (is_digit(ahead.peek())) {
        ahead.advance();
    }
    const bool found = accept_fraction(ahead);
    at = found ? ahead : at;
    return found;
}

/// Appends the rest of `in`, with its full-width forms, typeset minus signs, superscripts and
/// decimal comma rewritten in ASCII. False if there is no room.
template <class Text>
SHUNT_COLD constexpr bool append_in_ascii(Text& out, cursor in) {
    bool fits = true;
    while (fits && !in.at_end()) {
        char ascii = accept_typeset_minus(in) ? '-' : accept_superscript(in);
        if (ascii == '\0') {
            ascii = in.peek() == ',' ? '.' : in.peek();
            in.advance();
        }
        fits = out.push(ascii);
    }
    return fits;
}

} // namespace shunt::detail
