#include "support/catch.hpp"
#include "support/random_trees.hpp"

#include <shunt/grammars/sql.hpp>
#include <shunt/notation.hpp>
#include <shunt/trees.hpp>

#include <cstddef>
#include <memory>
#include <ranges>
#include <span>
#include <string>
#include <utility>

namespace {
namespace trees_test {

using shunt::errc;
using shunt::to_ast;
using shunt::tree_builder;

constexpr int height(const shunt::node& /*item*/, std::span<int> below) {
    int tallest = 0;
    for (const int each : below) {
        tallest = each > tallest ? each : tallest;
    }
    return tallest + 1;
}

static_assert(std::ranges::forward_range<decltype(std::declval<shunt::ast&>().children(0))>);
static_assert(shunt::fold<int>(*to_ast("1 + 2*x"), height) == 3);
static_assert(*tree_builder{}.name("x").literal("2").operation("^").finish() == *to_ast("x^2"));
static_assert(*shunt::substitute(*to_ast("y^2"), "y", *to_ast("a+b")) == *to_ast("(a+b)^2"));

bool same(const char* a, const char* b) {
    return *to_ast(a) == *shunt::to_rpn(b);
}

TEST_CASE("trees compare by structure") {
    CHECK(same("2x + SIN(y)", "[2 × x]+sin( y )"));
    CHECK(same("!x", "not x"));
    CHECK(same("¬x", "!x"));
    CHECK(same("`x`", "x"));
    CHECK_FALSE(same("x!", "!x"));
    CHECK_FALSE(same("a+b", "b+a"));
    CHECK_FALSE(same("a+b+c", "a+(b+c)"));
    CHECK_FALSE(same("x", "X"));
    CHECK_FALSE(same("1", "`1`"));
    CHECK_FALSE(same("f(x)", "g(x)"));
    CHECK_FALSE(same("f(a, f(b))", "f(f(a, b))"));
    CHECK_FALSE(same("a^b", "pow(a, b)"));
}

TEST_CASE("a tree is walked by children, or whole") {
    const shunt::ast tree = *to_ast("f(a+b, c, d)");
    std::string seen;
    for (const std::size_t child : tree.children(tree.root())) {
        seen += tree[child].text;
    }
    CHECK(seen == "+cd");

    seen.clear();
    shunt::walk(
        tree, [&](std::size_t index) { seen.append("(").append(tree[index].text); },
        [&](std::size_t /*index*/) { seen += ")"; });
    CHECK(seen == "(f(+(a)(b))(c)(d))");
}

TEST_CASE("a fold takes move-only types, types with no default, and bool") {
    struct boxed {
        explicit boxed(std::string value) : text{std::make_unique<std::string>(std::move(value))} {}
        std::unique_ptr<std::string> text;
    };
    const auto lisp = [](const shunt::node& item, std::span<boxed> operands) {
        std::string text{item.text};
        for (const boxed& operand : operands) {
            text += " " + *operand.text;
        }
        return boxed{operands.empty() ? text : "(" + text + ")"};
    };
    CHECK(*shunt::fold<boxed>(*shunt::to_rpn("1 - 2*x"), lisp)->text == "(- 1 (* 2 x))");

    const auto has_name = [](const shunt::node& item, std::span<bool> operands) {
        return item.kind == shunt::node_kind::name || (!operands.empty() && operands.back());
    };
    CHECK(shunt::fold<bool>(*to_ast("1 - 2*x"), has_name).value());
}

TEST_CASE("the builder makes what the parser would") {
    const shunt::ast source = *to_ast("(a+b) * c");
    tree_builder build;
    build.subtree(source, source.first_child(source.root())).operation("neg").name("two words");
    build.subtree(*shunt::to_rpn("1/x")).call("MAX", 3).call("f", 1);
    const shunt::ast tree = build.finish().value();
    CHECK(shunt::to_infix(tree) == "f(MAX(-(a+b),`two words`,1/x))");
    CHECK(tree[tree.root() - 1].meaning == shunt::builtin::maximum);
    CHECK(shunt::to_infix(build.literal("1").finish().value()) == "1");
}

TEST_CASE("the builder reports its first bad step") {
    const auto fault = [](tree_builder& build) { return build.finish().error().code; };
    tree_builder build;
    CHECK(fault(build) == errc::empty_expression);
    CHECK(fault(build.literal("-1")) == errc::malformed_literal);
    CHECK(fault(build.literal("1 ")) == errc::malformed_literal);
    CHECK(fault(build.literal("")) == errc::malformed_literal);
    CHECK(fault(build.name("")) == errc::empty_name);
    CHECK(fault(build.name("\xFF")) == errc::invalid_utf8);
    CHECK(fault(build.name("x").operation("(")) == errc::unknown_name);
    CHECK(fault(build.name("x").operation("+")) == errc::too_few_operands);
    CHECK(fault(build.name("x").operation("+", 1)) == errc::wrong_argument_count);
    CHECK(fault(build.name("x").name("y").call("sin", 2)) == errc::wrong_argument_count);
    CHECK(fault(build.name("x").name("y")) == errc::too_many_operands);
    CHECK(fault(build.subtree(shunt::ast{})) == errc::empty_expression);
    CHECK(fault(build.subtree(*to_ast("x"), 1)) == errc::empty_expression);
    CHECK(build.name("x").operation("*").name("").finish().error().offset == 1);
}

TEST_CASE("substitution replaces a name once, and keeps spans in the text") {
    const shunt::ast tree = *shunt::substitute(*to_ast("x(x) - X*x"), "x", *to_ast("x+100"));
    CHECK(shunt::to_infix(tree) == "x(x+100)-X*(x+100)");
    CHECK(tree[1].span == shunt::source_span{2, 1});
}

TEST_CASE("substitution refuses a result past its limit") {
    const shunt::ast sum = *to_ast("x+x");
    CHECK(shunt::substitute(sum, "x", sum, {7}).has_value());
    CHECK(shunt::substitute(sum, "x", sum, {6}).error().code == errc::result_too_large);
    CHECK(shunt::substitute(sum, "x", sum, {6}).error().count == 6);
    CHECK_FALSE(shunt::substitute(sum, "x", *to_ast(std::string(640, 'y')), {20}).has_value());
    CHECK(shunt::substitute<shunt::fixed_storage<6>>(sum, "x", sum).error().code ==
          errc::out_of_capacity);
}

TEST_CASE("a tree 100,000 levels deep is built, copied, changed and folded") {
    tree_builder build;
    build.name("x");
    for (int level = 0; level < 100'000; ++level) {
        build.call("f", 1);
    }
    const shunt::ast tree = build.finish().value();
    const shunt::ast changed = *shunt::substitute(shunt::to_rpn(tree), "x", *to_ast("-y"));
    CHECK(shunt::fold<int>(changed, height).value() == 100'002);
}

TEST_CASE("an empty tree is harmless") {
    const shunt::ast none;
    CHECK(std::ranges::empty(none.children(none.root())));
    shunt::walk(none, [](std::size_t /*index*/) { FAIL("an empty tree has no nodes"); });
    CHECK(shunt::fold<int>(none, height).error().code == errc::empty_expression);
    CHECK(shunt::substitute(*to_ast("x"), "x", none).error().code == errc::empty_expression);
    CHECK((none != *to_ast("x")));
}

TEST_CASE("a name in quotes stays a variable when the builder is the sink") {
    const auto original = to_ast<shunt::grammars::sql>(R"("true" = true)").value();
    shunt::basic_tree_builder<shunt::grammars::sql> build;
    for (const shunt::node item : original) {
        build.push(item);
    }
    CHECK(shunt::to_infix(build.finish().value()) == R"("true"=true)");
}

TEST_CASE("the builder is a sink, and refuses a node that has no row") {
    tree_builder build;
    const shunt::ast original = to_ast("-max(x, 2)^f(y)").value();
    for (const shunt::node item : original) {
        build.push(item);
    }
    CHECK((*build.finish() == original));

    shunt::node stray = to_ast("-x").value()[1];
    stray.text = "-";
    build.push(stray);
    CHECK(build.finish().error().code == errc::too_few_operands);
    stray.symbol = 60'000;
    build.name("x").push(stray);
    CHECK(build.finish().error().code == errc::unknown_name);
}

} // namespace trees_test
} // namespace
