#pragma once

// Decides which case of the algorithm a token is. Unlike the textbook's parser, this one knows
// whether an operand or an operator must come next. That tells `-a` from `a - b`, and it catches
// every token that is out of place.

#include <shunt/parse/definitions.hpp>
#include <shunt/parse/forms.hpp>
#include <shunt/parse/juxtaposition.hpp>

#include <concepts>
#include <cstdint>

namespace shunt::detail {

enum class token_class : std::uint8_t {
    operand,
    function, ///< A name before an opening bracket.
    open_bracket,
    prefix_operator,
    binary_operator,
    postfix_operator,
    separator,
    close_bracket,
    end,
    first_part,      ///< The `?` of `a ? b : c`.
    second_part,     ///< The `:` of `a ? b : c`.
    continuation,    ///< The `ESCAPE` of `a LIKE b ESCAPE c`.
    list_operator,   ///< The `IN` of `a IN (b, c)`.
    between_truths,  ///< The `&` of `a < b & c < d`.
    superscripts,    ///< The `⁻¹` of `x⁻¹`.
    form_part,       ///< A mark of `[a, b]` or `CASE … END`, or the `.` of `a.b`.
    definition_part, ///< `var`, `:=` or `;`.
    skipped,
};

/// Whether `word` is what comes before the third operand of `item`.
template <grammar G>
[[nodiscard]] constexpr bool is_second_part(const rulebook<G>& book, const node& item,
                                            const lexeme& word) noexcept {
    return item.symbol != no_symbol &&
           same_text(book.rules[item.symbol].second, word.spelling, true);
}

/// The fast path: the class of a token that stands where it is expected and can be only one thing
/// there. For any other token this returns `otherwise()`.
template <any_yard Yard, std::invocable Otherwise>
[[nodiscard]] constexpr token_class classify_at_a_glance(const Yard& yard, const lexeme& word,
                                                         Otherwise otherwise) {
    using enum token_class;
    const token_kind kind = yard.input->kind;
    if (yard.settings.strict) {
        return otherwise();
    }
    if (yard.state == expecting::operand) {
        if (kind == token_kind::literal) {
            return operand;
        }
        if (kind == token_kind::name && yard.input.next().kind != token_kind::name) {
            return yard.book.lexicon.opens_arguments(yard.input.next()) ? function : operand;
        }
        if (word.mark == punctuation::opening && word.before_operand == no_symbol) {
            return open_bracket;
        }
    } else if (yard.state == expecting::operation) {
        if (word.is_simple_infix) {
            return binary_operator;
        }
        if (word.mark == punctuation::closing && !word.is_form_mark) {
            return close_bracket;
        }
        if (kind == token_kind::end) {
            return end;
        }
    }
    return otherwise();
}

template <any_yard Yard>
struct classifier {
    Yard& yard;
    detail::juxtaposition<Yard>& juxtaposition;
    const definition_reader<Yard>& definitions;

    /// `word` is the current token's lexeme. If the token is out of place, this first pushes the
    /// implied operator or reports the error.
    [[nodiscard]] constexpr token_class classify(const lexeme& word) const {
        const token_kind kind = yard.input->kind;
        if (kind == token_kind::invalid || (kind == token_kind::symbol && word.spelling.empty()))
            [[unlikely]] {
            return skip(lexical_error(*yard.input));
        }
        const bool starts_operand = kind <= token_kind::name || word.before_operand != no_symbol ||
                                    word.mark == punctuation::opening;
        if (yard.state == expecting::anything) [[unlikely]] {
            if (word.before_operand != no_symbol && word.after_operand != no_symbol &&
                !yard.book.rules[word.before_operand].is_form()) {
                return token_class::skipped; // a sign fits on both sides, so the next token decides
            }
            yard.state = starts_operand ? expecting::operand : expecting::operation;
        }
        if (yard.state == expecting::operand) {
            if (starts_operand) {
                return classify_operand(word);
            }
            if (!check_operand_may_be_missing(word)) {
                return token_class::skipped;
            }
        } else if (starts_operand && word.after_operand == no_symbol && !is_form_mark(word)) {
            return juxtaposition.join(word) ? classify_operand(word) : token_class::skipped;
        }
        return classify_operator(word);
    }

private:
    using book_type = rulebook<typename Yard::grammar_type>;

    [[nodiscard]] constexpr token_class classify_operand(const lexeme& word) const noexcept {
        if (word.before_operand != no_symbol) {
            const rule& row = yard.book.rules[word.before_operand];
            return book_type::may_have_forms && (row.is_form() || row.takes_word)
                       ? token_class::form_part
                       : token_class::prefix_operator;
        }
        if (word.mark == punctuation::opening) {
            return token_class::open_bracket;
        }
        if (yard.input->kind == token_kind::name &&
            yard.book.lexicon.opens_arguments(yard.input.next())) {
            return token_class::function;
        }
        return book_type::may_define && definitions.at_declaration() ? token_class::definition_part
                                                                     : token_class::operand;
    }

    [[nodiscard]] constexpr token_class classify_operator(const lexeme& word) const {
        if (yard.input->kind == token_kind::end) {
            return token_class::end;
        }
        if (is_form_mark(word)) {
            return token_class::form_part;
        }
        if (word.mark == punctuation::closing) {
            return token_class::close_bracket;
        }
        return classify_by_context(word);
    }

    /// A separator or a second part may be an operator too, as C's `,` and SQL's `AND` are.
    [[nodiscard]] constexpr token_class classify_by_context(const lexeme& word) const {
        const bool is_operator = word.after_operand != no_symbol;
        if (word.mark == punctuation::separator &&
            (is_operator ? yard.stack.inside(role::arguments) : yard.stack.in_arguments())) {
            return token_class::separator;
        }
        if (word.mark == punctuation::second_part && yard.stack.inside(role::ternary_middle) &&
            is_second_part(yard.book, yard.stack.innermost().item, word)) {
            return token_class::second_part;
        }
        if (is_operator) {
            return classify_row(word);
        }
        if (word.mark == punctuation::second_part) {
            return token_class::continuation;
        }
        return word.mark == punctuation::superscript
                   ? token_class::superscripts
                   : skip(stray_error(yard.book, *yard.input, yard.stack));
    }

    [[nodiscard]] constexpr token_class classify_row(const lexeme& word) const {
        const rule& row = yard.book.rules[word.after_operand];
        if (row.is_structural()) [[unlikely]] {
            return classify_definition_mark(word);
        }
        switch (row.fixity) {
        case fixity::infix:
            return word.condition == alias_condition::always ? token_class::binary_operator
                                                             : token_class::between_truths;
        case fixity::ternary:
            return token_class::first_part;
        case fixity::postfix:
            return token_class::postfix_operator;
        case fixity::list:
            return token_class::list_operator;
        default:
            return token_class::form_part;
        }
    }

    /// With a decimal comma, a `;` inside brackets is the separator.
    [[nodiscard]] constexpr token_class classify_definition_mark(const lexeme& word) const {
        if (!yard.settings.decimal_comma || word.spelling != ";" || yard.stack.nesting() == 0) {
            return token_class::definition_part;
        }
        if (yard.stack.in_arguments()) {
            return token_class::separator;
        }
        return is_form_mark(as_form_mark(yard, word))
                   ? token_class::form_part
                   : skip(token_error(errc::misplaced_separator, *yard.input, {},
                                      yard.stack.innermost().item.span));
    }

    [[nodiscard]] constexpr bool is_form_mark(const lexeme& word) const noexcept {
        if constexpr (book_type::may_have_forms) {
            return continues_form(yard, word) ||
                   (yard.state == expecting::operand && closes_empty_form(yard, word));
        } else {
            return false;
        }
    }

    /// An operand may be missing only in an empty list. Elsewhere this reports it, and says whether
    /// the core can go on as if it had been there.
    [[nodiscard]] constexpr bool check_operand_may_be_missing(const lexeme& word) const {
        auto& stack = yard.stack;
        const bool closes_empty_call = word.mark == punctuation::closing &&
                                       !stack.top_is_operator() && stack.inside(role::arguments) &&
                                       stack.top().item.arity == 0;
        if (closes_empty_call || (book_type::may_have_forms && closes_empty_form(yard, word))) {
            return true;
        }
        if (word.condition != alias_condition::always) {
            yard.report_and_resynchronise(
                advice_error(errc::refused_spelling, yard.input->span, word.advice));
            return false;
        }
        const errc alone =
            yard.input->kind == token_kind::end ? errc::empty_expression : errc::missing_operand;
        yard.report(stack.size() == 0 ? token_error(alone, *yard.input)
                                      : operand_error(yard.book, *yard.input, stack.top()));
        yard.operand.assume_at(yard.input->span.offset);
        yard.state = expecting::operation;
        return true;
    }

    [[nodiscard]] constexpr token_class skip(const error& found) const {
        yard.report_and_resynchronise(found);
        return token_class::skipped;
    }
};

} // namespace shunt::detail
