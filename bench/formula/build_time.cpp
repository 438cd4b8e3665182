// What formulas add to the processor time of the compiler, at -O2 with its default limits.
// Usage: bench_formula_build [COMPILER]

#include "compiler.hpp"
#include "harness.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

/// Each has 50 tokens.
constexpr std::array<std::string_view, 6> everyday{
    "a*x^3 + b*sin(x)/(1 + x*x) - sqrt(a*a + b*b)*exp(-x/2) + 3.5*x - a/b",
    "-((((0.2*x + 1.5)*x - 3)*x + 0.7)*x - 4)*x + (a - b)/(a + b) - 12*a*b*x + a/b - 1",
    "x < a ? -0.1*x + b : x < 2*a and b > 0 ? ln(x - a + 1)*b : max(a, b, x)/(1 + abs(x - 6))",
    "2*asin(sqrt(sin((a - b)/2)^2 + cos(a)*cos(b)*sin(x/2)^2))*6371.0088 - -a*b + x/9",
    "exp(-(x - a)^2/(2*b^2))/(b*sqrt(2*pi)) + tanh(a*x)/(1 + b) - x*0.25",
    "-a*(1 + b/1200)^x - 250*((1 + b/1200)^x - 1)/(b/1200) + floor(a/7)*(x - 1) + b"};

double seconds_to_build(const std::string& compiler, const std::string& source) {
    return bench::seconds_to_build(compiler, "#include <shunt/shunt.hpp>\n" + source);
}

std::string function_of(std::string_view text, std::size_t number) {
    return "double f" + std::to_string(number) +
           "(double a, double b, double x) { return shunt::formula<\"" + std::string{text} +
           R"(", "a", "b", "x">(a, b, x); })" + "\n";
}

std::string repeat(std::string_view piece, std::size_t count) {
    std::string text;
    for (; count > 0; --count) {
        text += piece;
    }
    return text;
}

void time_everyday(const std::string& compiler) {
    std::string all;
    for (std::size_t i = 0; i < everyday.size(); ++i) {
        all += function_of(everyday[i], i);
    }
    const std::array<std::string, 4> sources{
        "", R"(static_assert(shunt::to_rpn("x").has_value());)", function_of(everyday[0], 0), all};
    std::array<double, 4> best{};
    best.fill(std::numeric_limits<double>::infinity());
    for (int round = 0; round < 5; ++round) {
        for (std::size_t i = 0; i < sources.size(); ++i) {
            best[i] = std::min(best[i], seconds_to_build(compiler, sources[i]));
        }
    }
    const auto [header, parser, first, six] = best;
    bench::print_heading("Build time that a formula of 50 tokens adds, the header alone = 1");
    bench::print_row("the header alone, in seconds", header);
    bench::print_row("the first formula in a file", first / header - 1, bench::at_most(0.1));
    bench::print_row("  of which the parser and the grammar's tables", parser / header - 1);
    bench::print_row("each further formula", (six - first) / (everyday.size() - 1) / header,
                     bench::at_most(0.1));
}

void time_long(const std::string& compiler) {
    std::string steps;
    for (int i = 0; i < 167; ++i) {
        steps += "x<" + std::to_string(i) + "?" + std::to_string(i * i) + ":";
    }
    const std::vector<std::pair<std::string, std::string>> shapes{
        {"a long sum", repeat("a*x + 1.5 + ", 167) + "b"},
        {"deep brackets", repeat("(", 500) + "x" + repeat(")", 500)},
        {"a polynomial, nested to the right", repeat("(a + x*", 167) + "b" + repeat(")", 167)},
        {"nested calls", repeat("sin(", 334) + "x" + repeat(")", 334)},
        {"a chain of conditionals", steps + "x"},
        {"nested conditionals", repeat("x ? ", 250) + "a" + repeat(" : b", 250)}};
    bench::print_heading("Seconds to build a file with a formula of 1,000 tokens");
    for (const auto& [name, text] : shapes) {
        bench::print_row(name, seconds_to_build(compiler, function_of(text, 0)));
    }
}

} // namespace

int main(int argc, char** argv) {
    const std::string compiler = argc > 1 ? argv[1] : SHUNT_COMPILER;
    time_everyday(compiler);
    time_long(compiler);
}
