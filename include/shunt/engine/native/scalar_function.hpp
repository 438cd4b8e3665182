#pragma once

// Compiles a graph to a function that computes one row, and runs that.

#include <shunt/core/compiler.hpp>
#include <shunt/core/lists.hpp>
#include <shunt/core/result.hpp>
#include <shunt/engine/direct_call.hpp>
#include <shunt/engine/entry_point.hpp>
#include <shunt/engine/native/code_generator.hpp>
#include <shunt/engine/native/executable_memory.hpp>
#include <shunt/engine/native/jump_threading.hpp>
#include <shunt/engine/native/load_elimination.hpp>
#include <shunt/engine/native/lowering.hpp>
#include <shunt/engine/native/runtime.hpp>

#include <cstddef>
#include <cstdint>
#include <exception>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace shunt::detail::native {

template <packable T>
struct scalar_target {
    /// Computing a few additions in vain is cheaper than a branch that may be mispredicted.
    static constexpr schedule_policy policy{.eager_cost = 3};

    /// `call_guarded`. It is passed in because it differs with and without exceptions.
    bool (*guard)(T* operands, const vertex<T>* call, activation<T>* run);

    [[nodiscard]] static location parameter(std::uint32_t index) noexcept {
        return {location_kind::argument, index};
    }

    /// Only a built-in is sure not to throw, so only it may be called without the guard.
    [[nodiscard]] value call(ir_builder<T>& ir, const vertex<T>& at,
                             std::span<const value> operands) const {
        if (at.id == builtin::none || !at.action->is_direct(at.arity)) {
            return ir.call_in_memory(opcode::call_routine, guard, operands, &at);
        }
        return at.arity == 1 ? ir.call(unary_callee(at), operands)
                             : ir.call(binary_callee(at), operands);
    }
};

template <packable T>
class SHUNT_EXCEPTION_ABI scalar_function {
public:
    /// The graph must outlive the function.
    explicit scalar_function(const graph<T>& source) : graph_{source} {
        function lowered = lower(source);
        const bool is_guarded = lowered.has(opcode::call_routine);
        code_generator back_end{std::move(lowered)};
        if (!back_end.fits_in_32_bit_offsets()) {
            return;
        }
        workspace_size_ = back_end.external_workspace_bytes() / sizeof(T);
        is_self_contained_ = !is_guarded && workspace_size_ == 0;
        code_ = memory_.emplace(back_end.scalar_function()).template entry<signature>();
    }

    /// False if the system refused the memory, or the code would be too large.
    [[nodiscard]] bool exists() const noexcept { return code_ != nullptr; }

    /// The code as a `handler`, if it needs only the arguments and has one output; otherwise null.
    /// The cast works because `handler` and `signature` both take the arguments' address second.
    [[nodiscard]] handler<T> as_handler() const noexcept {
        return memory_ && is_self_contained_ && graph_.outputs.size() == 1
                   ? memory_->entry<handler<T>>()
                   : nullptr;
    }

    /// Requires `exists()`, and spans of the right size. They may overlap.
    [[nodiscard]] result<void> run(std::span<const T> arguments, std::span<T> outputs) const {
        if (!is_self_contained_) {
            return run_with_activation(arguments, outputs);
        }
        deliver(code_(nullptr, arguments.data(), outputs.data(), nullptr), outputs);
        return {};
    }

private:
    using signature = T (*)(activation<T>* run, const T* arguments, T* outputs, T* workspace);

    [[nodiscard]] static function lower(const graph<T>& source) {
        ir_builder<T> ir{1, source.vertices.size()};
        const scalar_target<T> target{&call_guarded<T>};
        std::vector<value> outputs = lowering<T, scalar_target<T>>{source, target, ir}.run();
        if (outputs.size() == 1) {
            ir.ret(outputs.front());
        } else {
            ir.store_outputs(std::move(outputs));
            ir.ret();
        }
        function lowered = std::move(ir).finish();
        thread_jumps(lowered);
        load_eliminator{lowered}.run();
        return lowered;
    }

    /// The code returns its output if it has only one. Otherwise it has stored them all.
    static void deliver(T returned, std::span<T> outputs) noexcept {
        if (outputs.size() == 1) {
            outputs.front() = returned;
        }
    }

    [[nodiscard]] result<void> run_with_activation(std::span<const T> arguments,
                                                   std::span<T> outputs) const {
        growing_list<T> workspace;
        workspace.reserve(workspace_size_);
        activation<T> call{graph_};
        const T returned = code_(&call, arguments.data(), outputs.data(), workspace.begin());
        if (call.thrown != nullptr) {
            std::rethrow_exception(call.thrown);
        }
        if (call.outcome) {
            deliver(returned, outputs);
        }
        return call.outcome;
    }

    const graph<T>& graph_;
    std::optional<executable_memory> memory_;
    signature code_ = nullptr;
    /// How many numbers of workspace each call has to bring, because they do not fit the stack.
    std::size_t workspace_size_ = 0;
    /// It needs neither an activation nor a workspace from its caller.
    bool is_self_contained_ = false;
};

} // namespace shunt::detail::native
