#pragma once

// The back end: allocates a function's registers, and assembles it with its constants and frame.

#include <shunt/engine/native/address_map.hpp>
#include <shunt/engine/native/assembler.hpp>
#include <shunt/engine/native/emitter.hpp>
#include <shunt/engine/native/executable_memory.hpp>
#include <shunt/engine/native/ir.hpp>
#include <shunt/engine/native/register_allocator.hpp>
#include <shunt/engine/native/stack_frame.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

namespace shunt::detail::native {

/// The most that generated code puts on the stack for its call area and spill slots.
inline constexpr std::size_t max_stack_workspace = std::size_t{32} << 10U;

class code_generator {
public:
    explicit code_generator(function source)
        : source_{std::move(source)},
          needs_{register_allocator{source_}.run()},
          workspace_bytes_{address_map::workspace_bytes(source_, needs_.spill_slot_count)},
          out_{source_.format} {}

    /// Jumps and addresses have 32 bits, and no IR instruction takes more than 256 bytes.
    [[nodiscard]] bool fits_in_32_bit_offsets() const noexcept {
        return source_.code.size() < (std::size_t{1} << 23U);
    }

    /// The size of the workspace if it is too large for the stack, and otherwise zero.
    [[nodiscard]] std::size_t external_workspace_bytes() const noexcept {
        return workspace_bytes_ > max_stack_workspace ? workspace_bytes_ : 0;
    }

    // Call `scalar_function` or `column_loop`, once. The image lasts as long as this object.

    /// `T function(activation*, const T* arguments, T* outputs, T* external_workspace)`, which
    /// reads only the parameters that it needs.
    [[nodiscard]] image scalar_function() {
        const std::size_t entry = write_literals();
        const bool is_external = external_workspace_bytes() != 0;
        const bool can_fail = source_.has(opcode::call_routine);
        stack_frame frame{out_, needs_, is_external ? 0 : workspace_bytes_};
        base_registers bases;
        if (can_fail) {
            bases.activation = frame.keep_parameter(0);
        }
        bases.inputs.array = frame.keep_parameter(1);
        if (source_.has(opcode::store)) {
            bases.outputs.array = frame.keep_parameter(2);
        }
        bases.workspace = is_external ? frame.keep_parameter(3) : frame.local_area();

        frame.write_prologue();
        emitter instructions{out_, source_, frame, bases, literals_};
        instructions.write(source_.code);
        if (can_fail) {
            instructions.write_failure_exit();
        }
        return finish(frame, entry);
    }

    /// A `fused_loop`. Requires that it needs no external workspace.
    [[nodiscard]] image column_loop() {
        const std::size_t entry = write_literals();
        const bool has_workspace = workspace_bytes_ != 0;
        stack_frame frame{out_, needs_, has_workspace ? workspace_bytes_ + cache_line_bytes : 0};
        base_registers bases;
        bases.inputs.array = frame.keep_parameter(0);
        bases.outputs.array = frame.keep_parameter(1);
        const Xbyak::Reg64 end_offset = frame.keep_parameter(2);
        bases.row_offset = frame.take_register();
        const Xbyak::Reg64 workspace = has_workspace ? frame.take_register() : out_.rsp;
        bases.workspace = workspace;
        choose_loaded_pointers(frame, bases);

        frame.write_prologue();
        if (has_workspace) { // aligned, so that no vector straddles two cache lines
            out_.lea(workspace, out_.ptr[frame.local_area() + (cache_line_bytes - 1)]);
            out_.and_(workspace, ~static_cast<std::uint32_t>(cache_line_bytes - 1));
        }
        load_pointers(bases.inputs);
        load_pointers(bases.outputs);
        out_.shl(end_offset, std::countr_zero(source_.format.element_bytes));
        out_.xor_(bases.row_offset, bases.row_offset);
        emitter instructions{out_, source_, frame, bases, literals_};
        instructions.write(std::span{source_.code}.first(source_.preheader_size()));
        for (const loop_body& loop : source_.loops) {
            write_loop(instructions, loop, bases.row_offset, end_offset);
        }
        out_.vzeroupper();
        frame.write_epilogue();
        out_.ret();
        return finish(frame, entry);
    }

private:
    /// Writes the constant pool, and returns the offset after it at which the function starts.
    [[nodiscard]] std::size_t write_literals() {
        out_.L(literals_);
        for (const std::uint64_t literal : source_.literals) {
            out_.dq(literal);
        }
        out_.dq(0); // Clang's undefined-behaviour sanitizer reads the 8 bytes before a function
        out_.align(cache_line_bytes);
        return out_.getSize();
    }

    [[nodiscard]] image finish(stack_frame& frame, std::size_t entry) {
        const std::size_t function_table = frame.write_unwind_info();
        out_.ready();
        return {{out_.getCode(), out_.getSize()}, entry, function_table};
    }

    /// Keeps column pointers in the remaining general registers, in order of first use.
    void choose_loaded_pointers(stack_frame& frame, base_registers& bases) const {
        const auto choose = [&frame](pointer_table& table, std::size_t index) {
            table.loaded.resize((std::max)(table.loaded.size(), index + 1));
            if (!table.loaded[index] && frame.has_free_register()) {
                table.loaded[index] = frame.take_register();
            }
        };
        for (const instruction& each : source_.code) {
            if (each.op == opcode::store) {
                choose(bases.outputs, each.index);
            } else if (each.op == opcode::copy) {
                const location from = source_.locations[each.operands[0]];
                if (from.kind == location_kind::column) {
                    choose(bases.inputs, from.index);
                }
            }
        }
    }

    void load_pointers(const pointer_table& table) {
        for (std::size_t i = 0; i < table.loaded.size(); ++i) {
            if (const std::optional<Xbyak::Reg64>& holder = table.loaded[i]) {
                out_.mov(*holder, out_.ptr[table.array + i * sizeof(void*)]);
            }
        }
    }

    /// Repeats the body while a whole iteration fits between `offset` and `end`.
    void write_loop(emitter& instructions, const loop_body& loop, const Xbyak::Reg64& offset,
                    const Xbyak::Reg64& end) {
        const auto step = static_cast<std::uint32_t>(loop.unroll_factor * source_.format.bytes());
        Xbyak::Label done;
        out_.sub(end, step);
        out_.cmp(offset, end);
        out_.jg(done, assembler::T_NEAR);
        out_.align(32);
        const Xbyak::Label top = out_.L();
        instructions.write(std::span{source_.code}.subspan(loop.begin, loop.end - loop.begin));
        out_.add(offset, step);
        out_.cmp(offset, end);
        out_.jle(top);
        out_.L(done);
        out_.add(end, step);
    }

    function source_;
    allocation needs_;
    std::size_t workspace_bytes_;
    assembler out_;
    Xbyak::Label literals_;
};

} // namespace shunt::detail::native
