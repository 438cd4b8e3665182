#pragma once

#include <shunt/core/lists.hpp>
#include <shunt/engine/graph.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace shunt::detail::columnar {

template <class Item>
using vertex_list = growing_list<Item, 64>;

/// Sethi and Ullman's number for each vertex: how many values it keeps waiting at once.
template <std::floating_point T>
[[nodiscard]] vertex_list<std::uint32_t> needs_of(const graph<T>& source) {
    vertex_list<std::uint32_t> needs;
    needs.reserve(source.vertices.size());
    for (const vertex<T>& at : source.vertices) {
        std::uint32_t most = 0;
        bool tied = true;
        for (std::size_t i = 0; i < at.arity; ++i) {
            if (const std::uint32_t need = needs[source.operand(at, i)]; need >= most) {
                tied = need == most;
                most = need;
            }
        }
        needs.push(at.arity != 0 && tied ? most + 1 : most);
    }
    return needs;
}

/// Calls `visit` once for each vertex that the root needs, after its operands. The neediest operand
/// goes first, so that the values waiting in a tree are a logarithm of its size.
template <std::floating_point T, std::invocable<vertex_id> Visit>
void in_frugal_order(const graph<T>& source, Visit visit) {
    constexpr std::uint32_t visited = UINT32_MAX;
    struct task {
        vertex_id id;
        bool operands_done;
    };
    vertex_list<std::uint32_t> needs = needs_of(source);
    vertex_list<task> tasks;
    tasks.push({source.root, false});
    while (!tasks.empty()) {
        const task now = tasks.back();
        tasks.pop();
        if (needs[now.id] == visited) {
            continue;
        }
        const vertex<T>& at = source.vertices[now.id];
        if (now.operands_done || at.arity == 0) {
            needs[now.id] = visited;
            visit(now.id);
            continue;
        }
        tasks.push({now.id, true});
        const std::size_t bottom = tasks.size();
        for (std::size_t i = at.arity; i-- > 0;) {
            vertex_id next = source.operand(at, i);
            if (needs[next] == visited) {
                continue;
            }
            if (tasks.size() > bottom && needs[tasks.back().id] > needs[next]) {
                next = std::exchange(tasks.back().id, next);
            }
            tasks.push({next, false});
        }
    }
}

} // namespace shunt::detail::columnar
