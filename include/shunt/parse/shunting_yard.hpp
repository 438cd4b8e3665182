#pragma once

#include <shunt/core/options.hpp>
#include <shunt/core/result.hpp>
#include <shunt/core/storage.hpp>
#include <shunt/grammar/precedence.hpp>
#include <shunt/lex/soundness.hpp>
#include <shunt/parse/error_log.hpp>
#include <shunt/parse/lookahead.hpp>
#include <shunt/parse/observer.hpp>
#include <shunt/parse/syntax_errors.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>

namespace shunt {
namespace detail {

/// Dijkstra's algorithm: operands go straight to the output, and operators wait on a stack until
/// one that binds less tightly comes. Unlike the textbook's, it knows whether an operand or an
/// operator is due, which tells `-a` from `a - b` and catches every invalid input. After an error
/// it mends its state as if the text had been right, for a sink that wants to go on.
template <grammar G, storage S, token_source Source, sink Sink, observer Observer>
class shunting_yard {
    static_assert(is_sound<G>());

public:
    constexpr shunting_yard(Source& input, Sink& output, Observer& watcher, const options& settings)
        : output_{output}, watcher_{watcher}, now_{input}, max_nesting_{settings.max_nesting} {}

    constexpr result<void> run() {
        do {
            now_.advance_inline();
            read();
            if constexpr (recovering_sink<Sink>) {
                errors_.token_done();
            }
        } while (now_->kind != token_kind::end && !errors_.stopped());
        return errors_.outcome();
    }

private:
    enum class due : std::uint8_t { operand, operation, either };
    using role = waiting::role;

    static constexpr const implied_operator& implied = implied_of<G>;

    SHUNT_ALWAYS_INLINE constexpr void read() {
        const lexeme& word = lexeme_of<G>(*now_);
        if (now_->kind == token_kind::invalid) {
            skip(lexical_error(*now_));
            return;
        }
        if (now_->kind == token_kind::symbol && word.spelling.empty()) {
            skip(token_error(errc::unexpected_character, *now_));
            return;
        }
        if (recovering_sink<Sink> && due_ == due::either && word.before_operand != no_symbol &&
            word.after_operand != no_symbol) {
            return; // a sign that fits both sides does not tell which side this is
        }
        const bool starts_operand = now_->kind <= token_kind::name ||
                                    word.before_operand != no_symbol ||
                                    word.mark == punctuation::opening;
        if (due_ == due::operation && starts_operand && word.after_operand == no_symbol) {
            juxtapose(word);
            due_ = due::operand;
        }
        if (due_ != due::operation && starts_operand) {
            read_operand(word);
            return;
        }
        if (due_ == due::operand &&
            (word.mark != punctuation::closing || !stack_.arguments_just_opened())) {
            const errc alone =
                now_->kind == token_kind::end ? errc::empty_expression : errc::missing_operand;
            fail(stack_.size() == 0 ? token_error(alone, *now_)
                                    : operand_error<G>(*now_, stack_.top()));
        }
        read_operator(word);
    }

    SHUNT_ALWAYS_INLINE constexpr void read_operand(const lexeme& word) {
        const std::uint32_t begin = now_->span.offset;
        due_ = due::operand;
        if (word.before_operand != no_symbol) {
            push_operator(word.before_operand, begin);
        } else if (word.mark == punctuation::opening) {
            push_bracket(role::group, word.index);
        } else if (now_->kind == token_kind::name && opens_arguments<G>(now_.next())) {
            open_arguments(make_node(node_kind::call, find_function<G>(now_->text), begin));
        } else {
            const bool is_name = now_->kind == token_kind::name;
            node leaf = make_node(is_name ? node_kind::name : node_kind::literal, no_symbol, begin);
            complete(begin, is_name ? now_->text : std::string_view{});
            output(leaf, action::output, reason::operand);
        }
    }

    SHUNT_ALWAYS_INLINE constexpr void read_operator(const lexeme& word) {
        const bool separates = word.mark == punctuation::separator;
        if (now_->kind == token_kind::end) {
            finish();
        } else if (word.mark == punctuation::closing) {
            close_bracket(word);
        } else if (word.mark == punctuation::second_part && stack_.inside(role::first_part) &&
                   is_second<G>(stack_.innermost().item.symbol, word)) {
            pop_to_opening(reason::second_part);
            stack_.close();
            keep(reason::second_part);
        } else if (separates &&
                   (word.after_operand == no_symbol ? stack_.in_arguments()
                                                    : stack_.inside(role::arguments))) {
            pop_to_bracket(reason::separator);
            ++stack_.innermost().item.arity;
            keep(reason::separator);
        } else if (word.after_operand != no_symbol) {
            read_operation(word.after_operand);
        } else if (word.mark == punctuation::second_part && pop_to_continued(word)) {
            ++stack_.top().item.arity;
            keep(reason::second_part);
        } else {
            skip(stray_error<G>(*now_, stack_.nesting() > 0 ? stack_.innermost().item.span
                                                            : source_span{}));
        }
    }

    SHUNT_ALWAYS_INLINE constexpr void read_operation(symbol_id symbol) {
        const fixity place = rule_of<G>(symbol).fixity;
        make_way(rank_of(rule_of<G>(symbol)), false);
        due_ = due::operand;
        if (place == fixity::infix || place == fixity::ternary) {
            push_operator(symbol, operand_begin_);
        } else if (place == fixity::postfix) {
            output_postfix(symbol);
        } else if (opens_arguments<G>(now_.next())) {
            open_arguments(operator_node(symbol, operand_begin_));
        } else {
            skip(now_.next().kind == token_kind::invalid
                     ? lexical_error(now_.next())
                     : token_error(errc::missing_list, now_.next(), {}, now_->span));
        }
    }

    SHUNT_COLD constexpr void output_postfix(symbol_id symbol) {
        node item = operator_node(symbol, operand_begin_);
        complete(operand_begin_);
        output(item, action::output, reason::postfix_operator);
    }

    /// Two operands meet with nothing between them.
    SHUNT_COLD constexpr void juxtapose(const lexeme& word) {
        if constexpr (implied_symbol<G> != no_symbol) {
            const bool is_factor =
                now_->kind == token_kind::name || word.mark == punctuation::opening;
            if (implied.anywhere || (last_name_.empty() && is_factor)) {
                rank strength = rank_of(rule_of<G>(implied_symbol<G>));
                strength.level += implied.rank == implied_rank::tighter ? 1 : 0;
                make_way(strength, true);
                node item = operator_node(implied_symbol<G>, operand_begin_);
                item.text = rule_of<G>(implied_symbol<G>).spellings.front();
                item.span.length = 0;
                push(item, strength, role::operation, reason::implied_operator);
                return;
            }
        }
        skip(operator_error<G>(*now_, span_between(operand_begin_, operand_end_), last_name_));
    }

    /// The heart of it: operators that bind more tightly than `incoming` go to the output.
    SHUNT_ALWAYS_INLINE constexpr void make_way(rank incoming, bool is_implied) {
        source_span doubted{};
        while (stack_.top_is_operator() && binds_first(stack_.top().strength, incoming)) {
            const waiting& top = stack_.top();
            if (chains(top.strength, incoming)) {
                fail(token_error(errc::chained_operator, *now_, syntax_of<G>.chain_advice,
                                 top.item.span));
            } else if (is_implied && is_never_closed<G>(top.item)) {
                doubted = span_between(top.item.extent.offset, operand_begin_);
            }
            pop(top.strength.level > incoming.level ? reason::higher_precedence
                                                    : reason::left_associative);
        }
        if (doubted.length != 0) {
            report_ambiguity();
            ambiguity_ = {stack_.size(), now_->span, doubted};
        }
    }

    SHUNT_NOINLINE constexpr void open_arguments(const node& callee) {
        push(callee, {}, role::callee,
             callee.kind == node_kind::call ? reason::function : reason::awaits_operand);
        now_.advance();
        push_bracket(role::arguments, 0);
    }

    SHUNT_ALWAYS_INLINE constexpr void close_bracket(const lexeme& word) {
        const std::uint32_t last_argument = due_ == due::operand ? 0 : 1;
        pop_to_bracket(reason::closing_bracket);
        if (stack_.nesting() == 0) {
            skip(token_error(errc::unopened_bracket, *now_));
            return;
        }
        if (stack_.top().pair != word.index) {
            fail(mismatch_error<G>(*now_, stack_.top()));
        }
        const waiting bracket = stack_.top();
        stack_.close();
        stack_.pop();
        notify(action::discard, reason::closing_bracket, bracket.item);
        complete(bracket.item.span.offset);
        if (bracket.is == role::arguments) {
            node& call = stack_.top().item;
            call.arity += bracket.item.arity + last_argument;
            disown_if_yielding<G>(call);
            if (!bracket.damaged && !takes_its_arguments<G>(call, output_)) {
                fail(count_error(call, rule_of<G>(call.symbol).arity));
            }
            pop(reason::function);
        }
    }

    constexpr void finish() {
        pop_to_opening(reason::end_of_input);
        while (stack_.nesting() > 0 && !errors_.stopped()) {
            abandon_opening(reason::end_of_input);
        }
    }

    constexpr void pop_to_opening(reason why) {
        while (stack_.top_is_operator()) {
            pop(why);
        }
    }

    /// Says whether an infix operator is left on top that `word` gives a third operand.
    SHUNT_COLD constexpr bool pop_to_continued(const lexeme& word) {
        while (stack_.top_is_operator() &&
               (stack_.top().item.arity != 2 || !is_second<G>(stack_.top().item.symbol, word))) {
            pop(reason::second_part);
        }
        return stack_.top_is_operator();
    }

    SHUNT_NOINLINE constexpr void pop_to_bracket(reason why) {
        pop_to_opening(why);
        while (stack_.inside(role::first_part)) {
            abandon_opening(why);
        }
    }

    SHUNT_COLD constexpr void abandon_opening(reason why) {
        fail(unclosed_error<G>(stack_.top()));
        stack_.close();
        stack_.pop();
        pop_to_opening(why);
    }

    SHUNT_NOINLINE constexpr void push_operator(symbol_id symbol, std::uint32_t begin) {
        const rule& row = rule_of<G>(symbol);
        push(operator_node(symbol, begin), rank_of(row),
             row.fixity == fixity::ternary ? role::first_part : role::operation,
             reason::awaits_operand);
    }

    SHUNT_NOINLINE constexpr void push_bracket(role is, std::uint8_t pair) {
        push(bracket_node(), {}, is, reason::opening_bracket, pair);
    }

    SHUNT_ALWAYS_INLINE constexpr void push(const node& item, rank strength, role is, reason why,
                                            std::uint8_t pair = 0) {
        if (const bool fits = stack_.push(item, strength, is, pair);
            !fits || (is >= role::group && stack_.nesting() > max_nesting_)) {
            fail(limit_error(fits ? errc::nesting_too_deep : errc::out_of_capacity, now_->span,
                             fits ? max_nesting_ : 0));
        } else if (recovering_sink<Sink> && is >= role::group) {
            stack_.damaged() = errors_.guessing();
        }
        notify(action::push, why, item);
    }

    SHUNT_NOINLINE constexpr void pop(reason why) {
        node& item = stack_.top().item;
        operand_begin_ = item.extent.offset;
        output(item, action::pop, why);
        stack_.pop();
        if (stack_.size() == ambiguity_.depth) [[unlikely]] {
            report_ambiguity();
        }
    }

    SHUNT_ALWAYS_INLINE constexpr void output(node& item, action how, reason why) {
        item.extent.length = operand_end_ - item.extent.offset;
        if (!errors_.outcome()) [[unlikely]] {
            return; // the nodes no longer form a tree
        }
        if constexpr (std::is_void_v<decltype(output_.push(item))>) {
            output_.push(item);
        } else if (!output_.push(item)) {
            fail(error_at(errc::out_of_capacity, item.span));
        }
        notify(how, why, item);
    }

    constexpr void keep(reason why) {
        notify(action::keep, why, bracket_node());
        due_ = due::operand;
    }

    /// An operand that starts at `begin` ends with this token.
    constexpr void complete(std::uint32_t begin, std::string_view name = {}) noexcept {
        operand_begin_ = begin;
        operand_end_ = now_->span.end();
        last_name_ = name;
        due_ = due::operation;
    }

    constexpr void notify(action how, reason why, const node& moved) {
        if (!std::same_as<Observer, no_observer> && errors_.outcome()) {
            watcher_(parse_step{*now_, how, why, moved});
        }
    }

    SHUNT_COLD constexpr void fail(const error& found) {
        report_ambiguity();
        if (due_ == due::operand) {
            operand_begin_ = now_->span.offset; // where the missing one would have stood
        }
        errors_.add(output_, found, stack_.damaged());
        stack_.damaged() = stack_.damaged() || errors_.guessing();
    }

    /// Fails, and lets the token have been whatever fits: an operand, or the loosest operator.
    SHUNT_COLD constexpr void skip(const error& found) {
        fail(found);
        while (stack_.top_is_operator()) {
            stack_.pop();
        }
        due_ = due::either;
    }

    SHUNT_COLD constexpr void report_ambiguity() {
        if (ambiguity_.pending()) {
            errors_.add_independent(output_, ambiguity_.as_error(operand_end_, implied.spelling));
            ambiguity_ = {};
        }
    }

    [[nodiscard]] constexpr node make_node(node_kind kind, symbol_id symbol,
                                           std::uint32_t begin) const noexcept {
        const builtin meaning = symbol == no_symbol ? builtin::none : rule_of<G>(symbol).meaning;
        return {kind, meaning, symbol, 0, now_->text, now_->span, {begin, 0}};
    }

    [[nodiscard]] constexpr node operator_node(symbol_id symbol,
                                               std::uint32_t begin) const noexcept {
        node item = make_node(node_kind::operation, symbol, begin);
        item.arity = rule_of<G>(symbol).arity.least;
        return item;
    }

    [[nodiscard]] constexpr node bracket_node() const noexcept {
        return make_node(node_kind::operation, no_symbol, now_->span.offset);
    }

    Sink& output_;
    Observer& watcher_;
    lookahead<Source> now_;
    due due_ = due::operand;
    std::size_t max_nesting_;
    /// The latest complete operand; `last_name_` is empty unless it ends in a name.
    std::uint32_t operand_begin_ = 0;
    std::uint32_t operand_end_ = 0;
    std::string_view last_name_;
    ambiguity ambiguity_;
    error_log errors_;
    operator_stack<S> stack_;
};

} // namespace detail

/// Runs the core over tokens from any source, and hands the sink each node in postfix order.
template <grammar G, storage S = heap_storage, token_source Source, sink Sink,
          observer Observer = no_observer>
constexpr result<void> parse(Source& input, Sink& output, const options& settings = {},
                             Observer watcher = {}) {
    return detail::shunting_yard<G, S, Source, Sink, Observer>{input, output, watcher, settings}
        .run();
}

} // namespace shunt
