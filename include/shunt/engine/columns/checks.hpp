#pragma once

// Checks that the columns of a call fit together, before anything is written.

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
struct batch {
    std::span<const column<T>> inputs;
    std::span<const output_column<T>> outputs;
    std::size_t rows = 0;

    // `check_batch` fills in the remaining members.

    /// Some output is also an input.
    bool in_place = false;
    /// How many inputs are strided or of another type, so that a loop cannot read them directly.
    std::size_t staged_inputs = 0;
    /// Bit `i` is set if input `i` is a scalar.
    std::uint64_t scalars = 0;

    [[nodiscard]] const input_view<T>& input(std::size_t i) const noexcept {
        return engine_view(inputs[i]);
    }
    [[nodiscard]] const output_view<T>& output(std::size_t k) const noexcept {
        return engine_view(outputs[k]);
    }
};

/// The members of `error` that these checks set. A whole `error` is too large to pass around in a
/// call that may take only nanoseconds.
struct argument_error {
    errc code = errc::none;
    std::uint32_t expected = 0;
    std::size_t count = 0;

    explicit operator bool() const noexcept { return code != errc::none; }

    [[nodiscard]] error as_error() const noexcept {
        return {.code = code, .expected = expected, .count = count};
    }
};

[[nodiscard]] inline argument_error check_count(std::size_t expected, std::size_t given) noexcept {
    return {given == expected ? errc::none : errc::wrong_value_count,
            static_cast<std::uint32_t>(expected), given};
}

/// `body` is null for an empty expression or model.
template <std::floating_point T>
[[nodiscard]] argument_error check_input_count(const compiled<T>* body,
                                               std::size_t count) noexcept {
    return body == nullptr ? argument_error{errc::empty_expression}
                           : check_count(body->names().size(), count);
}

/// In an error, the outputs are numbered after the inputs.
template <std::floating_point T>
[[nodiscard]] argument_error check_outputs(const batch<T>& data) noexcept {
    for (std::size_t k = 1; k < data.outputs.size(); ++k) {
        if (data.output(k).place.rows != data.rows) {
            return {.code = errc::unequal_lengths, .count = data.inputs.size() + k};
        }
        for (std::size_t earlier = 0; earlier < k; ++earlier) {
            if (overlap(data.output(earlier).place, data.output(k).place)) {
                return {.code = errc::overlapping_columns, .count = data.inputs.size() + k};
            }
        }
    }
    return {};
}

/// An error gives the index of the column at fault.
template <std::floating_point T>
[[nodiscard]] argument_error check_batch(batch<T>& data) noexcept {
    if (const argument_error refused = check_outputs(data)) {
        return refused;
    }
    for (std::size_t i = 0; i < data.inputs.size(); ++i) {
        const input_view<T>& input = data.input(i);
        if (input.is_scalar()) {
            // `scalars` has 64 bits. A scalar beyond them is staged as a column that repeats it.
            data.scalars |= i < 64 ? std::uint64_t{1} << i : 0;
            data.staged_inputs += i < 64 ? 0U : 1U;
            continue;
        }
        if (input.place.rows != data.rows) {
            return {.code = errc::unequal_lengths, .count = i};
        }
        data.staged_inputs += input.is_direct() ? 0U : 1U;
        for (const output_column<T>& output : data.outputs) {
            if (same_rows(input.place, engine_view(output).place)) {
                data.in_place = true;
            } else if (overlap(input.place, engine_view(output).place)) {
                return {.code = errc::overlapping_columns, .count = i};
            }
        }
    }
    return {};
}

} // namespace shunt::detail::columnar
