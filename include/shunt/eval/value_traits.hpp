#pragma once

// What the library needs of a value type: how it reads a literal, and whether it has a NaN.

#include <shunt/core/fractions.hpp>
#include <shunt/core/fwd.hpp>
#include <shunt/core/result.hpp>
#include <shunt/core/storage.hpp>
#include <shunt/grammar/traits.hpp>
#include <shunt/math/literal.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace shunt {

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

template <class T>
concept has_nan = std::numeric_limits<T>::has_quiet_NaN || has_floating_parts<T>;

template <has_nan T>
[[nodiscard]] T nan_of() {
    if constexpr (has_floating_parts<T>) {
        return T(nan_of<typename T::value_type>(), nan_of<typename T::value_type>());
    } else {
        return std::numeric_limits<T>::quiet_NaN();
    }
}

/// A type such as a dual number, which holds a `Number`. Braces rule out one that would narrow it.
template <class T, class Number>
concept wraps = !std::numeric_limits<T>::is_specialized && requires(Number x) { T{x}; };

/// Changing the radix takes quadratic time, so a longer literal is refused.
inline constexpr std::size_t most_radix_digits = 4096;

constexpr void change_to_decimal(std::string_view digits, unsigned radix,
                                 small_storage::text& out) {
    small_storage::text reversed;
    reversed.push(0);
    for (std::size_t at = 0; at < digits.size();) {
        std::uint64_t scale = 1;
        std::uint64_t carry = 0;
        for (; at < digits.size() && scale < std::uint64_t{1} << 56U; ++at) {
            if (digits[at] != '_') {
                scale *= radix;
                carry = carry * radix + digit_value(digits[at]);
            }
        }
        for (std::size_t i = 0; i < reversed.size() || carry != 0; ++i, carry /= 10) {
            if (i == reversed.size()) {
                reversed.push(0);
            }
            carry += scale * byte_of(reversed[i]);
            reversed[i] = static_cast<char>(carry % 10);
        }
    }
    for (; !reversed.empty(); reversed.pop()) {
        out.push(static_cast<char>('0' + reversed.back()));
    }
}

/// Brings a decimal literal into the form that `value_traits::read` is promised.
constexpr void tidy_decimal(std::string_view text, small_storage::text& out) {
    out.push('0');
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool bare_point = text[i] == '.' && (i + 1 == text.size() || !is_digit(text[i + 1]));
        if (out.size() == 1 && out[0] == '0' && is_digit(text[i])) {
            out[0] = text[i]; // some readers take a leading zero to mean octal
        } else if (text[i] != '_' && !bare_point) {
            out.push(text[i]);
        }
    }
}

template <has_traits T>
[[nodiscard]] constexpr result<T> read_by_traits(std::string_view text) {
    small_storage::text decimal;
    if (const unsigned radix = split_numeral(text).radix; radix == 10) {
        tidy_decimal(text, decimal);
    } else if (text.size() - 2 <= most_radix_digits) {
        change_to_decimal(text.substr(2), radix, decimal);
    } else {
        return errc::unrepresentable_literal;
    }
    return value_traits<T>::read({decimal.begin(), decimal.size()});
}

template <value_like T>
[[nodiscard]] constexpr result<T> read_ascii_number(std::string_view text) {
    if constexpr (has_traits<T>) {
        return read_by_traits<T>(text);
    } else if constexpr (std::floating_point<T>) {
        return read_floating<T>(text);
    } else if constexpr (std::same_as<T, bool>) {
        const result<int> digit = read_integer<int>(text);
        return digit == 0 || digit == 1 ? result<T>{digit == 1} : errc::unrepresentable_literal;
    } else if constexpr (std::integral<T>) {
        return read_integer<T>(text);
    } else if constexpr (has_floating_parts<T>) {
        return T(read_floating<typename T::value_type>(text));
    } else if constexpr (wraps<T, double> || wraps<T, float>) {
        return T{read_floating<std::conditional_t<wraps<T, double>, double, float>>(text)};
    } else if constexpr (wraps<T, int>) {
        const auto whole =
            read_integer<std::conditional_t<wraps<T, std::int64_t>, std::int64_t, int>>(text);
        return whole ? result<T>{T{*whole}} : whole.error();
    } else {
        static_assert(!std::numeric_limits<T>::is_specialized,
                      "shunt: specialise shunt::value_traits to say how this type reads a number");
        return errc::unrepresentable_literal;
    }
}

/// Reads `2½` as `2.5`. A type with `value_traits` may be exact, so it gets no rounded third.
template <value_like T>
[[nodiscard]] SHUNT_COLD constexpr result<T> read_mixed_number(std::string_view text) {
    const fraction_in_decimal decimal{text};
    if (decimal.text().empty() || (has_traits<T> && !decimal.is_exact())) {
        return errc::unrepresentable_literal;
    }
    return read_ascii_number<T>(decimal.text());
}

template <value_like T>
[[nodiscard]] constexpr result<T> read_number(std::string_view text) {
    return text.empty() || is_ascii(text.back()) ? read_ascii_number<T>(text)
                                                 : read_mixed_number<T>(text);
}

template <class Optional, class T>
concept optional_outcome =
    std::same_as<Optional, std::optional<result<T>>> || std::same_as<Optional, std::optional<T>>;

/// A grammar's own reader may return an empty `std::optional`, to leave a number to `read_number`.
template <grammar G, value_like T>
[[nodiscard]] constexpr result<T> read_literal(std::string_view text) {
    if constexpr (requires {
                      { G::read_literal(text) } -> optional_outcome<T>;
                  }) {
        auto own = G::read_literal(text);
        return own ? result<T>{*std::move(own)} : read_number<T>(text);
    } else if constexpr (requires { G::read_literal(text); }) {
        static_assert(std::convertible_to<decltype(G::read_literal(text)), result<T>>,
                      "shunt: this grammar reads its literals as another value type");
        return G::read_literal(text);
    } else {
        return read_number<T>(text);
    }
}

/// The value of an operand that is a word, such as the `b` of `a.b`.
template <grammar G, value_like T>
[[nodiscard]] constexpr result<T> read_word([[maybe_unused]] std::string_view text) {
    if constexpr (requires { G::read_word(text); }) {
        return G::read_word(text);
    } else if constexpr (std::constructible_from<T, std::string>) {
        return T(std::string{text});
    } else {
        return errc::unsupported_for_type;
    }
}

} // namespace detail
} // namespace shunt
