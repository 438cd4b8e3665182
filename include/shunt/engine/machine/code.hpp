#pragma once

// What the machine's code is made of, and the formats that an opcode can have.
//
// The machine is a stack machine that keeps its top value in a register. Its code is a handler, the
// operands of that handler's opcodes, the next handler, and so on up to a null handler. Each
// handler ends by calling the next, which compilers turn into a jump (direct threading).

#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/engine/entry_point.hpp>
#include <shunt/eval/routine.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace shunt::detail {

template <std::floating_point T>
union code_cell {
    handler<T> run;
    std::uintptr_t number;
    T constant;
    const T* object;
    T (*unary)(T);
    T (*binary)(T, T);
    const routine<T>* action;
    /// Without this, GCC prints a note about its ABI wherever `T` is `long double`.
    std::array<std::byte, sizeof(T)> bytes;
};

} // namespace shunt::detail

namespace shunt::detail::vm {

/// The parameters of a `handler`. While an opcode runs, `code` points to its first operand.
template <std::floating_point T>
struct registers {
    const code_cell<T>* code;
    std::uintptr_t base;
    T* stack;
    T top;
};

/// Where code that stops early says why. Its address is kept just under the bottom of the stack.
template <std::floating_point T>
struct run_state {
    /// If the code was only suspended, the registers to go on with.
    const code_cell<T>* resume_at = nullptr;
    T* stack = nullptr;
    /// Receives the error of a call that fails.
    result<void>* outcome = nullptr;

    /// How many values of room the address takes.
    static constexpr std::size_t link_size = (sizeof(void*) + sizeof(T) - 1) / sizeof(T);

    void link_from(T* stack_bottom) noexcept {
        void* const self = this;
        std::memcpy(stack_bottom - link_size, static_cast<const void*>(&self), sizeof self);
    }
    [[nodiscard]] static run_state& linked_from(const T* stack_bottom) noexcept {
        void* self = nullptr;
        std::memcpy(static_cast<void*>(&self), stack_bottom - link_size, sizeof self);
        return *static_cast<run_state*>(self);
    }
};

/// What an opcode can read from the code. `read` gives the argument for its action.
namespace op::operand {

template <std::size_t Count>
struct cells {
    static constexpr std::size_t size = Count;
};

/// A value at `base` plus the offset in the cell.
struct variable : cells<1> {
    template <class T>
    static T read(const registers<T>& r) noexcept {
        return *reinterpret_cast<const T*>(r.base + r.code->number); // NOLINT(*-no-int-to-ptr)
    }
};

/// A value at the address in the cell.
struct object : cells<1> {
    template <class T>
    static T read(const registers<T>& r) noexcept {
        return *r.code->object;
    }
};

/// A place in the frame, as far under the stack pointer as the cell says.
struct slot : cells<1> {
    template <class T>
    static T& read(const registers<T>& r) noexcept {
        return *(r.stack - r.code->number);
    }
};

struct constant : cells<1> {
    template <class T>
    static T read(const registers<T>& r) noexcept {
        return r.code->constant;
    }
};

/// Cells that the action reads for itself.
template <std::size_t Count>
struct raw : cells<Count> {
    template <class T>
    static const code_cell<T>* read(const registers<T>& r) noexcept {
        return r.code;
    }
};

} // namespace op::operand

/// An opcode derives from one of these, which states its operands and its effect on the stack, and
/// says how its action is called. `execute` returns false if the code is to stop.
namespace op::format {

template <int StackEffect, class... Operand>
struct signature {
    /// How many cells of code it reads.
    static constexpr std::size_t size = (Operand::size + ... + 0);
    /// How many values it adds to the stack, as seen by the code that follows it.
    static constexpr int stack_effect = StackEffect;
    static constexpr bool is_jump = false;
};

/// Pushes `action(operand)`.
template <class Operand>
struct pushes : signature<1, Operand> {
    template <class Op, class T>
    static bool execute(registers<T>& r) {
        const T value = Op::action(Operand::read(r));
        *r.stack++ = r.top;
        r.top = value;
        r.code += Operand::size;
        return true;
    }
};

/// Replaces the top value `v` with `action(v, operand)`.
template <class... Operand>
struct maps : signature<0, Operand...> {
    template <class Op, class T>
    static bool execute(registers<T>& r) {
        r.top = detail::as_value<T>(Op::action(r.top, Operand::read(r)...));
        r.code += Op::size;
        return true;
    }
};

/// Replaces the top value `v`, and `u` under it, with `action(u, v, operand)`.
template <class... Operand>
struct combines : signature<-1, Operand...> {
    template <class Op, class T>
    static bool execute(registers<T>& r) {
        r.top = detail::as_value<T>(Op::action(r.stack[-1], r.top, Operand::read(r)...));
        --r.stack;
        r.code += Op::size;
        return true;
    }
};

/// Jumps forward by the distance in its cell if `action(v)`. It pops `v`, unless it jumps and
/// `KeepsTop`.
template <bool KeepsTop>
struct jumps : signature<-1, operand::cells<1>> {
    static constexpr bool is_jump = true;

    template <class Op, class T>
    static bool execute(registers<T>& r) {
        const bool taken = Op::action(r.top);
        if (!taken || !KeepsTop) {
            r.top = *--r.stack;
        }
        r.code += taken ? r.code->number : 1;
        return true;
    }
};

/// `action(registers)` does everything itself, except to step over the operands.
template <int StackEffect, std::size_t Cells>
struct special : signature<StackEffect, operand::cells<Cells>> {
    template <class Op, class T>
    static bool execute(registers<T>& r) {
        const bool goes_on = Op::action(r);
        r.code += Cells;
        return goes_on;
    }
};

} // namespace op::format

/// The handler of a sequence of opcodes. One that straddles two cache lines is a cycle slower.
template <std::floating_point T, class... Op>
SHUNT_CACHE_LINE T run_opcodes(const code_cell<T>* code, std::uintptr_t base, T* stack, T top) {
    registers<T> r{code + 1, base, stack, top};
    // Testing for the end is quicker than a jump to a last handler, and short expressions feel a
    // taken branch the most.
    if (!(Op::template execute<Op>(r) && ...) || r.code->run == nullptr) [[likely]] {
        return r.top;
    }
    return r.code->run(r.code, r.base, r.stack, r.top);
}

} // namespace shunt::detail::vm
