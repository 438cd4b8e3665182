#pragma once

// Comparisons and three-valued logic: a condition is 1, 0 or NULL.

#include <shunt/core/ascii.hpp>
#include <shunt/core/result.hpp>
#include <shunt/grammars/sql/arithmetic.hpp>
#include <shunt/grammars/sql/operation.hpp>
#include <shunt/grammars/sql/value.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <type_traits>

namespace shunt::detail::sql_language {

/// Compares an integer with a real exactly, though neither type holds every value of the other.
[[nodiscard]] constexpr std::partial_ordering order_mixed(std::int64_t whole,
                                                          double real) noexcept {
    const auto rounded = static_cast<double>(whole);
    if (rounded != real) {
        return rounded <=> real;
    }
    return real >= 0x1p63 ? std::partial_ordering::less : whole <=> truncate(real);
}

[[nodiscard]] constexpr std::strong_ordering order_text(std::string_view a, std::string_view b,
                                                        collation by) noexcept {
    if (by == collation::rtrim) {
        a = a.substr(0, a.find_last_not_of(' ') + 1);
        b = b.substr(0, b.find_last_not_of(' ') + 1);
    }
    if (by != collation::nocase) {
        return a.compare(b) <=> 0;
    }
    for (std::size_t i = 0; i < a.size() && i < b.size(); ++i) {
        if (to_lower(a[i]) != to_lower(b[i])) {
            return byte_of(to_lower(a[i])) <=> byte_of(to_lower(b[i]));
        }
    }
    return a.size() <=> b.size();
}

/// Numbers sort by value and before all text, which sorts by the collation. Neither may be NULL.
[[nodiscard]] inline std::partial_ordering order_values(const value& a, const value& b,
                                                        collation by) noexcept {
    if (a.type() == type::text || b.type() == type::text) {
        return a.type() == b.type()
                   ? order_text(value_access::view_of(a), value_access::view_of(b), by)
                   : a.type() <=> b.type();
    }
    if (a.type() == b.type()) {
        return a.type() == type::real ? a.as_real() <=> b.as_real()
                                      : a.as_integer() <=> b.as_integer();
    }
    return a.type() == type::integer ? order_mixed(a.as_integer(), b.as_real())
                                     : 0 <=> order_mixed(b.as_integer(), a.as_real());
}

/// As `order_values`, after SQLite's affinity: a column converts the other side to its own type.
[[nodiscard]] inline std::partial_ordering order_operands(const value& a, const value& b) {
    const collation by = explicit_collation(a, b);
    if ((a.type() == type::text) == (b.type() == type::text)) {
        return order_values(a, b, by);
    }
    const bool text_first = a.type() == type::text;
    value text = text_first ? a : b;
    value number = text_first ? b : a;
    if (value_access::origin_of(number) == origin::numeric_affinity) {
        text =
            leading_number{value_access::view_of(text)}.is_entire_text() ? as_number(text) : text;
    } else if (value_access::origin_of(text) == origin::text_affinity &&
               value_access::origin_of(number) != origin::value_column) {
        number = number.as_text();
    }
    return text_first ? order_values(text, number, by) : order_values(number, text, by);
}

template <class Relation>
struct comparison {
    [[nodiscard]] value operator()(const value& a, const value& b) const {
        if (a.is_null() || b.is_null()) {
            return {};
        }
        const std::partial_ordering order = order_operands(a, b);
        // The two flags compare as `a` and `b` do.
        return Relation{}(std::is_gt(order), std::is_lt(order));
    }
};

struct logical_not {
    [[nodiscard]] value operator()(const value& x) const noexcept {
        return x.is_null() ? value{} : value{!x.is_true()};
    }
};

template <class Condition>
struct negated {
    template <class... Operands>
    [[nodiscard]] auto operator()(const Operands&... operands) const
        -> decltype(Condition{}(operands...)) {
        auto outcome = Condition{}(operands...);
        if constexpr (is_result<decltype(outcome)>) {
            return outcome ? logical_not{}(*outcome) : outcome;
        } else {
            return logical_not{}(outcome);
        }
    }
};

/// `OR` if one true operand decides, `AND` if one false operand does.
template <bool Decisive>
struct connective {
    [[nodiscard]] static bool decides(const value& x) noexcept {
        return !x.is_null() && x.is_true() == Decisive;
    }
    [[nodiscard]] value operator()(const value& a, const value& b) const noexcept {
        if (decides(a) || decides(b)) {
            return Decisive;
        }
        return a.is_null() || b.is_null() ? value{} : value{!Decisive};
    }
    [[nodiscard]] bool needs(std::span<const value> earlier) const noexcept {
        return earlier.empty() || !decides(earlier.front());
    }
};

using logical_or = connective<true>;
using logical_and = connective<false>;

struct is {
    [[nodiscard]] value operator()(const value& a, const value& b) const {
        if (a.is_null() || b.is_null()) {
            return a.is_null() == b.is_null();
        }
        if (value_access::origin_of(b) == origin::truth_word) {
            return a.is_true() == b.is_true();
        }
        return std::is_eq(order_operands(a, b));
    }
};

struct is_null {
    [[nodiscard]] value operator()(const value& x) const noexcept { return x.is_null(); }
};

/// Unlike any other operation's, its result inherits a `COLLATE` from the first operand alone.
template <bool Inside>
struct between {
    [[nodiscard]] value operator()(const value& x, const value& low, const value& high) const {
        const value inside = logical_and{}(comparison<std::greater_equal<>>{}(x, low),
                                           comparison<std::less_equal<>>{}(x, high));
        return value_access::computed(Inside ? inside : logical_not{}(inside),
                                      explicit_collation(x));
    }
};

struct in_list {
    [[nodiscard]] value operator()(std::span<const value> operands) const {
        value found = false;
        for (std::size_t i = 1; i < operands.size() && !found.is_true(); ++i) {
            // The items of the list have neither affinity nor collation.
            found = logical_or{}(found, comparison<std::equal_to<>>{}(
                                            operands[0], value_access::computed(operands[i])));
        }
        return found;
    }
};

struct truth_word {
    bool truth;

    [[nodiscard]] value operator()(std::type_identity<value> /*wanted*/) const noexcept {
        return value_access::with_origin(truth, origin::truth_word);
    }
};

} // namespace shunt::detail::sql_language
