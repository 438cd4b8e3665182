#pragma once

// Text to RPN or a syntax tree, without anything that evaluates or prints.

#include <shunt/core/text.hpp>
#include <shunt/grammars/math.hpp>
#include <shunt/tree/tree_sink.hpp>

namespace shunt {

using rpn = basic_rpn<grammars::math>;
using ast = basic_ast<grammars::math>;

/// Checks the syntax only: any name may be a variable, and any unknown function the caller's own.
template <grammar G = grammars::math, storage S = heap_storage>
[[nodiscard]] constexpr result<basic_rpn<G, S>> to_rpn(const source_text& text,
                                                       const options& settings = {}) {
    return detail::parse_tree<basic_rpn<G, S>>(text.view(), settings);
}

template <grammar G = grammars::math, storage S = heap_storage>
[[nodiscard]] constexpr result<basic_ast<G, S>> to_ast(const source_text& text,
                                                       const options& settings = {}) {
    return detail::parse_tree<basic_ast<G, S>>(text.view(), settings);
}

template <grammar G, storage S>
[[nodiscard]] constexpr basic_rpn<G, S> to_rpn(const basic_ast<G, S>& tree) {
    return detail::copy_tree<basic_rpn<G, S>>(tree);
}

template <grammar G, storage S>
[[nodiscard]] constexpr basic_ast<G, S> to_ast(const basic_rpn<G, S>& tree) {
    return detail::copy_tree<basic_ast<G, S>>(tree);
}

} // namespace shunt
