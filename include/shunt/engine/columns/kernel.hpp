#pragma once

// A kernel is a loop that applies one to three operations to a block of rows. A block is a whole
// number of tiles, so a kernel has no tail, and a row's position cannot affect its value.

#include <shunt/core/compiler.hpp>
#include <shunt/engine/fused_loop.hpp>
#include <shunt/engine/simd.hpp>
#include <shunt/eval/meaning.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt::detail::columnar {

/// An index in the table of buffers. A buffer holds one value for each row of the current block.
using buffer_id = std::uint32_t;

struct operand {
    buffer_id buffer;
    /// Rows from one tile to the next. It is zero for a value that is the same in every row, whose
    /// buffer is a single tile.
    std::uint32_t advance;
};

/// Computes `rows` rows, rounded up to whole tiles. `out` may be one of the operands. It also
/// prefetches as many rows from `to_prefetch`, which keeps memory busy while it works in cache.
template <std::floating_point T>
using kernel = void (*)(const operand* operands, T* const* buffers, T* out, std::size_t rows,
                        const T* to_prefetch) noexcept;

/// The body of every kernel. `Position` is 0, 1 and so on, one for each operand, and
/// `Tile::compute(out, operands...)` computes one tile.
template <class Tile, std::floating_point T, std::size_t... Position>
SHUNT_ALWAYS_INLINE inline void for_each_tile(const operand* operands, T* const* buffers, T* out,
                                              std::size_t rows,
                                              [[maybe_unused]] const T* to_prefetch) noexcept {
    // NOLINTBEGIN(modernize-avoid-c-arrays): std::array costs build time in every kernel
    const T* at[]{buffers[operands[Position].buffer]...};
    const std::size_t advance[]{operands[Position].advance...};
    // NOLINTEND(modernize-avoid-c-arrays)
    for (std::size_t row = 0; row < rows; row += tile_rows<T>) {
#if SHUNT_GNU_EXTENSIONS
        __builtin_prefetch(to_prefetch + row);
        __builtin_prefetch(to_prefetch + row + tile_rows<T> / 2);
#endif
        Tile::compute(out + row, at[Position]...);
        ((at[Position] += advance[Position]), ...);
    }
}

/// Computes a tile by a loop over a scalar `Operation`, for the compiler to vectorise.
template <class Operation>
struct by_lanes {
    template <std::floating_point T, std::same_as<T>... Operand>
    SHUNT_ALWAYS_INLINE static void compute(T* out, const Operand*... operands) noexcept {
        // At -O2 a compiler vectorises only if it knows that no result is another row's operand.
#if SHUNT_GNU_EXTENSIONS && !defined(__clang__)
#pragma GCC ivdep
#pragma GCC unroll 4
        for (std::size_t row = 0; row < tile_rows<T>; ++row) {
            out[row] = one_row<T>(operands[row]...);
        }
#else
        std::array<T, tile_rows<T>> results;
        for (std::size_t row = 0; row < tile_rows<T>; ++row) {
            results[row] = one_row<T>(operands[row]...);
        }
        for (std::size_t row = 0; row < tile_rows<T>; ++row) {
            out[row] = results[row];
        }
#endif
    }

    /// Takes values, so that every operand is loaded before any branch in `Operation`.
    template <std::floating_point T, std::same_as<T>... Operand>
    [[nodiscard]] SHUNT_ALWAYS_INLINE static T one_row(Operand... operands) noexcept {
        return detail::as_value<T>(Operation{}(operands...));
    }
};

#if SHUNT_GNU_EXTENSIONS

/// Computes a tile by a few calls of `Operation` on packs. This compiles faster than `by_lanes`.
template <class Operation, std::size_t Bytes>
struct by_packs {
    template <std::floating_point T, std::same_as<T>... Operand>
    SHUNT_ALWAYS_INLINE static void compute(T* out, const Operand*... operands) noexcept {
        using pack = simd::pack<T, Bytes>;
#pragma GCC unroll 8
        for (std::size_t row = 0; row < tile_rows<T>; row += pack::size) {
            Operation{}(pack::load(operands + row)...).store(out + row);
        }
    }
};

#endif

} // namespace shunt::detail::columnar
