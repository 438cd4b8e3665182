#include "columns/fixtures.hpp"
#include "support/random_text.hpp"
#include "support/tables.hpp"

#include <cmath>
#include <cstdlib>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace exact_test {

using namespace fixtures;

template <class T>
void require_scalar_bits(const std::string& text, const table<T>& data) {
    CAPTURE(text);
    const auto f = in_xyz<T>(text);
    const std::vector<T> wanted = data.by_scalar_engine(f);
    require_identical(data.by_columns(f, {.exact = true}), wanted);
    for (const instruction_set set : instruction_sets()) {
        CAPTURE(set);
        require_identical(data.by_kernels(f, set, true)[0], wanted);
    }
}

/// Every combination of three special values.
template <class T>
table<T> all_special() {
    const std::vector<T> values = support::telling_values<T>();
    table<T> data{0};
    for (std::size_t i = 0, n = values.size(); i < n * n * n; ++i) {
        data.x.push_back(values[i % n]);
        data.y.push_back(values[i / n % n]);
        data.z.push_back(values[i / n / n]);
    }
    return data;
}

TEMPLATE_TEST_CASE("exact columns have the scalar engine's bits", "", double, float) {
    support::random_text random{6};
    for (std::uint32_t i = 0; i < 1200; ++i) {
        require_scalar_bits(random.next(14), table<TestType>{1 + random.below(70), i});
    }
}

TEMPLATE_TEST_CASE("every fused kernel has the scalar engine's bits", "", double, float) {
    const table<TestType> data{75};
    for (const std::string_view pattern :
         {"(x@y)^2", "(x@y)@z", "x@(y@z)", "x^2@(1.1@z)", "(x@y)@(z@x)"}) {
        for (std::size_t choice = 0; choice < 64; ++choice) {
            std::string text{pattern};
            for (std::size_t signs = choice; text.find('@') != std::string::npos; signs /= 4) {
                text[text.find('@')] = "+-*/"[signs % 4];
            }
            require_scalar_bits(text, data);
        }
    }
}

TEMPLATE_TEST_CASE("comparisons and selects are exact for all special values", "", double, float) {
    const table<TestType> data = all_special<TestType>();
    for (const char* const text :
         {"x == y ? z : 5", "x != y ? z : 5", "x < y ? z : 5", "x <= y ? z : 5", "x > y ? z : 5",
          "x >= y ? z : 5", "x ? y : z", "x and y", "x or y", "not x", "min(x, y)", "max(x, y)",
          "clamp(x, y, z)", "lerp(x, y, z)", "sign(x)", "abs(x)", "-x", "isnan(x) + 2*isinf(x)"}) {
        require_scalar_bits(text, data);
    }
}

TEMPLATE_TEST_CASE("no kernel contracts a product and a sum", "", double, float) {
    const table<TestType> data{500, 3, true};
    for (const char* const text : {"lerp(x, y, z)", "degrees(x)", "radians(x)", "x^3 + y"}) {
        require_scalar_bits(text, data);
    }
}

TEMPLATE_TEST_CASE("rounding is exact beside halves and the last fraction", "", double, float) {
    using T = TestType;
    table<T> data = all_special<T>();
    const T whole_from = 1 / std::numeric_limits<T>::epsilon();
    std::size_t row = 0;
    for (const T edge : {T{0.5}, T{1}, T{1.5}, T{2.5}, whole_from / 2, whole_from}) {
        for (const T x : {std::nextafter(edge, T{0}), edge, std::nextafter(edge, 2 * edge)}) {
            data.x[row++] = x;
            data.x[row++] = -x;
        }
    }
    for (const char* const text :
         {"round(x)", "floor(x)", "ceil(x)", "trunc(x)", "frac(x)", "rint(x)"}) {
        require_scalar_bits(text, data);
    }
}

TEST_CASE("exact columns work for long double") {
    const table<long double> data{45};
    const auto f = in_xyz<long double>("x < y ? sin(x)*y + z^3 : floor(x/3)");
    require_identical(data.by_columns(f), data.by_scalar_engine(f));
}

TEST_CASE("the table of cases holds in every row of a column") {
    constexpr std::size_t rows = 37;
    std::size_t values_checked = 0;
    for (const support::row& row : support::cases("math.tsv")) {
        CAPTURE(row[0]);
        std::vector<std::string> names;
        std::vector<std::vector<double>> columns;
        for (const std::string& binding : support::split(row[1], ' ')) {
            if (const std::size_t sign = binding.find('='); sign != std::string::npos) {
                names.push_back(binding.substr(0, sign));
                columns.emplace_back(rows, std::stod(binding.substr(sign + 1)));
            }
        }
        const auto f = shunt::compile(row[0], names);
        if (row[2].starts_with("error@")) {
            REQUIRE(!f);
            CHECK(f.error().offset == std::stoul(row[2].substr(6)));
            continue;
        }
        const double wanted = std::strtod(row[2].c_str(), nullptr);
        for (const bool exact : {false, true}) {
            std::vector<double> out(rows, -77);
            REQUIRE(shunt::evaluate_columns(*f, columns, out, {.exact = exact}));
            CHECK(support::within_ulps(out[0], wanted, 4));
            require_identical(out, std::vector<double>(rows, out[0]));
        }
        ++values_checked;
    }
    CHECK(values_checked > 80);
}

} // namespace exact_test
} // namespace
