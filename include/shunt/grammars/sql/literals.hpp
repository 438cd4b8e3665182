#pragma once

// Scans and reads SQL's strings, numbers and NULL. NULL is a literal so that no column can hide it.

#include <shunt/core/ascii.hpp>
#include <shunt/core/result.hpp>
#include <shunt/grammar/syntax.hpp>
#include <shunt/grammars/sql/numerals.hpp>
#include <shunt/grammars/sql/unsupported.hpp>
#include <shunt/grammars/sql/value.hpp>
#include <shunt/math/literal.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace shunt::detail::sql_language {

[[nodiscard]] constexpr bool continues_word(std::string_view text, std::size_t at) noexcept {
    return at < text.size() && (digit_value(text[at]) < 36 || text[at] == '_' || text[at] == '.' ||
                                !is_ascii(text[at]));
}

[[nodiscard]] constexpr bool is_hexadecimal(std::string_view text) noexcept {
    return text.size() > 2 && same_text(text.substr(0, 2), "0x", true) && digit_value(text[2]) < 16;
}

[[nodiscard]] constexpr literal_match scan_string(std::string_view rest) noexcept {
    for (std::size_t at = rest.find('\'', 1); at != std::string_view::npos;
         at = rest.find('\'', at + 2)) {
        if (!rest.substr(at + 1).starts_with('\'')) {
            return {at + 1};
        }
    }
    return {rest.size(), errc::unclosed_quote};
}

[[nodiscard]] constexpr literal_match scan_literal(std::string_view rest) noexcept {
    if (rest.starts_with('\'')) {
        return scan_string(rest);
    }
    if (same_text(rest.substr(0, 2), "x'", true)) {
        return {1 + scan_string(rest.substr(1)).length, errc::refused_spelling, no_blobs};
    }
    if (same_text(rest.substr(0, 4), "null", true) && !continues_word(rest, 4)) {
        return {4};
    }
    literal_match found{is_hexadecimal(rest) ? skip_digits(rest, 2, 16) : decimal_length(rest)};
    while (found.length > 0 && continues_word(rest, found.length) && is_ascii(rest[found.length])) {
        found = {found.length + 1, errc::malformed_literal};
    }
    return found;
}

[[nodiscard]] inline value read_string(std::string_view quoted) {
    std::string text;
    for (std::size_t at = 1; at + 1 < quoted.size(); at += quoted[at] == '\'' ? 2U : 1U) {
        text += quoted[at];
    }
    return text;
}

[[nodiscard]] inline value read_decimal(std::string_view text) noexcept {
    const leading_number number{text};
    if (const std::optional<std::int64_t> whole = number.integer()) {
        return *whole;
    }
    const bool negates_to_integer = skip_digits(text, 0) == text.size() &&
                                    read_integer<std::uint64_t>(text) == std::uint64_t{1} << 63U;
    return value_access::with_origin(number.real(), negates_to_integer ? origin::int64_min_magnitude
                                                                       : origin::computed);
}

inline result<value> read_literal(std::string_view text) {
    if (text.starts_with('\'')) {
        return read_string(text);
    }
    if (is_hexadecimal(text)) {
        // The digits are the 64 bits, so 0xFFFFFFFFFFFFFFFF is -1.
        const result<std::uint64_t> bits = read_integer<std::uint64_t>(text);
        return bits ? result<value>{static_cast<std::int64_t>(*bits)} : bits.error();
    }
    return same_text(text, "null", true) ? value{} : read_decimal(text);
}

} // namespace shunt::detail::sql_language
