#pragma once

// The instruction sets that kernels are compiled for. Each target has these members:
//   run<Tile>             the kernel that applies `Tile`, compiled for the target
//   arithmetic<Operation> the `Tile` for an operation that is made of + - * /
//   function<Operation>() the kernel for any other operation
//   fuses                 whether it has kernels that compute several operations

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

    /// Nearly every x86-64 processor has AVX2, so fusing for the rest is not worth the build time.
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
                    const T* to_prefetch) noexcept {
        for_each_tile<Tile, T, Position...>(operands, buffers, out, rows, to_prefetch);
    }

    template <class Operation, std::floating_point T, std::size_t... Position>
    [[nodiscard]] static constexpr kernel<T> function() noexcept {
        return run<by_lanes<Operation>, T, Position...>;
    }
};

#if SHUNT_WIDE_VECTORS

/// `Operation` on packs. It is defined for the operations that compilers will not vectorise,
/// because the vector instruction does not set `errno` or the inexact flag as the function does.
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

/// Twice the fraction is exact, and truncates to the -1, 0 or 1 that rounding adds to `whole`.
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

struct avx2;

/// What the AVX2 and AVX-512 targets share. `Target` adds `run`.
template <class Target, std::size_t Bytes>
struct wide_target { // NOLINT(bugprone-crtp-constructor-accessibility): it is never constructed
    template <class Operation, packable T>
    using arithmetic = by_packs<Operation, Bytes>;

    template <packable T>
    static constexpr bool fuses = true;

    template <class Operation, packable T, std::size_t... Position>
    [[nodiscard]] static constexpr kernel<T> function() noexcept {
        if constexpr (has_packed_form<Operation>) {
            return Target::template run<arithmetic<packed<Operation>, T>, T, Position...>;
        } else {
            // For AVX-512, a compiler would contract the product and the sum in `lerp`.
            using target = std::conditional_t<std::same_as<Operation, ops::lerp>, avx2, Target>;
            return target::template run<by_lanes<Operation>, T, Position...>;
        }
    }
};

struct avx2 : wide_target<avx2, 32> {
    template <class Tile, packable T, std::size_t... Position>
    [[gnu::flatten]] SHUNT_FOR_AVX2 static void run(const operand* operands, T* const* buffers,
                                                    T* out, std::size_t rows,
                                                    const T* to_prefetch) noexcept {
        for_each_tile<Tile, T, Position...>(operands, buffers, out, rows, to_prefetch);
    }
};

struct avx512 : wide_target<avx512, 64> {
    template <class Tile, packable T, std::size_t... Position>
    [[gnu::flatten]] SHUNT_FOR_AVX512 static void run(const operand* operands, T* const* buffers,
                                                      T* out, std::size_t rows,
                                                      const T* to_prefetch) noexcept {
        for_each_tile<Tile, T, Position...>(operands, buffers, out, rows, to_prefetch);
    }
};

#endif

} // namespace shunt::detail::columnar
