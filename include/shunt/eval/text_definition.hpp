#pragma once

// A function or a named formula that an environment holds as nodes, and how it is read from text.

#include <shunt/eval/definitions.hpp>
#include <shunt/tree/tree_sink.hpp>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt::detail {

/// Not `std::vector`, which every file that includes this one would have to instantiate.
using node_list = growing_list<node>;

struct text_definition {
    /// The left side, the body and the `define` node.
    node_list nodes;
    node head;
    /// The names and calls in the body that it does not define itself.
    node_list free_names;
    /// The grammar that the nodes' symbols belong to.
    vocabulary words;
    /// Keeps the text of the nodes alive.
    std::shared_ptr<const void> owner;

    [[nodiscard]] bool is_function() const noexcept { return head.kind == node_kind::call; }
};

using text_definitions = growing_list<std::shared_ptr<const text_definition>>;

/// The names and calls that `nodes` do not define themselves.
template <storage S = small_storage>
[[nodiscard]] result<node_list> find_free_names(std::span<const node> nodes,
                                                const vocabulary& words) {
    definition_map<S> map{nodes, words};
    if (const result<void> mapped = map.run(); !mapped) {
        return mapped.error();
    }
    node_list found;
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        const bool is_named =
            nodes[at].kind == node_kind::name || nodes[at].kind == node_kind::call;
        if (is_named && map.links()[at].role == node_role::ordinary) {
            found.push(nodes[at]);
        }
    }
    return found;
}

/// Parses text that is known to be meant as definitions, so that `y = 2*x` needs no `;` to tell it
/// from a mistyped comparison.
template <grammar G>
[[nodiscard]] result<basic_rpn<G>> parse_definitions(const rulebook<G>& book, std::string_view text,
                                                     const options& settings,
                                                     const function_names* functions) {
    auto tree = tree_access::empty_tree<basic_rpn<G>>(book);
    const result<void> parsed = detail::parse_into(tree, text, settings, functions);
    if (parsed) {
        return tree;
    }
    for (const rule& row : book.operators) {
        if (row.meaning == builtin::sequence && parsed.error().code == errc::refused_spelling) {
            // The new line ends a comment.
            const std::string ended = (std::string{text} += '\n').append(row.spellings.front());
            auto again = tree_access::empty_tree<basic_rpn<G>>(book);
            if (detail::parse_into(again, ended, settings, functions)) {
                return again;
            }
        }
    }
    return parsed.error();
}

/// The nodes that make a definition of `name` out of the expression between them.
[[nodiscard]] constexpr node head_node(std::string_view name) noexcept {
    return {node_kind::name, builtin::none, no_symbol, 0, name, {}, {}};
}
inline constexpr node define_node{node_kind::operation, builtin::define, no_symbol, 2, {}, {}, {}};

/// The nodes of each part of a text whose parts are joined by `sequence` nodes, without those.
template <class Nodes, class Part = std::vector<node>>
[[nodiscard]] std::vector<Part> split_parts(const Nodes& nodes) {
    std::vector<Part> parts(1);
    for (const node item : nodes) {
        if (item.meaning != builtin::sequence) {
            parts.back().push_back(item);
        }
        if (item.meaning == builtin::define) {
            parts.emplace_back();
        }
    }
    if (parts.back().empty()) {
        parts.pop_back();
    }
    return parts;
}

/// Requires that `nodes` are one definition. Its head is the last node that completes an operand at
/// the bottom of the stack before the `define` node does.
[[nodiscard]] constexpr node head_of(std::span<const node> nodes) noexcept {
    std::size_t head = 0;
    for (std::size_t at = 0, height = 0; at + 1 < nodes.size(); ++at) {
        height = height + 1 - nodes[at].arity;
        head = height == 1 ? at : head;
    }
    return nodes[head];
}

/// Adds the definition that `nodes` are to `all`.
template <grammar G>
result<void> add_definition(text_definitions& all, std::span<const node> nodes,
                            const std::shared_ptr<const void>& owner) {
    const result<node_list> used = find_free_names(nodes, vocabulary_of(rulebook_of<G>));
    if (!used) {
        return used.error();
    }
    const node head = head_of(nodes);
    // In `sin(x) = sin(x°)`, the second `sin` is the built-in and makes no cycle.
    const bool hides_builtin =
        (head.kind == node_kind::call ? find_function<G>(head.text)
                                      : find_constant<G>(head.text)) != no_symbol;
    const bool any_case = head.kind == node_kind::call && syntax_of<G>.ignore_case;
    text_definition made{.nodes = {},
                         .head = head,
                         .free_names = {},
                         .words = vocabulary_of(rulebook_of<G>),
                         .owner = owner};
    for (const node& item : nodes) {
        made.nodes.push(item);
    }
    for (const node& item : *used) {
        if (!hides_builtin || item.kind != head.kind || !spells(item.text, head.text, any_case)) {
            made.free_names.push(item);
        }
    }
    all.push(std::make_shared<const text_definition>(std::move(made)));
    return {};
}

/// Reads text such as `f(a, b) = a*b; k = 2`.
template <grammar G>
result<void> read_definitions(text_definitions& all, std::string_view text, const options& settings,
                              const function_names& functions) {
    result<basic_rpn<G>> parsed =
        detail::parse_definitions(rulebook_of<G>, text, settings, &functions);
    if (!parsed) {
        return parsed.error();
    }
    const auto tree = std::make_shared<const basic_rpn<G>>(std::move(*parsed));
    for (const auto& part : detail::split_parts(*tree)) {
        if (part.back().meaning != builtin::define) {
            return error_at(errc::unused_value, part.back().extent);
        }
        if (const result<void> added = detail::add_definition<G>(all, part, tree); !added) {
            return added;
        }
    }
    return {};
}

/// Reads the formula for `name`, which may have definitions of its own.
template <grammar G>
result<void> read_formula(text_definitions& all, std::string_view name, std::string_view text,
                          const options& settings, const function_names& functions) {
    const auto held = std::make_shared<std::pair<std::string, basic_rpn<G>>>(name, basic_rpn<G>{});
    if (const result<void> parsed = detail::parse_into(held->second, text, settings, &functions);
        !parsed) {
        return parsed;
    }
    const auto last = detail::split_parts(held->second).back();
    if (const node inner = head_of(last);
        last.back().meaning == builtin::define && inner.kind == node_kind::call) {
        return error_at(errc::not_a_value, inner.span, inner.text);
    }
    node_list nodes;
    nodes.push(head_node(held->first));
    for (const node item : held->second) {
        nodes.push(item);
    }
    nodes.push(define_node);
    return detail::add_definition<G>(all, {nodes.begin(), nodes.size()}, held);
}

} // namespace shunt::detail
