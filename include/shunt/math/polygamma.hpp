#pragma once

// The series for digamma and its derivatives, shared by run time and constant evaluation.

#include <array>
#include <cstddef>
#include <cstdint>

namespace shunt::detail {

struct bernoulli_number {
    std::int64_t numerator;
    std::int64_t denominator;
};

/// B(2), B(4) and so on, as far as 64 bits hold them.
inline constexpr std::array<bernoulli_number, 17> bernoulli_numbers{{
    {1, 6},
    {-1, 30},
    {1, 42},
    {-1, 30},
    {5, 66},
    {-691, 2730},
    {7, 6},
    {-3617, 510},
    {43867, 798},
    {-174611, 330},
    {854513, 138},
    {-236364091, 2730},
    {8553103, 6},
    {-23749461029, 870},
    {8615841276005, 14322},
    {-7709321041217, 510},
    {2577687858367, 6},
}};

/// The derivative of digamma of the given order, for `x > 0`. It adds `steps` terms of the
/// defining sum, and the asymptotic series at `x + steps`, whose logarithm it is handed.
/// `Number` is a floating-point type at run time and `soft::wide` in a constant evaluation.
template <class Number>
[[nodiscard]] constexpr Number polygamma_series(const Number& x, int order, int steps,
                                                const Number& logarithm) noexcept {
    const auto number = [](std::int64_t n) { return static_cast<Number>(n); };
    // n! * inverse^n * first, in an order that does not overflow before the result does.
    const auto factorial_power = [&](Number first, const Number& inverse, int n) {
        for (; n > 0; --n) {
            first = first * (number(n) * inverse);
        }
        return first;
    };

    const Number inverse = number(1) / (x + number(steps));
    const Number inverse_square = inverse * inverse;
    Number series = number(0);
    for (std::size_t k = bernoulli_numbers.size(); k > 0; --k) {
        const auto [numerator, denominator] = bernoulli_numbers[k - 1];
        const auto n = static_cast<std::int64_t>(2 * k);
        const Number ratio = number((n + order) * (n + order + 1)) / number((n + 1) * (n + 2));
        series = (series * ratio + number(numerator) / number(denominator)) * inverse_square;
    }
    const Number correction = (inverse + series * number(order + 1)) / number(2);
    Number total = order == 0 ? correction - logarithm
                              : factorial_power(inverse * (number(1) + number(order) * correction),
                                                inverse, order - 1);
    for (int step = steps - 1; step >= 0; --step) {
        const Number term = number(1) / (x + number(step));
        total = total + factorial_power(term, term, order);
    }
    return order % 2 == 0 ? -total : total;
}

} // namespace shunt::detail
