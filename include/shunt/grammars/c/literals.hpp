#pragma once

// C's integer and character constants. One function both checks and reads each kind, so the
// tokenizer and the evaluator cannot disagree.

#include <shunt/core/ascii.hpp>
#include <shunt/core/result.hpp>
#include <shunt/grammar/syntax.hpp>
#include <shunt/math/checked.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail::c_language {

/// A constant's value, or what is wrong with it.
struct parsed_constant {
    std::uint64_t bits = 0;
    errc fault = errc::none;
    std::string_view advice = {};
    bool is_unsigned = false;
};

[[nodiscard]] constexpr parsed_constant malformed(std::string_view advice = {}) noexcept {
    return {0, errc::malformed_literal, advice};
}

/// Takes up to `max_count` digits off the front of `text`. It fails only if they overflow.
[[nodiscard]] constexpr parsed_constant
take_digits(std::string_view& text, unsigned radix,
            std::size_t max_count = std::string_view::npos) noexcept {
    parsed_constant read;
    for (; max_count > 0 && !text.empty() && digit_value(text[0]) < radix; --max_count) {
        if (!checked::multiply_by(read.bits, std::uint64_t{radix}) ||
            !checked::add_to(read.bits, std::uint64_t{digit_value(text[0])})) {
            read.fault = errc::unrepresentable_literal;
        }
        const bool separated = text.size() > 2 && text[1] == '\'' && digit_value(text[2]) < radix;
        text.remove_prefix(separated ? 2 : 1);
    }
    return read;
}

[[nodiscard]] constexpr bool is_long_suffix(std::string_view suffix) noexcept {
    return suffix.empty() || suffix == "l" || suffix == "L" || suffix == "ll" || suffix == "LL";
}

/// Takes a `U` off either end of a number's `suffix`, and says whether there was one.
constexpr bool take_unsigned_suffix(std::string_view& suffix) noexcept {
    if (suffix.starts_with('u') || suffix.starts_with('U')) {
        suffix.remove_prefix(1);
        return true;
    }
    const bool at_end = suffix.ends_with('u') || suffix.ends_with('U');
    suffix.remove_suffix(at_end ? 1 : 0);
    return at_end;
}

/// Says what is wrong with the `suffix` that follows a number's digits.
[[nodiscard]] constexpr parsed_constant refuse_suffix(std::string_view suffix) noexcept {
    const char first = to_lower(suffix.front());
    if (first == 'e' || first == 'p' || suffix.find('.') != std::string_view::npos) {
        return malformed("only integers are allowed");
    }
    return malformed(first == '8' || first == '9' ? "a leading 0 makes a number octal" : "");
}

/// Reads a number of up to 64 bits, with or without a `U`.
[[nodiscard]] constexpr parsed_constant read_any_number(std::string_view text) noexcept {
    unsigned radix = text.starts_with('0') ? 8 : 10;
    if (radix == 8 && text.size() > 1 && (to_lower(text[1]) == 'x' || to_lower(text[1]) == 'b')) {
        radix = to_lower(text[1]) == 'x' ? 16 : 2;
        text.remove_prefix(2);
    }
    const std::size_t before = text.size();
    parsed_constant read = take_digits(text, radix);
    const bool has_digits = text.size() < before;
    read.is_unsigned = take_unsigned_suffix(text);
    if (!is_long_suffix(text)) {
        return refuse_suffix(text);
    }
    return has_digits ? read : malformed();
}

[[nodiscard]] constexpr parsed_constant read_signed_number(std::string_view text) noexcept {
    const parsed_constant read = read_any_number(text);
    if (read.is_unsigned) {
        // In C, -1 < 1U is false, so ignoring the suffix would give wrong answers.
        return {0, errc::refused_spelling, "only the preprocessor grammar has unsigned numbers"};
    }
    return read.bits > INT64_MAX ? parsed_constant{0, errc::unrepresentable_literal} : read;
}

/// Takes what follows a backslash off the front of `text`, which must not be empty.
[[nodiscard]] constexpr parsed_constant take_escape(std::string_view& text) noexcept {
    constexpr std::string_view letters = "'\"?\\abfnrtv";
    constexpr std::string_view meanings = "'\"?\\\a\b\f\n\r\t\v";
    if (const std::size_t at = letters.find(text[0]); at != std::string_view::npos) {
        text.remove_prefix(1);
        return {byte_of(meanings[at])};
    }
    if (text.size() > 1 && text[0] == 'x' && digit_value(text[1]) < 16) {
        text.remove_prefix(1);
        return take_digits(text, 16);
    }
    return digit_value(text[0]) < 8 ? take_digits(text, 8, 3) : malformed("C has no such escape");
}

/// `inside` is what stands between the quotes.
[[nodiscard]] constexpr parsed_constant read_character(std::string_view inside) noexcept {
    constexpr parsed_constant not_one = malformed("write one character between the quotes");
    if (inside.empty()) {
        return not_one;
    }
    const char first = inside[0];
    inside.remove_prefix(1);
    const parsed_constant read =
        first == '\\' && !inside.empty() ? take_escape(inside) : parsed_constant{byte_of(first)};
    if (read.fault == errc::unrepresentable_literal || read.bits > 0x7F) {
        return malformed("compilers differ beyond ASCII; write the number");
    }
    return read.fault != errc::none || inside.empty() ? read : not_one;
}

[[nodiscard]] constexpr parsed_constant read_constant(std::string_view text) noexcept {
    return text.starts_with('\'') ? read_character(text.substr(1, text.size() - 2))
                                  : read_signed_number(text);
}

/// The length of the number that `rest` starts with, or zero. As in C's preprocessor, it includes
/// all that could be part of a number, such as the `.5z` of `1.5z`.
[[nodiscard]] constexpr std::size_t number_length(std::string_view rest) noexcept {
    const std::size_t first_digit = rest.starts_with('.') ? 1 : 0;
    if (first_digit >= rest.size() || !is_digit(rest[first_digit])) {
        return 0;
    }
    const auto is_alphanumeric = [rest](std::size_t at) {
        return at < rest.size() && digit_value(rest[at]) < 36;
    };
    std::size_t length = 1;
    while (length < rest.size() &&
           (is_alphanumeric(length) || rest[length] == '.' || rest[length] == '_' ||
            (rest[length] == '\'' && is_alphanumeric(length + 1)))) {
        ++length;
    }
    return length;
}

[[nodiscard]] constexpr literal_match scan_character(std::string_view rest) noexcept {
    bool escaped = false;
    std::size_t at = 1;
    for (; at < rest.size() && rest[at] != '\n' && rest[at] != '\r'; ++at) {
        if (rest[at] == '\'' && !escaped) {
            return {at + 1};
        }
        escaped = rest[at] == '\\' && !escaped;
    }
    return {at, errc::unclosed_quote};
}

/// `found` delimits a constant at the start of `rest`. Adds the fault that `read` finds in it.
[[nodiscard]] constexpr literal_match validated(parsed_constant (&read)(std::string_view) noexcept,
                                                std::string_view rest,
                                                literal_match found) noexcept {
    if (found.length == 0 || found.fault != errc::none) {
        return found;
    }
    // As in every grammar, a number that is too large is an error of evaluation, not of syntax.
    const parsed_constant outcome = read(rest.substr(0, found.length));
    return outcome.fault == errc::unrepresentable_literal
               ? found
               : literal_match{found.length, outcome.fault, outcome.advice};
}

[[nodiscard]] constexpr literal_match scan_constant(std::string_view rest) noexcept {
    return validated(read_constant, rest,
                     rest.starts_with('\'') ? scan_character(rest)
                                            : literal_match{number_length(rest)});
}

} // namespace shunt::detail::c_language
