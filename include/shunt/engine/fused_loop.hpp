#pragma once

// The interface through which `evaluate_columns` runs a loop that another engine has generated.

#include <concepts>
#include <cstddef>

namespace shunt::detail {

/// A tile is the smallest number of rows that a loop over columns handles: two cache lines of
/// `float` or `double`. The caller pads the last tile, so no loop has a tail.
template <std::floating_point T>
inline constexpr std::size_t tile_rows = std::same_as<T, float> ? 32 : 16;

/// Loops that each compute a whole graph in one pass over contiguous rows. Either may be null.
template <std::floating_point T>
struct fused_loops {
    /// `inputs[i]` holds parameter `i`, and `outputs[k]` receives root `k`. `rows` is a positive
    /// multiple of `tile_rows<T>`. An output can be an input only if the graph has a single root.
    using loop = void (*)(const T* const* inputs, T* const* outputs, std::size_t rows);

    /// Gives the bits of the scalar engine.
    loop exact = nullptr;
    /// May call a vector math library, whose last bits can differ.
    loop vector_math = nullptr;
};

} // namespace shunt::detail
