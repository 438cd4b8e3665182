#pragma once

// The interface through which `evaluate_columns` runs a loop that another engine has generated.

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt::detail {

/// A tile is the smallest number of rows that a loop over columns handles: two cache lines of
/// `float` or `double`. The caller pads the last tile, so no loop has a tail.
template <std::floating_point T>
inline constexpr std::size_t tile_rows = std::same_as<T, float> ? 32 : 16;

/// Computes a whole graph in one pass over contiguous rows. `inputs[i]` holds parameter `i`, and
/// `outputs[k]` receives output `k`. `rows` is a positive multiple of `tile_rows<T>`. An output can
/// be one of the inputs only if it is the graph's only output.
template <std::floating_point T>
using fused_loop = void (*)(const T* const* inputs, T* const* outputs, std::size_t rows);

/// What a loop over columns is specialised for, besides its graph.
struct loop_variant {
    /// Bit `i` is set if `inputs[i]` points to one value that serves every row.
    std::uint64_t scalars = 0;
    /// The loop must give the bits of the scalar engine, so it may not call a vector math library.
    bool exact = false;

    [[nodiscard]] constexpr bool is_scalar(std::size_t parameter) const noexcept {
        return parameter < 64 && (scalars >> parameter & 1U) != 0;
    }
    friend constexpr bool operator==(loop_variant, loop_variant) noexcept = default;
};

} // namespace shunt::detail
