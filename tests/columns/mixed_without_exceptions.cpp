// Built with -fno-exceptions, and linked to mixed_with_exceptions.cpp.

#include "mixed.hpp"

#include <vector>

namespace {

double halve(double x) {
    return x / 2;
}

} // namespace

bool doubles_in_threads(const shunt::expression<double>& twice) {
    shunt::environment<double> names;
    names.function("halve", &halve, shunt::purity::pure);
    const auto six = shunt::compile("halve(12)", {}, names).value();
    std::vector<double> xs(500'000, 3);
    shunt::evaluate_columns(twice, {xs}, xs, {.threads = 4}).value();
    return xs == std::vector<double>(xs.size(), six());
}
