#pragma once

// The four arithmetic operations and the signs, for every kind of number.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/real_axis.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/wide.hpp>

#include <concepts>

namespace shunt::detail {

/// Compilers refuse constant arithmetic that overflows, divides by zero or gives NaN. Operands of
/// moderate size cannot overflow, so only the others, and zero divisors, go through `soft::wide`.
template <std::floating_point T>
[[nodiscard]] constexpr bool is_moderate(T x) noexcept {
    if (soft::is_nan(x)) {
        return false;
    }
    const T size = x < 0 ? -x : x;
    return size == 0 || (T{0x1p-60F} < size && size < T{0x1p60F});
}

} // namespace shunt::detail

namespace shunt::ops {

struct add : detail::operation<builtin::add> {
    template <detail::unchecked T>
        requires requires(const T& x) { T(x + x); }
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b) const {
        if constexpr (std::floating_point<T>) {
            if (SHUNT_CONSTANT_EVALUATED() &&
                (!detail::is_moderate(a) || !detail::is_moderate(b))) {
                return detail::soft::narrow<T>(detail::soft::widen(a) + detail::soft::widen(b));
            }
        }
        return T(a + b);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::add(a, b);
    }
};

struct subtract : detail::operation<builtin::subtract> {
    template <detail::unchecked T>
        requires requires(const T& x) { T(x - x); }
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b) const {
        if constexpr (std::floating_point<T>) {
            if (SHUNT_CONSTANT_EVALUATED() &&
                (!detail::is_moderate(a) || !detail::is_moderate(b))) {
                return detail::soft::narrow<T>(detail::soft::widen(a) - detail::soft::widen(b));
            }
        }
        return T(a - b);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::subtract(a, b);
    }
};

struct multiply : detail::operation<builtin::multiply> {
    template <detail::unchecked T>
        requires requires(const T& x) { T(x * x); }
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b) const {
        if constexpr (std::floating_point<T>) {
            if (SHUNT_CONSTANT_EVALUATED() &&
                (!detail::is_moderate(a) || !detail::is_moderate(b))) {
                return detail::soft::narrow<T>(detail::soft::widen(a) * detail::soft::widen(b));
            }
        }
        if constexpr (detail::floating_complex<T>) {
            return detail::principal_value(*this, [&] { return T(a * b); }, a, b);
        } else {
            return T(a * b);
        }
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::multiply(a, b);
    }
};

struct divide : detail::operation<builtin::divide> {
    template <detail::unchecked T>
        requires requires(const T& x) { T(x / x); }
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b) const {
        if constexpr (std::floating_point<T>) {
            if (SHUNT_CONSTANT_EVALUATED() &&
                (!detail::is_moderate(a) || !detail::is_moderate(b) || b == 0)) {
                return detail::soft::narrow<T>(detail::soft::widen(a) / detail::soft::widen(b));
            }
        }
        if constexpr (detail::floating_complex<T>) {
            return detail::principal_value(*this, [&] { return T(a / b); }, a, b);
        } else {
            return T(a / b);
        }
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::divide(a, b);
    }
};

struct negate : detail::operation<builtin::negate> {
    template <detail::unchecked T>
        requires requires(const T& x) { T(-x); }
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        if constexpr (detail::floating_complex<T>) {
            return x.imag() == 0 ? T(-x.real()) : T(-x); // no imaginary -0 from a real operand
        } else {
            return T(-x);
        }
    }
    template <detail::field T>
        requires(!requires(const T& x) { T(-x); })
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        return T(T(0) - x);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& x) const {
        return detail::checked::subtract(T{0}, x);
    }
};

/// The product in which an exact zero wins over an infinite or NaN factor. `jacobian` multiplies
/// with it, so that a formula that is flat at some point has the slope 0 there.
struct strong_multiply : detail::operation<builtin::strong_multiply> {
    template <std::floating_point T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b) const {
        const T product = multiply{}(a, b);
        // Plain selections, so that a loop of these has no branch.
        const T unless_a = a == 0 ? T{0} : product;
        const T unless_either = b == 0 ? T{0} : unless_a;
        return detail::soft::is_nan(product) ? unless_either : product;
    }
};

struct identity : detail::operation<builtin::identity> {
    template <std::copy_constructible T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        return x;
    }
};

} // namespace shunt::ops

namespace shunt::detail {

// Other built-ins compute with these, since a bare operator on floating-point values stops a
// constant evaluation at the first infinity or NaN.
inline constexpr ops::add plus{};
inline constexpr ops::subtract minus{};
inline constexpr ops::multiply times{};
inline constexpr ops::divide over{};

} // namespace shunt::detail
