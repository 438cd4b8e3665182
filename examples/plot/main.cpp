// Samples an expression in x with `evaluate_columns`, and writes its graph as SVG.

#include "curve.hpp"
#include "picture.hpp"

#include <shunt/columns.hpp>
#include <shunt/diagnostics.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <string_view>
#include <vector>

namespace {

constexpr std::string_view usage = "usage: plot EXPRESSION [FROM TO] > FILE.svg\n"
                                   "Draws an expression in x, by default from -10 to 10.\n";

template <class T>
bool accepted(const shunt::result<T>& outcome, std::string_view text) {
    if (!outcome) {
        std::cerr << shunt::describe(outcome.error(), text) << '\n';
    }
    return outcome.has_value();
}

/// Whether doubles can tell the samples apart. NaN and infinite ends fail too.
bool can_sample(plot::interval range) {
    const double size = std::max({std::abs(range.low), std::abs(range.high), 1e-290});
    return std::isfinite(range.width()) && range.width() > size * 1e-10;
}

} // namespace

int main(int argc, char** argv) {
    std::vector<std::string_view> arguments(argv + 1, argv + argc);
    if (arguments.size() == 1 && arguments[0] == "--help") {
        std::cout << usage;
        return 0;
    }
    if (arguments.size() == 1) {
        arguments.insert(arguments.end(), {"-10", "10"});
    }
    if (arguments.size() != 3) {
        std::cerr << usage;
        return 2;
    }
    const auto f = shunt::compile(arguments[0], {"x"});
    const auto from = shunt::evaluate(arguments[1]);
    const auto to = shunt::evaluate(arguments[2]);
    if (!accepted(f, arguments[0]) || !accepted(from, arguments[1]) ||
        !accepted(to, arguments[2])) {
        return 1;
    }
    if (!can_sample({*from, *to})) {
        std::cerr << "FROM must be below TO, both finite, with room for samples between them\n";
        return 1;
    }
    const plot::curve traced = plot::trace(*f, {*from, *to});
    if (traced.strokes.empty()) {
        std::cerr << "the expression has no finite value in this range\n";
        return 1;
    }
    plot::picture{std::cout, traced}.write(arguments[0]);
    if (!std::cout.flush()) {
        std::cerr << "the picture could not be written\n";
        return 1;
    }
}
