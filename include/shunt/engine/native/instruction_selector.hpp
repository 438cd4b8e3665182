#pragma once

// Instruction selection: the built-ins that need no call, each as a few IR instructions. Each
// gives the bits of its function object in `shunt::ops`, for every operand.

#include <shunt/core/builtin.hpp>
#include <shunt/engine/native/ir_builder.hpp>
#include <shunt/math/angles.hpp>
#include <shunt/math/elementary.hpp>

#include <bit>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <variant>

namespace shunt::detail::native {

/// The result of a vertex: a number, or a condition that becomes 0 or 1 only if a user needs that.
using term = std::variant<value, condition>;

template <packable T>
class instruction_selector {
public:
    explicit instruction_selector(ir_builder<T>& output) noexcept : ir_{output} {}

    [[nodiscard]] value number(const term& x) {
        const condition* const holds = std::get_if<condition>(&x);
        return holds != nullptr ? bit_and(ir_.mask(*holds), ir_.constant(1))
                                : *std::get_if<value>(&x);
    }

    [[nodiscard]] condition truth(const term& x) {
        const condition* const holds = std::get_if<condition>(&x);
        return holds != nullptr ? *holds
                                : condition{predicate::not_equal, number(x), ir_.constant(0)};
    }

    /// Empty if the built-in has to be called. `and`, `or` and `?:` get their branchless form.
    [[nodiscard]] std::optional<term> operation(builtin id, std::span<const term> x) {
        switch (x.size()) {
        case 1:
            return unary(id, x[0]);
        case 2:
            return binary(id, x[0], x[1]);
        case 3:
            return ternary(id, x[0], x[1], x[2]);
        default:
            return std::nullopt;
        }
    }

    /// Square and multiply from the top bit down: the same products as in every other engine.
    [[nodiscard]] value whole_power(value x, std::uint32_t exponent) {
        value power = x;
        for (std::uint32_t place = std::bit_floor(exponent) / 2; place != 0; place /= 2) {
            power = multiply(power, power);
            power = (exponent & place) != 0 ? multiply(power, x) : power;
        }
        return power;
    }

private:
    using limits = std::numeric_limits<T>;

    [[nodiscard]] std::optional<term> unary(builtin id, const term& operand) {
        const auto x = [&] { return number(operand); };
        switch (id) {
            // clang-format off
        case builtin::negate:      return ir_.compute(opcode::bit_xor, {x(), sign_bit()});
        case builtin::abs:         return magnitude(x());
        case builtin::sign:        return sign(x());
        case builtin::sqrt:        return ir_.compute(opcode::square_root, {x()});
        case builtin::floor:       return ir_.round(rounding::down, x());
        case builtin::ceil:        return ir_.round(rounding::up, x());
        case builtin::rint:        return ir_.round(rounding::current_mode, x());
        case builtin::trunc:       return truncated(x());
        case builtin::round:       return rounded(x());
        case builtin::frac:        return fraction(x());
        case builtin::radians:     return multiply(x(), ir_.constant(ops::radians{}(T{1})));
        case builtin::heaviside:   return step(x(), ir_.constant(T{0.5}));
        case builtin::logical_not: return !truth(operand);
        case builtin::is_nan:      return is_nan(x());
        case builtin::is_infinite: return is_infinite(x());
        default:                   return std::nullopt;
            // clang-format on
        }
    }

    [[nodiscard]] std::optional<term> binary(builtin id, const term& left, const term& right) {
        const auto a = [&] { return number(left); };
        const auto b = [&] { return number(right); };
        switch (id) {
            // clang-format off
        case builtin::add:             return ir_.compute(opcode::add, {a(), b()});
        case builtin::subtract:        return ir_.compute(opcode::subtract, {a(), b()});
        case builtin::multiply:        return ir_.compute(opcode::multiply, {a(), b()});
        case builtin::divide:          return ir_.compute(opcode::divide, {a(), b()});
        case builtin::strong_multiply: return strong_product(a(), b());
        case builtin::heaviside:       return step(a(), b());
        case builtin::minimum:         return min_or_max(opcode::minimum, a(), b());
        case builtin::maximum:         return min_or_max(opcode::maximum, a(), b());
        case builtin::equal:           return condition{predicate::equal, a(), b()};
        case builtin::not_equal:       return condition{predicate::not_equal, a(), b()};
        case builtin::less:            return condition{predicate::less, a(), b()};
        case builtin::less_equal:      return condition{predicate::less_equal, a(), b()};
        case builtin::greater:         return condition{predicate::less, b(), a()};
        case builtin::greater_equal:   return condition{predicate::less_equal, b(), a()};
        case builtin::logical_and:     return combined(opcode::bit_and, left, right);
        case builtin::logical_or:      return combined(opcode::bit_or, left, right);
        default:                       return std::nullopt;
            // clang-format on
        }
    }

    [[nodiscard]] std::optional<term> ternary(builtin id, const term& a, const term& b,
                                              const term& c) {
        switch (id) {
        case builtin::choose:
            return ir_.select(truth(a), number(b), number(c));
        case builtin::clamp:
            return min_or_max(opcode::minimum, min_or_max(opcode::maximum, number(a), number(b)),
                              number(c));
        case builtin::lerp:
            return interpolated(number(a), number(b), number(c));
        default:
            return std::nullopt;
        }
    }

    [[nodiscard]] value multiply(value a, value b) { return ir_.compute(opcode::multiply, {a, b}); }
    [[nodiscard]] value bit_and(value a, value b) { return ir_.compute(opcode::bit_and, {a, b}); }
    [[nodiscard]] value truncated(value x) { return ir_.round(rounding::to_zero, x); }
    [[nodiscard]] value fraction(value x) {
        return ir_.compute(opcode::subtract, {x, truncated(x)});
    }

    [[nodiscard]] value sign_bit() { return ir_.constant(-T{0}); }
    [[nodiscard]] value magnitude(value x) {
        return bit_and(x, ir_.bit_pattern(~typename ir_builder<T>::bits{0} >> 1U));
    }
    /// Requires a `size` that is not negative.
    [[nodiscard]] value with_sign_of(value x, T size) {
        return ir_.compute(opcode::bit_or, {bit_and(x, sign_bit()), ir_.constant(size)});
    }

    /// Zeros and NaN stay as they are.
    [[nodiscard]] value sign(value x) {
        const condition has_sign{predicate::less, ir_.constant(0), magnitude(x)};
        return ir_.select(has_sign, with_sign_of(x, 1), x);
    }

    /// Halves go away from zero. Adding 0.5 itself would also round up the number just below 0.5.
    [[nodiscard]] value rounded(value x) {
        constexpr T just_below_half = T{0.5} - limits::epsilon() / 4;
        return truncated(ir_.compute(opcode::add, {x, with_sign_of(x, just_below_half)}));
    }

    /// The result is `a` for a tie, and NaN if either is. The instruction returns its second
    /// operand for a tie or any NaN, so `a` goes second, and only a NaN in `b` needs a select.
    [[nodiscard]] value min_or_max(opcode op, value a, value b) {
        const value chosen = ir_.compute(op, {b, a});
        return ir_.is_constant_number(b) ? chosen : ir_.select(is_nan(b), b, chosen);
    }

    [[nodiscard]] value interpolated(value from, value to, value share) {
        const value distance = ir_.compute(opcode::subtract, {to, from});
        const value between = ir_.compute(opcode::add, {from, multiply(share, distance)});
        const condition at_end{predicate::equal, share, ir_.constant(1)};
        return ir_.select(combined(opcode::bit_and, at_end, !is_nan(from)), to, between);
    }

    /// `a * b`, except that zero times infinity or NaN is 0.
    [[nodiscard]] value strong_product(value a, value b) {
        const value product = multiply(a, b);
        const condition neither_is_zero = combined(opcode::bit_and, a, b);
        return bit_and(ir_.mask(combined(opcode::bit_or, neither_is_zero, !is_nan(product))),
                       product);
    }

    [[nodiscard]] value step(value x, value at_zero) {
        const value zero = ir_.constant(0);
        const value otherwise = ir_.select(truth(x), sign(x), at_zero);
        return ir_.select({predicate::less, x, zero}, zero, otherwise);
    }

    [[nodiscard]] static condition is_nan(value x) noexcept { return {predicate::unordered, x, x}; }
    [[nodiscard]] condition is_infinite(value x) {
        return {predicate::equal, magnitude(x), ir_.constant(limits::infinity())};
    }
    [[nodiscard]] condition combined(opcode op, const term& a, const term& b) {
        return ir_.as_condition(ir_.compute(op, {ir_.mask(truth(a)), ir_.mask(truth(b))}));
    }

    ir_builder<T>& ir_;
};

} // namespace shunt::detail::native
