#include "columns/fixtures.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <span>
#include <vector>

namespace {
namespace functions_test {

using namespace fixtures;
using shunt::purity;
using numbers = std::vector<double>;

TEST_CASE("pure functions of any arity give the scalar engine's values") {
    shunt::environment<double> names;
    names.function(
             "seven", [] { return 7.0; }, purity::pure)
        .function(
            "twice", [](double a) { return 2 * a; }, purity::pure)
        .function(
            "mix", [](double a, double b, double c) { return a - b / c; }, purity::pure)
        .function(
            "total", shunt::at_least(1),
            [](std::span<const double> all) {
                return std::accumulate(all.begin(), all.end(), 0.0);
            },
            purity::pure);
    const table<> data{300};
    for (const char* const text :
         {"seven() + twice(x)", "mix(x*y, 2, twice(z))", "twice(x) > 0 ? y : z",
          "total(x, y, z, 1, x*y, y*z, x, 2, 3, z - x, seven())"}) {
        CAPTURE(text);
        const auto f = in_xyz(text, names);
        require_identical(data.by_columns(f), data.by_scalar_engine(f));
    }
}

TEST_CASE("a function is called for just the rows that take its branch") {
    const table<> data{301, 1, true};
    numbers positive;
    std::ranges::copy_if(data.x, std::back_inserter(positive), [](double x) { return x > 0; });
    for (const purity kind : {purity::pure, purity::impure}) {
        numbers seen;
        shunt::environment<double> names;
        names.function("f", [&](double x) { return seen.emplace_back(x); }, kind);
        for (const char* const text :
             {"x > 0 ? f(x) : y", "if(x <= 0, y, 1 + sin(f(x)))", "x > 0 and f(x)",
              "x <= 0 or f(x)", "z + (x > -1 ? (x > 0 ? f(x)^2 : 1) : 2)",
              "x > 0 ? f(x) : (x > 0 ? f(1) : 0)"}) {
            CAPTURE(text, kind);
            const auto f = in_xyz(text, names);
            const numbers wanted = data.by_scalar_engine(f);
            seen.clear();
            require_identical(data.by_columns(f, {.exact = true}), wanted);
            CHECK(seen == positive);
        }
    }
}

TEST_CASE("a pure function sees no padding, and a scalar argument once") {
    std::size_t calls = 0;
    shunt::environment<double> names;
    names.function("f", [&](double x) { return ++calls, x; }, purity::pure);
    const auto f = in_xyz("f(x) + f(y)", names);
    for (const std::size_t rows : {0U, 1U, 19U, 2500U}) {
        calls = 0;
        numbers xs(rows, 1);
        REQUIRE(shunt::evaluate_columns(f, {xs, 2, 0}, xs));
        CHECK(xs == numbers(rows, 3));
        CHECK(calls == (rows == 0 ? 0 : rows + 1));
    }
}

TEST_CASE("impure functions run once a row, in order, even if threads are offered") {
    numbers seen;
    shunt::environment<double> names;
    names.function("note", [&](double x) { return seen.emplace_back(x); });
    const auto f = in_xyz("note(x) + note(y)*note(1) + note(x)", names);
    const table<> data{3000, 1, true};
    numbers wanted;
    for (std::size_t row = 0; row < data.x.size(); ++row) {
        wanted.insert(wanted.end(), {data.x[row], data.y[row], 1, data.x[row]});
    }
    const numbers out = data.by_columns(f, {.threads = 4});
    CHECK(seen == wanted);
    require_identical(out, data.by_scalar_engine(f));
}

TEST_CASE("a row whose function fails is NaN, and the first is reported") {
    shunt::environment<double> names;
    names.function(
        "checked",
        [](double x) -> shunt::result<double> {
            if (x < 0) {
                return shunt::errc::out_of_domain;
            }
            return x;
        },
        purity::pure);
    numbers xs{1, 2, -3, 4, -5};
    const auto outcome = shunt::evaluate_columns(in_xyz("1 + checked(x)", names), {xs, 0, 0}, xs);
    REQUIRE(!outcome);
    CHECK(outcome.error().code == shunt::errc::out_of_domain);
    CHECK(outcome.error().offset == 4);
    CHECK(outcome.error().count == 2);
    require_identical(xs, {2, 3, std::nan(""), 5, std::nan("")});
}

} // namespace functions_test
} // namespace
