#pragma once

// Turns a program into a graph.

#include <shunt/core/storage.hpp>
#include <shunt/eval/program.hpp>
#include <shunt/graph/simplifier.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

namespace shunt::detail {

/// Whether a graph can hold a call of `action`. It cannot if the routine assigns, or decides in a
/// way of its own which operands to evaluate.
template <class T>
[[nodiscard]] constexpr bool fits_a_graph(const routine<T>& action) noexcept {
    return !action.assigns && action.lazy == (is_lazy(action.id) && !action.can_fail);
}

/// Runs a program as the RPN evaluator does, with vertices in place of values.
template <std::floating_point T>
class optimiser : simplifier<T> {
public:
    optimiser(graph<T>& output, std::size_t steps) : simplifier<T>{output, steps} {}

    /// Requires that every routine `fits_a_graph`. Variables are `invariant` unless the program
    /// calls an impure function.
    template <storage S>
    void run(const program<T, S>& code, bool invariant) {
        small_storage::list<vertex_id> stack;
        stack.reserve(code.max_depth);
        vertex_id* top = stack.begin(); // one past the latest value
        std::uint32_t at = 0;
        for (const step<T>& now : code.steps) {
            if (now.kind == step_kind::operation) {
                top -= now.arity;
                *top = this->is_opaque(*now.action)
                           ? call(now, {top, now.arity})
                           : this->operation(*now.action, {top, now.arity});
            } else if (now.kind == step_kind::parameter) {
                *top = this->parameter(now.index);
            } else if (now.kind == step_kind::constant) {
                *top = this->constant(code.constants[now.index]);
            } else if (now.kind == step_kind::variable) {
                *top = this->variable(code.variables[now.index].object, invariant);
            } else {
                *top = stack[now.index];
            }
            ++top;
            if (!branches_.empty() && branches_.back().last_step == at) {
                leave_branch();
            }
            if (now.lazy_parent != 0) {
                branches_.push({now.next_operand, calls_.size()});
            }
            ++at;
        }
        // The definitions lie on the stack under the outputs.
        for (const vertex_id* root = stack.begin(); root != top; ++root) {
            root < top - code.output_count ? this->add_effect(*root) : this->add_output(*root);
        }
        this->finish();
    }

private:
    /// An operand of a lazy operation that may not be evaluated.
    struct branch {
        std::uint32_t last_step;
        std::size_t calls_before;
    };

    /// A function that is not a built-in may count on the condition that guards it. So inside a
    /// branch it is not folded, and its vertex is shared only until that branch ends.
    vertex_id call(const step<T>& now, std::span<const vertex_id> operands) {
        if (T folded{}; branches_.empty() && this->fold(*now.action, operands, folded)) {
            return this->constant(folded);
        }
        const vertex_id made = this->opaque_call(*now.action, operands, now.span, true);
        // An older vertex is one that was found again, and belongs to the branch that made it.
        if ((*this)[made].pure && (calls_.empty() || made > calls_.back())) {
            calls_.push(made);
        }
        return made;
    }

    void leave_branch() noexcept {
        for (; calls_.size() > branches_.back().calls_before; calls_.pop()) {
            this->stop_sharing(calls_.back());
        }
        branches_.pop();
    }

    /// The branches that the present step is in, outermost first.
    growing_list<branch, 16> branches_;
    /// The calls that can still be shared, oldest first.
    growing_list<vertex_id, 16> calls_;
};

/// Builds the graph of a program. Returns false, having built nothing, if a graph cannot hold it.
template <std::floating_point T>
bool optimise(const program<T, small_storage>& code, graph<T>& output) {
    bool pure = true;
    for (std::size_t at = 0; !code.has_only_simple_steps && at < code.steps.size(); ++at) {
        const routine<T>* const action = code.steps[at].action;
        if (action != nullptr && !detail::fits_a_graph(*action)) {
            return false;
        }
        pure = pure && (action == nullptr || action->pure);
    }
    optimiser<T>{output, code.steps.size()}.run(code, pure);
    return true;
}

} // namespace shunt::detail
