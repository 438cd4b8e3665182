#pragma once

// Draws a syntax tree as a Graphviz graph, or as an indented outline.

#include <shunt/diagnose/visible_text.hpp>
#include <shunt/print/spelling.hpp>
#include <shunt/tree/walk.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

template <grammar G>
[[nodiscard]] std::string_view diagram_label(const rulebook<G>& book, const node& item) noexcept {
    return item.kind == node_kind::operation ? operator_word(book, item) : item.text;
}

inline void append_dot_label(std::string& out, std::string_view label) {
    constexpr std::size_t widest_label = 200; // Graphviz refuses a string of many kilobytes
    for (const char c : abridged(label, widest_label)) {
        out += c == '"' || c == '\\' ? "\\" : "";
        out += c;
        out += c == '&' ? "amp;" : "";
    }
}

template <grammar G, storage S>
[[nodiscard]] std::string draw_dot(const basic_ast<G, S>& tree) {
    std::string out = "digraph expression {\n  ordering=out;\n  edge [arrowhead=none];\n";
    shunt::walk(tree, [&](std::size_t index) {
        const node item = tree[index];
        const std::string name = std::to_string(index);
        out.append("  n").append(name).append(" [label=\"");
        append_dot_label(out, diagram_label(rulebook_in(tree), item));
        const bool is_leaf = item.kind != node_kind::operation && item.kind != node_kind::call;
        out += is_leaf ? "\", shape=box];\n" : "\"];\n";
        if (index != tree.root()) {
            out.append("  n").append(std::to_string(tree.parent(index)));
            out.append(" -> n").append(name).append(";\n");
        }
    });
    return out += "}\n";
}

template <grammar G, storage S>
[[nodiscard]] std::string draw_outline(const basic_ast<G, S>& tree) {
    constexpr std::size_t deepest_indentation = 32; // or the size would be quadratic in the depth
    std::string out;
    std::string margin;
    std::size_t depth = 0;
    const auto is_last = [&](std::size_t index) {
        return tree.next_sibling(index) == tree.no_node;
    };
    const auto margin_below = [&](std::size_t index) -> std::string_view {
        if (depth == 0 || depth > deepest_indentation) {
            return {};
        }
        return is_last(index) ? "   " : "│  ";
    };
    const auto enter = [&](std::size_t index) {
        out += margin;
        if (depth > deepest_indentation) {
            out.append("[").append(std::to_string(depth)).append("] ");
        } else if (depth > 0) {
            out += is_last(index) ? "└─ " : "├─ ";
        }
        append_visible(out, diagram_label(rulebook_in(tree), tree[index]));
        out += '\n';
        margin += margin_below(index);
        ++depth;
    };
    const auto leave = [&](std::size_t index) {
        --depth;
        margin.resize(margin.size() - margin_below(index).size());
    };
    shunt::walk(tree, enter, leave);
    return out;
}

} // namespace shunt::detail
