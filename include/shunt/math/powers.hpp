#pragma once

// Powers and roots.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/angles.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/real_axis.hpp>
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

/// `z^n` for a whole `n`, by repeated squaring, which is exact while the products are.
template <floating_complex T>
[[nodiscard]] constexpr T power_by_squaring(T z, typename T::value_type n) {
    T total = T(1);
    for (auto rest = library::abs(n); rest != 0; z = times(z, z)) {
        const auto half = library::floor(rest / 2);
        total = rest == 2 * half ? total : times(total, z);
        rest = half;
    }
    return n < 0 ? over(T(1), total) : total;
}

/// `z^y` for `z` on the real axis and a finite `y`. The angle is worked out in degrees, so that a
/// result on either axis has an exact zero for its other part.
template <floating_complex T, class Real = typename T::value_type>
[[nodiscard]] constexpr T power_on_real_axis(const T& z, Real y) {
    const Real size = library::pow(library::abs(z.real()), y);
    const Real angle = z.real() < 0 ? 180 * library::fmod(y, Real{2}) : 0;
    const Real along = ops::strong_multiply{}(size, ops::cosd{}(angle));
    const Real across = ops::strong_multiply{}(size, ops::sind{}(angle));
    return T(along, is_below_cut(z) ? -across : across);
}

/// The principal value of `z^w`. The C library goes by logarithms, which miss even `10^9`.
template <floating_complex T>
[[nodiscard]] constexpr T complex_power(const T& z, const T& w) {
    const auto y = w.real();
    if (w == T(0) || (z == T(0) && y > 0)) {
        return T(w == T(0) ? 1 : 0);
    }
    if (w.imag() != 0 || ops::is_nan{}(minus(y, y))) {
        return library::pow(z, w);
    }
    if (is_whole(y) && !is_real(z)) {
        // Products that overflow can give NaN where the power is infinite or zero.
        const T product = power_by_squaring(z, y);
        return ops::is_nan{}(product) ? library::pow(z, w) : product;
    }
    if (z.imag() == 0) {
        return power_on_real_axis(z, y);
    }
    return 2 * library::abs(y) == 1 ? power_by_squaring(library::sqrt(z), 2 * y)
                                    : library::pow(z, w);
}

/// The library's `pow`, but for complex numbers, where that is not exact enough.
template <class T>
[[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T general_power(const T& x, const T& y) {
    if constexpr (floating_complex<T>) {
        return complex_power(x, y);
    } else {
        return library::pow(x, y);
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
    return general_power(x, y);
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
        return general_power(x, over(T(1), n));
    }
}

/// Requires that `x` is not negative.
template <can_find_whole_results T>
[[nodiscard]] constexpr T positive_root(const T& x, const T& n) {
    T root = principal_root(x, n);
    if (ops::less{}(library::abs(n), T(1))) {
        // Many neighbouring values have the same n-th power, so raising back proves nothing.
        return root;
    }
    if constexpr (std::floating_point<T>) {
        if (x < (std::numeric_limits<T>::min)()) {
            return root; // a subnormal power has too few bits to prove a root exact
        }
    }
    if (const T whole = library::round(root); just_misses(root, whole)) {
        if (const T back = library::pow(whole, n); ops::equal{}(back, x)) {
            return keeping_slope(whole, x, back, over(whole, n));
        }
    }
    return root;
}

template <class T>
[[nodiscard]] constexpr T nth_root(const T& x, const T& n) {
    if constexpr (can_find_whole_results<T>) {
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

/// `estimate`, the library's cube root of `x`, or the exact root if there is one.
template <class T>
[[nodiscard]] constexpr T exact_cube_root(const T& estimate, const T& x) {
    if constexpr (std::floating_point<T>) {
        // An exact root has at most a third of the type's digits. Veltkamp's splitting rounds
        // the estimate to that many.
        constexpr int spare_digits = 2 * std::numeric_limits<T>::digits / 3;
        constexpr T scale = soft::times_power_of_two(T{1}, spare_digits);
        const T large = plus(times(estimate, scale), estimate);
        const T shortened = minus(large, minus(large, estimate));
        const bool has_all_digits =
            ops::less_equal{}((std::numeric_limits<T>::min)(), library::abs(x));
        return has_all_digits && whole_power<3>(shortened) == x ? shortened : estimate;
    } else if constexpr (can_find_whole_results<T>) {
        const T whole = library::round(estimate);
        const T back = whole_power<3>(whole);
        const bool missed =
            ops::not_equal{}(estimate, whole) && is_true(x) && ops::equal{}(back, x);
        return missed ? keeping_slope(whole, x, back, over(whole, T(3))) : estimate;
    } else {
        return estimate;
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

/// The function `pow`: the C library's for real numbers, and exact for integers.
struct pow : detail::operation<builtin::pow> {
    template <class T>
        requires detail::library::has<detail::library::pow, T, T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x, const T& y) const {
        return detail::general_power(x, y);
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
struct hypot : detail::library::binary<builtin::hypot, detail::library::hypot> {};

/// Exact at every perfect cube, which the C library's is not.
struct cbrt : detail::operation<builtin::cbrt> {
    template <class T>
        requires detail::library::has<detail::library::cbrt, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::exact_cube_root(detail::library::cbrt(x), x);
    }
};

/// The `n`-th root: real for negative `x` and odd `n`, and exact where it is whole.
struct root : detail::operation<builtin::root> {
    template <detail::field T>
        requires detail::supports<pow, T, T>
    [[nodiscard]] constexpr T operator()(const T& x, const T& n) const {
        if constexpr (detail::floating_complex<T>) {
            // The real root of a negative number is not the principal one.
            const auto principal = [&] { return detail::principal_root(x, n); };
            return x.real() < 0 ? principal() : detail::principal_value(*this, principal, x, n);
        } else {
            return detail::nth_root(x, n);
        }
    }
};

} // namespace shunt::ops
