#pragma once

// The tokens that the core reads, and what can supply them.

#include <shunt/core/error.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>

namespace shunt {

enum class token_kind : std::uint8_t {
    literal,
    name,
    symbol, ///< An operator, a bracket or the separator.
    end,
    invalid,
};

/// What the core reads. Another lexer need only fill the first three members.
struct token {
    static constexpr std::uint16_t unlisted = UINT16_MAX;

    token_kind kind = token_kind::end;
    /// Without quotes, and valid until the parse ends. For an invalid token, advice or nothing.
    std::string_view text = {};
    source_span span = {};
    /// Why the token is invalid.
    errc fault = errc::none;
    /// Spares the core from looking a symbol up by its text.
    std::uint16_t lexeme = unlisted;
    /// It is a name that was typed in quotes.
    bool quoted = false;
};

/// Gives tokens in order, and then `token_kind::end` as often as it is asked.
template <class Source>
concept token_source = requires(Source& source) {
    { source.next() } -> std::same_as<token>;
};

} // namespace shunt
