#pragma once

// Makes the syntax errors that carry more than a code and a place.

#include <shunt/lex/rulebook.hpp>
#include <shunt/parse/last_operand.hpp>
#include <shunt/parse/operator_stack.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

[[nodiscard]] constexpr error token_error(errc code, const token& at, std::string_view hint = {},
                                          source_span related = {}) noexcept {
    error found = error_at(code, at.span, at.text);
    found.hint = hint;
    found.related[0] = related;
    return found;
}

/// An error that has a hint and no subject.
[[nodiscard]] constexpr error advice_error(errc code, source_span at, std::string_view advice,
                                           source_span related = {}) noexcept {
    return token_error(code, {.span = at}, advice, related);
}

[[nodiscard]] constexpr error limit_error(errc code, source_span at, std::size_t limit) noexcept {
    error found = error_at(code, at);
    found.count = limit;
    return found;
}

/// For a token that is invalid, or that is a symbol which the grammar lacks.
[[nodiscard]] constexpr error lexical_error(const token& at) noexcept {
    if (at.kind != token_kind::invalid) {
        return token_error(errc::unexpected_character, at);
    }
    error found = advice_error(at.fault, at.span, at.text);
    found.count = at.fault == errc::text_too_long ? at.span.offset : 0;
    return found;
}

[[nodiscard]] constexpr error count_error(const node& call, arity expected) noexcept {
    error found = error_at(errc::wrong_argument_count, call.span, call.text);
    found.expected = expected;
    found.count = call.arity;
    return found;
}

/// `at` stands where `top` needs an operand.
template <grammar G>
[[nodiscard]] constexpr error operand_error(const rulebook<G>& book, const token& at,
                                            const stack_entry& top) noexcept {
    const punctuation mark = book.lexicon.of(at).mark;
    if (top.role == role::arguments &&
        (mark == punctuation::separator || mark == punctuation::closing || at.text == ";")) {
        return token_error(errc::missing_argument, at, {}, top.item.span);
    }
    return token_error(errc::missing_operand, at,
                       top.role < role::callee ? book.rules[top.item.symbol].advice : "",
                       top.item.span);
}

/// `at` follows the operand `before` with no operator between them. `function` is the name of a
/// function that may have been meant there, as in `sin x`, and becomes the hint.
template <grammar G>
[[nodiscard]] constexpr error operator_error(const rulebook<G>& book, const token& at,
                                             source_span before,
                                             std::string_view function) noexcept {
    error found = token_error(errc::missing_operator, at, {}, before);
    if (const symbol_id symbol = find_function(book, function); symbol != no_symbol) {
        found.hint = function;
        found.expected = book.rules[symbol].arity;
    }
    return found;
}

/// The token that would close or continue an opening.
template <grammar G>
[[nodiscard]] constexpr std::string_view awaited_by(const rulebook<G>& book,
                                                    const stack_entry& opening) noexcept {
    if (opening.role < role::ternary_middle) {
        return book.syntax.brackets.substr(2 * std::size_t{opening.index} + 1, 1);
    }
    const rule& row = book.rules[opening.item.symbol];
    return opening.role == role::form
               ? form_pattern{row.marks}.due(static_cast<form_pattern::state>(opening.index))
               : row.second;
}

template <grammar G>
[[nodiscard]] constexpr error unclosed_error(const rulebook<G>& book,
                                             const stack_entry& opening) noexcept {
    error found = error_at(errc::unclosed_bracket, opening.item.span, opening.item.text);
    if (opening.role >= role::ternary_middle) {
        found.code = opening.role == role::form ? errc::unclosed_form : errc::unclosed_ternary;
        found.hint = awaited_by(book, opening);
    }
    return found;
}

/// `at` is a separator, a form's mark or the second part of a ternary operator, with nothing to
/// belong to.
template <grammar G, storage S>
[[nodiscard]] constexpr error stray_error(const rulebook<G>& book, const token& at,
                                          operator_stack<S>& stack) noexcept {
    const punctuation mark = book.lexicon.of(at).mark;
    const bool is_inside = stack.nesting() > 0;
    const source_span opening = is_inside ? stack.innermost().item.span : source_span{};
    if (mark == punctuation::separator) {
        return token_error(errc::misplaced_separator, at, {}, opening);
    }
    if (mark != punctuation::second_part) {
        return token_error(errc::misplaced_mark, at,
                           is_inside ? awaited_by(book, stack.innermost()) : "", opening);
    }
    std::string_view first_part;
    for (const rule& row : book.operators) {
        if (first_part.empty() && same_text(row.second, at.text, true)) {
            first_part = row.spellings.front();
        }
    }
    return token_error(errc::unopened_ternary, at, first_part);
}

} // namespace shunt::detail
