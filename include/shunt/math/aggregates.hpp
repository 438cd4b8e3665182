#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>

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

/// `b` if it is `better` or NaN. A NaN in `a` stays, because nothing is better than it.
template <class T>
[[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T pick(const T& a, const T& b, bool better) {
    if constexpr (has_equality<T>) {
        // Two plain selections, so that a loop of these has no branch.
        const T chosen = better ? b : a;
        return ops::is_nan{}(b) ? b : chosen;
    } else {
        return better ? b : a;
    }
}

} // namespace shunt::detail

namespace shunt::ops {

// A span given to any of these holds at least one value.

/// NaN if any operand is, and the first of equal operands.
struct minimum : detail::operation<builtin::minimum> {
    template <detail::has_order T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b) const {
        return detail::pick(a, b, less{}(b, a));
    }
    template <detail::has_order T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(std::span<const T> values) const {
        return detail::fold_left(*this, values);
    }
};

/// NaN if any operand is, and the first of equal operands.
struct maximum : detail::operation<builtin::maximum> {
    template <detail::has_order T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b) const {
        return detail::pick(a, b, less{}(a, b));
    }
    template <detail::has_order T>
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
    template <detail::has_order T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x, const T& low,
                                                             const T& high) const {
        return minimum{}(maximum{}(x, low), high);
    }
};

/// `a + t * (b - a)`.
struct lerp : detail::operation<builtin::lerp> {
    template <detail::field T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& a, const T& b,
                                                             const T& t) const {
        return detail::plus(a, detail::times(t, detail::minus(b, a)));
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b, const T& t) const {
        return detail::checked::lerp(a, b, t);
    }
};

} // namespace shunt::ops
