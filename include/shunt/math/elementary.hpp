#pragma once

// Exponentials, logarithms, and the circular and hyperbolic functions with their inverses.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/real_axis.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/exponential.hpp>
#include <shunt/math/whole.hpp>

#include <concepts>

namespace shunt::detail {

template <builtin Id, const auto& Function>
struct reciprocal_of : operation<Id> {
    template <field T>
        requires library::has<Function, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        if constexpr (std::floating_point<T>) {
            if (SHUNT_CONSTANT_EVALUATED()) {
                return soft::narrow<T>(soft::one / Function(soft::widen(x)));
            }
        }
        return over(T(1), Function(x));
    }
};

/// `Function(1/x)`, as the inverse of a reciprocal function is.
template <builtin Id, const auto& Function>
struct of_reciprocal : operation<Id> {
    template <field T>
        requires library::has<Function, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        if constexpr (std::floating_point<T>) {
            if (SHUNT_CONSTANT_EVALUATED()) {
                return soft::narrow<T>(Function(soft::one / soft::widen(x)));
            }
        }
        return Function(over(T(1), x));
    }
};

template <class T>
[[nodiscard]] constexpr T quotient_of_logarithms(const T& x, const T& base) {
    if constexpr (std::floating_point<T>) {
        if (SHUNT_CONSTANT_EVALUATED()) {
            return soft::narrow<T>(soft::log(soft::widen(x)) / soft::log(soft::widen(base)));
        }
    }
    return over(library::log(x), library::log(base));
}

/// `estimate`, the logarithm of `x`, or the whole number that it just misses if that is the answer.
template <class T>
[[nodiscard]] constexpr T exact_logarithm(const T& estimate, const T& x, const T& base) {
    if constexpr (can_find_whole_results<T> && library::has<library::log, T>) {
        const T whole = library::round(estimate);
        // A custom logarithm can be further off. Raising a base of 2 or more is proof enough there.
        const bool is_provable =
            custom_number<T> && !ops::less{}(base, T(2)) && ops::less{}(T(1), x);
        if (is_provable ? ops::not_equal{}(estimate, whole) : just_misses(estimate, whole)) {
            if (const T back = library::pow(base, whole); ops::equal{}(back, x)) {
                return keeping_slope(whole, x, back, over(T(1), library::log(base)));
            }
        }
    }
    return estimate;
}

/// A library logarithm to a fixed base. Those for `float` and `double` are exact at the powers of
/// their base, but `log10l` and those of multiprecision types are not.
template <builtin Id, const auto& Function, int Base>
struct logarithm_to : operation<Id> {
    template <class T>
        requires library::has<Function, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        if constexpr (floating_complex<T>) {
            return principal_value(*this, [&] { return Function(x); }, x);
        } else if constexpr (std::same_as<T, float> || std::same_as<T, double> || !field<T>) {
            return Function(x);
        } else {
            return exact_logarithm(Function(x), x, from_int<T>(Base));
        }
    }
};

} // namespace shunt::detail

namespace shunt::ops {

struct exp : detail::library::unary<builtin::exp, detail::library::exp> {};
struct exp2 : detail::library::unary<builtin::exp2, detail::library::exp2> {};
struct expm1 : detail::library::unary<builtin::expm1, detail::library::expm1> {};
struct ln : detail::library::unary<builtin::ln, detail::library::log> {};
struct log2 : detail::logarithm_to<builtin::log2, detail::library::log2, 2> {};
struct log10 : detail::logarithm_to<builtin::log10, detail::library::log10, 10> {};
struct log1p : detail::library::unary<builtin::log1p, detail::library::log1p> {};

struct log : detail::operation<builtin::log> {
    template <class T>
        requires detail::library::has<detail::library::log, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return detail::library::log(x);
    }
    /// Exact where the answer is whole.
    template <detail::field T>
        requires detail::supports<ln, T>
    [[nodiscard]] constexpr T operator()(const T& x, const T& base) const {
        const auto quotient = [&] { return detail::quotient_of_logarithms(x, base); };
        if constexpr (detail::floating_complex<T>) {
            return detail::principal_value(*this, quotient, x, base);
        } else {
            return detail::exact_logarithm(quotient(), x, base);
        }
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
struct acot : detail::of_reciprocal<builtin::acot, detail::library::atan> {};
struct asec : detail::of_reciprocal<builtin::asec, detail::library::acos> {};
struct acsc : detail::of_reciprocal<builtin::acsc, detail::library::asin> {};
struct atan2 : detail::library::binary<builtin::atan2, detail::library::atan2> {};

struct sinh : detail::library::unary<builtin::sinh, detail::library::sinh> {};
struct cosh : detail::library::unary<builtin::cosh, detail::library::cosh> {};
struct tanh : detail::library::unary<builtin::tanh, detail::library::tanh> {};
struct coth : detail::reciprocal_of<builtin::coth, detail::library::tanh> {};
struct sech : detail::reciprocal_of<builtin::sech, detail::library::cosh> {};
struct csch : detail::reciprocal_of<builtin::csch, detail::library::sinh> {};
struct asinh : detail::library::unary<builtin::asinh, detail::library::asinh> {};
struct acosh : detail::library::unary<builtin::acosh, detail::library::acosh> {};
struct atanh : detail::library::unary<builtin::atanh, detail::library::atanh> {};

} // namespace shunt::ops
