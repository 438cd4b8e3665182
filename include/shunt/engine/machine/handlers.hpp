#pragma once

#include <shunt/core/compiler.hpp>
#include <shunt/engine/machine/instruction.hpp>
#include <shunt/math/powers.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace shunt::detail {

template <std::floating_point T>
[[nodiscard]] SHUNT_ALWAYS_INLINE inline T variable_at(std::uintptr_t address) noexcept {
    return *reinterpret_cast<const T*>(address); // NOLINT(performance-no-int-to-ptr)
}

/// The new top value. `with` is the move's word.
template <move Move, std::floating_point T>
// NOLINTNEXTLINE(*-cognitive-complexity): it is a table, with a row for each move
[[nodiscard]] SHUNT_ALWAYS_INLINE inline T perform([[maybe_unused]] const word<T>* with,
                                                   [[maybe_unused]] std::uintptr_t base,
                                                   [[maybe_unused]] T* stack, T v) {
    using enum move;
    if constexpr (Move >= load_x && Move <= recall) {
        *stack = v;
    }
    // clang-format off
    if constexpr (Move == subtract_from_x)          { return variable_at<T>(base + with->number) - v; }
    else if constexpr (Move == divide_into_x)       { return variable_at<T>(base + with->number) / v; }
    else if constexpr (Move == add_x)               { return v + variable_at<T>(base + with->number); }
    else if constexpr (Move == subtract_x)          { return v - variable_at<T>(base + with->number); }
    else if constexpr (Move == multiply_x)          { return v * variable_at<T>(base + with->number); }
    else if constexpr (Move == divide_x)            { return v / variable_at<T>(base + with->number); }
    else if constexpr (Move == add_c)               { return v + with->constant; }
    else if constexpr (Move == multiply_c)          { return v * with->constant; }
    else if constexpr (Move == divide_c)            { return v / with->constant; }
    else if constexpr (Move == subtract_from_c)     { return with->constant - v; }
    else if constexpr (Move == divide_into_c)       { return with->constant / v; }
    else if constexpr (Move == subtract_swapped)    { return v - stack[-1]; }
    else if constexpr (Move == divide_swapped)      { return v / stack[-1]; }
    else if constexpr (Move == multiply)            { return stack[-1] * v; }
    else if constexpr (Move == divide)              { return stack[-1] / v; }
    else if constexpr (Move == add)                 { return stack[-1] + v; }
    else if constexpr (Move == subtract)            { return stack[-1] - v; }
    else if constexpr (Move == call_binary)         { return with->binary(stack[-1], v); }
    else if constexpr (Move == call_binary_swapped) { return with->binary(v, stack[-1]); }
    else if constexpr (Move == less)                { return stack[-1] < v ? T{1} : T{0}; }
    else if constexpr (Move == less_equal)          { return stack[-1] <= v ? T{1} : T{0}; }
    else if constexpr (Move == greater)             { return stack[-1] > v ? T{1} : T{0}; }
    else if constexpr (Move == greater_equal)       { return stack[-1] >= v ? T{1} : T{0}; }
    else if constexpr (Move == equal)               { return stack[-1] == v ? T{1} : T{0}; }
    else if constexpr (Move == not_equal)           { return stack[-1] != v ? T{1} : T{0}; }
    else if constexpr (Move == load_x)              { return variable_at<T>(base + with->number); }
    else if constexpr (Move == load_c)              { return with->constant; }
    else if constexpr (Move == load_object)         { return *with->object; }
    else if constexpr (Move == recall)              { return *(stack - with->number); }
    else if constexpr (Move == keep)                { return *(stack - with->number) = v; }
    else if constexpr (Move == call_unary)          { return with->unary(v); }
    else if constexpr (Move == negate)              { return -v; }
    else if constexpr (Move == abs)                 { return std::abs(v); }
    else if constexpr (Move == sqrt)                { return std::sqrt(v); }
    else if constexpr (Move == truth)               { return v != 0 ? T{1} : T{0}; }
    else if constexpr (Move <= power3)              { return whole_power<Move == power2 ? 2 : 3>(v); }
    else { return whole_power<4 + static_cast<int>(Move) - static_cast<int>(power4)>(v); }
    // clang-format on
}

/// Testing for the end here is quicker than a jump to one more handler.
template <std::floating_point T>
[[nodiscard]] SHUNT_ALWAYS_INLINE inline T proceed(const word<T>* code, std::uintptr_t base,
                                                   T* stack, T top) {
    if (code->run == nullptr) [[likely]] { // short expressions feel a taken branch the most
        return top;
    }
    return code->run(code, base, stack, top);
}

template <move Move>
inline constexpr std::size_t words_of_move = words_for(Move);
template <move Move>
inline constexpr std::ptrdiff_t growth_of_move = growth_of(Move);

/// A handler that straddles two cache lines is a cycle slower.
template <std::floating_point T, move... Moves>
SHUNT_CACHE_LINE T run_moves(const word<T>* code, std::uintptr_t base, T* stack, T top) {
    ++code;
    ((top = perform<Moves>(code, base, stack, top), code += words_of_move<Moves>,
      stack += growth_of_move<Moves>),
     ...);
    return proceed(code, base, stack, top);
}

/// The arguments are the values on top of the stack.
template <std::floating_point T>
T run_general_call(const word<T>* code, std::uintptr_t base, T* stack, T top) {
    const routine<T>& action = *code[1].action;
    const std::size_t count = code[2].number;
    *stack++ = top;
    // The result goes above them, since a local variable would bar the tail call.
    static_cast<void>(action.general(action, {stack - count, count}, nullptr, *stack, nullptr));
    return proceed(code + 3, base, stack - count, *stack);
}

/// Jumps only go forward.
template <std::floating_point T, move Move>
T run_jump(const word<T>* code, std::uintptr_t base, T* stack, T top) {
    const bool jumps = Move == move::jump || (top == 0) == (Move != move::skip_unless_zero);
    if (!jumps || Move == move::branch) {
        top = *--stack;
    }
    code += jumps ? code[1].number : 2;
    return proceed(code, base, stack, top);
}

/// Ends a run, and leaves its own address at the very bottom of the stack, so far down as its word
/// says.
template <std::floating_point T>
T run_cut(const word<T>* code, std::uintptr_t /*base*/, T* stack, T top) {
    const void* const resume = code;
    std::memcpy(stack - code[1].number, static_cast<const void*>(&resume), sizeof resume);
    return top;
}

} // namespace shunt::detail
