#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/exponential.hpp>
#include <shunt/math/whole.hpp>

#include <cmath>
#include <concepts>
#include <limits>

namespace shunt::detail {

inline constexpr int longest_chain = 8;

/// The one chain of multiplications that every engine uses for `x^N`.
template <int N, class T>
    requires(1 <= N && N <= longest_chain && unchecked<T> && supports<ops::multiply, T, T>)
[[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T whole_power(const T& x) {
    if constexpr (N == 1) {
        return x;
    } else if constexpr (N % 2 == 1) {
        return times(whole_power<N - 1>(x), x);
    } else {
        const T half = whole_power<N / 2>(x);
        return times(half, half);
    }
}

/// `whole_power` for an exponent from `N` up that is known only as a value.
template <int N = 2, class T>
[[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T chained_power(const T& x, int exponent) {
    if constexpr (N == longest_chain) {
        return whole_power<N>(x);
    } else {
        return exponent == N ? whole_power<N>(x) : chained_power<N + 1>(x, exponent);
    }
}

template <class T>
[[nodiscard]] constexpr T custom_power(const T& x, const T& y) {
    if constexpr (field<T> && has_equality<T>) {
        for (int n = 2; n <= longest_chain; ++n) {
            if (!ops::equal{}(y, from_int<T>(n))) {
                continue;
            }
            if constexpr (has_order<T>) {
                // The factor is exactly 1, but it carries the slope of a dual number whose `==`
                // looks at the value alone.
                if (ops::less{}(T(0), x)) {
                    return times(chained_power(x, n), library::pow(x, minus(y, from_int<T>(n))));
                }
            }
            return chained_power(x, n);
        }
    }
    return library::pow(x, y);
}

/// `x^(1/n)`.
template <class T>
[[nodiscard]] constexpr T principal_root(const T& x, const T& n) {
    if constexpr (std::floating_point<T>) {
        if (SHUNT_CONSTANT_EVALUATED()) {
            return soft::narrow<T>(soft::pow(soft::widen(x), soft::one / soft::widen(n)));
        }
        // The logarithm of x magnifies the rounding of 1/n, so what that lost is put back.
        const T exponent = 1 / n;
        const T root = std::pow(x, exponent);
        const T correction = root * (std::fma(-exponent, n, T{1}) * exponent * std::log(x));
        return std::isfinite(correction) ? root + correction : root;
    } else {
        return library::pow(x, over(T(1), n));
    }
}

/// Requires that `x` is not negative.
template <finds_whole_answers T>
[[nodiscard]] constexpr T positive_root(const T& x, const T& n) {
    T root = principal_root(x, n);
    if (ops::less{}(library::abs(n), T(1))) {
        // Many neighbouring values have the same n-th power, so that is no test.
        return root;
    }
    if constexpr (std::floating_point<T>) {
        if (x < (std::numeric_limits<T>::min)()) {
            return root; // nor is it where the power has only a few bits
        }
    }
    if (const T whole = library::round(root); just_misses(root, whole)) {
        if (const T back = library::pow(whole, n); ops::equal{}(back, x)) {
            return with_slope(whole, x, back, over(whole, n));
        }
    }
    return root;
}

template <class T>
[[nodiscard]] constexpr T nth_root(const T& x, const T& n) {
    if constexpr (finds_whole_answers<T>) {
        const bool odd = is_whole(n) && !is_whole(over(n, T(2)));
        const bool negative = ops::less{}(x, T(0));
        if constexpr (std::numeric_limits<T>::has_quiet_NaN) {
            if (!is_true(n) || ops::is_nan{}(n) || ops::is_nan{}(x) || (negative && !odd)) {
                return std::numeric_limits<T>::quiet_NaN();
            }
        }
        return negative && odd ? ops::negate{}(positive_root(ops::negate{}(x), n))
                               : positive_root(plus(x, T(0)), n);
    } else {
        return principal_root(x, n);
    }
}

template <builtin Id, int N>
struct fixed_power : operation<Id> {
    template <unchecked T>
        requires supports<ops::multiply, T, T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        return whole_power<N>(x);
    }
    template <integer T>
    constexpr result<T> operator()(const T& x) const {
        return checked::power(x, T{N});
    }
};

} // namespace shunt::detail

namespace shunt::ops {

struct square : detail::fixed_power<builtin::square, 2> {};
struct cube : detail::fixed_power<builtin::cube, 3> {};

/// The function `pow`: always the C library's, and exact for integers.
struct pow : detail::operation<builtin::pow> {
    template <class T>
        requires detail::library::has<detail::library::pow, T, T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x, const T& y) const {
        return detail::library::pow(x, y);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& x, const T& y) const {
        return detail::checked::power(x, y);
    }
};

/// The operator `^`: multiplication for a whole exponent from 2 to 8, and otherwise `pow`.
struct power : detail::operation<builtin::power> {
    template <std::floating_point T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x, const T& y) const {
        if (less_equal{}(T{2}, y) && y <= T{detail::longest_chain}) {
            if (const int whole = static_cast<int>(y); static_cast<T>(whole) == y) {
                return detail::chained_power(x, whole);
            }
        }
        return detail::library::pow(x, y);
    }
    template <detail::custom_number T>
        requires detail::supports<pow, T, T>
    [[nodiscard]] constexpr T operator()(const T& x, const T& y) const {
        return detail::custom_power(x, y);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& x, const T& y) const {
        return detail::checked::power(x, y);
    }
};

struct sqrt : detail::library::unary<builtin::sqrt, detail::library::sqrt> {};
struct cbrt : detail::library::unary<builtin::cbrt, detail::library::cbrt> {};
struct hypot : detail::library::binary<builtin::hypot, detail::library::hypot> {};

/// The `n`-th root: real for negative `x` and odd `n`, and exact where it is whole.
struct root : detail::operation<builtin::root> {
    template <detail::field T>
        requires detail::supports<pow, T, T>
    [[nodiscard]] constexpr T operator()(const T& x, const T& n) const {
        return detail::nth_root(x, n);
    }
};

} // namespace shunt::ops
