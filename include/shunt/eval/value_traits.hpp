#pragma once

#include <shunt/core/result.hpp>
#include <shunt/core/storage.hpp>
#include <shunt/grammar/traits.hpp>
#include <shunt/math/literal.hpp>

#include <concepts>
#include <limits>
#include <string_view>

namespace shunt {

/// What an expression can compute with. `T{}` stands in for an operand that is skipped.
template <class T>
concept value_like = std::semiregular<T>;

/// Specialise this for a number type of your own, with
/// `static result<T> read(std::string_view decimal)`. The text is digits, perhaps a point with a
/// digit on each side, and perhaps an exponent: `12`, `0.5e-3`.
template <class T>
struct value_traits {};

namespace detail {

template <class T>
concept has_traits = requires(std::string_view text) {
    { value_traits<T>::read(text) } -> std::convertible_to<result<T>>;
};

template <class T>
concept has_floating_parts =
    std::floating_point<typename T::value_type> && requires(const T& z) { z.imag(); };

/// A type such as a dual number, which wraps `double` and so loses nothing by being made from one.
template <class T>
concept wraps_double =
    std::constructible_from<T, double> && !std::numeric_limits<T>::is_specialized;

template <has_traits T>
[[nodiscard]] constexpr result<T> read_by_traits(std::string_view text) {
    if (const unsigned radix = split_numeral(text).radix; radix != 10) {
        T whole(0);
        for (const char c : text.substr(2)) {
            if (c != '_') {
                whole = whole * T(static_cast<int>(radix)) + T(static_cast<int>(digit_value(c)));
            }
        }
        return whole;
    }
    small_storage::text plain;
    plain.push('0');
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool bare_point = text[i] == '.' && (i + 1 == text.size() || !is_digit(text[i + 1]));
        if (plain.size() == 1 && plain[0] == '0' && is_digit(text[i])) {
            plain[0] = text[i]; // some readers take a leading zero to mean octal
        } else if (text[i] != '_' && !bare_point) {
            plain.push(text[i]);
        }
    }
    return value_traits<T>::read({plain.begin(), plain.size()});
}

template <value_like T>
[[nodiscard]] constexpr result<T> read_number(std::string_view text) {
    if constexpr (has_traits<T>) {
        return read_by_traits<T>(text);
    } else if constexpr (std::floating_point<T>) {
        return read_floating<T>(text);
    } else if constexpr (std::same_as<T, bool>) {
        const result<int> bit = read_integer<int>(text);
        return bit == 0 || bit == 1 ? result<T>{bit == 1} : errc::unrepresentable_literal;
    } else if constexpr (std::integral<T>) {
        return read_integer<T>(text);
    } else if constexpr (has_floating_parts<T>) {
        return T(read_floating<typename T::value_type>(text));
    } else if constexpr (wraps_double<T>) {
        return T(read_floating<double>(text));
    } else {
        static_assert(!std::numeric_limits<T>::is_specialized,
                      "shunt: specialise shunt::value_traits to say how this type reads a number");
        return errc::unrepresentable_literal;
    }
}

template <grammar G, value_like T>
[[nodiscard]] constexpr result<T> read_literal(std::string_view text) {
    if constexpr (requires { G::read_literal(text); }) {
        static_assert(std::convertible_to<decltype(G::read_literal(text)), result<T>>,
                      "shunt: this grammar reads its literals as another value type");
        return G::read_literal(text);
    } else {
        return read_number<T>(text);
    }
}

} // namespace detail
} // namespace shunt
