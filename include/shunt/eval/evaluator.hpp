#pragma once

#include <shunt/eval/binder.hpp>
#include <shunt/eval/program.hpp>

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

namespace shunt::detail {

/// The reference meaning of RPN: a value is pushed, and an operation replaces its operands with its
/// result. Every engine must agree with this.
template <value_like T, storage S>
[[nodiscard]] constexpr result<T> run(const program<T, S>& code, std::span<const T> arguments) {
    typename S::scratch::template list<T> stack; // never deeper than the program is long
    const auto push = [&stack](T operand) { static_cast<void>(stack.push(std::move(operand))); };
    const auto drop = [&stack](std::size_t count) {
        // The list keeps what it pops, and a value may own much memory.
        for (std::size_t i = 1; !std::is_trivially_destructible_v<T> && i <= count; ++i) {
            [[maybe_unused]] const T released = std::move(stack[stack.size() - i]);
        }
        stack.set_size(stack.size() - count);
    };
    const auto top = [&stack](std::size_t count) {
        return std::span<const T>{stack.end() - count, count};
    };

    for (std::size_t at = 0; at < code.steps.size(); ++at) {
        const step<T>& now = code.steps[at];
        switch (now.kind) {
        case step_kind::constant:
            push(code.constants[now.index]);
            break;
        case step_kind::parameter:
            push(arguments[now.index]);
            break;
        case step_kind::variable:
            push(*code.variables[now.index].object);
            break;
        case step_kind::operation:
            T* const target = now.action->assigns ? code.variables[now.index].target : nullptr;
            T outcome{};
            if (const errc fault = now.action->apply(top(now.arity), target, outcome);
                fault != errc::none) {
                return error_at(fault, now.span);
            }
            drop(now.arity);
            push(std::move(outcome));
            break;
        }
        // An operand that a lazy operation does not need is stepped over, and T{} takes its place.
        for (const step<T>* done = &now;
             done->lazy_parent != 0 &&
             !code.steps[done->lazy_parent].action->needs(top(done->operands_done));
             done = &code.steps[at]) {
            push(T{});
            at = done->next_operand;
        }
    }
    return std::move(stack.back());
}

template <value_like T, syntax_tree Tree>
[[nodiscard]] constexpr result<T> evaluate_tree(const Tree& tree, const scope<T>& names) {
    program<T, typename Tree::storage_type::scratch> code;
    no_parameters none;
    if (const result<void> bound = detail::bind_tree(tree, names, none, code); !bound) {
        return bound.error();
    }
    return detail::run<T>(code, {});
}

} // namespace shunt::detail
