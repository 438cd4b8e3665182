#pragma once

#include <shunt/core/compiler.hpp>
#include <shunt/core/error.hpp>
#include <shunt/lex/lexicon.hpp>
#include <shunt/parse/operator_stack.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

// Errors that carry more than a code and a place, kept apart so that the core reads as the
// algorithm.

namespace shunt::detail {

[[nodiscard]] constexpr source_span span_between(std::uint32_t begin, std::uint32_t end) noexcept {
    return {begin, end - begin};
}

[[nodiscard]] SHUNT_COLD constexpr error token_error(errc code, const token& at,
                                                     std::string_view hint = {},
                                                     source_span related = {}) noexcept {
    error found = error_at(code, at.span, at.text);
    found.hint = hint;
    found.related[0] = related;
    return found;
}

[[nodiscard]] SHUNT_COLD constexpr error lexical_error(const token& invalid) noexcept {
    error found = error_at(invalid.fault, invalid.span);
    found.hint = invalid.text;
    found.count = invalid.fault == errc::text_too_long ? invalid.span.offset : 0;
    return found;
}

[[nodiscard]] SHUNT_COLD constexpr error limit_error(errc code, source_span at,
                                                     std::size_t limit) noexcept {
    error found = error_at(code, at);
    found.count = limit;
    return found;
}

/// A function that yields leaves a call with another count of arguments to the caller.
template <grammar G>
constexpr void disown_if_yielding(node& call) noexcept {
    if (call.symbol != no_symbol && rule_of<G>(call.symbol).yields &&
        !rule_of<G>(call.symbol).arity.admits(call.arity)) {
        call.symbol = no_symbol;
        call.meaning = builtin::none;
    }
}

/// A sink with `defines` can say that the caller has a function that hides the grammar's.
template <grammar G, sink Sink>
[[nodiscard]] constexpr bool takes_its_arguments(const node& call, const Sink& output) {
    const bool takes = call.symbol == no_symbol || rule_of<G>(call.symbol).arity.admits(call.arity);
    if constexpr (requires { output.defines(call.text); }) {
        return takes || output.defines(call.text);
    } else {
        return takes;
    }
}

[[nodiscard]] SHUNT_COLD constexpr error count_error(const node& call, arity expected) noexcept {
    error found = error_at(errc::wrong_argument_count, call.span, call.text);
    found.expected = expected;
    found.count = call.arity;
    return found;
}

/// `at` stands where `top` needs an operand.
template <grammar G>
[[nodiscard]] SHUNT_COLD constexpr error operand_error(const token& at,
                                                       const waiting& top) noexcept {
    const punctuation mark = lexeme_of<G>(at).mark;
    if (top.is == waiting::role::arguments &&
        (mark == punctuation::separator || mark == punctuation::closing)) {
        return token_error(errc::missing_argument, at, {}, top.item.span);
    }
    const bool is_operator = top.is == waiting::role::operation;
    return token_error(errc::missing_operand, at,
                       is_operator ? rule_of<G>(top.item.symbol).advice : "", top.item.span);
}

/// `at` follows the operand at `before`. If that ends in a function's name, the name is the hint.
template <grammar G>
[[nodiscard]] SHUNT_COLD constexpr error operator_error(const token& at, source_span before,
                                                        std::string_view last_name) noexcept {
    return token_error(errc::missing_operator, at,
                       find_function<G>(last_name) != no_symbol ? last_name : "", before);
}

template <grammar G>
[[nodiscard]] SHUNT_COLD constexpr error mismatch_error(const token& at,
                                                        const waiting& opening) noexcept {
    const std::string_view closing{syntax_of<G>.brackets.data() + 2 * opening.pair + 1, 1};
    return token_error(errc::mismatched_bracket, at, closing, opening.item.span);
}

template <grammar G>
[[nodiscard]] SHUNT_COLD constexpr error unclosed_error(const waiting& opening) noexcept {
    const bool is_ternary = opening.is == waiting::role::first_part;
    error found = error_at(is_ternary ? errc::unclosed_ternary : errc::unclosed_bracket,
                           opening.item.span, opening.item.text);
    found.hint = is_ternary ? rule_of<G>(opening.item.symbol).second : "";
    return found;
}

/// `at` is a separator, or the second part of a ternary operator, with nothing to belong to.
template <grammar G>
[[nodiscard]] SHUNT_COLD constexpr error stray_error(const token& at,
                                                     source_span innermost) noexcept {
    if (lexeme_of<G>(at).mark == punctuation::separator) {
        return token_error(errc::misplaced_separator, at, {}, innermost);
    }
    std::string_view first_part;
    for (const rule& row : G::operators.rules) {
        if (first_part.empty() && same_text(row.second, at.text, true)) {
            first_part = row.spellings.front();
        }
    }
    return token_error(errc::unopened_ternary, at, first_part);
}

/// Whether the grammar forbids its implied operator to close this one.
template <grammar G>
[[nodiscard]] constexpr bool is_never_closed(const node& item) noexcept {
    bool found = false;
    for (const std::string_view spelling : implied_of<G>.never_closes) {
        found = found || rule_of<G>(item.symbol).spellings.contains(spelling);
    }
    return found;
}

/// An implied product that can be read in two ways. It is reported once its right side has been
/// read, so that a message can show both readings in full.
struct ambiguity {
    /// How many entries lie under the product on the stack.
    std::size_t depth = SIZE_MAX;
    /// The token that the product stands before.
    source_span at{};
    /// The operator that the product would close, with its left operand: `1/` of `1/2x`.
    source_span closed{};

    [[nodiscard]] constexpr bool pending() const noexcept { return depth != SIZE_MAX; }

    [[nodiscard]] SHUNT_COLD constexpr error as_error(std::uint32_t end,
                                                      std::string_view spelling) const noexcept {
        error found = error_at(errc::ambiguous_product, at, spelling);
        found.related = {closed, span_between(closed.end(), end > at.end() ? end : at.end())};
        return found;
    }
};

} // namespace shunt::detail
