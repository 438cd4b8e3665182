// The time of a formula over that of the same C++ written by hand, each inlined into the same loop.

#include "cases.hpp"
#include "harness.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <random>
#include <string>
#include <vector>

namespace {

using column = std::array<double, 512>;

struct table {
    column x;
    column y;
    column z;
    column out;
};

template <class Function>
[[gnu::noinline]] void fill(table& rows) {
    for (std::size_t i = 0; i < rows.out.size(); ++i) {
        rows.out[i] = Function{}(rows.x[i], rows.y[i], rows.z[i]);
    }
    benchmark::ClobberMemory();
}

struct contest {
    std::string text;
    std::size_t formula;
    std::size_t by_hand;
};

} // namespace

int main() {
    static table rows;
    std::mt19937 random{4};
    std::uniform_real_distribution<double> any{0.1, 3.0};
    for (column* const values : {&rows.x, &rows.y, &rows.z}) {
        for (double& value : *values) {
            value = any(random);
        }
    }

    bench::harness timer;
    std::vector<contest> contests;
    bench::for_each_formula([&]<class Formula, class ByHand>(const char* text, Formula, ByHand) {
        fill<ByHand>(rows);
        const column wanted = rows.out;
        fill<Formula>(rows);
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            bench::require(std::abs(rows.out[i] - wanted[i]) <= 1e-14 * std::abs(wanted[i]), text);
        }
        contests.push_back(
            {text, timer.add([] { fill<Formula>(rows); }), timer.add([] { fill<ByHand>(rows); })});
    });
    timer.run(25, 0.002);

    constexpr double goal = 1.05;
    bench::geometric_mean mean;
    double worst = 0;
    double within = 0;
    bench::print_heading("Time of a formula, hand-written C++ = 1");
    for (const contest& each : contests) {
        const double ratio = timer.seconds(each.formula) / timer.seconds(each.by_hand);
        bench::print_row(each.text, ratio);
        mean.add(ratio);
        worst = std::fmax(worst, ratio);
        within += ratio <= goal ? 1 : 0;
    }
    bench::print_heading("Over all " + std::to_string(contests.size()) + " formulas");
    bench::print_row("geometric mean", mean.value(), bench::at_most(goal));
    bench::print_row("formulas within that bound on their own", within);
    bench::print_row("worst", worst);
}
