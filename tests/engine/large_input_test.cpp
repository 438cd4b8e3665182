#include "support/catch.hpp"
#include "support/random_trees.hpp"
#include "support/shapes.hpp"
#include "support/small_stack.hpp"

#include <shunt/shunt.hpp>

#include <cstddef>
#include <cstdlib>
#include <functional>
#include <string>
#include <vector>

namespace {
namespace large_input_test {

using support::on_small_stack;

/// The names of the stages that give a wrong answer.
std::string failing_stages(const support::shape& shape, std::size_t repetitions) {
    const std::string text = shape.text(repetitions);
    const double expected = shape.value(repetitions);
    std::string failed;
    const auto stage = [&failed](const char* name, bool holds) {
        failed += holds ? "" : std::string{name} + ' ';
    };
    const auto tree = shunt::to_ast(text);
    const auto compiled = tree ? shunt::compile(*tree) : tree.error();
    if (!compiled) {
        return shunt::describe(compiled.error(), text);
    }
    std::vector<shunt::binding<double>> ones;
    for (const std::string& name : compiled->variables()) {
        ones.emplace_back(name, 1);
    }
    stage("run", (*compiled)(std::vector<double>(ones.size(), 1)) == expected);
    stage("evaluate", shunt::evaluate(*tree, ones) == expected);
    stage("postfix", shunt::from_postfix(shunt::to_postfix(*tree)) == shunt::to_rpn(*tree));
    stage("prefix", shunt::from_prefix(shunt::to_prefix(*tree)) == shunt::to_rpn(*tree));
    stage("infix", shunt::to_ast(shunt::to_infix(*tree)) == *tree);

    const auto slope = shunt::derivative(*tree, "x");
    stage("derivative", slope || (shape.has_quadratic_derivative() &&
                                  slope.error().code == shunt::errc::result_too_large));

    const std::string broken = text + " $";
    const std::vector<shunt::error> errors = shunt::check(broken);
    stage("check", errors.size() == 1 && errors[0].offset == text.size() + 1);
    stage("describe", !errors.empty() && shunt::describe(errors[0], broken).size() < 400);
    return failed;
}

void check_every_stage(const support::shape& shape, std::size_t repetitions) {
    std::string failed;
    on_small_stack([&] { failed = failing_stages(shape, repetitions); });
    CAPTURE(shape.name, failed);
    CHECK(failed.empty());
}

TEST_CASE("every stage takes every large shape on a small stack") {
    // No stack frame is under 16 bytes, so any recursion overflows at the lesser size already.
    const std::size_t repetitions = std::getenv("SHUNT_FULL_SIZE") != nullptr ? 100'000 : 16'400;
    for (const support::shape& shape : support::shapes) {
        check_every_stage(shape, repetitions);
    }
}

TEST_CASE("a sum of a million terms has its value in both engines, on a small stack") {
    double evaluated = 0;
    double run = 0;
    on_small_stack([&] {
        const shunt::rpn sum = shunt::to_rpn(support::repeated("x+", 999'999) + "x").value();
        evaluated = shunt::evaluate(sum, {{"x", 0.5}}).value();
        run = shunt::compile(sum).value()(0.5);
    });
    CHECK(evaluated == 500'000);
    CHECK(run == 500'000);
}

TEST_CASE("the last digit of a megabyte decides how a literal rounds") {
    const std::string tie = "9007199254740993." + std::string(std::size_t{1} << 20U, '0');
    bool rounds_up = false;
    on_small_stack([&] { rounds_up = shunt::evaluate(tie + "1") == 9007199254740994.0; });
    CHECK(rounds_up);
}

} // namespace large_input_test
} // namespace
