#pragma once

// Symbolic derivatives: from a syntax tree to the syntax tree of its derivative.

#include <shunt/parse.hpp>
#include <shunt/symbolic/differentiator.hpp>
#include <shunt/tree/walk.hpp>

namespace shunt {

using derivative_rules = basic_derivative_rules<grammars::math>;

/// The derivative with respect to the name `variable`, piecewise where the formula is. What depends
/// on it and has neither a built-in rule nor one in `rules` is `errc::no_derivative`.
template <storage S = heap_storage, syntax_tree Tree>
[[nodiscard]] constexpr result<basic_ast<typename Tree::grammar_type, S>>
derivative(const Tree& tree, const source_text& variable,
           const basic_derivative_rules<typename Tree::grammar_type>& rules,
           size_limit limit = {}) {
    const auto& linked = detail::linked(tree);
    return detail::differentiator{linked, variable.view(), rules, limit}.template run<S>();
}

template <storage S = heap_storage, syntax_tree Tree>
[[nodiscard]] constexpr result<basic_ast<typename Tree::grammar_type, S>>
derivative(const Tree& tree, const source_text& variable, size_limit limit = {}) {
    return shunt::derivative<S>(tree, variable,
                                basic_derivative_rules<typename Tree::grammar_type>{}, limit);
}

} // namespace shunt
