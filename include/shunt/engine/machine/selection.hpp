#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/engine/machine/instruction.hpp>

#include <cmath>
#include <concepts>

// Which move, and which function, does a built-in's work.

namespace shunt::detail {

/// For arithmetic with a variable or a constant, which is the right operand unless `swapped`.
/// Subtracting a constant is adding its negation.
[[nodiscard]] constexpr move reading_move(builtin id, bool swapped, bool is_constant) noexcept {
    using enum move;
    switch (id) {
    case builtin::add:
        return is_constant ? add_c : add_x;
    case builtin::multiply:
        return is_constant ? multiply_c : multiply_x;
    case builtin::subtract:
        if (is_constant) {
            return swapped ? subtract_from_c : add_c;
        }
        return swapped ? subtract_from_x : subtract_x;
    default:
        if (is_constant) {
            return swapped ? divide_into_c : divide_c;
        }
        return swapped ? divide_into_x : divide_x;
    }
}

/// For two values on the stack. The top one is the right operand unless `swapped`.
[[nodiscard]] constexpr move joining_move(builtin id, bool swapped) noexcept {
    using enum move;
    switch (id) {
        // clang-format off
    case builtin::add:           return add;
    case builtin::subtract:      return swapped ? subtract_swapped : subtract;
    case builtin::multiply:      return multiply;
    case builtin::divide:        return swapped ? divide_swapped : divide;
    case builtin::less:          return swapped ? greater : less;
    case builtin::less_equal:    return swapped ? greater_equal : less_equal;
    case builtin::greater:       return swapped ? less : greater;
    case builtin::greater_equal: return swapped ? less_equal : greater_equal;
    case builtin::equal:         return equal;
    case builtin::not_equal:     return not_equal;
    default:                     return swapped ? call_binary_swapped : call_binary;
        // clang-format on
    }
}

template <std::floating_point T>
using unary_function = T (*)(T);
template <std::floating_point T>
using binary_function = T (*)(T, T);

/// The C library's own function where `wrapper` only passes a double on to it: two jumps fewer.
template <std::floating_point T>
[[nodiscard]] unary_function<T> shortest_way(builtin id, unary_function<T> wrapper) noexcept {
    if constexpr (std::same_as<T, double>) {
        switch (id) {
            // clang-format off
        case builtin::sin: return std::sin;
        case builtin::cos: return std::cos;
        case builtin::tan: return std::tan;
        case builtin::exp: return std::exp;
        case builtin::ln:
        case builtin::log: return std::log;
        default: break;
            // clang-format on
        }
    }
    return wrapper;
}

template <std::floating_point T>
[[nodiscard]] binary_function<T> shortest_way(builtin id, binary_function<T> wrapper) noexcept {
    if constexpr (std::same_as<T, double>) {
        if (id == builtin::pow) {
            return std::pow;
        }
    }
    return wrapper;
}

} // namespace shunt::detail
