#pragma once

// The sum, minimum or maximum of an expression over the rows. Values are combined in an order that
// depends only on the expression and the count of rows, so threads do not change the result.

#include <shunt/core/lists.hpp>
#include <shunt/core/result.hpp>
#include <shunt/engine/columns/driver.hpp>
#include <shunt/math/operations.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>

namespace shunt::detail::columnar {

/// A sum of `float` is kept in `double`, since a million of them would lose half their digits.
template <class Combine, std::floating_point T>
using total_of =
    std::conditional_t<std::same_as<Combine, ops::add>, std::common_type_t<T, double>, T>;

/// Combines the rows of one task. Row `r` goes to lane `r % lanes` however the rows arrive, which
/// lets the compiler vectorise without changing the order.
template <class Combine, std::floating_point T>
class accumulator {
public:
    using total = total_of<Combine, T>;

    explicit accumulator(total neutral) noexcept { lanes_.fill(neutral); }

    /// An output that stores nothing: its writer combines the rows into this accumulator.
    [[nodiscard]] output_column<T> as_output() noexcept {
        return output_column<T>{from_parts{}, {.place = {.first = this}, .writer = write}};
    }

    [[nodiscard]] total combined() const noexcept {
        return detail::fold_left(Combine{}, std::span<const total>{lanes_});
    }

private:
    static constexpr std::size_t lanes = 16;

    static void write(const layout& place, std::size_t first, std::size_t count,
                      const T* values) noexcept {
        std::array<total, lanes>& held = place.at<accumulator>(0).lanes_;
        const std::size_t chunked = first % lanes == 0 ? count - count % lanes : 0;
        if (chunked != 0) {
            run_vectorised([&held, values, chunked] {
                std::array<total, lanes> local = held; // `values` cannot alias a local
                for (std::size_t i = 0; i < chunked; i += lanes) {
                    combine_chunk(local, values + i);
                }
                held = local;
            });
        }
        for (std::size_t i = chunked; i < count; ++i) {
            total& lane = held[(first + i) % lanes];
            lane = Combine{}(lane, total{values[i]});
        }
    }

    SHUNT_ALWAYS_INLINE static void combine_chunk(std::array<total, lanes>& held,
                                                  const T* values) noexcept {
#if SHUNT_GNU_EXTENSIONS && !defined(__clang__)
#pragma GCC unroll 4 // keeps the lanes in registers
#endif
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            held[lane] = Combine{}(total{held[lane]}, total{values[lane]});
        }
    }

    std::array<total, lanes> lanes_;
};

/// `neutral` is the result for no rows. `body` is null for an empty expression.
template <class Combine, std::floating_point T>
[[nodiscard]] result<T> reduce(const compiled<T>* body, std::span<const column<T>> inputs,
                               const column_options& settings, T neutral) {
    if (const argument_error refused = check_input_count(body, inputs.size())) {
        return refused.as_error();
    }
    const auto first = std::find_if(inputs.begin(), inputs.end(),
                                    [](const column<T>& each) { return !each.is_scalar(); });
    if (first == inputs.end()) {
        return errc::no_row_count;
    }
    batch<T> data{inputs, {}, engine_view(*first).place.rows};
    if (const argument_error refused = check_batch(data)) {
        return refused.as_error();
    }
    if (data.rows == 0) {
        return neutral;
    }
    using total = total_of<Combine, T>;
    std::array<total, driver<T>::max_tasks> partials;
    std::size_t tasks = 0;
    const driver<T> call{*body, data, settings};
    const column_result outcome = call.for_each_task([&](std::size_t task, row_range range) {
        accumulator<Combine, T> rows{neutral};
        const std::array outputs{rows.as_output()};
        batch<T> with_output = data;
        with_output.outputs = outputs;
        column_result computed = call.run(with_output, range);
        partials[task] = rows.combined();
        if (range.end == data.rows) {
            tasks = task + 1;
        }
        return computed;
    });
    if (!outcome) {
        return outcome.error();
    }
    return static_cast<T>(
        detail::fold_left(Combine{}, std::span<const total>{partials.data(), tasks}));
}

} // namespace shunt::detail::columnar
