#pragma once

// SQL's operators and functions on numbers.

#include <shunt/core/result.hpp>
#include <shunt/grammars/sql/value.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/checked.hpp>
#include <shunt/math/decimal.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <optional>

namespace shunt::detail::sql_language {

/// Text counts as the number that it starts with.
[[nodiscard]] inline value as_number(const value& operand) noexcept {
    if (operand.type() != type::text) {
        return operand;
    }
    const leading_number number{value_access::view_of(operand)};
    const std::optional<std::int64_t> whole = number.integer();
    return whole ? value{*whole} : value{number.real()};
}

/// In integers while both operands are and the result fits, and otherwise in reals.
template <class Operation>
struct arithmetic {
    [[nodiscard]] value operator()(const value& first, const value& second) const {
        const value a = as_number(first);
        const value b = as_number(second);
        if (Operation::id == builtin::divide && !b.is_true()) {
            return {};
        }
        if (a.type() == type::integer && b.type() == type::integer) {
            if (const result<std::int64_t> exact = Operation{}(a.as_integer(), b.as_integer())) {
                return *exact;
            }
        }
        return Operation{}(first.as_real(), second.as_real());
    }
};

/// Computed in integers, and then made real if an operand was.
struct remainder {
    [[nodiscard]] value operator()(const value& a, const value& b) const {
        const result<std::int64_t> rest = checked::remainder(a.as_integer(), b.as_integer());
        if (!rest) {
            return {};
        }
        const bool whole =
            as_number(a).type() == type::integer && as_number(b).type() == type::integer;
        return whole ? value{*rest} : value{static_cast<double>(*rest)};
    }
};

struct negate {
    [[nodiscard]] value operator()(const value& x) const {
        return value_access::origin_of(x) == origin::int64_min_magnitude
                   ? value{INT64_MIN}
                   : arithmetic<ops::subtract>{}(0, x);
    }
};

/// Prefix `+` takes away a column's affinity, and leaves its collation.
struct identity {
    [[nodiscard]] value operator()(const value& x) const noexcept {
        return value_access::with_origin(x, origin::computed);
    }
};

struct absolute {
    result<value> operator()(const value& x) const {
        if (x.type() != type::integer) {
            return value{std::abs(x.as_real())};
        }
        if (x.as_integer() == INT64_MIN) {
            return errc::overflow;
        }
        return value{checked::magnitude(x.as_integer())};
    }
};

/// NULL for text that is not wholly a number.
struct signum {
    [[nodiscard]] value operator()(const value& x) const noexcept {
        if (x.type() == type::text && !leading_number{value_access::view_of(x)}.is_entire_text()) {
            return {};
        }
        const double real = x.as_real();
        return static_cast<int>(real > 0) - static_cast<int>(real < 0);
    }
};

/// Halves go away from zero. What is rounded is the fifteen digits that SQL shows for a real, so
/// `ROUND(2.675, 2)` is 2.68 although the `double` is slightly below 2.675.
struct round_to_places {
    [[nodiscard]] value operator()(const value& x, const value& wanted = 0) const {
        constexpr std::int64_t max_places = 30;
        const auto places = static_cast<int>(std::clamp(wanted.as_integer(), {}, max_places));
        const double real = x.as_real();
        const double size = std::abs(real);
        if (size >= 0x1p52) {
            return real;
        }
        const double rounded = places == 0 ? std::floor(size + 0.5) : round_digits(size, places);
        return real < 0 ? 0 - rounded : rounded;
    }

private:
    [[nodiscard]] static double round_digits(double size, int places) {
        decimal_digits digits{size};
        if (digits.point() + places < shown_digits) {
            digits = digits.rounded(shown_digits, digit_rounding::half_to_even);
        }
        return digits.rounded(digits.point() + places, digit_rounding::half_away).to_double();
    }
};

template <class Operation>
struct bitwise {
    template <std::same_as<value>... Values>
    [[nodiscard]] value operator()(const Values&... operands) const {
        return Operation{}(operands.as_integer()...);
    }
};

/// Every count is defined: a negative one shifts the other way, and a large one leaves the sign.
template <bool Leftward>
struct shift {
    [[nodiscard]] constexpr std::int64_t operator()(std::int64_t a,
                                                    std::int64_t count) const noexcept {
        const std::uint64_t places = checked::magnitude(count);
        if (Leftward == (count >= 0)) {
            return places < 64 ? a << places : 0;
        }
        return a >> (places < 64 ? places : 63);
    }
};

} // namespace shunt::detail::sql_language
