#pragma once

// Runs the binder over a text or a tree.

#include <shunt/eval/bind_definitions.hpp>
#include <shunt/eval/binder.hpp>
#include <shunt/tree/tree_sink.hpp>

#include <string_view>

namespace shunt::detail {

template <syntax_tree Tree, grammar G, value_like T, storage S, class Parameters>
constexpr result<void>
bind_tree_with_definitions(const Tree& tree, const bind_request<G, T, S, Parameters>& request) {
    typename S::template list<node> nodes;
    static_cast<void>(nodes.reserve(tree.size())); // the tree had room in the same storage
    for (const node item : tree) {
        static_cast<void>(nodes.push(item));
    }
    return detail::bind_with_definitions({nodes.begin(), nodes.size()}, request);
}

/// Requires that `S` has room for as many items as `tree` has nodes.
template <syntax_tree Tree, grammar G, value_like T, storage S, class Parameters>
constexpr result<void> bind_tree(const Tree& tree,
                                 const bind_request<G, T, S, Parameters>& request) {
    if (tree.empty()) {
        return errc::empty_expression;
    }
    if constexpr (rulebook<G>::may_define) {
        const name_source<T>* const environment = request.names.environment();
        if (ends_definitions(tree[tree.size() - 1]) ||
            (environment != nullptr && environment->has_definitions()) ||
            ignores_case_of_variables(request.book)) {
            return detail::bind_tree_with_definitions(tree, request);
        }
    }
    binder<G, T, S, Parameters> sink{request, true};
    for (const node item : tree) {
        static_cast<void>(sink.bind(item));
    }
    const result<void>& bound = sink.finish();
    if constexpr (may_assign<G>) {
        return bound && !request.output.has_only_simple_steps
                   ? sequence_checker{request.book.all_rules, tree, request.output}.run()
                   : bound;
    } else {
        return bound;
    }
}

/// Parses again, only to record the nodes. The binder is the sink, so that the parser is not
/// instantiated a second time.
template <grammar G, value_like T, storage S, class Parameters>
SHUNT_COLD constexpr result<void>
bind_text_with_definitions(std::string_view text, const options& settings, std::size_t node_count,
                           const bind_request<G, T, S, Parameters>& request) {
    tokenizer<G, S> input{request.book, text, settings}; // it may hold the text of nodes
    typename S::template list<node> nodes;
    static_cast<void>(nodes.reserve(node_count)); // the parser reports a lack of room
    {
        binder<G, T, S, Parameters> sink{request, false};
        sink.record_into(nodes);
        if (const result<void> parsed = detail::parse_with<S>(request.book, input, sink, settings);
            !parsed) {
            return parsed;
        }
    }
    return detail::bind_with_definitions({nodes.begin(), nodes.size()}, request);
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
                                 const bind_request<G, T, S, Parameters>& request) {
    if constexpr (may_assign<G>) {
        auto tree = tree_access::empty_tree<basic_rpn<G, S>>(request.book);
        const result<void> parsed =
            detail::parse_into(tree, text, settings, request.names.environment());
        return parsed ? detail::bind_tree(tree, request)
                      : detail::syntax_error(parsed.error(), text, request.names);
    } else {
        for (bool may_resolve = false;; may_resolve = true) {
            tokenizer<G, S> input{request.book, text, settings};
            binder<G, T, S, Parameters> sink{request, may_resolve};
            if (const result<void> parsed =
                    detail::parse_with<S>(request.book, input, sink, settings);
                !parsed) {
                return detail::syntax_error(parsed.error(), text, request.names);
            }
            if constexpr (rulebook<G>::may_define) {
                if (sink.needs_definitions()) {
                    return detail::bind_text_with_definitions(text, settings, sink.undo(), request);
                }
            }
            if (!sink.needs_resolver()) {
                const result<void>& bound = sink.finish();
                return bound ? result<void>{} : bound; // quicker than copying a success
            }
            sink.undo();
        }
    }
}

} // namespace shunt::detail
