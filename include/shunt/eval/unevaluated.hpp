#pragma once

// What takes the place of an operand that a lazy operation skips. That is usually `T{}`. But in
// some languages a skipped operand still has a type that matters: in C's `#if`, `1 ? -1 : 0u` is
// unsigned.

#include <shunt/core/any_of.hpp>
#include <shunt/eval/meaning.hpp>
#include <shunt/eval/program.hpp>

#include <span>

namespace shunt::detail {

/// The result of one step on stand-ins for its operands, with no effects and no errors.
template <value_like T, storage S>
[[nodiscard]] constexpr T dry_run_step(const program<T, S>& code, const step<T>& now,
                                       std::span<const T> arguments, const T* operands) {
    switch (now.kind) {
    case step_kind::constant:
        return code.constants[now.index];
    case step_kind::parameter:
        return arguments[now.index];
    case step_kind::variable:
        return *code.variables[now.index].object;
    default:
        T value{};
        if (now.kind == step_kind::operation && now.action->pure && !now.action->is_user_defined) {
            static_cast<void>(now.action->apply({operands, now.arity}, nullptr, value));
        }
        return value;
    }
}

/// The stand-in for the operand that follows the step `previous`. `top` is the free part of the
/// stack.
template <value_like T, storage S>
[[nodiscard]] constexpr T skipped_operand(const program<T, S>& code, const step<T>& previous,
                                          std::span<const T> arguments, T* top) {
    if constexpr (has_static_type<T>) {
        const auto needs_types = [](const step<T>& each) {
            return each.kind == step_kind::operation && each.action->needs_static_types;
        };
        const std::span<const step<T>> operand{&previous + 1,
                                               &code.steps[previous.next_operand] + 1};
        if (!needs_types(code.steps[previous.lazy_parent]) &&
            !detail::any_of(operand, needs_types)) {
            return unevaluated(T{});
        }
        for (const step<T>& now : operand) {
            top -= now.arity;
            *top = unevaluated(detail::dry_run_step(code, now, arguments, top));
            ++top;
        }
        return top[-1];
    } else {
        return T{};
    }
}

} // namespace shunt::detail
