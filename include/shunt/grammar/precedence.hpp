#pragma once

// Which of two operators takes the operand that stands between them.

#include <shunt/grammar/rule.hpp>

namespace shunt::detail {

/// How tightly an operator holds its operands. A level is twice the precedence, which leaves room
/// for an implied operator between two neighbouring precedences.
struct rank {
    int level;
    associativity grouping;
};

[[nodiscard]] constexpr rank rank_of(const rule& row) noexcept {
    return {2 * row.precedence, row.associativity};
}

/// True if `waiting` must leave the stack before `incoming` goes on it.
[[nodiscard]] constexpr bool binds_first(rank waiting, rank incoming) noexcept {
    return waiting.level > incoming.level ||
           (waiting.level == incoming.level && incoming.grouping != associativity::right);
}

/// True if the two may not share an operand, as in `a < b < c`.
[[nodiscard]] constexpr bool chains(rank waiting, rank incoming) noexcept {
    return waiting.level == incoming.level && waiting.grouping == associativity::none &&
           incoming.grouping == associativity::none;
}

} // namespace shunt::detail
