#pragma once

// The built-ins re, im, arg and conj. A real number counts as a complex one on the real axis.

#include <shunt/core/builtin.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/number_kinds.hpp>
#include <shunt/math/real_axis.hpp>

namespace shunt::detail {

template <class T>
concept real_number = has_constants<T> && has_order<T>;

} // namespace shunt::detail

namespace shunt::ops {

struct real_part : detail::operation<builtin::real_part> {
    template <detail::real_number T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return x;
    }
    template <detail::complex_number T>
    [[nodiscard]] constexpr T operator()(const T& z) const {
        return T(z.real());
    }
};

struct imaginary_part : detail::operation<builtin::imaginary_part> {
    template <detail::real_number T>
    [[nodiscard]] constexpr T operator()(const T& /*x*/) const {
        return T(0);
    }
    template <detail::complex_number T>
    [[nodiscard]] constexpr T operator()(const T& z) const {
        return T(z.imag());
    }
};

/// The angle from the positive real axis, between -π and π. It is 0 for zero of either sign.
struct argument : detail::operation<builtin::argument> {
    template <detail::real_number T>
        requires detail::library::has<detail::library::atan2, T, T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return x == T(0) ? T(0) : detail::library::atan2(T(0), x);
    }
    template <detail::complex_number T, class Part = typename T::value_type>
        requires detail::library::has<detail::library::atan2, Part, Part>
    [[nodiscard]] constexpr T operator()(const T& z) const {
        return z == T(0) ? T(0) : T(detail::library::atan2(Part(z.imag()), Part(z.real())));
    }
};

/// A real number is its own conjugate: its imaginary part does not become -0.
struct conjugate : detail::operation<builtin::conjugate> {
    template <detail::real_number T>
    [[nodiscard]] constexpr T operator()(const T& x) const {
        return x;
    }
    template <detail::complex_number T>
    [[nodiscard]] constexpr T operator()(const T& z) const {
        return z.imag() == 0 ? T(z.real()) : T(z.real(), -z.imag());
    }
};

} // namespace shunt::ops
