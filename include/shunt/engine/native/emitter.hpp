#pragma once

// Writes the x86 code for each IR instruction, once values have their locations.

#include <shunt/engine/native/address_map.hpp>
#include <shunt/engine/native/assembler.hpp>
#include <shunt/engine/native/calling_convention.hpp>
#include <shunt/engine/native/ir.hpp>
#include <shunt/engine/native/operand_mover.hpp>
#include <shunt/engine/native/stack_frame.hpp>

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace shunt::detail::native {

class emitter {
public:
    emitter(assembler& output, const function& source, stack_frame& frame,
            const base_registers& bases, const Xbyak::Label& literals)
        : out_{output},
          source_{source},
          frame_{frame},
          bases_{bases},
          addresses_{output, source, bases, literals},
          values_{output, source, addresses_},
          labels_(source.label_results.size()) {}

    /// Assumes nothing about rax on entry, since a jump may lead to `code`.
    void write(std::span<const instruction> code) {
        addresses_.forget_rax();
        for (std::size_t i = 0; i < code.size(); ++i) {
            const bool falls_through = code[i].op == opcode::jump && i + 1 < code.size() &&
                                       code[i + 1].op == opcode::label &&
                                       code[i + 1].index == code[i].index;
            falls_through ? move_to_label_result(code[i]) : write(code[i]);
        }
    }

    /// Where a scalar function goes when a routine has failed. What it returns is then ignored.
    void write_failure_exit() {
        out_.L(failure_exit_);
        write_return({.op = opcode::ret});
    }

private:
    using Xmm = Xbyak::Xmm;

    void write(const instruction& now) {
        switch (now.op) {
            // clang-format off
        case opcode::copy:           values_.move(now.result, now.operands[0], now.part); break;
        case opcode::add:
        case opcode::multiply:       write_binary(commuted(now), reads::one_value); break;
        case opcode::subtract:
        case opcode::divide:
        case opcode::minimum:
        case opcode::maximum:
        case opcode::compare:        write_binary(now, reads::one_value); break;
        case opcode::bit_and:
        case opcode::bit_or:
        case opcode::bit_xor:        write_binary(commuted(now), reads::whole_register); break;
        case opcode::bit_and_not:    write_binary(now, reads::whole_register); break;
        case opcode::square_root:
        case opcode::round:          write_unary(now); break;
        case opcode::blend:          write_blend(now); break;
        case opcode::select:         write_select(now); break;
        case opcode::call:           write_call(now); break;
        case opcode::tail_call:      write_tail_call(now); break;
        case opcode::store_argument: write_store_argument(now); break;
        case opcode::call_vector:    write_vector_call(now); break;
        case opcode::call_routine:   write_routine_call(now); break;
        case opcode::load_result:    write_load_result(now); break;
        case opcode::label:          write_label(now); break;
        case opcode::jump:           write_jump(now); break;
        case opcode::branch:         write_branch(now); break;
        case opcode::store:          write_store(now); break;
        case opcode::ret:            write_return(now); break;
            // clang-format on
        }
    }

    // Arithmetic.

    /// x86 can read only the second operand from memory, so this swaps them if that saves a load.
    [[nodiscard]] instruction commuted(instruction now) const noexcept {
        if (!values_.is_in_register(now.operands[0]) && values_.is_in_register(now.operands[1])) {
            std::swap(now.operands[0], now.operands[1]);
        }
        return now;
    }

    [[nodiscard]] std::pair<Xmm, register_or_memory> operand_pair(value a, value b, reads extent) {
        const Xmm first = values_.in_register(a, 0);
        return {first, a == b ? register_or_memory{first} : values_.anywhere(b, extent, 1)};
    }

    void write_binary(const instruction& now, reads extent) {
        const auto [a, b] = operand_pair(now.operands[0], now.operands[1], extent);
        const Xmm to = values_.destination(now.result);
        now.op == opcode::compare ? out_.compare(now.test, to, a, b)
                                  : out_.binary(now.op, to, a, b);
        values_.define(now.result, to);
    }

    void write_unary(const instruction& now) {
        const Xmm to = values_.destination(now.result);
        const Xmm x = values_.in_register(now.operands[0], 0);
        now.op == opcode::round ? out_.round(static_cast<rounding>(now.index), to, x)
                                : out_.square_root(to, x);
        values_.define(now.result, to);
    }

    void write_blend(const instruction& now) {
        const Xmm to = values_.destination(now.result);
        const Xmm mask = values_.in_register(now.operands[0], 0);
        const Xmm if_false = values_.in_register(now.operands[2], 1);
        out_.blend(to, mask, values_.anywhere(now.operands[1], reads::whole_register, 2), if_false);
        values_.define(now.result, to);
    }

    void write_select(const instruction& now) {
        const auto [a, b] = operand_pair(now.operands[0], now.operands[1], reads::one_value);
        out_.compare_to_opmask(now.test, a, b);
        const Xmm to = values_.destination(now.result);
        const auto [if_false, if_true] =
            operand_pair(now.operands[3], now.operands[2], reads::one_value);
        out_.blend_by_opmask(to, if_true, if_false);
        values_.define(now.result, to);
    }

    // Calls.

    void load_arguments(const instruction& call) {
        const value first = call.operands[0];
        const value second = call.operands[1];
        if (second == no_value) {
            values_.load(out_.xmm0, first);
        } else if (values_.is_in(out_.xmm0, second)) { // the first would overwrite it
            values_.load(values_.scratch_register(0), second);
            values_.load(out_.xmm0, first);
            out_.copy(out_.xmm1, values_.scratch_register(0));
        } else {
            values_.load(out_.xmm0, first);
            values_.load(out_.xmm1, second);
        }
    }

    void call_function_of(const instruction& call) {
        out_.call(addresses_.literal(call.index));
        addresses_.forget_rax();
    }

    void write_call(const instruction& now) {
        load_arguments(now);
        call_function_of(now);
        values_.define(now.result, out_.xmm0);
    }

    void write_tail_call(const instruction& now) {
        load_arguments(now);
        frame_.write_epilogue();
        out_.jmp(addresses_.literal(now.index));
    }

    void write_store_argument(const instruction& now) {
        const Xmm from = values_.in_register(now.operands[0], 0);
        out_.store(addresses_.call_entry(now.index, now.part), from);
    }

    void write_load_result(const instruction& now) {
        const Xmm to = values_.destination(now.result);
        out_.load(to, addresses_.call_entry(0, now.part));
        values_.define(now.result, to);
    }

    /// `function(out, x, y, rows)`, where the result replaces x.
    void write_vector_call(const instruction& now) {
        out_.lea(parameter_register(0), addresses_.call_entry(0));
        out_.mov(parameter_register(1), parameter_register(0));
        out_.lea(parameter_register(2), addresses_.call_entry(1));
        out_.mov(parameter_register(3), rows_of(now));
        call_function_of(now);
    }

    /// `function(call_area, vertex, rows, stride)` in a loop. In a scalar function it is
    /// `function(call_area, vertex, activation)`, which returns false if the routine failed.
    void write_routine_call(const instruction& now) {
        out_.lea(parameter_register(0), addresses_.call_entry(0));
        out_.mov(parameter_register(1), addresses_.literal(now.index + 1));
        if (source_.format.is_vector()) {
            out_.mov(parameter_register(2), rows_of(now));
            out_.mov(parameter_register(3), source_.max_unroll_factor() * source_.format.lanes);
            out_.vzeroupper(); // SSE code is slow while the upper lanes are in use
            call_function_of(now);
        } else {
            out_.mov(parameter_register(2), bases_.activation);
            call_function_of(now);
            out_.test(out_.al, out_.al);
            out_.jz(failure_exit_, assembler::T_NEAR);
        }
    }

    [[nodiscard]] std::size_t rows_of(const instruction& call) const noexcept {
        return (call.part + std::size_t{1}) * source_.format.lanes;
    }

    // Control flow and results.

    void write_label(const instruction& now) {
        out_.L(labels_[now.index]);
        addresses_.forget_rax();
    }

    void move_to_label_result(const instruction& jump) {
        values_.move(source_.label_results[jump.index], jump.operands[0]);
    }

    void write_jump(const instruction& now) {
        move_to_label_result(now);
        out_.jmp(labels_[now.index], assembler::T_NEAR);
    }

    void write_branch(const instruction& now) {
        const auto [b, a] = operand_pair(now.operands[1], now.operands[0], reads::one_value);
        out_.branch(now.test, a, b, labels_[now.index]);
    }

    void write_store(const instruction& now) {
        const Xmm from = values_.in_register(now.operands[0], 0);
        out_.store(addresses_.output(now.index, now.part), from);
    }

    void write_return(const instruction& now) {
        if (now.operands[0] != no_value) {
            values_.load(out_.xmm0, now.operands[0]);
        }
        frame_.write_epilogue();
        out_.ret();
    }

    assembler& out_;
    const function& source_;
    stack_frame& frame_;
    const base_registers& bases_;
    address_map addresses_;
    operand_mover values_;
    std::vector<Xbyak::Label> labels_;
    Xbyak::Label failure_exit_;
};

} // namespace shunt::detail::native
