#pragma once

// Operators that are not written: the implied product of `2x`, and the power of `x⁴`.

#include <shunt/parse/yard.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

[[nodiscard]] constexpr bool is_spelled_as_any(const rule& row, const spellings& texts) noexcept {
    bool found = false;
    for (const std::string_view text : texts) {
        found = found || row.spellings.contains(text);
    }
    return found;
}

/// Deals with two operands that meet with nothing between them.
template <any_yard Yard>
class juxtaposition {
public:
    constexpr explicit juxtaposition(Yard& tracks) noexcept : yard_{tracks} {}

    /// Pushes the implied operator before the current token, or reports that an operator is
    /// missing. Says whether the token is still to be read, as the start of an operand.
    constexpr bool join(const lexeme& word) {
        const token& now = *yard_.input;
        if (is_infix_function()) {
            error found = operator_error(yard_.book, now, yard_.operand.span(), now.text);
            found.count = 2;
            yard_.report_and_resynchronise(found);
            return false;
        }
        if (may_imply_before(word)) {
            push_implied();
        } else {
            yard_.report_and_resynchronise(missing_operator());
            yard_.state = expecting::operand;
        }
        return true;
    }

    /// An ambiguous product is reported only once its right operand is complete, so that the
    /// message can show both readings in full. This is called after each token until then.
    constexpr void follow_ambiguous_product() {
        const source_span unwritten{ambiguous_token_.offset, 0};
        if (yard_.stack.size() <= product_index_ ||
            yard_.stack[product_index_].item.span != unwritten) {
            yard_.errors.release();
        } else if (const std::uint32_t end = yard_.operand.span().end();
                   end > ambiguous_token_.end()) {
            yard_.errors.amend_held(1, span_between(ambiguous_begin_, end));
        }
    }

private:
    /// If a word on either side of the gap belongs to a feature that the grammar leaves out, the
    /// error says so. That word may be the second after the gap, as in `a NOT REGEXP b`.
    [[nodiscard]] constexpr error missing_operator() const noexcept {
        const token& now = *yard_.input;
        const token before{token_kind::name, yard_.operand.bare(node_kind::name),
                           yard_.operand.span()};
        for (const token& suspect :
             {before, now.kind == token_kind::symbol ? yard_.input.next() : now}) {
            const std::string_view advice = advice_against(
                yard_.book.syntax.unsupported, &unsupported_feature::keywords, suspect.text);
            if (suspect.kind == token_kind::name && !advice.empty()) {
                return token_error(errc::refused_spelling, suspect, advice);
            }
        }
        return operator_error(yard_.book, now, before.span, before.text);
    }

    struct ambiguity {
        /// The operator that the product would close, with its left operand: the `1/` of `1/2x`.
        source_span closed{};
        /// That operand, if it is a function's name that is raised to a power: `sin^2(x)`.
        std::string_view function = {};
    };

    /// Whether the current token is a function of two arguments that is used as an operator, as in
    /// `5 mod 3`.
    [[nodiscard]] constexpr bool is_infix_function() const noexcept {
        if (yard_.input->kind != token_kind::name || yard_.input.next().kind > token_kind::name ||
            yard_.book.implied.anywhere) {
            return false;
        }
        const symbol_id function = find_function(yard_.book, yard_.input->text);
        return function != no_symbol && yard_.book.rules[function].arity.admits(2);
    }

    [[nodiscard]] constexpr bool may_imply_before(const lexeme& word) const noexcept {
        const auto& book = yard_.book;
        if (book.summary.implied == no_symbol || book.implied.anywhere) {
            return book.summary.implied != no_symbol;
        }
        const std::string_view name = yard_.operand.bare(node_kind::name);
        if (word.before_operand != no_symbol) { // `sin√2` is a call that lacks its brackets
            return is_spelled_as_any(book.rules[word.before_operand],
                                     book.implied.before_prefixes) &&
                   find_function(book, name) == no_symbol;
        }
        return name.empty() &&
               (yard_.input->kind == token_kind::name || word.mark == punctuation::opening);
    }

    SHUNT_COLD constexpr void push_implied() {
        const auto& book = yard_.book;
        rank strength = rank_of(book.rules[book.summary.implied]);
        strength.level += book.implied.rank == implied_rank::tighter ? 1 : 0;
        const ambiguity found = find_ambiguity(strength);
        yard_.pop_tighter_than(strength);
        if (found.closed.length != 0) {
            hold(found);
        }
        node item = yard_.respelled_node(book.summary.implied);
        item.span.length = 0;
        yard_.push(item, strength, role::operation, reason::implied_operator);
    }

    /// Looks among the operators that the implied one would pop for one that it may never close.
    [[nodiscard]] constexpr ambiguity find_ambiguity(rank implied) const {
        const auto& stack = yard_.stack;
        ambiguity found;
        std::uint32_t right_begin = yard_.operand.span().offset;
        for (std::size_t at = stack.size();
             at > stack.innermost_height() && binds_first(stack[at - 1].strength, implied); --at) {
            const node& closed = stack[at - 1].item;
            if (is_spelled_as_any(yard_.book.rules[closed.symbol],
                                  yard_.book.implied.never_closes)) {
                const std::string_view base = yard_.operand.name_at(closed.extent.offset);
                found = {span_between(closed.extent.offset, right_begin),
                         closed.meaning == builtin::power && is_function(base) ? base : ""};
            }
            right_begin = closed.extent.offset;
        }
        return found;
    }

    [[nodiscard]] constexpr bool is_function(std::string_view name) const {
        return find_function(yard_.book, name) != no_symbol || yard_.receiver_defines(name);
    }

    constexpr void hold(const ambiguity& doubt) {
        product_index_ = yard_.stack.size();
        ambiguous_token_ = yard_.input->span;
        ambiguous_begin_ = doubt.closed.end();
        error found =
            error_at(errc::ambiguous_product, ambiguous_token_, yard_.book.implied.spelling);
        found.hint = doubt.function;
        if (const symbol_id function = find_function(yard_.book, doubt.function);
            function != no_symbol) {
            found.expected = yard_.book.rules[function].arity;
        }
        found.related = {doubt.closed, span_between(ambiguous_begin_, ambiguous_token_.end())};
        yard_.errors.hold(found);
    }

    Yard& yard_;
    // For the error that is held: where the product is on the stack, the token that it stands
    // before, and where the text that can be bracketed in two ways starts.
    std::size_t product_index_ = 0;
    source_span ambiguous_token_{};
    std::uint32_t ambiguous_begin_ = 0;
};

/// The current token is a run of superscripts, whose text is ASCII: `x⁻¹` gives the nodes of
/// `x^-1`. Like a postfix operator, it is complete at once.
template <any_yard Yard>
SHUNT_COLD constexpr void output_superscripts(Yard& yard) {
    const operator_summary& has = yard.book.summary;
    const bool is_negative = yard.input->text.starts_with('-');
    if (has.power == no_symbol || (is_negative && has.negation == no_symbol)) {
        yard.report_and_resynchronise(error_at(errc::unexpected_character, yard.input->span));
        return;
    }
    yard.pop_tighter_than({rank_of(yard.book.rules[has.power]).level, associativity::right});
    const node power = yard.respelled_node(has.power);
    node exponent = yard.leaf_node(node_kind::literal);
    exponent.text.remove_prefix(is_digit(exponent.text.front()) ? 0 : 1);
    yard.output(exponent, reason::superscript);
    if (is_negative) {
        yard.output(yard.respelled_node(has.negation), reason::superscript);
    }
    yard.output(power, reason::postfix_operator);
}

} // namespace shunt::detail
