#pragma once

// The core's output, and what can receive it.

#include <shunt/core/builtin.hpp>
#include <shunt/core/error.hpp>
#include <shunt/grammar/rule.hpp>

#include <cstdint>
#include <string_view>

namespace shunt {

enum class node_kind : std::uint8_t {
    literal,
    name,      ///< A variable or a constant: which one is settled when it is evaluated.
    operation, ///< An operator.
    call,
    word, ///< A name that is never looked up, such as the member in `a.b`.
};

/// One item of the core's output. It takes the `arity` complete operands that come before it.
struct node {
    node_kind kind;
    /// What the library knows it to compute.
    builtin meaning;
    /// For `rule_of`. Literals, names and functions that the grammar lacks have `no_symbol`.
    symbol_id symbol;
    std::uint32_t arity;
    /// The spelling, without quotes. It points into whatever gave the node.
    std::string_view text;
    /// The token in the source text. An implied operator's is empty.
    source_span span;
    /// The token and all its operands.
    source_span extent;
};

/// Takes nodes in postfix order. A `push` that returns false has run out of room.
template <class Sink>
concept sink = requires(Sink& output, const node& item) { output.push(item); };

} // namespace shunt
