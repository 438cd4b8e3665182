#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/tables.hpp"

#include <shunt/compile.hpp>
#include <shunt/warnings.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numbers>
#include <span>
#include <string>
#include <vector>

#ifdef SHUNT_HAVE_MUPARSER
#include <muParser.h>
#endif

namespace {
namespace corpora_test {

/// Empty where the corpora are absent.
std::vector<support::row> rows_of(const std::string& name, char separator = '\t') {
    const auto rows = support::corpus(name, separator);
    if (!rows) {
        WARN("skipped: SHUNT_CORPUS_DIR is not set");
    }
    return rows.value_or(std::vector<support::row>{});
}

TEST_CASE("at most one real formula in 200 has a warning", "[corpus]") {
    const std::vector<support::row> rows = rows_of("formulas.txt");
    const auto doubted = std::ranges::count_if(
        rows, [](const support::row& row) { return !shunt::warnings(row.at(0)).empty(); });
    CHECK(200 * doubted <= std::ssize(rows));
}

TEST_CASE("every real formula compiles, given its host's rand", "[corpus]") {
    shunt::environment host;
    host.function("rand", shunt::at_least(0), [](std::span<const double> /*seed*/) { return 0.5; });
    for (const support::row& row : rows_of("formulas.txt")) {
        INFO(row.at(0));
        const auto compiled = shunt::compile(row.at(0), shunt::find_variables, host);
        REQUIRE(support::fault(compiled) == "none");
        shunt::environment given = host;
        std::vector<double> values;
        for (const std::string& name : compiled->variables()) {
            given.constant(name, values.emplace_back(0.25 + static_cast<double>(values.size())));
        }
        CHECK(support::identical((*compiled)(values), shunt::evaluate(row.at(0), given).value()));
    }
}

TEST_CASE("every expression of values.tsv has its value", "[corpus]") {
    const std::vector<double> at{11.12345678910737373, 22.12345678910737373, 33.12345678910737373,
                                 44.12345678910737373};
    for (const support::row& row : rows_of("values.tsv")) {
        INFO(row.at(0));
        const shunt::rpn tree = shunt::to_rpn(row.at(0)).value();
        const double found =
            shunt::evaluate(tree, {{"x", at[0]}, {"y", at[1]}, {"z", at[2]}, {"w", at[3]}}).value();
        const double expected = std::strtod(row.at(1).c_str(), nullptr);
        CHECK(std::abs(found - expected) <= 1e-11 * (std::max)(1.0, std::abs(expected)));
        CHECK(support::identical(shunt::compile(tree, {"x", "y", "z", "w"}).value()(at), found));
    }
}

TEST_CASE("every literal of literals.txt has its bits, as double and as float", "[corpus]") {
    for (const support::row& row : rows_of("literals.txt", ' ')) {
        const std::string& literal = row.at(3);
        INFO(literal);
        CHECK(std::bit_cast<std::uint32_t>(shunt::evaluate<float>(literal).value()) ==
              std::stoull(row.at(1), nullptr, 16));
        CHECK(std::bit_cast<std::uint64_t>(shunt::evaluate(literal).value()) ==
              std::stoull(row.at(2), nullptr, 16));
    }
}

TEST_CASE("every line of signs.txt has muparser's value, where it has one", "[corpus]") {
    support::variables given{{"a", 1.1},      {"b", 2.2},      {"c", 3.3},     {"x", 2.123456},
                             {"y", 3.123456}, {"z", 4.123456}, {"w", 5.123456}};
    const std::vector<support::row> rows = rows_of("signs.txt");
    std::vector<double> values;
    values.reserve(rows.size());
    for (const support::row& row : rows) {
        values.push_back(support::in_every_engine(row.at(0), given).value());
    }
#ifdef SHUNT_HAVE_MUPARSER
    mu::Parser peer;
    for (auto& [name, value] : given) {
        peer.DefineVar(name, &value);
    }
    peer.DefineConst("e", std::numbers::e);
    peer.DefineConst("pi", std::numbers::pi);
    std::size_t refused = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        try {
            peer.SetExpr(rows[i].at(0));
            const double expected = peer.Eval();
            INFO(rows[i].at(0) << " is " << values[i] << " and not " << expected);
            CHECK((support::identical(values[i], expected) ||
                   std::abs(values[i] - expected) <= 1e-14 * (std::max)(1.0, std::abs(expected))));
        } catch (const mu::ParserError&) {
            ++refused;
        }
    }
    CHECK(refused <= rows.size() / 4);
#else
    WARN("muparser is not installed, so only the engines are compared");
#endif
}

} // namespace corpora_test
} // namespace
