// One program from this file and from mixed_without_exceptions.cpp. Both use the same inline
// functions, and each must behave as it was built, whichever the linker sees first.

#include "mixed.hpp"

#include <cstdio>
#include <span>
#include <stdexcept>
#include <vector>

namespace {

double refuse(double x) {
    return x == 3 ? throw std::domain_error{"3"} : x;
}

template <class Exception, class Action>
bool throws(const char* what, Action action) {
    try {
        action();
    } catch (const Exception&) {
        return true;
    }
    std::printf("%s did not throw\n", what);
    return false;
}

} // namespace

int main() {
    shunt::environment<double> names;
    names.function("refuse", &refuse, shunt::purity::pure);
    const auto refusing = shunt::compile("refuse(x)", {"x"}, names);
    std::vector<double> xs(100'000, 3);
    const auto in_threads = [&] { shunt::evaluate_columns(*refusing, {xs}, xs, {.threads = 4}); };
    const auto missing_value = [] { static_cast<void>(shunt::compile("1 +").value()); };
    const auto missing_success = [&] { shunt::evaluate_columns(*refusing, {}, xs).value(); };

    // The optimiser calls a pure function early, and must keep its exception for the evaluation.
    const auto folded = shunt::compile("refuse(3)", {}, names);
    const auto after_folding = [&] { static_cast<void>((*folded)()); };

    const bool passed = doubles_in_threads(shunt::compile("2*x").value()) &&
                        throws<std::domain_error>("a function in a thread", in_threads) &&
                        throws<std::domain_error>("a function of a constant", after_folding) &&
                        throws<shunt::bad_result_access>("value()", missing_value) &&
                        throws<shunt::bad_result_access>("value() of void", missing_success);
    return passed ? 0 : 1;
}
