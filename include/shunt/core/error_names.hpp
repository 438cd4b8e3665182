#pragma once

// The name of each error code, as its enumerator is spelled.

#include <shunt/core/error.hpp>

#include <array>
#include <cstddef>

namespace shunt::detail {

/// In the order of `errc`.
// clang-format off
inline constexpr std::array error_names{
    "none", "invalid_utf8", "utf16_text", "nul_character", "unexpected_character",
    "refused_spelling", "malformed_literal", "unclosed_comment", "unclosed_quote", "empty_name",
    "empty_expression", "missing_operand", "missing_operator", "missing_argument", "missing_list",
    "unclosed_bracket", "unopened_bracket", "mismatched_bracket", "unclosed_ternary",
    "unopened_ternary", "misplaced_separator", "chained_operator", "ambiguous_product",
    "wrong_argument_count", "too_few_operands", "too_many_operands", "unknown_name",
    "unknown_function", "not_a_function", "not_a_value", "duplicate_name", "not_assignable",
    "unsequenced_change", "unsupported_for_type", "unrepresentable_literal", "overflow",
    "division_by_zero", "out_of_domain", "wrong_value_count", "unequal_lengths",
    "overlapping_columns", "no_derivative", "text_too_long", "nesting_too_deep", "result_too_large",
    "out_of_capacity", "ambiguous_per_cent", "thousands_separator", "double_factorial",
    "ambiguous_not", "foreign_number", "direction_control", "misplaced_definition", "unused_value",
    "missing_word", "unclosed_form", "misplaced_mark", "no_row_count", "circular_definition",
    "invalid_name",
    "contradictory_grammar",
};
// clang-format on
static_assert(error_names.size() == static_cast<std::size_t>(errc::contradictory_grammar) + 1);

[[nodiscard]] constexpr const char* error_name(errc code) noexcept {
    const auto index = static_cast<std::size_t>(code);
    return index < error_names.size() ? error_names[index] : "unknown";
}

} // namespace shunt::detail
