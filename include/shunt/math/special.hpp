#pragma once

// The special functions: the error function, gamma and digamma.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/counting.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/polygamma.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/exact.hpp>
#include <shunt/math/soft/gamma.hpp>
#include <shunt/math/whole.hpp>

#include <cmath>
#include <concepts>
#include <limits>

namespace shunt::detail {

inline constexpr int highest_digamma_order = 20;

/// Requires that `x` is not negative.
template <std::floating_point T>
[[nodiscard]] SHUNT_NOINLINE T polygamma(T x, int order) noexcept {
    const int start = order + (std::numeric_limits<T>::digits <= 64 ? 10 : soft::stirling_start);
    const int steps = x < static_cast<T>(start) ? start - static_cast<int>(x) : 0;
    return polygamma_series(x, order, steps, std::log(x + static_cast<T>(steps)));
}

/// The reflection formula for `x < 0`, which lies between the whole numbers `below` and `above`.
/// Its cotangent is itself a difference of polygammas, so no derivative of it is needed.
template <class Number>
[[nodiscard]] constexpr Number reflected_polygamma(const Number& x, const Number& below,
                                                   const Number& above, int order) noexcept {
    const Number mirror = polygamma(static_cast<Number>(1) - x, order);
    const Number left = polygamma(x - below, order);
    const Number right = polygamma(above - x, order);
    return order % 2 == 0 ? left - right + mirror : left + right - mirror;
}

template <std::floating_point T>
[[nodiscard]] constexpr T digamma(T x, T n) noexcept {
    using limits = std::numeric_limits<T>;
    if (!is_whole(n) || n < 0 || n > highest_digamma_order ||
        !ops::less{}(-limits::infinity(), x)) {
        return limits::quiet_NaN();
    }
    const int order = static_cast<int>(n);
    if (x <= 0 && is_whole(x)) {
        // At a pole of even order the two sides disagree, and only a zero tells which is meant.
        if (order % 2 == 1) {
            return limits::infinity();
        }
        return x == 0 ? over(T{-1}, x) : limits::quiet_NaN();
    }
    if (SHUNT_CONSTANT_EVALUATED()) {
        const soft::wide at = soft::widen(x);
        return soft::narrow<T>(
            x > 0 ? polygamma(at, order)
                  : reflected_polygamma(at, soft::floor(at), soft::ceil(at), order));
    }
    return x > 0 ? polygamma(x, order) : reflected_polygamma(x, std::floor(x), std::ceil(x), order);
}

namespace digamma_lookup {

void digamma();

template <custom_number T, class... Order>
[[nodiscard]] constexpr auto call(const T& x, const Order&... n) -> decltype(T(digamma(x, n...))) {
    return T(digamma(x, n...));
}

} // namespace digamma_lookup
} // namespace shunt::detail

namespace shunt::ops {

struct erf : detail::library::unary<builtin::erf, detail::library::erf> {};
struct erfc : detail::library::unary<builtin::erfc, detail::library::erfc> {};
struct lgamma : detail::library::unary<builtin::lgamma, detail::library::lgamma> {};

/// At a positive whole number it is the factorial of the one before, which `tgamma` often misses.
struct gamma : detail::operation<builtin::gamma> {
    template <class T>
        requires detail::library::has<detail::library::tgamma, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        if constexpr (detail::can_count<T>) {
            if (less{}(T(0), x) && detail::is_whole(x)) {
                return detail::factorial(detail::minus(x, T(1)));
            }
        }
        return detail::library::tgamma(x);
    }
};

/// The derivative of `lgamma`. With `n`, a whole number up to 20, it is the `n`-th derivative of
/// that; any other `n` gives NaN.
struct digamma : detail::operation<builtin::digamma> {
    template <std::floating_point T>
    [[nodiscard]] constexpr T operator()(const T& x, const T& n = 0) const {
        return detail::digamma(x, n);
    }
    template <detail::custom_number T, std::same_as<T>... Order>
        requires(sizeof...(Order) <= 1) &&
                requires(const T& x, const Order&... n) { detail::digamma_lookup::call(x, n...); }
    [[nodiscard]] constexpr T operator()(const T& x, const Order&... n) const {
        return detail::digamma_lookup::call(x, n...);
    }
};

} // namespace shunt::ops
