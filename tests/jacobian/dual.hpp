#pragma once

#include <cmath>
#include <compare>
#include <numbers>

// Dual numbers, written from the textbook, as an oracle that shares no rule with the library.
namespace oracle {

struct dual {
    double value;
    double slope;

    constexpr dual(double v = 0, double s = 0) : value{v}, slope{s} {}

    friend bool operator==(dual a, dual b) { return a.value == b.value; }
    friend std::partial_ordering operator<=>(dual a, dual b) { return a.value <=> b.value; }

    friend dual operator-(dual a) { return {-a.value, -a.slope}; }
    friend dual operator+(dual a, dual b) { return {a.value + b.value, a.slope + b.slope}; }
    friend dual operator-(dual a, dual b) { return {a.value - b.value, a.slope - b.slope}; }
    friend dual operator*(dual a, dual b) {
        return {a.value * b.value, a.slope * b.value + a.value * b.slope};
    }
    friend dual operator/(dual a, dual b) {
        return {a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value};
    }

    /// `rate` times this one's slope. A constant stays a constant even where `rate` is not finite.
    [[nodiscard]] double times(double rate) const { return slope == 0 ? 0 : slope * rate; }
};

#define ORACLE_FUNCTION(name, rate)                                                                \
    inline dual name(dual u) {                                                                     \
        [[maybe_unused]] const double x = u.value;                                                 \
        const double y = std::name(x);                                                             \
        return {y, u.times(rate)};                                                                 \
    }

// clang-format off
ORACLE_FUNCTION(abs, x == 0 ? 0 : x / y)
ORACLE_FUNCTION(sqrt, 0.5 / y)
ORACLE_FUNCTION(cbrt, y / (3 * x))
ORACLE_FUNCTION(exp, y)
ORACLE_FUNCTION(exp2, y * std::numbers::ln2)
ORACLE_FUNCTION(expm1, std::exp(x))
ORACLE_FUNCTION(log, 1 / x)
ORACLE_FUNCTION(log2, std::numbers::log2e / x)
ORACLE_FUNCTION(log10, std::numbers::log10e / x)
ORACLE_FUNCTION(log1p, 1 / (1 + x))
ORACLE_FUNCTION(sin, std::cos(x))
ORACLE_FUNCTION(cos, -std::sin(x))
ORACLE_FUNCTION(tan, 1 + y * y)
ORACLE_FUNCTION(asin, 1 / std::sqrt((1 - x) * (1 + x)))
ORACLE_FUNCTION(acos, -1 / std::sqrt((1 - x) * (1 + x)))
ORACLE_FUNCTION(atan, 1 / (1 + x * x))
ORACLE_FUNCTION(sinh, std::cosh(x))
ORACLE_FUNCTION(cosh, std::sinh(x))
ORACLE_FUNCTION(tanh, 1 - y * y)
ORACLE_FUNCTION(asinh, 1 / std::cosh(y))
ORACLE_FUNCTION(acosh, 1 / std::sinh(y))
ORACLE_FUNCTION(atanh, 1 / ((1 - x) * (1 + x)))
ORACLE_FUNCTION(erf, 2 * std::numbers::inv_sqrtpi * std::exp(-x * x))
ORACLE_FUNCTION(erfc, -2 * std::numbers::inv_sqrtpi * std::exp(-x * x))
ORACLE_FUNCTION(floor, 0)
ORACLE_FUNCTION(ceil, 0)
ORACLE_FUNCTION(trunc, 0)
ORACLE_FUNCTION(round, 0)
// clang-format on

#undef ORACLE_FUNCTION

inline dual pow(dual a, dual b) {
    const double y = std::pow(a.value, b.value);
    return {y, a.times(b.value * std::pow(a.value, b.value - 1)) + b.times(y * std::log(a.value))};
}
inline dual hypot(dual a, dual b) {
    const double y = std::hypot(a.value, b.value);
    return {y, a.times(a.value / y) + b.times(b.value / y)};
}
inline dual atan2(dual a, dual b) {
    const double square = a.value * a.value + b.value * b.value;
    return {std::atan2(a.value, b.value), a.times(b.value / square) - b.times(a.value / square)};
}
inline dual fmod(dual a, dual b) {
    return {std::fmod(a.value, b.value), a.slope - b.times(std::trunc(a.value / b.value))};
}

} // namespace oracle
