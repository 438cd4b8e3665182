#pragma once

// Superinstructions: the sequences of opcodes that have one handler, and so cost one dispatch.

#include <shunt/engine/machine/opcodes.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt::detail::vm {

namespace op {

/// Stands for every sequence that has one opcode from each set.
template <class... Set>
struct pattern {};

template <class... Pattern>
struct pattern_list {};

using load = any_of<load_variable>;
using load_any = any_of<load_variable, load_constant>;
using sum = any_of<add_variable, subtract_variable, add_constant>;
using product = any_of<multiply_constant, multiply_variable, divide_variable, divide_constant>;
using arithmetic = any_of<add_variable, subtract_variable, add_constant, multiply_constant,
                          multiply_variable, divide_variable, divide_constant>;
/// What can follow the load of a variable. Two variables are never the other way round.
using first_arithmetic =
    any_of<add_variable, subtract_variable, add_constant, multiply_constant, multiply_variable,
           divide_variable, divide_constant, subtract_from_constant, divide_into_constant>;
using with_constant = any_of<add_constant, multiply_constant>;
using join = any_of<multiply, divide, add, subtract>;
using join_sum = any_of<add, subtract>;
using function = any_of<call_unary>;
using unary = any_of<call_unary, square, cube, negate, absolute, square_root>;
using comparison = any_of<less_variable, less_constant, at_most_variable, at_most_constant,
                          greater_variable, greater_constant, at_least_variable, at_least_constant>;
using decision = any_of<branch_if_false, select_constant, multiply>;

/// The first pattern that matches is taken. Each handler costs every user some 3 ms of build time,
/// so a pattern has to earn its place in the benchmark.
using patterns = pattern_list<pattern<load, product, product, join_sum>,          //
                              pattern<load, first_arithmetic, join>,              //
                              pattern<load, first_arithmetic, arithmetic>,        //
                              pattern<load, comparison, decision>,                //
                              pattern<load, with_constant, function>,             //
                              pattern<load, any_of<square, cube>, with_constant>, //
                              pattern<load, any_of<negate>, product>,             //
                              pattern<load_any, load_any, any_of<call_binary>>,   //
                              pattern<sum, sum, sum>,                             //
                              pattern<load, first_arithmetic>,                    //
                              pattern<load, comparison>,                          //
                              pattern<load, unary>,                               //
                              pattern<arithmetic, arithmetic>,                    //
                              pattern<arithmetic, function>,                      //
                              pattern<function, arithmetic>,                      //
                              pattern<function, function>,                        //
                              pattern<product, join_sum>,                         //
                              pattern<join_sum, sum>,                             //
                              pattern<any_of<store_slot>, any_of<pop>>,           //
                              pattern<all>>;

} // namespace op

inline constexpr std::size_t longest_pattern = 4;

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

/// Lists the handler of each sequence that starts with the opcodes `Chosen` and goes on with one
/// from each set. The last set varies fastest.
template <class T, class... Chosen, class... Op, class... Set>
constexpr void list_handlers(handler<T>*& out, op::pattern<op::any_of<Op...>, Set...> /*rest*/) {
    if constexpr (sizeof...(Set) == 0) {
        ((*out++ = run_opcodes<T, Chosen..., Op>), ...);
    } else {
        (list_handlers<T, Chosen..., Op>(out, op::pattern<Set...>{}), ...);
    }
}

template <class T, class... Set>
inline constexpr auto handlers_of = [] {
    std::array<handler<T>, (std::size_t{set_of<Set>.size} * ...)> made{};
    handler<T>* out = made.data();
    list_handlers<T>(out, op::pattern<Set...>{});
    return made;
}();

template <std::floating_point T>
struct superinstruction_pattern {
    template <class... Set>
    constexpr explicit superinstruction_pattern(op::pattern<Set...> /*which*/) noexcept
        : sets{&set_of<Set>...}, length{sizeof...(Set)}, handlers{handlers_of<T, Set...>.data()} {}

    std::array<const opcode_set*, longest_pattern> sets;
    std::size_t length;
    const handler<T>* handlers;
};

template <std::floating_point T, class List>
class pattern_table;

template <std::floating_point T, class... Pattern>
class pattern_table<T, op::pattern_list<Pattern...>> {
public:
    /// The first pattern that `opcodes` begins with. It reads `longest_pattern` opcodes.
    [[nodiscard]] static const superinstruction_pattern<T>& match(const opcode* opcodes) noexcept {
        std::uint64_t matching = UINT64_MAX;
        for (std::size_t i = 0; i < longest_pattern; ++i) {
            matching &= masks[i][index_of(opcodes[i])];
        }
        return patterns[static_cast<std::size_t>(std::countr_zero(matching))];
    }

private:
    static_assert(sizeof...(Pattern) <= 64, "a mask has one bit for each pattern");
    static constexpr std::array patterns{superinstruction_pattern<T>{Pattern{}}...};

    /// For each position and opcode, the patterns that allow it there or have ended by then.
    static constexpr auto masks = [] {
        std::array<std::array<std::uint64_t, opcode_table.size()>, longest_pattern> made{};
        for (std::size_t i = 0; i < longest_pattern; ++i) {
            std::uint64_t* const row = made[i].data();
            std::uint64_t flag = 1;
            for (const superinstruction_pattern<T>& each : patterns) {
                const bool has_ended = i >= each.length;
                const std::uint8_t* const place = each.sets[has_ended ? 0 : i]->place.data();
                for (std::size_t does = 0; does <= index_of(label); ++does) {
                    row[does] |= has_ended || place[does] != 0 ? flag : 0;
                }
                flag <<= 1U;
            }
        }
        return made;
    }();
};

} // namespace shunt::detail::vm
