#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/engine/graph.hpp>

#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

namespace shunt::detail {

/// Adds vertices to a graph, and hands back the one it has if a pure one is asked for again.
template <std::floating_point T>
class graph_builder {
public:
    /// No step of a program gives rise to more than three vertices.
    graph_builder(graph<T>& output, std::size_t steps) : graph_{output} {
        graph_.vertices.reserve(steps + 2);
        graph_.operands.reserve(steps + 2);
        buckets_.assign(std::bit_ceil(3 * steps + 1), 0);
    }

    [[nodiscard]] const vertex<T>& operator[](vertex_id id) const noexcept {
        return graph_.vertices[id];
    }
    [[nodiscard]] vertex_id operand(vertex_id user, std::size_t position) const noexcept {
        return graph_.operand((*this)[user], position);
    }

    [[nodiscard]] vertex_id constant(T value) {
        vertex<T> made = blank(vertex_kind::constant);
        made.value = value;
        return add(made, {}, std::bit_cast<std::uint64_t>(static_cast<double>(value)));
    }
    [[nodiscard]] vertex_id parameter(std::uint32_t position) {
        vertex<T> made = blank(vertex_kind::parameter);
        made.index = position;
        return add(made, {}, position);
    }
    /// A variable is not `steady` if something in the expression might change it.
    [[nodiscard]] vertex_id variable(const T* object, bool steady) {
        vertex<T> made = blank(vertex_kind::variable);
        made.object = object;
        made.pure = steady;
        return add(made, {}, reinterpret_cast<std::uintptr_t>(object));
    }
    [[nodiscard]] vertex_id whole_power(vertex_id base, std::uint32_t exponent) {
        vertex<T> made = blank(vertex_kind::whole_power);
        made.index = exponent;
        return add(made, {&base, 1}, exponent);
    }
    [[nodiscard]] vertex_id operation(builtin id, const routine<T>* action,
                                      std::span<const vertex_id> operands) {
        vertex<T> made = blank(vertex_kind::operation);
        made.id = id;
        made.action = action;
        made.pure = action == nullptr || action->pure;
        made.opaque = id == builtin::none;
        return add(made, operands,
                   static_cast<std::uint64_t>(id) + reinterpret_cast<std::uintptr_t>(action));
    }

    void finish(vertex_id root) noexcept {
        graph_.root = root;
        graph_.vertices[root].uses = 1;
        for (std::size_t id = root + std::size_t{1}; id-- > 0;) {
            const vertex<T>& user = graph_.vertices[id];
            for (std::size_t i = 0; user.uses != 0 && i < user.arity; ++i) {
                ++graph_.vertices[graph_.operand(user, i)].uses;
            }
        }
    }

private:
    [[nodiscard]] static vertex<T> blank(vertex_kind kind) noexcept {
        return {kind, builtin::none, true, false, 0, 0, 0, 0, 0, 0, T{}, nullptr, nullptr};
    }

    [[nodiscard]] static std::uint64_t mix(std::uint64_t hash) noexcept {
        hash = (hash ^ hash >> 32U) * 0x9E3779B97F4A7C15U;
        return hash ^ hash >> 32U;
    }

    SHUNT_NOINLINE vertex_id add(vertex<T>& made, std::span<const vertex_id> operands,
                                 std::uint64_t hash) {
        made.arity = static_cast<std::uint32_t>(operands.size());
        hash = mix(hash + 1);
        for (const vertex_id id : operands) {
            made.pure = made.pure && (*this)[id].pure;
            made.opaque = made.opaque || (*this)[id].opaque;
            hash = mix(hash + id);
        }
        const auto id = static_cast<vertex_id>(graph_.vertices.size());
        // No NaN equals another, so they would pile up in one bucket.
        if (made.pure && !std::isnan(made.value)) {
            const std::size_t mask = buckets_.size() - 1;
            std::size_t at = static_cast<std::size_t>(hash & mask);
            for (; buckets_[at] != 0; at = (at + 1) & mask) {
                if (same(graph_.vertices[buckets_[at] - 1], made, operands)) {
                    return buckets_[at] - 1;
                }
            }
            buckets_[at] = id + 1;
        }
        weigh(made, operands);
        made.first = static_cast<std::uint32_t>(graph_.operands.size());
        for (const vertex_id operand_id : operands) {
            graph_.operands.push(operand_id);
        }
        graph_.vertices.push(made);
        return id;
    }

    void weigh(vertex<T>& made, std::span<const vertex_id> operands) const noexcept {
        if (made.kind < vertex_kind::whole_power) {
            return;
        }
        unsigned need = 0;
        std::size_t cost = made.action != nullptr ? 8 : 1 + (made.id == builtin::divide ? 1U : 0U);
        for (const vertex_id id : operands) {
            const unsigned own = (*this)[id].need;
            need = own == need ? need + 1 : (own > need ? own : need);
            cost += (*this)[id].cost;
        }
        made.need = static_cast<std::uint8_t>(need == 0 ? 1 : need);
        made.cost = static_cast<std::uint8_t>(cost < UINT8_MAX ? cost : UINT8_MAX);
    }

    [[nodiscard]] bool same(const vertex<T>& held, const vertex<T>& made,
                            std::span<const vertex_id> operands) const noexcept {
        bool equal = held.kind == made.kind && held.id == made.id && held.index == made.index &&
                     held.arity == made.arity && held.action == made.action &&
                     held.object == made.object && held.value == made.value &&
                     std::signbit(held.value) == std::signbit(made.value);
        for (std::size_t i = 0; equal && i < operands.size(); ++i) {
            equal = graph_.operand(held, i) == operands[i];
        }
        return equal;
    }

    graph<T>& graph_;
    /// One more than a vertex's id, or zero.
    growing_list<vertex_id, 512> buckets_;
};

} // namespace shunt::detail
