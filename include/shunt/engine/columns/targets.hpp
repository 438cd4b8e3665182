#pragma once

// The instruction sets that kernels are compiled for. Each target has `run`, which compiles a tile
// for it; `arithmetic`, the kind of tile for + - * /; and `function`, the kernel for anything else.

#include <shunt/core/compiler.hpp>
#include <shunt/engine/columns/kernel.hpp>
#include <shunt/engine/simd.hpp>
#include <shunt/math/operations.hpp>

#include <concepts>
#include <cstddef>
#include <type_traits>

namespace shunt::detail::columnar {

/// Whatever the program as a whole is compiled for.
struct baseline {
#if SHUNT_GNU_EXTENSIONS && (defined(__x86_64__) || defined(__aarch64__))
    template <class Operation, std::floating_point T>
    using arithmetic =
        std::conditional_t<packable<T>, by_packs<Operation, 16>, by_lanes<Operation>>;

    /// Whether it has kernels of several operations. Where nearly every processor has AVX2, those
    /// for the others are not worth their build time.
    template <std::floating_point T>
    static constexpr bool fuses = packable<T> && SHUNT_WIDE_VECTORS == 0;
#else
    template <class Operation, std::floating_point T>
    using arithmetic = by_lanes<Operation>;

    /// Without packs, nothing would stop the compiler from contracting a product and a sum.
    template <std::floating_point T>
    static constexpr bool fuses = false;
#endif

    template <class Tile, std::floating_point T, std::size_t... Position>
    static void run(const operand* operands, T* const* buffers, T* out, std::size_t rows,
                    const T* upcoming) noexcept {
        for_each_tile<Tile, T, Position...>(operands, buffers, out, rows, upcoming);
    }

    template <class Operation, std::floating_point T, std::size_t... Position>
    [[nodiscard]] static constexpr kernel<T> function() noexcept {
        return run<by_lanes<Operation>, T, Position...>;
    }
};

#if SHUNT_WIDE_VECTORS

/// `Operation` on packs, for those that compilers do not vectorise by default, for the sake of
/// `errno` and the inexact flag.
template <class Operation>
struct packed;

template <simd::rounding Mode>
struct packed_rounding {
    template <class Pack>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Pack operator()(const Pack& x) const {
        return simd::round_to_whole<Mode>(x);
    }
};

template <>
struct packed<ops::floor> : packed_rounding<simd::rounding::down> {};
template <>
struct packed<ops::ceil> : packed_rounding<simd::rounding::up> {};
template <>
struct packed<ops::trunc> : packed_rounding<simd::rounding::towards_zero> {};

template <>
struct packed<ops::rint> : packed_rounding<simd::rounding::nearest> {};

template <>
struct packed<ops::sqrt> {
    template <class Pack>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Pack operator()(const Pack& x) const {
        return simd::square_root(x);
    }
};

template <>
struct packed<ops::frac> {
    template <class Pack>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Pack operator()(const Pack& x) const {
        return x - packed<ops::trunc>{}(x);
    }
};

/// Twice the fraction is exact, and truncates to the -1, 0 or 1 that takes a half away from zero.
template <>
struct packed<ops::round> {
    template <class Pack>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Pack operator()(const Pack& x) const {
        const Pack whole = packed<ops::trunc>{}(x);
        const Pack carry = packed<ops::trunc>{}((x - whole) + (x - whole));
        return simd::select(simd::equal(carry * carry, Pack::broadcast(1)), whole + carry, whole);
    }
};

template <class Operation>
concept has_packed_form = requires { packed<Operation>{}; };

struct avx2 {
    template <class Operation, packable T>
    using arithmetic = by_packs<Operation, 32>;

    template <packable T>
    static constexpr bool fuses = true;

    template <class Tile, packable T, std::size_t... Position>
    [[gnu::flatten]] SHUNT_FOR_AVX2 static void run(const operand* operands, T* const* buffers,
                                                    T* out, std::size_t rows,
                                                    const T* upcoming) noexcept {
        for_each_tile<Tile, T, Position...>(operands, buffers, out, rows, upcoming);
    }

    template <class Operation, packable T, std::size_t... Position>
    [[nodiscard]] static constexpr kernel<T> function() noexcept {
        if constexpr (has_packed_form<Operation>) {
            return run<arithmetic<packed<Operation>, T>, T, Position...>;
        } else {
            return run<by_lanes<Operation>, T, Position...>;
        }
    }
};

struct avx512 {
    template <class Operation, packable T>
    using arithmetic = by_packs<Operation, 64>;

    template <packable T>
    static constexpr bool fuses = true;

    template <class Tile, packable T, std::size_t... Position>
    [[gnu::flatten]] SHUNT_FOR_AVX512 static void run(const operand* operands, T* const* buffers,
                                                      T* out, std::size_t rows,
                                                      const T* upcoming) noexcept {
        for_each_tile<Tile, T, Position...>(operands, buffers, out, rows, upcoming);
    }

    template <class Operation, packable T, std::size_t... Position>
    [[nodiscard]] static constexpr kernel<T> function() noexcept {
        if constexpr (has_packed_form<Operation>) {
            return run<arithmetic<packed<Operation>, T>, T, Position...>;
        } else if constexpr (std::same_as<Operation, ops::lerp>) {
            // AVX-512 has fused multiply-add, which the compiler would use for the scalar code.
            return avx2::function<Operation, T, Position...>();
        } else {
            return run<by_lanes<Operation>, T, Position...>;
        }
    }
};

#endif

} // namespace shunt::detail::columnar
