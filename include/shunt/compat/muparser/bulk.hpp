#pragma once

// muparser's bulk mode, in which each variable's address is that of an array.

#include <shunt/columns.hpp>
#include <shunt/compat/muparser/lexeme.hpp>
#include <shunt/compat/muparser/program.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

/// Whether a text has to be computed one row at a time: it assigns, or a function asks for its row.
[[nodiscard]] inline bool needs_rows(const scanned_text& text) noexcept {
    return std::ranges::any_of(text.lexemes, [](const lexeme& each) {
        return each.kind == lexeme_kind::assignment ||
               (each.callback != nullptr && each.callback->GetCode() == mu::cmFUNC_BULK);
    });
}

/// Requires `addressing::rows`.
template <std::floating_point T>
void run_rows(const expression<T>& formula, run_state& state, std::span<T> results) {
    for (std::size_t row = 0; row < results.size(); ++row) {
        state.move_to_row(static_cast<int>(row));
        results[row] = formula();
    }
}

/// Requires `addressing::columns`.
template <std::floating_point T>
void run_columns(const expression<T>& formula, std::span<T> results) {
    std::vector<std::span<const T>> columns;
    columns.reserve(formula.variables().size());
    for (const std::string& name : formula.variables()) {
        columns.emplace_back(from_bytes<const T*>(name), results.size());
    }
    if (evaluate_columns(formula, columns, results)) {
        return;
    }
    // It refused because `results` overlaps a variable's array. Going row by row lets each row see
    // the results before it, as in muparser.
    std::vector<T> values(columns.size());
    for (std::size_t row = 0; row < results.size(); ++row) {
        for (std::size_t i = 0; i < columns.size(); ++i) {
            values[i] = columns[i][row];
        }
        results[row] = formula(std::span<const T>{values});
    }
}

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
