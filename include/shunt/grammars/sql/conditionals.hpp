#pragma once

// SQL's operations that choose one of their operands.

#include <shunt/grammars/sql/logic.hpp>
#include <shunt/grammars/sql/value.hpp>

#include <compare>
#include <cstddef>
#include <functional>
#include <span>

namespace shunt::detail::sql_language {

/// A lazy operation skips every operand after the one that it chooses. So `needs` can tell from the
/// last two operands whether it has chosen, and a long list takes linear time.
[[nodiscard]] inline bool was_skipped(const value& operand) noexcept {
    return value_access::origin_of(operand) == origin::skipped;
}

struct coalesce {
    [[nodiscard]] value operator()(std::span<const value> operands) const noexcept {
        for (const value& operand : operands) {
            if (!operand.is_null()) {
                return operand;
            }
        }
        return {};
    }
    [[nodiscard]] static bool needs(std::span<const value> earlier) noexcept {
        return earlier.empty() || (earlier.back().is_null() && !was_skipped(earlier.back()));
    }
};

/// `CASE [base] WHEN test THEN result … [ELSE result] END`, with the operands in that order.
template <bool HasBase>
struct case_expression {
    [[nodiscard]] value operator()(std::span<const value> operands) const {
        std::size_t test = first_test;
        for (; test + 1 < operands.size(); test += 2) {
            if (passes(operands, test)) {
                return operands[test + 1];
            }
        }
        return test < operands.size() ? operands[test] : value{};
    }
    [[nodiscard]] bool needs(std::span<const value> earlier) const {
        const std::size_t next = earlier.size();
        if (next <= first_test) {
            return true;
        }
        const bool is_branch_result = (next - first_test) % 2 == 1;
        return is_branch_result ? passes(earlier, next - 1)
                                : !was_skipped(earlier[next - 2]) && !passes(earlier, next - 2);
    }

private:
    static constexpr std::size_t first_test = HasBase ? 1 : 0;

    [[nodiscard]] static bool passes(std::span<const value> operands, std::size_t test) {
        return HasBase ? comparison<std::equal_to<>>{}(operands[0], operands[test]).is_true()
                       : operands[test].is_true();
    }
};

using searched_case = case_expression<false>;
using simple_case = case_expression<true>;

/// A function compares by the first argument that has a collation, which may be a column's own.
[[nodiscard]] inline collation first_collation(std::span<const value> arguments) noexcept {
    for (const value& argument : arguments) {
        if (value_access::collation_of(argument) != collation::none) {
            return value_access::collation_of(argument);
        }
    }
    return collation::none;
}

struct null_if {
    [[nodiscard]] value operator()(std::span<const value> pair) const noexcept {
        const bool equal = !pair[0].is_null() && !pair[1].is_null() &&
                           std::is_eq(order_values(pair[0], pair[1], first_collation(pair)));
        return equal ? value{} : pair[0];
    }
};

/// Of equal arguments, such as 1 and 1.0, SQLite's `MAX` gives the first and its `MIN` the last.
template <bool Greatest>
struct extreme {
    [[nodiscard]] value operator()(std::span<const value> arguments) const noexcept {
        const collation by = first_collation(arguments);
        const value* best = arguments.data();
        for (const value& argument : arguments.subspan(1)) {
            if (std::is_gt(order_values(argument, *best, by)) == Greatest) {
                best = &argument;
            }
        }
        return *best;
    }
};

} // namespace shunt::detail::sql_language
