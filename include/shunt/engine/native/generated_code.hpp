#pragma once

// All the machine code of one expression or model, which its copies share.

#include <shunt/core/compiler.hpp>
#include <shunt/engine/access.hpp>
#include <shunt/engine/attachment.hpp>
#include <shunt/engine/native/column_loop.hpp>
#include <shunt/engine/native/scalar_function.hpp>

#include <forward_list>
#include <mutex>
#include <span>
#include <utility>

namespace shunt::detail::native {

template <packable T>
class SHUNT_EXCEPTION_ABI generated_code final : public native_code<T> {
public:
    /// Requires that `origin` has a graph, and that the processor has `set`, which is not baseline.
    generated_code(shared_compiled<T> origin, instruction_set set)
        : origin_{std::move(origin)}, set_{set}, scalar_{*origin_->graph()} {
        this->entry = scalar_.as_handler();
    }

    [[nodiscard]] bool exists() const noexcept { return scalar_.exists(); }

    [[nodiscard]] result<void> run(std::span<const T> arguments,
                                   std::span<T> outputs) const override {
        return scalar_.run(arguments, outputs);
    }

    /// Most expressions never meet a column, so each loop is generated when it is first wanted.
    [[nodiscard]] fused_loop<T> column_loop(loop_variant variant) const override {
        const graph<T>& source = *origin_->graph();
        if (!source.pure || source.opaque) {
            return nullptr;
        }
        const std::scoped_lock lock{loops_mutex_};
        for (const native::column_loop<T>& each : loops_) {
            if (each.variant() == variant) {
                return each.entry();
            }
        }
        return loops_.emplace_front(source, loop_target<T>{set_, variant}).entry();
    }

private:
    /// Keeps alive the graph, whose vertices the code points to.
    shared_compiled<T> origin_;
    instruction_set set_;
    scalar_function<T> scalar_;
    mutable std::mutex loops_mutex_;
    mutable std::forward_list<native::column_loop<T>> loops_;
};

} // namespace shunt::detail::native
