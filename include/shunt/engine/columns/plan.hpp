#pragma once

// A plan says how to compute a graph over a block of rows. It is made once and never changes.

#include <shunt/core/lists.hpp>
#include <shunt/engine/columns/kernel.hpp>
#include <shunt/engine/fused_loop.hpp>
#include <shunt/engine/simd.hpp>
#include <shunt/eval/routine.hpp>

#include <array>
#include <concepts>
#include <cstdint>
#include <vector>

namespace shunt::detail::columnar {

enum class strategy : std::uint8_t {
    /// Every vertex is computed for every row, a block at a time.
    blocks,
    /// The scalar engine computes each row, because a branch calls a user function.
    rows,
    /// The same, and on one thread, because a function has effects or can fail.
    rows_in_order,
};

template <std::floating_point T>
struct block_step {
    /// If this is null, `action` is called for each row instead.
    kernel<T> run;
    const routine<T>* action;
    /// Where its operands start in `plan::operands`.
    std::uint32_t first;
    std::uint32_t arity;
    buffer_id result;
};

template <std::floating_point T>
struct constant_tile {
    alignas(cache_line_bytes) std::array<T, tile_rows<T>> rows;
    buffer_id buffer;
};

template <std::floating_point T>
struct bound_variable {
    const T* object;
    buffer_id buffer;
};

/// The first buffers are the inputs, in order, and the next are the outputs. A value is invariant
/// if it is the same in every row of one call; its buffer is a single tile.
template <std::floating_point T>
struct plan {
    loop_variant variant;
    columnar::strategy strategy = strategy::blocks;
    /// A loop of native code. If there is one, it replaces `setup` and `steps`.
    fused_loop<T> fused = nullptr;
    /// Every input is read before any output is written, so an output may be an input.
    bool writes_last = true;
    /// No user's function is called, so computing a row twice has no effect.
    bool may_recompute_rows = true;
    buffer_id buffer_count = 0;

    /// The inputs that the graph reads.
    growing_list<buffer_id> varying_inputs;
    growing_list<buffer_id> scalar_inputs;
    growing_list<bound_variable<T>> variables;
    std::vector<constant_tile<T>> constants;
    /// Computes the invariant operations, ahead of the first block.
    growing_list<block_step<T>> setup;
    /// The buffers that `steps` keep values in.
    growing_list<buffer_id> temporaries;
    growing_list<block_step<T>> steps;
    growing_list<operand> operands;
};

} // namespace shunt::detail::columnar
