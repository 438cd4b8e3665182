#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/random_model.hpp"
#include "support/small_stack.hpp"

#include <shunt/model.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <thread>
#include <utility>
#include <vector>

namespace {
namespace model_test {

using support::fault;
using names = std::vector<std::string>;
using values = std::vector<double>;

constexpr const char* unit_vector = "r = hypot(x, y); u = x/r; v = y/r";

values results_of(const shunt::result<shunt::model<>>& made, const values& inputs) {
    REQUIRE(fault(made) == "none");
    values results(made->outputs().size());
    REQUIRE(fault(made->evaluate(inputs, results)) == "none");
    return results;
}

TEST_CASE("a model gives the chosen definitions, in the order of the list") {
    const auto chosen = shunt::compile_model(unit_vector, {"y", "x"}, {"v", "u"});
    CHECK(chosen->inputs() == names{"y", "x"});
    CHECK(chosen->outputs() == names{"v", "u"});
    CHECK(results_of(chosen, {4, 3}) == values{0.8, 0.6});
    CHECK(results_of(
              shunt::compile_model(shunt::to_rpn(unit_vector).value(), names{"x", "y"}, names{"r"}),
              {3, 4}) == values{5});
}

TEST_CASE("without lists, a model finds its inputs and gives every value") {
    const auto all = shunt::compile_model("a = q; f(t) = 2t; b = f(a) + p; a = b + 1; a * b");
    CHECK(all->inputs() == names{"q", "p"});
    CHECK(all->outputs() == names{"a", "b", "value"});
    CHECK(results_of(all, {1, 3}) == values{6, 5, 30});
    CHECK(shunt::compile_model("y = 2x # one definition needs no semicolon")->outputs() ==
          names{"y"});
    CHECK(results_of(shunt::compile_model("x = x + 1; f(t) = t"), {1}) == values{2});
}

TEST_CASE("a bad list of outputs is refused") {
    const auto misspelled = shunt::compile_model("speed = 2x;", shunt::find_variables, {"sped"});
    CHECK(fault(misspelled) == "unknown_name@0+0");
    CHECK(misspelled.error().hint.view() == "speed");
    CHECK(fault(shunt::compile_model(unit_vector, {"x", "y"}, {"x"})) == "unknown_name@0+0");
    CHECK(fault(shunt::compile_model(unit_vector, {"x", "y"}, {"u", "u"})) == "duplicate_name@0+0");
    CHECK(fault(shunt::compile_model(unit_vector, {"x"})) == "unknown_name@13+1");
    CHECK(fault(shunt::compile_model("f(t) = t;")) == "empty_expression@0+0");
}

TEST_CASE("a call that fails leaves NaN, and results may overwrite their inputs") {
    const shunt::model<> swap = shunt::compile_model("a = y; b = x", {"x", "y"}).value();
    values pair{1, 2};
    CHECK(swap(pair, pair));
    CHECK(pair == values{2, 1});

    values three(3);
    CHECK(fault(swap.evaluate(pair, three)) == "wrong_value_count@0+0");
    CHECK_FALSE(swap(three, pair));
    CHECK((std::isnan(pair[0]) && std::isnan(pair[1])));

    const shunt::model<> none;
    CHECK((none.empty() && none.inputs().empty() && none.outputs().empty()));
    CHECK(fault(none.evaluate({}, {})) == "empty_expression@0+0");
}

TEST_CASE("a model works in a type without a machine") {
    const auto divide = shunt::compile_model<std::int64_t>("q = a/b; r = a - q*b").value();
    std::array<std::int64_t, 2> results{};
    CHECK(divide(std::array<std::int64_t, 2>{17, 5}, results));
    CHECK(fault(divide.evaluate(std::array<std::int64_t, 2>{1, 0}, results)) ==
          "division_by_zero@5+1");
    CHECK(results == std::array<std::int64_t, 2>{3, 2});
}

TEST_CASE("on random models, every output has the evaluator's bits") {
    const values pool = support::telling_values<double>();
    support::random_model random{11};
    for (std::size_t round = 0; round < 600; ++round) {
        const support::model_text made = random.next();
        INFO(made.text);
        const values at{pool[round % pool.size()], pool[round * 7 % pool.size()], 1.5};
        const values found =
            results_of(shunt::compile_model(made.text, {"x", "y", "z"}, made.outputs), at);
        for (std::size_t i = 0; i < found.size(); ++i) {
            const double expected = shunt::evaluate(made.text + made.outputs[i],
                                                    {{"x", at[0]}, {"y", at[1]}, {"z", at[2]}})
                                        .value();
            REQUIRE(support::identical(found[i], expected));
        }
    }
}

TEST_CASE("on random models, the machine makes the evaluator's calls and sees its changes") {
    double x = 0;
    values seen;
    shunt::environment host;
    host.variable("x", &x).constant("y", 2).function("t", [&](double tag) {
        seen.push_back(tag);
        return x = std::fmod(x + tag, 3);
    });
    support::random_model random{12, {"x", "x", "t(1)", "t(2)", "t(x)", "0", "2"}};
    for (int round = 0; round < 600; ++round) {
        const support::model_text made = random.next();
        INFO(made.text);
        x = 1;
        const double expected = shunt::evaluate(made.text + made.outputs[0], host).value();
        const values expected_calls = std::exchange(seen, {});
        x = 1;
        const values found =
            results_of(shunt::compile_model(made.text, {}, made.outputs, host), {});
        REQUIRE(std::exchange(seen, {}) == expected_calls);
        REQUIRE(support::identical(found[0], expected));
    }
}

TEST_CASE("one model serves many threads", "[threads]") {
    const shunt::model<> shared =
        shunt::compile_model("s = x + 1; a = s*s; b = a - s", {"x"}, {"a", "b"}).value();
    std::array<int, 4> right{};
    std::vector<std::thread> threads;
    threads.reserve(right.size());
    for (int& count : right) {
        threads.emplace_back([&shared, &count] {
            for (int i = 0; i < 1000; ++i) {
                const double s = i + 1;
                std::array<double, 2> out{};
                shared(std::array{s - 1}, out);
                count += out == std::array{s * s, s * s - s} ? 1 : 0;
            }
        });
    }
    for (std::thread& each : threads) {
        each.join();
    }
    CHECK(right == std::array{1000, 1000, 1000, 1000});
}

/// What `evaluate` gives, once `compile` and a tree have been checked to give the same.
double value_in(const shunt::environment<>& host, const char* text) {
    INFO(text);
    const shunt::result<double> expected = shunt::evaluate(text, host);
    REQUIRE(fault(expected) == "none");
    CHECK(shunt::compile(text, {}, host).value()() == *expected);
    CHECK(shunt::evaluate(shunt::to_rpn(text).value(), host) == *expected);
    return *expected;
}

TEST_CASE("an environment takes functions from text") {
    shunt::environment host;
    REQUIRE(host.define("scaled(t) = k * twice(t)"));
    REQUIRE(host.define("twice(t) := 2t; abs(t) = abs(t) + 1"));
    host.constant("k", 10);
    CHECK(value_in(host, "scaled(twice(1)) + ABS(-1)") == 42);
    CHECK(value_in(host, "k = 0; twice(t) = 0; scaled(1)") == 20);
    CHECK(fault(shunt::evaluate("1 + twice(1, 2)", host)) == "wrong_argument_count@4+5");
    CHECK(shunt::evaluate("scaled(1)", shunt::environment<>{host}.function(
                                           "twice", [](double t) { return t; })) == 10);

    REQUIRE(host.define("max() = 7"));
    CHECK(shunt::evaluate("MAX()", host) == 7);
    CHECK(fault(host.define("g(t) = t +")) == "missing_operand@10+0");
    CHECK(fault(host.define("g(t) = t; 2t")) == "unused_value@10+2");
    CHECK(fault(host.define("g(t) = t; g(t) = 2t")) == "duplicate_name@10+1");
    CHECK(fault(shunt::evaluate("g(1)", host)) == "unknown_function@0+1");
}

TEST_CASE("an environment takes named formulas in any order") {
    const std::map<std::string, std::string> file{
        {"area", "s = w + border; s * h"}, {"e", "area + 1"}, {"h", "2w"}};
    shunt::environment host;
    REQUIRE(host.define_formulas(file));
    host.constant("border", 1);

    const auto f = shunt::compile("e + h", shunt::find_variables, host).value();
    CHECK(f.variables() == names{"w"});
    CHECK(f(3) == 31);
    CHECK(shunt::compile("area", {"w", "h"}, host).value()(3, 10) == 40);
    CHECK(shunt::compile_model(host)->outputs().size() == 3);
    CHECK(results_of(shunt::compile_model(host, {"w"}, {"h", "area"}), {3}) == values{6, 24});
    CHECK(results_of(shunt::compile_model("half = area/2", {"w"}, {"half", "h"}, host), {3}) ==
          values{12, 6});

    const shunt::result<double> missing = shunt::evaluate("1 + area", host);
    CHECK(fault(missing) == "unknown_name@4+4");
    CHECK(missing.error().subject.view() == "w");
    host.constant("w", 3);
    CHECK(fault(shunt::evaluate("area + s", host)) == "unknown_name@7+1");
    CHECK(value_in(host.constant("h", 1), "area") == 4);
}

TEST_CASE("a named formula is computed once, and only if the text needs it") {
    int calls = 0;
    shunt::environment host;
    host.function("next", [&calls] { return ++calls; });
    REQUIRE(host.define_formulas({{"a", "n + n"}, {"n", "next()"}, {"other", "next() + unknown"}}));
    CHECK(shunt::evaluate("a + n", host).value() == 3);
    CHECK(calls == 1);
}

TEST_CASE("a cycle is refused by name, and adds nothing") {
    shunt::environment host;
    const shunt::formulas_result refused =
        host.define_formulas({{"ok", "b"}, {"b", "c + 1"}, {"c", "2d"}, {"d", "b"}});
    REQUIRE(fault(refused) == "circular_definition@0+0");
    CHECK(refused.error().subject.view() == "b");
    CHECK(refused.error().hint.view() == "c, d");
    CHECK(refused.error().count == 3);
    CHECK(shunt::evaluate("ok", host).error().subject.view() == "ok");

    REQUIRE(host.define("f(t) = t + k; g(t) = f(t)"));
    CHECK(host.define("k = g(1)").error().hint.view() == "g, f");
    CHECK(fault(host.define("self = self + 1")) == "circular_definition@0+0");

    const shunt::formulas_result broken = host.define_formulas({{"a", "1"}, {"b", "2 *"}});
    CHECK(fault(broken) == "missing_operand@3+0");
    CHECK(broken.formula == "b");
}

TEST_CASE("100,000 formulas need only a small stack, together or one at a time") {
    constexpr int count = 100'000;
    std::vector<std::pair<std::string, std::string>> chain;
    chain.reserve(count);
    for (int i = count; i > 0; --i) {
        chain.emplace_back("v" + std::to_string(i), "v" + std::to_string(i - 1) + " + 1");
    }
    const bool together = GENERATE(true, false);
    double found = 0;
    support::on_small_stack([&] {
        shunt::environment host;
        bool defined = !together || host.define_formulas(chain);
        for (std::size_t left = together ? 0 : chain.size(); defined && left > 0; --left) {
            defined =
                host.define_formulas({{chain[left - 1].first, chain[left - 1].second}}).has_value();
        }
        found = shunt::evaluate(chain.front().first, host.constant("v0", 1)).value_or(0);
    });
    CHECK(found == count + 1);
}

} // namespace model_test
} // namespace
