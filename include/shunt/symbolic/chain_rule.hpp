#pragma once

// The chain rule for each built-in. Most use the table of partial derivatives. Products, quotients
// and choices have rules of their own, which give the forms that people write.

#include <shunt/core/builtin.hpp>
#include <shunt/math/partial_derivatives.hpp>
#include <shunt/symbolic/quantity.hpp>
#include <shunt/symbolic/slope.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>

namespace shunt::detail {

template <grammar G>
struct value_and_slope {
    quantity<G> value;
    detail::slope<G> slope;
};

/// The operands of one node, and the slope of each.
template <grammar G>
struct values_and_slopes {
    std::span<const quantity<G>> values;
    std::span<const slope<G>> slopes;
};

/// The sum over the operands of `term(position)`, which is the operand's slope times a partial
/// derivative, or nothing if there is no such derivative. Operands with a zero slope are left out,
/// so `x^n` has no logarithm in its derivative, and holds for `x <= 0`.
template <grammar G, std::invocable<std::size_t> Term>
[[nodiscard]] constexpr std::optional<slope<G>>
sum_over_operands(const quantity<G>& self, std::span<const slope<G>> slopes, Term term) {
    slope<G> total{self.number(0)};
    for (std::size_t position = 0; position < slopes.size(); ++position) {
        if (slopes[position].is_zero()) {
            continue;
        }
        const std::optional<slope<G>> next = term(position);
        if (!next) {
            return std::nullopt;
        }
        total = total + *next;
    }
    return total;
}

/// The slope of `min`, `max` or `clamp`. The operands meet in pairs, as in a knockout tournament,
/// because comparing each with all the others would take n² nodes.
template <grammar G>
[[nodiscard]] constexpr slope<G> slope_of_extreme(builtin meaning, values_and_slopes<G> operands) {
    const std::size_t count = operands.values.size();
    growing_list<value_and_slope<G>> rivals;
    for (std::size_t i = 0; i < count; ++i) {
        rivals.push({operands.values[i], operands.slopes[i]});
    }
    // The winner takes the place of `a`, which also wins a tie.
    const auto play = [](builtin extreme, value_and_slope<G>& a, const value_and_slope<G>& b) {
        const builtin wins =
            extreme == builtin::minimum ? builtin::less_equal : builtin::greater_equal;
        a.slope = choice(a.value.apply(wins, b.value), a.slope, b.slope);
        a.value = a.value.apply(extreme, b.value);
    };
    if (meaning == builtin::clamp) {
        play(builtin::maximum, rivals[0], rivals[1]);
        play(builtin::minimum, rivals[0], rivals[2]);
        return rivals[0].slope;
    }
    for (std::size_t stride = 1; stride < count; stride *= 2) {
        for (std::size_t i = 0; i + stride < count; i += 2 * stride) {
            play(meaning, rivals[i], rivals[i + stride]);
        }
    }
    return rivals[0].slope;
}

/// A factor that is a condition, as in `x*(x > 0)`, guards the slope of the other.
template <grammar G>
[[nodiscard]] constexpr slope<G> slope_of_product(values_and_slopes<G> operands) {
    const auto guarded = [](const slope<G>& term, const quantity<G>& factor) {
        return gives_truth(factor.meaning()) ? term.guarded_by(factor) : term;
    };
    const quantity<G>& u = operands.values[0];
    const quantity<G>& v = operands.values[1];
    return guarded(operands.slopes[0] * v, v) + guarded(u * operands.slopes[1], u);
}

template <grammar G>
[[nodiscard]] constexpr slope<G> slope_of_quotient(values_and_slopes<G> operands) {
    const quantity<G>& u = operands.values[0];
    const quantity<G>& v = operands.values[1];
    const slope<G>& du = operands.slopes[0];
    const slope<G>& dv = operands.slopes[1];
    return dv.is_zero() ? du / v : (du * v + u * dv * u.number(-1)) / v.squared();
}

/// The slope of `re`, `im`, `conj` or `arg`. They have no complex derivative, but along a real
/// variable the first three commute with differentiation, and `arg(u)` is `im(ln(u))`.
template <grammar G>
[[nodiscard]] constexpr slope<G> slope_of_part(builtin meaning, const quantity<G>& u,
                                               const slope<G>& du) {
    const slope<G> inner = meaning == builtin::argument ? du / u : du;
    const builtin part = meaning == builtin::argument ? builtin::imaginary_part : meaning;
    return inner.scaled(u.number(1), [part](const quantity<G>& value) {
        if (value.is_number()) {
            return part == builtin::imaginary_part ? value.number(0) : value;
        }
        return value.apply(part);
    });
}

/// The slope of `self`, a built-in of `operands`, or nothing if the built-in has no rule.
template <grammar G>
[[nodiscard]] constexpr std::optional<slope<G>>
builtin_slope(builtin meaning, const quantity<G>& self, values_and_slopes<G> operands) {
    using enum builtin;
    const std::size_t count = operands.values.size();
    if (meaning == minimum || meaning == maximum || (meaning == clamp && count == 3)) {
        return slope_of_extreme(meaning, operands);
    }
    if (meaning == choose && count == 3) {
        return choice(operands.values[0], operands.slopes[1], operands.slopes[2]);
    }
    if ((meaning == multiply || meaning == divide) && count == 2) {
        return meaning == multiply ? slope_of_product(operands) : slope_of_quotient(operands);
    }
    if (meaning >= real_part && meaning <= conjugate && count == 1) {
        return slope_of_part(meaning, operands.values[0], operands.slopes[0]);
    }
    return sum_over_operands(self, operands.slopes, [&](std::size_t at) -> std::optional<slope<G>> {
        if (is_flat_in(meaning, at)) {
            return slope<G>{self.number(0)}; // even if the operand's own slope is missing
        }
        const std::optional<quantity<G>> outer =
            partial_derivative(meaning, self, operands.values, at);
        return outer ? std::optional{operands.slopes[at] * *outer} : std::nullopt;
    });
}

} // namespace shunt::detail
