#pragma once

// The named constants, for every value type that can hold them.

#include <shunt/math/number_kinds.hpp>

#include <concepts>
#include <limits>
#include <numbers>
#include <string_view>
#include <type_traits>

namespace shunt::detail {

/// The type of a complex number's parts, and otherwise `T` itself.
template <class T>
struct part_of : std::type_identity<T> {};
template <complex_number T>
struct part_of<T> : std::type_identity<typename T::value_type> {};
template <class T>
using real_type = typename part_of<T>::type;

template <class T>
concept built_on_floating_point = std::floating_point<real_type<T>>;

/// A custom number with fractions and a precision that only it knows.
template <class T>
concept arbitrary_precision =
    custom_number<T> && !built_on_floating_point<T> && !std::numeric_limits<T>::is_integer;

inline constexpr std::string_view pi_digits =
    "3.14159265358979323846264338327950288419716939937510582097494"
    "459230781640628620899862803482534211706798214808651328230665";
inline constexpr std::string_view tau_digits =
    "6.28318530717958647692528676655900576839433879875021164194988"
    "918461563281257241799725606965068423413596429617302656461329";
inline constexpr std::string_view e_digits =
    "2.71828182845904523536028747135266249775724709369995957496696"
    "762772407663035354759457138217852516642742746639193200305992";

} // namespace shunt::detail

namespace shunt::ops {

// For a custom number the first three give 120 digits, which the caller reads in that type.

struct pi {
    template <detail::built_on_floating_point T>
    [[nodiscard]] constexpr T operator()(std::type_identity<T> /*type*/) const {
        return T(std::numbers::pi_v<detail::real_type<T>>);
    }
    template <detail::arbitrary_precision T>
    [[nodiscard]] constexpr std::string_view operator()(std::type_identity<T> /*type*/) const {
        return detail::pi_digits;
    }
};

struct tau {
    template <detail::built_on_floating_point T>
    [[nodiscard]] constexpr T operator()(std::type_identity<T> /*type*/) const {
        return T(2 * std::numbers::pi_v<detail::real_type<T>>);
    }
    template <detail::arbitrary_precision T>
    [[nodiscard]] constexpr std::string_view operator()(std::type_identity<T> /*type*/) const {
        return detail::tau_digits;
    }
};

struct e {
    template <detail::built_on_floating_point T>
    [[nodiscard]] constexpr T operator()(std::type_identity<T> /*type*/) const {
        return T(std::numbers::e_v<detail::real_type<T>>);
    }
    template <detail::arbitrary_precision T>
    [[nodiscard]] constexpr std::string_view operator()(std::type_identity<T> /*type*/) const {
        return detail::e_digits;
    }
};

struct infinity {
    template <class T>
        requires std::numeric_limits<detail::real_type<T>>::has_infinity
    [[nodiscard]] constexpr T operator()(std::type_identity<T> /*type*/) const {
        return T(std::numeric_limits<detail::real_type<T>>::infinity());
    }
};

struct not_a_number {
    template <class T>
        requires std::numeric_limits<detail::real_type<T>>::has_quiet_NaN
    [[nodiscard]] constexpr T operator()(std::type_identity<T> /*type*/) const {
        return T(std::numeric_limits<detail::real_type<T>>::quiet_NaN());
    }
};

struct truth {
    template <detail::has_constants T>
    [[nodiscard]] constexpr T operator()(std::type_identity<T> /*type*/) const {
        return T(1);
    }
};

struct falsehood {
    template <detail::has_constants T>
    [[nodiscard]] constexpr T operator()(std::type_identity<T> /*type*/) const {
        return T(0);
    }
};

struct imaginary_unit {
    template <detail::complex_number T>
    [[nodiscard]] constexpr T operator()(std::type_identity<T> /*type*/) const {
        return T(detail::real_type<T>(0), detail::real_type<T>(1));
    }
};

} // namespace shunt::ops
