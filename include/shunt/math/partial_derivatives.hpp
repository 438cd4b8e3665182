#pragma once

// The partial derivatives of the built-ins, written once for `derivative` and `jacobian`.
//
// No rule uses `pi` or `e`, since a caller may give those names other values.

#include <shunt/core/builtin.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace shunt::detail {

/// A handle to a formula, with arithmetic that builds larger formulas from it.
template <class F>
concept formula_handle = requires(const F& f, std::int64_t whole, builtin meaning) {
    { f.number(whole) } -> std::same_as<F>;
    { f.is(whole) } -> std::same_as<bool>;
    { f.apply(meaning, f) } -> std::same_as<F>;
    { f.raised_to(f).squared().natural_log() } -> std::same_as<F>;
    { -f + f - f* f / f } -> std::same_as<F>;
};

/// Whether the built-in is piecewise constant in the operand at `position`.
[[nodiscard]] constexpr bool is_flat_in(builtin meaning, std::size_t position) noexcept {
    using enum builtin;
    return gives_truth(meaning) || meaning == sign || meaning == floor || meaning == ceil ||
           meaning == trunc || meaning == round || meaning == rint ||
           (position == 0 && (meaning == choose || meaning == heaviside));
}

/// The derivative of `self`, which is a circular or hyperbolic function of `u` or an inverse one.
template <formula_handle F>
[[nodiscard]] constexpr std::optional<F> trigonometric_derivative(builtin meaning, const F& self,
                                                                  const F& u) {
    using enum builtin;
    const F one = u.number(1);
    switch (meaning) {
        // clang-format off
    case sin:   return u.apply(cos);
    case cos:   return -u.apply(sin);
    case tan:   return one / u.apply(cos).squared();
    case cot:   return -one / u.apply(sin).squared();
    case sec:   return self * u.apply(tan);
    case csc:   return -self * u.apply(cot);
    case sind:  return one.apply(radians) * u.apply(cosd);
    case cosd:  return -one.apply(radians) * u.apply(sind);
    case tand:  return one.apply(radians) / u.apply(cosd).squared();
    case cotd:  return -one.apply(radians) / u.apply(sind).squared();
    case secd:  return one.apply(radians) * self * u.apply(tand);
    case cscd:  return -one.apply(radians) * self * u.apply(cotd);
    case asin:  return one / (one - u.squared()).apply(sqrt);
    case acos:  return -one / (one - u.squared()).apply(sqrt);
    case atan:  return one / (one + u.squared());
    case acot:  return -one / (one + u.squared());
    case asec:  return one / (u.squared() * (one - one / u.squared()).apply(sqrt));
    case acsc:  return -one / (u.squared() * (one - one / u.squared()).apply(sqrt));
    case sinh:  return u.apply(cosh);
    case cosh:  return u.apply(sinh);
    case tanh:  return one / u.apply(cosh).squared();
    case coth:  return -one / u.apply(sinh).squared();
    case sech:  return -self * u.apply(tanh);
    case csch:  return -self / u.apply(tanh);
    case asinh: return one / (u.squared() + one).apply(sqrt);
    case acosh: return one / (u.squared() - one).apply(sqrt);
    case atanh: return one / (one - u.squared());
    default:    return std::nullopt;
        // clang-format on
    }
}

/// The derivative of `self`, which is a built-in of the one real operand `u`.
template <formula_handle F>
[[nodiscard]] constexpr std::optional<F> unary_derivative(builtin meaning, const F& self,
                                                          const F& u) {
    using enum builtin;
    const F one = u.number(1);
    const F two = u.number(2);
    const auto gaussian = [&] {
        const F root_of_pi = (-one).apply(acos).apply(sqrt);
        return two * (-u.squared()).apply(exp) / root_of_pi;
    };
    switch (meaning) {
        // clang-format off
    case identity:
    case real_part:
    case conjugate:
    case frac:      return one;
    case imaginary_part:
    case argument:  return u.number(0);
    case negate:    return -one;
    case square:    return two * u;
    case cube:      return u.number(3) * u.squared();
    case abs:       return u.apply(sign);
    case sqrt:      return one / (two * self);
    case cbrt:      return one / (u.number(3) * self.squared());
    case exp:       return self;
    case exp2:      return self * two.natural_log();
    case expm1:     return u.apply(exp);
    case ln:
    case log:       return one / u;
    case log2:      return one / (u * two.natural_log());
    case log10:     return one / (u * u.number(10).natural_log());
    case log1p:     return one / (one + u);
    case erf:       return gaussian();
    case erfc:      return -gaussian();
    case gamma:     return self * u.apply(digamma);
    case lgamma:    return u.apply(digamma);
    case digamma:   return u.apply(digamma, one);
    case factorial: return self * (u + one).apply(digamma);
    case radians:
    case degrees:   return one.apply(meaning);
    default:        return trigonometric_derivative(meaning, self, u);
        // clang-format on
    }
}

/// The derivative of `self`, which is a built-in of `u` and `v`, with respect to `u`.
template <formula_handle F>
[[nodiscard]] constexpr std::optional<F> partial_by_first(builtin meaning, const F& self,
                                                          const F& u, const F& v) {
    using enum builtin;
    const F one = u.number(1);
    switch (meaning) {
        // clang-format off
    case add:
    case subtract:
    case remainder: return one;
    case strong_multiply:
    case multiply:  return v;
    case divide:    return one / v;
    case power:
    case pow:       return v * u.raised_to(v - one);
    case root:      return one / (v * self.raised_to(v - one));
    case log:       return one / (u * v.natural_log());
    case atan2:     return v / (u.squared() + v.squared());
    case hypot:     return u / self;
    case digamma:   return u.apply(digamma, v + one);
    case minimum:   return u.apply(less_equal, v);
    case maximum:   return u.apply(greater_equal, v);
    default:        return std::nullopt;
        // clang-format on
    }
}

/// The derivative of `self`, which is a built-in of `u` and `v`, with respect to `v`.
template <formula_handle F>
[[nodiscard]] constexpr std::optional<F> partial_by_second(builtin meaning, const F& self,
                                                           const F& u, const F& v) {
    using enum builtin;
    switch (meaning) {
        // clang-format off
    case add:       return u.number(1);
    case subtract:  return u.number(-1);
    case remainder: return -u.apply(divide, v).apply(trunc);
    case strong_multiply:
    case multiply:  return u;
    case divide:    return -self / v;
    case power:
    case pow:       return u.is(0) ? u.number(0) : self * u.natural_log();
    case root:      return -self * u.natural_log() / v.squared();
    case log:       return -self / (v * v.natural_log());
    case atan2:     return -u / (u.squared() + v.squared());
    case hypot:     return v / self;
    case heaviside: return u.apply(equal, u.number(0));
    case minimum:   return u.apply(greater, v);
    case maximum:   return u.apply(less, v);
    default:        return std::nullopt;
        // clang-format on
    }
}

/// The derivative of a built-in of `a`, `b` and `c` with respect to the one at `position`.
template <formula_handle F>
[[nodiscard]] constexpr std::optional<F> ternary_partial(builtin meaning, const F& a, const F& b,
                                                         const F& c, std::size_t position) {
    using enum builtin;
    switch (meaning) {
    case choose:
        return a.apply(position == 1 ? not_equal : equal, a.number(0));
    case lerp:
        if (position == 2) {
            return b - a;
        }
        return position == 0 ? a.number(1) - c : c;
    case clamp:
        if (position == 2) {
            return a.apply(maximum, b).apply(greater, c);
        }
        return a.apply(maximum, b).apply(less_equal, c) *
               a.apply(position == 0 ? greater_equal : less, b);
    default:
        return std::nullopt;
    }
}

/// The derivative of `self`, which is the built-in `meaning` of `operands`, with respect to the
/// operand at `position`, or nothing if there is no rule. Where operands of `min` or `max` tie, the
/// first one counts, as it does for the value.
template <formula_handle F>
[[nodiscard]] constexpr std::optional<F> partial_derivative(builtin meaning, const F& self,
                                                            std::span<const F> operands,
                                                            std::size_t position) {
    if (is_flat_in(meaning, position)) {
        return self.number(0);
    }
    if (meaning == builtin::sum || meaning == builtin::average) {
        const auto count = static_cast<std::int64_t>(operands.size());
        return self.number(1) / self.number(meaning == builtin::sum ? 1 : count);
    }
    switch (operands.size()) {
    case 1:
        return unary_derivative(meaning, self, operands[0]);
    case 2:
        return position == 0 ? partial_by_first(meaning, self, operands[0], operands[1])
                             : partial_by_second(meaning, self, operands[0], operands[1]);
    case 3:
        return ternary_partial(meaning, operands[0], operands[1], operands[2], position);
    default:
        return std::nullopt;
    }
}

} // namespace shunt::detail
