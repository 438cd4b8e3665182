#pragma once

#include <shunt/eval/program.hpp>
#include <shunt/graph/builder.hpp>
#include <shunt/math/powers.hpp>

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace shunt::detail {

/// Turns a program into a graph. It folds constants and shares subexpressions, and its only other
/// rewrites are those that IEEE 754 makes exact for every operand: it never reassociates.
template <std::floating_point T>
class optimiser {
public:
    optimiser(graph<T>& output, std::size_t steps) : graph_{output, steps} {}

    /// Variables are `steady` unless something in the program might change them.
    template <storage S>
    void run(const program<T, S>& code, bool steady) {
        small_storage::list<vertex_id> stack;
        std::size_t conditional_until = 0;
        for (std::size_t at = 0; at < code.steps.size(); ++at) {
            const step<T>& now = code.steps[at];
            if (now.kind == step_kind::constant) {
                stack.push(graph_.constant(code.constants[now.index]));
            } else if (now.kind == step_kind::parameter) {
                stack.push(graph_.parameter(now.index));
            } else if (now.kind == step_kind::variable) {
                stack.push(graph_.variable(code.variables[now.index].object, steady));
            } else {
                const vertex_id made = operation(*now.action, {stack.end() - now.arity, now.arity},
                                                 at < conditional_until);
                stack.set_size(stack.size() - now.arity);
                stack.push(made);
            }
            conditional_until =
                now.lazy_parent > conditional_until ? now.lazy_parent : conditional_until;
        }
        graph_.finish(stack.back());
    }

private:
    using operand_list = std::span<const vertex_id>;

    SHUNT_ALWAYS_INLINE vertex_id operation(const routine<T>& action, operand_list operands,
                                            bool conditional) {
        // What is not a built-in may count on its guard, so it is not called to fold a branch.
        if (T folded{}; all_constant(operands) && action.pure &&
                        (action.id != builtin::none || !conditional) &&
                        fold(action, operands, folded)) {
            return graph_.constant(folded);
        }
        return action.id >= builtin::add && action.id <= builtin::divide
                   ? arithmetic(action.id, operands[0], operands[1])
                   : other_operation(action, operands);
    }

    SHUNT_NOINLINE vertex_id other_operation(const routine<T>& action, operand_list operands) {
        switch (action.id) {
        case builtin::identity:
            return operands[0];
        case builtin::negate:
            return is_negation(operands[0]) ? graph_.operand(operands[0], 0)
                                            : graph_.operation(builtin::negate, nullptr, operands);
        case builtin::square:
        case builtin::cube:
            return graph_.whole_power(operands[0], action.id == builtin::square ? 2 : 3);
        case builtin::power:
            return power(action, operands);
        case builtin::choose:
            return is_constant(operands[0]) ? operands[graph_[operands[0]].value != 0 ? 1 : 2]
                                            : graph_.operation(action.id, &action, operands);
        case builtin::sum:
        case builtin::average:
        case builtin::minimum:
        case builtin::maximum:
            return chain(action, operands);
        default:
            return graph_.operation(action.id, &action, operands);
        }
    }

    [[nodiscard]] bool all_constant(operand_list operands) const noexcept {
        std::size_t count = 0;
        while (count < operands.size() && is_constant(operands[count])) {
            ++count;
        }
        return count == operands.size();
    }

    SHUNT_NOINLINE bool fold(const routine<T>& action, operand_list operands, T& out) {
        small_storage::list<T> values;
        for (const vertex_id id : operands) {
            values.push(graph_[id].value);
        }
#if SHUNT_EXCEPTIONS
        try {
#endif
            return action.apply({values.begin(), values.size()}, nullptr, out) == errc::none;
#if SHUNT_EXCEPTIONS
        } catch (...) {
            return false; // it will throw again where the caller expects it, in the evaluation
        }
#endif
    }

    SHUNT_NOINLINE vertex_id arithmetic(builtin id, vertex_id a, vertex_id b) {
        const bool scales = id == builtin::multiply || id == builtin::divide;
        if (scales) {
            move_sign_of_product(a, b);
        } else if (is_negation(b)) {
            id = id == builtin::add ? builtin::subtract : builtin::add;
            b = graph_.operand(b, 0);
        }
        if (scales && is_constant(b, 1)) {
            return a;
        }
        if (id == builtin::multiply && is_constant(a, 1)) {
            return b;
        }
        if (id == builtin::divide && is_constant(b) && has_exact_reciprocal(graph_[b].value)) {
            id = builtin::multiply;
            b = graph_.constant(1 / graph_[b].value);
        }
        if (id == builtin::multiply && a == b) {
            return graph_.whole_power(a, 2);
        }
        const bool may_swap = graph_[a].pure || graph_[b].pure;
        if (id == builtin::add && may_swap && is_negation(a)) {
            id = builtin::subtract;
            a = std::exchange(b, graph_.operand(a, 0));
        }
        // One order for the two that commute lets a*b and b*a be shared.
        const bool swap = may_swap && b < a && (id == builtin::add || id == builtin::multiply);
        return graph_.arithmetic(id, swap ? b : a, swap ? a : b);
    }

    /// A sign on one factor cancels against a sign on the other, or goes into a constant.
    void move_sign_of_product(vertex_id& a, vertex_id& b) {
        const auto sheds_sign = [this](vertex_id id) { return is_negation(id) || is_constant(id); };
        const auto flipped = [this](vertex_id id) {
            return is_negation(id) ? graph_.operand(id, 0) : graph_.constant(-graph_[id].value);
        };
        if ((is_negation(a) && sheds_sign(b)) || (is_negation(b) && sheds_sign(a))) {
            a = flipped(a);
            b = flipped(b);
        }
    }

    /// With a constant exponent, it is known now whether `^` is a chain or the C library's.
    vertex_id power(const routine<T>& action, operand_list operands) {
        if (!is_constant(operands[1])) {
            return graph_.operation(builtin::power, &action, operands);
        }
        for (std::uint32_t n = 1; n <= longest_chain; ++n) {
            if (is_constant(operands[1], static_cast<T>(n))) {
                return n == 1 ? operands[0] : graph_.whole_power(operands[0], n);
            }
        }
        return graph_.operation(builtin::pow, &action, operands);
    }

    /// These are left folds, so a chain of pairs gives the same bits and needs no list of
    /// arguments.
    vertex_id chain(const routine<T>& action, operand_list operands) {
        const bool adds = action.id == builtin::sum || action.id == builtin::average;
        vertex_id total = operands[0];
        for (std::size_t i = 1; i < operands.size(); ++i) {
            const vertex_id next = operands[i];
            total = adds ? arithmetic(builtin::add, total, next)
                         : graph_.operation(action.id, &action, std::array{total, next});
        }
        return action.id == builtin::average
                   ? arithmetic(builtin::divide, total,
                                graph_.constant(static_cast<T>(operands.size())))
                   : total;
    }

    [[nodiscard]] static bool has_exact_reciprocal(T divisor) noexcept {
        int exponent = 0;
        return std::abs(std::frexp(divisor, &exponent)) == T{0.5} && std::isnormal(1 / divisor);
    }
    [[nodiscard]] bool is_constant(vertex_id id) const noexcept {
        return graph_[id].kind == vertex_kind::constant;
    }
    [[nodiscard]] bool is_constant(vertex_id id, T value) const noexcept {
        return is_constant(id) && graph_[id].value == value;
    }
    [[nodiscard]] bool is_negation(vertex_id id) const noexcept {
        return graph_[id].id == builtin::negate;
    }

    graph_builder<T> graph_;
};

} // namespace shunt::detail
