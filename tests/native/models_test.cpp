#include "native/fixtures.hpp"
#include "support/random_model.hpp"

#include <shunt/columns.hpp>
#include <shunt/model.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace {
namespace models_test {

using namespace native_fixtures;

template <class T>
std::vector<T> results_of(const shunt::model<T>& formulas, std::span<const T> inputs) {
    std::vector<T> results(formulas.outputs().size());
    REQUIRE(formulas(inputs, results));
    return results;
}

template <class T>
bool all_identical(const std::vector<T>& a, const std::vector<T>& b) {
    return std::ranges::equal(a, b, support::identical<T>);
}

TEMPLATE_TEST_CASE("a native model equals the RPN evaluator bit for bit", "[emulated]", double,
                   float) {
    using T = TestType;
    support::random_model models{21};
    support::random_text random{21};
    for (int i = 0; i < 200; ++i) {
        const support::model_text made = models.next(8, 5);
        const auto fast =
            native(shunt::compile_model<T>(made.text, {"x", "y", "z"}, made.outputs).value());
        CHECK(fast.outputs() == made.outputs);
        for (int round = 0; round < 2; ++round) {
            const std::array v = random_point<T>(random, round);
            std::vector<T> expected;
            expected.reserve(made.outputs.size());
            for (const std::string& name : made.outputs) {
                expected.push_back(
                    shunt::evaluate<T>(made.text + name, {{"x", v[0]}, {"y", v[1]}, {"z", v[2]}})
                        .value());
            }
            CAPTURE(made.text, v[0], v[1], v[2]);
            REQUIRE(all_identical(results_of<T>(fast, v), expected));
        }
    }
}

TEST_CASE("a native Jacobian has the machine's bits, by rows and by columns", "[emulated]") {
    support::random_model models{22};
    support::random_text random{22};
    int differentiable = 0;
    for (int i = 0; i < 150; ++i) {
        const support::model_text made = models.next(6, 4);
        const auto slow =
            shunt::jacobian(shunt::compile_model(made.text, {"x", "y", "z"}, made.outputs).value());
        if (!slow) {
            continue;
        }
        ++differentiable;
        CAPTURE(made.text);
        for (const instruction_set set : instruction_sets()) {
            const auto fast = shunt::detail::native::generate(*slow, set);
            const auto [xs, ys, zs] = random_table<double>(random, 20);
            std::vector columns(fast.outputs().size(), std::vector<double>(xs.size()));
            REQUIRE(shunt::evaluate_columns(fast, {xs, ys, zs}, columns, {.exact = true}));
            for (std::size_t row = 0; row < xs.size(); ++row) {
                const std::array point{xs[row], ys[row], zs[row]};
                const std::vector expected = results_of<double>(*slow, point);
                std::vector<double> across(columns.size());
                std::ranges::transform(columns, across.begin(),
                                       [row](const auto& column) { return column[row]; });
                REQUIRE(all_identical(results_of<double>(fast, point), expected));
                REQUIRE(all_identical(across, expected));
            }
        }
    }
    CHECK(differentiable > 50);
}

TEST_CASE("a model calls a user's function when the reference does, used or not") {
    std::vector<double> log;
    double counter = 0;
    shunt::environment names;
    names.variable("n", &counter);
    names.function("tick", [&](double x) { return log.push_back(x), ++counter; });
    support::random_model models{23, {"x", "y", "n", "0", "1", "tick(x)", "tick(n)"}};
    for (int i = 0; i < 200; ++i) {
        const support::model_text made = models.next(6, 3);
        const auto fast =
            native(shunt::compile_model(made.text, {"x", "y"}, made.outputs, names).value());
        const std::array point{0.5, i % 2 == 0 ? 0.0 : -2.0};
        shunt::environment with_point = names;
        with_point.variable("x", point.data()).variable("y", &point[1]);

        log.clear();
        counter = 0;
        const double last = shunt::evaluate(made.text + made.outputs.back(), with_point).value();
        const std::vector<double> expected_log = std::exchange(log, {});
        counter = 0;
        CAPTURE(made.text);
        REQUIRE(support::identical(results_of<double>(fast, point).back(), last));
        REQUIRE(all_identical(log, expected_log));
    }
}

TEST_CASE("a model's results may overwrite its inputs and its variables") {
    std::array state{1.0, 2.0, 3.0, 4.0};
    const auto rotate =
        native(shunt::compile_model("a = w; b = x; c = y; d = z + x", {"x", "y", "z"},
                                    {"a", "b", "c", "d"}, {{"w", &state[3]}})
                   .value());
    REQUIRE(rotate(std::span{state}.first(3), state));
    CHECK(state == std::array{4.0, 1.0, 2.0, 4.0});
}

TEST_CASE("a model's error gives NaN, and its exception leaves the results alone") {
    shunt::environment names;
    names.function("f", [](double x) -> shunt::result<double> {
        if (x > 1) {
            throw std::range_error{"too large"};
        }
        return x < 0 ? shunt::result<double>{shunt::errc::overflow} : x;
    });
    const auto fast =
        native(shunt::compile_model("u = 2x; v = f(x)", {"x"}, {"u", "v"}, names).value());
    std::array results{7.0, 7.0};
    CHECK_THROWS_AS(fast(std::array{2.0}, results), std::range_error);
    CHECK(results == std::array{7.0, 7.0});
    CHECK(fast.evaluate(std::array{-1.0}, results).error().offset == 12);
    CHECK((std::isnan(results[0]) && std::isnan(results[1])));
    CHECK(fast(std::array{1.0}, results));
    CHECK(results == std::array{2.0, 1.0});
}

} // namespace models_test
} // namespace
