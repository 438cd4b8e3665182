#pragma once

#include <shunt/core/compiler.hpp>
#include <shunt/engine/fused_loop.hpp>
#include <shunt/eval/meaning.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <span>

// Rows are computed a block at a time, and a block is a whole number of tiles. A kernel is a loop
// over the tiles of a block, so it has no tail, and a row's place makes no difference to it.

namespace shunt::detail::columnar {

/// Where an operand is read.
template <std::floating_point T>
struct source {
    const T* rows;
    /// From one tile to the next. A scalar is a single tile, and has zero.
    std::size_t advance;
};

inline constexpr std::size_t cache_line = 64;
inline constexpr std::size_t most_kernel_operands = 4;

/// `out` may be one of the operands. `upcoming` is as many tiles that will be needed soon: fetching
/// them bit by bit keeps memory busy while a step works in the cache.
template <std::floating_point T>
using kernel = void (*)(const source<T>* operands, T* out, std::size_t tiles,
                        const T* upcoming) noexcept;

template <std::floating_point T>
SHUNT_ALWAYS_INLINE inline void prefetch_tile([[maybe_unused]] const T* rows) noexcept {
#if SHUNT_GNU_EXTENSIONS
    __builtin_prefetch(rows);
    __builtin_prefetch(rows + tile_rows<T> / 2);
#endif
}

/// What a kernel gives for one row.
template <std::floating_point T>
[[nodiscard]] T run_once(kernel<T> run, std::span<const T> arguments) noexcept {
    std::array<std::array<T, tile_rows<T>>, most_kernel_operands> tiles{};
    std::array<source<T>, most_kernel_operands> operands{};
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        tiles[i].fill(arguments[i]);
        operands[i] = {tiles[i].data(), 0};
    }
    run(operands.data(), tiles[0].data(), 1, tiles[0].data());
    return tiles[0][0];
}

/// The body of a kernel. `Tile::compute(out, rows...)` does one tile.
template <class Tile, std::floating_point T, std::size_t... Position>
SHUNT_ALWAYS_INLINE inline void each_tile(const source<T>* operands, T* out, std::size_t tiles,
                                          const T* upcoming) noexcept {
    source<T> at[]{operands[Position]...}; // NOLINT(modernize-avoid-c-arrays): cheaper to compile
    for (const T* const end = out + tiles * tile_rows<T>; out != end; out += tile_rows<T>) {
        prefetch_tile(upcoming);
        upcoming += tile_rows<T>;
        Tile::compute(out, at[Position].rows...);
        ((at[Position].rows += at[Position].advance), ...);
    }
}

/// A tile as a loop over `Operation`, for the compiler to vectorise.
template <class Operation>
struct by_lanes {
    template <std::floating_point T, std::same_as<T>... Operand>
    SHUNT_ALWAYS_INLINE static void compute(T* out, const Operand*... operands) noexcept {
        // At -O2 it must be plain that no row's result is another row's operand.
#if SHUNT_GNU_EXTENSIONS && !defined(__clang__)
#pragma GCC ivdep
#pragma GCC unroll 4
        for (std::size_t row = 0; row < tile_rows<T>; ++row) {
            out[row] = one_row<T>(operands[row]...);
        }
#else
        std::array<T, tile_rows<T>> apart;
        for (std::size_t row = 0; row < tile_rows<T>; ++row) {
            apart[row] = one_row<T>(operands[row]...);
        }
        for (std::size_t row = 0; row < tile_rows<T>; ++row) {
            out[row] = apart[row];
        }
#endif
    }

    /// By value, so that reading an operand is no part of a branch in `Operation`.
    template <std::floating_point T, std::same_as<T>... Operand>
    [[nodiscard]] SHUNT_ALWAYS_INLINE static T one_row(Operand... operands) noexcept {
        return detail::as_value<T>(Operation{}(operands...));
    }
};

#if SHUNT_GNU_EXTENSIONS

/// As many `T` as fit in `Bytes`, as a number type that `shunt::ops` accepts.
template <std::floating_point T, std::size_t Bytes>
struct pack {
    using vector [[gnu::vector_size(Bytes)]] = T;
    using unaligned [[gnu::vector_size(Bytes), gnu::aligned(alignof(T)), gnu::may_alias]] = T;

    vector lanes;

    SHUNT_ALWAYS_INLINE pack operator+(const pack& other) const { return {lanes + other.lanes}; }
    SHUNT_ALWAYS_INLINE pack operator-(const pack& other) const { return {lanes - other.lanes}; }
    SHUNT_ALWAYS_INLINE pack operator/(const pack& other) const { return {lanes / other.lanes}; }
    SHUNT_ALWAYS_INLINE pack operator-() const { return {-lanes}; }

    SHUNT_ALWAYS_INLINE pack operator*(const pack& other) const {
        vector product = lanes * other.lanes; // NOLINT(misc-const-correctness)
        // The empty statement keeps the product from merging with a sum and losing its rounding.
#if defined(__aarch64__)
        __asm__("" : "+w"(product));
#elif defined(__FMA__) || defined(__FMA4__) || defined(__AVX512F__)
        __asm__("" : "+x"(product));
#endif
        return {product};
    }
};

/// A tile as a few calls of `Operation` on packs. This compiles faster than `by_lanes`.
template <class Operation, std::size_t Bytes>
struct by_packs {
    template <std::floating_point T, std::same_as<T>... Operand>
    SHUNT_ALWAYS_INLINE static void compute(T* out, const Operand*... operands) noexcept {
        using unaligned = typename pack<T, Bytes>::unaligned;
#pragma GCC unroll 8
        for (std::size_t row = 0; row < tile_rows<T>; row += Bytes / sizeof(T)) {
            *reinterpret_cast<unaligned*>(out + row) =
                Operation{}(pack<T, Bytes>{*reinterpret_cast<const unaligned*>(operands + row)}...)
                    .lanes;
        }
    }
};

#endif

} // namespace shunt::detail::columnar
