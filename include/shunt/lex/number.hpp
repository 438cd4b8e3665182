#pragma once

// Where a number ends. Its value depends on the value type, so math/literal.hpp reads it later.

#include <shunt/core/ascii.hpp>
#include <shunt/lex/typeset.hpp>

#include <string_view>

namespace shunt::detail {

[[nodiscard]] constexpr bool digit_follows(cursor at) noexcept {
    at.advance();
    return is_digit(at.peek());
}

[[nodiscard]] constexpr bool starts_number(const cursor& at, char point) noexcept {
    const char first = at.peek();
    return is_digit(first) || (first == point && digit_follows(at));
}

/// Accepts digits, with single underscores between them, and says whether there were any.
constexpr bool accept_digits(cursor& at, unsigned radix) noexcept {
    bool any = false;
    for (;;) {
        if (any && at.peek() == '_') {
            cursor ahead = at;
            ahead.advance();
            if (digit_value(ahead.peek()) < radix) {
                at = ahead;
            }
        }
        if (digit_value(at.peek()) >= radix) {
            return any;
        }
        at.advance();
        any = true;
    }
}

/// Accepts `0x1F` or `0b101`. A bare `0x` is left to be zero times x.
constexpr bool accept_radix_number(cursor& at) noexcept {
    cursor ahead = at;
    if (!ahead.accept('0')) {
        return false;
    }
    const char letter = to_lower(ahead.peek());
    if (letter != 'x' && letter != 'b') {
        return false;
    }
    ahead.advance();
    if (!accept_digits(ahead, letter == 'x' ? 16 : 2) && !is_digit(ahead.peek())) {
        return false;
    }
    at = ahead;
    return true;
}

/// Accepts an exponent only if digits follow, so that `2e+x` is `2*e + x`.
constexpr void accept_exponent(cursor& at) noexcept {
    cursor ahead = at;
    ahead.advance();
    if (!ahead.accept('+') && !ahead.accept('-')) {
        accept_typeset_minus(ahead);
    }
    if (accept_digits(ahead, 10)) {
        at = ahead;
    }
}

/// Requires `starts_number`. Returns false for a malformed number, having passed all of it.
constexpr bool accept_number(cursor& at, char point) noexcept {
    const bool has_radix = at.peek() == '0' && accept_radix_number(at);
    if (!has_radix) {
        accept_digits(at, 10);
        if (at.peek() == point && (point == '.' || digit_follows(at))) {
            at.advance();
            accept_digits(at, 10);
        }
        if (to_lower(at.peek()) == 'e') {
            accept_exponent(at);
        }
    }
    bool well_formed = true;
    for (;; at.advance(), well_formed = false) {
        const char next = at.peek();
        const bool strays = next == '.' || next == '_' || is_digit(next) ||
                            (next == point && digit_follows(at)) ||
                            (is_letter(next) && (has_radix || !well_formed));
        if (!strays) {
            return well_formed;
        }
    }
}

} // namespace shunt::detail
