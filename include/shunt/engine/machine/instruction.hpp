#pragma once

#include <shunt/eval/routine.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>

// The machine is a stack machine that keeps its top value in a register. An instruction is a few
// moves fused into one handler, which ends by jumping to the next. Arithmetic reads variables where
// they lie and constants from the code, so most operands cost no move of their own.

namespace shunt::detail {

/// One thing done to the top value `v`. Fusion goes by ranges of these, so the order matters.
enum class move : std::uint8_t {
    // clang-format off
    // With a variable x or a constant c: x - v, x / v, c - v, v + x, … v / c, c / v.
    subtract_from_x, divide_into_x, subtract_from_c, add_x, subtract_x, add_c,
    multiply_c, multiply_x, divide_x, divide_c, divide_into_c,
    // With the value u popped from under v: v - u, v / u, u * v, u / v, u + v, u - v, u < v, …
    subtract_swapped, divide_swapped, multiply, divide, add, subtract,
    call_binary, call_binary_swapped, less, less_equal, greater, greater_equal, equal, not_equal,
    // These push v. `recall` fetches what `keep` left in a shared slot, under the stack.
    load_x, load_c, load_object, recall,
    call_unary, power2, power3, negate, abs, sqrt, power4, power5, power6, power7, power8, truth, keep,
    // `branch` pops v, and jumps if it was zero. `skip` jumps and keeps v, or else pops it.
    call_general, jump, branch, skip_if_zero, skip_unless_zero,
    // Only marks where a jump lands.
    label,
    // clang-format on
};

inline constexpr std::size_t move_count = static_cast<std::size_t>(move::label) + 1;

[[nodiscard]] constexpr move move_after(move base, std::size_t steps) noexcept {
    return static_cast<move>(static_cast<std::size_t>(base) + steps);
}

/// How many words of code a move reads.
[[nodiscard]] constexpr std::size_t words_for(move does) noexcept {
    const bool reads = does < move::subtract_swapped || does == move::call_binary ||
                       does == move::call_binary_swapped ||
                       (does >= move::load_x && does <= move::call_unary) || does >= move::keep;
    return (reads ? 1U : 0U) + (does == move::call_general ? 1U : 0U);
}

/// How many values a move adds to the stack, apart from the arguments of a general call. For a jump
/// it is what the code that follows sees.
[[nodiscard]] constexpr std::ptrdiff_t growth_of(move does) noexcept {
    if ((does >= move::load_x && does <= move::recall) || does == move::call_general) {
        return 1;
    }
    const bool pops = (does >= move::subtract_swapped && does < move::load_x) ||
                      (does >= move::jump && does < move::label);
    return pops ? -1 : 0;
}

struct move_effect {
    std::uint8_t words;
    std::int8_t growth;
};

/// Both of the above for each move, looked up where it is known only at run time.
inline constexpr auto effects = [] {
    std::array<move_effect, move_count> all{};
    for (std::size_t i = 0; i < move_count; ++i) {
        all[i] = {static_cast<std::uint8_t>(words_for(static_cast<move>(i))),
                  static_cast<std::int8_t>(growth_of(static_cast<move>(i)))};
    }
    return all;
}();

template <std::floating_point T>
union word;

/// A variable lies at `base` plus its offset. `base` is where the arguments are or, if the
/// expression has only bound variables, zero. `stack` points past the value under the top one.
template <std::floating_point T>
using handler = T (*)(const word<T>* code, std::uintptr_t base, T* stack, T top);

/// Code is a handler, the words that its moves read, the next handler, and so on up to a null one.
template <std::floating_point T>
union word {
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
