#pragma once

#include <shunt/formula.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bench {

/// Calls `add(text, formula, by_hand)` for each case. `by_hand` is what a person would write, even
/// where that promises less: `std::min` drops a NaN, and `std::pow` knows no whole exponents.
template <class Add>
void for_each_formula(Add add) {
    using namespace std;
    using numbers::e;
    using numbers::pi;

#define CASE(text, ...)                                                                            \
    add(text, shunt::formula<text, "x", "y", "z">,                                                 \
        []([[maybe_unused]] double x, [[maybe_unused]] double y,                                   \
           [[maybe_unused]] double z) -> double { return __VA_ARGS__; })
#define SLOPE(text, ...)                                                                           \
    add("d/dx " text, shunt::derivative<"x">(shunt::formula<text, "x", "y", "z">),                 \
        []([[maybe_unused]] double x, [[maybe_unused]] double y,                                   \
           [[maybe_unused]] double z) -> double { return __VA_ARGS__; })

    // clang-format off
    // Arithmetic
    CASE("x + y", x + y);
    CASE("x*y + z", x*y + z);
    CASE("(x + y)(x - y)", (x + y)*(x - y));
    CASE("x/y - z/x", x/y - z/x);
    CASE("-x*(y - -z)", -x*(y - -z));
    CASE("2π*x", 2*pi*x);
    CASE("(x - 32) * 5/9", (x - 32) * 5/9);
    CASE("1/(1/x + 1/y + 1/z)", 1/(1/x + 1/y + 1/z));
    CASE("((((0.2x + 1.5)x - 3)x + 0.7)x - 4)x + 1", ((((0.2*x + 1.5)*x - 3)*x + 0.7)*x - 4)*x + 1);
    CASE("(x+1)/(y+2)*(z+3)/(x+4)-(y-5)*(z-6)", (x+1)/(y+2)*(z+3)/(x+4)-(y-5)*(z-6));
    CASE("x-(y-(z-(x*(y*(z/(x+(y+1)))))))", x-(y-(z-(x*(y*(z/(x+(y+1))))))));
    CASE("(x*y + z)/(x*y - z) + (x*y + z)", (x*y + z)/(x*y - z) + (x*y + z));
    CASE("x % 0.3", fmod(x, 0.3));
    // Powers
    CASE("x^3", x*x*x);
    CASE("x² + y² + z²", x*x + y*y + z*z);
    CASE("3x^4 - 2x^3 + x^2 - 7", 3*((x*x)*(x*x)) - 2*(x*x*x) + x*x - 7);
    CASE("(1 - x)^2 + 100(y - x^2)^2", (1 - x)*(1 - x) + 100*((y - x*x)*(y - x*x)));
    CASE("4/3 * π * x³", 4.0/3 * pi * (x*x*x));
    CASE("x^2.5", pow(x, 2.5));
    CASE("x^y", pow(x, y));
    CASE("z*(1 + x/100)^30", z*pow(1 + x/100, 30));
    CASE("e^(-x)", pow(e, -x));
    CASE("√(x² + y²)", sqrt(x*x + y*y));
    CASE("(-y + sqrt(y^2 + 4x*z))/(2x)", (-y + sqrt(y*y + 4*x*z))/(2*x));
    CASE("cbrt(x*y*z)", cbrt(x*y*z));
    CASE("hypot(x, y)", hypot(x, y));
    // Functions
    CASE("sin(x)", sin(x));
    CASE("sin(x)cos(x)", sin(x)*cos(x));
    CASE("z*sin(2π*x + y)", z*sin(2*pi*x + y));
    CASE("tan(x°)", tan(x*(pi/180)));
    CASE("cot(x) + sec(y)", 1/tan(x) + 1/cos(y));
    CASE("atan2(y, x)", atan2(y, x));
    CASE("2asin(√(sin(x/8)² + cos(y)²/2))", 2*asin(sqrt(sin(x/8)*sin(x/8) + cos(y)*cos(y)/2)));
    CASE("exp(-x²/2)/sqrt(2π)", exp(-(x*x)/2)/sqrt(2*pi));
    CASE("1/(1 + exp(-x))", 1/(1 + exp(-x)));
    CASE("exp(-y*x)*cos(z*x)", exp(-y*x)*cos(z*x));
    CASE("-x*log2(x) - y*ln(y)", -x*log2(x) - y*log(y));
    CASE("20log10(x/y)", 20*log10(x/y));
    CASE("log1p(x) - expm1(y)", log1p(x) - expm1(y));
    CASE("0.5x*(1 + tanh(0.8(x + 0.04x³)))", 0.5*x*(1 + tanh(0.8*(x + 0.04*(x*x*x)))));
    CASE("(1 + erf(x/√2))/2", (1 + erf(x/sqrt(2.0)))/2);
    CASE("gamma(x)", tgamma(x));
    CASE("abs(x - y) + abs(y - z)", abs(x - y) + abs(y - z));
    CASE("floor(x) + ceil(y) - trunc(z)", floor(x) + ceil(y) - trunc(z));
    CASE("round(100x)/100", round(100*x)/100);
    CASE("frac(x*y)", x*y - trunc(x*y));
    // Lists
    CASE("sum(x, y, z, 1)", x + y + z + 1);
    CASE("avg(x, y, z)", (x + y + z)/3);
    CASE("lerp(x, y, z)", x + z*(y - x));
    CASE("max(x - y, 0)", (max)(x - y, 0.0));
    CASE("min(x, y, z)", (min)((min)(x, y), z)); // NOLINT(*-min-max-use-*): a list is slower
    CASE("clamp(x*y, 1, 4)", clamp(x*y, 1.0, 4.0));
    // Conditions
    CASE("x < y", x < y ? 1 : 0);
    CASE("x < y ? x : z", x < y ? x : z);
    CASE("x > 1 and y > 1 or z > 2", (x > 1 && y > 1) || z > 2 ? 1 : 0);
    CASE("not (x == y) ? 1/(x - y) : 0", x != y ? 1/(x - y) : 0);
    CASE("if(x < 2, sin(x)/x, exp(-x))", x < 2 ? sin(x)/x : exp(-x));
    CASE("x < 1 ? 0.1x : x < 2 ? 0.2x - 0.1 : 0.4x - 0.5", x < 1 ? 0.1*x : x < 2 ? 0.2*x - 0.1 : 0.4*x - 0.5);
    CASE("abs(x - y) <= z ? (x - y)²/2 : z*(abs(x - y) - z/2)", abs(x - y) <= z ? (x - y)*(x - y)/2 : z*(abs(x - y) - z/2));
    // Derivatives
    SLOPE("y*x^3 + z*x", 3*y*(x*x) + z);
    SLOPE("x*sin(x)", sin(x) + x*cos(x));
    // clang-format on

#undef SLOPE
#undef CASE
}

} // namespace bench
