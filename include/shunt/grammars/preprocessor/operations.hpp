#pragma once

// The operators of `#if`. Signed arithmetic reports what C leaves undefined, and unsigned wraps.

#include <shunt/core/result.hpp>
#include <shunt/grammars/c/operations.hpp>
#include <shunt/grammars/preprocessor/value.hpp>

#include <concepts>
#include <cstdint>
#include <span>

namespace shunt::detail::preprocessor_language {

using shunt::preprocessor::value;

template <class Outcome>
constexpr result<value> to_value(const Outcome& outcome) noexcept {
    if constexpr (is_result<Outcome>) {
        return outcome ? result<value>{value{*outcome}} : outcome.error();
    } else {
        return value{outcome};
    }
}

/// C's usual arithmetic conversions: if any operand is unsigned, all of them are.
template <class Signed, class Unsigned = Signed>
struct converting {
    template <std::same_as<value>... Values>
    constexpr result<value> operator()(const Values&... operands) const noexcept {
        return (operands.is_unsigned() || ...) ? to_value(Unsigned{}(operands.as_unsigned()...))
                                               : to_value(Signed{}(operands.as_signed()...));
    }
};

/// A shift converts neither operand, and has the type of its left one.
template <bool Leftward>
struct shift {
    constexpr result<value> operator()(const value& a, const value& places) const noexcept {
        const std::int64_t count = places.as_signed();
        if (!a.is_unsigned()) {
            return to_value(Leftward ? c_language::shift_left{}(a.as_signed(), count)
                                     : c_language::shift_right{}(a.as_signed(), count));
        }
        if (!c_language::is_shift_count(count)) {
            return errc::out_of_domain;
        }
        return value{Leftward ? a.as_unsigned() << count : a.as_unsigned() >> count};
    }
};

/// `||` if one true operand decides, `&&` if one false operand does.
template <bool Decisive>
struct connective {
    [[nodiscard]] constexpr value operator()(const value& a, const value& b) const noexcept {
        return a.is_true() == Decisive ? Decisive : b.is_true();
    }
    [[nodiscard]] constexpr bool needs(std::span<const value> earlier) const noexcept {
        return earlier.empty() || earlier.front().is_true() != Decisive;
    }
};

/// C allows a comma operator in `#if` only where it is not evaluated, as in `0 && (1, 2)`.
struct comma {
    constexpr result<value> operator()(const value& /*left*/, const value& b) const noexcept {
        if (!b.is_stand_in_) {
            return error{.code = errc::refused_spelling,
                         .hint = {"#if may not evaluate a comma operator"}};
        }
        return b;
    }
};

struct conditional {
    /// The result is unsigned if either branch is, even the one that is skipped.
    static constexpr bool needs_static_types = true;

    [[nodiscard]] constexpr value operator()(const value& condition, const value& if_true,
                                             const value& if_false) const noexcept {
        const value chosen = condition.is_true() ? if_true : if_false;
        return if_true.is_unsigned() || if_false.is_unsigned() ? chosen.as_unsigned() : chosen;
    }
    [[nodiscard]] static constexpr bool needs(std::span<const value> earlier) noexcept {
        return earlier.empty() || earlier.front().is_true() == (earlier.size() == 1);
    }
};

} // namespace shunt::detail::preprocessor_language
