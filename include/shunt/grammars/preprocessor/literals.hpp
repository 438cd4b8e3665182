#pragma once

// The integer and character constants of `#if`. One function both checks and reads each kind, so
// the tokenizer and the evaluator cannot disagree.

#include <shunt/core/ascii.hpp>
#include <shunt/core/result.hpp>
#include <shunt/grammar/syntax.hpp>
#include <shunt/grammars/c/literals.hpp>
#include <shunt/grammars/preprocessor/value.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

namespace shunt::detail::preprocessor_language {

using c_language::malformed;
using c_language::parsed_constant;

/// A number is unsigned if it has a `U`, or if it is not decimal and too large to be signed.
[[nodiscard]] constexpr parsed_constant read_number(std::string_view text) noexcept {
    const bool is_decimal = !text.starts_with('0');
    parsed_constant read = c_language::read_any_number(text);
    if (read.fault == errc::none && !read.is_unsigned && read.bits > INT64_MAX) {
        read.is_unsigned = true;
        read.fault = is_decimal ? errc::unrepresentable_literal : errc::none;
    }
    return read;
}

/// The type of a character constant, which its prefix selects.
struct character_type {
    std::string_view opening;
    unsigned width;
    bool is_unsigned;
};

/// C leaves the first two to the compiler, so they follow the one that builds this header.
inline constexpr std::array<character_type, 5> character_types{{
    {"'", 8, std::is_unsigned_v<char>},
    {"L'", 8 * sizeof(wchar_t), std::is_unsigned_v<wchar_t>},
    {"u8'", 8, true},
    {"u'", 16, true},
    {"U'", 32, true},
}};

/// The opening is empty if `text` does not start a character constant.
[[nodiscard]] constexpr character_type character_type_of(std::string_view text) noexcept {
    for (const character_type& type : character_types) {
        if (text.starts_with(type.opening)) {
            return type;
        }
    }
    return {};
}

/// Takes `\u` or `\U` and its four or eight digits off the front of `text`.
[[nodiscard]] constexpr parsed_constant take_universal_name(std::string_view& text) noexcept {
    const std::size_t digits = text[1] == 'u' ? 4 : 8;
    text.remove_prefix(2);
    const std::size_t before = text.size();
    const parsed_constant read = c_language::take_digits(text, 16, digits);
    const bool is_character = read.bits <= 0x10FFFF && (read.bits < 0xD800 || read.bits > 0xDFFF);
    return before - text.size() == digits && is_character ? read : malformed("no such character");
}

/// Takes one character off the front of `text`. The tokenizer refuses what is not UTF-8.
[[nodiscard]] constexpr parsed_constant take_utf8(std::string_view& text) noexcept {
    const auto leading_ones = static_cast<std::size_t>(std::countl_one(byte_of(text[0])));
    parsed_constant read{byte_of(text[0]) & (0x7FU >> leading_ones)};
    text.remove_prefix(1);
    for (std::size_t taken = 1; taken < leading_ones && !text.empty(); ++taken) {
        read.bits = read.bits << 6U | (byte_of(text[0]) & 0x3FU);
        text.remove_prefix(1);
    }
    return read;
}

/// Takes a character or an escape, which must be one code unit of `width` bits, off `text`.
[[nodiscard]] constexpr parsed_constant take_code_unit(std::string_view& text,
                                                       unsigned width) noexcept {
    std::uint64_t largest = width == 8 ? 0x7F : (std::uint64_t{1} << width) - 1;
    parsed_constant read;
    if (text.starts_with("\\u") || text.starts_with("\\U")) {
        read = take_universal_name(text);
    } else if (text.size() > 1 && text[0] == '\\') {
        text.remove_prefix(1);
        read = c_language::take_escape(text);
        largest |= 0xFFU; // a numeric escape may be any byte, not just ASCII
    } else {
        read = take_utf8(text);
    }
    return read.fault == errc::unrepresentable_literal || read.bits > largest
               ? malformed("the character does not fit this kind of constant")
               : read;
}

[[nodiscard]] constexpr std::uint64_t sign_extend(std::uint64_t bits, unsigned width) noexcept {
    const std::uint64_t sign = std::uint64_t{1} << (width - 1);
    return (bits ^ sign) - sign;
}

/// Without a prefix, up to four characters make an `int`, with the first in its highest byte. C
/// leaves that to the compiler, but all compilers agree.
[[nodiscard]] constexpr parsed_constant read_character(std::string_view inside,
                                                       const character_type& type) noexcept {
    const std::size_t max_count = type.opening == "'" ? 4 : 1;
    std::uint64_t bits = 0;
    std::size_t count = 0;
    for (; count < max_count && !inside.empty(); ++count) {
        const parsed_constant unit = take_code_unit(inside, type.width);
        if (unit.fault != errc::none) {
            return unit;
        }
        bits = bits << 8U | unit.bits;
    }
    if (count == 0 || !inside.empty()) {
        return malformed("write one character between the quotes");
    }
    if (count == 1 && type.is_unsigned) {
        return {.bits = bits, .is_unsigned = true};
    }
    return {sign_extend(bits, count == 1 ? type.width : 32)};
}

[[nodiscard]] constexpr parsed_constant read_constant(std::string_view text) noexcept {
    const character_type type = character_type_of(text);
    if (type.opening.empty()) {
        return read_number(text);
    }
    text.remove_prefix(type.opening.size());
    return read_character(text.substr(0, text.size() - 1), type);
}

[[nodiscard]] constexpr literal_match scan_constant(std::string_view rest) noexcept {
    if (const std::size_t opening = character_type_of(rest).opening.size(); opening > 0) {
        literal_match found = c_language::scan_character(rest.substr(opening - 1));
        found.length += opening - 1;
        return c_language::validated(read_constant, rest, found);
    }
    const std::size_t length = c_language::number_length(rest);
    if (length > 0 && length < rest.size() && to_lower(rest[length - 1]) == 'e' &&
        (rest[length] == '+' || rest[length] == '-')) {
        return {length + 1, errc::malformed_literal,
                "C reads a sign after an E as part of the number"};
    }
    return c_language::validated(read_constant, rest, {length});
}

constexpr result<preprocessor::value> read_literal(std::string_view text) noexcept {
    const parsed_constant read = read_constant(text);
    if (read.fault != errc::none) {
        return read.fault;
    }
    return read.is_unsigned ? preprocessor::value{read.bits}
                            : preprocessor::value{static_cast<std::int64_t>(read.bits)};
}

} // namespace shunt::detail::preprocessor_language
