#pragma once

// The intermediate representation (IR) between the graph and machine code: a list of instructions
// in static single assignment form, whose jumps only go forward.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace shunt::detail::native {

/// A virtual register. It holds a number or a mask in each lane; a mask is all ones or all zeros.
using value = std::uint32_t;
inline constexpr value no_value = UINT32_MAX;

/// What one value is made of.
struct value_format {
    /// The size of `float` or of `double`.
    std::size_t element_bytes;
    std::size_t lanes = 1;

    [[nodiscard]] constexpr std::size_t bytes() const noexcept { return element_bytes * lanes; }
    [[nodiscard]] constexpr bool is_vector() const noexcept { return lanes > 1; }
    [[nodiscard]] constexpr bool is_avx512() const noexcept { return bytes() == 64; }
};

enum class location_kind : std::uint8_t {
    unassigned,      ///< The register allocator has yet to give it a register or a spill slot.
    vector_register, ///< `index` is the register's number.
    spill_slot,      ///< `index` is the slot's number.
    constant,        ///< `literals[index]` holds its bits.
    variable,        ///< `literals[index]` holds its address.
    argument,        ///< `arguments[index]`, in a scalar function.
    column,          ///< The current rows of `inputs[index]`, in a loop.
    scalar_column,   ///< `*inputs[index]`, in a loop.
};

/// Where a value lives, from its definition to its last use.
struct location {
    location_kind kind = location_kind::unassigned;
    std::uint32_t index = 0;
};

/// The immediate operands of `vcmpsd`. The last four negate the first four, also for NaN.
enum class predicate : std::uint8_t {
    // clang-format off
    equal,     less,     less_equal,     unordered,
    not_equal, not_less, not_less_equal, ordered,
    // clang-format on
};

[[nodiscard]] constexpr predicate negation(predicate test) noexcept {
    return static_cast<predicate>(static_cast<unsigned>(test) ^ 4U);
}

/// The immediate operands of `vroundsd`, with the inexact exception suppressed.
enum class rounding : std::uint8_t { down = 9, up = 10, to_zero = 11, current_mode = 12 };

/// Below, the operands are a, b, c and d.
enum class opcode : std::uint8_t {
    copy,
    add,
    subtract,
    multiply,
    divide,
    minimum, ///< `a < b ? a : b`
    maximum, ///< `a > b ? a : b`
    square_root,
    round, ///< To a whole number, by the `rounding` in `index`.
    bit_and,
    bit_and_not, ///< `~a & b`
    bit_or,
    bit_xor,
    compare, ///< The mask of `test(a, b)`.
    blend,   ///< `a ? b : c` for a mask a. Not in AVX-512.
    select,  ///< `test(a, b) ? c : d`. Only in AVX-512.

    // A call goes to the address `literals[index]`. `call_vector` and `call_routine` take their
    // arguments from the *call area*, an array in the workspace, and leave the result in entry 0.
    call,           ///< `function(a)` or `function(a, b)`, with operands and result in registers.
    tail_call,      ///< As `call`, and returns the result.
    store_argument, ///< Stores a as entry `index` of the call area.
    call_vector,    ///< Calls a function of the vector math library.
    call_routine,   ///< Calls the routine of the vertex at `literals[index + 1]`, through C++.
    load_result,    ///< Loads entry 0 of the call area.

    label,  ///< Marks label `index`. Its result, if any, is a phi of the operands of its jumps.
    jump,   ///< Goes to label `index`, whose result becomes a.
    branch, ///< Goes to label `index` if `test(a, b)`.
    store,  ///< Stores a as output `index`.
    ret,    ///< Returns a, or nothing.
};

struct instruction {
    opcode op;
    predicate test = predicate::equal;
    /// In an unrolled loop, which copy of the body it is in. A call serves all up to this one.
    std::uint8_t part = 0;
    std::uint32_t index = 0;
    std::array<value, 4> operands{no_value, no_value, no_value, no_value};
    value result = no_value;

    [[nodiscard]] constexpr std::span<const value> uses() const noexcept {
        std::size_t count = 0;
        while (count < operands.size() && operands[count] != no_value) {
            ++count;
        }
        return {operands.data(), count};
    }

    /// A call clobbers every vector register.
    [[nodiscard]] constexpr bool is_call() const noexcept {
        return op == opcode::call || op == opcode::call_vector || op == opcode::call_routine;
    }
};

/// A stretch of a function's code that is repeated for as long as there are enough rows.
struct loop_body {
    std::size_t begin;
    std::size_t end;
    /// How many vectors of rows one iteration computes.
    std::size_t unroll_factor;
};

/// A scalar function or, if the format is a vector, a function that loops over rows.
struct function {
    value_format format;
    std::vector<instruction> code{};
    /// The code before the first loop is the preheader, which runs once. A later loop is less
    /// unrolled, and takes the rows that are left.
    std::vector<loop_body> loops{};
    /// Indexed by value.
    std::vector<location> locations{};
    /// Indexed by label: the value that it defines, or `no_value`.
    std::vector<value> label_results{};
    /// The constant pool.
    std::vector<std::uint64_t> literals{};
    /// How many entries the call area needs. Each has room for `max_unroll_factor()` values.
    std::size_t call_area = 0;

    [[nodiscard]] std::size_t preheader_size() const noexcept {
        return loops.empty() ? 0 : loops.front().begin;
    }
    [[nodiscard]] std::size_t max_unroll_factor() const noexcept {
        return loops.empty() ? 1 : loops.front().unroll_factor;
    }

    [[nodiscard]] bool has(opcode op) const noexcept {
        return std::ranges::any_of(code, [op](const instruction& each) { return each.op == op; });
    }

    [[nodiscard]] value new_value(location home = {}) {
        locations.push_back(home);
        return static_cast<value>(locations.size() - 1);
    }
};

} // namespace shunt::detail::native
