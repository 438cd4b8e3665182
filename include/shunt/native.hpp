#pragma once

// Compiles an expression or a model to x86-64 machine code, at run time. See docs/native.md.
// This is the only header that needs more than the standard library: the assembler Xbyak.

#include <shunt/compile.hpp>
#include <shunt/engine/model.hpp>
#include <shunt/engine/native/processor.hpp>
#include <shunt/engine/native/xbyak.hpp>

#if SHUNT_NATIVE_CODE
#include <shunt/engine/native/generated_code.hpp>
#endif

#include <memory>
#include <utility>

namespace shunt {
namespace detail::native {

/// A copy of `original` that runs code for `set`, which the processor must have. If no code can
/// be generated, the copy runs as `original` does.
template <value_like T, template <value_like> class Handle>
[[nodiscard]] SHUNT_EXCEPTION_ABI Handle<T> generate(const Handle<T>& original,
                                                     [[maybe_unused]] instruction_set set) {
#if SHUNT_NATIVE_CODE
    if constexpr (packable<T>) {
        const shared_compiled<T>& body = expression_access::shared_body(original);
        if (set == instruction_set::baseline || original.empty() || original.is_native() ||
            body->graph() == nullptr) {
            return original;
        }
        if (auto code = std::make_shared<const generated_code<T>>(body, set); code->exists()) {
            return expression_access::with_body(
                original, std::make_shared<const compiled<T>>(*body, std::move(code)));
        }
    }
#endif
    return original;
}

} // namespace detail::native

/// An expression that gives the same bits as `original`, from machine code. Where that cannot be
/// made, the result works as `original` does, and its `is_native()` is false.
template <value_like T>
[[nodiscard]] SHUNT_EXCEPTION_ABI expression<T> to_native(const expression<T>& original) {
    return detail::native::generate(original, detail::native::host_instruction_set());
}

/// The same for a model.
template <value_like T>
[[nodiscard]] SHUNT_EXCEPTION_ABI model<T> to_native(const model<T>& original) {
    return detail::native::generate(original, detail::native::host_instruction_set());
}

} // namespace shunt
