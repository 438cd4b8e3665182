#pragma once

// The code generator: turns a graph's schedule into a listing of opcodes.

#include <shunt/engine/direct_call.hpp>
#include <shunt/engine/machine/machine.hpp>
#include <shunt/engine/machine/selection.hpp>
#include <shunt/graph/schedule.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt::detail::vm {

/// Opcodes that have not been assembled yet.
template <std::floating_point T>
struct listing {
    growing_list<opcode, 256> opcodes;
    /// The operands of the opcodes, in order. A jump has the number of its label.
    growing_list<code_cell<T>, 256> operands;
    std::size_t label_count = 0;
    frame_layout frame;
};

template <std::floating_point T>
class code_generator {
public:
    code_generator(const graph<T>& source, std::size_t argument_count, listing<T>& output) noexcept
        : graph_{source},
          output_{output},
          frame_{output.frame},
          base_relative_kind_{argument_count != 0 ? vertex_kind::parameter
                                                  : vertex_kind::variable} {
        const bool is_large = source.shared_count > few_shared ||
                              (source.shared_count != 0 && source.outputs.size() > 1);
        frame_.copied_arguments = is_large ? argument_count : 0;
        frame_.below_stack = run_state<T>::link_size + frame_.copied_arguments;
        parameter_origin_ = frame_.copied_arguments == 0 ? 0 : offset_of_slot(frame_.below_stack);
    }

    void run() {
        slot_of_.reserve(graph_.vertices.size());
        // A cheap value is quicker to compute again than to store and load.
        const schedule_policy policy{.eager_cost = 0,
                                     .hold_cost = frame_.copied_arguments == 0 ? 4U : 2U,
                                     .stack_order = true,
                                     .eager_logic_cost = 3};
        scheduler<T, code_generator>{graph_, policy, *this}.run();
    }

    /// Takes the next step of the schedule.
    void operator()(schedule_step step) {
        const vertex<T>& at = graph_[step.vertex];
        if (step.action == step_action::fetch) {
            step.held ? load_held(step) : load_leaf(at);
            return;
        }
        if (step.action == step_action::compute) {
            compute(at, step.position != 0);
        } else if (step.action != step_action::output) {
            control(step, at);
        }
        if (step.held) {
            hold(step.vertex);
        }
    }

private:
    /// Up to this many shared values do not repay copying the arguments into the frame.
    static constexpr std::size_t few_shared = 12;

    void load_leaf(const vertex<T>& leaf) {
        code_cell<T>& operand = *output_.operands.extend();
        opcode& does = *output_.opcodes.extend();
        if (leaf.kind == vertex_kind::constant) {
            does = opcode_of<op::load_constant>;
            operand = {.constant = leaf.value};
        } else if (leaf.kind != base_relative_kind_) {
            does = opcode_of<op::load_object>;
            operand = {.object = leaf.object};
        } else {
            does = opcode_of<op::load_variable>;
            operand = {.number = leaf.kind == vertex_kind::parameter
                                     ? parameter_origin_ + leaf.index * sizeof(T)
                                     : reinterpret_cast<std::uintptr_t>(leaf.object)};
        }
        set_depth(depth_ + 1);
    }

    /// The operands are on the stack, with the first on top if they are `reversed`.
    void compute(const vertex<T>& at, bool reversed) {
        const bool is_direct = at.action == nullptr || at.action->is_direct(at.arity);
        if (at.kind == vertex_kind::operation && at.arity == 2 && is_direct) {
            compute_binary(at, reversed);
        } else if (at.arity == 1 && is_direct) {
            const opcode does = select_unary(at);
            does == opcode_of<op::call_unary> ? add(does, {.unary = unary_callee(at)}) : add(does);
        } else {
            compute_other(at);
        }
    }

    SHUNT_ALWAYS_INLINE void compute_binary(const vertex<T>& at, bool reversed) {
        const binary_opcodes choices =
            binary_selections[static_cast<std::size_t>(at.id)][reversed ? 1 : 0];
        opcode& last = output_.opcodes.back();
        const bool is_constant = last == opcode_of<op::load_constant>;
        const opcode in_place = is_constant ? choices.with_constant : choices.with_variable;
        if (in_place != choices.on_stack && (is_constant || last == opcode_of<op::load_variable>)) {
            // The operation takes the place of the load, and keeps its operand.
            last = in_place;
            --depth_;
            if (at.id == builtin::subtract && last == opcode_of<op::add_constant>) {
                output_.operands.back().constant = -output_.operands.back().constant;
            }
        } else if (is_lazy(at.id) && has_boolean_operands(at)) {
            add(at.id == builtin::logical_and ? opcode_of<op::both> : opcode_of<op::either>);
        } else if (opcode_table[index_of(choices.on_stack)].size == 0) {
            add(choices.on_stack);
        } else {
            add(choices.on_stack, {.binary = binary_callee(at)});
        }
    }

    SHUNT_NOINLINE void compute_other(const vertex<T>& at) {
        if (at.is_leaf()) {
            load_leaf(at);
        } else if (at.id == builtin::choose) {
            select();
        } else if (at.kind == vertex_kind::operation) {
            const std::size_t height = depth_;
            const bool can_fail = at.action->can_fail;
            depth_ -= at.arity;
            add(can_fail ? opcode_of<op::call_fallible> : opcode_of<op::call>,
                {.action = at.action});
            add_number(at.arity);
            if (can_fail) {
                add_number(height);
                add_number(graph_.positions[at.index].offset);
                add_number(graph_.positions[at.index].length);
            }
        }
    }

    /// A conditional whose three operands are on the stack.
    void select() {
        opcode* const end = output_.opcodes.end();
        if (end[-1] == opcode_of<op::load_constant> && end[-2] == opcode_of<op::load_constant>) {
            end[-2] = opcode_of<op::select_constant>;
            output_.opcodes.pop();
            depth_ -= 2;
        } else {
            add(opcode_of<op::select>);
        }
    }

    void control(schedule_step step, const vertex<T>& at) {
        if (step.action == step_action::discard) {
            add(opcode_of<op::pop>);
        } else if (step.action == step_action::join) {
            place_label(open_labels_.back());
            open_labels_.pop();
            if (at.id != builtin::choose && !has_boolean_operands(at)) {
                add(opcode_of<op::truth>);
            }
        } else if (step.position == 1) {
            const opcode skip = at.id == builtin::logical_and ? opcode_of<op::skip_if_false>
                                                              : opcode_of<op::skip_if_true>;
            open_labels_.push(
                add_jump(at.id == builtin::choose ? opcode_of<op::branch_if_false> : skip));
        } else {
            const std::size_t otherwise = open_labels_.back();
            open_labels_.back() = add_jump(opcode_of<op::jump>);
            place_label(otherwise);
        }
    }

    /// Returns the label that it jumps to.
    [[nodiscard]] std::size_t add_jump(opcode does) {
        add(does, {.number = output_.label_count});
        return output_.label_count++;
    }
    void place_label(std::size_t number) { add(label, {.number = number}); }

    void hold(vertex_id id) {
        if (free_slots_.empty()) {
            free_slots_.push(++frame_.below_stack);
        }
        slot_of_[id] = free_slots_.back();
        free_slots_.pop();
        add(opcode_of<op::store_slot>, {.number = depth_ + slot_of_[id]});
    }

    SHUNT_NOINLINE void load_held(schedule_step step) {
        const std::size_t slot = slot_of_[step.vertex];
        if (has_just_popped(slot)) {
            output_.opcodes.pop();
            ++depth_;
        } else if (frame_.copied_arguments != 0) {
            add(opcode_of<op::load_variable>, {.number = offset_of_slot(slot)});
        } else {
            add(opcode_of<op::load_slot>, {.number = depth_ + slot});
        }
        if (step.last_use) {
            free_slots_.push(slot);
        }
    }

    [[nodiscard]] bool has_just_popped(std::size_t slot) const noexcept {
        const opcode* const end = output_.opcodes.end();
        return end[-1] == opcode_of<op::pop> && end[-2] == opcode_of<op::store_slot> &&
               output_.operands.back().number == depth_ + 1 + slot;
    }

    [[nodiscard]] bool has_boolean_operands(const vertex<T>& at) const noexcept {
        return is_boolean(graph_[graph_.operand(at, 0)].id) &&
               is_boolean(graph_[graph_.operand(at, 1)].id);
    }

    /// The offset wraps around, since slots lie under `base`.
    [[nodiscard]] static std::uintptr_t offset_of_slot(std::size_t slot) noexcept {
        return std::uintptr_t{0} - slot * sizeof(T);
    }

    SHUNT_NOINLINE void add(opcode does) {
        output_.opcodes.push(does);
        set_depth(depth_ + static_cast<std::size_t>(
                               std::ptrdiff_t{opcode_table[index_of(does)].stack_effect}));
    }
    SHUNT_NOINLINE void add(opcode does, code_cell<T> operand) {
        output_.operands.push(operand);
        add(does);
    }
    void set_depth(std::size_t depth) noexcept {
        depth_ = depth;
        frame_.stack_size = depth > frame_.stack_size ? depth : frame_.stack_size;
    }
    void add_number(std::size_t number) { output_.operands.push({.number = number}); }

    const graph<T>& graph_;
    listing<T>& output_;
    frame_layout& frame_;
    /// The kind of leaf that is found from the `base` register.
    vertex_kind base_relative_kind_;
    /// The offset of the first parameter from `base`.
    std::uintptr_t parameter_origin_ = 0;
    /// How many values are on the stack after the latest opcode.
    std::size_t depth_ = 0;
    /// The label that each unfinished conditional will place next.
    growing_list<std::size_t, 32> open_labels_;
    growing_list<std::size_t, 32> free_slots_;
    growing_list<std::size_t, 128> slot_of_;
};

} // namespace shunt::detail::vm
