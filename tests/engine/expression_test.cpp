#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/random_trees.hpp"

#include <shunt/compile.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <thread>
#include <type_traits>
#include <utility>
#include <vector>

namespace {
namespace expression_test {

using names = std::vector<std::string>;
using support::fault;

// A fraction would be lost in silence.
static_assert(!std::is_invocable_v<shunt::expression<std::int64_t>, double>);

TEST_CASE("values come in the order of the names given") {
    const auto f = shunt::compile("a - b", {"b", "unused", "a"}).value();
    CHECK(f.variables() == names{"b", "unused", "a"});
    CHECK(f(1, 99, 5.5F) == 4.5);
    CHECK(f(std::vector<double>{1, 99, 5}) == 4);
    CHECK(shunt::compile("a - b", names{"a", "b"}).value()(1, 5) == -4);
    CHECK(shunt::compile("e * x", {"e", "x"}, {{"x", 9}}).value()(2, 3) == 6);
    CHECK(fault(shunt::compile("a + b", {"a"})) == "unknown_name@4+1");
    CHECK(fault(shunt::compile("a", {})) == "unknown_name@0+1");
}

TEST_CASE("variables that are found are listed once each, in the order of the text") {
    const auto found = [](const char* text) { return shunt::compile(text).value().variables(); };
    CHECK(found("z * max(y, z, X) ^ x + pi * e") == names{"z", "y", "X", "x"});
    CHECK(found("0 ? `never run` : ｘ + x + `x`") == names{"never run", "x"});
    CHECK(found("i + E + min") == names{"i", "E", "min"});
    CHECK(found("1 + 2").empty());
    CHECK(shunt::compile("a + b", shunt::find_variables, {{"a", 1}}).value().variables() ==
          names{"b"});
    CHECK(fault(shunt::compile("f(x)")) == "unknown_function@0+1");
}

TEST_CASE("a bound object is read at each call, and a value only once") {
    double live = 1;
    double once = 10;
    const auto f =
        shunt::compile("live + once + given", {"given"}, {{"live", &live}, {"once", once}}).value();
    const auto alone = shunt::compile("live", {}, {{"live", &live}}).value();
    live = 2;
    once = 20;
    CHECK(f(once) == 32);
    CHECK(alone() == 2);
}

TEST_CASE("a wrong count of values is an error, and nothing is read") {
    for (const std::string& text :
         {std::string{"1"}, std::string{"a"}, support::repeated("a*b+", 500) + "b"}) {
        const auto f = shunt::compile(text, {"a", "b"}).value();
        for (const std::size_t count : {0U, 1U, 3U}) {
            const std::vector<double> values(count, 1);
            CHECK(std::isnan(f(values)));
            const auto outcome = f.evaluate(values);
            REQUIRE(fault(outcome) == "wrong_value_count@0+0");
            CHECK((outcome.error().expected == 2 && outcome.error().count == count));
        }
        CHECK((std::isnan(f()) && std::isnan(f(1)) && std::isnan(f(1, 2, 3))));
    }
    CHECK(fault(shunt::compile<std::int64_t>("a + b").value()(1)) == "wrong_value_count@0+0");
}

TEST_CASE("an integer expression fails at the operator, for the values that make it fail") {
    const auto f = shunt::compile<std::int64_t>("a / b + (b > 9 ? 1/0 : a)").value();
    CHECK(fault(f(1, 0)) == "division_by_zero@2+1");
    CHECK(fault(f(INT64_MIN, -1)) == "overflow@2+1");
    CHECK(fault(f(INT64_MAX, 1)) == "overflow@6+1");
    CHECK(fault(f(1, 10)) == "division_by_zero@18+1");
    CHECK(f(7, 2).value() == 10);
}

TEST_CASE("a copy outlives its original, its text and its names") {
    for (const std::size_t terms : {1U, 400U}) {
        auto text = std::make_unique<std::string>(
            support::repeated("2.5 * a_name_of_some_length + ", terms) + "1");
        auto list = std::make_unique<names>(names{"a_name_of_some_length"});
        auto original = std::make_unique<shunt::expression<>>(shunt::compile(*text, *list).value());
        auto tree = std::make_unique<shunt::ast>(shunt::to_ast(*text).value());

        const shunt::expression<> copy = *original;
        shunt::expression<> assigned = shunt::compile("0").value();
        assigned = *original;
        const shunt::ast tree_copy = *tree;
        text->assign(text->size(), '$');
        text.reset();
        list.reset();
        original.reset();
        tree.reset();

        const double expected = 5 * static_cast<double>(terms) + 1;
        CHECK(copy(2) == expected);
        CHECK(assigned(2) == expected);
        CHECK(copy.variables() == names{"a_name_of_some_length"});
        CHECK(shunt::evaluate(tree_copy, {{"a_name_of_some_length", 2}}).value() == expected);
    }
}

TEST_CASE("an empty tree has no value") {
    CHECK(fault(shunt::evaluate(shunt::rpn{})) == "empty_expression@0+0");
    CHECK(fault(shunt::compile(shunt::ast{})) == "empty_expression@0+0");
}

TEST_CASE("const expressions, trees and environments serve many threads", "[threads]") {
    shunt::environment shared;
    shared.constant("c", 3).function("twice", [](double x) { return 2 * x; });
    const std::string text = "x > 5 ? twice(x) * (x + c) - (x + c) : lgamma(-x - 0.5)";
    const std::string deep = support::repeated("twice(x) + (", 300) + text + std::string(300, ')');
    const std::array formulas{shunt::compile(text, {"x"}, shared).value(),
                              shunt::compile(deep, {"x"}, shared).value()};
    const shunt::ast tree = shunt::to_ast("x * x + 1").value();
    const auto work = [&](double x) {
        return formulas[0](x) + formulas[1](x) + shunt::expression<>{formulas[0]}(x + 1) +
               *shunt::evaluate(tree, {{"x", x}}) + shunt::compile(text, {"x"}, shared).value()(x);
    };

    constexpr std::size_t rounds = 200;
    std::array<std::array<double, rounds>, 4> found{};
    std::vector<std::thread> threads;
    threads.reserve(found.size());
    for (std::size_t t = 0; t < found.size(); ++t) {
        threads.emplace_back([&, t] {
            for (std::size_t i = 0; i < rounds; ++i) {
                found[t][i] = work(static_cast<double>(t + i % 9));
            }
        });
    }
    for (std::thread& each : threads) {
        each.join();
    }
    for (std::size_t t = 0; t < found.size(); ++t) {
        for (std::size_t i = 0; i < rounds; ++i) {
            REQUIRE(found[t][i] == work(static_cast<double>(t + i % 9)));
        }
    }
}

} // namespace expression_test
} // namespace
