#pragma once

// The machine's runtime: it gives code a frame, and runs it.

#include <shunt/engine/entry_point.hpp>
#include <shunt/engine/machine/code.hpp>
#include <shunt/graph/graph.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

namespace shunt::detail::vm {

/// The room in which code runs. It lies on the caller's stack, so threads share nothing:
///
///     held values │ copied arguments │ link to the run_state │ stack →
///
/// A slot is a place under the stack's bottom, and its number is its distance from there. Each
/// output stays on the stack, under the values of those that follow it.
struct frame_layout {
    /// If this is not zero, `base` is the stack's bottom, so a held value is read as a variable is.
    std::size_t copied_arguments = 0;
    std::size_t below_stack = 0;
    std::size_t stack_size = 0;
};

template <std::floating_point T>
struct machine_code {
    growing_list<code_cell<T>, 32> cells;
    frame_layout frame;
    /// Whether any instruction is `op::suspend`.
    bool suspends = false;
};

/// Generates and assembles the code for a graph. It is defined in assembler.hpp.
template <std::floating_point T>
void assemble(const graph<T>& source, std::size_t argument_count, machine_code<T>& output);

template <std::floating_point T>
class machine {
public:
    void load(const graph<T>& source, std::size_t argument_count) {
        vm::assemble(source, argument_count, code_);
        const frame_layout& frame = code_.frame;
        is_short_ = !code_.suspends && !source.can_fail && source.outputs.size() == 1 &&
                    frame.copied_arguments == 0 &&
                    frame.below_stack <= entry_point<T>::room_below &&
                    frame.stack_size <= entry_point<T>::room_above;
    }

    /// A way to call the code without `run`. It is empty if the code needs more than that gives.
    [[nodiscard]] entry_point<T> entry() const noexcept {
        return is_short_ ? entry_point<T>{code_.cells[0].run, code_.cells.begin()}
                         : entry_point<T>{};
    }

    /// The outputs may overlap the arguments. A call that fails sets `outcome` and leaves the
    /// outputs as they were. This allocates only if the frame is larger than 32 KiB.
    void run(std::span<const T> arguments, std::span<T> outputs, result<void>& outcome) const {
        // The system may touch each page of a large frame, so only code that needs one has it.
        frame_size() <= small_frame ? run_with_room<small_frame>(arguments, outputs, outcome)
                                    : run_with_room<large_frame>(arguments, outputs, outcome);
    }

private:
    static constexpr std::size_t small_frame = 2048 / sizeof(T);
    static constexpr std::size_t large_frame = 32768 / sizeof(T);

    [[nodiscard]] std::size_t frame_size() const noexcept {
        return code_.frame.below_stack + code_.frame.stack_size;
    }

    /// Not inlined, or `run` would hold the large frame for all code.
    template <std::size_t Room>
    SHUNT_NOINLINE void run_with_room(std::span<const T> arguments, std::span<T> outputs,
                                      result<void>& outcome) const {
        growing_list<T, Room> frame;
        frame.reserve(frame_size());
        T* const stack_bottom = frame.begin() + code_.frame.below_stack;
        std::uintptr_t base = base_address(arguments);
        if (code_.frame.copied_arguments != 0) {
            copy_values(arguments, stack_bottom - run_state<T>::link_size - arguments.size());
            base = reinterpret_cast<std::uintptr_t>(stack_bottom);
        }
        run_state<T> state{code_.cells.begin(), stack_bottom, &outcome};
        state.link_from(stack_bottom);
        T top{};
        while (state.resume_at != nullptr && state.resume_at->run != nullptr) {
            const code_cell<T>* const code = std::exchange(state.resume_at, nullptr);
            top = code->run(code, base, state.stack, top);
        }
        if (outcome) {
            // The first push stored the `top` that the code started with, under the first output.
            copy_values({stack_bottom + 1, outputs.size() - 1}, outputs.data());
            outputs.back() = top;
        }
    }

    /// The values were most likely stored one by one just now, and a load that is wider than the
    /// stores would have to wait for them to reach the cache.
    static void copy_values(std::span<const T> from, T* to) noexcept {
        if (from.size() > 32) {
            std::memcpy(to, from.data(), from.size_bytes());
            return;
        }
        for (const volatile T& each : from) {
            *to++ = each;
        }
    }

    machine_code<T> code_;
    bool is_short_ = false;
};

} // namespace shunt::detail::vm
