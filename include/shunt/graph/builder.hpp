#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/graph/graph.hpp>

#include <array>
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
        graph_.vertices.reserve(steps + 1);
        graph_.operands.reserve(steps + 1);
        buckets_.assign(std::bit_ceil(3 * steps + 1), 0);
    }

    [[nodiscard]] const vertex<T>& operator[](vertex_id id) const noexcept {
        return graph_.vertices[id];
    }
    [[nodiscard]] vertex_id operand(vertex_id user, std::size_t position) const noexcept {
        return graph_.operand((*this)[user], position);
    }

    [[nodiscard]] SHUNT_NOINLINE vertex_id constant(T value) {
        const auto same = [value](const vertex<T>& held) {
            return held.kind == vertex_kind::constant && held.value == value &&
                   std::signbit(held.value) == std::signbit(value);
        };
        // No NaN equals another, so they would pile up in one bucket.
        const auto bits = std::bit_cast<std::uint64_t>(static_cast<double>(value));
        const vertex_id id = std::isnan(value) ? next_id() : find_or_enter(bits, same);
        if (id == next_id()) {
            add(vertex_kind::constant).value = value;
        }
        return id;
    }
    [[nodiscard]] vertex_id parameter(std::uint32_t position) {
        const vertex_id id = find_or_enter(position, [position](const vertex<T>& held) {
            return held.kind == vertex_kind::parameter && held.index == position;
        });
        if (id == next_id()) {
            add(vertex_kind::parameter).index = position;
        }
        return id;
    }
    /// A variable is not `steady` if something in the expression might change it.
    [[nodiscard]] vertex_id variable(const T* object, bool steady) {
        const auto same = [object](const vertex<T>& held) { return held.object == object; };
        const vertex_id id =
            steady ? find_or_enter(reinterpret_cast<std::uintptr_t>(object), same) : next_id();
        if (id == next_id()) {
            vertex<T>& made = add(vertex_kind::variable);
            made.object = object;
            made.pure = steady;
        }
        return id;
    }
    [[nodiscard]] vertex_id whole_power(vertex_id base, std::uint32_t exponent) {
        return general(builtin::none, nullptr, {&base, 1}, exponent);
    }
    [[nodiscard]] vertex_id operation(builtin id, const routine<T>* action,
                                      std::span<const vertex_id> operands) {
        return general(id, action, operands, 0);
    }
    /// As `operation`, for the four that make up most of any expression.
    [[nodiscard]] SHUNT_ALWAYS_INLINE vertex_id arithmetic(builtin id, vertex_id a, vertex_id b) {
        const std::array operands{a, b};
        return compound(id, nullptr, operands, 0);
    }

    void finish(vertex_id root) noexcept {
        graph_.root = root;
        graph_.vertices[root].uses = 1;
        for (std::size_t id = root + std::size_t{1}; id-- > 0;) {
            const vertex<T>& user = graph_.vertices[id];
            const std::size_t count = user.uses == 0 ? 0 : user.arity;
            for (const vertex_id each : std::span{graph_.operands.begin() + user.first, count}) {
                ++graph_.vertices[each].uses;
            }
        }
    }

private:
    [[nodiscard]] vertex_id next_id() const noexcept {
        return static_cast<vertex_id>(graph_.vertices.size());
    }

    SHUNT_ALWAYS_INLINE vertex<T>& add(vertex_kind kind) {
        graph_.vertices.emplace(kind, builtin::none, true, false, std::uint8_t{}, std::uint8_t{},
                                0U, 0U, 0U, 0U, T{}, nullptr, nullptr);
        return graph_.vertices.back();
    }

    [[nodiscard]] static std::uint64_t mix(std::uint64_t hash) noexcept {
        return (hash ^ hash >> 32U) * 0x9E3779B97F4A7C15U;
    }

    /// The vertex that is `same`, or else `next_id()`, which the caller must then add.
    template <std::predicate<const vertex<T>&> Same>
    [[nodiscard]] SHUNT_ALWAYS_INLINE vertex_id find_or_enter(std::uint64_t hash,
                                                              Same same) noexcept {
        for (auto at = static_cast<std::size_t>(mix(hash) >> 32U);; ++at) {
            vertex_id& bucket = buckets_[at & (buckets_.size() - 1)];
            if (bucket == 0) {
                bucket = next_id() + 1;
                return next_id();
            }
            if (same(graph_.vertices[bucket - 1])) {
                return bucket - 1;
            }
        }
    }

    SHUNT_NOINLINE vertex_id general(builtin id, const routine<T>* action,
                                     std::span<const vertex_id> operands, std::uint32_t exponent) {
        return compound(id, action, operands, exponent);
    }

    /// An operation or, if there is an `exponent`, a whole power.
    SHUNT_ALWAYS_INLINE vertex_id compound(builtin id, const routine<T>* action,
                                           std::span<const vertex_id> operands,
                                           std::uint32_t exponent) {
        std::uint64_t hash = (static_cast<std::uint64_t>(id) << 40U) +
                             reinterpret_cast<std::uintptr_t>(action) + exponent;
        bool pure = action == nullptr || action->pure;
        bool opaque = action != nullptr && id == builtin::none;
        unsigned need = 0;
        std::size_t cost = action != nullptr ? 8 : 1 + (id == builtin::divide ? 1U : 0U);
        for (const vertex_id each : operands) {
            const vertex<T>& operand = graph_.vertices[each];
            hash = mix(hash) + each;
            pure &= operand.pure;
            opaque |= operand.opaque;
            need = operand.need > need ? operand.need
                                       : need + static_cast<unsigned>(operand.need == need);
            cost += operand.cost;
        }
        const auto same = [&](const vertex<T>& held) {
            bool equal = held.id == id && held.action == action && held.arity == operands.size() &&
                         held.index == exponent;
            for (std::size_t i = 0; equal && i < operands.size(); ++i) {
                equal = graph_.operand(held, i) == operands[i];
            }
            return equal;
        };
        const vertex_id found = pure ? find_or_enter(hash, same) : next_id();
        if (found == next_id()) {
            graph_.vertices.emplace(
                exponent == 0 ? vertex_kind::operation : vertex_kind::whole_power, id, pure, opaque,
                static_cast<std::uint8_t>(need == 0 ? 1 : need),
                static_cast<std::uint8_t>(cost < UINT8_MAX ? cost : UINT8_MAX), exponent,
                static_cast<std::uint32_t>(operands.size()),
                static_cast<std::uint32_t>(graph_.operands.size()), 0U, T{}, nullptr, action);
            for (const vertex_id each : operands) {
                graph_.operands.push(each);
            }
        }
        return found;
    }

    graph<T>& graph_;
    /// One more than a vertex's id, or zero.
    growing_list<vertex_id, 512> buckets_;
};

} // namespace shunt::detail
