#include "support/catch.hpp"
#include "support/tables.hpp"

#include <shunt/evaluate.hpp>
#include <shunt/grammars/c.hpp>
#include <shunt/grammars/sql.hpp>
#include <shunt/notation.hpp>
#include <shunt/parse.hpp>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <string_view>

// format-1.tsv is text that release 1.0.0 printed. Its names are words that later became built in.

namespace {
namespace stored_text_test {

/// Requires that all four notations give one tree, which still prints and reads back.
template <class G>
shunt::basic_rpn<G> open(const support::row& stored) {
    const auto tree = shunt::from_postfix<G>(stored[3]).value();
    CHECK((shunt::to_rpn<G>(stored[1]) == tree));
    CHECK((shunt::to_rpn<G>(stored[2]) == tree));
    CHECK((shunt::from_prefix<G>(stored[4]) == tree));
    CHECK((shunt::to_rpn<G>(shunt::to_infix(tree)) == tree));
    CHECK((shunt::from_postfix<G>(shunt::to_postfix(tree)) == tree));
    return tree;
}

TEST_CASE("text that release 1.0.0 printed keeps its tree and its value") {
    shunt::environment names;
    names
        .resolver(
            [](std::string_view name) { return std::optional{static_cast<double>(name.size())}; })
        .function("sgn", [](double a, double b) { return a - b; })
        .function("rint", [](double a) { return 10 * a; })
        .function("heaviside", [](double a) { return a + 1; });
    for (const support::row& stored : support::cases("format-1.tsv")) {
        INFO(stored[1] << "\n" << stored[3]);
        if (stored[0] == "math") {
            const double value =
                shunt::evaluate(open<shunt::grammars::math>(stored), names).value();
            const double expected = std::strtod(stored[5].c_str(), nullptr);
            CHECK(std::abs(value - expected) <= 1e-12 * (std::max)(1.0, std::abs(expected)));
        } else if (stored[0] == "sql") {
            open<shunt::grammars::sql>(stored);
        } else {
            open<shunt::grammars::c>(stored);
        }
    }
}

} // namespace stored_text_test
} // namespace
