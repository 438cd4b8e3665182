#pragma once

#include <shunt/core/lists.hpp>
#include <shunt/graph/graph.hpp>

#include <concepts>
#include <cstddef>
#include <utility>

namespace shunt::detail::columnar {

template <class Item>
using vertex_list = growing_list<Item, 64>;

/// Calls `visit` once for each vertex that the root needs, after its operands. The neediest operand
/// goes first, so that the values waiting in a tree are a logarithm of its size.
template <std::floating_point T, std::invocable<vertex_id> Visit>
void in_frugal_order(const graph<T>& source, Visit visit) {
    struct task {
        vertex_id id;
        bool operands_done;
    };
    vertex_list<bool> visited;
    visited.assign(source.vertices.size(), false);
    vertex_list<task> tasks;
    tasks.push({source.outputs[0], false});
    while (!tasks.empty()) {
        const task now = tasks.back();
        tasks.pop();
        if (visited[now.id]) {
            continue;
        }
        const vertex<T>& at = source.vertices[now.id];
        if (now.operands_done || at.arity == 0) {
            visited[now.id] = true;
            visit(now.id);
            continue;
        }
        tasks.push({now.id, true});
        const std::size_t bottom = tasks.size();
        for (std::size_t i = at.arity; i-- > 0;) {
            vertex_id next = source.operand(at, i);
            if (visited[next]) {
                continue;
            }
            if (tasks.size() > bottom &&
                source.vertices[tasks.back().id].need > source.vertices[next].need) {
                next = std::exchange(tasks.back().id, next);
            }
            tasks.push({next, false});
        }
    }
}

} // namespace shunt::detail::columnar
