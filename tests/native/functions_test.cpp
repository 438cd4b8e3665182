#include "native/fixtures.hpp"

#include <array>
#include <cmath>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace {
namespace native_functions_test {

using namespace native_fixtures;

TEST_CASE("a user's function is called exactly when the reference calls it", "[emulated]") {
    std::vector<double> log;
    double counter = 0;
    shunt::environment names;
    names.variable("n", &counter);
    names.function("tick", [&] { return log.push_back(-1), ++counter; });
    names.function("note", [&](double a, double b) { return log.push_back(a), a - b; });
    support::random_text random{
        3, {"x", "y", "n", "n", "0", "1", "tick()", "note(x, n)", "note(tick(), y)"}};
    for (int i = 0; i < 400; ++i) {
        const std::string text = random.next(8);
        const auto fast = native(shunt::compile(text, {"x", "y"}, names).value());
        const std::array point = random_point<double>(random, i);
        shunt::environment with_point = names;
        with_point.variable("x", point.data()).variable("y", &point[1]);

        log.clear();
        counter = 0;
        const double expected = shunt::evaluate(text, with_point).value();
        const std::vector<double> expected_log = std::exchange(log, {});
        counter = 0;
        CAPTURE(text, point[0], point[1]);
        REQUIRE(support::identical(fast(point[0], point[1]), expected));
        REQUIRE(std::ranges::equal(log, expected_log, support::identical<double>));
    }
}

TEST_CASE("a pure function is not called in a branch that is not taken") {
    int calls = 0;
    shunt::environment names;
    names.function("f", [&](double x) { return ++calls, 2 * x; }, shunt::purity::pure);
    const auto fast =
        native(shunt::compile("(x > 0 ? f(x) : 0) + (x > 1 and f(x))", {"x"}, names).value());
    CHECK(fast(-1) == 0);
    CHECK(calls == 0);
    CHECK(fast(1) == 2);
    CHECK(calls == 1);
}

TEST_CASE("a function of many arguments gets them all, in order") {
    shunt::environment names;
    names.function("digits", shunt::at_least(0), [](std::span<const double> all) {
        double total = 0;
        for (const double each : all) {
            total = std::fmod(total * 10 + each, 1e9);
        }
        return total;
    });
    std::string text = "digits(x";
    for (int i = 0; i < 6000; ++i) {
        text += i % 2 == 0 ? ", x + " + std::to_string(i) : ", digits()";
        if (i == 3 || i == 600 || i == 5999) {
            const auto slow = shunt::compile(text + ")", {"x"}, names).value();
            CHECK(native(slow)(1) == slow(1));
        }
    }
}

TEST_CASE("an exception reaches the caller, and nothing is called after it", "[emulated]") {
    int later_calls = 0;
    shunt::environment names;
    names.function("risky", [](double x) { return x < 0 ? throw std::domain_error{"minus"} : x; });
    names.function("later", [&] { return ++later_calls; });
    const auto fast = native(shunt::compile("sin(x) * risky(x) + later()", {"x"}, names).value());
    CHECK_THROWS_AS(fast(-1), std::domain_error);
    CHECK_THROWS_WITH(fast.evaluate(std::array{-1.0}), "minus");
    CHECK(later_calls == 0);
    CHECK(fast(0) == 1);
}

TEST_CASE("so does an exception from a function of a grammar") {
    const auto fast =
        native(shunt::compile<double>(shunt::to_rpn<tiny_grammar>("risky(x)").value()).value());
    CHECK(fast(2) == 2);
    CHECK_THROWS_AS(fast(-2), int);
}

TEST_CASE("an error of a function is reported with its position, and ends the evaluation") {
    int later_calls = 0;
    shunt::environment names;
    names.function("checked", [](double x) -> shunt::result<double> {
        return x < 0 ? shunt::result<double>{shunt::errc::overflow} : x;
    });
    names.function("later", [&] { return ++later_calls; });
    const auto slow = shunt::compile("checked(1) + checked(x) + later()", {"x"}, names).value();
    const auto fast = native(slow);
    const auto outcome = fast.evaluate(std::array{-1.0});
    REQUIRE(!outcome);
    CHECK(outcome.error().offset == 13);
    CHECK(outcome.error() == slow.evaluate(std::array{-1.0}).error());
    CHECK(std::isnan(fast(-1)));
    CHECK(later_calls == 0);
    CHECK(fast(2) == 4);
}

TEST_CASE("a function may call the expression that is calling it") {
    shunt::expression<double> factorial;
    shunt::environment names;
    names.function("again", [&](double n) { return factorial(n); });
    factorial = native(shunt::compile("n < 2 ? 1 : again(n - 1) * n", {"n"}, names).value());
    CHECK(factorial(10) == 3628800);
}

TEST_CASE("native code outlives its original and its environment") {
    const auto fast = [] {
        shunt::environment names;
        names.function("f",
                       [table = std::vector{4.0, 5.0}](double i) { return table[i > 0 ? 1 : 0]; });
        return native(shunt::compile("f(x) + f(-x)*x", {"x"}, names).value());
    }();
    CHECK(fast(2) == 13);
}

} // namespace native_functions_test
} // namespace
