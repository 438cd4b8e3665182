#pragma once

// One spelling of an operator or of punctuation, and all that it can stand for.

#include <shunt/grammar/syntax.hpp>
#include <shunt/lex/cursor.hpp>
#include <shunt/lex/token.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

/// What a spelling is, apart from being an operator. The tokenizer deals with the last three
/// itself, so the core never sees them.
enum class punctuation : std::uint8_t {
    none,
    opening,
    closing,
    separator,
    second_part, ///< The `:` of `?:`.
    superscript, ///< Stands for every run of superscripts.
    name,        ///< A constant or function that is not spelled with letters: `∞`.
    alias,
    refused,
};

/// Where a word is a keyword; elsewhere it is a name. The words of a row that yields are
/// contextual.
enum class keyword_scope : std::uint8_t {
    everywhere,
    after_operand,
    /// It opens a form, if one of a form's marks follows later in the text.
    form_opening,
};

/// The core picks among a lexeme's readings by whether it expects an operand.
struct lexeme {
    std::string_view spelling;
    /// For an alias or a refusal, the hint that is given when it is refused.
    std::string_view advice = {};
    /// The operator that it is where an operand is expected, and the one that it is after an
    /// operand.
    symbol_id before_operand = no_symbol;
    symbol_id after_operand = no_symbol;
    /// For a bracket, which pair. For an alias, the lexeme that it stands for.
    std::uint16_t index = 0;
    /// The next shorter or equal spelling with the same first byte.
    std::uint16_t next = token::unlisted;
    punctuation mark = punctuation::none;
    /// An alias with a condition is an operator, and the core tests the condition.
    alias_condition condition = alias_condition::always;
    keyword_scope scope = keyword_scope::everywhere;
    /// It ends as a name does, so it does not match the start of a longer name: `or` in `org`.
    bool is_word = false;
    /// After an operand it is an infix operator whatever encloses it, and needs no proofreading.
    bool is_simple_infix = false;
    /// It continues or closes some form.
    bool is_form_mark = false;
    bool closes_form = false;
    /// It is the `,` or the `%`, which people also type for thousands and for per cent, so the
    /// proofreader looks at it.
    bool is_often_misread = false;
};

/// Stands for a token that is no operator and no punctuation.
inline constexpr lexeme no_lexeme{};

[[nodiscard]] constexpr bool starts_as_name(std::string_view spelling) noexcept {
    return cursor{spelling, false}.accept_name_character(true);
}

[[nodiscard]] constexpr bool ends_as_name(std::string_view spelling) noexcept {
    std::size_t last = spelling.size() - 1;
    while (last > 0 && is_continuation(spelling[last])) {
        --last;
    }
    return cursor{spelling.substr(last), false}.accept_name_character(false);
}

} // namespace shunt::detail
