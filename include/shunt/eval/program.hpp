#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/eval/routine.hpp>

#include <cstdint>
#include <string_view>

namespace shunt::detail {

enum class step_kind : std::uint8_t { constant, parameter, variable, operation };

/// One node of the RPN with its name or literal looked up.
template <class T>
struct step {
    step_kind kind;
    std::uint32_t arity;
    /// Into the constants, arguments or variables. An assignment's is its variable's.
    std::uint32_t index;
    /// The first step of its first operand, or itself.
    std::uint32_t subtree_begin;
    /// If this completes an operand of a lazy operation and is not its last: the operation, the
    /// step that completes the next operand, and how many are complete now. Otherwise zero.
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

/// RPN made ready for one value type and one set of names. It no longer needs the text or the
/// grammar.
template <class T, storage S>
struct program {
    typename S::template list<step<T>> steps;
    typename S::template list<T> constants;
    typename S::template list<variable<T>> variables;
    /// The most values that wait at once.
    std::uint32_t deepest = 0;
    /// No step can fail, has effects, is the caller's own, or is lazy in a way of its own.
    bool is_plain = false;
};

} // namespace shunt::detail
