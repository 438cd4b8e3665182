#include "columns/fixtures.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

namespace {
namespace reduction_test {

using namespace fixtures;
using shunt::errc;
using numbers = std::vector<double>;

TEMPLATE_TEST_CASE("a reduction takes in every row once", "", double, float) {
    using T = TestType;
    const auto f = in_xyz<T>("floor(x*y) + z");
    for (const std::size_t rows : {1U, 15U, 16U, 33U, 700U, 70'001U}) {
        CAPTURE(rows);
        const table<T> data{rows, 2, true};
        std::vector<T> values(rows);
        REQUIRE(shunt::evaluate_columns(f, {data.x, data.y, 3}, values));
        // The values are small whole numbers, so their sum is exact in any order.
        CHECK(shunt::column_sum(f, {data.x, data.y, 3}) ==
              std::accumulate(values.begin(), values.end(), T{0}));
        CHECK(shunt::column_minimum(f, {data.x, data.y, 3}) == std::ranges::min(values));
        CHECK(shunt::column_maximum(f, {data.x, data.y, 3}) == std::ranges::max(values));
    }
}

TEST_CASE("an extreme or a NaN counts in any row") {
    const auto f = shunt::compile("x").value();
    for (std::size_t row = 0; row < 40; ++row) {
        numbers xs(40, 1);
        xs[row] = -5;
        CHECK(shunt::column_minimum(f, {xs}) == -5.0);
        xs[row] = 5;
        CHECK(shunt::column_maximum(f, {xs}) == 5.0);
        xs[row] = std::nan("");
        CHECK(std::isnan(shunt::column_sum(f, {xs}).value()));
        CHECK(std::isnan(shunt::column_minimum(f, {xs}).value()));
        CHECK(std::isnan(shunt::column_maximum(f, {xs}).value()));
    }
}

TEST_CASE("a sum of floats keeps its digits") {
    const std::vector<float> xs(300'000, 0.1F);
    CHECK(shunt::column_sum(*shunt::compile<float>("x"), {xs}) ==
          static_cast<float>(300'000 * double{0.1F}));
}

TEST_CASE("no rows give the neutral value, and an unknown count of rows is an error") {
    const auto f = in_xyz("x + y");
    const numbers none;
    constexpr double infinity = std::numeric_limits<double>::infinity();
    CHECK(shunt::column_sum(f, {none, 1, 2}) == 0.0);
    CHECK(shunt::column_minimum(f, {1, none, 2}) == infinity);
    CHECK(shunt::column_maximum(f, {1, 2, none}) == -infinity);
    CHECK(shunt::column_sum(f, {1, 2, 3}).error().code == errc::no_row_count);
    CHECK(shunt::column_sum(f, {none}).error().code == errc::wrong_value_count);
    const auto unequal = shunt::column_sum(f, {1, numbers(2), numbers(3)});
    CHECK(unequal.error().code == errc::unequal_lengths);
    CHECK(unequal.error().count == 2);
}

TEST_CASE("a reduction calls a user function once a row, and reports its failure") {
    numbers seen;
    shunt::environment<double> names;
    names.function("note", [&](double x) -> shunt::result<double> {
        return x < 100 ? shunt::result<double>{seen.emplace_back(x)} : errc::out_of_domain;
    });
    const auto f = in_xyz("note(x)", names);
    numbers xs(100);
    std::iota(xs.begin(), xs.end(), 0);
    CHECK(shunt::column_sum(f, {xs, 0, 0}, {.threads = 2}) == 4950.0);
    CHECK(seen == xs);
    xs[42] = 100;
    const auto failed = shunt::column_maximum(f, {xs, 0, 0});
    REQUIRE(!failed);
    CHECK(failed.error().count == 42);
}

} // namespace reduction_test
} // namespace
