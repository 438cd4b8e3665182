#pragma once

// Finds arithmetic that is valid, but that people often mean in another way. What nobody would mean
// as it is read is an error. What they might is a warning, which only a strict parse looks for.

#include <shunt/parse/yard.hpp>

#include <cstddef>
#include <string_view>

namespace shunt::detail {

[[nodiscard]] constexpr bool touch(source_span first, source_span second) noexcept {
    return first.end() == second.offset;
}

[[nodiscard]] constexpr std::size_t leading_digits(std::string_view text) noexcept {
    std::size_t count = 0;
    while (count < text.size() && is_digit(text[count])) {
        ++count;
    }
    return count;
}

/// Whether the proofreader can find anything at the current token. Unless the parse is strict, it
/// looks only at a remainder, and at a separator before a token that could be three digits.
template <any_yard Yard>
[[nodiscard]] constexpr bool needs_proofreading(const Yard& yard, const lexeme& word) noexcept {
    return yard.book.syntax.proofread &&
           (yard.settings.strict ||
            (word.is_often_misread &&
             (word.mark != punctuation::separator || yard.input.next().text.size() >= 3)));
}

/// It looks at each token before the core reads it, and changes nothing but the log of errors.
template <any_yard Yard>
class proofreader {
public:
    constexpr explicit proofreader(Yard& tracks) noexcept : yard_{tracks} {}

    constexpr void read(const lexeme& word) {
        const builtin meaning = meaning_of(word.after_operand);
        if (yard_.state != expecting::operation) {
            doubt_spaced_sign(word);
        } else if (word.mark == punctuation::separator) {
            check_thousands();
        } else if (meaning == builtin::remainder && !word.is_word) {
            check_per_cent();
        } else if (meaning == builtin::factorial) {
            doubt_double_factorial(word);
        } else if (yard_.input->kind == token_kind::name) {
            doubt_number_suffix();
        }
        if (yard_.settings.strict && yard_.state == expecting::operation) {
            doubt_call_of_not(word);
        }
    }

private:
    [[nodiscard]] constexpr builtin meaning_of(symbol_id symbol) const noexcept {
        return symbol == no_symbol ? builtin::none : yard_.book.rules[symbol].meaning;
    }

    /// `sum(1,000)` is an error, since nobody writes the argument `000`. `max(1,500)` is a warning,
    /// unless the function's count of arguments is fixed and so settles it.
    constexpr void check_thousands() {
        const token& group = yard_.input.next();
        const std::string_view before = yard_.operand.bare(node_kind::literal);
        const source_span number = yard_.operand.span();
        if (group.kind != token_kind::literal || leading_digits(group.text) != 3 ||
            before.empty() || before.size() > 3 || leading_digits(before) != before.size() ||
            (group.text.size() > 3 && group.text[3] != '.') || yard_.settings.decimal_comma ||
            !touch(number, yard_.input->span) || !touch(yard_.input->span, group.span) ||
            !yard_.stack.inside(role::arguments)) {
            return;
        }
        const error found = token_error(errc::thousands_separator, group, {},
                                        span_between(number.offset, group.span.end()));
        const symbol_id function = yard_.stack[yard_.stack.innermost_height() - 2].item.symbol;
        if (group.text[0] == '0') {
            yard_.errors.report_independent(found);
        } else if (before[0] != '0' && function != no_symbol &&
                   yard_.book.rules[function].arity.least !=
                       yard_.book.rules[function].arity.most) {
            warn(found);
        }
    }

    /// `10% + 5` is an error, since a remainder is not spaced so. `10%+5` and `50%(200)` are
    /// warnings. `10 % -3` and `10%-3` are the usual ways to write a remainder.
    constexpr void check_per_cent() {
        const token& next = yard_.input.next();
        const lexeme& following = yard_.book.lexicon.of(next);
        const builtin sign = meaning_of(following.before_operand);
        const bool is_attached = touch(yard_.operand.span(), yard_.input->span);
        const bool ends_a_word = is_attached && !touch(yard_.input->span, next.span);
        const bool follows_number = is_attached && !yard_.operand.bare(node_kind::literal).empty();
        const error found =
            token_error(errc::ambiguous_per_cent, *yard_.input, {}, yard_.operand.span());
        if (ends_a_word && (sign == builtin::identity || sign == builtin::negate)) {
            yard_.errors.report_independent(found);
        } else if (sign == builtin::identity ||
                   (follows_number && (following.mark == punctuation::opening ||
                                       (ends_a_word && next.kind <= token_kind::name)))) {
            warn(found);
        } else if (sign == builtin::negate) {
            before_remainder_ = yard_.operand.span();
        }
    }

    /// In `10 % - 5`, the minus is spaced like a subtraction.
    constexpr void doubt_spaced_sign(const lexeme& word) {
        if (meaning_of(word.before_operand) != builtin::negate || !yard_.stack.top_is_operator()) {
            return;
        }
        const node& waiting = yard_.stack.top().item;
        if (waiting.meaning == builtin::remainder && before_remainder_.length != 0 &&
            !touch(yard_.input->span, yard_.input.next().span)) {
            warn(token_error(errc::ambiguous_per_cent, {.text = waiting.text, .span = waiting.span},
                             {}, before_remainder_));
        }
        before_remainder_ = {};
    }

    constexpr void doubt_double_factorial(const lexeme& word) {
        const token& next = yard_.input.next();
        const bool continues_run = yard_.operand.meaning() == builtin::factorial &&
                                   !yard_.operand.bare(node_kind::operation).empty();
        if (yard_.book.lexicon.of(next).after_operand == word.after_operand &&
            touch(yard_.input->span, next.span) && !continues_run) {
            warn(token_error(errc::double_factorial, next));
        }
    }

    /// Fortran's `1.5d0` and `1d-3`, and C's `1.0f` and `1.0L`, read as products.
    constexpr void doubt_number_suffix() {
        const token& name = *yard_.input;
        const token& next = yard_.input.next();
        const std::string_view number = yard_.operand.bare(node_kind::literal);
        if (number.empty() || name.text.empty() || !touch(yard_.operand.span(), name.span)) {
            return;
        }
        const char letter = to_lower(name.text.front());
        const std::string_view rest = name.text.substr(1);
        const builtin sign = meaning_of(yard_.book.lexicon.of(next).before_operand);
        const bool has_sign =
            (sign == builtin::negate || sign == builtin::identity) && touch(name.span, next.span);
        const bool is_exponent =
            letter == 'd' && (rest.empty() ? has_sign : leading_digits(rest) == rest.size());
        const bool is_suffix = (letter == 'f' || name.text == "L") && rest.empty() &&
                               leading_digits(number) < number.size() &&
                               !yard_.book.lexicon.opens_arguments(next);
        if (is_exponent || is_suffix) {
            warn(token_error(errc::foreign_number, name, {}, yard_.operand.span()));
        }
    }

    /// `not(a)*5` looks like a call, but the operator after the bracket binds more tightly than
    /// `not`.
    constexpr void doubt_call_of_not(const lexeme& word) {
        if (!yard_.stack.top_is_operator() || !yard_.operand.is_bracketed()) {
            return;
        }
        const stack_entry& waiting = yard_.stack.top();
        const bool is_factor =
            yard_.input->kind == token_kind::name || word.mark == punctuation::opening;
        const symbol_id incoming = is_factor ? yard_.book.summary.implied : word.after_operand;
        if (waiting.item.meaning == builtin::logical_not && starts_as_name(waiting.item.text) &&
            touch(waiting.item.span, yard_.operand.span()) && incoming != no_symbol &&
            !binds_first(waiting.strength, rank_of(yard_.book.rules[incoming]))) {
            warn(token_error(errc::ambiguous_not, *yard_.input, {},
                             span_between(waiting.item.span.offset, yard_.operand.span().end())));
        }
    }

    /// A sink with `warn` collects warnings. For any other, a strict parse makes them errors.
    constexpr void warn(const error& doubt) {
        if constexpr (requires { yard_.receiver.warn(doubt); }) {
            yard_.receiver.warn(doubt);
        } else if (yard_.settings.strict) {
            yard_.errors.report_independent(doubt);
        }
    }

    Yard& yard_;
    /// The left operand of a `%` that a minus sign follows.
    source_span before_remainder_{};
};

} // namespace shunt::detail
