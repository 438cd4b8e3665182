#include "native/fixtures.hpp"

#include <shunt/columns.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <thread>
#include <vector>

namespace {
namespace handle_test {

using namespace native_fixtures;

TEST_CASE("to_native leaves its original as it was, and keeps the variables",
          "[emulated][fallback]") {
    const auto slow = shunt::compile("a - 2b").value();
    const shunt::expression<double> fast = shunt::to_native(slow);
    CHECK(!slow.is_native());
    CHECK(fast.is_native() == expects_native_code());
    CHECK(shunt::to_native(fast).is_native() == expects_native_code());
    CHECK(fast.variables() == slow.variables());
    CHECK(fast(7, 2) == 3);
    CHECK(std::isnan(fast(7)));
    CHECK(fast.evaluate(std::array{7.0}).error().code == shunt::errc::wrong_value_count);
}

TEST_CASE("without AVX2 the result runs on the machine") {
    const auto fast =
        shunt::detail::native::generate(shunt::compile("x + 1").value(), instruction_set::baseline);
    CHECK(!fast.is_native());
    CHECK(fast(1) == 2);
}

TEST_CASE("an empty expression or model stays empty") {
    CHECK(shunt::to_native(shunt::expression<double>{}).empty());
    CHECK(!shunt::to_native(shunt::model<double>{}).is_native());
}

TEST_CASE("an operation that native code lacks runs as it did before") {
    double x = 0;
    const auto fast = shunt::to_native(
        shunt::compile<double>(shunt::to_rpn<tiny_grammar>("x := 4").value(), {}, {{"x", &x}})
            .value());
    CHECK(!fast.is_native());
    CHECK(fast() == 4);
    CHECK(x == 4);
}

TEST_CASE("threads share one native expression while others come and go", "[threads]") {
    const auto slow = shunt::compile("x < 50 ? exp(x/50) : x*y", {"x", "y"}).value();
    const auto fast = native(slow);
    std::array<int, 4> wrong{};
    std::vector<std::thread> threads;
    threads.reserve(wrong.size());
    for (int& count : wrong) {
        threads.emplace_back([&slow, fast, &count] {
            for (int i = 0; i < 100; ++i) {
                const std::vector<double> xs(40, i);
                std::vector<double> out(xs.size());
                shunt::evaluate_columns(fast, {xs, 3}, out, {.exact = true});
                const double expected = slow(i, 3);
                const bool right = fast(i, 3) == expected && out.back() == expected &&
                                   shunt::to_native(slow)(i, 3) == expected;
                count += right ? 0 : 1;
            }
        });
    }
    for (std::thread& each : threads) {
        each.join();
    }
    CHECK(wrong == std::array<int, 4>{});
}

} // namespace handle_test
} // namespace
