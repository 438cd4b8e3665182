#pragma once

#include <shunt/core/result.hpp>
#include <shunt/core/text.hpp>
#include <shunt/parse/syntax_errors.hpp>
#include <shunt/tree/ast.hpp>
#include <shunt/tree/size_limit.hpp>

#include <concepts>
#include <cstdint>

namespace shunt {

/// `tree` with `replacement` wherever the name `variable` stands. The new nodes take that name's
/// span, so every span still lies in the text of `tree`.
template <storage S = heap_storage, syntax_tree Tree, syntax_tree Replacement>
    requires std::same_as<typename Tree::grammar_type, typename Replacement::grammar_type>
[[nodiscard]] constexpr result<basic_ast<typename Tree::grammar_type, S>>
substitute(const Tree& tree, const source_text& variable, const Replacement& replacement,
           size_limit limit = {}) {
    if (tree.empty() || replacement.empty()) {
        return errc::empty_expression;
    }
    const auto is_replaced = [&](const node& item) {
        return item.kind == node_kind::name && detail::same_text(item.text, variable.view());
    };

    std::uint64_t each = 0;
    for (const node item : replacement) {
        each = detail::add_weights(each, detail::weight_of(item));
    }
    std::uint64_t total = 0;
    for (const node item : tree) {
        total = detail::add_weights(total, is_replaced(item) ? each : detail::weight_of(item));
        if (detail::exceeds(total, limit)) {
            return detail::limit_error(errc::result_too_large, item.span, limit.nodes);
        }
    }

    basic_ast<typename Tree::grammar_type, S> made;
    for (const node item : tree) {
        bool fits = true;
        if (is_replaced(item)) {
            for (node part : replacement) {
                part.span = part.extent = item.span;
                fits = fits && detail::tree_access::push(made, part);
            }
        } else {
            fits = detail::tree_access::push(made, item);
        }
        if (!fits) {
            return detail::error_at(errc::out_of_capacity, item.span);
        }
    }
    return made;
}

} // namespace shunt
