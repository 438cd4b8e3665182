#pragma once

// Builds a graph with constants folded and algebra simplified. It makes only the rewrites that IEEE
// 754 makes exact for every operand, so it never reassociates and never drops `x*0`.

#include <shunt/core/storage.hpp>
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

/// Each function returns the vertex that has the value asked for, which may be of another kind.
template <std::floating_point T>
class simplifier : public graph_builder<T> {
public:
    using graph_builder<T>::graph_builder;
    using graph_builder<T>::constant;
    using graph_builder<T>::operand;
    using operand_list = std::span<const vertex_id>;

    [[nodiscard]] bool is_constant(vertex_id id) const noexcept {
        return at(id).kind == vertex_kind::constant;
    }
    [[nodiscard]] bool is_constant(vertex_id id, T value) const noexcept {
        return is_constant(id) && at(id).value == value;
    }

    /// Any built-in or other routine. Only built-ins are folded and shared. `where` is reported if
    /// the routine fails.
    [[nodiscard]] vertex_id operation(const routine<T>& action, operand_list operands,
                                      source_span where = {}) {
        if (is_opaque(action)) {
            return this->opaque_call(action, operands, where, false);
        }
        switch (action.id) {
        case builtin::add:
        case builtin::subtract:
        case builtin::multiply:
        case builtin::divide:
            return arithmetic(action.id, operands[0], operands[1]);
        default:
            return other_builtin(action, operands);
        }
    }

    /// Requires that `id` is `add`, `subtract`, `multiply` or `divide`.
    [[nodiscard]] vertex_id arithmetic(builtin id, vertex_id a, vertex_id b) {
        if (is_constant(a) && is_constant(b)) {
            return constant(fold_arithmetic(id, at(a).value, at(b).value));
        }
        const bool scales = id == builtin::multiply || id == builtin::divide;
        if (scales) {
            move_sign_of_product(a, b);
        } else if (is_negation(b)) {
            id = id == builtin::add ? builtin::subtract : builtin::add;
            b = operand(b, 0);
        }
        if (scales && is_constant(b, 1)) {
            return a;
        }
        if (id == builtin::multiply && is_constant(a, 1)) {
            return b;
        }
        if (id == builtin::divide && is_constant(b) && has_exact_reciprocal(at(b).value)) {
            id = builtin::multiply;
            b = constant(1 / at(b).value);
        }
        if (id == builtin::multiply && a == b) {
            return whole_power(a, 2);
        }
        const bool may_swap = at(a).is_speculable() || at(b).is_speculable();
        if (id == builtin::add && may_swap && is_negation(a)) {
            id = builtin::subtract;
            a = std::exchange(b, operand(a, 0));
        }
        // One order for the operators that commute lets a*b and b*a be shared.
        const bool swap = may_swap && b < a && (id == builtin::add || id == builtin::multiply);
        return this->binary(id, swap ? b : a, swap ? a : b);
    }

    [[nodiscard]] vertex_id negate(vertex_id id) {
        return sheds_sign(id) ? without_sign(id)
                              : this->compound({.id = builtin::negate}, {&id, 1});
    }

    /// Requires an `exponent` from 2 to `longest_chain`.
    [[nodiscard]] vertex_id whole_power(vertex_id base, std::uint32_t exponent) {
        return is_constant(base)
                   ? constant(chained_power(at(base).value, static_cast<int>(exponent)))
                   : this->compound({.kind = vertex_kind::whole_power, .index = exponent},
                                    {&base, 1});
    }

    /// The value of `second`, computed after `first` if anything could tell.
    [[nodiscard]] vertex_id sequence(vertex_id first, vertex_id second) {
        return at(first).is_speculable() || first == second
                   ? second
                   : this->compound({.kind = vertex_kind::sequence}, std::array{first, second});
    }

    /// What `original`, a vertex of another graph, would be with these operands.
    [[nodiscard]] vertex_id copy(const graph<T>& source, const vertex<T>& original,
                                 operand_list operands) {
        switch (original.kind) {
        case vertex_kind::constant:
            return constant(original.value);
        case vertex_kind::parameter:
            return this->parameter(original.index);
        case vertex_kind::variable:
            return this->variable(original.object, original.pure);
        case vertex_kind::whole_power:
            return whole_power(operands[0], original.index);
        case vertex_kind::sequence:
            return sequence(operands[0], operands[1]);
        case vertex_kind::operation:
            break;
        }
        if (original.action == nullptr) {
            return original.id == builtin::negate
                       ? negate(operands[0])
                       : arithmetic(original.id, operands[0], operands[1]);
        }
        return operation(*original.action, operands,
                         original.action->can_fail ? source.positions[original.index]
                                                   : source_span{});
    }

protected:
    /// Whether engines must call the routine, and may assume nothing about what it does.
    [[nodiscard]] static bool is_opaque(const routine<T>& action) noexcept {
        return action.id == builtin::none || action.can_fail;
    }

    /// Calls a pure `action` now, if all its operands are constants. A call that fails or throws is
    /// not folded, so that it does so again when the expression is evaluated.
    [[nodiscard]] bool fold(const routine<T>& action, operand_list operands, T& out) const {
        small_storage::list<T> values;
        for (const vertex_id id : operands) {
            if (!is_constant(id)) {
                return false;
            }
            values.push(at(id).value);
        }
        return action.pure && action.try_apply != nullptr &&
               action.try_apply(action, {values.begin(), values.size()}, out);
    }

private:
    [[nodiscard]] const vertex<T>& at(vertex_id id) const noexcept { return (*this)[id]; }

    vertex_id other_builtin(const routine<T>& action, operand_list operands) {
        if (T folded{};
            (operands.empty() || is_constant(operands[0])) && fold(action, operands, folded)) {
            return constant(folded);
        }
        switch (action.id) {
        case builtin::identity:
            return operands[0];
        case builtin::negate:
            return negate(operands[0]);
        case builtin::square:
        case builtin::cube:
            return whole_power(operands[0], action.id == builtin::square ? 2 : 3);
        case builtin::power:
            return power(action, operands);
        case builtin::choose:
            return choice(action, operands);
        case builtin::sum:
        case builtin::average:
        case builtin::minimum:
        case builtin::maximum:
            return chain(action, operands);
        case builtin::sequence:
            return sequence_of(operands);
        default:
            return this->compound({.id = action.id, .action = &action}, operands);
        }
    }

    [[nodiscard]] static T fold_arithmetic(builtin id, T a, T b) noexcept {
        if (id == builtin::add || id == builtin::subtract) {
            return id == builtin::add ? a + b : a - b;
        }
        return id == builtin::multiply ? a * b : a / b;
    }

    /// A sign on one factor cancels against a sign on the other, or goes into a constant.
    void move_sign_of_product(vertex_id& a, vertex_id& b) {
        if ((is_negation(a) && sheds_sign(b)) || (is_negation(b) && sheds_sign(a))) {
            a = without_sign(a);
            b = without_sign(b);
        }
    }

    /// A constant exponent decides now whether `^` is a chain of products or the C library's `pow`.
    vertex_id power(const routine<T>& action, operand_list operands) {
        for (std::uint32_t n = 1; n <= longest_chain; ++n) {
            if (is_constant(operands[1], static_cast<T>(n))) {
                return n == 1 ? operands[0] : whole_power(operands[0], n);
            }
        }
        const builtin id = is_constant(operands[1]) ? builtin::pow : builtin::power;
        return this->compound({.id = id, .action = &action}, operands);
    }

    vertex_id choice(const routine<T>& action, operand_list operands) {
        const vertex<T>& condition = at(operands[0]);
        if (condition.kind == vertex_kind::constant) {
            return operands[condition.value != 0 ? 1 : 2];
        }
        if (is_boolean(condition.id) && is_constant(operands[1], 1) &&
            is_constant(operands[2], 0) && !std::signbit(at(operands[2]).value)) {
            return operands[0];
        }
        return this->compound({.id = builtin::choose, .action = &action}, operands);
    }

    /// These built-ins are left folds, so a chain of pairs gives the same bits.
    vertex_id chain(const routine<T>& action, operand_list operands) {
        const bool adds = action.id == builtin::sum || action.id == builtin::average;
        vertex_id total = operands[0];
        for (const vertex_id next : operands.subspan(1)) {
            total = adds ? arithmetic(builtin::add, total, next)
                         : this->compound({.id = action.id, .action = &action},
                                          std::array{total, next});
        }
        return action.id == builtin::average
                   ? arithmetic(builtin::divide, total, constant(static_cast<T>(operands.size())))
                   : total;
    }

    vertex_id sequence_of(operand_list operands) {
        vertex_id rest = operands.back();
        for (std::size_t i = operands.size() - 1; i-- > 0;) {
            rest = sequence(operands[i], rest);
        }
        return rest;
    }

    [[nodiscard]] static bool has_exact_reciprocal(T divisor) noexcept {
        int exponent = 0;
        return std::abs(std::frexp(divisor, &exponent)) == T{0.5} && std::isnormal(1 / divisor);
    }
    [[nodiscard]] bool is_negation(vertex_id id) const noexcept {
        return at(id).id == builtin::negate;
    }
    /// Whether negating it needs no new operation.
    [[nodiscard]] bool sheds_sign(vertex_id id) const noexcept {
        return is_negation(id) || is_constant(id);
    }
    /// The negation of a vertex that `sheds_sign`.
    [[nodiscard]] vertex_id without_sign(vertex_id id) {
        return is_negation(id) ? operand(id, 0) : constant(-at(id).value);
    }
};

} // namespace shunt::detail
