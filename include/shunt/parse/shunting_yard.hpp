#pragma once

#include <shunt/core/options.hpp>
#include <shunt/core/result.hpp>
#include <shunt/core/storage.hpp>
#include <shunt/grammar/precedence.hpp>
#include <shunt/lex/soundness.hpp>
#include <shunt/parse/error_log.hpp>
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
        : input_{input}, output_{output}, watcher_{watcher}, max_nesting_{settings.max_nesting} {}

    constexpr result<void> run() {
        next_ = input_.next();
        do {
            advance();
            read();
            if constexpr (recovering_sink<Sink>) {
                errors_.token_done();
            }
        } while (now_.kind != token_kind::end && !errors_.stopped());
        return errors_.outcome();
    }

private:
    enum class due : std::uint8_t { operand, operation, either };
    enum class role : std::uint8_t { operation, callee, group, arguments, first_part };

    /// An entry on the stack. For a bracket, `item.arity` counts the separators inside it.
    struct waiting {
        node item;
        rank strength;
        role is;
        std::uint8_t pair;
        bool in_arguments;
        /// An error inside makes the count of arguments unreliable.
        bool damaged;
        /// For a bracket or first part, `open_` as it was before.
        std::uint32_t outer;
    };

    static constexpr const implied_operator& implied = implied_of<G>;
    static constexpr lexeme no_lexeme{};

    constexpr void read() {
        const lexeme& word = lexeme_of(now_);
        if (now_.kind == token_kind::invalid ||
            (now_.kind == token_kind::symbol && word.spelling.empty())) {
            fail(now_.kind == token_kind::invalid ? lexical_error(now_)
                                                  : token_error(errc::unexpected_character, now_));
            due_ = due::either;
            return;
        }
        const bool starts_operand = now_.kind <= token_kind::name ||
                                    word.before_operand != no_symbol ||
                                    word.mark == punctuation::opening;
        if (due_ == due::operation && starts_operand && word.after_operand == no_symbol) {
            juxtapose(word);
            due_ = due::operand;
        }
        if (due_ != due::operation && starts_operand) {
            read_operand(word);
        } else if (due_ == due::operand && word.mark == punctuation::closing &&
                   nothing_in_arguments()) {
            close_bracket(word, 0);
        } else {
            if (due_ == due::operand) {
                fail_for_operand(word);
            }
            read_operator(word);
        }
    }

    constexpr void read_operand(const lexeme& word) {
        due_ = due::operand;
        if (word.before_operand != no_symbol) {
            push_operator(operator_node(word.before_operand, now_.span.offset),
                          reason::awaits_operand);
        } else if (word.mark == punctuation::opening) {
            open(bracket_node(), role::group, word.index);
        } else if (now_.kind == token_kind::name && opens_arguments(next_)) {
            node call = make_node(node_kind::call, find_function<G>(now_.text), now_.span.offset);
            open_arguments(call, reason::function);
        } else {
            const bool is_name = now_.kind == token_kind::name;
            node leaf = make_node(is_name ? node_kind::name : node_kind::literal, no_symbol,
                                  now_.span.offset);
            complete(now_.span.offset, is_name ? now_.text : std::string_view{});
            emit(leaf, action::output, reason::operand);
        }
    }

    constexpr void read_operator(const lexeme& word) {
        if (now_.kind == token_kind::end) {
            finish();
        } else if (word.mark == punctuation::closing) {
            close_bracket(word, 1);
        } else if (word.mark == punctuation::second_part && continues_ternary(word)) {
            read_second_part();
        } else if (word.mark == punctuation::separator && open_ != 0 &&
                   (innermost().is == role::arguments ||
                    (innermost().in_arguments && word.after_operand == no_symbol))) {
            read_separator();
        } else if (word.after_operand != no_symbol) {
            read_operation(word.after_operand);
        } else {
            const bool separates = word.mark == punctuation::separator;
            fail(token_error(separates ? errc::misplaced_separator : errc::unopened_ternary, now_));
            due_ = due::either;
        }
    }

    constexpr void read_operation(symbol_id symbol) {
        const rule& row = rule_of<G>(symbol);
        make_way(rank_of(row), false);
        node item = operator_node(symbol, operand_begin_);
        due_ = due::operand;
        if (row.fixity == fixity::infix) {
            push_operator(item, reason::awaits_operand);
        } else if (row.fixity == fixity::postfix) {
            complete(operand_begin_);
            emit(item, action::output, reason::postfix_operator);
        } else if (row.fixity == fixity::ternary) {
            open(item, role::first_part, 0);
        } else if (opens_arguments(next_)) {
            open_arguments(item, reason::awaits_operand);
        } else {
            fail(next_.kind == token_kind::invalid
                     ? lexical_error(next_)
                     : token_error(errc::missing_list, next_, {}, now_.span));
            due_ = due::either;
        }
    }

    /// Two operands meet with nothing between them.
    constexpr void juxtapose(const lexeme& word) {
        if constexpr (implied_symbol<G> != no_symbol) {
            if (implied.anywhere || (last_name_.empty() && (now_.kind == token_kind::name ||
                                                            word.mark == punctuation::opening))) {
                rank strength = rank_of(rule_of<G>(implied_symbol<G>));
                strength.level += implied.rank == implied_rank::tighter ? 1 : 0;
                make_way(strength, true);
                node item = operator_node(implied_symbol<G>, operand_begin_);
                item.text = rule_of<G>(implied_symbol<G>).spellings.front();
                item.span.length = 0;
                push({item, strength, role::operation, 0, false, false, 0},
                     reason::implied_operator);
                return;
            }
        }
        const bool after_function = find_function<G>(last_name_) != no_symbol;
        fail(token_error(errc::missing_operator, now_,
                         after_function ? last_name_ : std::string_view{},
                         span_between(operand_begin_, operand_end_)));
    }

    /// The heart of it: operators that bind more tightly than `incoming` go to the output.
    constexpr void make_way(rank incoming, bool is_implied) {
        source_span doubted{};
        while (stack_.size() > open_ && binds_first(stack_.back().strength, incoming)) {
            const waiting& top = stack_.back();
            if (chains(top.strength, incoming)) {
                fail(token_error(errc::chained_operator, now_, syntax_of<G>.chain_advice,
                                 top.item.span));
            } else if (is_implied && is_never_closed(top.item)) {
                doubted = span_between(top.item.extent.offset, operand_begin_);
            }
            pop(top.strength.level > incoming.level ? reason::higher_precedence
                                                    : reason::left_associative);
        }
        if (doubted.length != 0) {
            report_ambiguity();
            ambiguity_ = {stack_.size(), now_.span, doubted};
        }
    }

    constexpr void read_second_part() {
        pop_to_opening(reason::second_part);
        unnest().is = role::operation;
        notify(action::keep, reason::second_part, bracket_node());
        due_ = due::operand;
    }

    constexpr void read_separator() {
        pop_to_bracket(reason::separator);
        ++innermost().item.arity;
        notify(action::keep, reason::separator, bracket_node());
        due_ = due::operand;
    }

    constexpr void close_bracket(const lexeme& word, std::uint32_t last_argument) {
        pop_to_bracket(reason::closing_bracket);
        if (open_ == 0) {
            fail(token_error(errc::unopened_bracket, now_));
            due_ = due::either;
            return;
        }
        if (innermost().pair != word.index) {
            fail(token_error(errc::mismatched_bracket, now_,
                             syntax_of<G>.brackets.substr(2U * innermost().pair + 1U, 1),
                             innermost().item.span));
        }
        const waiting bracket = unnest();
        stack_.pop();
        notify(action::discard, reason::closing_bracket, bracket.item);
        complete(bracket.item.span.offset);
        if (bracket.is == role::arguments) {
            node& call = stack_.back().item;
            call.arity =
                bracket.item.arity + last_argument + (call.kind == node_kind::call ? 0U : 1U);
            if (!bracket.damaged && !takes_its_arguments(call)) {
                fail(count_error(call, rule_of<G>(call.symbol).arity));
            }
            pop(reason::function);
        }
    }

    constexpr void finish() {
        pop_to_bracket(reason::end_of_input);
        while (open_ != 0 && !errors_.stopped()) {
            const waiting bracket = unnest();
            fail(error_at(errc::unclosed_bracket, bracket.item.span, bracket.item.text));
            stack_.pop();
            pop_to_bracket(reason::end_of_input);
        }
    }

    constexpr void pop_to_opening(reason why) {
        while (stack_.size() > open_) {
            pop(why);
        }
    }

    constexpr void pop_to_bracket(reason why) {
        pop_to_opening(why);
        while (open_ != 0 && innermost().is == role::first_part) {
            const node first = unnest().item;
            error unclosed = error_at(errc::unclosed_ternary, first.span, first.text);
            unclosed.hint = rule_of<G>(first.symbol).second;
            fail(unclosed);
            pop_to_opening(why);
        }
    }

    constexpr void open_arguments(const node& callee, reason why) {
        push({callee, {}, role::callee, 0, false, false, 0}, why);
        advance();
        open(bracket_node(), role::arguments, 0);
    }

    constexpr void open(const node& item, role is, std::uint8_t pair) {
        if (++nesting_ > max_nesting_) {
            fail(limit_error(errc::nesting_too_deep, now_.span, max_nesting_));
        }
        const bool is_bracket = is != role::first_part;
        const bool in_arguments =
            is_bracket ? is == role::arguments : open_ != 0 && innermost().in_arguments;
        const rank strength = is_bracket ? rank{} : rank_of(rule_of<G>(item.symbol));
        if (push({item, strength, is, pair, in_arguments, false, open_},
                 is_bracket ? reason::opening_bracket : reason::awaits_operand)) {
            open_ = static_cast<std::uint32_t>(stack_.size());
        }
    }

    /// Leaves the innermost bracket or first part, which stays on top of the stack.
    constexpr waiting& unnest() noexcept {
        --nesting_;
        open_ = stack_.back().outer;
        return stack_.back();
    }

    constexpr void push_operator(const node& item, reason why) {
        push({item, rank_of(rule_of<G>(item.symbol)), role::operation, 0, false, false, 0}, why);
    }

    constexpr bool push(const waiting& entry, reason why) {
        if (!stack_.push(entry)) {
            fail(error_at(errc::out_of_capacity, now_.span));
            return false;
        }
        notify(action::push, why, entry.item);
        return true;
    }

    constexpr void pop(reason why) {
        node& item = stack_.back().item;
        operand_begin_ = item.extent.offset;
        emit(item, action::pop, why);
        stack_.pop();
        if (stack_.size() == ambiguity_.depth) [[unlikely]] {
            report_ambiguity();
        }
    }

    constexpr void emit(node& item, action how, reason why) {
        item.extent.length = operand_end_ - item.extent.offset;
        // After an error the nodes no longer form a tree.
        if (!errors_.outcome() && !recovering_sink<Sink>) [[unlikely]] {
            return;
        }
        if constexpr (std::convertible_to<decltype(output_.push(item)), bool>) {
            if (!output_.push(item)) {
                fail(error_at(errc::out_of_capacity, item.span));
            }
        } else {
            output_.push(item);
        }
        notify(how, why, item);
    }

    /// An operand that starts at `begin` ends with this token.
    constexpr void complete(std::uint32_t begin, std::string_view name = {}) noexcept {
        operand_begin_ = begin;
        operand_end_ = now_.span.end();
        last_name_ = name;
        due_ = due::operation;
    }

    constexpr void advance() {
        now_ = next_;
        if (now_.kind != token_kind::end) {
            next_ = input_.next();
        }
    }

    constexpr void notify([[maybe_unused]] action how, [[maybe_unused]] reason why,
                          [[maybe_unused]] const node& moved) {
        if constexpr (!std::same_as<Observer, no_observer>) {
            if (errors_.outcome()) {
                watcher_(parse_step{now_, how, why, moved});
            }
        }
    }

    SHUNT_COLD constexpr void fail(const error& found) {
        report_ambiguity();
        errors_.add(output_, found);
        if (open_ != 0) {
            innermost().damaged = true;
        }
    }

    SHUNT_COLD constexpr void fail_for_operand(const lexeme& word) {
        if (stack_.empty()) {
            fail(token_error(now_.kind == token_kind::end ? errc::empty_expression
                                                          : errc::missing_operand,
                             now_));
            return;
        }
        const waiting& top = stack_.back();
        const bool is_argument =
            top.is == role::arguments &&
            (word.mark == punctuation::separator || word.mark == punctuation::closing);
        const std::string_view advice =
            top.is == role::operation ? rule_of<G>(top.item.symbol).advice : "";
        fail(token_error(is_argument ? errc::missing_argument : errc::missing_operand, now_, advice,
                         top.item.span));
    }

    SHUNT_COLD constexpr void report_ambiguity() {
        if (ambiguity_.pending()) {
            errors_.add_independent(output_, ambiguity_.as_error(operand_end_, implied.spelling));
            ambiguity_ = {};
        }
    }

    [[nodiscard]] constexpr waiting& innermost() noexcept { return stack_[open_ - 1]; }

    [[nodiscard]] constexpr bool nothing_in_arguments() const noexcept {
        return !stack_.empty() && stack_.back().is == role::arguments &&
               stack_.back().item.arity == 0;
    }

    [[nodiscard]] constexpr bool continues_ternary(const lexeme& word) noexcept {
        return open_ != 0 && innermost().is == role::first_part &&
               same_text(rule_of<G>(innermost().item.symbol).second, word.spelling, true);
    }

    /// A sink with `defines` can say that the caller has a function that hides the grammar's.
    [[nodiscard]] constexpr bool takes_its_arguments(const node& call) const {
        if (call.symbol == no_symbol || rule_of<G>(call.symbol).arity.admits(call.arity)) {
            return true;
        }
        if constexpr (requires { output_.defines(call.text); }) {
            return output_.defines(call.text);
        }
        return false;
    }

    [[nodiscard]] static constexpr bool is_never_closed(const node& item) noexcept {
        for (const std::string_view spelling : rule_of<G>(item.symbol).spellings) {
            if (implied.never_closes.contains(spelling)) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] static constexpr const lexeme& lexeme_of(const token& read) noexcept {
        if (read.kind != token_kind::symbol) {
            return no_lexeme;
        }
        const std::uint16_t index =
            read.lexeme != token::unlisted ? read.lexeme : lexicon_of<G>.find(read.text);
        return index == token::unlisted || lexicon_of<G>[index].mark >= punctuation::name
                   ? no_lexeme
                   : lexicon_of<G>[index];
    }

    [[nodiscard]] static constexpr bool opens_arguments(const token& read) noexcept {
        const lexeme& word = lexeme_of(read);
        return word.mark == punctuation::opening && word.index == 0;
    }

    [[nodiscard]] constexpr node make_node(node_kind kind, symbol_id symbol,
                                           std::uint32_t begin) const noexcept {
        const builtin meaning = symbol == no_symbol ? builtin::none : rule_of<G>(symbol).meaning;
        return {kind, meaning, symbol, 0, now_.text, now_.span, {begin, 0}};
    }

    [[nodiscard]] constexpr node operator_node(symbol_id symbol,
                                               std::uint32_t begin) const noexcept {
        node item = make_node(node_kind::operation, symbol, begin);
        item.arity = rule_of<G>(symbol).arity.least;
        return item;
    }

    [[nodiscard]] constexpr node bracket_node() const noexcept {
        return make_node(node_kind::operation, no_symbol, now_.span.offset);
    }

    Source& input_;
    Sink& output_;
    Observer& watcher_;
    token now_;
    token next_;
    due due_ = due::operand;
    /// How many entries lie up to and including the innermost open bracket or first part.
    std::uint32_t open_ = 0;
    std::size_t nesting_ = 0;
    std::size_t max_nesting_;
    /// The latest complete operand; `last_name_` is empty unless it ends in a name.
    std::uint32_t operand_begin_ = 0;
    std::uint32_t operand_end_ = 0;
    std::string_view last_name_;
    ambiguity ambiguity_;
    error_log errors_;
    typename S::scratch::template list<waiting> stack_;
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
