#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/random_text.hpp"

#include <shunt/compile.hpp>

#include <cmath>
#include <cstddef>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {
namespace environment_test {

using environment = shunt::environment<>;
using support::fault;

struct evaluated {
    static shunt::result<double> of(std::string_view text, const environment& names) {
        return shunt::evaluate(text, names);
    }
};

struct compiled {
    static shunt::result<double> of(std::string_view text, const environment& names) {
        const auto made = shunt::compile(text, {}, names);
        return made ? made->evaluate() : made.error();
    }
};

double halve(double x) {
    return x / 2;
}

TEMPLATE_TEST_CASE("any callable is a function", "", evaluated, compiled) {
    environment names;
    names.function("pointer", halve)
        .function("captures", [table = std::vector<double>{7, 8}](
                                  double i) { return table.at(static_cast<std::size_t>(i)); })
        .function("owns", [held = std::make_unique<double>(9)] { return *held; })
        .function("counts", [count = 0.0]() mutable { return ++count; })
        .function("odd", [](double x) { return std::fmod(x, 2) != 0; })
        .function("digits",
                  [](double a, double b, double c, double d, double e, double f) {
                      return ((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f;
                  })
        .function("binary", shunt::at_least(0), [](std::span<const double> bits) {
            return std::accumulate(bits.begin(), bits.end(), 0.0,
                                   [](double n, double bit) { return 2 * n + bit; });
        });
    CHECK(TestType::of("pointer(3)", names).value() == 1.5);
    CHECK(TestType::of("captures(1) * owns()", names).value() == 72);
    CHECK(TestType::of("counts() - 10 counts()", names).value() == -19);
    CHECK(TestType::of("odd(3) + odd(4)", names).value() == 1);
    CHECK(TestType::of("digits(1, 1+1, pointer(6), 4, binary(1, 0, 1), 6)", names).value() ==
          123456);
    CHECK(TestType::of("binary()", names).value() == 0);
    CHECK(TestType::of("binary(1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1)", names).value() ==
          1048577);
}

TEMPLATE_TEST_CASE("a function is never called with a count that it does not take", "", evaluated,
                   compiled) {
    environment names;
    names.function("one", halve).function("some", {2, 3}, [](std::span<const double> all) {
        return all[1];
    });
    CHECK(fault(TestType::of("1 + one()", names)) == "wrong_argument_count@4+3");
    CHECK(fault(TestType::of("0 and one(1, 2)", names)) == "wrong_argument_count@6+3");
    CHECK(fault(TestType::of("some(1)", names)) == "wrong_argument_count@0+4");
    const shunt::error failure = TestType::of("some(1, 2, 3, 4)", names).error();
    CHECK((failure.expected == shunt::arity{2, 3} && failure.count == 4));
    CHECK(fault(TestType::of("one + 1", names)) == "not_a_value@0+3");
    CHECK(TestType::of("onr(1)", names).error().hint.view() == "one");
}

TEMPLATE_TEST_CASE("a function's error is placed at its call", "", evaluated, compiled) {
    environment names;
    names.function(
        "strict",
        [](double x) -> shunt::result<double> {
            if (x < 0) {
                return shunt::errc::out_of_domain;
            }
            return x;
        },
        shunt::purity::pure);
    CHECK(fault(TestType::of("strict(1) + strict(-1)", names)) == "out_of_domain@12+6");
    CHECK(TestType::of("1 ? strict(2) : strict(-1)", names).value() == 2);
}

TEMPLATE_TEST_CASE("the caller's functions hide built-ins in every case, and its values in one", "",
                   evaluated, compiled) {
    environment names;
    names.constant("pi", 1).constant("pi", 3).constant("sin", 5);
    names.function("sin", [](double a, double b) { return a - b; });
    names.function("if", [](double a, double b, double c) { return a + b + c; });
    CHECK(TestType::of("sin(sin, pi)", names).value() == 2);
    CHECK(TestType::of("if(1, 2, 4) + IF(1, 8, 16)", names).value() == 32);
    CHECK(TestType::of("SIN(3, 1) + floor(10 PI)", names).value() == 33);
    CHECK(fault(TestType::of("Sin(1)", names)) == "wrong_argument_count@0+3");
    names.function("Cos", halve).function("Own", halve);
    CHECK(TestType::of("cos(2) + COS(4) + Cos(8)", names).value() == 7);
    CHECK(fault(TestType::of("own(1)", names)) == "unknown_function@0+3");
    CHECK(fault(TestType::of("sin(1)", names)) == "wrong_argument_count@0+3");
}

TEMPLATE_TEST_CASE("a function's error keeps its own words", "", evaluated, compiled) {
    environment names;
    names.function("row", [](double /*key*/) -> shunt::result<double> {
        return shunt::error{.code = shunt::errc::out_of_domain,
                            .offset = 99,
                            .subject = {"prices"},
                            .hint = {"there is no such row"},
                            .related = {{{90, 5}}}};
    });
    const shunt::result<double> outcome = TestType::of("1 + row(2)", names);
    CHECK(fault(outcome) == "out_of_domain@4+3");
    CHECK(outcome.error().subject.view() == "prices");
    CHECK(outcome.error().related[0] == shunt::source_span{});
    CHECK(shunt::diagnose(outcome.error(), "1 + row(2)").hint == "there is no such row");
}

TEST_CASE("a freed name is left to the resolver, or becomes a variable") {
    environment names;
    names.free_names({"tau", "e"});
    CHECK(shunt::compile("cos(4*tau) + e*pi + TAU", shunt::find_variables, names)->variables() ==
          std::vector<std::string>{"tau", "e", "TAU"});
    CHECK(fault(shunt::evaluate("2 + tau", names)) == "unknown_name@4+3");
    names.resolver([](std::string_view /*name*/) { return std::optional{5.0}; });
    CHECK(shunt::evaluate("tau * e + floor(pi)", names).value() == 28);
}

TEMPLATE_TEST_CASE("an operator's characters are refused as a function's name", "", evaluated,
                   compiled) {
    environment names;
    names.function("net price", halve).function("µ", halve);
    CHECK(fault(names.status()) == "none");
    names.function("<+>", [](double a, double b) { return a + b; });
    CHECK(fault(names.status()) == "invalid_name@0+0");
    CHECK(names.status().error().subject.view() == "<+>");
    CHECK(fault(TestType::of("1 <+> 2", names)) == "invalid_name@2+3");
    CHECK(fault(TestType::of("<+>(1, 2)", names)) == "invalid_name@0+3");
    CHECK(fault(TestType::of("1 + * 2 <+> 3", names)) == "missing_operand@4+1");
    CHECK(TestType::of("`net price`(`<+>`(1, 3))", names).value() == 2);
    CHECK(fault(environment{}.function("", halve).status()) == "invalid_name@0+0");
}

TEMPLATE_TEST_CASE("impure calls happen once each, in order, and only where needed", "", evaluated,
                   compiled) {
    std::string calls;
    environment names;
    names.function("t", [&calls](double x) {
        calls += std::to_string(static_cast<int>(x));
        return x;
    });
    const auto calls_of = [&](const char* text) {
        calls.clear();
        REQUIRE(TestType::of(text, names));
        return calls;
    };
    CHECK(calls_of("t(1) + t(1) - t(1)*0") == "111");
    CHECK(calls_of("t(1) ^ (t(2) - t(3) * max(t(4), t(5), t(6)))") == "123456");
    CHECK(calls_of("t(2)^2 + t(3)^0 + t(4)²") == "234");
    CHECK(calls_of("t(1) ? t(2) : t(3)") == "12");
    CHECK(calls_of("if(t(0), t(2), t(3))") == "03");
    CHECK(calls_of("t(0) and t(1) or t(2) or t(3)") == "02");
    CHECK(calls_of("(t(1) and 0) + (t(2) or 1) + (t(3) ? 4 : 4)") == "123");
    CHECK(calls_of("(0 and t(1)) + (1 or t(2)) + (0 ? t(3) : 4)").empty());
}

TEST_CASE("on random text, both engines make the same calls and see the same changes") {
    double x = 0;
    std::vector<double> seen;
    environment names;
    names.variable("x", &x).function("t", [&](double tag) {
        seen.push_back(tag);
        return x = std::fmod(x + tag, 3);
    });
    support::random_text random{5, {"x", "x", "x", "t(1)", "t(2)", "t(x)", "0", "2"}};
    for (int round = 0; round < 1000; ++round) {
        const std::string text = random.next(7);
        x = 1;
        const double expected = evaluated::of(text, names).value();
        const std::vector<double> expected_calls = std::exchange(seen, {});
        x = 1;
        const double found = compiled::of(text, names).value();
        INFO(text);
        REQUIRE(std::exchange(seen, {}) == expected_calls);
        REQUIRE((found == expected || (std::isnan(found) && std::isnan(expected))));
    }
}

TEST_CASE("compiling calls no impure function, and folds and shares a pure one") {
    int pure_calls = 0;
    int impure_calls = 0;
    environment names;
    names.function("p", [&](double x) { return ++pure_calls, 2 * x; }, shunt::purity::pure);
    names.function("i", [&] { return ++impure_calls, 1.0; });
    const auto f = shunt::compile("p(3) + p(x) * p(x) + i()", {"x"}, names).value();
    CHECK((pure_calls == 1 && impure_calls == 0));
    CHECK(f(2) == 23);
    CHECK((pure_calls == 2 && impure_calls == 1));
}

TEMPLATE_TEST_CASE("a resolver is asked once for each name that nothing else defines", "",
                   evaluated, compiled) {
    std::string asked;
    environment names;
    names.constant("known", 1).resolver([&](std::string_view name) -> std::optional<double> {
        asked.append(name).append(" ");
        return name == "lost" ? std::nullopt : std::optional{static_cast<double>(name.size())};
    });
    CHECK(TestType::of("ab * ab + known + floor(pi) + (1 ? `a b` : z)", names).value() == 11);
    CHECK(std::exchange(asked, {}) == "ab a b z ");
    CHECK(fault(TestType::of("lost + lost", names)) == "unknown_name@0+4");
    CHECK(std::exchange(asked, {}) == "lost ");
    CHECK(fault(TestType::of("ab +", names)) == "missing_operand@4+0");
    CHECK(fault(TestType::of("ab(1)", names)) == "unknown_function@0+2");
    CHECK(asked.empty());
}

TEST_CASE("a resolver may bind objects, and leave the rest to be variables") {
    std::map<std::string, double, std::less<>> cells{{"A1", 2}};
    int misses = 0;
    environment names;
    names.resolver([&](std::string_view name) {
        const auto found = cells.find(name);
        misses += found == cells.end() ? 1 : 0;
        return found == cells.end() ? nullptr : &found->second;
    });
    const auto f = shunt::compile("A1 * x * x", shunt::find_variables, names).value();
    CHECK(f.variables() == std::vector<std::string>{"x"});
    CHECK(misses == 1);
    cells["A1"] = 5;
    CHECK(f(3) == 45);
}

TEST_CASE("a compiled expression keeps what the environment held when it was made") {
    double live = 1;
    auto names = std::make_unique<environment>();
    auto factor = std::make_shared<double>(10);
    const std::weak_ptr<double> watched = factor;
    names->constant("c", 2).variable("v", &live);
    names->function("f", [held = std::move(factor)](double x) { return *held * x; });
    std::optional f = shunt::compile("f(v) + c", {}, *names).value();
    names->constant("c", 0).function("f", halve);
    names.reset();
    live = 3;
    CHECK((*f)() == 32);
    f.reset();
    CHECK(watched.expired());
}

TEST_CASE("a copy of an environment goes its own way") {
    environment original;
    for (int i = 0; i < 300; ++i) {
        original.constant("c" + std::to_string(i), i);
    }
    environment copy = original;
    copy.constant("c7", 0).constant("more", 1);
    CHECK(shunt::evaluate("c7 + c299", original).value() == 306);
    CHECK(fault(shunt::evaluate("more", original)) == "unknown_name@0+4");
    original = {};
    CHECK(shunt::evaluate("c7 + c299 + more", copy).value() == 300);
}

TEST_CASE("a null object defines nothing, and a name may be given only once") {
    const double* const none = nullptr;
    CHECK(fault(shunt::evaluate("x", {{"x", none}})) == "unknown_name@0+1");
    CHECK(fault(shunt::evaluate("x", environment{}.variable("x", none))) == "unknown_name@0+1");
    CHECK(fault(shunt::evaluate("x", {{"x", 1}, {"x", 2}})) == "duplicate_name@0+0");
    CHECK(fault(shunt::compile("1", {"x", "y", "x"})) == "duplicate_name@0+0");
}

} // namespace environment_test
} // namespace
