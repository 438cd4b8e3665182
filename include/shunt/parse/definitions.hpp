#pragma once

// Reads `name := value;` and `f(a, b) := value;`. Both marks are ordinary operators to the core, so
// all that is left is to check where they stand.

#include <shunt/parse/yard.hpp>

#include <string_view>

namespace shunt::detail {

/// The grammar's functions that a text has defined for itself. A later call of such a name is a
/// call of the text's own function, whatever its count of arguments.
template <storage S>
class hidden_functions {
public:
    [[nodiscard]] constexpr bool contains(symbol_id function) const noexcept {
        bool found = false;
        for (const symbol_id each : symbols_) {
            found = found || each == function;
        }
        return found;
    }

    /// `function` may be `no_symbol`. False if there is no room.
    [[nodiscard]] constexpr bool add(symbol_id function) {
        return function == no_symbol || contains(function) || symbols_.push(function);
    }

private:
    typename S::scratch::template list<symbol_id> symbols_;
};

/// Makes a call refer to no function of the grammar's.
constexpr void detach_from_grammar(node& call) noexcept {
    call.symbol = no_symbol;
    call.meaning = builtin::none;
}

/// A text is a series of parts that end at `;`. Every part but the last must be a definition.
template <any_yard Yard>
class definition_reader {
public:
    constexpr explicit definition_reader(Yard& tracks) noexcept : yard_{tracks} {}

    /// Whether the current token is a `var` before a name, at the start of a part.
    [[nodiscard]] constexpr bool at_declaration() const noexcept {
        const token& now = *yard_.input;
        const std::string_view keyword = yard_.book.syntax.declaration_word;
        return yard_.input.next().kind == token_kind::name && now.kind == token_kind::name &&
               !keyword.empty() && now.span.length == keyword.size() &&
               spells(now.text, keyword, yard_.book.syntax.ignore_case) && at_start_of_part();
    }

    /// Reads `var`, `:=` or `;`.
    constexpr void read(const lexeme& word) {
        if (yard_.input->kind == token_kind::name) {
            declaration_ = yard_.input->span;
            declared_ = yard_.input.next();
            yard_.pass(reason::definition_syntax);
        } else if (yard_.book.rules[word.after_operand].meaning == builtin::define) {
            read_definition(word);
        } else {
            read_end_of_part(word);
        }
    }

    /// Whether a call that the current token closes is of the text's own function, or defines one.
    [[nodiscard]] constexpr bool owns(const node& call) const noexcept {
        const symbol_id next = yard_.book.lexicon.of(yard_.input.next()).after_operand;
        return hidden_.contains(call.symbol) ||
               (next != no_symbol && yard_.book.rules[next].meaning == builtin::define);
    }

    /// At the end of the text. By itself, `x = 1` could be a comparison, so it is refused.
    constexpr void finish() {
        check_declaration();
        if (lone_alias_.length != 0 && !has_ended_a_part_) [[unlikely]] {
            yard_.errors.report_independent(
                advice_error(errc::refused_spelling, lone_alias_, lone_alias_advice_));
        }
    }

private:
    /// Reads `:=`, or an alias for it.
    SHUNT_COLD constexpr void read_definition(const lexeme& word) {
        const rank strength = rank_of(yard_.book.rules[word.after_operand]);
        yard_.pop_tighter_than(strength);
        const last_operand& head = yard_.operand;
        const std::string_view function = head.has_only_names() ? head.bare(node_kind::call) : "";
        const bool is_alias = word.condition != alias_condition::always;
        if (yard_.stack.nesting() > 0 || part_defines_ ||
            (function.empty() && head.bare(node_kind::name).empty())) {
            yard_.report_and_resynchronise(
                is_alias ? advice_error(errc::refused_spelling, yard_.input->span, word.advice)
                         : token_error(errc::misplaced_definition, *yard_.input));
            part_defines_ = part_defines_ || yard_.stack.nesting() == 0;
            return;
        }
        if (is_alias && !has_ended_a_part_ && declaration_.length == 0) {
            lone_alias_ = yard_.input->span;
            lone_alias_advice_ = word.advice;
        }
        part_defines_ = true;
        being_defined_ = find_function(yard_.book, function);
        yard_.push(is_alias ? yard_.respelled_node(word.after_operand)
                            : yard_.operator_node(word.after_operand),
                   strength, role::operation, reason::awaits_operand);
    }

    /// Reads `;`.
    SHUNT_COLD constexpr void read_end_of_part(const lexeme& word) {
        if (yard_.stack.nesting() > 0) {
            yard_.report_and_resynchronise(error_at(errc::unexpected_character, yard_.input->span));
            return;
        }
        const rank strength = rank_of(yard_.book.rules[word.after_operand]);
        const bool is_last = yard_.input.next().kind == token_kind::end;
        yard_.pop_tighter_than({strength.level, associativity::right});
        if (!check_declaration() || part_defines_ || is_last) {
            part_defines_ = false;
        } else {
            yard_.report(token_error(errc::unused_value, *yard_.input, {}, yard_.operand.span()));
        }
        if (!hidden_.add(being_defined_)) {
            yard_.report(error_at(errc::out_of_capacity, yard_.input->span));
        }
        has_ended_a_part_ = true;
        yard_.pop_tighter_than(strength);
        if (is_last) {
            yard_.pass(reason::definition_syntax);
            yard_.state = expecting::operation;
        } else {
            yard_.push(yard_.operator_node(word.after_operand), strength, role::operation,
                       reason::awaits_operand);
        }
    }

    [[nodiscard]] constexpr bool at_start_of_part() const noexcept {
        const auto& stack = yard_.stack;
        return declaration_.length == 0 &&
               (stack.size() == 0 ||
                (stack.size() == 1 && stack[0].item.meaning == builtin::sequence));
    }

    /// A `var` that no definition followed was a name, with no operator after it.
    constexpr bool check_declaration() {
        const bool is_kept = declaration_.length == 0 || part_defines_;
        if (!is_kept) [[unlikely]] {
            yard_.report(token_error(errc::missing_operator, declared_, {}, declaration_));
        }
        declaration_ = {};
        return is_kept;
    }

    Yard& yard_;
    bool part_defines_ = false;
    bool has_ended_a_part_ = false;
    /// The grammar's function that the current part hides. Its own body still sees it.
    symbol_id being_defined_ = no_symbol;
    /// The current part's `var`, and the name after it.
    source_span declaration_{};
    token declared_;
    /// The first part's `=`, which is refused unless a `;` follows.
    source_span lone_alias_{};
    std::string_view lone_alias_advice_;
    hidden_functions<typename Yard::storage_type> hidden_;
};

} // namespace shunt::detail
