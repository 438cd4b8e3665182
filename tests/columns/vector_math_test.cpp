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
        for (const instruction_set set : instruction_sets()) {
            const std::vector<TestType> got = data.by_kernels(f, set, false)[0];
            std::size_t row = 0;
            while (row + 1 < got.size() && within_bound(got[row], wanted[row])) {
                ++row;
            }
            CAPTURE(text, set, row, data.x[row], data.y[row], got[row], wanted[row]);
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
        for (const instruction_set set : instruction_sets()) {
            require_identical(mixed.by_kernels(f, set, false)[0],
                              shuffled(data.by_kernels(f, set, false)[0]));
        }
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

/// Rows in which `x` and `y` are arguments, and `z` is the whole number that is the true value.
template <class T>
struct whole_answers : table<T> {
    whole_answers() : table<T>{0} {}

    /// Skips a row whose numbers `T` cannot hold exactly.
    void add(double first, double second, double answer) {
        const auto fits = [](double v) { return double{static_cast<T>(v)} == v; };
        if (fits(first) && fits(second) && fits(answer)) {
            this->x.push_back(static_cast<T>(first));
            this->y.push_back(static_cast<T>(second));
            this->z.push_back(static_cast<T>(answer));
        }
    }

    void require_from(const char* text) const {
        for (const instruction_set set : instruction_sets()) {
            CAPTURE(text, set);
            require_identical(this->by_kernels(in_xyz<T>(text), set, false)[0], this->z);
        }
    }
};

TEMPLATE_TEST_CASE("vector math gives whole answers exactly", "", double, float) {
    whole_answers<TestType> cubes;
    whole_answers<TestType> triangles;
    whole_answers<TestType> powers;
    for (int whole = 1; whole <= 1000; ++whole) {
        const double n = whole;
        cubes.add(n * n * n, 0, n);
        cubes.add(-n * n * n * 0x1p90, 0, -n * 0x1p30);
        triangles.add(n * n - 1, 2 * n, n * n + 1);
        powers.add(n * n, 0.5, n);
        powers.add(n * n, 1.5, n * n * n);
        double power = n;
        for (int exponent = 1; power < 0x1p53 && exponent < 53; ++exponent, power *= n) {
            powers.add(n, exponent, power);
        }
    }
    cubes.require_from("cbrt(x)");
    triangles.require_from("hypot(x, y)");
    powers.require_from("pow(x, y)");
    powers.require_from("x^y");

    whole_answers<TestType> decades;
    whole_answers<TestType> octaves;
    whole_answers<TestType> doublings;
    double decade = 1;
    for (int n = 0; n <= 120; ++n, decade *= 10) {
        if (n <= 22) {
            decades.add(decade, 0, n);
        }
        octaves.add(std::ldexp(1.0, n - 60), 0, n - 60);
        doublings.add(n, 0, std::ldexp(1.0, n));
    }
    decades.require_from("log10(x)");
    octaves.require_from("log2(x)");
    doublings.require_from("exp2(x)");

    whole_answers<TestType> ones;
    ones.add(0, 1, 1);
    for (const char* const text : {"cos(x)", "cosh(x)", "exp(x)", "erfc(x)"}) {
        ones.require_from(text);
    }
}

TEMPLATE_TEST_CASE("generated code is offered the kernels' own vector math", "", double, float) {
    using shunt::builtin;
    const table<TestType> data{64};
    for (const instruction_set set : instruction_sets()) {
        const auto power =
            shunt::detail::simd::find_vector_function<TestType>(set, builtin::power, 2);
        const bool has_kernel =
            columnar::kernels_for<TestType>(set, false).find({builtin::power, 2}) != nullptr;
        REQUIRE((power != nullptr) == has_kernel);
#if SHUNT_WIDE_VECTORS && defined(__GLIBC__) && !defined(SHUNT_NO_LIBMVEC)
        CHECK(has_kernel == (set != instruction_set::baseline));
#endif
        if (power != nullptr) {
            std::vector<TestType> out(data.x.size());
            power(out.data(), data.x.data(), data.y.data(), out.size());
            require_identical(out, data.by_kernels(in_xyz<TestType>("x^y"), set, false)[0]);
        }
    }
}

TEMPLATE_TEST_CASE("the best kernels that the processor has are chosen", "", double, float) {
    const table<TestType> data{500};
    const auto f = in_xyz<TestType>("sin(x) + exp(y)*cbrt(z)");
    require_identical(data.by_columns(f), data.by_kernels(f, instruction_sets().back(), false)[0]);
}

} // namespace vector_math_test
} // namespace
