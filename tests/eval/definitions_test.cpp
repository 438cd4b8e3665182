#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/errors.hpp"
#include "support/random_trees.hpp"
#include "support/small_stack.hpp"
#include "support/tables.hpp"

#include <shunt/compile.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {
namespace definitions_test {

using support::fault;
using support::in_every_engine;

double value(const std::string& text) {
    const shunt::result<double> outcome = in_every_engine(text, {{"x", 3}, {"y", 5}});
    INFO(text);
    REQUIRE(fault(outcome) == "none");
    return *outcome;
}

std::string refusal(const std::string& text) {
    return fault(in_every_engine(text, {{"x", 3}, {"y", 5}}));
}

static_assert(shunt::evaluate("k = 2; f(t) = k*t + x; k = 10; f(f(k))", {{"x", 1.0}}) == 43);

TEST_CASE("every row of the table of definitions holds in every engine") {
    for (const support::row& row : support::cases("definitions.tsv")) {
        INFO(row[0] << ": " << row[3]);
        const support::variables given = support::variables_in(row[1]);
        const shunt::result<double> outcome = in_every_engine(row[0], given);
        if (row[2].starts_with("error@")) {
            REQUIRE_FALSE(outcome);
            CHECK("error@" + std::to_string(outcome.error().offset) == row[2]);
        } else {
            CHECK(outcome.value() == std::strtod(row[2].c_str(), nullptr));
        }
    }
}

TEST_CASE("a function's arguments and body keep their own names") {
    CHECK(value("f(a, b) = a - b; 100 + f(f(x, 1), f(1, y))") == 106);
    CHECK(value("f(x) = x + y; g(y) = f(2y) + x; g(10)") == 28);
    CHECK(value("f() = x + 1; x = 0; f() * f() + x") == 16);
    CHECK(value("f(t) = t + 1; f(t) = 2f(t); f(x)") == 8);
    CHECK(value("f = 2; f(f) = f + 1; f(f * f)") == 5);
    CHECK(value("f(t) = t > 4 ? t : -t; 1 + (x > y ? f(1) : 2f(x) + (x and f(y)))") == -4);
    CHECK(value("`a b` = 2; ｇ(ｔ) = t * `a b`; g(x)") == 6);
}

TEST_CASE("a function from text hides a built-in in every letter case") {
    CHECK(value("sin(a, b) = a - b; SIN(x, 1) + Sin(y, 1)") == 6);
    CHECK(value("ABS(t) = abs(t) + 1; abs(-x)") == 4);
    CHECK(refusal("sin(a, b) = a; SIN(1)") == "wrong_argument_count@15+3");
    CHECK(refusal("own(t) = t; OWN(1)") == "unknown_function@12+3");
}

TEST_CASE("a mistake among definitions is named and placed") {
    CHECK(refusal("f(n) = f(n - 1); f(3)") == "circular_definition@7+1");
    CHECK(refusal("a = a + 1; a") == "unknown_name@4+1");
    CHECK(refusal("a = b; b = 1; a") == "unknown_name@4+1");
    CHECK(refusal("f(t) = t; t") == "unknown_name@10+1");
    CHECK(refusal("unused(t) = t + z; 1") == "unknown_name@16+1");
    CHECK(refusal("f(t) = t; f + 1") == "not_a_value@10+1");
    CHECK(refusal("a = 1; f(t) = t") == "not_a_value@7+1");
    CHECK(refusal("a = 1; a(2)") == "not_a_function@7+1");
    CHECK(refusal("f(a, b, a) = a; 1") == "duplicate_name@8+1");
    CHECK(shunt::evaluate("speed = 2; sped").error().hint.view() == "speed");
    CHECK(shunt::evaluate("f(rate) = 2rat; 1").error().hint.view() == "rate");
    CHECK(shunt::evaluate("twice(t) = 2t; twise(1)").error().hint.view() == "twice");
}

TEST_CASE("only names that the text does not define are variables, or reach the resolver") {
    const char* const text = "f(t) = t * k; r = f(b); b = a; r + b";
    CHECK(shunt::compile(text)->variables() == std::vector<std::string>{"k", "b", "a"});

    std::string asked;
    shunt::environment names;
    names.resolver([&asked](std::string_view name) { return asked += name, std::optional{2.0}; });
    CHECK(shunt::evaluate(text, names).value() == 6);
    CHECK(asked == "kba");
}

TEST_CASE("a definition never changes a caller's variable") {
    double x = 1;
    CHECK(shunt::evaluate("x = x + 1; x = 5x; x", {{"x", &x}}).value() == 10);
    CHECK(x == 1);
}

TEST_CASE("each definition and each argument is computed once, in order") {
    std::string calls;
    shunt::environment names;
    names.function("t", [&calls](double x) {
        calls += std::to_string(static_cast<int>(x));
        return x;
    });
    const auto calls_of = [&](const char* text) {
        const double expected = shunt::evaluate(text, names).value();
        const std::string made = std::exchange(calls, {});
        CHECK(shunt::compile(text, {}, names).value()() == expected);
        CHECK(std::exchange(calls, {}) == made);
        return made;
    };
    CHECK(calls_of("a = t(1); b = t(2); b + a + a * t(3)") == "123");
    CHECK(calls_of("unused = t(1); a = t(2); 0 ? a : 7") == "12");
    CHECK(calls_of("f(a, b) = b * b + t(3); f(t(1), t(2))") == "123");
    CHECK(calls_of("f() = t(1); never(a) = t(2); f() + f()") == "11");
    CHECK(calls_of("f(a) = 0 and a; t(0) ? f(t(1)) : f(t(2))") == "02");
}

TEST_CASE("a definition that fails does so even if nothing uses it") {
    CHECK(shunt::evaluate<std::int64_t>("n = 2^62; half(k) = k/2; half(n + 2)") ==
          (std::int64_t{1} << 61) + 1);
    CHECK(fault(shunt::evaluate<std::int64_t>("a = 1/0; 2")) == "division_by_zero@5+1");
    CHECK(fault(shunt::evaluate<std::int64_t>("f(n) = 1/n; f(1) + f(0)")) ==
          "division_by_zero@8+1");
}

TEST_CASE("a semicolon outside brackets ends a definition, also with a decimal comma") {
    CHECK(in_every_engine("f(a; b) = a - b; c = 1,5; f(c; 0,25)", {}, {.decimal_comma = true}) ==
          1.25);
}

TEST_CASE("calls that would expand too far are refused before they are expanded") {
    std::string text = "f0(t) = t + t;";
    for (int level = 1; level <= 200; ++level) {
        const std::string inner = "f" + std::to_string(level - 1);
        text += "f" + std::to_string(level) + "(t) = " + inner + "(";
        text += inner + "(t));";
    }
    CHECK(value(text + "f3(1)") == 256);
    const shunt::result<double> refused = in_every_engine(text + "1 + f200(1)");
    CHECK(fault(refused) == "result_too_large@" + std::to_string(text.size() + 4) + "+4");
    CHECK(refused.error().count == 2'000'000);
    // Many calls count together, although each is within the limit.
    CHECK(shunt::compile(text + support::repeated("f14(1) + ", 100) + "1").error().code ==
          shunt::errc::result_too_large);
}

TEST_CASE("100,000 definitions need only a small stack") {
    constexpr int count = 100'000;
    std::string values = "v0 = x;";
    std::string functions = "f0(t) = t;";
    for (int i = 1; i <= count; ++i) {
        const std::string previous = std::to_string(i - 1);
        values += "v" + std::to_string(i) + " = v" + previous + " + 1;";
        functions += "f" + std::to_string(i) + "(t) = f" + previous + "(t) + 1;";
    }
    functions += "f" + std::to_string(count) + "(x)";
    std::vector<double> found;
    support::on_small_stack([&] {
        for (const std::string& text : {values, functions}) {
            found.push_back(shunt::evaluate(text, {{"x", 1}}).value_or(0));
            found.push_back(shunt::compile(text, {"x"}).value_or({})(1));
        }
    });
    CHECK(found == std::vector<double>(4, count + 1));
}

} // namespace definitions_test
} // namespace
