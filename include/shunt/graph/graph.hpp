#pragma once

// The graph: the one optimised form of an expression or a model, from which every run-time engine
// is made.

#include <shunt/core/builtin.hpp>
#include <shunt/core/lists.hpp>
#include <shunt/core/result.hpp>
#include <shunt/eval/routine.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

namespace shunt::detail {

using vertex_id = std::uint32_t;

enum class vertex_kind : std::uint8_t {
    constant,    ///< The number `value`.
    parameter,   ///< The argument at `index`.
    variable,    ///< The caller's object at `object`.
    whole_power, ///< Its one operand to the power `index`, from 2 to 8.
    operation,   ///< The built-in `id` or, if that is `none`, a call of `action`.
    sequence,    ///< Computes its first operand for the effect. The second is its value.
};

/// One value that a graph computes.
template <std::floating_point T>
struct vertex {
    vertex_kind kind;
    /// The lazy operations are `choose`, `logical_and` and `logical_or`. There is no `identity`,
    /// `square`, `cube`, `sum` or `average`, and `minimum` and `maximum` have two operands.
    builtin id;
    /// Computing it, with its operands, has no effect, sees no effect, and cannot fail.
    bool pure;
    /// Computing it calls something other than a built-in, which may count on the condition that
    /// guards it.
    bool opaque;
    /// It is one of `graph::effects`, so its users find it already computed.
    bool precomputed;
    /// Roughly how many additions it is worth, with its operands, up to 255.
    std::uint8_t cost;
    /// The Sethi-Ullman number: the fewest values that must be held at once to compute it.
    std::uint16_t need;
    /// See `vertex_kind`. For a call that can fail, its entry in `graph::positions`.
    std::uint32_t index;
    std::uint32_t arity;
    /// Where its operands start in `graph::operands`.
    std::uint32_t first;
    /// How many times a root or a live vertex refers to it. Zero means that it is dead.
    std::uint32_t uses;
    T value;
    const T* object;
    /// Null for `add`, `subtract`, `multiply`, `divide` and `negate`, which every engine knows.
    const routine<T>* action;

    [[nodiscard]] bool is_leaf() const noexcept { return kind < vertex_kind::whole_power; }
    /// Whether it has several uses, and is more than a value that can be read at any time.
    [[nodiscard]] bool is_shared() const noexcept { return uses > 1 && cost != 0; }
    /// Whether a user may compute it early, late, or where the text would not.
    [[nodiscard]] bool is_speculable() const noexcept { return precomputed || (pure && !opaque); }
};

/// A directed acyclic graph in which operands come before their users, and equal pure
/// subexpressions are one vertex. Its roots are computed in order: the effects, then the outputs.
///
/// Every other vertex is computed once, in the innermost branch that holds all its uses. A branch
/// is any operand of a lazy operation but the first. Whoever builds a graph must therefore not
/// share an opaque call between branches, which would lift the call out of the condition that
/// guards it.
template <std::floating_point T>
struct graph {
    // With more room in place, an expression would outgrow the 1,032 bytes that glibc allocates
    // quickest.
    growing_list<vertex<T>, 6> vertices;
    growing_list<vertex_id, 32> operands;
    /// Definitions that must be computed even if nothing uses them.
    growing_list<vertex_id> effects;
    growing_list<vertex_id, 2> outputs;
    /// Where each call that can fail stands in the text.
    growing_list<source_span> positions;
    /// Keeps alive the user's functions that vertices point to.
    growing_list<std::shared_ptr<const void>> owners;

    /// How many vertices are `is_shared()`.
    std::uint32_t shared_count = 0;
    /// Every live vertex is pure.
    bool pure = true;
    /// Some live vertex is opaque.
    bool opaque = false;
    /// Some live vertex is a call that can fail.
    bool can_fail = false;

    [[nodiscard]] const vertex<T>& operator[](vertex_id id) const noexcept { return vertices[id]; }

    [[nodiscard]] vertex_id operand(const vertex<T>& user, std::size_t position) const noexcept {
        return operands[user.first + position];
    }
    [[nodiscard]] std::span<const vertex_id> operands_of(const vertex<T>& user) const noexcept {
        return {operands.begin() + user.first, user.arity};
    }

    /// The error to report when `call` fails with `code`. `cause` is what the routine filled in.
    [[nodiscard]] error failure(const vertex<T>& call, errc code, const result<void>& cause) const {
        return error_of_call(code, positions[call.index], cause);
    }
};

[[nodiscard]] constexpr bool is_comparison(builtin id) noexcept {
    using enum builtin;
    return id == less || id == less_equal || id == greater || id == greater_equal || id == equal ||
           id == not_equal;
}

/// Whether the built-in's value is always 1 or +0.
[[nodiscard]] constexpr bool is_boolean(builtin id) noexcept {
    using enum builtin;
    return is_comparison(id) || id == logical_not || id == logical_and || id == logical_or;
}

} // namespace shunt::detail
