#pragma once

// Comparisons, logical operations and the conditional.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/soft/convert.hpp>

#include <concepts>
#include <span>

namespace shunt::detail {

template <has_truth T>
[[nodiscard]] constexpr bool is_true(const T& x) {
    return !static_cast<bool>(x == T(0));
}

/// GCC 11 refuses to order a NaN in a constant expression, so `<` and `<=` ask this first.
template <class T>
[[nodiscard]] constexpr bool is_constant_and_unordered(const T& a, const T& b) {
    if constexpr (std::floating_point<T>) {
        return SHUNT_CONSTANT_EVALUATED() && (soft::is_nan(a) || soft::is_nan(b));
    } else {
        return false;
    }
}

template <class T>
concept has_weak_order = requires(const T& x) { static_cast<bool>(x <= x); };

} // namespace shunt::detail

namespace shunt::ops {

struct equal : detail::operation<builtin::equal> {
    template <detail::has_equality T>
    [[nodiscard]] constexpr bool operator()(const T& a, const T& b) const {
        return static_cast<bool>(a == b);
    }
};

struct not_equal : detail::operation<builtin::not_equal> {
    template <detail::has_equality T>
    [[nodiscard]] constexpr bool operator()(const T& a, const T& b) const {
        return !equal{}(a, b);
    }
};

struct less : detail::operation<builtin::less> {
    template <detail::has_order T>
    [[nodiscard]] constexpr bool operator()(const T& a, const T& b) const {
        return !detail::is_constant_and_unordered(a, b) && static_cast<bool>(a < b);
    }
};

struct less_equal : detail::operation<builtin::less_equal> {
    template <detail::has_weak_order T>
    [[nodiscard]] constexpr bool operator()(const T& a, const T& b) const {
        return !detail::is_constant_and_unordered(a, b) && static_cast<bool>(a <= b);
    }
};

struct greater : detail::operation<builtin::greater> {
    template <detail::has_order T>
    [[nodiscard]] constexpr bool operator()(const T& a, const T& b) const {
        return less{}(b, a);
    }
};

struct greater_equal : detail::operation<builtin::greater_equal> {
    template <detail::has_weak_order T>
    [[nodiscard]] constexpr bool operator()(const T& a, const T& b) const {
        return less_equal{}(b, a);
    }
};

struct logical_not : detail::operation<builtin::logical_not> {
    template <detail::has_truth T>
    [[nodiscard]] constexpr bool operator()(const T& x) const {
        return !detail::is_true(x);
    }
};

// The next three are lazy. Given the operands so far, `needs` says whether the next one is to be
// evaluated; one that is not is passed as `T{}`.

struct logical_and : detail::operation<builtin::logical_and> {
    template <detail::has_truth T>
    [[nodiscard]] constexpr bool operator()(const T& a, const T& b) const {
        return detail::is_true(a) && detail::is_true(b);
    }
    template <detail::has_truth T>
    [[nodiscard]] constexpr bool needs(std::span<const T> earlier) const {
        return earlier.empty() || detail::is_true(earlier.front());
    }
};

struct logical_or : detail::operation<builtin::logical_or> {
    template <detail::has_truth T>
    [[nodiscard]] constexpr bool operator()(const T& a, const T& b) const {
        return detail::is_true(a) || detail::is_true(b);
    }
    template <detail::has_truth T>
    [[nodiscard]] constexpr bool needs(std::span<const T> earlier) const {
        return earlier.empty() || !detail::is_true(earlier.front());
    }
};

struct choose : detail::operation<builtin::choose> {
    template <detail::has_truth T>
    [[nodiscard]] constexpr T operator()(const T& condition, const T& if_true,
                                         const T& if_false) const {
        return detail::is_true(condition) ? if_true : if_false;
    }
    template <detail::has_truth T>
    [[nodiscard]] constexpr bool needs(std::span<const T> earlier) const {
        return earlier.empty() || detail::is_true(earlier.front()) == (earlier.size() == 1);
    }
};

struct is_nan : detail::operation<builtin::is_nan> {
    template <detail::has_equality T>
    [[nodiscard]] constexpr bool operator()(const T& x) const {
        return not_equal{}(x, x);
    }
};

struct is_infinite : detail::operation<builtin::is_infinite> {
    template <detail::has_equality T>
        requires std::numeric_limits<T>::is_specialized
    [[nodiscard]] constexpr bool operator()([[maybe_unused]] const T& x) const {
        if constexpr (std::numeric_limits<T>::has_infinity) {
            const T infinity = std::numeric_limits<T>::infinity();
            return equal{}(x, infinity) || equal{}(x, T(-infinity));
        } else {
            return false;
        }
    }
    template <detail::complex_number T>
        requires(!std::numeric_limits<T>::is_specialized &&
                 std::numeric_limits<typename T::value_type>::is_specialized)
    [[nodiscard]] constexpr bool operator()(const T& z) const {
        return (*this)(z.real()) || (*this)(z.imag());
    }
};

} // namespace shunt::ops
