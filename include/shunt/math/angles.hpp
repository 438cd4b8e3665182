#pragma once

// Angles in degrees: the two conversions, and circular functions that reduce their angle exactly.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/constants.hpp>
#include <shunt/math/elementary.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/real_axis.hpp>
#include <shunt/math/whole.hpp>

#include <concepts>
#include <cstddef>
#include <limits>
#include <numbers>

namespace shunt::detail {

/// π from its digits, for a type of which only the four operations are known.
template <field T>
[[nodiscard]] constexpr T custom_pi() {
    constexpr std::size_t group = 7;
    static_assert((pi_digits.size() - 2) % group == 0);
    T fraction = T(0);
    for (std::size_t end = pi_digits.size(); end > 2; end -= group) {
        int digits = 0;
        for (const char digit : pi_digits.substr(end - group, group)) {
            digits = 10 * digits + (digit - '0');
        }
        fraction = over(plus(fraction, T(digits)), T(10'000'000));
    }
    return plus(T(3), fraction);
}

} // namespace shunt::detail

namespace shunt::ops {

struct radians : detail::operation<builtin::radians> {
    template <detail::built_on_floating_point T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        constexpr auto factor = std::numbers::pi_v<detail::real_type<T>> / 180;
        return detail::times(x, T(factor));
    }
    template <detail::arbitrary_precision T>
        requires detail::field<T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::times(x, detail::over(detail::custom_pi<T>(), T(180)));
    }
};

/// No floating-point number is exactly a whole number of degrees, so one that misses by a unit in
/// the last place counts as whole. That makes the angle of `asin(0.5)` 30.
struct degrees : detail::operation<builtin::degrees> {
    template <std::floating_point T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        constexpr auto factor = static_cast<T>(180 / std::numbers::pi_v<long double>);
        const T angle = detail::times(x, factor);
        const T whole = detail::library::round(angle);
        const T miss = detail::library::abs(detail::minus(angle, whole));
        const T last_place =
            detail::times(detail::library::abs(whole), std::numeric_limits<T>::epsilon());
        return less_equal{}(miss, last_place) ? whole : angle;
    }
    template <detail::floating_complex T>
    [[nodiscard]] constexpr T operator()(const T& z) const {
        return T((*this)(z.real()), (*this)(z.imag()));
    }
    template <detail::arbitrary_precision T>
        requires detail::field<T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::times(x, detail::over(T(180), detail::custom_pi<T>()));
    }
};

} // namespace shunt::ops

namespace shunt::detail {

/// An angle of `90 * quarter_turns + rest` degrees, with `rest` between -45 and 45.
template <class T>
struct quadrant_and_rest {
    /// From 0 to 3.
    int quarter_turns;
    T rest;
};

/// Every step is exact. The rest of an infinite angle is NaN.
template <can_find_whole_results T>
[[nodiscard]] constexpr quadrant_and_rest<T> reduce_degrees(T angle) {
    if (!ops::less{}(T(45), library::abs(angle))) {
        return {0, angle};
    }
    if constexpr (library::has<library::fmod, T, T>) {
        if (ops::less{}(T(360), library::abs(angle))) {
            angle = library::fmod(angle, T(360));
        }
    }
    const T quarters = library::round(over(angle, T(90)));
    const T rest = minus(angle, times(quarters, T(90)));
    // A custom number need not convert to `int`, so the quadrant is found by comparing.
    const T within_turn = minus(quarters, times(library::round(over(quarters, T(4))), T(4)));
    if (ops::equal{}(library::abs(within_turn), T(1))) {
        return {ops::less{}(within_turn, T(0)) ? 3 : 1, rest};
    }
    return {is_true(within_turn) ? 2 : 0, rest};
}

/// `function` of `rest` degrees, for an odd function whose value at `angle` degrees is `exact`.
template <class Function, class T>
[[nodiscard]] constexpr T exact_at(Function function, const T& rest, int angle, const T& exact) {
    T value = function(ops::radians{}(rest));
    if (!ops::equal{}(library::abs(rest), T(angle))) {
        return value;
    }
    const T signed_exact = ops::less{}(rest, T(0)) ? ops::negate{}(exact) : exact;
    if constexpr (std::floating_point<T>) {
        return signed_exact;
    } else {
        // The difference is zero, but it carries the slope of a dual number.
        return plus(signed_exact, minus(value, function(ops::radians{}(library::round(rest)))));
    }
}

/// The sine of `angle` degrees plus `extra_quarters` right angles.
template <can_find_whole_results T>
[[nodiscard]] SHUNT_NOINLINE constexpr T sine_of_degrees(const T& angle, int extra_quarters) {
    const auto [quarter_turns, rest] = reduce_degrees(angle);
    const int quadrant = (quarter_turns + extra_quarters) % 4;
    T value = quadrant % 2 == 0 ? exact_at(library::sin, rest, 30, over(T(1), T(2)))
                                : library::cos(ops::radians{}(rest));
    if constexpr (std::floating_point<T>) {
        // On a diagonal the sine and the cosine must agree, whichever function computed them.
        if (library::abs(rest) == 45) {
            value = (ops::less{}(value, T{0}) ? -1 : 1) * (std::numbers::sqrt2_v<T> / 2);
        }
    }
    return quadrant < 2 ? value : minus(T(0), value); // negating would make sin(180°) into -0
}

/// The tangent of `angle` degrees, or the cotangent.
template <can_find_whole_results T>
[[nodiscard]] SHUNT_NOINLINE constexpr T tangent_of_degrees(const T& angle, bool cotangent) {
    const auto [quarter_turns, rest] = reduce_degrees(angle);
    const T tangent = exact_at(library::tan, rest, 45, T(1));
    if (quarter_turns % 2 == 0) {
        return cotangent ? over(T(1), tangent) : tangent;
    }
    // A pole has the sign of the sine, so that the tangent stays an odd function.
    const T numerator = !is_true(rest) && quarter_turns == 1 ? T(1) : T(-1);
    return cotangent ? minus(T(0), tangent) : over(numerator, tangent);
}

template <class T>
concept reduces_degrees =
    can_find_whole_results<T> && std::numeric_limits<T>::is_specialized &&
    library::has<library::sin, T> && library::has<library::cos, T> && library::has<library::tan, T>;

/// The circular function `InRadians` for an angle in degrees. A value type that cannot reduce an
/// angle exactly converts it to radians.
template <builtin Id, class InRadians>
struct of_degrees : operation<Id> {
    template <class T>
        requires supports<InRadians, T> && supports<ops::radians, T>
    [[nodiscard]] constexpr T operator()(const T& angle) const {
        if constexpr (floating_complex<T>) {
            return principal_value(
                *this, [&] { return InRadians{}(ops::radians{}(angle)); }, angle);
        } else if constexpr (!reduces_degrees<T>) {
            return InRadians{}(ops::radians{}(angle));
        } else if constexpr (Id == builtin::tand || Id == builtin::cotd) {
            return tangent_of_degrees(angle, Id == builtin::cotd);
        } else if constexpr (Id == builtin::sind || Id == builtin::cosd) {
            return sine_of_degrees(angle, Id == builtin::cosd ? 1 : 0);
        } else {
            return over(T(1), sine_of_degrees(angle, Id == builtin::secd ? 1 : 0));
        }
    }
};

} // namespace shunt::detail

namespace shunt::ops {

struct sind : detail::of_degrees<builtin::sind, sin> {};
struct cosd : detail::of_degrees<builtin::cosd, cos> {};
struct tand : detail::of_degrees<builtin::tand, tan> {};
struct cotd : detail::of_degrees<builtin::cotd, cot> {};
struct secd : detail::of_degrees<builtin::secd, sec> {};
struct cscd : detail::of_degrees<builtin::cscd, csc> {};

} // namespace shunt::ops
