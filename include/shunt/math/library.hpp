#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/soft/circular.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/erf.hpp>
#include <shunt/math/soft/exact.hpp>
#include <shunt/math/soft/exponential.hpp>
#include <shunt/math/soft/gamma.hpp>

#include <cmath>
#include <concepts>

// Defines the function object `library::name`. For a floating-point type it is the function of
// <cmath> at run time and ours in a constant evaluation; for a custom number it is what
// argument-dependent lookup finds. Only a macro can take a name that has yet to be looked up.
#define SHUNT_LIBRARY_FUNCTION(name)                                                               \
    namespace lookup {                                                                             \
    void name() = delete;                                                                          \
    struct name##_function {                                                                       \
        template <std::floating_point T, std::same_as<T>... More>                                  \
        [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T                                              \
        operator()(const T& x, const More&... more) const noexcept {                               \
            if (SHUNT_CONSTANT_EVALUATED()) {                                                      \
                return soft::narrow<T>(soft::name(soft::widen(x), soft::widen(more)...));          \
            }                                                                                      \
            return native::name(x, more...);                                                       \
        }                                                                                          \
        template <custom_number T, std::same_as<T>... More>                                        \
        [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr auto operator()(const T& x,                    \
                                                                    const More&... more) const     \
            -> decltype(T(name(x, more...))) {                                                     \
            return T(name(x, more...));                                                            \
        }                                                                                          \
    };                                                                                             \
    }                                                                                              \
    inline constexpr lookup::name##_function name {}

namespace shunt::detail::library {

namespace native {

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

} // namespace native

SHUNT_LIBRARY_FUNCTION(abs);
SHUNT_LIBRARY_FUNCTION(sqrt);
SHUNT_LIBRARY_FUNCTION(cbrt);
SHUNT_LIBRARY_FUNCTION(exp);
SHUNT_LIBRARY_FUNCTION(exp2);
SHUNT_LIBRARY_FUNCTION(expm1);
SHUNT_LIBRARY_FUNCTION(log);
SHUNT_LIBRARY_FUNCTION(log2);
SHUNT_LIBRARY_FUNCTION(log10);
SHUNT_LIBRARY_FUNCTION(log1p);
SHUNT_LIBRARY_FUNCTION(sin);
SHUNT_LIBRARY_FUNCTION(cos);
SHUNT_LIBRARY_FUNCTION(tan);
SHUNT_LIBRARY_FUNCTION(asin);
SHUNT_LIBRARY_FUNCTION(acos);
SHUNT_LIBRARY_FUNCTION(atan);
SHUNT_LIBRARY_FUNCTION(sinh);
SHUNT_LIBRARY_FUNCTION(cosh);
SHUNT_LIBRARY_FUNCTION(tanh);
SHUNT_LIBRARY_FUNCTION(asinh);
SHUNT_LIBRARY_FUNCTION(acosh);
SHUNT_LIBRARY_FUNCTION(atanh);
SHUNT_LIBRARY_FUNCTION(floor);
SHUNT_LIBRARY_FUNCTION(ceil);
SHUNT_LIBRARY_FUNCTION(trunc);
SHUNT_LIBRARY_FUNCTION(round);
SHUNT_LIBRARY_FUNCTION(erf);
SHUNT_LIBRARY_FUNCTION(erfc);
SHUNT_LIBRARY_FUNCTION(tgamma);
SHUNT_LIBRARY_FUNCTION(lgamma);
SHUNT_LIBRARY_FUNCTION(pow);
SHUNT_LIBRARY_FUNCTION(atan2);
SHUNT_LIBRARY_FUNCTION(hypot);
SHUNT_LIBRARY_FUNCTION(fmod);

/// True if `Function`, one of the objects above, accepts these operands.
template <const auto& Function, class... Operands>
concept has = requires(const Operands&... operands) { Function(operands...); };

/// A built-in of one operand that is nothing but a library function.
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
