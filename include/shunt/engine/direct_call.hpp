#pragma once

// The function that an engine calls for a routine whose operands travel in registers. Where a
// built-in only passes them on to the C library, that is the library's own, which saves two jumps.

#include <shunt/core/builtin.hpp>
#include <shunt/graph/graph.hpp>

#include <cmath>
#include <concepts>

namespace shunt::detail {

template <std::floating_point T>
using unary_function = T (*)(T);
template <std::floating_point T>
using binary_function = T (*)(T, T);

/// Requires `call.action->is_direct(1)`.
template <std::floating_point T>
[[nodiscard]] unary_function<T> unary_callee(const vertex<T>& call) noexcept {
    if constexpr (std::same_as<T, double>) {
        switch (call.id) {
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
    return call.action->unary;
}

/// Requires `call.action->is_direct(2)`.
template <std::floating_point T>
[[nodiscard]] binary_function<T> binary_callee(const vertex<T>& call) noexcept {
    if constexpr (std::same_as<T, double>) {
        if (call.id == builtin::pow) {
            return std::pow;
        }
    }
    return call.action->binary;
}

} // namespace shunt::detail
