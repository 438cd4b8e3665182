#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/core/lists.hpp>
#include <shunt/eval/routine.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt::detail {

using vertex_id = std::uint32_t;

enum class vertex_kind : std::uint8_t {
    constant,    ///< `value`
    parameter,   ///< The argument at `index`.
    variable,    ///< `*object`
    whole_power, ///< Its one operand to the power `index`, from 2 to 8.
    operation,   ///< What `id` says, or else what `action` does.
};

/// One value that an expression computes.
template <std::floating_point T>
struct vertex {
    vertex_kind kind;
    /// The lazy ones are `choose`, `logical_and` and `logical_or`. There is no `identity`,
    /// `square`, `cube`, `sum` or `average`, and `minimum` and `maximum` have two operands.
    builtin id;
    /// Neither it nor anything under it has effects or can see them, so it may run at any time.
    bool pure;
    /// It or something under it is not a built-in, so it may run only when the reference would.
    bool opaque;
    /// Sethi and Ullman's number: how many values computing it holds at once, at best.
    std::uint8_t need;
    /// Roughly how many additions it is worth, with all under it, up to 255.
    std::uint8_t cost;
    std::uint32_t index;
    std::uint32_t arity;
    /// Where its operands start in `graph::operands`.
    std::uint32_t first;
    /// How many times the root, or a vertex that the root needs, takes it. Zero means dead.
    std::uint32_t uses;
    T value;
    const T* object;
    /// Null for `add`, `subtract`, `multiply`, `divide` and `negate`, which engines know.
    const routine<T>* action;
};

/// The optimised program that the machine and the columns are both made from. Operands come before
/// their users, and equal pure subexpressions are one vertex. No vertex can fail or assign.
template <std::floating_point T>
struct graph {
    /// With more room in place, an expression would outgrow the allocator's quickest size class.
    growing_list<vertex<T>, 8> vertices;
    growing_list<vertex_id, 16> operands;
    vertex_id root = 0;

    [[nodiscard]] vertex_id operand(const vertex<T>& user, std::size_t position) const noexcept {
        return operands[user.first + position];
    }
};

} // namespace shunt::detail
