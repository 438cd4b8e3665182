#pragma once

// The program: RPN whose names and literals have been looked up, for one value type.

#include <shunt/core/storage.hpp>
#include <shunt/eval/routine.hpp>

#include <cstdint>

namespace shunt::detail {

enum class step_kind : std::uint8_t {
    constant,  ///< Pushes `program::constants[index]`.
    parameter, ///< Pushes the argument at `index`.
    variable,  ///< Pushes the object that `program::variables[index]` points to.
    operation, ///< Replaces the top `arity` values with the result of `action`.
    local,     ///< Pushes a copy of the stack's value at `index`, counted from the bottom.
};

template <class T>
struct step {
    step_kind kind;
    std::uint32_t arity;
    /// See `step_kind`. An assignment has the index of the variable that it changes.
    std::uint32_t index;
    /// The first step of its first operand, or the step itself if it has no operands.
    std::uint32_t subtree_begin;
    /// These three are zero unless the step completes an operand, other than the last, of a lazy
    /// operation. They are then that operation, the step that completes its next operand, and the
    /// number of its operands that are complete.
    std::uint32_t lazy_parent;
    std::uint32_t next_operand;
    std::uint32_t operands_done;
    source_span span;
    const routine<T>* action;
};

/// One of the caller's objects. `target` is null if it is const.
template <class T>
struct variable {
    const T* object;
    T* target;
};

/// It needs neither the text nor the grammar. The value of each definition stays on the stack,
/// where `step_kind::local` reads it, and the outputs end up on top of those.
template <class T, storage S>
struct program {
    typename S::template list<step<T>> steps;
    typename S::template list<T> constants;
    typename S::template list<variable<T>> variables;
    /// The most values that are ever on the stack.
    std::uint32_t max_depth = 0;
    std::uint32_t output_count = 1;
    /// Every operation is pure, predictable and part of the grammar, so an engine need not ask.
    bool has_only_simple_steps = false;
};

} // namespace shunt::detail
