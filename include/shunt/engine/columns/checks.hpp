#pragma once

// Checks that the columns of a call fit together, before anything is written.

#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/engine/columns/column.hpp>
#include <shunt/engine/columns/layout.hpp>
#include <shunt/engine/compiled.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

namespace shunt::detail::columnar {

/// The columns of one call.
template <std::floating_point T>
struct table {
    std::span<const column<T>> inputs;
    std::span<const output_column<T>> outputs;
    std::size_t rows = 0;
    /// Some output is also an input. `check_table` finds this and `scalars`.
    bool in_place = false;
    /// As in `loop_variant`.
    std::uint64_t scalars = 0;

    [[nodiscard]] const source<T>& input(std::size_t i) const noexcept {
        return engine_view(inputs[i]);
    }
    [[nodiscard]] const sink<T>& output(std::size_t k) const noexcept {
        return engine_view(outputs[k]);
    }
};

[[nodiscard]] SHUNT_COLD inline result<void> refusal(errc code, std::size_t count,
                                                     std::size_t expected = 0) noexcept {
    return error{.code = code, .expected = static_cast<std::uint32_t>(expected), .count = count};
}

/// `body` is null for an empty expression or model.
template <std::floating_point T>
[[nodiscard]] result<void> check_input_count(const compiled<T>* body, std::size_t count) noexcept {
    if (body == nullptr) {
        return refusal(errc::empty_expression, 0);
    }
    if (count != body->names().size()) {
        return refusal(errc::wrong_value_count, count, body->names().size());
    }
    return {};
}

/// An error gives the index of a column, and the outputs are numbered after the inputs.
template <std::floating_point T>
[[nodiscard]] result<void> check_table(table<T>& data) noexcept {
    for (std::size_t k = 1; k < data.outputs.size(); ++k) {
        if (data.output(k).place.rows != data.rows) {
            return refusal(errc::unequal_lengths, data.inputs.size() + k);
        }
        for (std::size_t earlier = 0; earlier < k; ++earlier) {
            if (overlap(data.output(earlier).place, data.output(k).place)) {
                return refusal(errc::overlapping_columns, data.inputs.size() + k);
            }
        }
    }
    for (std::size_t i = 0; i < data.inputs.size(); ++i) {
        const source<T>& input = data.input(i);
        if (input.is_scalar()) {
            data.scalars |= i < 64 ? std::uint64_t{1} << i : 0;
            continue;
        }
        if (input.place.rows != data.rows) {
            return refusal(errc::unequal_lengths, i);
        }
        for (const output_column<T>& output : data.outputs) {
            if (same_rows(input.place, engine_view(output).place)) {
                data.in_place = true;
            } else if (overlap(input.place, engine_view(output).place)) {
                return refusal(errc::overlapping_columns, i);
            }
        }
    }
    return {};
}

} // namespace shunt::detail::columnar
