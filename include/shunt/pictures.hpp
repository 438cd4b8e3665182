#pragma once

// Trees for the eye: LaTeX, Graphviz and an outline. Names and literals stay text in each.

#include <shunt/parse.hpp>
#include <shunt/print/diagrams.hpp>
#include <shunt/print/latex.hpp>

#include <string>

namespace shunt {

/// For math mode with amsmath, without the `$` signs.
template <syntax_tree Tree>
[[nodiscard]] std::string to_latex(const Tree& tree) {
    return detail::latex_printer{detail::linked(tree)}.print();
}

/// A graph in Graphviz's DOT language.
template <syntax_tree Tree>
[[nodiscard]] std::string to_dot(const Tree& tree) {
    return detail::draw_dot(detail::linked(tree));
}

/// One line a node, indented. Below 32 levels a line states its depth instead.
template <syntax_tree Tree>
[[nodiscard]] std::string to_outline(const Tree& tree) {
    return detail::draw_outline(detail::linked(tree));
}

} // namespace shunt
