#pragma once

#include <shunt/core/compiler.hpp>
#include <shunt/engine/columns/kernel.hpp>
#include <shunt/math/operations.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

// The instruction sets that kernels are compiled for.

// Not on Windows, where GCC does not align the stack for 32-byte values.
#if SHUNT_GNU_EXTENSIONS && defined(__x86_64__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define SHUNT_AVX2 1
#else
#define SHUNT_AVX2 0
#endif

namespace shunt::detail::columnar {

template <class T>
concept packable = std::same_as<T, double> || std::same_as<T, float>;

/// Whatever the program as a whole is compiled for.
struct baseline {
#if SHUNT_GNU_EXTENSIONS && (defined(__x86_64__) || defined(__aarch64__))
    template <class Operation, std::floating_point T>
    using arithmetic =
        std::conditional_t<packable<T>, by_packs<Operation, 16>, by_lanes<Operation>>;

    /// Where AVX2 is the rule, the exception is not worth the build time.
    template <std::floating_point T>
    static constexpr bool fuses = packable<T> && SHUNT_AVX2 == 0;
#else
    template <class Operation, std::floating_point T>
    using arithmetic = by_lanes<Operation>;

    /// Without packs, nothing would keep a product and a sum apart.
    template <std::floating_point T>
    static constexpr bool fuses = false;
#endif

    template <class Tile, std::floating_point T, std::size_t... Position>
    static void run(const source<T>* operands, T* out, std::size_t tiles,
                    const T* upcoming) noexcept {
        each_tile<Tile, T, Position...>(operands, out, tiles, upcoming);
    }

    template <class Operation, std::floating_point T, std::size_t... Position>
    [[nodiscard]] static consteval kernel<T> function() noexcept {
        return run<by_lanes<Operation>, T, Position...>;
    }
};

#if SHUNT_AVX2

template <packable T>
using avx_vector = typename pack<T, 32>::vector;

/// The kernel for a function of AVX vectors.
template <packable T, auto Function, std::size_t... Position>
[[gnu::target("avx2")]] void each_vector(const source<T>* operands, T* out, std::size_t tiles,
                                         const T* upcoming) noexcept {
    using unaligned = typename pack<T, 32>::unaligned;
    for (std::size_t tile = 0; tile < tiles; ++tile, out += tile_rows<T>) {
        prefetch_tile(upcoming + tile * tile_rows<T>);
        const std::array rows{operands[Position].rows + tile * operands[Position].advance...};
#pragma GCC unroll 4
        for (std::size_t row = 0; row < tile_rows<T>; row += sizeof(unaligned) / sizeof(T)) {
            *reinterpret_cast<unaligned*>(out + row) =
                Function(*reinterpret_cast<const unaligned*>(rows[Position] + row)...);
        }
    }
}

// Compilers do not vectorise the next four by default, for the sake of `errno` and the inexact
// flag. They use built-ins because <immintrin.h> is slow to compile.

template <packable T>
[[nodiscard, gnu::target("avx2")]] inline avx_vector<T> vector_sqrt(avx_vector<T> x) noexcept {
#if __has_builtin(__builtin_elementwise_sqrt) // Clang 22 has only this one
    return __builtin_elementwise_sqrt(x);
#else
    if constexpr (std::same_as<T, double>) {
        return __builtin_ia32_sqrtpd256(x);
    } else {
        return __builtin_ia32_sqrtps256(x);
    }
#endif
}

/// The instruction's own codes.
enum class towards : std::uint8_t { below = 9, above = 10, zero = 11 };

template <packable T, towards Way = towards::zero>
[[nodiscard, gnu::target("avx2")]] inline avx_vector<T> vector_whole(avx_vector<T> x) noexcept {
    if constexpr (std::same_as<T, double>) {
        return __builtin_ia32_roundpd256(x, static_cast<int>(Way));
    } else {
        return __builtin_ia32_roundps256(x, static_cast<int>(Way));
    }
}

template <packable T>
[[nodiscard, gnu::target("avx2")]] inline avx_vector<T> vector_frac(avx_vector<T> x) noexcept {
    return x - vector_whole<T>(x);
}

/// Twice the fraction is exact, and truncates to the -1, 0 or 1 that takes a half away from zero.
template <packable T>
[[nodiscard, gnu::target("avx2")]] inline avx_vector<T> vector_round(avx_vector<T> x) noexcept {
    const avx_vector<T> whole = vector_whole<T>(x);
    const avx_vector<T> carry = vector_whole<T>((x - whole) * 2);
    return carry * carry == 1 ? whole + carry : whole;
}

struct avx2 {
    [[nodiscard]] static bool is_present() noexcept {
        __builtin_cpu_init(); // for a caller that runs before `main`
        return __builtin_cpu_supports("avx2");
    }

    template <class Operation, packable T>
    using arithmetic = by_packs<Operation, 32>;

    template <packable T>
    static constexpr bool fuses = true;

    template <class Tile, packable T, std::size_t... Position>
    [[gnu::target("avx2")]] static void run(const source<T>* operands, T* out, std::size_t tiles,
                                            const T* upcoming) noexcept {
        each_tile<Tile, T, Position...>(operands, out, tiles, upcoming);
    }

    template <class Operation, packable T, std::size_t... Position>
    [[nodiscard]] static consteval kernel<T> function() noexcept {
        if constexpr (std::same_as<Operation, ops::sqrt>) {
            return each_vector<T, vector_sqrt<T>, 0>;
        } else if constexpr (std::same_as<Operation, ops::floor>) {
            return each_vector<T, vector_whole<T, towards::below>, 0>;
        } else if constexpr (std::same_as<Operation, ops::ceil>) {
            return each_vector<T, vector_whole<T, towards::above>, 0>;
        } else if constexpr (std::same_as<Operation, ops::trunc>) {
            return each_vector<T, vector_whole<T>, 0>;
        } else if constexpr (std::same_as<Operation, ops::frac>) {
            return each_vector<T, vector_frac<T>, 0>;
        } else if constexpr (std::same_as<Operation, ops::round>) {
            return each_vector<T, vector_round<T>, 0>;
        } else {
            return run<by_lanes<Operation>, T, Position...>;
        }
    }
};

#endif

} // namespace shunt::detail::columnar
