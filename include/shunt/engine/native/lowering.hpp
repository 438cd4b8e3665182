#pragma once

// Lowers a graph to the IR, in the order that its schedule gives.

#include <shunt/engine/native/instruction_selector.hpp>
#include <shunt/engine/native/ir_builder.hpp>
#include <shunt/graph/graph.hpp>
#include <shunt/graph/schedule.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <variant>
#include <vector>

namespace shunt::detail::native {

/// What differs between a scalar function and a loop: where a parameter is, and how to call.
template <class Target, class T>
concept lowering_target = requires(const Target& target, ir_builder<T>& ir, const vertex<T>& at,
                                   std::span<const value> operands) {
    { target.parameter(at.index) } -> std::same_as<location>;
    { target.call(ir, at, operands) } -> std::same_as<value>;
    { Target::policy } -> std::convertible_to<schedule_policy>;
};

template <packable T, lowering_target<T> Target>
class lowering {
public:
    lowering(const graph<T>& source, const Target& target, ir_builder<T>& output)
        : graph_{source},
          target_{target},
          ir_{output},
          selector_{output},
          terms_(source.vertices.size(), no_value),
          outputs_(source.outputs.size()) {}

    /// Gives the value of each output.
    [[nodiscard]] std::vector<value> run() && {
        schedule(graph_, Target::policy, [this](schedule_step step) { perform(step); });
        return std::move(outputs_);
    }

private:
    /// The labels of an `and`, `or` or `?:` that is being lowered.
    struct conditional {
        std::uint32_t otherwise;
        std::uint32_t end;
    };

    void perform(schedule_step step) {
        const vertex<T>& at = graph_[step.vertex];
        term& made = terms_[step.vertex];
        switch (step.action) {
        case step_action::fetch:
        case step_action::compute:
            if (const value* const id = std::get_if<value>(&made);
                id != nullptr && *id == no_value) {
                made = compute(at);
            }
            break;
        case step_action::branch:
            step.position == 1 ? open_conditional(at) : start_else_branch(at);
            break;
        case step_action::join:
            made = close_conditional(at);
            break;
        case step_action::output:
            outputs_[step.position] = selector_.number(made);
            break;
        case step_action::discard:
            break;
        }
    }

    [[nodiscard]] const term& operand(const vertex<T>& user, std::size_t position) const noexcept {
        return terms_[graph_.operand(user, position)];
    }

    [[nodiscard]] term compute(const vertex<T>& at) {
        switch (at.kind) {
        case vertex_kind::constant:
            return ir_.constant(at.value);
        case vertex_kind::parameter:
            return ir_.leaf(target_.parameter(at.index));
        case vertex_kind::variable: // read now, if a later call may change it
            return at.pure ? ir_.variable(at.object)
                           : ir_.compute(opcode::copy, {ir_.variable(at.object)});
        case vertex_kind::whole_power:
            return selector_.whole_power(selector_.number(operand(at, 0)), at.index);
        case vertex_kind::sequence:
            return operand(at, 1);
        default:
            return operation(at);
        }
    }

    [[nodiscard]] term operation(const vertex<T>& at) {
        operands_.clear();
        for (const vertex_id each : graph_.operands_of(at)) {
            operands_.push_back(terms_[each]);
        }
        if (const std::optional<term> inlined = selector_.operation(at.id, operands_)) {
            return *inlined;
        }
        arguments_.clear();
        for (const term& each : operands_) {
            arguments_.push_back(selector_.number(each));
        }
        return target_.call(ir_, at, arguments_);
    }

    // `a and b` is lowered as `a ? b : false`, and `a or b` as `not a ? b : true`.

    void open_conditional(const vertex<T>& at) {
        open_.push_back({ir_.new_label(), ir_.new_label()});
        const condition first = selector_.truth(operand(at, 0));
        ir_.branch(at.id == builtin::logical_or ? first : !first, open_.back().otherwise);
    }

    void start_else_branch(const vertex<T>& at) {
        const bool is_choice = at.id == builtin::choose;
        ir_.jump(open_.back().end, is_choice ? selector_.number(operand(at, 1))
                                             : ir_.mask(selector_.truth(operand(at, 1))));
        ir_.place(open_.back().otherwise);
    }

    [[nodiscard]] term close_conditional(const vertex<T>& at) {
        const std::uint32_t end = open_.back().end;
        const bool is_choice = at.id == builtin::choose;
        if (!is_choice) {
            start_else_branch(at);
        }
        open_.pop_back();
        ir_.jump(end, is_choice ? selector_.number(operand(at, 2))
                                : ir_.constant_mask(at.id == builtin::logical_or));
        const value joined = ir_.join(end);
        return is_choice ? term{joined} : term{ir_.as_condition(joined)};
    }

    const graph<T>& graph_;
    const Target& target_;
    ir_builder<T>& ir_;
    instruction_selector<T> selector_;
    /// Indexed by vertex. It is `no_value` until the vertex is lowered.
    std::vector<term> terms_;
    std::vector<value> outputs_;
    std::vector<conditional> open_;
    /// Scratch lists of `operation`, which are members so that their memory is reused.
    std::vector<term> operands_;
    std::vector<value> arguments_;
};

} // namespace shunt::detail::native
