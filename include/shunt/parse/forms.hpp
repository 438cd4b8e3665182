#pragma once

// Reads forms, such as `[a, b]`, `a[i]` and `CASE … END`, and the words that some operators take. A
// form waits on the stack like a bracket, and its pattern says which marks may come.

#include <shunt/parse/yard.hpp>

#include <string_view>

namespace shunt::detail {

/// The state that `word` would bring the innermost form to, or `form_pattern::refused`.
template <any_yard Yard>
[[nodiscard]] constexpr form_pattern::state form_state_after(Yard& yard,
                                                             const lexeme& word) noexcept {
    if (!word.is_form_mark || !yard.stack.inside(role::form)) {
        return form_pattern::refused;
    }
    const stack_entry& open = yard.stack.innermost();
    return form_pattern{yard.book.rules[open.item.symbol].marks}.after(
        static_cast<form_pattern::state>(open.index), word.spelling);
}

template <any_yard Yard>
[[nodiscard]] constexpr bool continues_form(Yard& yard, const lexeme& word) noexcept {
    return form_state_after(yard, word) != form_pattern::refused;
}

/// Whether `word` closes a form that has just opened and may be empty: `[]`.
template <any_yard Yard>
[[nodiscard]] constexpr bool closes_empty_form(Yard& yard, const lexeme& word) noexcept {
    if (!word.closes_form || !yard.stack.inside(role::form) || yard.stack.top_is_operator()) {
        return false;
    }
    const rule& row = yard.book.rules[yard.stack.top().item.symbol];
    return row.marks.may_be_empty && word.spelling == row.marks.closing &&
           yard.stack.top().item.arity == operands_before_opening(row);
}

/// Moves on to the next token, and outputs it as a word. A keyword is a word too, as in `a.in`.
/// Says whether there was one.
template <any_yard Yard>
constexpr bool output_word(Yard& yard) {
    const token& next = yard.input.next();
    const lexeme& keyword = yard.book.lexicon.of(next);
    const bool is_keyword = keyword.is_word && starts_as_name(keyword.spelling) &&
                            keyword.spelling.find(' ') == std::string_view::npos;
    if (next.kind != token_kind::name && !is_keyword) {
        yard.report_and_resynchronise(
            next.kind == token_kind::invalid
                ? lexical_error(next)
                : token_error(errc::missing_word, next, {}, yard.input->span));
        return false;
    }
    yard.input.advance();
    yard.output(yard.leaf_node(node_kind::word), reason::operand);
    return true;
}

/// The current token is an operator such as the `.` of `a.b`, which is complete with its word.
template <any_yard Yard>
constexpr void read_operator_with_word(Yard& yard, symbol_id symbol) {
    yard.push(yard.operator_node(symbol), {}, role::operation, reason::awaits_operand);
    if (!yard.errors.stopped() && output_word(yard)) {
        yard.pop(reason::postfix_operator);
    }
}

/// Requires a form on top. Reads its word, if that is the operand that comes next.
template <any_yard Yard>
constexpr void read_word_of_form(Yard& yard) {
    const stack_entry& open = yard.stack.top();
    const rule& row = yard.book.rules[open.item.symbol];
    if (!row.takes_word || open.item.arity + 1 != row.arity.most || !output_word(yard)) {
        return;
    }
    const token& next = yard.input.next();
    if (next.kind < token_kind::end && !continues_form(yard, yard.book.lexicon.of(next))) {
        yard.report(token_error(errc::misplaced_mark, next, row.marks.closing, open.item.span));
    }
}

template <any_yard Yard>
constexpr void open_form(Yard& yard, symbol_id symbol) {
    node item = yard.operator_node(symbol);
    item.arity = operands_before_opening(yard.book.rules[symbol]);
    yard.push(item, {}, role::form, reason::opening_bracket);
    if (!yard.errors.stopped()) {
        read_word_of_form(yard);
    }
}

/// Requires that `word` continues or closes the innermost form.
template <any_yard Yard>
constexpr void read_form_mark(Yard& yard, const lexeme& word) {
    const bool is_empty = yard.state == expecting::operand && closes_empty_form(yard, word);
    const form_pattern::state next = is_empty ? form_pattern::closed : form_state_after(yard, word);
    yard.pop_to_opening(reason::form_mark);
    yard.pass(reason::form_mark);
    yard.stack.top().item.arity += is_empty ? 0 : 1;
    yard.stack.top().index = next;
    if (next != form_pattern::closed) {
        read_word_of_form(yard);
        return;
    }
    yard.stack.end_opening();
    yard.operand.ends_at(yard.input->span.end());
    yard.pop(reason::closing_bracket);
    yard.state = expecting::operation;
}

/// With a decimal comma, `;` stands for the separator among a form's marks.
template <any_yard Yard>
[[nodiscard]] constexpr const lexeme& as_form_mark(const Yard& yard, const lexeme& word) noexcept {
    return yard.settings.decimal_comma && word.spelling == ";"
               ? yard.book.lexicon.spelled(yard.book.syntax.separator)
               : word; // NOLINT(bugprone-return-const-ref-from-parameter): it lies in the lexicon
}

/// Reads a token that opens, continues or closes a form, or an operator that takes a word.
template <any_yard Yard>
constexpr void read_form_part(Yard& yard, const lexeme& word) {
    const bool after_operand = yard.state != expecting::operand;
    const symbol_id symbol = after_operand ? word.after_operand : word.before_operand;
    if (symbol == no_symbol || (after_operand && continues_form(yard, as_form_mark(yard, word)))) {
        read_form_mark(yard, as_form_mark(yard, word));
        return;
    }
    const rule& row = yard.book.rules[symbol];
    if (after_operand) {
        yard.pop_tighter_than(rank_of(row));
    }
    row.is_form() ? open_form(yard, symbol) : read_operator_with_word(yard, symbol);
}

} // namespace shunt::detail
