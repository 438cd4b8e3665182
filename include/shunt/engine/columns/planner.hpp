#pragma once

// Turns a graph into the steps of a plan: chooses kernels, fuses operations and assigns buffers.

#include <shunt/engine/columns/catalogue.hpp>
#include <shunt/engine/columns/plan.hpp>
#include <shunt/graph/graph.hpp>
#include <shunt/graph/schedule.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace shunt::detail::columnar {

/// Requires a pure graph, and a plan whose inputs, outputs and bound variables have their buffers.
/// If a branch calls a user's function, it gives up and sets the strategy to `rows`.
template <std::floating_point T>
class planner {
public:
    planner(const graph<T>& source, buffer_id first_output, kernel_set<T> kernels,
            plan<T>& output) noexcept
        : graph_{source}, first_output_{first_output}, kernels_{kernels}, plan_{output} {}

    void run() {
        for (vertex_id id = 0; id < graph_.vertices.size(); ++id) {
            values_.push(initial_value(graph_[id]));
        }
        // An output that is computed for each row is written straight to its column.
        for (auto k = static_cast<buffer_id>(graph_.outputs.size()); k-- > 0;) {
            if (value& root = values_[graph_.outputs[k]]; root.buffer == none && !root.invariant) {
                root.buffer = first_output_ + k;
            }
        }
        schedule(graph_, {.eager_cost = UINT8_MAX}, [this](schedule_step step) { follow(step); });
        plan_.writes_last = graph_.outputs.size() == 1 && !plan_.steps.empty() &&
                            plan_.steps.back().result == first_output_;
    }

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    struct value {
        std::uint32_t uses_left;
        buffer_id buffer = none;
        bool invariant = false;
        bool is_temporary = false;
        /// It has no step yet, because the kernel of its only user may compute it too.
        bool deferred = false;
    };

    /// A kernel, and which of the first two operands it computes itself.
    struct fusion {
        kernel<T> run;
        std::array<bool, 2> fuses;
    };

    /// Finds whether a vertex is invariant, and gives a buffer to a leaf.
    [[nodiscard]] value initial_value(const vertex<T>& at) {
        if (at.uses == 0) {
            return {0};
        }
        if (at.kind == vertex_kind::parameter) {
            return {at.uses, at.index, plan_.variant.is_scalar(at.index)};
        }
        if (at.kind == vertex_kind::constant) {
            plan_.constants.push_back({{}, plan_.buffer_count++});
            plan_.constants.back().rows.fill(at.value);
            return {at.uses, plan_.constants.back().buffer, true};
        }
        if (at.kind == vertex_kind::variable) {
            return {at.uses, plan_.variables[variables_seen_++].buffer, true};
        }
        bool invariant = true;
        for (const vertex_id each : graph_.operands_of(at)) {
            invariant = invariant && values_[each].invariant;
        }
        return {at.uses, none, invariant};
    }

    void follow(schedule_step step) {
        if (step.action == step_action::branch ||
            graph_[step.vertex].kind == vertex_kind::sequence) {
            plan_.strategy = strategy::rows;
        }
        if (plan_.strategy != strategy::blocks) {
            return;
        }
        if (step.action == step_action::compute && !graph_[step.vertex].is_leaf()) {
            compute(step.vertex);
        } else if (step.action == step_action::output) {
            copy_to_output(step.vertex, first_output_ + step.position);
        }
    }

    void compute(vertex_id id) {
        const vertex<T>& at = graph_[id];
        if (!values_[id].invariant && try_to_fuse(id)) {
            return;
        }
        for (const vertex_id each : graph_.operands_of(at)) {
            stop_deferring(each);
        }
        value& made = values_[id];
        made.deferred =
            !made.invariant && made.buffer == none && at.uses == 1 && shape_of(at).arity == 2;
        if (!made.deferred) {
            add_single_step(id);
        }
    }

    /// Copies an output that was not computed in its column: an input, an invariant or a duplicate.
    void copy_to_output(vertex_id id, buffer_id output) {
        if (values_[id].buffer != output) {
            plan_.steps.push({kernels_.find({builtin::identity, 1}), nullptr,
                              static_cast<std::uint32_t>(plan_.operands.size()), 1, output});
            plan_.operands.push(operand_for(id));
        }
        release(values_[id]);
    }

    [[nodiscard]] bool try_to_fuse(vertex_id id) {
        const vertex<T>& at = graph_[id];
        if (at.id == builtin::none && !is_square(at)) {
            return false;
        }
        growing_list<vertex_id, 4> inputs;
        for (const vertex_id each : graph_.operands_of(at)) {
            inputs.push(each);
        }
        // Kernels fuse a single operand of a sum or a product on the left only.
        if ((at.id == builtin::add || at.id == builtin::multiply) && !values_[inputs[0]].deferred) {
            std::swap(inputs[0], inputs[1]);
        }
        const fusion found = best_fusion(at, {inputs.begin(), inputs.size()});
        if (found.run == nullptr) {
            return false;
        }
        const auto is_fused = [&](std::size_t i) { return i < 2 && found.fuses[i]; };
        for (std::size_t i = 0; i < inputs.size(); ++i) {
            if (!is_fused(i)) {
                stop_deferring(inputs[i]);
            }
        }
        for (std::size_t i = 0; i < inputs.size(); ++i) {
            if (is_fused(i)) {
                list_operands(graph_[inputs[i]]);
            } else {
                operands_.push(inputs[i]);
            }
        }
        add_step(id, found.run);
        return true;
    }

    /// Prefers a kernel that fuses both of the first two operands to one that fuses only one.
    [[nodiscard]] fusion best_fusion(const vertex<T>& at,
                                     std::span<const vertex_id> operands) const noexcept {
        const auto fusable = [&](std::size_t i) {
            return i < operands.size() && values_[operands[i]].deferred
                       ? shape_of(graph_[operands[i]]).id
                       : builtin::none;
        };
        const shape alone = is_square(at) ? shape{builtin::square, 1} : shape_of(at);
        for (const shape wanted : {shape{alone.id, alone.arity, fusable(0), fusable(1)},
                                   shape{alone.id, alone.arity, fusable(0), builtin::none},
                                   shape{alone.id, alone.arity, builtin::none, fusable(1)}}) {
            if (const kernel<T> found = wanted == alone ? nullptr : kernels_.find(wanted)) {
                return {found, {wanted.left != builtin::none, wanted.right != builtin::none}};
            }
        }
        return {};
    }

    void stop_deferring(vertex_id id) {
        if (std::exchange(values_[id].deferred, false)) {
            add_single_step(id);
        }
    }

    void add_single_step(vertex_id id) {
        list_operands(graph_[id]);
        add_step(id, kernels_.find(shape_of(graph_[id])));
    }

    void list_operands(const vertex<T>& at) {
        for (const vertex_id each : graph_.operands_of(at)) {
            operands_.push(each);
        }
        if (is_square(at)) {
            operands_.push(operands_.back());
            ++values_[operands_.back()].uses_left;
        }
    }

    /// Adds the step that computes `id` from `operands_`, and empties that list. The result may
    /// take the buffer of an operand. An invariant goes through a kernel too, so that a scalar
    /// gives the same bits as a column that repeats it.
    void add_step(vertex_id id, kernel<T> loop) {
        const auto first = static_cast<std::uint32_t>(plan_.operands.size());
        for (const vertex_id each : operands_) {
            plan_.operands.push(operand_for(each));
            release(values_[each]);
        }
        value& made = values_[id];
        if (made.invariant) {
            made.buffer = plan_.buffer_count++;
        } else if (made.buffer == none) {
            made.buffer = take_temporary();
            made.is_temporary = true;
        }
        (made.invariant ? plan_.setup : plan_.steps)
            .push({loop, graph_[id].action, first, static_cast<std::uint32_t>(operands_.size()),
                   made.buffer});
        operands_.set_size(0);
    }

    [[nodiscard]] operand operand_for(vertex_id id) const noexcept {
        return {values_[id].buffer, values_[id].invariant ? 0U : std::uint32_t{tile_rows<T>}};
    }

    [[nodiscard]] buffer_id take_temporary() {
        if (free_buffers_.empty()) {
            plan_.temporaries.push(plan_.buffer_count);
            return plan_.buffer_count++;
        }
        const buffer_id latest = free_buffers_.back();
        free_buffers_.pop();
        return latest;
    }

    void release(value& used) {
        if (--used.uses_left == 0 && used.is_temporary) {
            free_buffers_.push(used.buffer);
        }
    }

    /// A square counts as a product, which more kernels can fuse.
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

    const graph<T>& graph_;
    buffer_id first_output_;
    kernel_set<T> kernels_;
    plan<T>& plan_;
    /// Indexed by `vertex_id`.
    growing_list<value, 64> values_;
    std::size_t variables_seen_ = 0;
    /// The operands of the next step.
    growing_list<vertex_id, 8> operands_;
    growing_list<buffer_id, 16> free_buffers_;
};

} // namespace shunt::detail::columnar
