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
    typename S::scratch::template list<T> room;
    static_cast<void>(room.reserve(code.deepest));
    T* top = room.begin(); // one past the latest value
    const step<T>* const steps = code.steps.begin();

    for (const step<T>*now = steps, *const end = code.steps.end(); now != end; ++now) {
        if (now->kind == step_kind::operation) {
            T* const target = now->action->assigns ? code.variables[now->index].target : nullptr;
            T outcome{};
            top -= now->arity;
            if (const errc fault = now->action->apply({top, now->arity}, target, outcome);
                fault != errc::none) {
                return error_at(fault, now->span);
            }
            // A value may own much memory, which would stay until its place is used again.
            for (std::size_t i = 1; !std::is_trivially_destructible_v<T> && i < now->arity; ++i) {
                [[maybe_unused]] const T released = std::move(top[i]);
            }
            *top++ = std::move(outcome);
        } else if (now->kind == step_kind::constant) {
            *top++ = code.constants[now->index];
        } else {
            *top++ = now->kind == step_kind::parameter ? arguments[now->index]
                                                       : *code.variables[now->index].object;
        }
        // An operand that a lazy operation does not need is stepped over, and T{} takes its place.
        while (now->lazy_parent != 0 &&
               !steps[now->lazy_parent].action->needs({top - now->operands_done, top})) {
            *top++ = T{};
            now = steps + now->next_operand;
        }
    }
    return std::move(top[-1]);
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
