#pragma once

// Recognising whole numbers, and correcting a result that rounding has moved off one.

#include <shunt/math/arithmetic.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>

#include <concepts>
#include <limits>

namespace shunt::detail {

/// False for the infinities and NaN.
template <class T>
[[nodiscard]] constexpr bool is_whole(const T& x) {
    return !is_true(minus(x, library::round(x)));
}

template <class T>
concept can_find_whole_results = ordered_field<T> && library::has<library::round, T> &&
                                 library::has<library::abs, T> && library::has<library::pow, T, T>;

/// True if `estimate` is not `whole`, but within a few roundings of it.
template <can_find_whole_results T>
[[nodiscard]] constexpr bool just_misses(const T& estimate, const T& whole) {
    if constexpr (std::numeric_limits<T>::is_specialized) {
        const T miss = library::abs(minus(estimate, whole));
        const T slack = times(T(4), T(std::numeric_limits<T>::epsilon()));
        return is_true(miss) && ops::less{}(miss, times(slack, library::abs(whole)));
    } else {
        return false;
    }
}

/// Returns `whole`, but restores the slope that rounding takes from a dual number. `back` is the
/// inverse function of `whole`, and equals `x`, so this is a Newton step of length zero.
template <class T>
[[nodiscard]] constexpr T keeping_slope(const T& whole, const T& x, const T& back, const T& gain) {
    if constexpr (std::floating_point<T>) {
        return whole;
    } else {
        return plus(whole, times(gain, over(minus(x, back), back)));
    }
}

} // namespace shunt::detail
