#pragma once

// The assembler: turns a listing into threaded code, with superinstructions and resolved jumps.

#include <shunt/engine/machine/generator.hpp>
#include <shunt/engine/machine/superinstructions.hpp>

#include <concepts>
#include <cstddef>
#include <cstring>

namespace shunt::detail::vm {

template <std::floating_point T>
class assembler {
public:
    assembler(listing<T>& source, machine_code<T>& output) noexcept
        : source_{source}, output_{output} {}

    SHUNT_ALWAYS_INLINE void run() {
        const std::size_t count = source_.opcodes.size();
        // An opcode has at most one handler, and a label's own two cells make room for a
        // suspension.
        output_.cells.reserve(source_.operands.size() + count + 2 * (count / longest_run) + 1 +
                              most_operands);
        output_.frame = source_.frame;
        output_.frame.stack_size += 2;     // a call stores the top value, and its result above that
        growing_list<jump_site, 64> jumps; // as a member, it would keep the others out of registers
        jumps.reserve(source_.label_count);
        jumps_ = jumps.begin();
        // Pad with labels, which no pattern contains, so that matching can always look ahead.
        source_.opcodes.reserve(count + longest_pattern);
        std::memset(source_.opcodes.end(), index_of(label), longest_pattern);
        source_.operands.reserve(source_.operands.size() + most_operands);

        at_ = source_.opcodes.begin();
        operands_ = source_.operands.begin();
        out_ = output_.cells.begin();
        last_suspension_ = out_;
        for (const opcode *const end = at_ + count, *run_start = at_; at_ != end;) {
            bool leapt_over_suspension = false;
            if (*at_ == label) {
                leapt_over_suspension = resolve_label();
            } else {
                add_instruction();
            }
            if (leapt_over_suspension || at_ - run_start >= std::ptrdiff_t{longest_run}) {
                suspend();
                run_start = at_;
            }
        }
        *out_++ = {.run = nullptr};
        output_.cells.set_size(static_cast<std::size_t>(out_ - output_.cells.begin()));
        end_early();
    }

private:
    /// The most opcodes that run without a return to `machine::run`.
    static constexpr std::size_t longest_run = 128;

    struct jump_site {
        /// The cell that says how far to jump.
        code_cell<T>* distance;
        /// The instruction is `op::jump` and nothing else.
        bool is_unconditional;
    };

    void add_instruction() noexcept {
        const opcode first = *at_;
        if (first == opcode_of<op::call> || first == opcode_of<op::call_fallible>) {
            height_ -= operands_[1].number;
        }
        const superinstruction<T>& found = pattern_table<T>::match(at_);
        code_cell<T>* const out = out_;
        out->run = found.run;
        // A copy of fixed size needs no loop. The next instruction overwrites the excess.
        std::memcpy(out + 1, operands_, most_operands * sizeof *out);
        out_ = out + 1 + found.size;
        operands_ += found.size;
        height_ += static_cast<std::size_t>(std::ptrdiff_t{found.stack_effect});
        if (found.is_jump) {
            jumps_[out_[-1].number] = {out_ - 1, first == opcode_of<op::jump>};
        }
    }

    /// Returns whether the jump that lands here passes over a suspension.
    bool resolve_label() noexcept {
        code_cell<T>* const distance = jumps_[operands_++->number].distance;
        distance->number = static_cast<std::size_t>(out_ - distance);
        ++at_;
        return distance < last_suspension_;
    }

    void suspend() noexcept {
        last_suspension_ = out_;
        output_.suspends = true;
        *out_++ = {.run = run_opcodes<T, op::suspend>};
        *out_++ = {.number = height_};
    }

    /// A jump to the end of the code becomes an end itself. Later jumps are looked at first, since
    /// an earlier one may land on them.
    void end_early() noexcept {
        for (std::size_t i = source_.label_count; i-- > 0;) {
            code_cell<T>* const distance = jumps_[i].distance;
            if (jumps_[i].is_unconditional && distance[distance->number].run == nullptr) {
                distance[-1].run = nullptr;
            }
        }
    }

    listing<T>& source_;
    machine_code<T>& output_;
    const opcode* at_ = nullptr;
    const code_cell<T>* operands_ = nullptr;
    code_cell<T>* out_ = nullptr;
    const code_cell<T>* last_suspension_ = nullptr;
    /// How many values are on the stack before the opcode at `at_`.
    std::size_t height_ = 0;
    /// The jump to each label.
    jump_site* jumps_ = nullptr;
};

template <std::floating_point T>
void assemble(const graph<T>& source, std::size_t argument_count, machine_code<T>& output) {
    listing<T> opcodes;
    code_generator<T>{source, argument_count, opcodes}.run();
    assembler<T>{opcodes, output}.run();
}

} // namespace shunt::detail::vm
