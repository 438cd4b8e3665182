#pragma once

// Automatic differentiation of a graph into another graph, in forward or reverse mode.
//
// Once each edge has its partial derivative, the derivative of an output by an input is the sum,
// over all paths between them, of the product along the path. One sweep over the edges finds it for
// one input and all outputs (forward mode), or for one output and all inputs (reverse mode).

#include <shunt/graph/linearise.hpp>
#include <shunt/parse/syntax_errors.hpp>
#include <shunt/tree/size_limit.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace shunt::detail {

enum class sweep_direction : std::uint8_t { forward, reverse };

/// Fills `slopes`, which has an entry for each source vertex. Forward, each becomes the derivative
/// of its vertex by `seed`, and in reverse, the derivative of `seed` by its vertex.
template <std::floating_point T>
void sweep(std::span<const weighted_edge> edges, sweep_direction direction, vertex_id seed,
           const vertex_handle<T>& zero, std::vector<vertex_id>& slopes) {
    const bool forward = direction == sweep_direction::forward;
    slopes.assign(slopes.size(), zero.id());
    slopes[seed] = zero.number(1).id();
    for (std::size_t done = 0; done < edges.size(); ++done) {
        const weighted_edge& edge = edges[forward ? done : edges.size() - 1 - done];
        const vertex_id known = slopes[forward ? edge.operand : edge.user];
        vertex_id& total = slopes[forward ? edge.user : edge.operand];
        if (known != zero.id()) {
            total = (zero.at(total) + zero.at(known) * zero.at(edge.partial)).id();
        }
    }
}

/// The vertex of each of these parameters. For one that the graph never reads, it is a vertex id
/// that no edge has: one past the last.
template <std::floating_point T>
[[nodiscard]] std::vector<vertex_id> parameter_vertices(const graph<T>& source,
                                                        std::span<const std::size_t> positions,
                                                        std::size_t parameter_count) {
    const auto count = static_cast<vertex_id>(source.vertices.size());
    std::vector<vertex_id> by_position(parameter_count, count);
    for (vertex_id id = 0; id < count; ++id) {
        if (source[id].kind == vertex_kind::parameter) {
            by_position[source[id].index] = id;
        }
    }
    std::vector<vertex_id> found;
    found.reserve(positions.size());
    for (const std::size_t position : positions) {
        found.push_back(by_position[position]);
    }
    return found;
}

/// A graph with the outputs of `source`, and then the derivatives of each by every one of `inputs`.
template <std::floating_point T>
[[nodiscard]] result<graph<T>>
differentiate(const graph<T>& source, std::span<const vertex_id> inputs,
              const builtin_routines<T>& routines, size_limit limit) {
    const std::span<const vertex_id> outputs{source.outputs.begin(), source.outputs.size()};
    const std::uint64_t entries = std::uint64_t{outputs.size()} * inputs.size();
    const error too_large = limit_error(errc::result_too_large, {}, limit.nodes);
    if (exceeds(entries, limit)) {
        return too_large;
    }
    graph<T> made;
    simplifier<T> builder{made, 2 * source.vertices.size()};
    lineariser<T> copier{source, inputs, builder, routines};
    const result<std::vector<weighted_edge>> edges = copier.run();
    if (!edges) {
        return edges.error();
    }

    // Each mode needs one sweep for each of its seeds, so the one with fewer seeds is chosen.
    const bool forward = inputs.size() < outputs.size();
    const std::span<const vertex_id> seeds = forward ? inputs : outputs;
    const std::span<const vertex_id> ends = forward ? outputs : inputs;
    const vertex_handle<T> zero{builder, routines, builder.constant(0)};
    std::vector<vertex_id> slopes(source.vertices.size() + 1);
    std::vector<vertex_id> matrix(static_cast<std::size_t>(entries));
    for (std::size_t seed = 0; seed < seeds.size() && entries != 0; ++seed) {
        sweep(*edges, forward ? sweep_direction::forward : sweep_direction::reverse, seeds[seed],
              zero, slopes);
        if (exceeds(made.vertices.size(), limit)) {
            return too_large;
        }
        for (std::size_t end = 0; end < ends.size(); ++end) {
            const std::size_t row = forward ? end : seed;
            const std::size_t column = forward ? seed : end;
            matrix[row * inputs.size() + column] = slopes[ends[end]];
        }
    }

    for (const vertex_id output : outputs) {
        builder.add_output(copier.copy_of(output));
    }
    for (const vertex_id entry : matrix) {
        builder.add_output(entry);
    }
    builder.finish();
    return made;
}

} // namespace shunt::detail
