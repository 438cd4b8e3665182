#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/tables.hpp"

#include <shunt/notation.hpp>
#include <shunt/parse.hpp>
#include <shunt/warnings.hpp>

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

// Text as people type and paste it: how it is read, what is refused, and what is doubted.

namespace {
namespace typed_test {

using support::fault;
using pairs = std::initializer_list<std::pair<std::string_view, std::string_view>>;

std::string doubts(std::string_view text) {
    std::string listed;
    for (const shunt::error& each : shunt::warnings(text)) {
        listed += (listed.empty() ? "" : " ") + fault(shunt::result<void>{each});
    }
    return listed;
}

TEST_CASE("typeset text gives the tree of its plain twin") {
    for (const auto& [typeset, plain] :
         pairs{{"x⁴", "x^4"},
               {"x²³", "x^23"},
               {"x⁰", "x^0"},
               {"-x⁻¹²", "-(x^-12)"},
               {"x⁺²", "x^2"},
               {"2x⁴y", "2*x^4*y"},
               {"x⁴!", "(x^4)!"},
               {"2^x⁴", "2^(x^4)"},
               {"x⁴^2", "(x^4)^2"},
               {"(a+b)¹⁰", "(a+b)^10"},
               {"√x⁴", "√(x^4)"},
               {"2√3", "2*√3"},
               {"2π√(l/g)", "2*π*√(l/g)"},
               {"(a)∛b", "a*∛b"},
               {"1e—3 ‒ ‑x", "1e-3 - -x"},
               {"a ∕ b ⁄ c", "a/b/c"},
               {"a ⩽ b", "a <= b"},
               {"a<b & c<d", "a<b && c<d"},
               {"!a | isnan(b) & (c or d)", "!a || isnan(b) && (c or d)"}}) {
        INFO(typeset);
        CHECK((shunt::to_rpn(typeset).value() == shunt::to_rpn(plain).value()));
    }
}

TEST_CASE("what could be misread is refused at its place") {
    for (const auto& [text, expected] : pairs{{"x²⁻¹", "malformed_literal@1+7"},
                                              {"x⁻", "malformed_literal@1+3"},
                                              {"⁴", "missing_operand@0+3"},
                                              {"2 ½", "missing_operator@2+2"},
                                              {"1.5½", "missing_operator@3+2"},
                                              {"sin√2", "missing_operator@3+3"},
                                              {"1/2√3", "ambiguous_product@3+3"},
                                              {"2√3x", "ambiguous_product@5+1"},
                                              {"a<b & c", "refused_spelling@4+1"},
                                              {"a | b<c", "refused_spelling@2+1"},
                                              {"a && 6 & c>1", "refused_spelling@7+1"},
                                              {"|x|", "refused_spelling@0+1"},
                                              {"x% - 1", "ambiguous_per_cent@1+1"},
                                              {"(a+b)% -1", "ambiguous_per_cent@5+1"},
                                              {"f(12,050.5)", "thousands_separator@5+5"},
                                              {"sum(1,234,000)", "thousands_separator@10+3"}}) {
        INFO(text);
        CHECK(fault(shunt::to_rpn(text)) == expected);
    }
    CHECK(fault(shunt::from_postfix("6 3 &")) == "refused_spelling@4+1");
    CHECK(fault(shunt::from_postfix("x ⁴")) == "unexpected_character@2+3");
    CHECK(shunt::to_infix(shunt::from_postfix("1 000 max").value()) == "max(1, 000)");
}

TEST_CASE("doubtful text has a warning, which is an error in a strict parse") {
    for (const auto& [text, expected] : pairs{{"5!!!", "double_factorial@2+1"},
                                              {"not(a) == b", "ambiguous_not@7+2"},
                                              {"not(a)(b)", "ambiguous_not@6+1"},
                                              {"min(12,345)", "thousands_separator@7+3"},
                                              {"10%+5", "ambiguous_per_cent@2+1"},
                                              {"10 % - 5", "ambiguous_per_cent@3+1"},
                                              {"50% x", "ambiguous_per_cent@2+1"},
                                              {"1d-3", "foreign_number@1+1"},
                                              {"2.5D10", "foreign_number@3+3"},
                                              {"1.0f", "foreign_number@3+1"},
                                              {"\u200F10 - 2", "direction_control@0+3"},
                                              {"1 # \u200F", "direction_control@4+3"}}) {
        INFO(text);
        CHECK(doubts(text) == expected);
        CHECK(fault(shunt::to_rpn(text)) == "none");
        CHECK(fault(shunt::to_rpn(text, {.strict = true})) == expected);
    }
    CHECK(doubts("3!! + * 50%(2)") == "double_factorial@2+1 ambiguous_per_cent@10+1");
    CHECK(shunt::warnings("1!! + 2!! + 3!!", {.max_errors = 2}).size() == 2);
}

TEST_CASE("ordinary text has no warning") {
    for (const std::string_view text :
         {"(5!)!",       "5! !",       "not(a) and b", "not (a)*5",   "!(a)*5",
          "max(1, 500)", "max(0,100)", "max(1.5,500)", "max(1,5000)", "if(x>100,300,0)",
          "f(1,500)",    "10 % -3",    "10%-3",        "x%(a+b)",     "7 % (2)",
          "2d",          "2d - 3",     "2f",           "1.5f(x)",     "2dx"}) {
        INFO(text);
        CHECK(doubts(text).empty());
        CHECK(fault(shunt::to_rpn(text, {.strict = true})) == "none");
    }
}

/// An extension that was written before the math grammar had these spellings.
struct older_extension : shunt::grammars::math {
    static constexpr auto operators = math::operators.with(
        shunt::infix("&", level::product, shunt::left), shunt::infix("=", level::sum, shunt::left),
        shunt::infix(";", 1, shunt::left), shunt::postfix("⁻¹", level::postfix),
        shunt::infix("∛", level::sum, shunt::left), shunt::postfix("—", level::postfix));
    static constexpr auto functions = math::functions.with(shunt::function("sgn", 3));
};

TEST_CASE("new spellings give way to those of an extension") {
    const auto tree = shunt::to_rpn<older_extension>("1 = 6 & 3; A⁻¹ ∛ sgn(a, b, c)—");
    CHECK(shunt::to_postfix(tree.value()) == "1 6 3 & = A ⁻¹ a b c sgn — ∛ ;");
}

} // namespace typed_test
} // namespace
