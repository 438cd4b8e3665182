#pragma once

#include <shunt/grammar/traits.hpp>
#include <shunt/parse/node.hpp>

#include <cstddef>

// Where a node's operands stand in infix text.

namespace shunt::detail {

/// `fixity::constant` for every leaf.
template <grammar G>
[[nodiscard]] constexpr fixity fixity_of(const node& item) noexcept {
    if (item.kind == node_kind::operation) {
        return rule_of<G>(item.symbol).fixity;
    }
    return item.kind == node_kind::call ? fixity::function : fixity::constant;
}

[[nodiscard]] constexpr bool takes_left_operand(fixity place) noexcept {
    return place != fixity::prefix && place != fixity::function && place != fixity::constant;
}

/// False for a list, whose own brackets close it.
[[nodiscard]] constexpr bool takes_right_operand(fixity place) noexcept {
    return place == fixity::prefix || place == fixity::infix || place == fixity::ternary;
}

/// Whether the operand stands in brackets of its parent's, or between its two parts.
[[nodiscard]] constexpr bool is_enclosed(fixity place, std::size_t position) noexcept {
    return place == fixity::function || (place == fixity::list && position > 0) ||
           (place == fixity::ternary && position == 1);
}

} // namespace shunt::detail
