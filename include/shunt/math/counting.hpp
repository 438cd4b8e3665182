#pragma once

// The counting functions: factorials, combinations, permutations, gcd and lcm.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/exact.hpp>
#include <shunt/math/soft/gamma.hpp>
#include <shunt/math/soft/wide.hpp>
#include <shunt/math/whole.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <limits>

namespace shunt::detail {

/// A type that can recognise whole numbers, and has a NaN to return for other arguments.
template <class T>
concept can_count = can_find_whole_results<T> && std::numeric_limits<T>::has_quiet_NaN &&
                    library::has<library::fmod, T, T> && library::has<library::lgamma, T> &&
                    library::has<library::exp, T>;

template <can_count T>
[[nodiscard]] constexpr T gcd(T a, T b) {
    if (!is_whole(a) || !is_whole(b)) {
        return std::numeric_limits<T>::quiet_NaN();
    }
    while (is_true(b)) {
        const T rest = library::fmod(a, b);
        if constexpr (custom_number<T>) {
            // Its `fmod` may break down on a quotient with more digits than the type has.
            if (!is_whole(rest) || !ops::less{}(library::abs(rest), library::abs(b))) {
                return std::numeric_limits<T>::quiet_NaN();
            }
        }
        a = b;
        b = rest;
    }
    return library::abs(a);
}

template <can_count T>
[[nodiscard]] constexpr T lcm(const T& a, const T& b) {
    const T divisor = gcd(a, b);
    return is_true(divisor) ? library::abs(times(over(a, divisor), b)) : divisor;
}

/// `n! / (n - k)!`, over `k!` unless `ordered`. The quotient at least doubles with each step, so
/// the range of `T` bounds the loop.
template <std::floating_point T>
[[nodiscard]] constexpr T count_selections(T n, T k, bool ordered) noexcept {
    soft::wide factor = soft::widen(n);
    soft::wide product = soft::one;
    soft::wide orders = soft::one;
    for (int i = 1; static_cast<T>(i) <= k &&
                    product.exponent - orders.exponent <= std::numeric_limits<T>::max_exponent;
         ++i) {
        product = product * factor;
        orders = ordered ? orders : orders * i;
        factor = factor - soft::one;
    }
    return soft::narrow<T>(soft::round(product / orders));
}

/// A custom number may never overflow, so beyond a fixed number of steps `lgamma` takes over.
template <custom_number T>
[[nodiscard]] constexpr T count_selections(const T& n, const T& k, bool ordered) {
    const auto log_factorial = [](const T& x) { return library::lgamma(plus(x, T(1))); };
    if (ops::less{}(T(1024), k)) {
        const T falling = minus(log_factorial(n), log_factorial(minus(n, k)));
        return library::round(library::exp(ordered ? falling : minus(falling, log_factorial(k))));
    }
    T total = T(1);
    for (T taken = T(0); ops::less{}(taken, k); taken = plus(taken, T(1))) {
        total = times(total, minus(n, taken));
        total = ordered ? total : library::round(over(total, plus(taken, T(1))));
    }
    return total;
}

template <can_count T>
[[nodiscard]] constexpr T selections(const T& n, const T& k, bool ordered) {
    if (!is_whole(n) || !is_whole(k) || ops::less{}(n, T(0)) || ops::less{}(k, T(0))) {
        return std::numeric_limits<T>::quiet_NaN();
    }
    if (ops::less{}(n, k)) {
        return T(0);
    }
    const T left_out = minus(n, k);
    return count_selections(n, !ordered && ops::less{}(left_out, k) ? left_out : k, ordered);
}

[[nodiscard]] constexpr std::size_t finite_factorial_count(int max_exponent) noexcept {
    if (max_exponent <= 128) {
        return 35;
    }
    return max_exponent <= 1024 ? 171 : 1755;
}

/// Every finite factorial, correctly rounded. `tgamma` misses many by a few units in the last
/// place.
template <std::floating_point T>
inline constexpr auto factorials = [] {
    std::array<T, finite_factorial_count(std::numeric_limits<T>::max_exponent)> table{};
    soft::wide product = soft::one;
    int n = 0;
    for (T& entry : table) {
        entry = soft::narrow<T>(product);
        product = product * ++n;
    }
    return table;
}();

template <class T>
[[nodiscard]] constexpr T factorial(const T& x) {
    if constexpr (std::floating_point<T>) {
        if (ops::less_equal{}(T{0}, x) && x < static_cast<T>(factorials<T>.size())) {
            if (const auto n = static_cast<unsigned>(x); static_cast<T>(n) == x) {
                return factorials<T>[n];
            }
        }
        // Gamma is steep, so the bit that x + 1 can lose would cost hundreds in the last place.
        if (SHUNT_CONSTANT_EVALUATED()) {
            return soft::narrow<T>(soft::tgamma(soft::widen(x) + soft::one));
        }
        if (x > 1 && (x + 1) - 1 != x) {
            return x * library::tgamma(x);
        }
    } else if constexpr (can_count<T>) {
        if (is_whole(x) && ops::less{}(T(0), x) && ops::less{}(x, T(1024))) {
            // The quotient is exactly 1, but it carries the slope of a dual number.
            const T gamma = library::tgamma(plus(x, T(1)));
            const T fixed = library::round(x);
            const T without_slope = library::tgamma(plus(fixed, T(1)));
            return is_whole(library::round(without_slope))
                       ? times(count_selections(fixed, fixed, true), over(gamma, without_slope))
                       : gamma;
        }
    }
    return library::tgamma(plus(x, T(1)));
}

} // namespace shunt::detail

namespace shunt::ops {

// Where these four have no answer, as for a fraction, they give NaN or `errc::out_of_domain`.

struct gcd : detail::operation<builtin::gcd> {
    template <detail::can_count T>
    [[nodiscard]] constexpr T operator()(const T& a, const T& b) const {
        return detail::gcd(a, b);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::gcd(a, b);
    }
};

struct lcm : detail::operation<builtin::lcm> {
    template <detail::can_count T>
    [[nodiscard]] constexpr T operator()(const T& a, const T& b) const {
        return detail::lcm(a, b);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& a, const T& b) const {
        return detail::checked::lcm(a, b);
    }
};

struct ncr : detail::operation<builtin::ncr> {
    template <detail::can_count T>
    [[nodiscard]] constexpr T operator()(const T& n, const T& k) const {
        return detail::selections(n, k, false);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& n, const T& k) const {
        return detail::checked::combinations(n, k);
    }
};

struct npr : detail::operation<builtin::npr> {
    template <detail::can_count T>
    [[nodiscard]] constexpr T operator()(const T& n, const T& k) const {
        return detail::selections(n, k, true);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& n, const T& k) const {
        return detail::checked::permutations(n, k);
    }
};

/// Correctly rounded for whole numbers, and otherwise `gamma(x + 1)`.
struct factorial : detail::operation<builtin::factorial> {
    template <detail::field T>
        requires detail::library::has<detail::library::tgamma, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::factorial(x);
    }
    template <detail::integer T>
    constexpr result<T> operator()(const T& n) const {
        return detail::checked::permutations(n, n);
    }
};

} // namespace shunt::ops
