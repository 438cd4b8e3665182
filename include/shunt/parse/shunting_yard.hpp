#pragma once

// Dijkstra's shunting-yard algorithm. Operands go straight to the output. Operators wait on a stack
// until one comes that binds less tightly, or their bracket closes, or the text ends.

#include <shunt/lex/soundness.hpp>
#include <shunt/parse/classifier.hpp>
#include <shunt/parse/proofreader.hpp>

#include <cstdint>
#include <utility>

namespace shunt {
namespace detail {

template <any_yard Yard>
class shunting_yard {
public:
    template <class... Tracks>
    constexpr explicit shunting_yard(Tracks&... tracks) : yard_{tracks...} {}

    constexpr result<void> run() {
        do {
            yard_.input.advance_inline();
            read(yard_.book.lexicon.of(*yard_.input));
            after_token();
        } while (yard_.input->kind != token_kind::end && !yard_.errors.stopped());
        return yard_.errors.outcome();
    }

private:
    /// Makes the moves for the current token, `*yard_.input`. `word` is what the grammar says about
    /// its spelling, and is empty for a literal or an ordinary name. The implied `*` of `2x` has no
    /// case here, because `classify` pushes it before it returns the class of `x`.
    SHUNT_ALWAYS_INLINE constexpr void read(const lexeme& word) {
        using enum token_class;
        // clang-format off
        switch (classify(word)) {
        // The textbook's cases.
        case operand:          yard_.output_operand(); break;
        case function:         push_function(); break;
        case open_bracket:     push_bracket(role::group, word.index); break;
        case prefix_operator:  push_operator(word.before_operand); break;
        case binary_operator:  pop_tighter_than(word); push_operator(word.after_operand); break;
        case postfix_operator: pop_tighter_than(word); output_operator(word.after_operand); break;
        case separator:        yard_.pop_to_bracket(reason::separator); count_argument(); break;
        case close_bracket:    yard_.pop_to_bracket(reason::closing_bracket); close(word); break;
        case end:              pop_all(); break;
        // What real languages add.
        case first_part:       pop_tighter_than(word); open_ternary_middle(word.after_operand); break;
        case second_part:      close_ternary_middle(); break;
        case continuation:     add_third_operand(word); break;
        case list_operator:    pop_tighter_than(word); push_list_operator(word); break;
        case between_truths:   push_between_truths(word); break;
        case superscripts:     output_superscripts(yard_); break;
        case form_part:        read_form_part(word); break;
        case definition_part:  read_definition_part(word); break;
        case skipped:          break; // an error has been reported
        }
        // clang-format on
    }

    using book_type = rulebook<typename Yard::grammar_type>;
    static_assert(is_sound<typename Yard::grammar_type>());

    /// Besides choosing the case, this may push an implied operator or report an error.
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr token_class classify(const lexeme& word) {
        return classify_at_a_glance(yard_, word, [&] { return classify_in_full(word); });
    }

    [[nodiscard]] constexpr token_class classify_in_full(const lexeme& word) {
        if (needs_proofreading(yard_, word)) {
            proofreader_.read(word);
        }
        return classifier<Yard>{yard_, juxtaposition_, definitions_}.classify(word);
    }

    constexpr void after_token() {
        if (book_type::may_imply && yard_.errors.is_holding()) [[unlikely]] {
            juxtaposition_.follow_ambiguous_product();
        }
        yard_.errors.cascades.token_done(yard_.stack.nesting());
    }

    constexpr void output_operator(symbol_id symbol) {
        yard_.output(yard_.operator_node(symbol), reason::postfix_operator);
    }

    constexpr void pop_tighter_than(const lexeme& word) {
        yard_.pop_tighter_than(rank_of(yard_.book.rules[word.after_operand]));
    }

    SHUNT_ALWAYS_INLINE constexpr void push_operator(symbol_id symbol) {
        yard_.push(yard_.operator_node(symbol), rank_of(yard_.book.rules[symbol]), role::operation,
                   reason::awaits_operand);
    }

    /// Until its `:` comes, the `?` of `a ? b : c` acts as an opening bracket.
    constexpr void open_ternary_middle(symbol_id symbol) {
        yard_.push(yard_.operator_node(symbol), rank_of(yard_.book.rules[symbol]),
                   role::ternary_middle, reason::awaits_operand);
    }

    constexpr void push_bracket(role as, std::uint16_t pair) {
        yard_.push(yard_.punctuation_node(), {}, as, reason::opening_bracket, pair);
    }

    constexpr void push_function() {
        const symbol_id symbol = find_function(yard_.book, yard_.input->text);
        push_callee(yard_.make_node(node_kind::call, symbol, yard_.input->span.offset),
                    reason::function);
    }

    /// Pushes what takes a bracketed list, and reads the opening bracket too.
    constexpr void push_callee(const node& callee, reason why) {
        yard_.push(callee, {}, role::callee, why);
        yard_.input.advance();
        push_bracket(role::arguments, 0);
    }

    /// Counts the argument that a separator ends. `close` counts the last one, which has none.
    constexpr void count_argument() {
        ++yard_.stack.innermost().item.arity;
        yard_.pass(reason::separator);
    }

    /// Discards the opening bracket that `word` closes, and pops the function under it, if any.
    SHUNT_ALWAYS_INLINE constexpr void close(const lexeme& word) {
        if (yard_.stack.nesting() == 0) {
            yard_.report_and_resynchronise(token_error(errc::unopened_bracket, *yard_.input));
            return;
        }
        const stack_entry& bracket = yard_.stack.top();
        if (bracket.index != word.index) {
            yard_.report(token_error(errc::mismatched_bracket, *yard_.input,
                                     awaited_by(yard_.book, bracket), bracket.item.span));
        }
        const bool ends_call = bracket.role == role::arguments;
        const std::uint32_t count =
            bracket.item.arity + (yard_.state == expecting::operand ? 0 : 1);
        const bool count_is_known = !yard_.errors.cascades.has_error_at(yard_.stack.nesting());
        yard_.notify(action::discard, reason::closing_bracket, bracket.item);
        yard_.operand.enclose(bracket.item.span, yard_.input->span);
        yard_.state = expecting::operation;
        yard_.stack.end_opening();
        yard_.stack.pop();
        if (ends_call) {
            node& call = yard_.stack.top().item;
            call.arity += count;
            if (call.symbol != no_symbol && count_is_known) {
                check_call(call);
            }
            yard_.pop(reason::function);
        }
    }

    /// Reports a call whose count of arguments does not fit the grammar's function, unless the name
    /// can mean a function of the text or of the caller instead.
    constexpr void check_call(node& call) {
        const rule& row = yard_.book.rules[call.symbol];
        const bool fits = row.arity.admits(call.arity);
        if (call.kind == node_kind::call &&
            ((row.yields && !fits) || (book_type::may_define && definitions_.owns(call)))) {
            detach_from_grammar(call);
        } else if (!fits && !yard_.receiver_defines(call.text)) {
            yard_.report(count_error(call, row.arity));
        }
    }

    constexpr void pop_all() {
        if constexpr (book_type::may_define) {
            definitions_.finish();
        }
        yard_.pop_to_opening(reason::end_of_input);
        while (yard_.stack.nesting() > 0 && !yard_.errors.stopped()) {
            yard_.report_and_drop_opening(reason::end_of_input);
        }
    }

    /// At the `:` of `a ? b : c`, the `?` stops being an opening and waits as an ordinary operator.
    constexpr void close_ternary_middle() {
        yard_.pop_to_opening(reason::second_part);
        yard_.errors.cascades.leave_ternary(yard_.stack.nesting());
        yard_.stack.end_opening();
        yard_.pass(reason::second_part);
    }

    /// Reads the `ESCAPE` of `a LIKE b ESCAPE c`, or else a mark that belongs to nothing.
    SHUNT_COLD constexpr void add_third_operand(const lexeme& word) {
        auto& stack = yard_.stack;
        while (stack.top_is_operator() && (stack.top().item.arity != 2 ||
                                           !is_second_part(yard_.book, stack.top().item, word))) {
            yard_.pop(reason::second_part);
        }
        if (stack.top_is_operator()) {
            ++stack.top().item.arity;
            yard_.pass(reason::second_part);
        } else {
            yard_.report_and_resynchronise(stray_error(yard_.book, *yard_.input, stack));
        }
    }

    /// Reads the `IN (` of `a IN (b, c)`.
    SHUNT_COLD constexpr void push_list_operator(const lexeme& word) {
        const token& next = yard_.input.next();
        if (yard_.book.lexicon.opens_arguments(next)) {
            push_callee(yard_.operator_node(word.after_operand), reason::awaits_operand);
        } else {
            yard_.report_and_resynchronise(
                next.kind == token_kind::invalid
                    ? lexical_error(next)
                    : token_error(errc::missing_list, next, {}, yard_.input->span));
        }
    }

    /// Reads the `&` of `a < b & c < d`, which is accepted only between two truth values. The left
    /// operand is checked here, and the right one when the operator is popped.
    SHUNT_COLD constexpr void push_between_truths(const lexeme& word) {
        const rank strength = rank_of(yard_.book.rules[word.after_operand]);
        yard_.pop_tighter_than({strength.level, associativity::right});
        if (!gives_truth(yard_.operand.meaning())) {
            yard_.report_and_resynchronise(
                advice_error(errc::refused_spelling, yard_.input->span, word.advice));
            return;
        }
        yard_.pop_tighter_than(strength);
        yard_.push(yard_.respelled_node(word.after_operand), strength, role::between_truths,
                   reason::awaits_operand, yard_.book.lexicon.find(word.spelling));
    }

    constexpr void read_form_part(const lexeme& word) {
        if constexpr (book_type::may_have_forms) {
            detail::read_form_part(yard_, word);
        }
    }

    constexpr void read_definition_part(const lexeme& word) {
        if constexpr (book_type::may_define) {
            definitions_.read(word);
        }
    }

    Yard yard_;
    juxtaposition<Yard> juxtaposition_{yard_};
    definition_reader<Yard> definitions_{yard_};
    proofreader<Yard> proofreader_{yard_};
};

/// Not inlined, so that the yard takes no stack memory once the text is parsed.
template <storage S, grammar G, token_source Source, sink Sink, observer Observer = no_observer>
SHUNT_NOINLINE constexpr result<void> parse_with(const rulebook<G>& book, Source& input,
                                                 Sink& output, const options& settings,
                                                 Observer watcher = {}) {
    return shunting_yard<yard<G, S, Source, Sink, Observer>>{book, input, output, settings, watcher}
        .run();
}

} // namespace detail

/// Runs the core over tokens from any source, and hands the sink each node in postfix order. After
/// an error, discard what the sink received: it is incomplete.
template <grammar G, storage S = heap_storage, token_source Source, sink Sink,
          observer Observer = no_observer>
constexpr result<void> parse(Source& input, Sink& output, const options& settings = {},
                             Observer watcher = {}) {
    return detail::parse_with<S>(detail::rulebook_of<G>, input, output, settings,
                                 std::move(watcher));
}

} // namespace shunt
