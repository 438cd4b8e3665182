#pragma once

// Finds the operator that a word names in postfix or prefix text, or in a call of the builder.
// Unlike infix text, these do not show by its place whether `-` is a sign or a subtraction.

#include <shunt/grammar/traits.hpp>
#include <shunt/lex/lexicon.hpp>
#include <shunt/lex/tokenizer.hpp>
#include <shunt/parse/definitions.hpp>
#include <shunt/tree/ast.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace shunt::detail {

/// In a grammar without quotes, postfix text puts these round a word that looks like an operator.
inline constexpr char stand_in_quote = '`';

template <grammar G>
[[nodiscard]] constexpr bool quotes_names(const rulebook<G>& book) noexcept {
    return book.syntax.names && !book.syntax.name_quotes.empty();
}

/// Within the quotes, a closing quote is doubled.
template <grammar G>
[[nodiscard]] std::string in_quotes(const rulebook<G>& book, std::string_view word) {
    const char close = quotes_names(book) ? book.syntax.name_quotes[1] : stand_in_quote;
    std::string out(1, quotes_names(book) ? book.syntax.name_quotes[0] : stand_in_quote);
    for (const char c : word) {
        out.append(c == close ? 2 : 1, c);
    }
    return out + close;
}

/// The operator whose row has the name `word`, such as `neg`.
template <grammar G>
[[nodiscard]] constexpr symbol_id find_named(const rulebook<G>& book,
                                             std::string_view word) noexcept {
    symbol_id symbol = 0;
    for (const rule& row : book.operators) {
        if (!row.name.empty() && row.is_operator() &&
            spells(word, row.name, book.syntax.ignore_case)) {
            return symbol;
        }
        ++symbol;
    }
    return no_symbol;
}

/// The operator that a spelling means where its position does not decide. If two share it, that is
/// the one without a name of its own, or else the infix one.
template <grammar G>
[[nodiscard]] constexpr symbol_id sole_reading(const rulebook<G>& book,
                                               const lexeme& word) noexcept {
    if (word.condition == alias_condition::between_truths) {
        return no_symbol; // only infix text shows whether its condition holds
    }
    if (word.before_operand == no_symbol || word.after_operand == no_symbol) {
        return word.before_operand == no_symbol ? word.after_operand : word.before_operand;
    }
    if (book.rules[word.before_operand].name.empty()) {
        return word.before_operand;
    }
    const rule& after = book.rules[word.after_operand];
    return after.name.empty() || after.fixity != fixity::postfix ? word.after_operand : no_symbol;
}

/// The operator with this name or, failing that, this spelling.
template <grammar G>
[[nodiscard]] constexpr symbol_id find_operator(const rulebook<G>& book,
                                                std::string_view word) noexcept {
    const symbol_id named = find_named(book, word);
    return named != no_symbol ? named : sole_reading(book, book.lexicon.spelled(word));
}

[[nodiscard]] constexpr node leaf_node(node_kind kind, std::string_view text,
                                       source_span span = {}) noexcept {
    return {kind, builtin::none, no_symbol, 0, text, span, span};
}

/// An operator or a call with its usual count of operands. An operator's text is always one of its
/// spellings, so that infix text can show it.
template <grammar G>
[[nodiscard]] constexpr node symbol_node(const rulebook<G>& book, symbol_id symbol,
                                         std::string_view typed, source_span span = {}) noexcept {
    const rule& row = book.rules[symbol];
    const lexeme& word = book.lexicon.spelled(typed);
    const bool as_typed = row.is_operator()
                              ? (word.before_operand == symbol || word.after_operand == symbol) &&
                                    word.condition == alias_condition::always &&
                                    same_text(typed, word.spelling, true)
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
[[nodiscard]] constexpr node call_node(const rulebook<G>& book, std::string_view name,
                                       std::uint32_t count, source_span span = {}) noexcept {
    const symbol_id symbol = find_function(book, name);
    node call = symbol == no_symbol ? leaf_node(node_kind::call, name, span)
                                    : symbol_node(book, symbol, name, span);
    call.arity = count;
    if (symbol != no_symbol && book.rules[symbol].yields &&
        !book.rules[symbol].arity.admits(count)) {
        detach_from_grammar(call); // it is the caller's own function of that name
    }
    return call;
}

/// Whether the tokenizer reads all of `text`, just as it is, as one token of this kind.
template <storage S = small_storage, grammar G>
[[nodiscard]] constexpr bool is_one_token(const rulebook<G>& book, std::string_view text,
                                          token_kind kind) {
    tokenizer<G, S> input{book, text, {.max_text_bytes = text.size()}};
    const token first = input.next();
    return first.kind == kind && first.span.length == text.size() && same_text(first.text, text);
}

} // namespace shunt::detail
