#pragma once

// The functions and constants that `mu::Parser` starts with. Programs also name them, to define
// them again under other names.

#include <shunt/compat/muParserError.h>

#include <cmath>
#include <numbers>
#include <span>
#include <type_traits>

// NOLINTBEGIN(readability-identifier-naming): the names are muparser's
namespace mu {

// clang-format off
template <class T>
struct SHUNT_COMPAT_TAG TypeInfo {
    static bool IsInteger() { return std::is_integral_v<T>; }
};
// clang-format on

template <class T>
struct SHUNT_COMPAT_TAG MathImpl {
    /// muparser 2.3.3 has only these digits when GCC or Clang builds it, and stored expressions
    /// must keep their values.
#if defined(__GNUC__)
    static constexpr T CONST_PI = static_cast<T>(3.141592653589);
#else
    static constexpr T CONST_PI = static_cast<T>(std::numbers::pi);
#endif
    static constexpr T CONST_E = static_cast<T>(std::numbers::e);

    static T UnaryMinus(T x) { return -x; }
    static T UnaryPlus(T x) { return x; }
    static T Abs(T x) { return std::abs(x); }
    /// 0 for NaN.
    static T Sign(T x) { return static_cast<T>(int{x > 0} - int{x < 0}); }
    /// Halves go up, also below zero.
    static T Rint(T x) { return std::floor(x + static_cast<T>(0.5)); }

    static T Sqrt(T x) { return std::sqrt(x); }
    static T Pow(T x, T y) { return std::pow(x, y); }
    static T Exp(T x) { return std::exp(x); }
    static T Log(T x) { return std::log(x); }
    static T Log2(T x) { return std::log2(x); }
    static T Log10(T x) { return std::log10(x); }

    static T Sin(T x) { return std::sin(x); }
    static T Cos(T x) { return std::cos(x); }
    static T Tan(T x) { return std::tan(x); }
    static T ASin(T x) { return std::asin(x); }
    static T ACos(T x) { return std::acos(x); }
    static T ATan(T x) { return std::atan(x); }
    static T ATan2(T y, T x) { return std::atan2(y, x); }
    static T Sinh(T x) { return std::sinh(x); }
    static T Cosh(T x) { return std::cosh(x); }
    static T Tanh(T x) { return std::tanh(x); }
    static T ASinh(T x) { return std::asinh(x); }
    static T ACosh(T x) { return std::acosh(x); }
    static T ATanh(T x) { return std::atanh(x); }

    static T Sum(const T* values, int count) {
        return fold(values, count, [](T total, T next) { return total + next; });
    }
    static T Avg(const T* values, int count) { return Sum(values, count) / static_cast<T>(count); }

    // These two ignore a NaN, unless it comes first.
    static T Min(const T* values, int count) {
        return fold(values, count, [](T least, T next) { return next < least ? next : least; });
    }
    static T Max(const T* values, int count) {
        return fold(values, count, [](T most, T next) { return next > most ? next : most; });
    }

private:
    template <class Step>
    static T fold(const T* values, int count, Step step) {
        if (count < 1) {
            throw ParserError{SHUNT_COMPAT_TEXT("A list of values is empty")};
        }
        T total = *values;
        for (const T next : std::span{values + 1, values + count}) {
            total = step(total, next);
        }
        return total;
    }
};

} // namespace mu
// NOLINTEND(readability-identifier-naming)
