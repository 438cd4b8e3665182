#pragma once

// The instruction sets that loops over columns can use, and `pack`, a SIMD vector as a number type.

#include <shunt/core/compiler.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

// Whether there is code for AVX2 and AVX-512. Windows has none, because GCC does not align its
// stack for values wider than 16 bytes.
#if SHUNT_GNU_EXTENSIONS && defined(__x86_64__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define SHUNT_WIDE_VECTORS 1
#define SHUNT_FOR_AVX2 [[gnu::target("avx2")]]
#define SHUNT_FOR_AVX512 [[gnu::target("avx512f,avx512dq,avx512vl,avx512bw")]]
#else
#define SHUNT_WIDE_VECTORS 0
#endif

namespace shunt::detail {

inline constexpr std::size_t cache_line_bytes = 64;

/// `baseline` is whatever the program as a whole is compiled for. Each includes those before it.
enum class instruction_set : std::uint8_t { baseline, avx2, avx512 };

/// The best instruction set that both this build and the processor have.
[[nodiscard]] inline instruction_set best_instruction_set() noexcept {
#if SHUNT_WIDE_VECTORS
    __builtin_cpu_init(); // for a caller that runs before `main`
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw")) {
        return instruction_set::avx512;
    }
    if (__builtin_cpu_supports("avx2")) {
        return instruction_set::avx2;
    }
#endif
    return instruction_set::baseline;
}

#if SHUNT_WIDE_VECTORS
template <std::invocable Loop>
[[gnu::flatten]] SHUNT_FOR_AVX2 void run_with_avx2(const Loop& loop) {
    loop();
}
#endif

/// Runs a loop that the compiler can vectorise, in an AVX2 version if the processor has AVX2.
template <std::invocable Loop>
void run_vectorised(const Loop& loop) {
#if SHUNT_WIDE_VECTORS
    if (__builtin_cpu_supports("avx2")) {
        run_with_avx2(loop);
        return;
    }
#endif
    loop();
}

template <class T>
concept packable = std::same_as<T, double> || std::same_as<T, float>;

} // namespace shunt::detail

#if SHUNT_GNU_EXTENSIONS

namespace shunt::detail::simd {

/// As many `T` as fit in `Bytes`. Code on packs is written once, and takes the instruction set of
/// the function that it is inlined into.
template <class T, std::size_t Bytes>
struct alignas(Bytes) pack {
    using lane = T;
    using vector [[gnu::vector_size(Bytes)]] = T;
    using unaligned [[gnu::vector_size(Bytes), gnu::aligned(alignof(T)), gnu::may_alias]] = T;
    static constexpr std::size_t size = Bytes / sizeof(T);

    SHUNT_ALWAYS_INLINE explicit pack(const vector& values) noexcept : lanes(values) {}
    /// Not trivial, so that a pack is returned through memory where a call is not inlined.
    /// Functions for different instruction sets would disagree about which register holds it.
    // NOLINTNEXTLINE(modernize-use-equals-default)
    SHUNT_ALWAYS_INLINE pack(const pack& other) noexcept : lanes(other.lanes) {}
    pack& operator=(const pack&) noexcept = default;
    ~pack() = default;

    [[nodiscard]] SHUNT_ALWAYS_INLINE static pack broadcast(T value) noexcept {
        return pack(value - vector{});
    }
    [[nodiscard]] SHUNT_ALWAYS_INLINE static pack load(const T* from) noexcept {
        // Without this copy, the constructor would read unaligned memory as an aligned vector.
        const vector values = *reinterpret_cast<const unaligned*>(from);
        return pack(values);
    }
    SHUNT_ALWAYS_INLINE void store(T* to) const noexcept {
        *reinterpret_cast<unaligned*>(to) = lanes;
    }

    SHUNT_ALWAYS_INLINE pack operator+(const pack& b) const { return pack(lanes + b.lanes); }
    SHUNT_ALWAYS_INLINE pack operator-(const pack& b) const { return pack(lanes - b.lanes); }
    SHUNT_ALWAYS_INLINE pack operator/(const pack& b) const { return pack(lanes / b.lanes); }
    SHUNT_ALWAYS_INLINE pack operator&(const pack& b) const { return pack(lanes & b.lanes); }
    SHUNT_ALWAYS_INLINE pack operator|(const pack& b) const { return pack(lanes | b.lanes); }
    SHUNT_ALWAYS_INLINE pack operator-() const { return pack(-lanes); }
    SHUNT_ALWAYS_INLINE pack operator*(const pack& b) const {
        pack product(lanes * b.lanes);
        prevent_contraction(product);
        return product;
    }

    vector lanes;
};

/// Hides a product from the optimiser, which could merge it with a sum and drop its rounding.
template <class T, std::size_t Bytes>
SHUNT_ALWAYS_INLINE inline void prevent_contraction([[maybe_unused]] pack<T, Bytes>& product) {
#if defined(__aarch64__)
    __asm__("" : "+w"(product.lanes));
#elif defined(__FMA__) || defined(__FMA4__) || defined(__AVX512F__)
    __asm__("" : "+x"(product.lanes));
#endif
}

#if SHUNT_WIDE_VECTORS

/// AVX-512 has fused multiply-add, whatever the flags of the build.
template <class T>
SHUNT_FOR_AVX512 inline void prevent_contraction(pack<T, 64>& product) {
    __asm__("" : "+v"(product.lanes));
}

/// The result of a comparison: each lane has all bits set, or none.
template <packable T, std::size_t Bytes>
using lane_mask = pack<std::conditional_t<sizeof(T) == 8, std::int64_t, std::int32_t>, Bytes>;

/// The immediate operand of the rounding instructions, with the inexact flag suppressed.
enum class rounding : std::uint8_t { nearest = 8, down = 9, up = 10, towards_zero = 11 };

// NOLINTBEGIN(bugprone-macro-parentheses): TARGET is an attribute

// Defines the operations that must be compiled for one instruction set. Two are in assembly because
// compilers spell their built-ins differently, and <immintrin.h> is slow to compile.
#define SHUNT_DEFINE_PRIMITIVES(TARGET, BYTES, ROUND)                                              \
    template <packable T>                                                                          \
    TARGET inline lane_mask<T, BYTES> less(const pack<T, BYTES>& a, const pack<T, BYTES>& b) {     \
        return lane_mask<T, BYTES>(a.lanes < b.lanes);                                             \
    }                                                                                              \
    template <packable T>                                                                          \
    TARGET inline lane_mask<T, BYTES> equal(const pack<T, BYTES>& a, const pack<T, BYTES>& b) {    \
        return lane_mask<T, BYTES>(a.lanes == b.lanes);                                            \
    }                                                                                              \
    template <packable T>                                                                          \
    TARGET inline pack<T, BYTES> select(const lane_mask<T, BYTES>& mask,                           \
                                        const pack<T, BYTES>& if_set,                              \
                                        const pack<T, BYTES>& if_clear) {                          \
        return pack<T, BYTES>(mask.lanes < 0 ? if_set.lanes : if_clear.lanes);                     \
    }                                                                                              \
    template <packable T>                                                                          \
    TARGET inline pack<T, BYTES> square_root(const pack<T, BYTES>& x) {                            \
        auto lanes = x.lanes;                                                                      \
        if constexpr (std::same_as<T, double>) {                                                   \
            __asm__("vsqrtpd %0, %0" : "+v"(lanes));                                               \
        } else {                                                                                   \
            __asm__("vsqrtps %0, %0" : "+v"(lanes));                                               \
        }                                                                                          \
        return pack<T, BYTES>(lanes);                                                              \
    }                                                                                              \
    template <rounding Mode, packable T>                                                           \
    TARGET inline pack<T, BYTES> round_to_whole(const pack<T, BYTES>& x) {                         \
        auto lanes = x.lanes;                                                                      \
        if constexpr (std::same_as<T, double>) {                                                   \
            __asm__(ROUND "pd {%1, %0, %0|%0, %0, %1}" : "+x"(lanes) : "i"(int(Mode)));            \
        } else {                                                                                   \
            __asm__(ROUND "ps {%1, %0, %0|%0, %0, %1}" : "+x"(lanes) : "i"(int(Mode)));            \
        }                                                                                          \
        return pack<T, BYTES>(lanes);                                                              \
    }

// NOLINTEND(bugprone-macro-parentheses)

// NOLINTBEGIN(misc-const-correctness): the assembly writes to `lanes`
SHUNT_DEFINE_PRIMITIVES(SHUNT_FOR_AVX2, 32, "vround")
SHUNT_DEFINE_PRIMITIVES(SHUNT_FOR_AVX512, 64, "vrndscale")
// NOLINTEND(misc-const-correctness)
#undef SHUNT_DEFINE_PRIMITIVES

/// Whether any lane of a mask is set.
template <std::integral Bits>
[[nodiscard]] SHUNT_FOR_AVX2 inline bool any(const pack<Bits, 32>& mask) {
    return __builtin_ia32_movmskps256(reinterpret_cast<pack<float, 32>::vector>(mask.lanes)) != 0;
}
template <std::integral Bits>
[[nodiscard]] SHUNT_FOR_AVX512 inline bool any(const pack<Bits, 64>& mask) {
    return __builtin_ia32_cvtd2mask512(reinterpret_cast<pack<int, 64>::vector>(mask.lanes)) != 0;
}

#endif

} // namespace shunt::detail::simd

#endif
