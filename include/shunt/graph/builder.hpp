#pragma once

// Adds vertices to a graph, and shares those that are equal (hash-consing).

#include <shunt/eval/user_function.hpp>
#include <shunt/graph/graph.hpp>

#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

namespace shunt::detail {

/// Each function that adds a vertex returns its id, or the id of an equal pure vertex that the
/// graph already has. A reference to a vertex lasts until the next one is added.
template <std::floating_point T>
class graph_builder {
public:
    using operand_list = std::span<const vertex_id>;

    /// Requires an empty `output`. It may grow past `expected_size` vertices.
    explicit graph_builder(graph<T>& output, std::size_t expected_size = 8) : graph_{output} {
        graph_.vertices.reserve(expected_size);
        graph_.operands.reserve(expected_size);
        first_users_.reserve(expected_size);
        make_free_buckets(std::bit_ceil(2 * expected_size + 2));
    }

    [[nodiscard]] const vertex<T>& operator[](vertex_id id) const noexcept { return graph_[id]; }
    [[nodiscard]] vertex_id operand(vertex_id user, std::size_t position) const noexcept {
        return graph_.operand(graph_[user], position);
    }

    [[nodiscard]] vertex_id constant(T value) {
        const auto same = [value](const vertex<T>& held) {
            return held.kind == vertex_kind::constant && held.value == value &&
                   std::signbit(held.value) == std::signbit(value);
        };
        // No NaN equals another, so they would pile up in one bucket.
        const auto bits = std::bit_cast<std::uint64_t>(static_cast<double>(value));
        const vertex_id id = std::isnan(value) ? next_id() : find_or_enter(bits, same);
        if (id == next_id()) {
            append(vertex_kind::constant).value = value;
        }
        return id;
    }

    [[nodiscard]] vertex_id parameter(std::uint32_t position) {
        if (position >= parameters_.size() || parameters_[position] == none) {
            add_parameter(position);
        }
        return parameters_[position];
    }

    /// A variable is `invariant` unless a function that the graph calls might change it.
    [[nodiscard]] vertex_id variable(const T* object, bool invariant) {
        const auto same = [object](const vertex<T>& held) { return held.object == object; };
        const vertex_id id =
            invariant ? find_or_enter(reinterpret_cast<std::uintptr_t>(object), same) : next_id();
        if (id == next_id()) {
            vertex<T>& made = append(vertex_kind::variable);
            made.object = object;
            made.pure = invariant;
            // The cost of a call stops any engine from reading it a second time.
            made.cost = invariant ? 0 : call_cost;
        }
        return id;
    }

    /// From now on, a call that equals `call` gets a vertex of its own.
    void stop_sharing(vertex_id call) noexcept { graph_.vertices[call].index = not_shared; }

    /// Has `id` computed before the outputs and after the earlier effects, unless nothing could
    /// tell whether it was.
    void add_effect(vertex_id id) {
        if (!graph_[id].is_speculable()) {
            graph_.effects.push(id);
        }
    }
    void add_output(vertex_id id) { graph_.outputs.push(id); }

    /// Requires at least one output. Nothing may be added afterwards.
    void finish() noexcept {
        if (!graph_.effects.empty()) {
            mark_effects();
        }
        for (const vertex_id root : graph_.outputs) {
            ++graph_.vertices[root].uses;
        }
        for (vertex_id id = next_id(); id-- > 0;) {
            const vertex<T>& user = graph_[id];
            if (user.uses == 0) {
                continue;
            }
            graph_.shared_count += user.is_shared() ? 1U : 0U;
            if (!user.pure || user.opaque) {
                graph_.pure &= user.pure;
                graph_.opaque |= user.opaque;
                graph_.can_fail |= user.action != nullptr && user.action->can_fail;
            }
            for (const vertex_id each : graph_.operands_of(user)) {
                ++graph_.vertices[each].uses;
            }
        }
    }

protected:
    /// What a vertex that is not a leaf does with its operands.
    struct operator_key {
        vertex_kind kind = vertex_kind::operation;
        builtin id = builtin::none;
        std::uint32_t index = 0;
        const routine<T>* action = nullptr;
    };

    /// The index of a call that must not stand in for any other.
    static constexpr std::uint32_t not_shared = UINT32_MAX;

    /// `operands` must not point into the graph that is being built.
    vertex_id compound(const operator_key& key, operand_list operands) {
        summary whole{key};
        vertex_id newest = 0;
        for (const vertex_id each : operands) {
            whole.add(graph_[each]);
            newest = each > newest ? each : newest;
        }
        const vertex_id id = whole.pure && key.index != not_shared
                                 ? find_or_enter(key, operands, newest)
                                 : next_id();
        if (id == next_id()) {
            append(key, whole);
            for (const vertex_id each : operands) {
                graph_.operands.push(each);
            }
        }
        return id;
    }

    /// A quicker `compound` for the four operators of arithmetic, which are most of any text.
    vertex_id binary(builtin id, vertex_id a, vertex_id b) {
        vertex_id& first = first_users_[a > b ? a : b];
        if (first != none) {
            const bool is_same = graph_[first].id == id && graph_[first].pure &&
                                 operand(first, 0) == a && operand(first, 1) == b;
            return is_same ? first : compound({.id = id}, std::array{a, b});
        }
        const vertex_id made = first = next_id();
        const operator_key key{.id = id};
        summary whole{key};
        whole.add(graph_[a]);
        whole.add(graph_[b]);
        append(key, whole);
        vertex_id* const operands = graph_.operands.extend(2);
        operands[0] = a;
        operands[1] = b;
        return made;
    }

    /// A call of something other than a built-in. Only those made with `share` are ever shared.
    vertex_id opaque_call(const routine<T>& action, operand_list operands, source_span where,
                          bool share) {
        operator_key key{.index = share ? 0 : not_shared, .action = &action};
        if (action.can_fail) {
            key.index = static_cast<std::uint32_t>(graph_.positions.size());
            graph_.positions.push(where);
        }
        if (action.is_user_defined) {
            graph_.owners.push(static_cast<const user_function<T>&>(action).shared_from_this());
        }
        return compound(key, operands);
    }

private:
    static constexpr std::uint8_t call_cost = 8;
    static constexpr vertex_id none = UINT32_MAX;

    /// The members of a `vertex` that follow from its operator and its operands.
    struct summary {
        bool pure;
        bool opaque;
        std::size_t cost;
        std::uint32_t need = 0;
        std::uint32_t arity = 0;

        explicit summary(const operator_key& key) noexcept
            : pure{is_pure(key.action)},
              opaque{key.action != nullptr && key.id == builtin::none},
              cost{cost_of(key)} {}

        void add(const vertex<T>& operand) noexcept {
            pure &= operand.pure;
            opaque |= operand.opaque;
            cost += operand.cost;
            need = operand.need > need ? operand.need
                                       : need + (operand.need == need && need != 0 ? 1U : 0U);
            ++arity;
        }
    };

    struct bucket {
        std::uint32_t hash;
        /// One more than a vertex's id, or zero if the bucket is free.
        vertex_id entry;
    };

    [[nodiscard]] static bool is_pure(const routine<T>* action) noexcept {
        return action == nullptr || (action->pure && !action->can_fail);
    }

    [[nodiscard]] static std::size_t cost_of(const operator_key& key) noexcept {
        if (key.action == nullptr) {
            return key.id == builtin::divide ? 2 : 1;
        }
        const bool is_cheap = is_boolean(key.id) || key.id == builtin::choose ||
                              key.id == builtin::abs || key.id == builtin::strong_multiply;
        return is_cheap ? 1 : call_cost;
    }

    [[nodiscard]] vertex_id next_id() const noexcept {
        return static_cast<vertex_id>(graph_.vertices.size());
    }

    /// Adds a pure vertex without operands, for the caller to fill in.
    vertex<T>& append(vertex_kind kind) {
        first_users_.push(none);
        vertex<T>& made = *graph_.vertices.extend();
        made = {};
        made.kind = kind;
        made.pure = true;
        return made;
    }

    /// The caller must push the operands next.
    void append(const operator_key& key, const summary& whole) {
        vertex<T>& made = append(key.kind);
        made.id = key.id;
        made.pure = whole.pure;
        made.opaque = whole.opaque;
        made.cost = static_cast<std::uint8_t>(whole.cost < UINT8_MAX ? whole.cost : UINT8_MAX);
        made.need = static_cast<std::uint16_t>(
            whole.need < UINT16_MAX ? whole.need + (whole.need == 0 ? 1U : 0U) : UINT16_MAX);
        made.index = key.index;
        made.arity = whole.arity;
        made.first = static_cast<std::uint32_t>(graph_.operands.size());
        made.action = key.action;
    }

    void add_parameter(std::uint32_t position) {
        while (position >= parameters_.size()) {
            parameters_.push(none);
        }
        parameters_[position] = next_id();
        append(vertex_kind::parameter).index = position;
    }

    /// An effect is computed before everything that uses it, so its users are as pure as their
    /// other operands. One that is older than an earlier effect may be an operand of that effect,
    /// and so is not always computed first.
    void mark_effects() noexcept {
        vertex_id newest = 0;
        for (const vertex_id root : graph_.effects) {
            ++graph_.vertices[root].uses;
            if (root >= newest) {
                graph_.vertices[root].precomputed = true;
                newest = root;
            }
        }
        for (vertex<T>& user : graph_.vertices) {
            if (user.is_leaf()) {
                continue;
            }
            user.pure = is_pure(user.action);
            user.opaque = user.action != nullptr && user.id == builtin::none;
            for (const vertex_id each : graph_.operands_of(user)) {
                user.pure &= graph_[each].pure || graph_[each].precomputed;
                user.opaque |= graph_[each].opaque && !graph_[each].precomputed;
            }
        }
    }

    [[nodiscard]] static std::uint64_t mix(std::uint64_t hash) noexcept {
        return (hash ^ hash >> 32U) * 0x9E3779B97F4A7C15U;
    }

    /// The bucket of the vertex that is `same`, or else the free bucket where it belongs.
    template <std::predicate<const vertex<T>&> Same>
    [[nodiscard]] bucket& probe(std::uint64_t key, Same same) noexcept {
        const auto hash = static_cast<std::uint32_t>(mix(key) >> 32U);
        for (std::size_t at = hash;; ++at) {
            bucket& found = buckets_[at & (buckets_.size() - 1)];
            if (found.entry == 0 || (found.hash == hash && same(graph_[found.entry - 1]))) {
                found.hash = hash;
                return found;
            }
        }
    }

    /// Gives the bucket to `next_id()`, which the caller must then append.
    vertex_id enter(bucket& place) {
        place.entry = next_id() + 1;
        if (2 * ++entry_count_ >= buckets_.size()) {
            grow_table();
        }
        return next_id();
    }

    /// The vertex that is `same`, or else `next_id()`, which the caller must then append.
    template <std::predicate<const vertex<T>&> Same>
    [[nodiscard]] vertex_id find_or_enter(std::uint64_t hash, Same same) {
        bucket& found = probe(hash, same);
        return found.entry == 0 ? enter(found) : found.entry - 1;
    }

    /// Whether `held` applies the same operator to the same operands, or did until `stop_sharing`.
    [[nodiscard]] bool matches(const vertex<T>& held, const operator_key& key,
                               operand_list operands) const noexcept {
        bool equal = held.kind == key.kind && held.id == key.id && held.action == key.action &&
                     held.arity == operands.size() &&
                     (held.index == key.index || held.index == not_shared);
        for (std::size_t i = 0; equal && i < operands.size(); ++i) {
            equal = graph_.operand(held, i) == operands[i];
        }
        return equal;
    }

    [[nodiscard]] vertex_id find_or_enter(const operator_key& key, operand_list operands,
                                          vertex_id newest) {
        if (!operands.empty()) {
            vertex_id& first = first_users_[newest];
            if (first == none) {
                return first = next_id();
            }
            if (graph_[first].index != not_shared && matches(graph_[first], key, operands)) {
                return first;
            }
        }
        std::uint64_t hash = (static_cast<std::uint64_t>(key.id) << 40U) +
                             reinterpret_cast<std::uintptr_t>(key.action) + key.index;
        for (const vertex_id each : operands) {
            hash = mix(hash) + each;
        }
        bucket& found =
            probe(hash, [&](const vertex<T>& held) { return matches(held, key, operands); });
        // A call that is no longer shared gives up its bucket, or its copies would pile up there.
        const bool is_free = found.entry == 0 || graph_[found.entry - 1].index == not_shared;
        return is_free ? enter(found) : found.entry - 1;
    }

    /// GCC would clear them one at a time if `assign` were used.
    void make_free_buckets(std::size_t count) {
        buckets_.reserve(count);
        buckets_.set_size(count);
        std::memset(buckets_.begin(), 0, count * sizeof(bucket));
    }

    void grow_table() {
        const auto old = std::move(buckets_);
        make_free_buckets(4 * old.size());
        for (const bucket& each : old) {
            std::size_t at = each.hash & (buckets_.size() - 1);
            while (each.entry != 0 && buckets_[at].entry != 0) {
                at = (at + 1) & (buckets_.size() - 1);
            }
            buckets_[at] = each.entry != 0 ? each : buckets_[at];
        }
    }

    graph<T>& graph_;
    /// The vertex of each parameter by its position, or `none`.
    growing_list<vertex_id, 128> parameters_;
    /// For each vertex, the first that has it as its newest operand, or `none`. Nothing older can
    /// equal that user, so it is kept here and not hashed. That is true of most vertices.
    growing_list<vertex_id, 128> first_users_;
    /// An open-addressed hash table of all other vertices that can be shared. It is at most half
    /// full.
    growing_list<bucket, 256> buckets_;
    std::size_t entry_count_ = 0;
};

} // namespace shunt::detail
