#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/random_model.hpp"
#include "support/random_trees.hpp"

#include <shunt/model.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace {
namespace machine_test {

namespace vm = shunt::detail::vm;
using shunt::detail::expression_access;
using support::fault;
using values = std::vector<double>;

vm::machine_code<double> code_of(const shunt::detail::compiled<double>& body) {
    vm::listing<double> opcodes;
    vm::code_generator<double>{*body.graph(), body.names().size(), opcodes}.run();
    vm::machine_code<double> code;
    vm::assembler<double>{opcodes, code}.run();
    return code;
}

/// Without the end, which is no instruction. Requires code that has no jump.
std::size_t instructions_in(const std::string& text) {
    const auto f = shunt::compile(text, {"x", "y", "z"}).value();
    vm::listing<double> made;
    vm::code_generator<double>{*expression_access::body(f).graph(), 3, made}.run();
    const std::size_t length = made.opcodes.size();
    for (std::size_t i = 0; i < vm::longest_pattern; ++i) {
        made.opcodes.push(vm::label);
    }
    std::size_t count = 0;
    for (const vm::opcode* at = made.opcodes.begin(); at != made.opcodes.begin() + length;
         ++count) {
        static_cast<void>(vm::pattern_table<double>::match(at));
    }
    return count;
}

TEST_CASE("common conditions and distances are one instruction") {
    for (const char* text : {"if(x < 3, 5, 7)", "if(x >= y, 1, 0)", "x > 1 and x <= 2",
                             "sqrt(x*x + y^2)", "2*x + 3*y"}) {
        CAPTURE(text);
        CHECK(instructions_in(text) == 1);
    }
}

TEST_CASE("each comparison agrees with the evaluator, whatever uses it") {
    const values pool = support::telling_values<double>();
    const std::array uses{"@",
                          "@ ? 3 : 4",
                          "@ ? y : 4",
                          "@ ? sin(x) : cos(y)",
                          "z > 1 and @",
                          "z <= 2 and @",
                          "z < 1 or @",
                          "@ and sin(z) > 0",
                          "z*@",
                          "@ or cos(z)",
                          "@ ? 3 : z < 1 ? 4 : 5"};
    for (const std::string sign : {"<", "<=", ">", ">=", "==", "!="}) {
        for (const std::string& test : {"x" + sign + "y", "x" + sign + "1", "1" + sign + "x",
                                        "-x" + sign + "0", "y" + sign + "-x", "-x" + sign + "-y"}) {
            for (std::string text : uses) {
                text.replace(text.find('@'), 1, "(" + test + ")");
                const auto rpn = shunt::to_rpn(text).value();
                const auto f = shunt::compile(rpn, {"x", "y", "z"}).value();
                std::size_t wrong = 0;
                for (std::size_t i = 0; i < 2 * pool.size(); ++i) {
                    const double x = pool[i % pool.size()];
                    const double y = i < pool.size() ? x : pool[i * 7 % pool.size()];
                    const double z = pool[i * 3 % pool.size()];
                    const double expected = *shunt::evaluate(rpn, {{"x", x}, {"y", y}, {"z", z}});
                    wrong += support::identical(f(x, y, z), expected) ? 0U : 1U;
                }
                CAPTURE(text);
                REQUIRE(wrong == 0);
            }
        }
    }
}

/// Functions that note each call. `t` changes the variable `v`, and `checked` fails above 2.
struct witness {
    witness() {
        names.variable("v", &v);
        names.function("t", [this](double x) {
            calls.push_back(x);
            return v = std::isfinite(x) ? std::fmod(v + x, 3) : 1;
        });
        names.function("checked", [this](double x) {
            calls.push_back(-x);
            return x > 2 ? shunt::errc::overflow : shunt::result<double>{x};
        });
    }

    /// The calls since the last time, as text so that NaN equals NaN.
    std::string restart() {
        std::string all;
        for (const double each : std::exchange(calls, {})) {
            all += std::to_string(std::isnan(each) ? std::abs(each) : each) + ' ';
        }
        v = 1;
        return all;
    }

    shunt::environment<double> names;
    double v = 1;
    values calls;
};

TEST_CASE("a function that can fail keeps the machine, and its error keeps its place") {
    witness host;
    for (const std::size_t padding : {0U, 300U}) {
        const std::string before = support::repeated("x*y + ", padding);
        const auto f =
            shunt::compile(before + "x - checked(y)*t(1)", {"x", "y"}, host.names).value();
        CHECK(expression_access::body(f).graph() != nullptr);
        CHECK(f(0, 2) == -4);
        CHECK(std::isnan(f(0, 3)));
        static_cast<void>(host.restart());
        CHECK(fault(f.evaluate(values{0, 3})) ==
              "overflow@" + std::to_string(before.size() + 4) + "+7");
        CHECK(host.calls == values{-3});
        static_cast<void>(host.restart());
    }
}

TEST_CASE("large random models make the evaluator's calls, and give its bits or its error") {
    witness host;
    std::array<double, 3> at{};
    shunt::environment<double> bound = host.names;
    bound.variable("x", at.data()).variable("y", &at[1]).variable("z", &at[2]);
    std::vector<std::string> leaves{
        "x", "y", "z", "0.5", "2", "(x < y ? sin(z) : y)", "(y > 1 and sin(z) > 0)"};
    std::set<std::pair<bool, bool>> kinds_of_code;
    std::size_t failures = 0;
    for (std::uint32_t seed = 0; seed < 240; ++seed) {
        if (seed == 120) {
            leaves.insert(leaves.end(), {"v", "t(x)", "(x > z ? checked(y) : v)"});
        }
        const support::model_text made = support::random_model{seed, leaves}.next(24, 4);
        INFO(made.text);
        const auto m = shunt::compile_model(made.text, {"x", "y", "z"}, made.outputs, host.names);
        const vm::machine_code<double> code = code_of(expression_access::body(m.value()));
        kinds_of_code.emplace(code.suspends, code.frame.copied_arguments != 0);

        at = {0.5 * (seed % 5), 0.4 * (seed % 7), 0.7 * (seed % 3)};
        values found(made.outputs.size());
        const shunt::result<void> outcome = m->evaluate(at, found);
        const std::string calls = host.restart();
        failures += outcome ? 0U : 1U;
        for (std::size_t i = 0; i < found.size(); i += 3) {
            const auto expected = shunt::evaluate(made.text + made.outputs[i], bound);
            REQUIRE(host.restart() == calls);
            REQUIRE(fault(outcome) == fault(expected));
            REQUIRE((!expected || support::identical(found[i], *expected)));
        }
    }
    CHECK(kinds_of_code.size() >= 3);
    CHECK(failures > 0);
}

TEST_CASE("a chain of definitions has linear code and a frame of fixed size, across branches too") {
    constexpr std::size_t count = 5000;
    for (const std::string step : {"a = sin(a) + a/3; ", "a = a < y ? sin(a) + a : cos(a)*a; ",
                                   "a = x < y ? sin(a) : cos(a); "}) {
        const std::string text = "a = x; " + support::repeated(step, count) + "a";
        const auto f = shunt::compile(text, {"x", "y"}).value();
        const vm::machine_code<double> code = code_of(expression_access::body(f));
        CAPTURE(step);
        CHECK(code.cells.size() < 40 * count);
        CHECK(code.frame.below_stack + code.frame.stack_size < 16);
        CHECK(f(0.25, 0.5) == shunt::evaluate(text, {{"x", 0.25}, {"y", 0.5}}).value());
    }
}

TEST_CASE("any number of values can be held at once") {
    // These frames are small, large, and too large for the stack.
    for (const std::size_t count : {100U, 1500U, 5000U}) {
        std::string text;
        std::string sum = "0";
        for (std::size_t i = 0; i < count; ++i) {
            text += "s" + std::to_string(i) + " = sin(x + " + std::to_string(i) + "); ";
            sum += " + s" + std::to_string(i);
        }
        text += "(" + sum + ")/(y" + sum.substr(1) + ")";
        const auto f = shunt::compile(text, {"x", "y"}).value();
        CHECK(code_of(expression_access::body(f)).frame.below_stack >= count);
        CHECK(f(0.25, 2) == shunt::evaluate(text, {{"x", 0.25}, {"y", 2}}).value());
    }
}

} // namespace machine_test
} // namespace
