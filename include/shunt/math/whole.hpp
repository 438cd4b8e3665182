#pragma once

#include <shunt/math/arithmetic.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>

#include <concepts>
#include <limits>

// Telling whole numbers, and mending a root or logarithm that rounding has moved off one.
namespace shunt::detail {

/// False for the infinities and NaN.
template <class T>
[[nodiscard]] constexpr bool is_whole(const T& x) {
    return !is_true(minus(x, library::round(x)));
}

template <class T>
concept finds_whole_answers = ordered_field<T> && library::has<library::round, T> &&
                              library::has<library::abs, T> && library::has<library::pow, T, T>;

/// True if `estimate` is not `whole`, but within a few roundings of it.
template <finds_whole_answers T>
[[nodiscard]] constexpr bool just_misses(const T& estimate, const T& whole) {
    if constexpr (std::numeric_limits<T>::is_specialized) {
        const T miss = library::abs(minus(estimate, whole));
        const T slack = times(T(4), T(std::numeric_limits<T>::epsilon()));
        return is_true(miss) && ops::less{}(miss, times(slack, library::abs(whole)));
    } else {
        return false;
    }
}

/// `whole`, after a Newton step of length zero: `back`, computed from it, equals `x`. The step
/// gives a dual number the slope that rounding took from it.
template <class T>
[[nodiscard]] constexpr T with_slope(const T& whole, const T& x, const T& back, const T& gain) {
    if constexpr (std::floating_point<T>) {
        return whole;
    } else {
        return plus(whole, times(gain, over(minus(x, back), back)));
    }
}

} // namespace shunt::detail
