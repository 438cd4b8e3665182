#pragma once

// The C++ functions through which generated code calls a routine that takes its operands in memory.

#include <shunt/core/compiler.hpp>
#include <shunt/core/lists.hpp>
#include <shunt/core/result.hpp>
#include <shunt/engine/direct_call.hpp>
#include <shunt/engine/simd.hpp>
#include <shunt/graph/graph.hpp>

#include <cstddef>
#include <exception>

namespace shunt::detail::native {

/// The state of one call of a scalar function. If a routine fails or throws, that is stored here
/// and the generated code returns, since an exception cannot unwind through it.
template <packable T>
struct activation {
    const graph<T>& source;
    result<void> outcome{};
    std::exception_ptr thrown{};
};

/// Replaces the first of `operands` with the value of `call`. Returns false if the call failed.
template <packable T>
[[nodiscard]] bool call_and_record_error(T* operands, const vertex<T>& call, activation<T>& run) {
    T computed{};
    const errc fault = call.action->apply({operands, call.arity}, nullptr, computed, &run.outcome);
    if (fault != errc::none) {
        run.outcome = run.source.failure(call, fault, run.outcome);
    }
    operands[0] = computed;
    return fault == errc::none;
}

/// As `call_and_record_error`, but records an exception too.
template <packable T>
SHUNT_EXCEPTION_ABI bool call_guarded(T* operands, const vertex<T>* call, activation<T>* run) {
#if SHUNT_EXCEPTIONS
    try {
        return call_and_record_error(operands, *call, *run);
    } catch (...) {
        run->thrown = std::current_exception();
        if (run->thrown == nullptr) {
            throw; // no C++ exception, but the unwinding of a cancelled thread, which must go on
        }
        return false;
    }
#else
    return call_and_record_error(operands, *call, *run);
#endif
}

/// Calls a built-in that has no vector form. Operand `i` starts at `area[i * stride]`, and the
/// results replace the first operand.
template <packable T>
void call_for_each_row(T* area, const vertex<T>* call, std::size_t rows,
                       std::size_t stride) noexcept {
    if (call->arity == 1 && call->action->is_direct(1)) {
        const unary_function<T> callee = unary_callee(*call);
        for (std::size_t row = 0; row < rows; ++row) {
            area[row] = callee(area[row]);
        }
        return;
    }
    growing_list<T, 8> operands;
    operands.assign(call->arity, T{});
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t i = 0; i < operands.size(); ++i) {
            operands[i] = area[i * stride + row];
        }
        static_cast<void>(call->action->apply({operands.begin(), operands.size()}, nullptr,
                                              area[row])); // a built-in cannot fail
    }
}

} // namespace shunt::detail::native
