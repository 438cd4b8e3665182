#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/constants.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/exponential.hpp>
#include <shunt/math/whole.hpp>

#include <concepts>
#include <cstddef>
#include <numbers>

namespace shunt::detail {

template <builtin Id, const auto& Function>
struct reciprocal_of : operation<Id> {
    template <field T>
        requires library::has<Function, T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        if constexpr (std::floating_point<T>) {
            if (SHUNT_CONSTANT_EVALUATED()) {
                return soft::narrow<T>(soft::one / Function(soft::widen(x)));
            }
        }
        return over(T(1), Function(x));
    }
};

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

template <class T>
[[nodiscard]] constexpr T quotient_of_logarithms(const T& x, const T& base) {
    if constexpr (std::floating_point<T>) {
        if (SHUNT_CONSTANT_EVALUATED()) {
            return soft::narrow<T>(soft::log(soft::widen(x)) / soft::log(soft::widen(base)));
        }
    }
    return over(library::log(x), library::log(base));
}

template <class T>
[[nodiscard]] constexpr T logarithm(const T& x, const T& base) {
    T quotient = quotient_of_logarithms(x, base);
    if constexpr (finds_whole_answers<T>) {
        if (const T whole = library::round(quotient); just_misses(quotient, whole)) {
            if (const T back = library::pow(base, whole); ops::equal{}(back, x)) {
                return with_slope(whole, x, back, over(T(1), library::log(base)));
            }
        }
    }
    return quotient;
}

} // namespace shunt::detail

namespace shunt::ops {

struct exp : detail::library::unary<builtin::exp, detail::library::exp> {};
struct exp2 : detail::library::unary<builtin::exp2, detail::library::exp2> {};
struct expm1 : detail::library::unary<builtin::expm1, detail::library::expm1> {};
struct ln : detail::library::unary<builtin::ln, detail::library::log> {};
struct log2 : detail::library::unary<builtin::log2, detail::library::log2> {};
struct log10 : detail::library::unary<builtin::log10, detail::library::log10> {};
struct log1p : detail::library::unary<builtin::log1p, detail::library::log1p> {};

struct log : detail::operation<builtin::log> {
    template <class T>
        requires detail::library::has<detail::library::log, T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        return detail::library::log(x);
    }
    /// Exact where the answer is whole.
    template <detail::field T>
        requires detail::supports<ln, T>
    [[nodiscard]] constexpr T operator()(const T& x, const T& base) const {
        return detail::logarithm(x, base);
    }
};

struct sin : detail::library::unary<builtin::sin, detail::library::sin> {};
struct cos : detail::library::unary<builtin::cos, detail::library::cos> {};
struct tan : detail::library::unary<builtin::tan, detail::library::tan> {};
struct cot : detail::reciprocal_of<builtin::cot, detail::library::tan> {};
struct sec : detail::reciprocal_of<builtin::sec, detail::library::cos> {};
struct csc : detail::reciprocal_of<builtin::csc, detail::library::sin> {};
struct asin : detail::library::unary<builtin::asin, detail::library::asin> {};
struct acos : detail::library::unary<builtin::acos, detail::library::acos> {};
struct atan : detail::library::unary<builtin::atan, detail::library::atan> {};
struct atan2 : detail::library::binary<builtin::atan2, detail::library::atan2> {};

struct sinh : detail::library::unary<builtin::sinh, detail::library::sinh> {};
struct cosh : detail::library::unary<builtin::cosh, detail::library::cosh> {};
struct tanh : detail::library::unary<builtin::tanh, detail::library::tanh> {};
struct asinh : detail::library::unary<builtin::asinh, detail::library::asinh> {};
struct acosh : detail::library::unary<builtin::acosh, detail::library::acosh> {};
struct atanh : detail::library::unary<builtin::atanh, detail::library::atanh> {};

struct radians : detail::operation<builtin::radians> {
    template <detail::built_on_floating_point T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        constexpr auto factor = std::numbers::pi_v<detail::real_type<T>> / 180;
        return detail::times(x, T(factor));
    }
    template <detail::reads_digits T>
        requires detail::field<T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::times(x, detail::over(detail::custom_pi<T>(), T(180)));
    }
};

struct degrees : detail::operation<builtin::degrees> {
    template <detail::built_on_floating_point T>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr T operator()(const T& x) const {
        constexpr auto factor = 180 / std::numbers::pi_v<detail::real_type<T>>;
        return detail::times(x, T(factor));
    }
    template <detail::reads_digits T>
        requires detail::field<T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::times(x, detail::over(T(180), detail::custom_pi<T>()));
    }
};

} // namespace shunt::ops
