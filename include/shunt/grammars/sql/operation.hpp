#pragma once

// The two wrappers that add what all of SQL's operators and functions have in common.

#include <shunt/core/result.hpp>
#include <shunt/grammars/sql/value.hpp>

#include <algorithm>
#include <span>
#include <utility>

namespace shunt::detail::sql_language {

[[nodiscard]] inline std::span<const value> as_span(const value& one) noexcept {
    return {&one, 1};
}
[[nodiscard]] inline std::span<const value> as_span(std::span<const value> many) noexcept {
    return many;
}

/// The collation of the leftmost operand that has a `COLLATE` anywhere inside it.
template <class... Operands>
[[nodiscard]] collation explicit_collation(const Operands&... operands) noexcept {
    for (const std::span<const value> group : {as_span(operands)...}) {
        for (const value& operand : group) {
            if (value_access::collation_of(operand) > collation::of_column) {
                return value_access::collation_of(operand);
            }
        }
    }
    return collation::none;
}

/// `Operation`, whose result inherits a `COLLATE` from the operands, and nothing else about how
/// they were written.
template <class Operation>
struct null_aware : Operation {
    template <class... Operands>
    [[nodiscard]] auto operator()(const Operands&... operands) const
        -> decltype(Operation{}(operands...)) {
        auto outcome = Operation{}(operands...);
        if constexpr (is_result<decltype(outcome)>) {
            if (!outcome) {
                return outcome;
            }
            return value_access::computed(*std::move(outcome), explicit_collation(operands...));
        } else {
            return value_access::computed(std::move(outcome), explicit_collation(operands...));
        }
    }
};

/// As `null_aware`, except that any NULL operand gives NULL.
template <class Operation>
struct strict {
    template <class... Operands>
    [[nodiscard]] auto operator()(const Operands&... operands) const
        -> decltype(Operation{}(operands...)) {
        if ((std::ranges::any_of(as_span(operands), &value::is_null) || ...)) {
            return value_access::computed({}, explicit_collation(operands...));
        }
        return null_aware<Operation>{}(operands...);
    }
};

} // namespace shunt::detail::sql_language
