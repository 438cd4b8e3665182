#pragma once

// The concepts that sort value types by what they can do.

#include <shunt/core/builtin.hpp>

#include <concepts>
#include <limits>
#include <type_traits>

namespace shunt::detail {

template <class T>
concept integer = std::integral<T> && !std::same_as<T, bool>;

/// A type that brings its own operators, and its own functions by argument-dependent lookup.
template <class T>
concept custom_number = std::is_class_v<T> || std::is_union_v<T> || std::is_enum_v<T>;

/// A type whose operations report no errors: every number but the built-in integers.
template <class T>
concept unchecked = std::floating_point<T> || custom_number<T>;

template <class T>
concept has_constants = (integer<T> || unchecked<T>) && requires { T(1); };

template <class T>
concept has_equality = requires(const T& x) { static_cast<bool>(x == x); };

template <class T>
concept has_order = requires(const T& x) { static_cast<bool>(x < x); };

template <class T>
concept has_truth = has_constants<T> && has_equality<T>;

/// A type with `+ - * /` that reports no errors.
template <class T>
concept field = unchecked<T> && has_constants<T> && requires(const T& x) {
    T(x + x);
    T(x - x);
    T(x * x);
    T(x / x);
};

template <class T>
concept ordered_field = field<T> && has_equality<T> && has_order<T>;

/// Recognised by shape, because <complex> is slow to compile. Some real types have `imag` too,
/// and it is their order that tells them apart.
template <class T>
concept complex_number = custom_number<T> && !has_order<T> && requires(const T& z) {
    typename T::value_type;
    T(z.real(), z.imag());
};

/// `std::complex` of a floating-point type, or a class of the same shape.
template <class T>
concept floating_complex = complex_number<T> && std::floating_point<typename T::value_type>;

/// `T(n)`, without an implicit conversion on the way into a complex number.
template <has_constants T>
[[nodiscard]] constexpr T from_int(int n) {
    if constexpr (complex_number<T>) {
        return T(static_cast<typename T::value_type>(n));
    } else {
        return T(n);
    }
}

/// The base of every function object in `shunt::ops` that is a built-in.
template <builtin Id>
struct operation {
    static constexpr builtin id = Id;
};

template <class Operation, class... Operands>
concept supports = requires(const Operands&... operands) { Operation{}(operands...); };

} // namespace shunt::detail
