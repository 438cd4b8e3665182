#include "eval/failing_heap.hpp"
#include "support/catch.hpp"
#include "support/random_trees.hpp"

#include <shunt/model.hpp>
#include <shunt/shunt.hpp>

#include <cstddef>
#include <functional>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace faults_test {

using support::failing_heap;
using support::repeated;

bool can_watch_the_heap() {
    if (!failing_heap::is_available()) {
        WARN("skipped: operator new cannot be replaced");
    }
    return failing_heap::is_available();
}

/// Fails each allocation of `work` in turn. Each failure must come out as `std::bad_alloc` and leak
/// nothing; then `work` must be true with none failing.
void fail_each_allocation(const char* what, const std::function<bool()>& work) {
    for (std::size_t turn = 0;; ++turn) {
        std::optional<bool> outcome;
        std::size_t requests = 0;
        std::ptrdiff_t leaked = 0;
        {
            const failing_heap heap{turn};
            try {
                outcome = work();
            } catch (const std::bad_alloc&) {
                outcome.reset();
            }
            requests = heap.requests;
            leaked = heap.live_blocks;
        }
        INFO(what << ", allocation " << turn);
        REQUIRE(leaked == 0);
        REQUIRE(outcome.has_value() == (requests <= turn));
        if (outcome) {
            CHECK(*outcome);
            CHECK(turn > 0);
            return;
        }
    }
}

/// Past every buffer that is held in place. It is 301 where x is 1.
std::string long_text() {
    return repeated("(x ? `x` * １ : max(x, 2, 3)) + (x*x + (", 150) + "x" + repeated("))", 150);
}

TEST_CASE("a failed allocation leaks nothing, at any stage", "[heap]") {
    if (!can_watch_the_heap()) {
        return;
    }
    const std::string text = long_text();
    const std::string broken = repeated("(1 2) + sin(1, 2) + ", 3) + repeated("(", 200);
    const shunt::rpn rpn = shunt::to_rpn(text).value();
    const shunt::ast ast = shunt::to_ast(rpn);

    fail_each_allocation("parse", [&] { return shunt::to_ast(text) == ast; });
    fail_each_allocation("copy", [&] { return shunt::ast{ast} == rpn; });
    fail_each_allocation("evaluate", [&] { return shunt::evaluate(text, {{"x", 1}}) == 301; });
    fail_each_allocation("compile", [&] { return shunt::compile(text).value()(1) == 301; });
    fail_each_allocation("postfix", [&] { return shunt::from_postfix(to_postfix(ast)) == rpn; });
    fail_each_allocation("prefix", [&] { return shunt::from_prefix(to_prefix(rpn)) == rpn; });
    fail_each_allocation("infix", [&] { return !shunt::to_infix(rpn).empty(); });
    fail_each_allocation("derivative", [&] { return shunt::derivative(ast, "x").has_value(); });
    fail_each_allocation(
        "describe", [&] { return !shunt::describe(shunt::check(broken).back(), broken).empty(); });
    fail_each_allocation("definitions", [&] {
        return shunt::evaluate("f(x) = " + text + "; a = f(1); a + f(1)") == 602;
    });
    fail_each_allocation("formulas", [] {
        shunt::environment names;
        return names.define("f(t) = t + k") && names.define_formulas({{"k", "2"}}) &&
               shunt::compile_model("a = f(x); b = a*k", {"x"}, {}, names)->outputs().size() == 2;
    });
    fail_each_allocation("environment", [] {
        shunt::environment names;
        names.constant("a_name_too_long_to_be_held_in_place", 2);
        names.function("f", [kept = std::string(99, ' ')](double x) {
            return x + static_cast<double>(kept.size());
        });
        names.resolver([](std::string_view /*name*/) { return std::optional{3.0}; });
        return shunt::compile("f(a_name_too_long_to_be_held_in_place) * z", {}, names).value()() ==
               303;
    });
}

TEST_CASE("an expression is still right after a call that could not allocate", "[heap]") {
    if (!can_watch_the_heap()) {
        return;
    }
    shunt::environment names;
    names.function("f", [](double x) -> shunt::result<double> { return x; });
    const auto f =
        shunt::compile(repeated("f(x) + (", 9999) + "x" + repeated(")", 9999), {"x"}, names)
            .value();
    fail_each_allocation("call", [&] { return f(1) == 10000; });
}

TEST_CASE("an environment keeps its names when adding one fails", "[heap]") {
    if (!can_watch_the_heap()) {
        return;
    }
    shunt::environment names;
    std::string sum = "0";
    for (std::size_t count = 1; count <= 140; ++count) {
        const std::string name = "a_name_that_needs_the_heap_" + std::to_string(count);
        for (std::size_t turn = 0;; ++turn) {
            try {
                const failing_heap heap{turn};
                names.constant(name, 1);
                break;
            } catch (const std::bad_alloc&) {
                REQUIRE(shunt::evaluate(sum, names).value() == static_cast<double>(count - 1));
            }
        }
        sum += "+" + name;
    }
    CHECK(shunt::evaluate(sum, names).value() == 140);
}

TEST_CASE("short text, its errors and a compiled call need no allocation", "[heap]") {
    if (!can_watch_the_heap()) {
        return;
    }
    const auto f = shunt::compile("x > 0 ? max(x, 2, sin(x)) : -x^2").value();
    std::size_t requests = 0;
    bool right = false;
    {
        const failing_heap heap;
        right = shunt::evaluate("2(`x` + ３) ÷ max(1, x)", {{"x", 2}}) == 5 &&
                !shunt::evaluate("sqr(4)") && !shunt::evaluate("1/2x") && f(3) == 3 &&
                shunt::expression<>{f}(-3) == -9 && !f.evaluate();
        requests = heap.requests;
    }
    CHECK(right);
    CHECK(requests == 0);
}

TEST_CASE("a call of a model with a thousand shared values needs no allocation", "[heap]") {
    if (!can_watch_the_heap()) {
        return;
    }
    std::string text = "v0 = x;";
    std::string sum = "total = 0";
    for (int i = 1; i <= 1000; ++i) {
        text += "v" + std::to_string(i) + " = v" + std::to_string(i - 1) + " + 1;";
        sum += " + v" + std::to_string(1001 - i);
    }
    const shunt::model<> large = shunt::compile_model(text + sum, {"x"}).value();
    const std::vector in{0.0};
    std::vector<double> out(large.outputs().size());
    std::size_t requests = 0;
    {
        const failing_heap heap;
        large(in, out);
        requests = heap.requests;
    }
    CHECK(out.back() == 500'500);
    CHECK(requests == 0);
}

double picky(double x) {
    return x < 0 ? throw std::domain_error{"negative"} : x;
}

TEST_CASE("what a function throws reaches the caller, and the expression stays usable", "[heap]") {
    const bool can_see_leaks = can_watch_the_heap();
    const auto purity = GENERATE(shunt::purity::impure, shunt::purity::pure);
    const auto depth = GENERATE(std::size_t{1}, std::size_t{600});
    shunt::environment names;
    names.function("picky", picky, purity);
    const std::string text = repeated("abs(x) + (", depth) + "picky(x)" + repeated(")", depth);
    const auto f = shunt::compile(text, {"x"}, names).value();
    names.constant("x", -1);

    int thrown = 0;
    std::ptrdiff_t leaked = 0;
    {
        const failing_heap heap;
        for (const bool compiled : {false, true}) {
            try {
                static_cast<void>(compiled ? f.evaluate({{-1.0}}) : shunt::evaluate(text, names));
            } catch (const std::domain_error&) {
                ++thrown;
            }
        }
        leaked = heap.live_blocks;
    }
    CHECK(thrown == 2);
    if (can_see_leaks) {
        CHECK(leaked == 0);
    }
    CHECK(f(1) == static_cast<double>(depth + 1));
}

TEST_CASE("a pure function that throws does so only where the evaluator would call it") {
    shunt::environment names;
    names.function("picky", picky, shunt::purity::pure);
    for (const char* text :
         {"x < 0 ? 7 : picky(x) + picky(x)", "x < 0 ? 7 : picky(-1)", "1 ? 7 : picky(-1)",
          "7 + (x > 0 and picky(x)) + (x > 0 ? picky(x) : 0)"}) {
        INFO(text);
        CHECK(shunt::compile(text, {"x"}, names).value()(-1) == 7);
    }
}

TEST_CASE("a resolver that throws leaves the environment usable") {
    shunt::environment names;
    names.resolver(
        [](std::string_view name) { return std::optional{picky(name == "bad" ? -1 : 1)}; });
    CHECK_THROWS_AS(shunt::compile("good + bad", {}, names), std::domain_error);
    CHECK(shunt::evaluate("good + good", names).value() == 2);
}

TEST_CASE("a function may evaluate the very expression that calls it") {
    const std::string padding = repeated(" + 0*sin(n)", GENERATE(0U, 300U));
    std::optional<shunt::expression<>> fibonacci;
    shunt::environment names;
    names.function("self", [&](double n) { return fibonacci.value()(n); });
    fibonacci =
        shunt::compile("(n < 2 ? n : self(n - 1) + self(n - 2))" + padding, {"n"}, names).value();
    CHECK(fibonacci.value()(10) == 55);
}

TEST_CASE("a resolver and a function may evaluate text in their own environment") {
    shunt::environment names;
    names.resolver([&](std::string_view cell) {
        return std::optional{cell == "A1" ? 2.0 : shunt::evaluate("A1 * A1 + 1", names).value()};
    });
    names.function("twice",
                   [&](double x) { return x * shunt::compile("A1", {}, names).value()(); });
    CHECK(shunt::evaluate("1 + twice(B1) * B1", names).value() == 51);
}

} // namespace faults_test
} // namespace
