#pragma once

// Runs the binder over a text or a tree.

#include <shunt/eval/binder.hpp>
#include <shunt/tree/tree_sink.hpp>

#include <string_view>

namespace shunt::detail {

/// Requires room in the output for as many steps as `tree` has nodes.
template <syntax_tree Tree, value_like T, storage S, class Parameters>
constexpr result<void> bind_tree(const Tree& tree, const bind_request<T, S, Parameters>& request) {
    using G = typename Tree::grammar_type;
    if (tree.empty()) {
        return errc::empty_expression;
    }
    binder<G, T, S, Parameters> sink{request, true};
    for (const node item : tree) {
        static_cast<void>(sink.push(item));
    }
    const result<void>& bound = sink.finish();
    if constexpr (any_assigns(G::operators.rules)) {
        return bound ? sequence_checker<Tree, T, S>{tree, request.output}.run() : bound;
    } else {
        return bound;
    }
}

/// Parses straight into the output. A resolver is asked only about text with good syntax.
template <grammar G, value_like T, storage S, class Parameters>
constexpr result<void> bind_text(std::string_view text, const options& settings,
                                 const bind_request<T, S, Parameters>& request) {
    if constexpr (any_assigns(G::operators.rules)) {
        basic_rpn<G, S> tree;
        const result<void> parsed =
            detail::parse_into(tree, text, settings, request.names.environment());
        return parsed ? detail::bind_tree(tree, request) : parsed;
    } else {
        for (bool may_resolve = false;; may_resolve = true) {
            tokenizer<G, S> input{text, settings};
            binder<G, T, S, Parameters> sink{request, may_resolve};
            if (const result<void> parsed = shunt::parse<G, S>(input, sink, settings); !parsed) {
                return parsed;
            }
            if (!sink.needs_resolver()) {
                return sink.finish();
            }
            request.output.steps.set_size(0);
            request.output.constants.set_size(0);
            request.output.variables.set_size(0);
        }
    }
}

} // namespace shunt::detail
