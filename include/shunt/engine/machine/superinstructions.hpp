#pragma once

// Superinstructions: the sequences of opcodes that have one handler, and so cost one dispatch.

#include <shunt/engine/machine/opcodes.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace shunt::detail::vm {

namespace op {

template <class Op>
struct as_set {
    using type = any_of<Op>;
};
template <class... Op>
struct as_set<any_of<Op...>> {
    using type = any_of<Op...>;
};

template <class... Set>
struct sequences {};

/// Stands for every sequence that has one opcode from each part. A part is `any_of` some opcodes,
/// or just one.
template <class... Part>
using pattern = sequences<typename as_set<Part>::type...>;

template <class... Pattern>
struct pattern_list {};

using load = any_of<load_variable>;
using load_any = any_of<load_variable, load_constant>;
using sum = any_of<add_variable, subtract_variable, add_constant>;
using shift = any_of<subtract_variable, add_constant>;
using scale = any_of<multiply_variable, multiply_constant>;
using product = any_of<multiply_variable, multiply_constant, divide_variable, divide_constant>;
using arithmetic = any_of<add_variable, subtract_variable, add_constant, multiply_variable,
                          multiply_constant, divide_variable, divide_constant>;
/// What can follow the load of a variable. Two variables are never the other way round.
using first_arithmetic =
    any_of<add_variable, subtract_variable, add_constant, multiply_variable, multiply_constant,
           divide_variable, divide_constant, subtract_from_constant, divide_into_constant>;
using with_constant = any_of<add_constant, multiply_constant>;
using join = any_of<add, subtract, multiply, divide>;
using join_sum = any_of<add, subtract>;
using unary = any_of<call_unary, square, cube, negate, absolute, square_root>;
using bound = any_of<less_constant, at_most_constant, greater_constant, at_least_constant>;
using comparison = any_of<less_constant, at_most_constant, greater_constant, at_least_constant,
                          less_variable, at_most_variable, greater_variable, at_least_variable>;
using decision = any_of<branch_if_false, select_constant, both, multiply>;

/// The first pattern that matches is taken, so longer ones come first. They were picked by the
/// dispatches that they save in real formulas. Each handler adds some 3 ms to every user's build,
/// so a new pattern has to earn its place in the benchmark.
// clang-format off
using patterns = pattern_list<
    // Distances.
    pattern<load, square, load, square, add, square_root>,
    pattern<load, square, load, square, add>,
    pattern<load, shift, square, add, square_root>,
    pattern<load, square, add, square_root>,
    pattern<load, shift, square, add>,
    pattern<load, shift, square>,
    pattern<load, square, join>,
    // Conditions. A comparison that is fused with its user never makes a 0 or a 1.
    pattern<load, bound, load, bound, both>,
    pattern<load, comparison, decision>,
    pattern<load, comparison>,
    pattern<bound, any_of<branch_if_false, select_constant>>,
    pattern<load_any, load_any, any_of<select, call_binary>>,
    // Arithmetic that starts from a variable.
    pattern<load, scale, load, scale, join_sum>,
    pattern<load, scale, call_unary, multiply>,
    pattern<load, first_arithmetic, join>,
    pattern<load, first_arithmetic, arithmetic>,
    pattern<load, with_constant, call_unary>,
    pattern<load, any_of<square, cube>, with_constant>,
    pattern<load, negate, product>,
    pattern<load, first_arithmetic>,
    pattern<load, unary>,
    // Arithmetic that goes on from the top value.
    pattern<sum, sum, sum>,
    pattern<arithmetic, arithmetic>,
    pattern<product, join_sum>,
    pattern<product, call_unary>,
    pattern<call_unary, arithmetic>,
    pattern<call_unary, any_of<call_unary, add, multiply>>,
    pattern<join_sum, sum>,
    pattern<add, square_root>,
    // Shared values, and the products of derivatives.
    pattern<load, strong_multiply_variable, strong_multiply_variable>,
    pattern<load, strong_multiply_variable>,
    pattern<strong_multiply_variable, any_of<strong_multiply_variable, strong_multiply, store_slot>>,
    pattern<store_slot, any_of<pop, multiply_variable, square, add, multiply, strong_multiply>>,
    pattern<all>>;
// clang-format on

} // namespace op

inline constexpr std::size_t longest_pattern = 6;
/// The most cells that one instruction reads.
inline constexpr std::size_t most_operands = 5;

/// A set of opcodes, as the assembler reads it.
struct opcode_set {
    std::uint8_t size = 0;
    /// For each opcode, its place in the set counted from one, or zero if it is no member.
    std::array<std::uint8_t, opcode_table.size()> place{};
};

template <class Set>
inline constexpr opcode_set set_of{};
template <class... Op>
inline constexpr opcode_set set_of<op::any_of<Op...>> = [] {
    opcode_set made;
    ((made.place[index_of(opcode_of<Op>)] = ++made.size), ...);
    return made;
}();

/// For each position and opcode, a bit for each pattern that allows it there or has ended by then.
using pattern_masks = std::array<std::array<std::uint64_t, opcode_table.size()>, longest_pattern>;

template <class... Op>
constexpr void allow(pattern_masks::value_type& masks, op::any_of<Op...> /*set*/,
                     std::uint64_t flag) noexcept {
    ((masks[index_of(opcode_of<Op>)] |= flag), ...);
}

template <class... Pattern>
[[nodiscard]] constexpr pattern_masks make_masks(Pattern... patterns) noexcept {
    pattern_masks made{};
    std::array<std::uint64_t, longest_pattern + 1> of_length{};
    std::uint64_t flag = 1;
    const auto add = [&]<class... Set>(op::sequences<Set...> /*pattern*/) {
        std::size_t position = 0;
        (allow(made[position++], Set{}, flag), ...);
        of_length[position] |= flag;
        flag <<= 1U;
    };
    (add(patterns), ...);
    std::uint64_t ended = 0;
    for (std::size_t position = 0; position < longest_pattern; ++position) {
        ended |= of_length[position];
        for (std::uint64_t& mask : made[position]) {
            mask |= ended;
        }
    }
    return made;
}

/// One sequence of opcodes, which may be just one.
template <std::floating_point T>
struct superinstruction {
    handler<T> run = nullptr;
    /// The sums over its opcodes.
    std::uint8_t size = 0;
    std::int8_t stack_effect = 0;
    /// Only its last opcode can be a jump.
    bool is_jump = false;
};

/// Lists each sequence that starts with the opcodes `Chosen` and goes on with one from each set.
/// The last set varies fastest.
template <class T, class... Chosen, class... Op, class... Set>
constexpr void enumerate(superinstruction<T>*& out,
                         op::sequences<op::any_of<Op...>, Set...> /*rest*/) {
    static_assert(!(Chosen::is_jump || ...), "a jump must be the last opcode of a pattern");
    if constexpr (sizeof...(Set) == 0) {
        constexpr std::size_t size = (Chosen::size + ... + 0);
        constexpr int stack_effect = (Chosen::stack_effect + ... + 0);
        static_assert(((size + Op::size <= most_operands) && ...));
        ((*out++ = {run_opcodes<T, Chosen..., Op>, size + Op::size, stack_effect + Op::stack_effect,
                    Op::is_jump}),
         ...);
    } else {
        (enumerate<T, Chosen..., Op>(out, op::sequences<Set...>{}), ...);
    }
}

template <class T, class... Set>
inline constexpr auto superinstructions_of = [] {
    std::array<superinstruction<T>, (std::size_t{set_of<Set>.size} * ...)> made{};
    superinstruction<T>* out = made.data();
    enumerate<T>(out, op::sequences<Set...>{});
    return made;
}();

template <std::floating_point T, class List = op::patterns>
class pattern_table;

template <std::floating_point T, class... Pattern>
class pattern_table<T, op::pattern_list<Pattern...>> {
public:
    /// The superinstruction of the first pattern that the opcodes from `at` begin with. It looks at
    /// `longest_pattern` opcodes, and moves `at` past those that it takes.
    [[nodiscard]] static const superinstruction<T>& match(const opcode*& at) noexcept {
        const std::uint64_t matching = matches(at, std::make_index_sequence<longest_pattern>{});
        const row& found = rows[static_cast<std::size_t>(std::countr_zero(matching))];
        std::size_t index = 0;
        for (std::size_t i = 0; i < found.length; ++i) {
            index = index * found.sets[i]->size + found.sets[i]->place[index_of(at[i])] - 1;
        }
        at += found.length;
        return found.instructions[index];
    }

private:
    struct row {
        template <class... Set>
        constexpr explicit row(op::sequences<Set...> /*pattern*/) noexcept
            : sets{&set_of<Set>...},
              length{sizeof...(Set)},
              instructions{superinstructions_of<T, Set...>.data()} {}

        std::array<const opcode_set*, longest_pattern> sets;
        std::size_t length;
        const superinstruction<T>* instructions;
    };

    static_assert(sizeof...(Pattern) <= 64, "a mask has one bit for each pattern");
    static constexpr std::array<row, sizeof...(Pattern)> rows{row{Pattern{}}...};
    static constexpr pattern_masks masks = make_masks(Pattern{}...);

    template <std::size_t... Position>
    [[nodiscard]] static std::uint64_t matches(const opcode* at,
                                               std::index_sequence<Position...> /*all*/) noexcept {
        return (masks[Position][index_of(at[Position])] & ...);
    }
};

} // namespace shunt::detail::vm
