#pragma once

// Integer arithmetic that gives the exact answer or an error, for every width and signedness.

#include <shunt/core/compiler.hpp>
#include <shunt/core/error.hpp>
#include <shunt/core/result.hpp>
#include <shunt/math/number_kinds.hpp>

#include <cstdint>
#include <limits>
#include <span>
#include <type_traits>

namespace shunt::detail::checked {

/// Holds the magnitude of any `T`, and is too wide to be promoted to a signed type.
template <integer T>
using magnitude_type = std::common_type_t<std::make_unsigned_t<T>, unsigned>;

template <integer T>
[[nodiscard]] constexpr bool is_negative([[maybe_unused]] T x) noexcept {
    if constexpr (std::is_signed_v<T>) {
        return x < 0;
    } else {
        return false;
    }
}

template <integer T>
[[nodiscard]] constexpr magnitude_type<T> magnitude(T x) noexcept {
    using bits = std::make_unsigned_t<T>;
    return static_cast<bits>(is_negative(x) ? 0U - static_cast<bits>(x) : static_cast<bits>(x));
}

template <integer T>
[[nodiscard]] constexpr magnitude_type<T> largest_magnitude(bool negative) noexcept {
    return magnitude(negative ? (std::numeric_limits<T>::min)() : (std::numeric_limits<T>::max)());
}

template <integer T>
constexpr result<T> with_sign(magnitude_type<T> size, bool negative) noexcept {
    if (size > largest_magnitude<T>(negative)) {
        return errc::overflow;
    }
    return static_cast<T>(negative ? 0U - size : size);
}

// The next three functions return false on overflow, and then leave `total` unspecified.

template <integer T>
[[nodiscard]] constexpr bool add_to(T& total, T x) noexcept {
#if SHUNT_GNU_EXTENSIONS
    return !__builtin_add_overflow(total, x, &total);
#else
    using limits = std::numeric_limits<T>;
    if (is_negative(x) ? total < (limits::min)() - x : total > (limits::max)() - x) {
        return false;
    }
    total = static_cast<T>(total + x);
    return true;
#endif
}

template <integer T>
[[nodiscard]] constexpr bool subtract_from(T& total, T x) noexcept {
#if SHUNT_GNU_EXTENSIONS
    return !__builtin_sub_overflow(total, x, &total);
#else
    using limits = std::numeric_limits<T>;
    if (is_negative(x) ? total > (limits::max)() + x : total < (limits::min)() + x) {
        return false;
    }
    total = static_cast<T>(total - x);
    return true;
#endif
}

template <integer T>
[[nodiscard]] constexpr bool multiply_by(T& total, T x) noexcept {
#if SHUNT_GNU_EXTENSIONS
    return !__builtin_mul_overflow(total, x, &total);
#else
    const bool negative = is_negative(total) != is_negative(x);
    if (x != 0 && magnitude(total) > largest_magnitude<T>(negative) / magnitude(x)) {
        return false;
    }
    total = static_cast<T>(total * x);
    return true;
#endif
}

template <integer T>
constexpr result<T> add(T a, T b) noexcept {
    if (!add_to(a, b)) {
        return errc::overflow;
    }
    return a;
}

template <integer T>
constexpr result<T> subtract(T a, T b) noexcept {
    if (!subtract_from(a, b)) {
        return errc::overflow;
    }
    return a;
}

template <integer T>
constexpr result<T> multiply(T a, T b) noexcept {
    if (!multiply_by(a, b)) {
        return errc::overflow;
    }
    return a;
}

template <integer T>
[[nodiscard]] constexpr bool is_minus_one(T x) noexcept {
    return is_negative(x) && x == static_cast<T>(-1);
}

template <integer T>
constexpr result<T> divide(T a, T b) noexcept {
    if (b == 0) {
        return errc::division_by_zero;
    }
    if (is_minus_one(b)) {
        return subtract(T{0}, a);
    }
    return static_cast<T>(a / b);
}

template <integer T>
constexpr result<T> remainder(T a, T b) noexcept {
    if (b == 0) {
        return errc::division_by_zero;
    }
    return is_minus_one(b) ? T{0} : static_cast<T>(a % b);
}

template <integer T>
constexpr result<T> power(T base, T exponent) noexcept {
    if (is_negative(exponent) && magnitude(base) != 1) {
        return errc::out_of_domain;
    }
    T total = 1;
    for (auto rest = magnitude(exponent); rest != 0; rest /= 2) {
        if ((rest % 2 == 1 && !multiply_by(total, base)) ||
            (rest > 1 && !multiply_by(base, base))) {
            return errc::overflow;
        }
    }
    return total;
}

template <std::unsigned_integral T>
[[nodiscard]] constexpr T euclid(T a, T b) noexcept {
    while (b != 0) {
        const T rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

template <integer T>
constexpr result<T> gcd(T a, T b) noexcept {
    return with_sign<T>(euclid(magnitude(a), magnitude(b)), false);
}

template <integer T>
constexpr result<T> lcm(T a, T b) noexcept {
    if (a == 0 || b == 0) {
        return T{0};
    }
    auto size = magnitude(a) / euclid(magnitude(a), magnitude(b));
    if (!multiply_by(size, magnitude(b))) {
        return errc::overflow;
    }
    return with_sign<T>(size, false);
}

// In the next two functions the total at least doubles with each step, so overflow soon ends the
// loop.

template <integer T>
constexpr result<T> permutations(T n, T k) noexcept {
    if (is_negative(n) || is_negative(k)) {
        return errc::out_of_domain;
    }
    if (k > n) {
        return T{0};
    }
    T total = 1;
    for (T taken = 0; taken < k; ++taken) {
        if (!multiply_by(total, static_cast<T>(n - taken))) {
            return errc::overflow;
        }
    }
    return total;
}

template <integer T>
constexpr result<T> combinations(T n, T k) noexcept {
    if (is_negative(n) || is_negative(k)) {
        return errc::out_of_domain;
    }
    if (k > n) {
        return T{0};
    }
    const auto left_out = magnitude(n) - magnitude(k);
    const auto steps = left_out < magnitude(k) ? left_out : magnitude(k);
    magnitude_type<T> total = 1;
    for (magnitude_type<T> i = 1; i <= steps; ++i) {
        // Dividing first keeps every step as small as its result.
        const auto common = euclid(total, i);
        total /= common;
        if (!multiply_by(total, (magnitude(n) - steps + i) / (i / common))) {
            return errc::overflow;
        }
    }
    return with_sign<T>(total, false);
}

/// Rounds to tens, hundreds and so on when `digits` is negative, halves away from zero.
template <integer T>
constexpr result<T> round(T x, T digits) noexcept {
    if (!is_negative(digits)) {
        return x;
    }
    const auto places = magnitude(digits);
    auto size = magnitude(x);
    for (magnitude_type<T> i = 1; i < places && size != 0; ++i) {
        size /= 10;
    }
    size = size / 10 + (size % 10 >= 5 ? 1U : 0U);
    for (magnitude_type<T> i = 0; i < places && size != 0; ++i) {
        if (!multiply_by(size, magnitude_type<T>{10})) {
            return errc::overflow;
        }
    }
    return with_sign<T>(size, is_negative(x));
}

/// `a + t * (b - a)`, an error only if that value itself does not fit.
template <integer T>
constexpr result<T> lerp(T a, T b, T t) noexcept {
    using bits = std::make_unsigned_t<T>;
    const auto gap = [](T low, T high) -> magnitude_type<T> {
        return static_cast<bits>(static_cast<bits>(high) - static_cast<bits>(low));
    };
    const bool downward = (b < a) != is_negative(t);
    const auto room = downward ? gap((std::numeric_limits<T>::min)(), a)
                               : gap(a, (std::numeric_limits<T>::max)());
    auto distance = b < a ? gap(b, a) : gap(a, b);
    if (!multiply_by(distance, magnitude(t)) || distance > room) {
        return errc::overflow;
    }
    return static_cast<T>(static_cast<bits>(a) + (downward ? 0U - distance : distance));
}

/// The mean, truncated. It always fits, so the sum is kept as a quotient and a remainder.
template <integer T>
[[nodiscard]] constexpr T average(std::span<const T> values) noexcept {
    using widest = std::conditional_t<std::is_signed_v<T>, std::intmax_t, std::uintmax_t>;
    using roomy = std::common_type_t<T, widest>;
    const auto count = static_cast<roomy>(values.size());
    roomy quotient = 0;
    roomy rest = 0;
    for (const T value : values) {
        rest += value % count;
        quotient += value / count + rest / count;
        rest %= count;
    }
    if (quotient != 0 && rest != 0 && is_negative(quotient) != is_negative(rest)) {
        quotient = is_negative(quotient) ? quotient + 1 : quotient - 1;
    }
    return static_cast<T>(quotient);
}

} // namespace shunt::detail::checked
