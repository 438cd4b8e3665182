#pragma once

// The kinds of text that an editor shows in different colours.

#include <shunt/core/error.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt {

enum class span_kind : std::uint8_t {
    literal,
    variable, ///< The environment's value, a name that the text defines, or a parameter.
    constant, ///< One of the grammar's constants.
    function,
    unknown_name,
    word,      ///< A name that is never looked up, such as the member in `a.b`.
    operation, ///< An operator that is written with signs.
    keyword,   ///< An operator, or a part of a form, that is written with words.
    bracket,
    separator,
    comment,
    invalid,
};

struct classified_span {
    source_span span;
    span_kind kind;

    friend constexpr bool operator==(classified_span, classified_span) noexcept = default;
};

/// The enumerator as it is spelled, for example as a class in a style sheet.
[[nodiscard]] constexpr std::string_view kind_name(span_kind kind) noexcept {
    constexpr std::array names{"literal",      "variable",  "constant",  "function",
                               "unknown_name", "word",      "operation", "keyword",
                               "bracket",      "separator", "comment",   "invalid"};
    static_assert(names.size() == static_cast<std::size_t>(span_kind::invalid) + 1);
    const auto index = static_cast<std::size_t>(kind);
    return index < names.size() ? names[index] : "invalid";
}

} // namespace shunt
