#pragma once

// Carries out one call over columns: finds the plan, and shares the rows among the threads.

#include <shunt/core/result.hpp>
#include <shunt/engine/columns/block_runner.hpp>
#include <shunt/engine/columns/checks.hpp>
#include <shunt/engine/columns/plan_cache.hpp>
#include <shunt/engine/columns/workers.hpp>
#include <shunt/engine/compiled.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <span>

namespace shunt {

/// A `result<void>` that the caller may ignore.
struct column_result : result<void> {
    column_result() noexcept {} // NOLINT(modernize-use-equals-default): `{}` would zero the error
    column_result(const result<void>& outcome) noexcept : result<void>{outcome} {}
};

struct column_options {
    /// Uses no vector math, so that every row has the bits that the scalar engine gives.
    bool exact = false;
    /// A number of threads, or an executor.
    workers threads = {}; // NOLINT(readability-redundant-member-init): lets callers leave it out
};

namespace detail::columnar {

/// Computes each row with the scalar engine. A row that fails is NaN, or 0 in a mask, and the first
/// such error is returned with its row.
template <std::floating_point T>
[[nodiscard]] SHUNT_NOINLINE column_result run_by_rows(const compiled<T>& body,
                                                       const batch<T>& data, row_range range) {
    column_result outcome;
    growing_list<T, 16> memory;
    memory.reserve(data.inputs.size() + data.outputs.size());
    const std::span<T> arguments{memory.begin(), data.inputs.size()};
    const std::span<T> values{memory.begin() + arguments.size(), data.outputs.size()};
    for (std::size_t row = range.begin; row < range.end; ++row) {
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            arguments[i] = data.inputs[i][row];
        }
        const result<void> computed = body.evaluate(arguments, values);
        for (std::size_t k = 0; k < values.size(); ++k) {
            const T failed = data.output(k).is_mask ? 0 : std::numeric_limits<T>::quiet_NaN();
            data.output(k).write(row, 1, computed ? &values[k] : &failed);
        }
        if (!computed && outcome) {
            error failure = computed.error();
            failure.count = row;
            outcome = result<void>{failure};
        }
    }
    return outcome;
}

/// A compiled body with its plan for one call, whose columns have been checked.
template <std::floating_point T>
class driver {
public:
    /// The rows of a call are cut into at most this many tasks.
    static constexpr std::size_t max_tasks = 128;

    driver(const compiled<T>& body, const batch<T>& data, const column_options& settings)
        : body_{body}, settings_{settings}, rows_{data.rows} {
        const loop_variant variant{data.scalars, settings.exact};
        plan_ = body.template column_plan<plan_cache<T>>().find_or_make(body, variant);
        if (plan_ == nullptr) [[unlikely]] {
            plan_without_cache(variant);
        }
        in_order_ = plan_->strategy == strategy::rows_in_order || writes_a_variable(data);
    }

    [[nodiscard]] column_result run(const batch<T>& data, row_range range) const {
        if (in_order_ || plan_->strategy == strategy::rows) {
            return run_by_rows(body_, data, range);
        }
        run_blocks(data, range);
        return {};
    }

    /// Computes all the rows of `data`.
    [[nodiscard]] column_result run(const batch<T>& data) const {
        if (settings_.threads) {
            return for_each_task(
                [&](std::size_t /*task*/, row_range range) { return run(data, range); });
        }
        if (!in_order_ && try_single_fused_call(*plan_, data)) {
            return {};
        }
        return run(data, {0, rows_});
    }

    /// Calls `work(task, range)` for each task, and returns the first error. The tasks depend only
    /// on the graph and the count of rows, never on the threads.
    template <std::invocable<std::size_t, row_range> Work>
    [[nodiscard]] SHUNT_NOINLINE column_result for_each_task(const Work& work) const {
        const std::size_t each = in_order_ ? rows_ : rows_per_task();
        if (each >= rows_) {
            return work(0, {0, rows_});
        }
        const auto one_task = [&](std::size_t task) {
            static_cast<void>( // only a call that runs in order can fail
                work(task, {task * each, (std::min)(rows_, (task + 1) * each)}));
        };
        const std::size_t tasks = (rows_ + each - 1) / each;
        if (settings_.threads) {
            // `std::cref` keeps the `std::function` from allocating. That memory would leak if a
            // user's exception unwound a copy of this function that was built without exceptions.
            settings_.threads.run(tasks, std::cref(one_task));
        } else {
            for (std::size_t task = 0; task < tasks; ++task) {
                one_task(task);
            }
        }
        return {};
    }

private:
    /// For a full cache. Native code is not used, since it would keep each new loop for ever.
    void plan_without_cache(loop_variant variant) {
        uncached_ = make_plan<T>(body_, variant, best_instruction_set(), nullptr);
        plan_ = uncached_.get();
    }

    /// Not inlined, because its working memory would be on the stack of calls that need none.
    SHUNT_NOINLINE void run_blocks(const batch<T>& data, row_range range) const {
        block_runner<T>{*plan_, data}.run(range);
    }

    /// Whether a bound variable is itself a row of an output, so that later rows see it change.
    [[nodiscard]] bool writes_a_variable(const batch<T>& data) const noexcept {
        for (const bound_variable<T>& variable : plan_->variables) {
            for (const output_column<T>& output : data.outputs) {
                if (overlap({variable.object, 1, sizeof(T), sizeof(T)},
                            engine_view(output).place)) {
                    return true;
                }
            }
        }
        return false;
    }

    /// Enough work to pay for starting a thread. A user's function may be slow, so one tile will
    /// do.
    [[nodiscard]] std::size_t rows_per_task() const noexcept {
        constexpr std::size_t work_per_task = std::size_t{1} << 17U; // in rows times vertices
        const graph<T>& source = *body_.graph();
        const std::size_t worthwhile = source.opaque ? 0 : work_per_task / source.vertices.size();
        return ((std::max)(worthwhile, rows_ / max_tasks) / tile_rows<T> + 1) * tile_rows<T>;
    }

    const compiled<T>& body_;
    const column_options& settings_;
    std::size_t rows_;
    const plan<T>* plan_ = nullptr;
    std::unique_ptr<const plan<T>> uncached_;
    bool in_order_ = false;
};

/// The whole of `evaluate_columns`. `body` is null for an empty expression or model.
template <std::floating_point T>
[[nodiscard]] column_result evaluate(const compiled<T>* body, std::span<const column<T>> inputs,
                                     std::span<const output_column<T>> outputs,
                                     const column_options& settings) {
    batch<T> data{inputs, outputs, outputs.empty() ? 0 : engine_view(outputs[0]).place.rows};
    argument_error refused = check_input_count(body, inputs.size());
    refused = refused ? refused : check_count(body->output_count(), outputs.size());
    refused = refused ? refused : check_batch(data);
    if (refused) {
        return result<void>{refused.as_error()};
    }
    return data.rows == 0 ? column_result{} : driver<T>{*body, data, settings}.run(data);
}

} // namespace detail::columnar
} // namespace shunt
