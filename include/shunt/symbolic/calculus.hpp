#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/symbolic/quantity.hpp>

#include <cstddef>
#include <optional>
#include <span>

// The derivatives of the built-ins. None is written with `pi` or `e`, which a caller may hide.

namespace shunt::detail {

/// A part of a formula, with its derivative.
template <grammar G>
struct varying {
    quantity<G> value;
    quantity<G> slope;
};

/// Whether the built-in is constant in this operand, but for its jumps.
[[nodiscard]] constexpr bool is_flat_in(builtin meaning, bool first_operand) noexcept {
    using enum builtin;
    return (meaning >= equal && meaning <= logical_or) || (meaning == choose && first_operand) ||
           meaning == sign || meaning == floor || meaning == ceil || meaning == trunc ||
           meaning == round || meaning == is_nan || meaning == is_infinite;
}

template <grammar G>
[[nodiscard]] constexpr quantity<G> natural_log(const quantity<G>& u) {
    return u.is(1) ? u.number(0)
                   : u.apply(term_pool<G>::has(builtin::ln) ? builtin::ln : builtin::log);
}

/// The derivative of `self`, a built-in of `u` alone, with respect to `u`.
template <grammar G>
[[nodiscard]] constexpr std::optional<quantity<G>> rate_of(builtin meaning, const quantity<G>& self,
                                                           const quantity<G>& u) {
    using enum builtin;
    const quantity<G> one = u.number(1);
    const quantity<G> two = u.number(2);
    const auto bell = [&] {
        const quantity<G> root_of_pi = (-one).apply(acos).apply(sqrt);
        return two * (-u.squared()).apply(exp) / root_of_pi;
    };
    switch (meaning) {
    case identity:
    case frac:
        return one;
    case negate:
        return -one;
    case square:
        return two * u;
    case cube:
        return u.number(3) * u.squared();
    case abs:
        return u.apply(sign);
    case sqrt:
        return one / (two * self);
    case cbrt:
        return one / (u.number(3) * self.squared());
    case exp:
        return self;
    case exp2:
        return self * natural_log(two);
    case expm1:
        return u.apply(exp);
    case ln:
    case log:
        return one / u;
    case log2:
        return one / (u * natural_log(two));
    case log10:
        return one / (u * natural_log(u.number(10)));
    case log1p:
        return one / (one + u);
    case sin:
        return u.apply(cos);
    case cos:
        return -u.apply(sin);
    case tan:
        return one / u.apply(cos).squared();
    case cot:
        return -one / u.apply(sin).squared();
    case sec:
        return self * u.apply(tan);
    case csc:
        return -self * u.apply(cot);
    case asin:
        return one / (one - u.squared()).apply(sqrt);
    case acos:
        return -one / (one - u.squared()).apply(sqrt);
    case atan:
        return one / (one + u.squared());
    case sinh:
        return u.apply(cosh);
    case cosh:
        return u.apply(sinh);
    case tanh:
        return one / u.apply(cosh).squared();
    case asinh:
        return one / (u.squared() + one).apply(sqrt);
    case acosh:
        return one / (u.squared() - one).apply(sqrt);
    case atanh:
        return one / (one - u.squared());
    case erf:
        return bell();
    case erfc:
        return -bell();
    case gamma:
        return self * u.apply(digamma);
    case lgamma:
        return u.apply(digamma);
    case digamma:
        return u.apply(digamma, one);
    case factorial:
        return self * (u + one).apply(digamma);
    case radians:
    case degrees:
        return one.apply(meaning);
    default:
        return std::nullopt;
    }
}

/// `minimum` or `maximum` of two. Where they tie, the first one counts, as it does for the value.
template <grammar G>
[[nodiscard]] constexpr varying<G> extreme_of(builtin meaning, const varying<G>& a,
                                              const varying<G>& b) {
    const builtin wins = meaning == builtin::minimum ? builtin::less_equal : builtin::greater_equal;
    return {a.value.apply(meaning, b.value),
            choice(a.value.apply(wins, b.value), a.slope, b.slope)};
}

/// A knockout of neighbours, in place: comparing each with all the others would take n² nodes.
template <grammar G>
[[nodiscard]] constexpr quantity<G> slope_of_extreme(builtin meaning, std::span<varying<G>> all) {
    for (std::size_t stride = 1; stride < all.size(); stride *= 2) {
        for (std::size_t i = 0; i + stride < all.size(); i += 2 * stride) {
            all[i] = extreme_of(meaning, all[i], all[i + stride]);
        }
    }
    return all.front().slope;
}

/// A zero slope drops its whole term. So `x^n` has no logarithm in it, and holds for `x <= 0`.
template <grammar G>
[[nodiscard]] constexpr std::optional<quantity<G>>
slope_of_pair(builtin meaning, const quantity<G>& self, const varying<G>& first,
              const varying<G>& second) {
    using enum builtin;
    const auto& [u, du] = first;
    const auto& [v, dv] = second;
    const quantity<G> one = u.number(1);
    switch (meaning) {
    case add:
        return du + dv;
    case subtract:
        return du - dv;
    case multiply:
        return du * v + u * dv;
    case divide:
        return dv.is(0) ? du / v : (du * v - u * dv) / v.squared();
    case remainder:
        return du - dv * u.apply(divide, v).apply(trunc);
    case power:
    case pow:
        return dv.is(0) || u.is(0) ? du * v * u.raised_to(v - one)
                                   : du * v * u.raised_to(v - one) + dv * self * natural_log(u);
    case root:
        return du / (v * self.raised_to(v - one)) - dv * self * natural_log(u) / v.squared();
    case log:
        return du / (u * natural_log(v)) - dv * self / (v * natural_log(v));
    case atan2:
        return (du * v - u * dv) / (u.squared() + v.squared());
    case hypot:
        return (u * du + v * dv) / self;
    case digamma:
        return dv.is(0) ? std::optional{du * u.apply(digamma, v + one)} : std::nullopt;
    default:
        return std::nullopt;
    }
}

template <grammar G>
[[nodiscard]] constexpr std::optional<quantity<G>>
slope_of_triple(builtin meaning, const varying<G>& a, const varying<G>& b, const varying<G>& c) {
    using enum builtin;
    switch (meaning) {
    case choose:
        return choice(a.value, b.slope, c.slope);
    case clamp:
        return extreme_of(minimum, extreme_of(maximum, a, b), c).slope;
    case lerp:
        return a.slope + c.slope * (b.value - a.value) + c.value * (b.slope - a.slope);
    default:
        return std::nullopt;
    }
}

/// The derivative of `self`, a built-in of at least one operand. It may change the operands.
template <grammar G>
[[nodiscard]] constexpr std::optional<quantity<G>>
slope_of(builtin meaning, const quantity<G>& self, std::span<varying<G>> operands) {
    if (meaning == builtin::minimum || meaning == builtin::maximum) {
        return slope_of_extreme(meaning, operands);
    }
    if (meaning == builtin::sum || meaning == builtin::average) {
        quantity<G> total = self.number(0);
        for (const varying<G>& operand : operands) {
            total = total + operand.slope;
        }
        const auto count = static_cast<std::int64_t>(operands.size());
        return meaning == builtin::sum ? total : total / self.number(count);
    }
    switch (operands.size()) {
    case 1: {
        const std::optional<quantity<G>> rate = rate_of(meaning, self, operands[0].value);
        return rate ? std::optional{operands[0].slope * *rate} : std::nullopt;
    }
    case 2:
        return slope_of_pair(meaning, self, operands[0], operands[1]);
    case 3:
        return slope_of_triple(meaning, operands[0], operands[1], operands[2]);
    default:
        return std::nullopt;
    }
}

} // namespace shunt::detail
