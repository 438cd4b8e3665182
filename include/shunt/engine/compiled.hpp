#pragma once

// The body that all copies of an expression or a model share, and the choice of an engine for it.

#include <shunt/engine/attachment.hpp>
#include <shunt/engine/machine/machine.hpp>
#include <shunt/eval/evaluator.hpp>
#include <shunt/eval/user_function.hpp>
#include <shunt/graph/graph.hpp>

// shunt::precompiled holds these two for every standard floating-point type.
#ifndef SHUNT_PRECOMPILED
#include <shunt/engine/machine/assembler.hpp>
#include <shunt/graph/optimiser.hpp>
#endif

#include <atomic>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace shunt::detail {

/// Defined in graph/optimiser.hpp.
template <std::floating_point T>
// NOLINTNEXTLINE(readability-redundant-declaration): that header may be left out
bool optimise(const program<T, small_storage>& code, graph<T>& output);

/// A program that is kept for the RPN evaluator, with the user's functions that it calls.
template <class T>
struct retained_program {
    explicit retained_program(const program<T, small_storage>& source) {
        copy_list(source.steps, code.steps);
        copy_list(source.constants, code.constants);
        copy_list(source.variables, code.variables);
        code.max_depth = source.max_depth;
        code.output_count = source.output_count;
        for (const step<T>& each : source.steps) {
            if (each.action != nullptr && each.action->is_user_defined) {
                owners.push(static_cast<const user_function<T>*>(each.action)->shared_from_this());
            }
        }
    }

    template <class From, class To>
    static void copy_list(const From& from, To& to) {
        to.reserve(from.size());
        for (const auto& item : from) {
            to.push(item);
        }
    }

    program<T, heap_storage> code;
    growing_list<std::shared_ptr<const void>> owners;
};

/// The graph and its engines, which only floating-point types have.
template <class T>
struct optimised_code {};

template <std::floating_point T>
struct optimised_code<T> {
    detail::graph<T> graph;
    vm::machine<T> machine;
    std::shared_ptr<const native_code<T>> native;
};

/// What it computes never changes, so copies and threads can share it.
template <value_like T>
class compiled {
    /// Keeps the declarations below valid for the types that have no graph.
    using real = std::conditional_t<std::floating_point<T>, T, double>;

public:
    compiled(const program<T, small_storage>& code, std::vector<std::string>&& parameter_names)
        : names_{std::move(parameter_names)}, output_count_{code.output_count} {
        if constexpr (std::floating_point<T>) {
            if (detail::optimise(code, optimised_.graph)) {
                optimised_.machine.load(optimised_.graph, names_.size());
                return;
            }
        }
        reference_ = std::make_unique<const retained_program<T>>(code);
    }

    /// Requires a finished graph, and a name for each of its parameters.
    compiled(detail::graph<real>&& source, std::vector<std::string>&& parameter_names)
        requires std::floating_point<T>
        : names_{std::move(parameter_names)}, output_count_{source.outputs.size()} {
        optimised_.graph = std::move(source);
        optimised_.machine.load(optimised_.graph, names_.size());
    }

    /// A body that runs `code` in place of the machine. Requires that `origin` has a graph.
    compiled(const compiled& origin, std::shared_ptr<const native_code<real>> code)
        requires std::floating_point<T>
        : names_{origin.names_},
          output_count_{origin.output_count_},
          optimised_{origin.optimised_} {
        optimised_.native = std::move(code);
    }

    compiled(const compiled&) = delete;
    compiled& operator=(const compiled&) = delete;
    ~compiled() { delete column_plan_.load(std::memory_order_acquire); }

    [[nodiscard]] const std::vector<std::string>& names() const noexcept { return names_; }
    [[nodiscard]] std::size_t output_count() const noexcept { return output_count_; }

    /// Null if only the RPN evaluator can run the program.
    [[nodiscard]] const detail::graph<real>* graph() const noexcept {
        if constexpr (std::floating_point<T>) {
            return reference_ == nullptr ? &optimised_.graph : nullptr;
        } else {
            return nullptr;
        }
    }

    [[nodiscard]] const native_code<real>* native() const noexcept {
        if constexpr (std::floating_point<T>) {
            return optimised_.native.get();
        } else {
            return nullptr;
        }
    }

    /// Its `run` is null if calls have to go through `evaluate`.
    [[nodiscard]] entry_point<real> entry() const noexcept {
        if constexpr (std::floating_point<T>) {
            return native() != nullptr ? entry_point<T>{native()->entry}
                                       : optimised_.machine.entry();
        } else {
            return {};
        }
    }

    /// What the column engine keeps for this body. The first call makes it. If threads race to do
    /// that, all but one of their plans are dropped.
    template <std::derived_from<attachment> Plan>
    [[nodiscard]] const Plan& column_plan() const {
        const attachment* kept = column_plan_.load(std::memory_order_acquire);
        if (kept == nullptr) {
            auto made = std::make_unique<Plan>();
            if (column_plan_.compare_exchange_strong(kept, made.get(), std::memory_order_acq_rel)) {
                kept = made.release();
            }
        }
        return static_cast<const Plan&>(*kept);
    }

    /// Requires that there is one output.
    [[nodiscard]] result<T> evaluate(std::span<const T> values) const {
        if (values.size() != names_.size()) {
            return count_error(names_.size(), values.size());
        }
        if constexpr (std::floating_point<T>) {
            T value{};
            const result<void> outcome = evaluate(values, {&value, 1});
            return outcome ? result<T>{value} : outcome.error();
        } else {
            return detail::run<T>(reference_->code, values);
        }
    }

    /// The outputs may overlap the values.
    result<void> evaluate(std::span<const T> values, std::span<T> outputs) const {
        if (values.size() != names_.size()) {
            return count_error(names_.size(), values.size());
        }
        if (outputs.size() != output_count_) {
            return count_error(output_count_, outputs.size());
        }
        if constexpr (std::floating_point<T>) {
            if (graph() != nullptr) {
                return native() != nullptr ? native()->run(values, outputs)
                                           : run_machine(values, outputs);
            }
        }
        return run_reference(values, outputs);
    }

private:
    [[nodiscard]] static error count_error(std::size_t expected, std::size_t given) {
        return {.code = errc::wrong_value_count,
                .expected = static_cast<std::uint32_t>(expected),
                .count = given};
    }

    result<void> run_machine(std::span<const T> values, std::span<T> outputs) const {
        result<void> outcome;
        optimised_.machine.run(values, outputs, outcome);
        return outcome;
    }

    /// The evaluator's frame is large, and is kept out of the callers that do not use it.
    SHUNT_NOINLINE result<void> run_reference(std::span<const T> values,
                                              std::span<T> outputs) const {
        return detail::run<T>(reference_->code, values, outputs);
    }

    std::vector<std::string> names_;
    std::size_t output_count_;
    /// Null if there is a graph.
    std::unique_ptr<const retained_program<T>> reference_;
    optimised_code<T> optimised_;
    mutable std::atomic<const attachment*> column_plan_ = nullptr;
};

} // namespace shunt::detail
