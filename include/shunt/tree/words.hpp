#pragma once

#include <shunt/grammar/traits.hpp>
#include <shunt/lex/lexicon.hpp>
#include <shunt/lex/tokenizer.hpp>
#include <shunt/parse/syntax_errors.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

// What a word means where no neighbour can tell: in postfix and prefix text, and to the builder.

namespace shunt::detail {

/// Quotes a word that would be mistaken for an operator, where the grammar has no quotes to use.
inline constexpr char stand_in_quote = '`';

template <grammar G>
inline constexpr bool quotes_names = syntax_of<G>.names && !syntax_of<G>.name_quotes.empty();

/// The operator that is `named(word)`.
template <grammar G>
[[nodiscard]] constexpr symbol_id find_named(std::string_view word) noexcept {
    symbol_id symbol = 0;
    for (const rule& row : G::operators.rules) {
        if (!row.name.empty() && spells(word, row.name, syntax_of<G>.ignore_case)) {
            return symbol;
        }
        ++symbol;
    }
    return no_symbol;
}

/// The operator that a spelling stands for by itself. Of two that share it, that is the one that
/// has no other name, or failing that one that joins two operands.
template <grammar G>
[[nodiscard]] constexpr symbol_id sole_reading(const lexeme& word) noexcept {
    if (word.before_operand == no_symbol || word.after_operand == no_symbol) {
        return word.before_operand == no_symbol ? word.after_operand : word.before_operand;
    }
    if (rule_of<G>(word.before_operand).name.empty()) {
        return word.before_operand;
    }
    const rule& after = rule_of<G>(word.after_operand);
    return after.name.empty() || after.fixity != fixity::postfix ? word.after_operand : no_symbol;
}

template <grammar G>
[[nodiscard]] constexpr const lexeme& lexeme_spelled(std::string_view spelling) noexcept {
    return lexeme_of<G>(token{token_kind::symbol, spelling});
}

/// The operator with this name or, failing that, this spelling.
template <grammar G>
[[nodiscard]] constexpr symbol_id find_operator(std::string_view word) noexcept {
    const symbol_id named = find_named<G>(word);
    return named != no_symbol ? named : sole_reading<G>(lexeme_spelled<G>(word));
}

[[nodiscard]] constexpr node leaf_node(node_kind kind, std::string_view text,
                                       source_span span = {}) noexcept {
    return {kind, builtin::none, no_symbol, 0, text, span, span};
}

/// An operator or a call with its usual count of operands. An operator's text is always one of its
/// spellings, so that infix text can show it.
template <grammar G>
[[nodiscard]] constexpr node symbol_node(symbol_id symbol, std::string_view typed,
                                         source_span span = {}) noexcept {
    const rule& row = rule_of<G>(symbol);
    const lexeme& word = lexeme_spelled<G>(typed);
    const bool as_typed = row.is_operator()
                              ? word.before_operand == symbol || word.after_operand == symbol
                              : !typed.empty();
    return {row.is_operator() ? node_kind::operation : node_kind::call,
            row.meaning,
            symbol,
            row.usual_count,
            as_typed ? typed : row.spellings.front(),
            span,
            span};
}

template <grammar G>
[[nodiscard]] constexpr node call_node(std::string_view name, std::uint32_t count,
                                       source_span span = {}) noexcept {
    const symbol_id symbol = find_function<G>(name);
    node call = symbol == no_symbol ? leaf_node(node_kind::call, name, span)
                                    : symbol_node<G>(symbol, name, span);
    call.arity = count;
    disown_if_yielding<G>(call);
    return call;
}

/// Whether the tokenizer reads all of `text`, just as it is, as one token of this kind.
template <grammar G, storage S = small_storage>
[[nodiscard]] constexpr bool is_one_token(std::string_view text, token_kind kind) {
    tokenizer<G, S> input{text, {.max_text_bytes = text.size()}};
    const token first = input.next();
    return first.kind == kind && first.span.length == text.size() && same_text(first.text, text);
}

} // namespace shunt::detail
