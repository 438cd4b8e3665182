#pragma once

// Rounding, remainders, and the functions of a number's sign.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/aggregates.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/wide.hpp>
#include <shunt/math/whole.hpp>

#include <concepts>
#include <limits>

namespace shunt::detail {

/// A rounding function, which leaves integers as they are.
template <builtin Id, const auto& Function>
struct to_whole : operation<Id> {
    template <class T>
        requires library::has<Function, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return Function(x);
    }
    template <integer T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return x;
    }
};

template <class T>
concept rounds_to_digits =
    ordered_field<T> && library::has<library::round, T> && library::has<library::pow, T, T>;

/// `x * 10^places`, rounded once.
template <std::floating_point T>
[[nodiscard]] SHUNT_NOINLINE constexpr T shift_decimal(T x, int places) noexcept {
    // 10^n is exact while 5^n fits the significand, and log(2) / log(5) is just over 0.43.
    constexpr unsigned largest_exact = std::numeric_limits<T>::digits * 43 / 100;
    const auto count = static_cast<unsigned>(places < 0 ? -places : places);
    if (count > largest_exact) {
        const soft::wide scale = soft::raised(10, count);
        const soft::wide value = soft::widen(x);
        return soft::narrow<T>(places < 0 ? value / scale : value * scale);
    }
    T scale = 1;
    for (unsigned i = 0; i < count; ++i) {
        scale *= 10;
    }
    return places < 0 ? over(x, scale) : times(x, scale);
}

/// Rounds the decimal that `x` stands for: the value nearest to 2.675 counts as that half, and
/// goes to 2.68, although it lies a little below.
template <std::floating_point T>
[[nodiscard]] constexpr T round_decimal(T x, T digits) noexcept {
    if (ops::is_nan{}(digits)) {
        return digits;
    }
    // No floating-point type has a digit this far from the point.
    constexpr T reach = 5000;
    const int places = static_cast<int>(ops::clamp{}(digits, -reach, reach));
    const T size = library::abs(x);
    const T units = library::floor(shift_decimal(size, places));
    if (!ops::less{}(units, 1 / std::numeric_limits<T>::epsilon())) {
        return x;
    }
    T rounded = shift_decimal(units, -places);
    if (rounded == size) {
        return x;
    }
    if (size >= shift_decimal(units + T{0.5}, -places)) {
        rounded = shift_decimal(units + 1, -places);
    }
    return x < 0 ? -rounded : rounded;
}

template <rounds_to_digits T>
[[nodiscard]] constexpr T round_custom(const T& x, const T& digits) {
    const bool left = ops::less{}(digits, T(0));
    const T wanted = left ? ops::negate{}(digits) : digits;
    const T nearest = library::round(wanted);
    const T scale =
        library::pow(T(10), ops::less{}(wanted, nearest) ? minus(nearest, T(1)) : nearest);
    T units = library::round(left ? over(x, scale) : times(x, scale));
    if (!is_whole(units)) {
        return ops::is_nan{}(digits) ? digits : x;
    }
    if (!is_true(units)) {
        return units;
    }
    return left ? times(units, scale) : over(units, scale);
}

} // namespace shunt::detail

namespace shunt::ops {

struct floor : detail::to_whole<builtin::floor, detail::library::floor> {};
struct ceil : detail::to_whole<builtin::ceil, detail::library::ceil> {};
struct trunc : detail::to_whole<builtin::trunc, detail::library::trunc> {};
/// Halves go to the even neighbour.
struct rint : detail::operation<builtin::rint> {
    template <std::floating_point T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::library::rint(x);
    }
    /// It goes by `round`, because Boost.Multiprecision's `rint` takes halves away from zero.
    template <detail::custom_number T>
        requires detail::can_find_whole_results<T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        const T two = T(2);
        const bool is_tie = !detail::is_whole(x) && detail::is_whole(detail::times(x, two));
        return is_tie ? detail::times(two, detail::library::round(detail::over(x, two)))
                      : detail::library::round(x);
    }
    template <detail::integer T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return x;
    }
};

/// Halves go away from zero. `digits` counts decimal places, and may be negative.
struct round : detail::to_whole<builtin::round, detail::library::round> {
    using to_whole::operator();
    template <detail::rounds_to_digits T>
    [[nodiscard]] constexpr T operator()(const T& x, const T& digits) const {
        if constexpr (std::floating_point<T>) {
            return detail::round_decimal(x, digits);
        } else {
            return detail::round_custom(x, digits);
        }
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& x, const T& digits) const {
        return detail::checked::round(x, digits);
    }
};

struct frac : detail::operation<builtin::frac> {
    template <detail::unchecked T>
        requires detail::supports<trunc, T> && detail::supports<subtract, T, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::minus(x, trunc{}(x));
    }
    template <detail::integer T>
    [[nodiscard]] constexpr T operator()(const T& /*x*/) const {
        return 0;
    }
};

/// `fmod`: the result has the sign of the dividend.
struct remainder : detail::operation<builtin::remainder> {
    template <class T>
        requires detail::library::has<detail::library::fmod, T, T>
    [[nodiscard]] constexpr T operator()(const T& a, const T& b) const {
        return detail::library::fmod(a, b);
    }
    template <detail::custom_number T>
        requires(!detail::library::has<detail::library::fmod, T, T>) &&
                requires(const T& x) { T(x % x); }
    [[nodiscard]] constexpr T operator()(const T& a, const T& b) const {
        return T(a % b);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::remainder(a, b);
    }
};

struct abs : detail::operation<builtin::abs> {
    template <class T>
        requires detail::library::has<detail::library::abs, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::library::abs(x);
    }
    template <detail::ordered_field T>
        requires(!detail::library::has<detail::library::abs, T>)
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return less{}(x, T(0)) ? negate{}(x) : x;
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& x) const {
        return detail::checked::with_sign<T>(detail::checked::magnitude(x), false);
    }
};

/// -1 or 1, while zeros and NaN stay as they are. For a complex number it is `z / abs(z)`.
struct sign : detail::operation<builtin::sign> {
    template <detail::has_constants T>
        requires detail::has_order<T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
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

/// The unit step: 0 below zero, 1 above it, and `at_zero` there, which is a half by default.
struct heaviside : detail::operation<builtin::heaviside> {
    template <detail::has_truth T>
        requires detail::has_order<T>
    [[nodiscard]] constexpr T operator()(const T& x, const T& at_zero) const {
        if (less{}(x, T(0))) {
            return T(0);
        }
        return detail::is_true(x) ? sign{}(x) : at_zero;
    }
    template <detail::ordered_field T>
        requires(!std::numeric_limits<T>::is_integer)
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return (*this)(x, detail::over(T(1), T(2)));
    }
};

} // namespace shunt::ops
