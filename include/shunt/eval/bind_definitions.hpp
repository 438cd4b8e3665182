#pragma once

// Binds nodes that have definitions, or that use an environment's. Each node is bound once, in the
// order of the text, and the steps are then copied in the order of the expansion.

#include <shunt/eval/binder.hpp>
#include <shunt/eval/expansion.hpp>

#include <cstddef>
#include <span>
#include <utility>

namespace shunt::detail {

template <class T>
constexpr errc keep_last_operand(const routine<T>& /*self*/, std::span<const T> operands,
                                 T* /*target*/, T& out, result<void>* /*failure*/) {
    out = operands.back();
    return errc::none;
}

template <class T>
inline constexpr routine<T> sequence_routine{.general = keep_last_operand<T>,
                                             .counts = UINT32_MAX,
                                             .arity = at_least(2),
                                             .id = builtin::sequence};

/// Requires one step for each node, and replaces them.
template <value_like T, storage S>
constexpr result<void> expand_steps(program<T, S>& code, expansion order) {
    using kind = expanded_node::kind;
    const auto bound = std::move(code.steps);
    code.steps.set_size(0);
    static_cast<void>(code.steps.reserve(bound.size())); // only a first guess
    code.max_depth = 0;
    program_builder<T, S> builder{code};
    for (expanded_node item = order.next(); item.is != kind::end; item = order.next()) {
        const step<T>& source = bound[item.source];
        if (!builder.add_step(item.arity, source.span)) {
            return error_at(errc::out_of_capacity, source.span);
        }
        step<T>& added = builder.latest();
        builder.take_operands(added);
        if (item.is == kind::local) {
            added.kind = step_kind::local;
            added.index = item.position;
        } else if (item.is == kind::sequence) {
            added.kind = step_kind::operation;
            added.action = &sequence_routine<T>;
        } else {
            added.kind = source.kind;
            added.index = source.index;
            added.action = source.action;
        }
        if (added.kind == step_kind::operation && added.action->lazy) {
            builder.link_lazy_operands();
        }
    }
    return {};
}

/// The binder does not know the text's own names, so it reports `f` in `f(x) = x; f + 1` as
/// unknown. This replaces such an error with the one that says what is wrong.
template <grammar G>
[[nodiscard]] constexpr error more_exact_error(const rulebook<G>& book, const error& found,
                                               std::span<const node> nodes,
                                               const node_link* links) noexcept {
    const bool is_unknown =
        found.code == errc::unknown_name || found.code == errc::unknown_function;
    for (std::size_t at = 0; is_unknown && at < nodes.size(); ++at) {
        if (links[at].if_unknown != errc::none && nodes[at].span.offset == found.offset &&
            found.subject == short_text{nodes[at].text}) {
            return detail::call_error(book, links[at].if_unknown, nodes[at]);
        }
    }
    return found;
}

/// `nodes` include the definitions that they need from the environment.
template <grammar G, value_like T, storage S, class Parameters>
SHUNT_COLD constexpr result<void> bind_linked(std::span<const node> nodes,
                                              const bind_request<G, T, S, Parameters>& request) {
    definition_map<S> map{nodes, vocabulary_of(request.book)};
    if (const result<void> mapped = map.run(); !mapped) {
        return mapped;
    }
    if (const std::uint32_t head = map.final_function(); head != node_link::none) {
        return error_at(errc::not_a_value, nodes[head].span, nodes[head].text);
    }
    binder<G, T, S, Parameters> sink{request, true};
    // These steps all fit, because the map has as many links.
    static_cast<void>(request.output.steps.reserve(nodes.size()));
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        static_cast<void>(map.links()[at].role == node_role::ordinary
                              ? sink.bind(nodes[at])
                              : sink.leave_unbound(nodes[at]));
    }
    if (const result<void>& bound = sink.finish(nodes, map.links()); !bound) {
        return detail::more_exact_error(request.book, bound.error(), nodes, map.links());
    }
    if constexpr (may_assign<G>) {
        if (const result<void> ordered =
                sequence_checker{request.book.all_rules, nodes, request.output}.run();
            !ordered) {
            return ordered;
        }
    }
    return detail::expand_steps(request.output, expansion{nodes, map.links()});
}

/// Lets the environment put the definitions that `nodes` need in front of them.
template <grammar G, value_like T, storage S, class Parameters>
result<void> link_and_bind(std::span<const node> nodes,
                           const bind_request<G, T, S, Parameters>& request) {
    using request_type = bind_request<G, T, S, Parameters>;
    link_request link{.nodes = nodes, .words = vocabulary_of(request.book), .context = &request};
    link.bind = [](std::span<const node> linked, const void* context) {
        return detail::bind_linked(linked, *static_cast<const request_type*>(context));
    };
    if constexpr (!std::same_as<Parameters, no_parameters>) {
        link.parameters = request.positional.names;
    }
    return request.names.environment()->link(link);
}

template <grammar G, value_like T, storage S, class Parameters>
constexpr result<void> bind_as_spelled(std::span<const node> nodes,
                                       const bind_request<G, T, S, Parameters>& request) {
    return request.names.environment() == nullptr ? detail::bind_linked(nodes, request)
                                                  : detail::link_and_bind(nodes, request);
}

template <grammar G, value_like T, storage S, class Parameters>
constexpr result<void> bind_with_definitions(std::span<const node> nodes,
                                             const bind_request<G, T, S, Parameters>& request) {
    if constexpr (run_time_grammar<G>) {
        if (ignores_case_of_variables(request.book)) {
            // Only programs with a run-time language include eval/name_case.hpp, which has this.
            const auto respelled = with_callers_spellings(nodes, request);
            return detail::bind_as_spelled(respelled, request);
        }
    }
    return detail::bind_as_spelled(nodes, request);
}

} // namespace shunt::detail
