#pragma once

// The built-ins that combine or choose among several values: min, max, sum, avg, clamp and lerp.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>

#include <concepts>
#include <cstddef>
#include <span>

namespace shunt::detail {

/// Requires at least one value.
template <class Step, class T>
[[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T fold_left(Step step, std::span<const T> values) {
    T total = values[0];
    for (std::size_t i = 1; i < values.size(); ++i) {
        total = step(total, values[i]);
    }
    return total;
}

/// `b` if it is `better` or NaN, and otherwise `a`. A NaN in `a` stays, since it compares false.
template <class T>
[[nodiscard]] constexpr T pick(const T& a, const T& b, bool better) {
    if constexpr (has_equality<T>) {
        // Two plain selections, so that a loop of these has no branch.
        const T chosen = better ? b : a;
        return ops::is_nan{}(b) ? b : chosen;
    } else {
        return better ? b : a;
    }
}

// An empty macro between a name and its bracket keeps a foreign `min` or `max` macro from
// expanding. Brackets round the name would do that too, but would stop argument-dependent lookup.
#define SHUNT_NOT_A_MACRO

/// A value type's own `min`, `max` and `clamp`, which an interval needs: its smaller bound may come
/// from one operand and its larger from the other.
namespace own {

// These tie with the templates in `std`, which accept any type, and lose to a type's own functions.
template <class T>
void min SHUNT_NOT_A_MACRO(const T&, const T&);
template <class T>
void max SHUNT_NOT_A_MACRO(const T&, const T&);
template <class T>
void clamp(const T&, const T&, const T&);

template <custom_number T>
constexpr auto minimum(const T& a, const T& b) -> decltype(T(min SHUNT_NOT_A_MACRO(a, b))) {
    return T(min SHUNT_NOT_A_MACRO(a, b));
}
template <custom_number T>
constexpr auto maximum(const T& a, const T& b) -> decltype(T(max SHUNT_NOT_A_MACRO(a, b))) {
    return T(max SHUNT_NOT_A_MACRO(a, b));
}
template <custom_number T>
constexpr auto clamped(const T& x, const T& low, const T& high)
    -> decltype(T(clamp(x, low, high))) {
    return T(clamp(x, low, high));
}

template <class T>
concept has_minimum = requires(const T& x) { own::minimum(x, x); };
template <class T>
concept has_maximum = requires(const T& x) { own::maximum(x, x); };
template <class T>
concept has_clamp = requires(const T& x) { own::clamped(x, x, x); };

} // namespace own

#undef SHUNT_NOT_A_MACRO

} // namespace shunt::detail

namespace shunt::ops {

// A span given to any of these holds at least one value. `minimum`, `maximum` and `clamp` use a
// value type's own function if it has one, and otherwise its `<`.

/// NaN if any operand is, and the first of equal operands.
struct minimum : detail::operation<builtin::minimum> {
    template <class T>
        requires detail::has_order<T> || detail::own::has_minimum<T>
    [[nodiscard]] constexpr T operator()(const T& a, const T& b) const {
        if constexpr (detail::own::has_minimum<T>) {
            return detail::own::minimum(a, b);
        } else {
            return detail::pick(a, b, less{}(b, a));
        }
    }
    template <class T>
        requires detail::has_order<T> || detail::own::has_minimum<T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(std::span<const T> values) const {
        return detail::fold_left(*this, values);
    }
};

/// NaN if any operand is, and the first of equal operands.
struct maximum : detail::operation<builtin::maximum> {
    template <class T>
        requires detail::has_order<T> || detail::own::has_maximum<T>
    [[nodiscard]] constexpr T operator()(const T& a, const T& b) const {
        if constexpr (detail::own::has_maximum<T>) {
            return detail::own::maximum(a, b);
        } else {
            return detail::pick(a, b, less{}(a, b));
        }
    }
    template <class T>
        requires detail::has_order<T> || detail::own::has_maximum<T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(std::span<const T> values) const {
        return detail::fold_left(*this, values);
    }
};

struct sum : detail::operation<builtin::sum> {
    template <detail::unchecked T>
        requires detail::supports<add, T, T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(std::span<const T> values) const {
        return detail::fold_left(add{}, values);
    }
    template <detail::integer T>
    constexpr result<T> operator()(std::span<const T> values) const {
        T total = 0;
        for (const T value : values) {
            if (!detail::checked::add_to(total, value)) {
                return errc::overflow;
            }
        }
        return total;
    }
};

struct average : detail::operation<builtin::average> {
    template <detail::field T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(std::span<const T> values) const {
        return detail::over(sum{}(values), detail::from_int<T>(static_cast<int>(values.size())));
    }
    template <detail::integer T>
    [[nodiscard]] constexpr T operator()(std::span<const T> values) const {
        return detail::checked::average(values);
    }
};

/// `minimum(maximum(x, low), high)`, so `high` wins if the bounds are the wrong way round.
struct clamp : detail::operation<builtin::clamp> {
    template <class T>
        requires detail::own::has_clamp<T> ||
                 (detail::supports<minimum, T, T> && detail::supports<maximum, T, T>)
    [[nodiscard]] constexpr T operator()(const T& x, const T& low, const T& high) const {
        if constexpr (detail::own::has_clamp<T>) {
            return detail::own::clamped(x, low, high);
        } else {
            return minimum{}(maximum{}(x, low), high);
        }
    }
};

/// `a + t * (b - a)`, and exactly `b` where `t` is 1.
struct lerp : detail::operation<builtin::lerp> {
    template <detail::field T>
    [[nodiscard]] constexpr T operator()(const T& a, const T& b, const T& t) const {
        T between = detail::plus(a, detail::times(t, detail::minus(b, a)));
        if constexpr (std::floating_point<T> || detail::floating_complex<T>) {
            between = t == T(1) && !is_nan{}(a) ? b : between;
        }
        return between;
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b, const T& t) const {
        return detail::checked::lerp(a, b, t);
    }
};

} // namespace shunt::ops
