#pragma once

// The quickest way to call a compiled expression: one indirect call, to the machine's first handler
// or to native code.

#include <shunt/core/compiler.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

namespace shunt::detail {

template <std::floating_point T>
union code_cell;

/// Runs the instruction at `code` and all that follow it. The parameters are the machine's
/// registers. A variable lies at `base` plus its offset, and `base` is zero if there are no
/// arguments. `top` is the top value of the stack, and `stack` points past the value under it.
template <std::floating_point T>
using handler = T (*)(const code_cell<T>* code, std::uintptr_t base, T* stack, T top);

template <class T>
[[nodiscard]] inline std::uintptr_t base_address(std::span<const T> arguments) noexcept {
    return arguments.empty() ? 0 : reinterpret_cast<std::uintptr_t>(arguments.data());
}

/// Code that has one output, and needs no more than a small frame in its caller.
template <std::floating_point T>
struct entry_point {
    /// The room for values below and above the first `stack` pointer. GCC does not inline a caller
    /// whose frame is much larger.
    static constexpr std::size_t room_below = 10;
    static constexpr std::size_t room_above = 12;

    handler<T> run = nullptr;
    const code_cell<T>* code = nullptr;

    /// Requires `run`, and the right count of arguments.
    [[nodiscard]] T operator()(std::span<const T> arguments) const {
        std::array<T, room_below + room_above> frame; // each value is written before it is read
        return run(code, base_address(arguments), frame.data() + room_below, T{});
    }
};

} // namespace shunt::detail
