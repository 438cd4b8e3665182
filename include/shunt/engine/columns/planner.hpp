#pragma once

#include <shunt/engine/columns/catalogue.hpp>
#include <shunt/engine/columns/column.hpp>
#include <shunt/engine/columns/order.hpp>
#include <shunt/engine/columns/plan.hpp>
#include <shunt/graph/graph.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace shunt::detail::columnar {

/// Turns a graph into a plan. Every vertex is computed for every row, so the graph must be pure,
/// with nothing opaque in a branch. What is the same in all rows is computed here, once.
template <std::floating_point T>
class planner {
public:
    planner(const graph<T>& source, std::span<const column<T>> columns, kernel_set<T> kernels,
            plan<T>& output) noexcept
        : graph_{source}, columns_{columns}, kernels_{kernels}, plan_{output} {}

    void run() {
        values_.reserve(graph_.vertices.size());
        for (const vertex<T>& at : graph_.vertices) {
            values_.push({.uses_left = at.uses, .held = none, .scalar = none, .is = state::ready});
        }
        in_frugal_order(graph_, [this](vertex_id id) { place(id); });
        if (is_scalar(graph_.outputs[0]) || graph_.vertices[graph_.outputs[0]].arity == 0) {
            operands_.set_size(0);
            operands_.push(graph_.outputs[0]);
            add_step(graph_.outputs[0], kernels_.find({builtin::identity, 1}));
        }
    }

private:
    static constexpr std::uint32_t none = UINT32_MAX;
    /// Past this many, a scalar is spread over a temporary each time that it is needed.
    static constexpr std::size_t most_fills = 256;

    enum class state : std::uint8_t {
        ready,
        preset,  ///< Its slot is an input or a fill, which nothing else may have.
        waiting, ///< It has no step yet, since its only user may be able to fold it in.
    };

    struct value {
        std::uint32_t uses_left;
        slot held;
        /// Its index in `plan::scalars`, if it is the same in every row.
        std::uint32_t scalar;
        state is;
    };

    void place(vertex_id id) {
        const vertex<T>& at = graph_.vertices[id];
        if (at.kind == vertex_kind::parameter && !columns_[at.index].is_scalar()) {
            plan_.inputs.push({preset_slot(id), columns_[at.index].values()});
        } else if (has_only_scalars(at)) {
            values_[id].scalar = static_cast<std::uint32_t>(plan_.scalars.size());
            plan_.scalars.push(compute_once(at));
        } else if (!fuse(id)) {
            for (std::size_t i = 0; i < at.arity; ++i) {
                stop_waiting(graph_.operand(at, i));
            }
            if (id != graph_.outputs[0] && at.uses == 1 && shape_of(at).arity == 2) {
                values_[id].is = state::waiting;
            } else {
                add_single_step(id);
            }
        }
    }

    /// Folds in both of the first two operands, or one, if they wait and a kernel fits.
    [[nodiscard]] bool fuse(vertex_id id) {
        const vertex<T>& at = graph_.vertices[id];
        if (at.id == builtin::none && !is_square(at)) {
            return false;
        }
        std::array<vertex_id, 2> first{graph_.operand(at, 0),
                                       at.arity == 2 ? graph_.operand(at, 1) : none};
        if ((at.id == builtin::add || at.id == builtin::multiply) && !is_waiting(first[0])) {
            std::swap(first[0], first[1]);
        }
        for (const unsigned sides : {3U, 1U, 2U}) {
            const bool left = (sides & 1U) != 0;
            const bool right = (sides & 2U) != 0;
            if ((left && !is_waiting(first[0])) || (right && !is_waiting(first[1]))) {
                continue;
            }
            shape wanted = is_square(at) ? shape{builtin::square, 1} : shape_of(at);
            wanted.left = left ? shape_of(graph_.vertices[first[0]]).id : builtin::none;
            wanted.right = right ? shape_of(graph_.vertices[first[1]]).id : builtin::none;
            if (const kernel<T> found = kernels_.find(wanted)) {
                add_fused_step(id, found, first, sides);
                return true;
            }
        }
        return false;
    }

    void add_fused_step(vertex_id id, kernel<T> loop, std::array<vertex_id, 2> first,
                        unsigned sides) {
        const vertex<T>& at = graph_.vertices[id];
        const auto operand = [&](std::size_t i) {
            return at.arity == 2 ? first[i] : graph_.operand(at, i);
        };
        const auto is_folded = [sides](std::size_t i) { return (sides >> i & 1U) != 0; };
        for (std::size_t i = 0; i < at.arity; ++i) {
            if (!is_folded(i)) {
                stop_waiting(operand(i));
            }
        }
        operands_.set_size(0);
        for (std::size_t i = 0; i < at.arity; ++i) {
            if (is_folded(i)) {
                list_operands(graph_.vertices[operand(i)]);
            } else {
                operands_.push(operand(i));
            }
        }
        add_step(id, loop);
    }

    void stop_waiting(vertex_id id) {
        if (is_waiting(id)) {
            values_[id].is = state::ready;
            add_single_step(id);
        }
    }

    SHUNT_NOINLINE void add_single_step(vertex_id id) {
        operands_.set_size(0);
        list_operands(graph_.vertices[id]);
        add_step(id, kernel_for(graph_.vertices[id]));
    }

    SHUNT_NOINLINE void list_operands(const vertex<T>& at) {
        for (std::size_t i = 0; i < at.arity; ++i) {
            operands_.push(graph_.operand(at, i));
        }
        if (is_square(at)) {
            operands_.push(operands_.back());
            ++values_[operands_.back()].uses_left;
        }
    }

    /// Adds the step that computes `id` from `operands_`. It may write over one of them.
    SHUNT_NOINLINE void add_step(vertex_id id, kernel<T> loop) {
        const auto first = static_cast<std::uint32_t>(plan_.operands.size());
        for (const vertex_id operand : operands_) {
            plan_.operands.push(slot_of(operand));
        }
        for (const vertex_id operand : operands_) {
            release(values_[operand]);
        }
        values_[id].held = id == graph_.outputs[0] ? output_slot : free_slot();
        plan_.steps.push({loop, graph_.vertices[id].action, first,
                          static_cast<std::uint32_t>(operands_.size()), values_[id].held});
    }

    [[nodiscard]] slot slot_of(vertex_id id) {
        value& wanted = values_[id];
        if (wanted.held == none && plan_.fills.size() < most_fills) {
            plan_.fills.push({preset_slot(id), plan_.scalars[wanted.scalar]});
        } else if (wanted.held == none) {
            wanted.held = free_slot();
            plan_.steps.push({nullptr, nullptr, wanted.scalar, 0, wanted.held});
        }
        return wanted.held;
    }

    [[nodiscard]] slot preset_slot(vertex_id id) noexcept {
        values_[id].is = state::preset;
        values_[id].held = plan_.slot_count++;
        return values_[id].held;
    }

    [[nodiscard]] slot free_slot() {
        if (free_.empty()) {
            plan_.temporaries.push(plan_.slot_count);
            return plan_.slot_count++;
        }
        const slot latest = free_.back();
        free_.pop();
        return latest;
    }

    void release(value& used) {
        --used.uses_left;
        if (used.held != none && used.is != state::preset &&
            (used.uses_left == 0 || used.scalar != none)) {
            free_.push(std::exchange(used.held, none));
        }
    }

    /// It goes through the kernel, if there is one, so that a scalar gives the same bits as a
    /// column that repeats it.
    [[nodiscard]] T compute_once(const vertex<T>& at) {
        if (at.kind == vertex_kind::parameter) {
            return columns_[at.index][0];
        }
        if (at.kind == vertex_kind::constant || at.kind == vertex_kind::variable) {
            return at.kind == vertex_kind::constant ? at.value : *at.object;
        }
        operands_.set_size(0);
        list_operands(at);
        growing_list<T, most_kernel_operands> arguments;
        for (const vertex_id operand : operands_) {
            arguments.push(plan_.scalars[values_[operand].scalar]);
        }
        if (const kernel<T> loop = kernel_for(at)) {
            return run_once<T>(loop, {arguments.begin(), arguments.size()});
        }
        T outcome{};
        static_cast<void>( // no vertex can fail
            at.action->apply({arguments.begin(), arguments.size()}, nullptr, outcome));
        return outcome;
    }

    [[nodiscard]] kernel<T> kernel_for(const vertex<T>& at) const noexcept {
        return kernels_.find(shape_of(at));
    }

    /// A square counts as a product, which has more kernels to be folded into.
    [[nodiscard]] static shape shape_of(const vertex<T>& at) noexcept {
        if (at.kind == vertex_kind::whole_power) {
            return {is_square(at) ? builtin::multiply : builtin::none,
                    static_cast<std::uint8_t>(at.index)};
        }
        return {at.id, static_cast<std::uint8_t>(at.id == builtin::none ? 0 : at.arity)};
    }

    [[nodiscard]] static bool is_square(const vertex<T>& at) noexcept {
        return at.kind == vertex_kind::whole_power && at.index == 2;
    }
    [[nodiscard]] bool is_waiting(vertex_id id) const noexcept {
        return id != none && values_[id].is == state::waiting;
    }
    [[nodiscard]] bool is_scalar(vertex_id id) const noexcept { return values_[id].scalar != none; }

    [[nodiscard]] bool has_only_scalars(const vertex<T>& at) const noexcept {
        for (std::size_t i = 0; i < at.arity; ++i) {
            if (!is_scalar(graph_.operand(at, i))) {
                return false;
            }
        }
        return true;
    }

    const graph<T>& graph_;
    std::span<const column<T>> columns_;
    kernel_set<T> kernels_;
    plan<T>& plan_;
    vertex_list<value> values_;
    /// Those of the step that is being made.
    growing_list<vertex_id, 8> operands_;
    growing_list<slot, 16> free_;
};

} // namespace shunt::detail::columnar
