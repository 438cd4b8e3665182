#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>

#include <concepts>
#include <limits>

namespace shunt::detail {

/// A rounding function, which leaves integers as they are.
template <builtin Id, const auto& Function>
struct to_whole : library::unary<Id, Function> {
    using library::unary<Id, Function>::operator();
    template <integer T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        return x;
    }
};

template <class T>
concept rounds_to_digits = ordered_field<T> && library::has<library::round, T> &&
                           library::has<library::trunc, T> && library::has<library::pow, T, T>;

template <rounds_to_digits T>
[[nodiscard]] constexpr T round_to_digits(const T& x, const T& digits) {
    const T scale = library::pow(T(10), library::trunc(digits));
    return over(library::round(times(x, scale)), scale);
}

} // namespace shunt::detail

namespace shunt::ops {

struct floor : detail::to_whole<builtin::floor, detail::library::floor> {};
struct ceil : detail::to_whole<builtin::ceil, detail::library::ceil> {};
struct trunc : detail::to_whole<builtin::trunc, detail::library::trunc> {};

/// Halves go away from zero. `digits` counts decimal places, and may be negative.
struct round : detail::to_whole<builtin::round, detail::library::round> {
    using to_whole::operator();
    template <detail::rounds_to_digits T>
    [[nodiscard]] constexpr T operator()(const T& x, const T& digits) const {
        return detail::round_to_digits(x, digits);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& x, const T& digits) const {
        return detail::checked::round(x, digits);
    }
};

struct frac : detail::operation<builtin::frac> {
    template <detail::unchecked T>
        requires detail::supports<trunc, T> && detail::supports<subtract, T, T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        return detail::minus(x, trunc{}(x));
    }
    template <detail::integer T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& /*x*/) const {
        return 0;
    }
};

/// `fmod`: the result has the sign of the dividend.
struct remainder : detail::library::binary<builtin::remainder, detail::library::fmod> {
    using binary::operator();
    template <detail::custom_number T>
        requires(!detail::library::has<detail::library::fmod, T, T>) &&
                requires(const T& x) { T(x % x); }
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b) const {
        return T(a % b);
    }
    template <detail::integer T>
    SHUNT_ALWAYS_INLINE constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::remainder(a, b);
    }
};

struct abs : detail::library::unary<builtin::abs, detail::library::abs> {
    using unary::operator();
    template <detail::ordered_field T>
        requires(!detail::library::has<detail::library::abs, T>)
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        return less{}(x, T(0)) ? negate{}(x) : x;
    }
    template <detail::integer T>
    SHUNT_ALWAYS_INLINE constexpr result<T> operator()(const T& x) const {
        return detail::checked::with_sign<T>(detail::checked::magnitude(x), false);
    }
};

/// -1 or 1, while zeros and NaN stay as they are. For a complex number it is `z / abs(z)`.
struct sign : detail::operation<builtin::sign> {
    template <detail::has_constants T>
        requires detail::has_order<T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        if (less{}(T(0), x)) {
            return T(1);
        }
        return less{}(x, T(0)) ? T(-1) : x;
    }
    template <detail::complex_number T>
        requires detail::field<T> && detail::has_truth<T> && detail::supports<abs, T>
    [[nodiscard]] constexpr T operator()(const T& z) const {
        return detail::is_true(z) ? detail::over(z, abs{}(z)) : z;
    }
};

} // namespace shunt::ops
