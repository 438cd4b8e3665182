#pragma once

#include <shunt/core/compiler.hpp>
#include <shunt/eval/routine.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>

// The machine keeps the running value in a register. An instruction is a few moves fused into one
// function, which ends by jumping to the next instruction's. Operands are read where they lie, so
// arguments, variables and constants cost no instruction.

namespace shunt::detail {

/// One thing done to the running value `v`. Fusion goes by ranges of these, so the order matters.
enum class move : std::uint8_t {
    // clang-format off
    // With an operand p: v + p, v - p, v * p, v / p, p - v, p / v.
    add, subtract, multiply, divide, subtract_from, divide_into,
    // The same, where p is what v was when the instruction began.
    join_add, join_subtract, join_multiply, join_divide, join_subtract_from, join_divide_into,
    less, less_equal, greater, greater_equal, equal, not_equal,
    load,
    // With none.
    call_unary, power2, power3, negate, abs, sqrt, power4, power5, power6, power7, power8, truth, pass,
    // Followed by `data`: the other operand, or the first argument's place and the count.
    call_binary, call_binary_reversed, call_general, data,
    jump, jump_if_zero, jump_unless_zero,
    // These two only direct the assembler.
    store, label,
    // clang-format on
};

/// Where a value lies: a byte offset, with the bank that it counts from in its two low bits.
/// One word and no branch serve arguments, intermediate results and fixed addresses alike.
using locator = std::uintptr_t;

enum class bank : std::uint8_t { memory, arguments, slots };

template <std::floating_point T>
[[nodiscard]] constexpr locator locate(bank from, std::size_t index) noexcept {
    static_assert(alignof(T) >= 4);
    return index * sizeof(T) + static_cast<locator>(from);
}

template <std::floating_point T>
[[nodiscard]] locator locator_of(const T* object) noexcept {
    return reinterpret_cast<locator>(object);
}

/// The banks of one evaluation. It lives on the caller's stack, so threads share nothing.
template <std::floating_point T>
class frame {
public:
    frame(const T* arguments, T* slots) noexcept
        : bases_{0, locator_of(arguments) - locate<T>(bank::arguments, 0),
                 locator_of(slots) - locate<T>(bank::slots, 0)} {}

    // NOLINTBEGIN(performance-no-int-to-ptr)
    [[nodiscard]] SHUNT_ALWAYS_INLINE const T& operator[](locator at) const noexcept {
        return *reinterpret_cast<const T*>(bases_[at & 3U] + at);
    }
    [[nodiscard]] SHUNT_ALWAYS_INLINE T& slot(locator at) const noexcept {
        return *reinterpret_cast<T*>(bases_[static_cast<std::size_t>(bank::slots)] + at);
    }
    // NOLINTEND(performance-no-int-to-ptr)

private:
    locator
        bases_[3]; // NOLINT(*-avoid-c-arrays): hundreds of handlers would each inline std::array
};

/// What a move works with.
template <std::floating_point T>
union word {
    locator at;
    std::size_t count;
    T (*unary)(T);
    T (*binary)(T, T);
    const routine<T>* action;
};

template <std::floating_point T>
struct instruction;

/// How a run of instructions ended: the running value, and where the next run would begin.
template <std::floating_point T>
struct run_end {
    T value;
    const instruction<T>* next;
};

template <std::floating_point T>
using handler = run_end<T> (*)(const instruction<T>* self, const frame<T>& banks, T value);

inline constexpr std::size_t most_fused = 4;

template <std::floating_point T>
struct instruction {
    handler<T> run;
    /// The slot that the result goes to as well; slot 0 takes those that nobody wants.
    std::uint32_t result_slot;
    /// Return instead of going on. C++ promises no tail calls, so a run must be of bounded length.
    bool ends_run;
    word<T> words[most_fused]; // NOLINT(*-avoid-c-arrays): as in frame
};

} // namespace shunt::detail
