#pragma once

// The seam for a vector math library: the list `vector_math`, which glibc's libmvec fills here. A
// kernel must be within 4 ULP of the scalar function, agree with it on infinities, NaN and the sign
// of zero, and give each row a value that the other rows do not affect.

#include <shunt/core/builtin.hpp>
#include <shunt/engine/columns/catalogue.hpp>
#include <shunt/engine/columns/targets.hpp>
#include <shunt/math/powers.hpp>

#include <array>
#include <cmath> // for glibc's version
#include <concepts>
#include <cstddef>
#include <limits>
#include <span>

// From glibc 2.25, the linker finds libmvec through libm, in static programs too.
#if SHUNT_AVX2 && defined(__GLIBC__) && !defined(SHUNT_NO_LIBMVEC)
#define SHUNT_LIBMVEC_SINCE(minor) (__GLIBC__ * 100 + __GLIBC_MINOR__ >= 200 + (minor))
#else
#define SHUNT_LIBMVEC_SINCE(minor) 0
#endif

#if SHUNT_LIBMVEC_SINCE(25)

// Declare both overloads under their symbols in the vector function ABI.
#define SHUNT_UNARY(name)                                                                          \
    [[gnu::target("avx2")]] doubles name(doubles) noexcept __asm__("_ZGVdN4v_" #name);             \
    [[gnu::target("avx2")]] floats name(floats) noexcept __asm__("_ZGVdN8v_" #name "f")
#define SHUNT_BINARY(name)                                                                         \
    [[gnu::target("avx2")]] doubles name(doubles, doubles) noexcept __asm__("_ZGVdN4vv_" #name);   \
    [[gnu::target("avx2")]] floats name(floats, floats) noexcept __asm__("_ZGVdN8vv_" #name "f")

namespace shunt::detail::columnar::libmvec {

using doubles = avx_vector<double>;
using floats = avx_vector<float>;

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

template <packable T>
using unary_function = avx_vector<T> (*)(avx_vector<T>) noexcept;
template <packable T>
using binary_function = avx_vector<T> (*)(avx_vector<T>, avx_vector<T>) noexcept;

#if defined(__clang__) && !defined(__AVX__)

/// Unless the whole file is compiled for AVX, Clang passes these vectors on the stack, whatever the
/// function's own target. The library wants them in registers.
template <packable T>
[[gnu::naked, gnu::target("avx2")]] avx_vector<T> in_registers(const void* /*x*/, const void* /*y*/,
                                                               const void* /*function*/) noexcept {
    __asm__("{vmovups (%%rdi), %%ymm0|vmovups ymm0, [rdi]}\n"
            "{vmovups (%%rsi), %%ymm1|vmovups ymm1, [rsi]}\n"
            "{jmp *%%rdx|jmp rdx}"
            :);
}

#endif

/// The only way that the library is called.
template <packable T, auto Function, class... Vector>
[[nodiscard, gnu::target("avx2")]] inline avx_vector<T> call(Vector... arguments) noexcept {
#if defined(__clang__) && !defined(__AVX__)
    const std::array<const void*, sizeof...(Vector)> places{&arguments...};
    return in_registers<T>(places.front(), places.back(), reinterpret_cast<const void*>(Function));
#else
    return Function(arguments...);
#endif
}

// The library takes arguments outside a domain one by one, and slowly. They are common in the
// branch that a row does not take, so the next two keep them from it.

template <packable T, unary_function<T> Logarithm>
[[nodiscard, gnu::target("avx2")]] inline avx_vector<T> logarithm(avx_vector<T> x) noexcept {
    using limits = std::numeric_limits<T>;
    const avx_vector<T> inside = call<T, Logarithm>(x > 0 ? x : 1);
    const avx_vector<T> outside = x == 0 ? -limits::infinity() : limits::quiet_NaN();
    return x > 0 ? inside : outside;
}

template <packable T>
[[nodiscard, gnu::target("avx2")]] inline avx_vector<T> real_pow(avx_vector<T> x,
                                                                 avx_vector<T> y) noexcept {
    using limits = std::numeric_limits<T>;
    const auto complex = (x < 0) & (x > -limits::infinity()) & (vector_whole<T>(y) != y);
    const avx_vector<T> inside = call<T, binary_function<T>{pow}>(complex ? 1 : x, y);
    return complex ? limits::quiet_NaN() : inside;
}

/// For a small whole exponent `^` multiplies, which can be further from `pow` than the bound.
template <packable T>
[[nodiscard, gnu::target("avx2")]] inline avx_vector<T> power(avx_vector<T> x,
                                                              avx_vector<T> y) noexcept {
    avx_vector<T> outcome = real_pow<T>(x, y);
    const auto multiplies = (vector_whole<T>(y) == y) & (y >= 2) & (y <= T{longest_chain});
    for (std::size_t lane = 0; lane < sizeof(x) / sizeof(T); ++lane) {
        if (multiplies[lane] != 0) [[unlikely]] {
            outcome[lane] = ops::power{}(T{x[lane]}, T{y[lane]});
        }
    }
    return outcome;
}

template <packable T, builtin Id, unary_function<T> Function>
inline constexpr catalogue_entry<T> unary{{Id, 1},
                                          each_vector<T, call<T, Function, avx_vector<T>>, 0>};

template <packable T, builtin Id, binary_function<T> Function>
inline constexpr catalogue_entry<T> binary{
    {Id, 2}, each_vector<T, call<T, Function, avx_vector<T>, avx_vector<T>>, 0, 1>};

template <packable T, builtin Id, unary_function<T> Function>
inline constexpr catalogue_entry<T> logarithmic{{Id, 1}, each_vector<T, logarithm<T, Function>, 0>};

template <packable T>
inline constexpr std::array entries{
    unary<T, builtin::sin, sin>,
    unary<T, builtin::cos, cos>,
    unary<T, builtin::exp, exp>,
    logarithmic<T, builtin::ln, log>,
    logarithmic<T, builtin::log, log>,
    catalogue_entry<T>{{builtin::pow, 2}, each_vector<T, real_pow<T>, 0, 1>},
    catalogue_entry<T>{{builtin::power, 2}, each_vector<T, power<T>, 0, 1>},
#if SHUNT_LIBMVEC_SINCE(35)
    unary<T, builtin::tan, tan>,
    unary<T, builtin::asin, asin>,
    unary<T, builtin::acos, acos>,
    unary<T, builtin::atan, atan>,
    unary<T, builtin::sinh, sinh>,
    unary<T, builtin::cosh, cosh>,
    unary<T, builtin::tanh, tanh>,
    unary<T, builtin::asinh, asinh>,
    unary<T, builtin::acosh, acosh>,
    unary<T, builtin::atanh, atanh>,
    unary<T, builtin::exp2, exp2>,
    unary<T, builtin::expm1, expm1>,
    unary<T, builtin::log1p, log1p>,
    unary<T, builtin::cbrt, cbrt>,
    unary<T, builtin::erf, erf>,
    unary<T, builtin::erfc, erfc>,
    logarithmic<T, builtin::log2, log2>,
    logarithmic<T, builtin::log10, log10>,
    binary<T, builtin::atan2, atan2>,
    binary<T, builtin::hypot, hypot>,
#endif
};

} // namespace shunt::detail::columnar::libmvec

#undef SHUNT_UNARY
#undef SHUNT_BINARY

#endif

namespace shunt::detail::columnar {

template <class Target, std::floating_point T>
inline constexpr std::span<const catalogue_entry<T>> vector_math{};

#if SHUNT_LIBMVEC_SINCE(25)
template <std::floating_point T>
inline constexpr std::span<const catalogue_entry<T>> vector_math<avx2, T>{libmvec::entries<T>};
#endif

} // namespace shunt::detail::columnar

#undef SHUNT_LIBMVEC_SINCE
