#pragma once

// Instruction selection: which opcode does a built-in's work.

#include <shunt/core/builtin.hpp>
#include <shunt/engine/machine/opcodes.hpp>
#include <shunt/graph/graph.hpp>

#include <array>
#include <concepts>
#include <cstdint>

namespace shunt::detail::vm {

/// One binary operation, for each place where the operand that comes second can be.
struct alignas(4) binary_opcodes {
    opcode on_stack;
    opcode with_variable;
    opcode with_constant;
};

/// An operation with no opcode for a variable or a constant has `OnStack` in that place. The
/// generator then loads the operand onto the stack first.
template <class OnStack, class WithVariable = OnStack, class WithConstant = OnStack>
inline constexpr binary_opcodes opcodes_for{opcode_of<OnStack>, opcode_of<WithVariable>,
                                            opcode_of<WithConstant>};

/// `reversed` means that the right operand was computed first. `x - c` gets `add_constant`, so the
/// caller must negate the constant.
[[nodiscard]] constexpr binary_opcodes select_binary(builtin id, bool reversed) noexcept {
    using namespace op;
    constexpr binary_opcodes lt = opcodes_for<less, less_variable, less_constant>;
    constexpr binary_opcodes le = opcodes_for<at_most, at_most_variable, at_most_constant>;
    constexpr binary_opcodes gt = opcodes_for<greater, greater_variable, greater_constant>;
    constexpr binary_opcodes ge = opcodes_for<at_least, at_least_variable, at_least_constant>;
    // clang-format off
    switch (id) {
    case builtin::add:           return opcodes_for<add, add_variable, add_constant>;
    case builtin::multiply:      return opcodes_for<multiply, multiply_variable, multiply_constant>;
    case builtin::subtract:      return reversed ? opcodes_for<subtract_reversed, subtract_from_variable, subtract_from_constant>
                                                 : opcodes_for<subtract, subtract_variable, add_constant>;
    case builtin::divide:        return reversed ? opcodes_for<divide_reversed, divide_into_variable, divide_into_constant>
                                                 : opcodes_for<divide, divide_variable, divide_constant>;
    case builtin::strong_multiply: return opcodes_for<strong_multiply, strong_multiply_variable>;
    case builtin::less:          return reversed ? gt : lt;
    case builtin::less_equal:    return reversed ? ge : le;
    case builtin::greater:       return reversed ? lt : gt;
    case builtin::greater_equal: return reversed ? le : ge;
    case builtin::minimum:       return reversed ? opcodes_for<call_binary_reversed> : opcodes_for<minimum>;
    case builtin::maximum:       return reversed ? opcodes_for<call_binary_reversed> : opcodes_for<maximum>;
    case builtin::equal:         return opcodes_for<equal>;
    case builtin::not_equal:     return opcodes_for<not_equal>;
    default:                     return reversed ? opcodes_for<call_binary_reversed> : opcodes_for<call_binary>;
    }
    // clang-format on
}

/// `select_binary` for every id, and then by `reversed`. A look-up cannot be mispredicted.
inline constexpr auto binary_selections = [] {
    std::array<std::array<binary_opcodes, 2>, UINT8_MAX + 1> all{};
    std::uint8_t id = 0;
    for (auto& row : all) {
        row = {select_binary(builtin{id}, false), select_binary(builtin{id}, true)};
        ++id;
    }
    return all;
}();

/// The opcode for a vertex with one operand.
template <std::floating_point T>
[[nodiscard]] constexpr opcode select_unary(const vertex<T>& at) noexcept {
    using namespace op;
    if (at.kind == vertex_kind::whole_power) {
        constexpr std::array<opcode, longest_chain - 1> powers{
            opcode_of<square>,   opcode_of<cube>,     opcode_of<power<4>>, opcode_of<power<5>>,
            opcode_of<power<6>>, opcode_of<power<7>>, opcode_of<power<8>>};
        return powers[at.index - 2];
    }
    // clang-format off
    switch (at.id) {
    case builtin::negate: return opcode_of<negate>;
    case builtin::abs:    return opcode_of<absolute>;
    case builtin::sqrt:   return opcode_of<square_root>;
    default:              return opcode_of<call_unary>;
    }
    // clang-format on
}

} // namespace shunt::detail::vm
