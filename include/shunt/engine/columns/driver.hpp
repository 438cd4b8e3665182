#pragma once

#include <shunt/core/result.hpp>
#include <shunt/engine/columns/block_machine.hpp>
#include <shunt/engine/columns/checks.hpp>
#include <shunt/engine/columns/planner.hpp>
#include <shunt/engine/columns/targets.hpp>
#include <shunt/engine/columns/vector_math.hpp>
#include <shunt/engine/columns/workers.hpp>
#include <shunt/engine/expression.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>

namespace shunt {

struct column_options {
    /// Gives the scalar engine's bits, by doing without vector math.
    bool exact = false;
    /// A count, or an executor.
    workers threads = {}; // NOLINT(readability-redundant-member-init): lets callers leave it out
};

namespace detail::columnar {

/// Whether the order of the rows can show: through an effect, a failure, or a bound variable that
/// is itself a row of the output.
template <std::floating_point T>
[[nodiscard]] bool order_matters(const compiled<T>& body, strided<const T> output) noexcept {
    if (body.graph() == nullptr || !body.graph()->pure) {
        return true;
    }
    return std::any_of(body.graph()->vertices.begin(), body.graph()->vertices.end(),
                       [output](const vertex<T>& at) {
                           return at.kind == vertex_kind::variable &&
                                  share_memory<T>(std::span{at.object, 1}, output);
                       });
}

/// Whether a branch holds something that must not run unless the branch is taken.
template <std::floating_point T>
[[nodiscard]] bool has_guarded_call(const graph<T>& source) noexcept {
    for (const vertex<T>& at : source.vertices) {
        if (at.precomputed || at.kind == vertex_kind::sequence) {
            return true;
        }
        for (std::size_t i = 1; at.uses != 0 && is_lazy(at.id) && i < at.arity; ++i) {
            if (source.vertices[source.operand(at, i)].opaque) {
                return true;
            }
        }
    }
    return false;
}

template <class Target, std::floating_point T>
[[nodiscard]] kernel_set<T> kernels_of(bool exact) noexcept {
    return {catalogue_of<Target, T>.entries(),
            exact ? std::span<const catalogue_entry<T>>{} : vector_math<Target, T>};
}

/// The kernels for the processor that the program finds itself on.
template <std::floating_point T>
[[nodiscard]] kernel_set<T> best_kernels(bool exact) noexcept {
#if SHUNT_AVX2
    if constexpr (packable<T>) {
        if (avx2::is_present()) {
            return kernels_of<avx2, T>(exact);
        }
    }
#endif
    return kernels_of<baseline, T>(exact);
}

/// One call of `evaluate_columns`, whose arguments have been checked.
template <std::floating_point T>
class driver {
public:
    driver(const expression<T>& formula, std::span<const column<T>> columns, strided<T> output,
           const column_options& settings) noexcept
        : body_{expression_access::body(formula)},
          columns_{columns},
          output_{output},
          settings_{settings} {}

    [[nodiscard]] result<void> run() const {
        if (output_.size() == 0) {
            return {};
        }
        if (order_matters<T>(body_, output_)) {
            return by_rows({0, output_.size()});
        }
        if (has_guarded_call(*body_.graph())) {
            share_out([this](row_range rows) { static_cast<void>(by_rows(rows)); }); // cannot fail
            return {};
        }
        by_blocks(best_kernels<T>(settings_.exact));
        return {};
    }

    void by_blocks(kernel_set<T> kernels) const {
        plan<T> todo;
        planner<T>{*body_.graph(), columns_, kernels, todo}.run();
        share_out([&](row_range rows) { block_machine<T>{todo, output_}.run(rows); });
    }

private:
    /// A row that fails is NaN, and the first of them is reported.
    [[nodiscard]] SHUNT_NOINLINE result<void> by_rows(row_range rows) const {
        result<void> outcome;
        growing_list<T, 8> values;
        values.reserve(columns_.size());
        for (std::size_t row = rows.begin; row < rows.end; ++row) {
            for (std::size_t i = 0; i < columns_.size(); ++i) {
                values[i] = columns_[i][row];
            }
            const result<T> value = body_.evaluate({values.begin(), columns_.size()});
            output_[row] = value.value_or(nan_of<T>());
            if (!value && outcome) {
                error failure = value.error();
                failure.count = row;
                outcome = failure;
            }
        }
        return outcome;
    }

    template <std::invocable<row_range> Work>
    void share_out(const Work& work) const {
        const std::size_t rows = output_.size();
        const std::size_t each = settings_.threads ? rows_per_task() : rows;
        if (each >= rows) {
            work({0, rows});
            return;
        }
        settings_.threads.run((rows + each - 1) / each, [&](std::size_t task) {
            work({task * each, (std::min)(rows, (task + 1) * each)});
        });
    }

    /// Enough to pay for starting a thread. A caller's function may be slow enough with one tile.
    [[nodiscard]] std::size_t rows_per_task() const noexcept {
        constexpr std::size_t most_tasks = 128;
        constexpr std::size_t work_per_task = std::size_t{1} << 17U; // in rows times vertices
        const graph<T>& source = *body_.graph();
        const std::size_t worthwhile = source.opaque ? 0 : work_per_task / source.vertices.size();
        const std::size_t rows = (std::max)(worthwhile, output_.size() / most_tasks);
        return (rows / tile_rows<T> + 1) * tile_rows<T>;
    }

    const compiled<T>& body_;
    std::span<const column<T>> columns_;
    strided<T> output_;
    const column_options& settings_;
};

} // namespace detail::columnar
} // namespace shunt
