#pragma once

// Runs the binder over a text or a tree.

#include <shunt/eval/bind_definitions.hpp>
#include <shunt/eval/binder.hpp>
#include <shunt/tree/tree_sink.hpp>

#include <string_view>

namespace shunt::detail {

template <syntax_tree Tree, value_like T, storage S, class Parameters>
SHUNT_COLD constexpr result<void>
bind_tree_with_definitions(const Tree& tree, const bind_request<T, S, Parameters>& request) {
    typename S::template list<node> nodes;
    for (const node item : tree) {
        static_cast<void>(nodes.push(item));
    }
    return detail::bind_with_definitions<typename Tree::grammar_type>({nodes.begin(), nodes.size()},
                                                                      request);
}

/// Requires that `S` has room for as many items as `tree` has nodes.
template <syntax_tree Tree, value_like T, storage S, class Parameters>
constexpr result<void> bind_tree(const Tree& tree, const bind_request<T, S, Parameters>& request) {
    using G = typename Tree::grammar_type;
    if (tree.empty()) {
        return errc::empty_expression;
    }
    if constexpr (has_definitions(G::operators.rules)) {
        const name_source<T>* const environment = request.names.environment();
        if (ends_definitions(tree[tree.size() - 1]) ||
            (environment != nullptr && environment->has_definitions())) {
            return detail::bind_tree_with_definitions(tree, request);
        }
    }
    binder<G, T, S, Parameters> sink{request, true};
    for (const node item : tree) {
        static_cast<void>(sink.bind(item));
    }
    const result<void>& bound = sink.finish();
    if constexpr (any_assigns(G::operators.rules)) {
        return bound ? sequence_checker<G, Tree, T, S>{tree, request.output}.run() : bound;
    } else {
        return bound;
    }
}

/// Parses again, only to record the nodes. The binder is the sink, so that the parser is not
/// instantiated a second time.
template <grammar G, value_like T, storage S, class Parameters>
SHUNT_COLD constexpr result<void>
bind_text_with_definitions(std::string_view text, const options& settings,
                           const bind_request<T, S, Parameters>& request) {
    tokenizer<G, S> input{text, settings}; // it may hold the text of nodes
    typename S::template list<node> nodes;
    {
        binder<G, T, S, Parameters> sink{request, false};
        sink.record_into(nodes);
        if (const result<void> parsed = shunt::parse<G, S>(input, sink, settings); !parsed) {
            return parsed;
        }
    }
    return detail::bind_with_definitions<G>({nodes.begin(), nodes.size()}, request);
}

/// An error in the syntax, or a better one if the environment knows what the text meant.
template <value_like T>
[[nodiscard]] SHUNT_COLD constexpr error syntax_error(const error& found, std::string_view text,
                                                      const scope<T>& names) {
    return names.environment() == nullptr ? found : names.environment()->explain(found, text);
}

/// Parses straight into the output, and starts again if that turns out to need definitions or a
/// resolver. So other text pays nothing for those, and a resolver sees only text with good syntax.
template <grammar G, value_like T, storage S, class Parameters>
constexpr result<void> bind_text(std::string_view text, const options& settings,
                                 const bind_request<T, S, Parameters>& request) {
    if constexpr (any_assigns(G::operators.rules)) {
        basic_rpn<G, S> tree;
        const result<void> parsed =
            detail::parse_into(tree, text, settings, request.names.environment());
        return parsed ? detail::bind_tree(tree, request)
                      : detail::syntax_error(parsed.error(), text, request.names);
    } else {
        for (bool may_resolve = false;; may_resolve = true) {
            tokenizer<G, S> input{text, settings};
            binder<G, T, S, Parameters> sink{request, may_resolve};
            if (const result<void> parsed = shunt::parse<G, S>(input, sink, settings); !parsed) {
                return detail::syntax_error(parsed.error(), text, request.names);
            }
            if constexpr (has_definitions(G::operators.rules)) {
                if (sink.needs_definitions()) {
                    sink.undo();
                    return detail::bind_text_with_definitions<G>(text, settings, request);
                }
            }
            if (!sink.needs_resolver()) {
                return sink.finish();
            }
            sink.undo();
        }
    }
}

} // namespace shunt::detail
