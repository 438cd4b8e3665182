#pragma once

// The RPN evaluator. It defines what a program means, and every engine must agree with it.

#include <shunt/eval/program.hpp>
#include <shunt/eval/unevaluated.hpp>

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

namespace shunt::detail {

/// A value is pushed, and an operation replaces its operands with its result. `stack` has room for
/// `code.max_depth` values. Gives the end of the values left on it, or stores an error in
/// `outcome`.
template <value_like T, storage S>
constexpr T* execute(const program<T, S>& code, std::span<const T> arguments, T* stack,
                     result<void>& outcome) {
    T* top = stack; // one past the latest value
    const step<T>* const steps = code.steps.begin();

    for (const step<T>*now = steps, *const end = code.steps.end(); now != end; ++now) {
        if (now->kind == step_kind::operation) {
            T* const target = now->action->assigns ? code.variables[now->index].target : nullptr;
            T value{};
            top -= now->arity;
            if (const errc fault = now->action->apply({top, now->arity}, target, value, &outcome);
                fault != errc::none) {
                outcome = error_of_call(fault, now->span, outcome);
                break;
            }
            // A value may own much memory, which would stay until its place is used again.
            for (std::size_t i = 1; !std::is_trivially_destructible_v<T> && i < now->arity; ++i) {
                [[maybe_unused]] const T released = std::move(top[i]);
            }
            *top++ = std::move(value);
        } else if (now->kind == step_kind::constant) {
            *top++ = code.constants[now->index];
        } else if (now->kind == step_kind::variable) {
            *top++ = *code.variables[now->index].object;
        } else {
            *top++ = (now->kind == step_kind::parameter ? arguments.data() : stack)[now->index];
        }
        // An operand that a lazy operation does not need is stepped over, and gets a stand-in.
        while (now->lazy_parent != 0 &&
               !steps[now->lazy_parent].action->needs({top - now->operands_done, top})) {
            *top = detail::skipped_operand(code, *now, arguments, top);
            ++top;
            now = steps + now->next_operand;
        }
    }
    return top;
}

/// The program's last output.
template <value_like T, storage S>
[[nodiscard]] constexpr result<T> run(const program<T, S>& code, std::span<const T> arguments) {
    typename S::scratch::template list<T> stack;
    static_cast<void>(stack.reserve(code.max_depth)); // never more than the steps, which fitted
    result<void> outcome;
    T* const top = detail::execute(code, arguments, stack.begin(), outcome);
    if (!outcome) {
        return outcome.error();
    }
    return std::move(top[-1]);
}

/// Writes all `code.output_count` outputs, or none after an error. They may overlap the arguments.
template <value_like T, storage S>
result<void> run(const program<T, S>& code, std::span<const T> arguments, std::span<T> outputs) {
    // Room that needs no constructor costs no time, so even a large model need not allocate.
    growing_list<T, std::is_trivially_copyable_v<T> ? 32768 / sizeof(T) : 32> stack;
    stack.reserve(code.max_depth);
    result<void> outcome;
    T* const top = detail::execute(code, arguments, stack.begin(), outcome);
    for (std::size_t i = 0; outcome && i < outputs.size(); ++i) {
        outputs[i] = std::move((top - outputs.size())[i]);
    }
    return outcome;
}

} // namespace shunt::detail
