#pragma once

// The steps of the algorithm, as they are reported to an observer.

#include <shunt/lex/token.hpp>
#include <shunt/parse/node.hpp>

#include <concepts>
#include <cstdint>

namespace shunt {

/// A move of the shunting-yard algorithm.
enum class action : std::uint8_t {
    output,  ///< From the input straight to the output.
    push,    ///< From the input onto the stack.
    pop,     ///< From the stack to the output.
    discard, ///< An opening bracket leaves the stack.
    keep,    ///< A token such as a separator is read, and nothing moves.
};

enum class reason : std::uint8_t {
    operand,
    function,
    opening_bracket,
    awaits_operand,
    implied_operator,
    postfix_operator,
    higher_precedence,
    left_associative,
    closing_bracket,
    separator,
    second_part,
    end_of_input,
    form_mark,         ///< It continues or closes a form.
    superscript,       ///< It is part of an exponent that was typed as superscripts.
    definition_syntax, ///< A `var`, or a last `;`, which leaves no node.
};

/// One step, as an observer sees it. The references last only for the call.
struct parse_step {
    /// The token being read.
    const token& input;
    shunt::action action;
    shunt::reason reason;
    /// What moved. A bracket, or what is kept, shows as a `node_kind::operation` with `no_symbol`.
    const node& moved;
};

template <class Observer>
concept observer = std::invocable<Observer&, const parse_step&>;

/// The default observer, for which the core compiles no reporting at all.
struct no_observer {
    constexpr void operator()(const parse_step& /*step*/) const noexcept {}
};

} // namespace shunt
