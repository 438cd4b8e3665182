#pragma once

// Compiles a graph to one fused loop over columns, in AVX2 or AVX-512.

#include <shunt/engine/fused_loop.hpp>
#include <shunt/engine/native/code_generator.hpp>
#include <shunt/engine/native/executable_memory.hpp>
#include <shunt/engine/native/loop_unrolling.hpp>
#include <shunt/engine/native/lowering.hpp>
#include <shunt/engine/native/runtime.hpp>
#include <shunt/engine/vector_math.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

namespace shunt::detail::native {

template <packable T>
struct loop_target {
    /// The lanes of a vector take different branches, so both sides are always computed.
    static constexpr schedule_policy policy{.eager_cost = UINT8_MAX};

    instruction_set set;
    loop_variant variant;

    [[nodiscard]] std::size_t lanes() const noexcept {
        return (set == instruction_set::avx512 ? 64 : 32) / sizeof(T);
    }

    [[nodiscard]] location parameter(std::uint32_t index) const noexcept {
        return {variant.is_scalar(index) ? location_kind::scalar_column : location_kind::column,
                index};
    }

    [[nodiscard]] value call(ir_builder<T>& ir, const vertex<T>& at,
                             std::span<const value> operands) const {
        const simd::vector_function<T> callee =
            variant.exact ? nullptr : simd::find_vector_function<T>(set, at.id, at.arity);
        return callee != nullptr
                   ? ir.call_in_memory(opcode::call_vector, callee, operands)
                   : ir.call_in_memory(opcode::call_routine, &call_for_each_row<T>, operands, &at);
    }
};

template <packable T>
class column_loop {
public:
    /// The graph must be pure, hold only built-ins, and outlive the loop.
    column_loop(const graph<T>& source, const loop_target<T>& target) : variant_{target.variant} {
        code_generator back_end{lower(source, target)};
        if (back_end.fits_in_32_bit_offsets() && back_end.external_workspace_bytes() == 0) {
            memory_.emplace(back_end.column_loop());
        }
    }

    [[nodiscard]] loop_variant variant() const noexcept { return variant_; }

    /// Null if the system refused the memory, or the loop would need too much stack.
    [[nodiscard]] fused_loop<T> entry() const noexcept {
        return memory_ ? memory_->entry<fused_loop<T>>() : nullptr;
    }

private:
    [[nodiscard]] static function lower(const graph<T>& source, const loop_target<T>& target) {
        ir_builder<T> ir{target.lanes(), source.vertices.size()};
        ir.store_outputs(lowering<T, loop_target<T>>{source, target, ir}.run());
        function lowered = std::move(ir).finish();
        unroll_if_short(lowered);
        return lowered;
    }

    /// A body with calls gains the most from unrolling. For a long body, the larger frame and code
    /// would cost more than they save.
    static void unroll_if_short(function& lowered) {
        const std::size_t tile = tile_rows<T> / lowered.format.lanes;
        const std::size_t length = lowered.code.size() - lowered.preheader_size();
        const bool has_calls = lowered.call_area != 0;
        if (has_calls && length <= 96) {
            unroll(lowered, {4 * tile, tile});
        } else if (length <= (has_calls ? 384 : 32)) {
            unroll(lowered, {tile});
        }
    }

    loop_variant variant_;
    std::optional<executable_memory> memory_;
};

} // namespace shunt::detail::native
