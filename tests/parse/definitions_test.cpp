#include "support/catch.hpp"
#include "support/errors.hpp"

#include <shunt/notation.hpp>
#include <shunt/parse.hpp>
#include <shunt/pictures.hpp>
#include <shunt/trace.hpp>
#include <shunt/trees.hpp>

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

// Definitions as syntax. What they compute is tested with the evaluator.

namespace {
namespace definitions_test {

using support::fault;
using pairs = std::initializer_list<std::pair<std::string_view, std::string_view>>;

shunt::ast tree_of(std::string_view text) {
    return shunt::to_ast(text).value();
}

TEST_CASE("definitions read back from every notation") {
    for (const auto& [text, postfix] :
         pairs{{"r = hypot(x, y); x/r", "r x y hypot := x r / ;"},
               {"var g := 1; VAR h = g;", "g 1 := h g := ;"},
               {"a = 1;", "a 1 :="},
               {"var var = var", "var var :="},
               {"f() = 2; f()", "f:0 2 := f:0 ;"},
               {"c = a ? b : d; c", "c a b d ?: := c ;"},
               {"sin(a, b) = sin(a); SIN(1, 2)", "a b sin:2 a sin := 1 2 SIN:2 ;"},
               {"abs(x) = x; abs(-1)", "x abs:1 x := 1 neg abs:1 ;"},
               {"`a b` = 1; sum = 2; sum", "`a b` 1 := `sum` 2 := ; `sum` ;"}}) {
        INFO(text);
        const shunt::ast tree = tree_of(text);
        CHECK(shunt::to_postfix(tree) == postfix);
        CHECK((shunt::from_postfix(postfix) == shunt::to_rpn(tree)));
        CHECK((shunt::from_prefix(shunt::to_prefix(tree)) == shunt::to_rpn(tree)));
        CHECK((tree_of(shunt::to_infix(tree)) == tree));
        CHECK((tree_of(shunt::to_infix(tree, shunt::brackets::all)) == tree));
        CHECK(shunt::to_trace(text).value().after(1000).output.size() == tree.size());
    }
    CHECK(shunt::to_latex(tree_of("f(t) = t/2; f(1)")) ==
          R"(f\left(t\right) := \frac{t}{2};\quad f\left(1\right))");
}

TEST_CASE("a definition stands only at the top, and only before a semicolon or the end") {
    for (const auto& [text, expected] :
         pairs{{"x = 1", "refused_spelling@2+1"},
               {"a < 1 and b = 2", "refused_spelling@12+1"},
               {"a = b = 1; a", "refused_spelling@6+1"},
               {"f(1) := 2", "misplaced_definition@5+2"},
               {"(y) := 2", "misplaced_definition@4+2"},
               {"2x := 2", "misplaced_definition@3+2"},
               {"f(y := 2)", "misplaced_definition@4+2"},
               {"a ? b := 1 : 2", "misplaced_definition@6+2"},
               {"1 + 2; 3", "unused_value@5+1"},
               {"a = 1; a; 3", "unused_value@8+1"},
               {"a = 1;; a", "missing_operand@6+1"},
               {"; a", "missing_operand@0+1"},
               {"a = ; a", "missing_operand@4+1"},
               {"var x + 1", "missing_operator@4+1"},
               {"1 + var x = 1;", "missing_operator@8+1"},
               {"(1; 2)", "unexpected_character@2+1"},
               {"sin(a, b) = sin(a, b); 1", "wrong_argument_count@12+3"}}) {
        INFO(text);
        CHECK(fault(shunt::to_rpn(text)) == expected);
    }
    for (const auto& [postfix, expected] :
         pairs{{"1 2 :=", "misplaced_definition@4+2"},
               {"a 1 := 2 +", "misplaced_definition@4+2"},
               {"1 2 ;", "unused_value@4+1"},
               {"a b sin:2", "wrong_argument_count@4+5"},
               {"a 1 := b 2 := b ; ;", "misplaced_definition@18+1"}}) {
        INFO(postfix);
        CHECK(fault(shunt::from_postfix(postfix)) == expected);
    }
}

TEST_CASE("with a decimal comma, only a semicolon outside brackets ends a definition") {
    const auto tree = shunt::to_ast("f(a; b) = a*1,5; f(2; max(3; 4))", {.decimal_comma = true});
    CHECK((tree.value() == tree_of("f(a, b) = a*1.5; f(2, max(3, 4))")));
}

TEST_CASE("substitute replaces several names at once, and only where they are free") {
    const auto swapped = [](std::string_view text) {
        return shunt::substitute(tree_of(text), {{"a", tree_of("b")}, {"b", tree_of("a")}});
    };
    CHECK(shunt::to_infix(swapped("a/b - a").value()) == "b/a-b");
    CHECK(shunt::to_infix(swapped("f(a, b) = a - b; f(a, b)").value()) == "f(a,b):=a-b;f(b,a)");
    CHECK(shunt::to_infix(swapped("a = a + b; 2a").value()) == "a:=b+a;2*a");
    CHECK(fault(swapped("a = 1; b")) == "duplicate_name@7+1");
    CHECK(fault(swapped("f(a) = a + b; 1")) == "duplicate_name@11+1");
    CHECK(fault(shunt::substitute(tree_of("1 + x"), "x", tree_of("k = 2; k"))) ==
          "misplaced_definition@4+1");
}

} // namespace definitions_test
} // namespace
