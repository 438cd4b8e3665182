#pragma once

// The two wrappers that add what all of SQL's operators and functions have in common.

#include <shunt/core/result.hpp>
#include <shunt/grammars/sql/value.hpp>

#include <algorithm>
#include <concepts>
#include <span>

namespace shunt::detail::sql_language {

/// The collation of the leftmost operand that has a `COLLATE` anywhere inside it.
[[nodiscard]] inline collation explicit_collation(std::span<const value> operands) noexcept {
    for (const value& operand : operands) {
        if (value_access::collation_of(operand) > collation::of_column) {
            return value_access::collation_of(operand);
        }
    }
    return collation::none;
}
template <std::same_as<value>... Values>
[[nodiscard]] collation explicit_collation(const Values&... operands) noexcept {
    collation found = collation::none;
    const bool any =
        (((found = value_access::collation_of(operands)) > collation::of_column) || ...);
    return any ? found : collation::none;
}

[[nodiscard]] inline bool any_null(std::span<const value> operands) noexcept {
    return std::ranges::any_of(operands, &value::is_null);
}
template <std::same_as<value>... Values>
[[nodiscard]] bool any_null(const Values&... operands) noexcept {
    return (operands.is_null() || ...);
}

/// Wraps an `Operation` that handles NULL operands itself. The result inherits a `COLLATE` from
/// the operands, and nothing else about how they were written.
template <class Operation>
struct null_aware : Operation {
    template <class... Operands>
    [[nodiscard]] auto operator()(const Operands&... operands) const
        -> decltype(Operation{}(operands...)) {
        auto outcome = Operation{}(operands...);
        if constexpr (!is_result<decltype(outcome)>) {
            value_access::mark(outcome, origin::computed, explicit_collation(operands...));
        } else if (outcome) {
            value_access::mark(*outcome, origin::computed, explicit_collation(operands...));
        }
        return outcome;
    }
};

/// As `null_aware`, except that any NULL operand gives NULL.
template <class Operation>
struct strict {
    template <class... Operands>
    [[nodiscard]] auto operator()(const Operands&... operands) const
        -> decltype(Operation{}(operands...)) {
        if (any_null(operands...)) {
            return value_access::computed({}, explicit_collation(operands...));
        }
        return null_aware<Operation>{}(operands...);
    }
};

} // namespace shunt::detail::sql_language
