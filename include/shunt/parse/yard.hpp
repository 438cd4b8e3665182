#pragma once

// The three tracks of the shunting yard (input, operator stack and output) and the moves between
// them. Which move to make is decided in shunting_yard.hpp.

#include <shunt/core/options.hpp>
#include <shunt/parse/lookahead.hpp>
#include <shunt/parse/observer.hpp>
#include <shunt/parse/recovery.hpp>
#include <shunt/parse/syntax_errors.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>
#include <type_traits>

namespace shunt::detail {

/// What the next token has to be. This is what tells `-a` from `a - b`.
enum class expecting : std::uint8_t {
    operand,
    operation, ///< What can follow an operand: an operator, a separator, a `)` or the end.
    anything,  ///< The last token was skipped as an error, so the next one decides.
};

template <grammar G, storage S, token_source Source, sink Sink, observer Observer>
struct yard {
    using grammar_type = G;
    using storage_type = S;

    const rulebook<G>& book;
    const options settings;
    Sink& receiver;
    Observer& watcher;
    lookahead<Source> input;
    expecting state = expecting::operand;
    last_operand operand;
    error_log<Sink> errors;
    operator_stack<S> stack;

    constexpr yard(const rulebook<G>& rules, Source& from, Sink& to, const options& chosen,
                   Observer& watching)
        : book{rules}, settings{chosen}, receiver{to}, watcher{watching}, input{from}, errors{to} {}

    /// Input to output: the current token is a name or a literal.
    SHUNT_ALWAYS_INLINE constexpr void output_operand() {
        operand.ends_at(input->span.end());
        if (input->kind == token_kind::name) {
            node name = leaf_node(node_kind::name);
            if (book.syntax.quotes_hide_constants && input->quoted) {
                name.meaning = meaning_of_quoted_name(book, name.text);
            }
            send(name, action::output, reason::operand);
        } else {
            node literal = leaf_node(node_kind::literal);
            send(literal, action::output, reason::operand);
        }
        state = expecting::operation;
    }

    /// Input to output: the current token completes an operand, whose root is `item`.
    SHUNT_COLD constexpr void output(node item, reason why) {
        operand.ends_at(input->span.end());
        send(item, action::output, why);
        state = expecting::operation;
    }

    /// Input to stack. `index` is as in `stack_entry`.
    constexpr void push(const node& item, rank strength, role as, reason why,
                        std::uint16_t index = 0) {
        if (const bool fits = stack.push(item, strength, as, index);
            !fits || (as >= role::group && stack.nesting() > settings.max_nesting)) {
            report_limit(fits);
        }
        notify(action::push, why, item);
        state = expecting::operand;
    }

    /// Stack to output.
    constexpr void pop(reason why) {
        stack_entry& top = stack.top();
        if (top.role == role::between_truths) [[unlikely]] {
            require_truth(top);
        }
        send(top.item, action::pop, why);
        stack.pop();
    }

    /// Nothing moves: the current token only separates two operands.
    constexpr void pass(reason why) {
        notify(action::keep, why, punctuation_node());
        state = expecting::operand;
    }

    /// The heart of the algorithm: operators that bind more tightly than `incoming` have all their
    /// operands, so they go to the output. So do those that bind equally, unless `incoming` groups
    /// to the right.
    constexpr void pop_tighter_than(rank incoming) {
        while (stack.top_is_operator() && binds_first(stack.top().strength, incoming)) {
            const stack_entry& top = stack.top();
            if (chains(top.strength, incoming)) {
                report_chain(top);
            }
            pop(top.strength.level > incoming.level ? reason::higher_precedence
                                                    : reason::left_associative);
        }
    }

    /// Pops every operator above the innermost opening, which is a bracket, a `?` or a form that is
    /// still open. If there is no opening, this empties the stack.
    constexpr void pop_to_opening(reason why) {
        while (stack.top_is_operator()) {
            pop(why);
        }
    }

    /// As `pop_to_opening`, but a `?` or a form that is still open is an error.
    constexpr void pop_to_bracket(reason why) {
        pop_to_opening(why);
        while (stack.inside(role::ternary_middle) || stack.inside(role::form)) {
            report_and_drop_opening(why);
        }
    }

    constexpr void report(const error& found) { errors.report(found, stack.nesting()); }

    /// Reports an error, and goes on as if the current token had been whatever fits there: an
    /// operand, or the loosest of operators.
    SHUNT_COLD constexpr void report_and_resynchronise(const error& found) {
        report(found);
        if (state != expecting::operation) {
            operand.assume_at(input->span.offset);
        }
        while (stack.top_is_operator()) {
            stack.pop();
        }
        state = expecting::anything;
    }

    /// Requires an opening on top.
    SHUNT_COLD constexpr void report_and_drop_opening(reason why) {
        report(unclosed_error(book, stack.top()));
        if (stack.top().role == role::ternary_middle) {
            errors.cascades.leave_ternary(stack.nesting());
        }
        stack.end_opening();
        stack.pop();
        pop_to_opening(why);
    }

    /// A sink with `defines` can say that the caller has a function of this name.
    [[nodiscard]] constexpr bool receiver_defines([[maybe_unused]] std::string_view name) const {
        if constexpr (requires { receiver.defines(name); }) {
            return receiver.defines(name);
        } else {
            return false;
        }
    }

    constexpr void notify(action how, reason why, const node& moved) {
        if (!std::same_as<Observer, no_observer> && errors.empty()) {
            watcher(parse_step{*input, how, why, moved});
        }
    }

    /// The current token as a node whose extent starts at `begin`.
    [[nodiscard]] constexpr node make_node(node_kind kind, symbol_id symbol,
                                           std::uint32_t begin) const noexcept {
        const builtin meaning = symbol == no_symbol ? builtin::none : book.rules[symbol].meaning;
        return {kind, meaning, symbol, 0, input->text, input->span, {begin, 0}};
    }

    [[nodiscard]] constexpr node leaf_node(node_kind kind) const noexcept {
        return make_node(kind, no_symbol, input->span.offset);
    }

    [[nodiscard]] constexpr node punctuation_node() const noexcept {
        return leaf_node(node_kind::operation);
    }

    /// An operator starts with its left operand, or with the current token if it has none.
    [[nodiscard]] constexpr node operator_node(symbol_id symbol) const noexcept {
        const rule& row = book.rules[symbol];
        const std::uint32_t begin =
            state == expecting::operand ? input->span.offset : operand.span().offset;
        return {node_kind::operation, row.meaning, symbol,    row.arity.least,
                input->text,          input->span, {begin, 0}};
    }

    /// As `operator_node`, for an operator that was typed in another way, or not at all.
    [[nodiscard]] constexpr node respelled_node(symbol_id symbol) const noexcept {
        node item = operator_node(symbol);
        item.text = book.rules[symbol].spellings.front();
        return item;
    }

private:
    /// Hands a node to the sink. After an error the nodes no longer form a tree, so it gets none.
    SHUNT_ALWAYS_INLINE constexpr void send(node& item, action how, reason why) {
        operand.complete(item);
        if (!errors.empty()) [[unlikely]] {
            return;
        }
        if constexpr (std::is_void_v<decltype(receiver.push(item))>) {
            receiver.push(item);
        } else if (!receiver.push(item)) {
            report(error_at(errc::out_of_capacity, item.span));
        }
        notify(how, why, item);
    }

    SHUNT_COLD constexpr void report_chain(const stack_entry& first) {
        report(
            token_error(errc::chained_operator, *input, book.syntax.chain_advice, first.item.span));
    }

    /// An alias such as `&` is refused if its right operand turns out not to be a truth value.
    SHUNT_COLD constexpr void require_truth(const stack_entry& alias) {
        if (!gives_truth(operand.meaning()) && !errors.cascades.has_error_at(stack.nesting())) {
            report(advice_error(errc::refused_spelling, alias.item.span,
                                book.lexicon[alias.index].advice));
        }
    }

    SHUNT_COLD constexpr void report_limit(bool has_room) {
        report(has_room ? limit_error(errc::nesting_too_deep, input->span, settings.max_nesting)
                        : error_at(errc::out_of_capacity, input->span));
    }
};

template <class Yard>
inline constexpr bool is_yard = false;

template <class G, class S, class Source, class Sink, class Observer>
inline constexpr bool is_yard<yard<G, S, Source, Sink, Observer>> = true;

template <class Yard>
concept any_yard = is_yard<Yard>;

} // namespace shunt::detail
