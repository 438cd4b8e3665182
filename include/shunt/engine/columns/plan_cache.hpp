#pragma once

// Makes the plan for a compiled expression or model, and keeps it for later calls.

#include <shunt/engine/attachment.hpp>
#include <shunt/engine/columns/catalogue.hpp>
#include <shunt/engine/columns/plan.hpp>
#include <shunt/engine/columns/planner.hpp>
#include <shunt/engine/compiled.hpp>
#include <shunt/engine/fused_loop.hpp>
#include <shunt/engine/simd.hpp>

#include <array>
#include <atomic>
#include <concepts>
#include <memory>

namespace shunt::detail::columnar {

/// Lists the inputs and the bound variables that the graph reads, in the order of its vertices.
template <std::floating_point T>
void list_inputs(const graph<T>& source, plan<T>& made) {
    for (const vertex<T>& at : source.vertices) {
        if (at.uses != 0 && at.kind == vertex_kind::parameter) {
            (made.variant.is_scalar(at.index) ? made.scalar_inputs : made.varying_inputs)
                .push(at.index);
        } else if (at.uses != 0 && at.kind == vertex_kind::variable) {
            made.variables.push({at.object, made.buffer_count++});
        }
    }
}

/// The plan uses the loop of `native`, if that has one, and otherwise the kernels for `set`.
template <std::floating_point T>
[[nodiscard]] std::unique_ptr<const plan<T>> make_plan(const compiled<T>& body,
                                                       loop_variant variant, instruction_set set,
                                                       const native_code<T>* native) {
    auto made = std::make_unique<plan<T>>();
    made->variant = variant;
    const graph<T>* const source = body.graph();
    if (source == nullptr || !source->pure) {
        made->strategy = strategy::rows_in_order;
        return made;
    }
    const auto first_output = static_cast<buffer_id>(body.names().size());
    made->buffer_count = first_output + static_cast<buffer_id>(source->outputs.size());
    made->may_recompute_rows = !source->opaque;
    list_inputs(*source, *made);
    if (native != nullptr && !source->opaque) {
        made->fused = native->column_loop(variant);
        made->writes_last = source->outputs.size() == 1;
    }
    if (made->fused == nullptr) {
        planner<T>{*source, first_output, kernels_for<T>(set, variant.exact), *made}.run();
    }
    return made;
}

/// The plans of one compiled body. Any number of threads may use it at once, and none waits.
template <std::floating_point T>
class plan_cache final : public attachment {
public:
    plan_cache() noexcept = default;
    plan_cache(const plan_cache&) = delete;
    plan_cache& operator=(const plan_cache&) = delete;
    ~plan_cache() override {
        for (const std::atomic<const plan<T>*>& entry : plans_) {
            delete entry.load(std::memory_order_relaxed);
        }
    }

    /// Null if the cache is full of other variants.
    [[nodiscard]] const plan<T>* find_or_make(const compiled<T>& body, loop_variant variant) const {
        for (std::atomic<const plan<T>*>& entry : plans_) {
            const plan<T>* held = entry.load(std::memory_order_acquire);
            if (held == nullptr) {
                held = fill(entry, body, variant);
            }
            if (held->variant == variant) {
                return held;
            }
        }
        return nullptr;
    }

private:
    /// Stores a new plan in `entry` and returns it, or returns that of a thread that was first.
    static const plan<T>* fill(std::atomic<const plan<T>*>& entry, const compiled<T>& body,
                               loop_variant variant) {
        auto made = make_plan(body, variant, best_instruction_set(), body.native());
        const plan<T>* held = nullptr;
        return entry.compare_exchange_strong(held, made.get()) ? made.release() : held;
    }

    /// The limit bounds the memory of a caller who keeps changing which columns are scalars.
    mutable std::array<std::atomic<const plan<T>*>, 16> plans_{};
};

} // namespace shunt::detail::columnar
