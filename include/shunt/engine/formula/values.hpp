#pragma once

// The one type that a formula computes in, and how its arguments get there.

#include <shunt/eval/value_traits.hpp>
#include <shunt/math/number_kinds.hpp>

#include <concepts>
#include <string_view>
#include <type_traits>

namespace shunt::detail {

/// As `std::common_type`, but a built-in number gives way to a class whose constructor is explicit.
template <class T>
struct common_value {
    using type = T;

    template <class U>
        requires(std::is_arithmetic_v<T> == std::is_arithmetic_v<U>)
    common_value<std::common_type_t<T, U>> operator+(common_value<U>) const;
    template <class U>
        requires(std::is_arithmetic_v<T> != std::is_arithmetic_v<U>)
    common_value<std::conditional_t<std::is_arithmetic_v<T>, U, T>>
    operator+(common_value<U>) const;
};

/// The type of the grammar's own literals, or else the values' common type, or else `double`.
template <class G, class... Values>
struct formula_value : std::type_identity<double> {};

template <class G>
concept has_own_values = requires { G::read_literal(std::string_view{}); };

template <class G, class... Values>
    requires(!has_own_values<G> && sizeof...(Values) > 0)
struct formula_value<G, Values...> : decltype((... + common_value<Values>{})) {};

template <has_own_values G, class... Values>
struct formula_value<G, Values...> : std::type_identity<typename decltype(result{
                                         G::read_literal(std::string_view{})})::value_type> {};

/// A value that can become a `T` without losing a fraction.
template <class Value, class T>
concept formula_argument =
    std::constructible_from<T, const Value&> && !(std::integral<T> && std::floating_point<Value>);

/// False for an integer that the integer type `T` cannot hold, such as -1 beside an unsigned one.
template <class T, class Value>
[[nodiscard]] constexpr bool fits_in([[maybe_unused]] const Value& given) noexcept {
    if constexpr (integer<T> && integer<Value>) {
        const auto held = static_cast<T>(given);
        return static_cast<Value>(held) == given && (held > 0) == (given > 0);
    } else {
        return true;
    }
}

template <class T, class Value>
[[nodiscard]] constexpr T convert_to(const Value& given) {
    if constexpr (has_floating_parts<T> && std::is_arithmetic_v<Value>) {
        return T(static_cast<typename T::value_type>(given));
    } else {
        return static_cast<T>(given);
    }
}

} // namespace shunt::detail
