// The time of a value with its whole gradient over that of the value alone, and the size of its
// graph.

#include "harness.hpp"

#include <shunt/model.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace {

/// A family of formulas. Each has one term for every `stride` of its parameters, in which `#0`,
/// `#1` and `#2` stand for the term's first parameter and the two after it.
struct family {
    const char* name;
    const char* term;
    std::size_t stride;
    const char* joiner;
};

constexpr std::array families{
    family{"Rosenbrock's function", "100*(#1 - #0^2)^2 + (1 - #0)^2", 1, " + "},
    family{"a sum of exponentials", "#0*exp(-#1*x)", 2, " + "},
    family{"a sum of sines", "#0*sin(#1*x)", 2, " + "},
    family{"a sum of Gaussians", "#0*exp(-((x - #1)/#2)^2)", 3, " + "},
    family{"a sum of saturation curves", "#0*x/(#1 + x)", 2, " + "},
    family{"a sum of power laws", "#0*x^#1", 2, " + "},
    family{"a product", "(1 + #0*x)", 1, "*"},
};

struct problem {
    shunt::expression<double> value;
    shunt::model<double> gradient;
    /// The parameters, and then x.
    std::vector<double> point;
};

problem make_problem(const family& kind, std::size_t parameters) {
    std::vector<std::string> names;
    problem made;
    std::string text;
    for (std::size_t i = 0; i < parameters; ++i) {
        names.push_back("p" + std::to_string(i));
        made.point.push_back(0.4 + 0.07 * static_cast<double>(i % 11));
    }
    for (std::size_t first = 0; first < parameters; first += kind.stride) {
        text += first == 0 ? "" : kind.joiner;
        for (const char* at = kind.term; *at != '\0'; ++at) {
            text += *at == '#' ? names[(first + static_cast<std::size_t>(*++at - '0')) % parameters]
                               : std::string{*at};
        }
    }
    std::vector<std::string> inputs = names;
    inputs.emplace_back("x");
    made.point.push_back(0.3);
    made.value = shunt::compile(text, inputs).value();
    made.gradient = shunt::jacobian(made.value, names).value();
    return made;
}

void require_right_gradient(const problem& tested, const std::string& name) {
    std::vector<double> out(tested.point.size());
    tested.gradient(tested.point, out);
    bench::require(out[0] == tested.value(tested.point), name);
    for (std::size_t i = 0; i + 1 < out.size(); ++i) {
        constexpr double step = 1e-5;
        std::vector<double> moved = tested.point;
        moved[i] += step;
        const double ahead = tested.value(moved);
        moved[i] -= 2 * step;
        const double difference = (ahead - tested.value(moved)) / (2 * step);
        bench::require(std::abs(out[i + 1] - difference) < 1e-6 * (1 + std::abs(out[0])), name);
    }
}

template <class Handle>
double live_vertices(const Handle& of) {
    const auto& vertices = shunt::detail::expression_access::body(of).graph()->vertices;
    return static_cast<double>(std::count_if(vertices.begin(), vertices.end(),
                                             [](const auto& each) { return each.uses > 0; }));
}

void print_times(std::size_t parameters) {
    constexpr int calls = 100;
    bench::harness timer;
    for (const family& kind : families) {
        const problem timed = make_problem(kind, parameters);
        require_right_gradient(timed, kind.name);
        timer.add([timed] {
            for (int i = 0; i < calls; ++i) {
                benchmark::DoNotOptimize(timed.value(timed.point));
            }
        });
        timer.add([timed, out = timed.point]() mutable {
            for (int i = 0; i < calls; ++i) {
                benchmark::DoNotOptimize(timed.gradient(timed.point, out));
            }
        });
    }
    timer.run(7, 0.01);
    bench::print_heading("Value and gradient over the value alone, at " +
                         std::to_string(parameters) + " parameters");
    bench::geometric_mean mean;
    for (std::size_t i = 0; i < families.size(); ++i) {
        const double ratio = timer.seconds(2 * i + 1) / timer.seconds(2 * i);
        bench::print_row(families[i].name, ratio, bench::at_most(4));
        mean.add(ratio);
    }
    bench::print_row("geometric mean", mean.value(), bench::at_most(4));
}

} // namespace

int main() {
    print_times(10);
    print_times(100);

    bench::print_heading("Vertices of the gradient for each vertex of the formula, at worst");
    std::vector<double> worst;
    for (const std::size_t parameters : {10U, 100U, 1000U, 10'000U}) {
        worst.push_back(0);
        for (const family& kind : families) {
            const problem sized = make_problem(kind, parameters);
            worst.back() =
                std::max(worst.back(), live_vertices(sized.gradient) / live_vertices(sized.value));
        }
        bench::print_row(std::to_string(parameters) + " parameters", worst.back());
    }
    bench::print_row("at 10,000 over at 100, which is 1 if the size is linear", worst[3] / worst[1],
                     bench::at_most(1.1));
}
