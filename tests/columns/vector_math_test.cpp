#include "columns/fixtures.hpp"
#include "support/random_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <random>
#include <span>
#include <string>
#include <vector>

namespace {
namespace vector_math_test {

using namespace fixtures;

constexpr std::array functions{"sin(x)",   "cos(x)",   "tan(x)",  "asin(x)",     "acos(x)",
                               "atan(x)",  "sinh(x)",  "cosh(x)", "tanh(x)",     "asinh(x)",
                               "acosh(x)", "atanh(x)", "exp(x)",  "exp2(x)",     "expm1(x)",
                               "ln(x)",    "log(x)",   "log2(x)", "log10(x)",    "log1p(x)",
                               "cbrt(x)",  "erf(x)",   "erfc(x)", "pow(x, y)",   "x^y",
                               "x^2.5",    "x^-3",     "2^x",     "atan2(x, y)", "hypot(x, y)"};

/// All pairs of special values and edges, then values of every size, mixed with everyday ones.
template <class T>
table<T> hard_arguments(std::size_t random_rows) {
    using limits = std::numeric_limits<T>;
    std::vector<T> edges = support::telling_values<T>();
    for (const T edge :
         {(limits::min)(), limits::epsilon(), 1 - limits::epsilon(), 1 + limits::epsilon(), T{8},
          std::numbers::pi_v<T> / 2, std::numbers::pi_v<T>, std::log((limits::max)()),
          std::log(limits::denorm_min()), T{limits::max_exponent}, std::sqrt((limits::max)()),
          (limits::max)(), limits::denorm_min()}) {
        edges.insert(edges.end(), {edge, -edge});
    }
    table<T> data{0};
    for (std::size_t i = 0; i < edges.size() * edges.size(); ++i) {
        data.x.push_back(edges[i % edges.size()]);
        data.y.push_back(edges[i / edges.size()]);
    }
    std::mt19937_64 engine{4};
    const auto next = [&] {
        const auto reach = std::array{1, 5, 30, limits::max_exponent}[engine() % 4];
        const int scale = static_cast<int>(engine() % static_cast<unsigned>(2 * reach)) - reach;
        return std::ldexp(static_cast<T>(engine() >> 11U) / T{0x1p52} - 1, scale + 1);
    };
    for (std::size_t row = 0; row < random_rows; ++row) {
        data.x.push_back(next());
        data.y.push_back(next());
    }
    data.z = data.x;
    return data;
}

template <class T>
bool within_bound(T got, T wanted) {
    if (!std::isfinite(got) || !std::isfinite(wanted) || (got == 0 && wanted == 0)) {
        return support::identical(got, wanted);
    }
    return support::within_ulps(got, wanted, 4);
}

TEMPLATE_TEST_CASE("vector math is within 4 ULP, special values included", "", double, float) {
    const table<TestType> data = hard_arguments<TestType>(6000);
    for (const char* const text : functions) {
        const auto f = in_xyz<TestType>(text);
        const std::vector<TestType> wanted = data.by_scalar_engine(f);
        for (const auto& level : simd_levels<TestType>(false)) {
            const std::vector<TestType> got = data.by_kernels(f, level);
            std::size_t row = 0;
            while (row + 1 < got.size() && within_bound(got[row], wanted[row])) {
                ++row;
            }
            CAPTURE(text, row, data.x[row], data.y[row], got[row], wanted[row]);
            CHECK(within_bound(got[row], wanted[row]));
        }
    }
}

TEMPLATE_TEST_CASE("a function's value does not depend on the rows beside it", "", double, float) {
    const table<TestType> data = hard_arguments<TestType>(3000);
    const auto shuffled = [](std::vector<TestType> values) {
        std::shuffle(values.begin(), values.end(), std::mt19937{9});
        return values;
    };
    table<TestType> mixed = data;
    mixed.x = shuffled(data.x);
    mixed.y = shuffled(data.y);
    for (const char* const text : functions) {
        CAPTURE(text);
        const auto f = in_xyz<TestType>(text);
        require_identical(mixed.by_columns(f), shuffled(data.by_columns(f)));
    }
}

TEMPLATE_TEST_CASE("a row's value does not depend on its position or the length", "", double,
                   float) {
    using T = TestType;
    const table<T> data{4500};
    const auto f = in_xyz<T>("sin(x)*exp(y/3) + (z > 0 ? ln(z) : atan(x*y)) - gamma(y)");
    const std::vector<T> whole = data.by_columns(f);
    for (std::size_t first = 0; first < 18; ++first) {
        for (const std::size_t rows : {0U, 1U, 15U, 16U, 17U, 33U, 255U, 256U, 513U, 4400U}) {
            CAPTURE(first, rows);
            const auto part = [&](auto& all) { return std::span{all}.subspan(first, rows); };
            std::vector<T> out(whole.size(), -77);
            std::vector<T> wanted = out;
            std::copy_n(part(whole).begin(), rows, part(wanted).begin());
            REQUIRE(
                shunt::evaluate_columns(f, {part(data.x), part(data.y), part(data.z)}, part(out)));
            require_identical(out, wanted);
        }
    }
}

TEMPLATE_TEST_CASE("a scalar has the bits of a column that repeats it", "", double, float) {
    support::random_text random{11};
    for (std::uint32_t i = 0; i < 500; ++i) {
        const std::string text = random.next(10);
        CAPTURE(text);
        const auto f = in_xyz<TestType>(text);
        table<TestType> data{35, i};
        std::vector<shunt::column<TestType>> columns;
        for (std::vector<TestType>* const values : {&data.x, &data.y, &data.z}) {
            if (random.below(2) == 0) {
                std::fill(values->begin(), values->end(), values->front());
                columns.emplace_back(values->front());
            } else {
                columns.emplace_back(*values);
            }
        }
        std::vector<TestType> out(data.x.size(), -77);
        REQUIRE(shunt::evaluate_columns(f, columns, out));
        require_identical(out, data.by_columns(f));
    }
}

TEMPLATE_TEST_CASE("the best kernels that the processor has are chosen", "", double, float) {
    const auto chosen = columnar::best_kernels<TestType>(false);
    CHECK(chosen.exact.data() == simd_levels<TestType>(false).back().exact.data());
    CHECK(columnar::best_kernels<TestType>(true).approximate.empty());
#if SHUNT_AVX2 && defined(__GLIBC__) && !defined(SHUNT_NO_LIBMVEC)
    CHECK((chosen.find({shunt::builtin::sin, 1}) != nullptr) == columnar::avx2::is_present());
#endif
}

} // namespace vector_math_test
} // namespace
