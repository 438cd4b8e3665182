#pragma once

// The functions of <cmath> as function objects that also serve constant expressions and custom
// types.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/real_axis.hpp>
#include <shunt/math/soft/circular.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/erf.hpp>
#include <shunt/math/soft/exact.hpp>
#include <shunt/math/soft/exponential.hpp>
#include <shunt/math/soft/gamma.hpp>

#include <cmath>
#include <concepts>
#include <limits>
#include <type_traits>

// Defines the function object `library::name`. For a floating-point type it is the function of
// <cmath> at run time and ours in a constant evaluation; for a custom number in `domain` it is what
// argument-dependent lookup finds. Only a macro can take a name that has yet to be looked up.
// `void name()` hides the functions of outer namespaces. If it is deleted, GCC 11 finds no others.
#define SHUNT_LIBRARY_FUNCTION(name, domain)                                                       \
    namespace lookup {                                                                             \
    void name();                                                                                   \
    struct name##_function {                                                                       \
        template <std::floating_point T, std::same_as<T>... More>                                  \
        [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T                                              \
        operator()(const T& x, const More&... more) const noexcept {                               \
            if (SHUNT_CONSTANT_EVALUATED()) {                                                      \
                return soft::narrow<T>(soft::name(soft::widen(x), soft::widen(more)...));          \
            }                                                                                      \
            return runtime::name(x, more...);                                                      \
        }                                                                                          \
        template <domain T, std::same_as<T>... More>                                               \
        [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr auto operator()(const T& x,                    \
                                                                    const More&... more) const     \
            -> decltype(T(name(x, more...))) {                                                     \
            if constexpr (floating_complex<T>) {                                                   \
                return principal_value(*this, [&] { return T(name(x, more...)); }, x, more...);    \
            } else {                                                                               \
                return T(name(x, more...));                                                        \
            }                                                                                      \
        }                                                                                          \
    };                                                                                             \
    }                                                                                              \
    inline constexpr lookup::name##_function name {}

namespace shunt::detail::library {

namespace runtime {

// A qualified name finds these declarations first, and those of `std` only if there are none.
using namespace std;

/// `std::lgamma` writes to a global variable on many systems, so threads cannot share it.
template <std::floating_point T>
[[nodiscard]] T lgamma(T x) noexcept {
    [[maybe_unused]] int sign = 0;
    if constexpr (std::same_as<T, float> && requires { lgammaf_r(x, &sign); }) {
        return lgammaf_r(x, &sign);
    } else if constexpr (std::same_as<T, double> && requires { lgamma_r(x, &sign); }) {
        return lgamma_r(x, &sign);
    } else if constexpr (requires { lgammal_r(x, &sign); }) {
        return static_cast<T>(lgammal_r(x, &sign));
    } else {
        return soft::narrow<T>(soft::lgamma(soft::widen(x)));
    }
}

/// Compilers turn `pow(x, -1)` into `1/x`, and `pow(2, x)` into `exp2(x)`, which now and then
/// differ from it in the last place. So an operand that inlining has made constant is hidden from
/// them.
template <std::floating_point T>
[[nodiscard]] SHUNT_ALWAYS_INLINE inline T pow(T x, T y) noexcept {
    const auto hidden = [](T known) -> T {
        const volatile T copy = known;
        return copy;
    };
#if SHUNT_GNU_EXTENSIONS
    if (__builtin_constant_p(x) == __builtin_constant_p(y)) {
        return std::pow(x, y);
    }
    return __builtin_constant_p(x) ? std::pow(hidden(x), y) : std::pow(x, hidden(y));
#else
    return std::pow(hidden(x), hidden(y));
#endif
}

#if defined(__MINGW64__) && defined(__x86_64__)

/// MinGW's `tgammaf` never returns for an operand as large as 1e10.
template <std::floating_point T>
[[nodiscard]] T tgamma(T x) noexcept {
    return static_cast<T>(std::tgamma(static_cast<std::common_type_t<T, double>>(x)));
}

/// MinGW's `round` takes the number just below a half to 1.
template <std::floating_point T>
[[nodiscard]] T round(T x) noexcept {
    const T whole = std::trunc(x);
    return std::abs(x - whole) >= T{0.5} ? whole + std::copysign(T{1}, x) : whole;
}

/// MinGW's `sqrt` rounds twice, by way of `long double`, so now and then it misses the value that
/// IEEE 754 prescribes and that the processor's own instruction gives.
template <std::floating_point T>
[[nodiscard]] T sqrt(T x) noexcept {
    if constexpr (std::same_as<T, double>) {
        __asm__("sqrtsd %0, %0" : "+x"(x));
        return x;
    } else {
        return std::sqrt(x);
    }
}

#endif

} // namespace runtime

// Boost.Multiprecision declares most functions for its integers, rationals and complex numbers
// too, and fails only in their bodies. So lookup is not tried where a function has no meaning.

template <class T, class Limits = std::numeric_limits<T>>
concept real_or_complex =
    custom_number<T> && !Limits::is_integer && (Limits::is_bounded || !Limits::is_exact);

template <class T>
concept real = real_or_complex<T> && !complex_number<T>;

SHUNT_LIBRARY_FUNCTION(abs, custom_number);
SHUNT_LIBRARY_FUNCTION(sqrt, real_or_complex);
SHUNT_LIBRARY_FUNCTION(cbrt, real);
SHUNT_LIBRARY_FUNCTION(exp, real_or_complex);
SHUNT_LIBRARY_FUNCTION(exp2, real);
SHUNT_LIBRARY_FUNCTION(expm1, real);
SHUNT_LIBRARY_FUNCTION(log, real_or_complex);
SHUNT_LIBRARY_FUNCTION(log2, real);
SHUNT_LIBRARY_FUNCTION(log10, real_or_complex);
SHUNT_LIBRARY_FUNCTION(log1p, real);
SHUNT_LIBRARY_FUNCTION(sin, real_or_complex);
SHUNT_LIBRARY_FUNCTION(cos, real_or_complex);
SHUNT_LIBRARY_FUNCTION(tan, real_or_complex);
SHUNT_LIBRARY_FUNCTION(asin, real_or_complex);
SHUNT_LIBRARY_FUNCTION(acos, real_or_complex);
SHUNT_LIBRARY_FUNCTION(atan, real_or_complex);
SHUNT_LIBRARY_FUNCTION(sinh, real_or_complex);
SHUNT_LIBRARY_FUNCTION(cosh, real_or_complex);
SHUNT_LIBRARY_FUNCTION(tanh, real_or_complex);
SHUNT_LIBRARY_FUNCTION(asinh, real_or_complex);
SHUNT_LIBRARY_FUNCTION(acosh, real_or_complex);
SHUNT_LIBRARY_FUNCTION(atanh, real_or_complex);
SHUNT_LIBRARY_FUNCTION(floor, real);
SHUNT_LIBRARY_FUNCTION(ceil, real);
SHUNT_LIBRARY_FUNCTION(trunc, real);
SHUNT_LIBRARY_FUNCTION(round, real);
SHUNT_LIBRARY_FUNCTION(rint, real);
SHUNT_LIBRARY_FUNCTION(erf, real);
SHUNT_LIBRARY_FUNCTION(erfc, real);
SHUNT_LIBRARY_FUNCTION(tgamma, real);
SHUNT_LIBRARY_FUNCTION(lgamma, real);
SHUNT_LIBRARY_FUNCTION(pow, real_or_complex);
SHUNT_LIBRARY_FUNCTION(atan2, real);
SHUNT_LIBRARY_FUNCTION(hypot, real);
SHUNT_LIBRARY_FUNCTION(fmod, real);

/// True if `Function`, one of the objects above, accepts these operands.
template <const auto& Function, class... Operands>
concept has = requires(const Operands&... operands) { Function(operands...); };

/// A built-in of one operand that is nothing but a library function. Do not derive from it to add
/// an overload that differs only in its constraints: Clang 14 would hide this one, even with a
/// using-declaration.
template <builtin Id, const auto& Function>
struct unary : operation<Id> {
    template <class T>
        requires has<Function, T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        return Function(x);
    }
};

template <builtin Id, const auto& Function>
struct binary : operation<Id> {
    template <class T>
        requires has<Function, T, T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b) const {
        return Function(a, b);
    }
};

} // namespace shunt::detail::library

#undef SHUNT_LIBRARY_FUNCTION
