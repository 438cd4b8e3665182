#pragma once

// Declares the AVX2 and AVX-512 entry points of glibc's vector math library, and calls them.

#include <shunt/engine/simd.hpp>

#include <array>
#include <cmath> // for glibc's version
#include <cstddef>

// From glibc 2.25, the linker finds libmvec through libm, in static programs too.
#if SHUNT_WIDE_VECTORS && defined(__GLIBC__) && !defined(SHUNT_NO_LIBMVEC)
#define SHUNT_LIBMVEC_SINCE(minor) (__GLIBC__ * 100 + __GLIBC_MINOR__ >= 200 + (minor))
#else
#define SHUNT_LIBMVEC_SINCE(minor) 0
#endif

#if SHUNT_LIBMVEC_SINCE(25)

namespace shunt::detail::simd {

template <packable T, std::size_t Bytes>
using vector_of = typename pack<T, Bytes>::vector;

// Declares a function's four entry points under their names in the vector function ABI.
#define SHUNT_ENTRY_POINTS(name, kinds, parameters)                                                \
    struct name {                                                                                  \
        SHUNT_FOR_AVX2 static doubles4 entry parameters(doubles4) noexcept                         \
            __asm__("_ZGVdN4" kinds #name);                                                        \
        SHUNT_FOR_AVX2 static floats8 entry parameters(floats8) noexcept                           \
            __asm__("_ZGVdN8" kinds #name "f");                                                    \
        SHUNT_FOR_AVX512 static doubles8 entry parameters(doubles8) noexcept                       \
            __asm__("_ZGVeN8" kinds #name);                                                        \
        SHUNT_FOR_AVX512 static floats16 entry parameters(floats16) noexcept                       \
            __asm__("_ZGVeN16" kinds #name "f");                                                   \
    }
#define SHUNT_ONE(type) (type)
#define SHUNT_TWO(type) (type, type)
#define SHUNT_UNARY(name) SHUNT_ENTRY_POINTS(name, "v_", SHUNT_ONE)
#define SHUNT_BINARY(name) SHUNT_ENTRY_POINTS(name, "vv_", SHUNT_TWO)

namespace libmvec {

using doubles4 = vector_of<double, 32>;
using floats8 = vector_of<float, 32>;
using doubles8 = vector_of<double, 64>;
using floats16 = vector_of<float, 64>;

// clang-format off
SHUNT_UNARY(sin); SHUNT_UNARY(cos); SHUNT_UNARY(tan);
SHUNT_UNARY(asin); SHUNT_UNARY(acos); SHUNT_UNARY(atan);
SHUNT_UNARY(sinh); SHUNT_UNARY(cosh); SHUNT_UNARY(tanh);
SHUNT_UNARY(asinh); SHUNT_UNARY(acosh); SHUNT_UNARY(atanh);
SHUNT_UNARY(exp); SHUNT_UNARY(exp2); SHUNT_UNARY(expm1);
SHUNT_UNARY(log); SHUNT_UNARY(log2); SHUNT_UNARY(log10); SHUNT_UNARY(log1p);
SHUNT_UNARY(cbrt); SHUNT_UNARY(erf); SHUNT_UNARY(erfc);
SHUNT_BINARY(pow); SHUNT_BINARY(atan2); SHUNT_BINARY(hypot);
// clang-format on

} // namespace libmvec

#undef SHUNT_ENTRY_POINTS
#undef SHUNT_ONE
#undef SHUNT_TWO
#undef SHUNT_UNARY
#undef SHUNT_BINARY

// NOLINTBEGIN(bugprone-macro-parentheses): TARGET is an attribute

// Defines `call<Symbol>(packs...)`, through which every call of libmvec goes.
#if defined(__clang__) && !defined(__AVX512F__)

// Unless the whole file is compiled for vectors this wide, Clang passes them on the stack, whatever
// the function's own target. The library wants them in registers, so `jump` loads those.
#define SHUNT_DEFINE_CALL(TARGET, BYTES, REGISTER)                                                 \
    template <packable T>                                                                          \
    [[gnu::naked]] TARGET vector_of<T, BYTES> jump(const pack<T, BYTES>*, const pack<T, BYTES>*,   \
                                                   const void*) noexcept {                         \
        __asm__("{vmovups (%%rdi), %%" REGISTER "0|vmovups " REGISTER "0, [rdi]}\n"                \
                "{vmovups (%%rsi), %%" REGISTER "1|vmovups " REGISTER "1, [rsi]}\n"                \
                "{jmp *%%rdx|jmp rdx}"                                                             \
                :);                                                                                \
    }                                                                                              \
    template <class Symbol, packable T, class... More>                                             \
    TARGET inline pack<T, BYTES> call(const pack<T, BYTES>& x, const More&... more) noexcept {     \
        vector_of<T, BYTES> (*const entry)(vector_of<T, BYTES>, typename More::vector...) =        \
            Symbol::entry;                                                                         \
        const std::array operands{&x, &more...};                                                   \
        return pack<T, BYTES>(jump<T>(&x, operands.back(), reinterpret_cast<const void*>(entry))); \
    }

#else

#define SHUNT_DEFINE_CALL(TARGET, BYTES, REGISTER)                                                 \
    template <class Symbol, packable T, class... More>                                             \
    TARGET inline pack<T, BYTES> call(const pack<T, BYTES>& x, const More&... more) noexcept {     \
        return pack<T, BYTES>(Symbol::entry(x.lanes, more.lanes...));                              \
    }

#endif

// NOLINTEND(bugprone-macro-parentheses)

SHUNT_DEFINE_CALL(SHUNT_FOR_AVX2, 32, "ymm")
SHUNT_DEFINE_CALL(SHUNT_FOR_AVX512, 64, "zmm")
#undef SHUNT_DEFINE_CALL

} // namespace shunt::detail::simd

#endif
