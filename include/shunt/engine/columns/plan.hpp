#pragma once

#include <shunt/core/lists.hpp>
#include <shunt/engine/columns/kernel.hpp>
#include <shunt/engine/columns/strided.hpp>
#include <shunt/eval/routine.hpp>

#include <concepts>
#include <cstdint>

namespace shunt::detail::columnar {

/// A place for one value of each row in a block. Slot 0 is the output.
using slot = std::uint32_t;
inline constexpr slot output_slot = 0;

template <std::floating_point T>
struct block_step {
    /// If this is null, `action` is called for each row. If both are, the step fills its result
    /// with the scalar at `first`.
    kernel<T> run;
    const routine<T>* action;
    /// Where its operands start in `plan::operands`.
    std::uint32_t first;
    std::uint32_t arity;
    slot result;
};

template <class Value>
struct preset {
    slot target;
    Value value;
};

/// A graph and its arguments, ready to run. Threads share one, and each has its own slots.
template <std::floating_point T>
struct plan {
    growing_list<block_step<T>, 32> steps;
    growing_list<slot, 96> operands;
    growing_list<T, 16> scalars;
    growing_list<preset<strided<const T>>, 8> inputs;
    /// Slots that hold one scalar from start to end.
    growing_list<preset<T>, 16> fills;
    growing_list<slot, 16> temporaries;
    slot slot_count = 1;
};

} // namespace shunt::detail::columnar
