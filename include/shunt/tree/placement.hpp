#pragma once

// Where a node's operands stand in infix text.

#include <shunt/lex/rulebook.hpp>
#include <shunt/parse/node.hpp>

#include <cstddef>

namespace shunt::detail {

/// Every leaf counts as `fixity::constant`.
template <grammar G>
[[nodiscard]] constexpr fixity fixity_of(const rulebook<G>& book, const node& item) noexcept {
    if (item.kind == node_kind::operation) {
        return book.rules[item.symbol].fixity;
    }
    return item.kind == node_kind::call ? fixity::function : fixity::constant;
}

/// Whether the text of a node with this fixity starts with an operand.
[[nodiscard]] constexpr bool takes_left_operand(fixity place) noexcept {
    return place != fixity::prefix && place != fixity::function && place != fixity::constant &&
           place != fixity::circumfix;
}

/// Whether that text ends with an operand, and not with a bracket or mark of its own.
[[nodiscard]] constexpr bool takes_right_operand(fixity place) noexcept {
    return place == fixity::prefix || place == fixity::infix || place == fixity::ternary;
}

/// Whether the operand stands between brackets or marks that belong to its parent.
[[nodiscard]] constexpr bool is_enclosed(fixity place, std::size_t position) noexcept {
    return place == fixity::function || place == fixity::circumfix ||
           ((place == fixity::list || place == fixity::postcircumfix) && position > 0) ||
           (place == fixity::ternary && position == 1);
}

} // namespace shunt::detail
