// Time and memory for each token, as each shape of text grows from 10^3 to 10^6 tokens.
// Usage: bench_growth [SHAPE...]

#include "../tests/support/shapes.hpp"
#include "harness.hpp"
#include "heap_meter.hpp"

#include <shunt/shunt.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace {

constexpr std::array<std::size_t, 4> sizes{1'000, 10'000, 100'000, 1'000'000};
constexpr shunt::options unlimited{.max_nesting = SIZE_MAX};

/// One text, and all that the stages start from.
struct sample {
    sample(const support::shape& shape, std::size_t about)
        : repetitions{about / shape.tokens / 2 * 2},
          tokens{static_cast<double>(repetitions * shape.tokens)},
          expected{shape.value(repetitions)},
          text{shape.text(repetitions)},
          broken{text + " $"},
          tree{shunt::to_ast(text, unlimited).value()},
          postfix{shunt::to_postfix(tree)},
          prefix{shunt::to_prefix(tree)},
          compiled{shunt::compile(tree).value()},
          ones(compiled.variables().size(), 1),
          // In proportion, so that a derivative that must be refused is refused at every size.
          limit{20 * about},
          has_derivative{!shape.has_quadratic_derivative()},
          failure{shunt::to_rpn(broken, unlimited).error()} {
        for (const std::string& name : compiled.variables()) {
            names.emplace_back(name, 1);
        }
    }

    std::size_t repetitions;
    double tokens;
    double expected;
    std::string text;
    std::string broken;
    shunt::ast tree;
    std::string postfix;
    std::string prefix;
    shunt::expression<> compiled;
    std::vector<double> ones;
    shunt::size_limit limit;
    bool has_derivative;
    shunt::error failure;
    std::vector<shunt::binding<double>> names;
};

struct stage {
    const char* name;
    /// Says whether the answer is right.
    bool (*run)(const sample&);
};

using in = const sample&;

template <class Tree>
bool is_whole(const shunt::result<Tree>& read, in s) {
    return read && read->size() == s.tree.size();
}

constexpr std::array stages{
    stage{"to_ast", [](in s) { return is_whole(shunt::to_ast(s.text, unlimited), s); }},
    stage{"check", [](in s) { return shunt::check(s.broken, unlimited).size() == 1; }},
    stage{"describe", [](in s) { return !shunt::describe(s.failure, s.broken).empty(); }},
    stage{"evaluate", [](in s) { return shunt::evaluate(s.tree, s.names) == s.expected; }},
    stage{"compile", [](in s) { return shunt::compile(s.tree).has_value(); }},
    stage{"run", [](in s) { return s.compiled(s.ones) == s.expected; }},
    stage{"to_postfix", [](in s) { return shunt::to_postfix(s.tree) == s.postfix; }},
    stage{"to_prefix", [](in s) { return shunt::to_prefix(s.tree) == s.prefix; }},
    stage{"to_infix", [](in s) { return !shunt::to_infix(s.tree).empty(); }},
    stage{"from_postfix",
          [](in s) { return is_whole(shunt::from_postfix(s.postfix, unlimited), s); }},
    stage{"from_prefix", [](in s) { return is_whole(shunt::from_prefix(s.prefix, unlimited), s); }},
    stage{"derivative",
          [](in s) {
              return shunt::derivative(s.tree, "x", s.limit).has_value() == s.has_derivative;
          }},
};

using by_size = std::array<double, sizes.size()>;

struct cost {
    by_size nanoseconds{};
    by_size bytes{};
};

using costs = std::array<cost, stages.size()>;

costs measure(const support::shape& shape) {
    std::deque<sample> samples;
    for (const std::size_t size : sizes) {
        samples.emplace_back(shape, size);
    }
    costs found;
    bench::harness timer;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        for (std::size_t j = 0; j < sizes.size(); ++j) {
            const std::string what = std::string{shape.name} + ", " + stages[i].name;
            timer.add([&samples, i, j, what] { bench::require(stages[i].run(samples[j]), what); });
            const bench::heap_meter meter;
            bench::require(stages[i].run(samples[j]), what);
            found[i].bytes[j] = static_cast<double>(meter.peak_bytes) / samples[j].tokens;
        }
    }
    timer.run(2, 0.002);
    for (std::size_t i = 0; i < stages.size(); ++i) {
        for (std::size_t j = 0; j < sizes.size(); ++j) {
            found[i].nanoseconds[j] = 1e9 * timer.seconds(i * sizes.size() + j) / samples[j].tokens;
        }
    }
    return found;
}

void print_table(std::string_view title, const costs& table) {
    bench::print_heading(std::string{title});
    std::printf("  %-14s%36s%36s\n", "", "ns a token", "peak bytes a token");
    std::printf("  %-14s%s%s\n", "tokens", "     10^3     10^4     10^5     10^6",
                "     10^3     10^4     10^5     10^6");
    for (std::size_t i = 0; i < stages.size(); ++i) {
        std::printf("  %-14s", stages[i].name);
        for (const double each : table[i].nanoseconds) {
            std::printf("%9.1f", each);
        }
        for (const double each : table[i].bytes) {
            std::printf("%9.0f", each);
        }
        std::printf("\n");
    }
    std::fflush(stdout);
}

void keep_larger(by_size& kept, const by_size& other) {
    for (std::size_t j = 0; j < sizes.size(); ++j) {
        kept[j] = std::max(kept[j], other[j]);
    }
}

} // namespace

int main(int count, char** arguments) {
    const std::vector<std::string_view> wanted(arguments + 1, arguments + count);
    for (const std::string_view name : wanted) {
        if (std::ranges::count(support::shapes, name, &support::shape::name) == 0) {
            std::fprintf(stderr, "there is no shape called %s\n", std::string{name}.c_str());
            return 2;
        }
    }

    costs worst;
    double steepest = 0;
    std::string steepest_case;
    for (const support::shape& shape : support::shapes) {
        if (!wanted.empty() && std::ranges::count(wanted, shape.name) == 0) {
            continue;
        }
        const costs found = measure(shape);
        print_table(shape.name, found);
        for (std::size_t i = 0; i < stages.size(); ++i) {
            keep_larger(worst[i].nanoseconds, found[i].nanoseconds);
            keep_larger(worst[i].bytes, found[i].bytes);
            const double growth = found[i].nanoseconds.back() / found[i].nanoseconds.front();
            if (growth > steepest) {
                steepest = growth;
                steepest_case = std::string{shape.name} + ", " + stages[i].name;
            }
        }
    }
    print_table("The worst shape at each size", worst);
    bench::print_heading(
        "Time a token at 10^6 over that at 10^3; quadratic growth would give 1000");
    bench::print_row("steepest: " + steepest_case, steepest);
}
