#include "formulas.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace bench {
namespace {

using std::abs, std::cos, std::exp, std::log, std::max, std::min, std::sin, std::sqrt;

template <auto Row>
void loop(const double* __restrict x, const double* __restrict y, const double* __restrict z,
          double* __restrict out, std::size_t rows) {
    for (std::size_t i = 0; i < rows; ++i) {
        out[i] = Row(x[i], y[i], z[i]);
    }
}

#define LOOP(...)                                                                                  \
    loop<[]([[maybe_unused]] double x, [[maybe_unused]] double y,                                  \
            [[maybe_unused]] double z) -> double { return (__VA_ARGS__); }>

using enum family;

// x and y are between -2 and 2, and z is between 0.5 and 2.5.
// clang-format off
const auto all = std::to_array<formula>({
    {arithmetic, "x*y + z", nullptr, LOOP(x * y + z)},
    {arithmetic, "2*x + 3*y", nullptr, LOOP(2 * x + 3 * y)},
    {arithmetic, "(x + y)*(x - y)/z", nullptr, LOOP((x + y) * (x - y) / z)},
    {arithmetic, "x^2 + y^2 + 2*x*y - z^3", nullptr, LOOP(x * x + y * y + 2 * x * y - z * z * z)},
    {arithmetic, "(((0.3*x - 1.2)*x + 0.7)*x - 2.5)*x + 4", nullptr,
     LOOP((((0.3 * x - 1.2) * x + 0.7) * x - 2.5) * x + 4)},
    {arithmetic, "(1 - x)^2 + 100*(y - x^2)^2", nullptr,
     LOOP((1 - x) * (1 - x) + 100 * ((y - x * x) * (y - x * x)))},
    {arithmetic, "1/(z + 1) + 2/(z + 2) + x/(y + 3)", nullptr,
     LOOP(1 / (z + 1) + 2 / (z + 2) + x / (y + 3))},
    {arithmetic, "(x*y - z)*(y*z - x) + (x + 1.5)*(y - 2.5)*(z + 0.5) - (x - y)*(y - z)", nullptr,
     LOOP((x * y - z) * (y * z - x) + (x + 1.5) * (y - 2.5) * (z + 0.5) - (x - y) * (y - z))},
    {arithmetic, "sqrt(x^2 + y^2 + z^2)", nullptr, LOOP(sqrt(x * x + y * y + z * z))},
    {arithmetic, "abs(x - y)/(abs(x) + z)", nullptr, LOOP(abs(x - y) / (abs(x) + z))},
    {arithmetic, "x > y ? x : z", "where(x > y, x, z)", LOOP(x > y ? x : z)},
    {arithmetic, "x < 0 ? 0.1*x : x*z + y", "where(x < 0, 0.1*x, x*z + y)",
     LOOP(x < 0 ? 0.1 * x : x * z + y)},
    {arithmetic, "x > 0 && y < 1 ? x + y : z", "where((x > 0) & (y < 1), x + y, z)",
     LOOP(x > 0 && y < 1 ? x + y : z)},
    {arithmetic, "max(min(x, z), y)*2", "where(where(z < x, z, x) < y, y, where(z < x, z, x))*2",
     LOOP(max(min(x, z), y) * 2)},

    {transcendental, "sin(x)", nullptr, LOOP(sin(x))},
    {transcendental, "exp(x)", nullptr, LOOP(exp(x))},
    {transcendental, "ln(z)", nullptr, LOOP(log(z))},
    {transcendental, "sin(x)*cos(y)", nullptr, LOOP(sin(x) * cos(y))},
    {transcendental, "sin(x)^2 + cos(x)*z", nullptr, LOOP(sin(x) * sin(x) + cos(x) * z)},
    {transcendental, "exp(-(x^2 + y^2)/2)/z", nullptr, LOOP(exp(-(x * x + y * y) / 2) / z)},
    {transcendental, "1/(1 + exp(-x))", nullptr, LOOP(1 / (1 + exp(-x)))},
    {transcendental, "ln(1 + exp(x*y))", nullptr, LOOP(log(1 + exp(x * y)))},
    {transcendental, "exp(-z)*cos(6*x + y)", nullptr, LOOP(exp(-z) * cos(6 * x + y))},
    {transcendental, "z*ln(z) + (3 - z)*ln(3 - z)", nullptr,
     LOOP(z * log(z) + (3 - z) * log(3 - z))},
    {transcendental, "x > 0 ? ln(x) : exp(y)", "where(x > 0, log(x), exp(y))",
     LOOP(x > 0 ? log(x) : exp(y))},
    {transcendental, "sin(x) + cos(y)*exp(x) - ln(z)", nullptr,
     LOOP(sin(x) + cos(y) * exp(x) - log(z))},
});
// clang-format on

} // namespace

std::span<const formula> formulas() {
    return all;
}

} // namespace bench
