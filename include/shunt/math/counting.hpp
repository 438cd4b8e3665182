#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/number_kinds.hpp>

#include <concepts>
#include <limits>

namespace shunt::detail {

template <std::floating_point T>
[[nodiscard]] constexpr bool is_whole(T x) {
    return minus(x, library::trunc(x)) == 0;
}

template <std::floating_point T>
[[nodiscard]] constexpr T gcd(T a, T b) {
    if (!is_whole(a) || !is_whole(b)) {
        return std::numeric_limits<T>::quiet_NaN();
    }
    while (b != 0) {
        const T rest = library::fmod(a, b);
        a = b;
        b = rest;
    }
    return library::abs(a);
}

template <std::floating_point T>
[[nodiscard]] constexpr T lcm(T a, T b) {
    const T divisor = gcd(a, b);
    return divisor == 0 ? divisor : library::abs(times(over(a, divisor), b));
}

template <std::floating_point T>
[[nodiscard]] constexpr T permutations(T n, T k) {
    if (!is_whole(n) || !is_whole(k) || n < 0 || k < 0) {
        return std::numeric_limits<T>::quiet_NaN();
    }
    T total = k > n ? 0 : 1;
    for (T i = 0; i < k && total != 0 && is_whole(total); ++i) {
        total = times(total, n - i);
    }
    return total;
}

template <std::floating_point T>
[[nodiscard]] constexpr T combinations(T n, T k) {
    return k > n ? permutations(n, k)
                 : library::round(over(permutations(n, k), permutations(k, k)));
}

} // namespace shunt::detail

namespace shunt::ops {

struct gcd : detail::operation<builtin::gcd> {
    template <std::floating_point T>
    [[nodiscard]] constexpr T operator()(const T& a, const T& b) const {
        return detail::gcd(a, b);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::gcd(a, b);
    }
};

struct lcm : detail::operation<builtin::lcm> {
    template <std::floating_point T>
    [[nodiscard]] constexpr T operator()(const T& a, const T& b) const {
        return detail::lcm(a, b);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::lcm(a, b);
    }
};

struct ncr : detail::operation<builtin::ncr> {
    template <std::floating_point T>
    [[nodiscard]] constexpr T operator()(const T& n, const T& k) const {
        return detail::combinations(n, k);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& n, const T& k) const {
        return detail::checked::combinations(n, k);
    }
};

struct npr : detail::operation<builtin::npr> {
    template <std::floating_point T>
    [[nodiscard]] constexpr T operator()(const T& n, const T& k) const {
        return detail::permutations(n, k);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& n, const T& k) const {
        return detail::checked::permutations(n, k);
    }
};

struct factorial : detail::operation<builtin::factorial> {
    template <detail::field T>
        requires detail::library::has<detail::library::tgamma, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::library::tgamma(detail::plus(x, T(1)));
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& n) const {
        return detail::checked::permutations(n, n);
    }
};

} // namespace shunt::ops
