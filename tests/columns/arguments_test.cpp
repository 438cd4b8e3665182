#include "columns/fixtures.hpp"
#include "support/random_text.hpp"

#include <array>
#include <numeric>
#include <set>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace {
namespace arguments_test {

using namespace fixtures;
using shunt::errc;
using numbers = std::vector<double>;

// A view must not outlive its container, take text for numbers or write to constant ones.
static_assert(!std::is_constructible_v<shunt::column<double>, numbers>);
static_assert(!std::is_constructible_v<shunt::column<double>, std::vector<float>>);
static_assert(!std::is_constructible_v<shunt::column<double>, std::string&>);
static_assert(!std::is_constructible_v<shunt::output_column<double>, const std::vector<float>&>);
static_assert(!std::is_constructible_v<shunt::strided<double>, const numbers&>);
static_assert(!std::is_convertible_v<numbers&, shunt::column_list<double>>);

TEST_CASE("columns may be vectors, arrays, spans and scalars") {
    const auto f = in_xyz("x*y + z");
    const numbers xs{1, 2, 3};
    const std::array<double, 3> ys{10, 20, 30};
    numbers out(3);
    REQUIRE(shunt::evaluate_columns(f, {xs, ys, std::span{xs}}, out));
    CHECK(out == numbers{11, 42, 93});
    REQUIRE(shunt::evaluate_columns(f, {2, numbers{4, 5, 6}, 0.5}, std::span{out}));
    CHECK(out == numbers{8.5, 10.5, 12.5});
    REQUIRE(shunt::evaluate_columns(f, {2, 3, 4}, out));
    CHECK(out == numbers(3, 10));
    REQUIRE(shunt::evaluate_columns(f, std::vector<numbers>(3, xs), out));
    CHECK(out == numbers{2, 6, 12});
    REQUIRE(shunt::evaluate_columns(*shunt::compile("6*7"), {}, out));
    CHECK(out == numbers(3, 42));
    REQUIRE(shunt::evaluate_columns(*shunt::compile("x"), {xs}, out));
    CHECK(out == xs);
}

TEST_CASE("an empty expression or model is an error") {
    numbers out(3, 7);
    const shunt::expression<double> f;
    CHECK(shunt::evaluate_columns(f, {}, out).error().code == errc::empty_expression);
    CHECK(shunt::column_sum(f, {out}).error().code == errc::empty_expression);
    CHECK(shunt::evaluate_columns(shunt::model<double>{}, {}, {out}).error().code ==
          errc::empty_expression);
    CHECK(out == numbers(3, 7));
}

TEST_CASE("any of many columns may be a scalar, in more patterns than there are cached plans") {
    constexpr std::size_t count = 70;
    std::string text = "0";
    for (std::size_t i = 0; i < count; ++i) {
        text += " + " + std::to_string(i) + "*v" + std::to_string(i);
    }
    const auto f = shunt::compile(text).value();
    const numbers zeros(37);
    for (std::size_t i = 0; i < 2 * count; ++i) {
        std::vector<shunt::column<double>> columns(count, zeros);
        columns[i % count] = i;
        numbers out(zeros.size(), -1);
        REQUIRE(shunt::evaluate_columns(f, columns, out));
        require_identical(out, numbers(out.size(), static_cast<double>(i * (i % count))));
    }
}

TEST_CASE("a bound variable is read at each call") {
    double gain = 2;
    const auto f = shunt::compile("gain*x", {"x"}, {{"gain", &gain}}).value();
    numbers xs{1, 2};
    REQUIRE(shunt::evaluate_columns(f, {xs}, xs));
    gain = 5;
    REQUIRE(shunt::evaluate_columns(f, {xs}, xs));
    CHECK(xs == numbers{10, 20});
}

TEST_CASE("a variable bound to a row of the output is read row by row") {
    numbers xs(40, 1);
    const auto f = shunt::compile("x + second", {"x"}, {{"second", &xs[1]}}).value();
    REQUIRE(shunt::evaluate_columns(f, {xs}, xs, {.threads = 2}));
    numbers wanted(40, 3);
    wanted[0] = wanted[1] = 2;
    CHECK(xs == wanted);
}

TEMPLATE_TEST_CASE("fields of structs are columns", "", double, float) {
    using T = TestType;
    struct particle {
        char tag;
        T x, y, out;
    };
    const table<T> data{2100};
    std::vector<particle> particles;
    std::vector<T> spaced;
    for (std::size_t row = 0; row < data.x.size(); ++row) {
        particles.push_back({'p', data.x[row], data.y[row], 0});
        spaced.insert(spaced.end(), {data.z[row], 0, 0});
    }
    const auto f = in_xyz<T>("sin(x)*y + z/x");
    for (T particle::* const target : {&particle::out, &particle::x}) {
        REQUIRE(shunt::evaluate_columns(f,
                                        {shunt::strided{particles, &particle::x},
                                         shunt::strided{particles, &particle::y},
                                         shunt::strided{spaced, 3}},
                                        shunt::strided{particles, target}));
        std::vector<T> got;
        std::vector<T> neighbours;
        for (const particle& each : particles) {
            got.push_back(each.*target);
            neighbours.push_back(each.y);
        }
        require_identical(got, data.by_columns(f));
        require_identical(neighbours, data.y);
    }
}

TEST_CASE("the output may be any of the inputs") {
    support::random_text random{5};
    for (std::uint32_t i = 0; i < 300; ++i) {
        const std::string text = random.next(10);
        CAPTURE(text);
        const auto f = in_xyz(text);
        table<> data{i % 50 == 0 ? 2500 : 1 + random.below(60), i};
        const numbers wanted = data.by_columns(f);
        numbers& out = *std::array{&data.x, &data.y, &data.z}[i % 3];
        REQUIRE(shunt::evaluate_columns(f, {data.x, data.y, data.z}, out));
        require_identical(out, wanted);
    }
}

TEST_CASE("arguments that do not fit leave the output untouched") {
    const auto f = in_xyz("x + y");
    numbers memory(12);
    std::iota(memory.begin(), memory.end(), 0);
    const numbers before = memory;
    const auto refusal = [&](const shunt::column_list<double>& columns, errc code) {
        const auto outcome = shunt::evaluate_columns(f, columns, std::span{memory}.subspan(4, 4));
        REQUIRE(!outcome);
        CHECK(outcome.error().code == code);
        CHECK(memory == before);
        return outcome.error().count;
    };
    const numbers four(4);
    CHECK(refusal({four, four}, errc::wrong_value_count) == 2);
    CHECK(refusal({four, four, 1, 1}, errc::wrong_value_count) == 4);
    CHECK(refusal({numbers(3), four, four}, errc::unequal_lengths) == 0);
    CHECK(refusal({four, numbers(1), four}, errc::unequal_lengths) == 1);
    CHECK(refusal({four, four, numbers(5)}, errc::unequal_lengths) == 2);
    CHECK(refusal({four, shunt::strided{four, 0}, 1}, errc::unequal_lengths) == 1);
    const std::span all{memory};
    CHECK(refusal({all.subspan(1, 4), 1, 1}, errc::overlapping_columns) == 0);
    CHECK(refusal({all.subspan(4, 4), all.subspan(7, 4), 1}, errc::overlapping_columns) == 1);
    CHECK(refusal({1, 1, shunt::strided{all.subspan(4), 2}}, errc::overlapping_columns) == 2);
}

TEST_CASE("an overlap is refused exactly when two different views share a number") {
    const auto f = shunt::compile("x + 1").value();
    numbers memory(40);
    for (std::size_t i = 0; i < std::size_t{12} * 12 * 4 * 4 * 4; ++i) {
        const std::size_t rows = 1 + i / 2304;
        const auto view = [&](std::size_t first, std::size_t step) {
            return shunt::strided{std::span{memory}.subspan(first, (rows - 1) * step + 1), step};
        };
        const auto in = view(i % 12, 1 + i / 144 % 4);
        const auto out = view(i / 12 % 12, 1 + i / 576 % 4);
        std::set<const double*> touched;
        bool same = true;
        for (std::size_t row = 0; row < rows; ++row) {
            touched.insert({&in[row], &out[row]});
            same = same && &in[row] == &out[row];
        }
        if (shunt::evaluate_columns(f, {in}, out).has_value() !=
            (same || touched.size() == 2 * rows)) {
            FAIL("case " << i);
        }
    }
    SUCCEED();
}

} // namespace arguments_test
} // namespace
