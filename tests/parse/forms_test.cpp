#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/random_trees.hpp"

#include <shunt/diagnostics.hpp>
#include <shunt/notation.hpp>
#include <shunt/parse.hpp>
#include <shunt/pictures.hpp>
#include <shunt/trace.hpp>

#include <array>
#include <cstddef>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>
#include <utility>

namespace {
namespace forms_test {

using support::fault;
using pairs = std::initializer_list<std::pair<std::string_view, std::string_view>>;

/// Every kind of form, with marks that are also operators, and keywords that are also names.
struct language {
    static constexpr auto operators = shunt::table{
        shunt::infix(",", 1, shunt::left),
        shunt::ternary("?", ":", 2, shunt::right),
        shunt::infix("in", 3, shunt::left),
        shunt::infix("glob", 3, shunt::left).named("~glob").yielding(),
        shunt::infix("|", 4, shunt::left),
        shunt::infix("-", 5, shunt::left),
        shunt::prefix("-", 6).named("neg"),
        shunt::prefix("defined", 6).taking_word(),
        shunt::member(".", 7),
        shunt::subscript("[", "]", 7).named("at[]"),
        shunt::invocation("(", ")", 7).named("call()"),
        shunt::postfix_form({.opening = "{", .required = ":", .closing = "}"}, 7).named("slice{}"),
        shunt::list_of("[", "]").named("list[]"),
        shunt::enclosing("⌊", "⌋"),
        shunt::enclosing("|", "|").named("|abs|"),
        shunt::form({.opening = "case when",
                     .required = "then",
                     .repeated = "when then",
                     .optional = "else",
                     .closing = "end"})
            .named("when…end")
            .yielding(),
        shunt::form({.opening = "case",
                     .required = "when then",
                     .repeated = "when then",
                     .optional = "else",
                     .closing = "end"})
            .named("case…end")
            .yielding(),
        shunt::form({.opening = "cast (", .required = "as", .closing = ")"})
            .taking_word()
            .named("cast…as")
            .yielding(),
    };
};

using tree = shunt::basic_rpn<language>;

void require_round_trips(const tree& parsed) {
    const std::string infix = shunt::to_infix(parsed);
    INFO(infix << "\n" << shunt::to_postfix(parsed));
    REQUIRE((shunt::to_rpn<language>(infix) == parsed));
    REQUIRE((shunt::to_rpn<language>(shunt::to_infix(parsed, shunt::brackets::all)) == parsed));
    REQUIRE((shunt::from_postfix<language>(shunt::to_postfix(parsed)) == parsed));
    REQUIRE((shunt::from_prefix<language>(shunt::to_prefix(parsed)) == parsed));
}

TEST_CASE("forms give their operands in the order of the text") {
    for (const auto& [text, postfix] :
         pairs{{"-a.b[i - 1].in", "a b . i 1 - at[] `in` . neg"},
               {"a.f(x, y)()", "a f . x y call():3 call()"},
               {"f(x)(y)", "x f:1 y call():2"},
               {"x in [1, [], [2]]", "x 1 list[] 2 list[]:1 list[]:3 in"},
               {"a[1, 2]", "a 1 2 , at[]"},
               {"a{c ? 1 : 2 : 3}", "a c 1 2 ? 3 slice{}"},
               {"⌊|a - |b||⌋ | c", "a b |abs| - |abs| ⌊ c |"},
               {"defined x - 1", "x defined 1 -"},
               {"case when a then b end", "a b when…end"},
               {"case -x when 1 then 2 when 3 then 4 else end end", "x neg 1 2 3 4 end case…end:6"},
               {"cast(a - 1 as text)", "a 1 - text cast…as"},
               {"glob glob when", "glob when ~glob"},
               {"case - cast(end, as)", "case end as cast:2 -"}}) {
        INFO(text);
        const tree parsed = shunt::to_rpn<language>(text).value();
        CHECK(shunt::to_postfix(parsed) == postfix);
        CHECK(parsed[parsed.size() - 1].extent.length == text.size());
        CHECK(shunt::to_trace<language>(text).value().after(1000).output.size() == parsed.size());
        require_round_trips(parsed);
    }
    CHECK(shunt::to_rpn<language>("a.b").value()[1].kind == shunt::node_kind::word);
    CHECK(shunt::to_latex(shunt::to_rpn<language>("⌊a.bc⌋ - [1, 2]").value()) ==
          R"(\lfloor a{.}\mathrm{bc}\rfloor  \mathbin{-} [ 1, 2] )");
}

TEST_CASE("a form that is not as its pattern says gets one error") {
    for (const auto& [text, expected] : pairs{{"tags 0", "missing_operator@5+1"},
                                              {"a[]", "missing_operand@2+1"},
                                              {"a[1", "unclosed_form@1+1"},
                                              {"(a[1)", "unclosed_form@2+1"},
                                              {"[1,]", "missing_operand@3+1"},
                                              {"a]", "misplaced_mark@1+1"},
                                              {"a. 1", "missing_word@3+1"},
                                              {"a.(b)", "missing_word@2+1"},
                                              {"a.", "missing_word@2+0"},
                                              {"a{1}", "misplaced_mark@3+1"},
                                              {"case when a else b end", "misplaced_mark@12+4"},
                                              {"case when a then b", "unclosed_form@0+9"},
                                              {"cast(a as 1)", "missing_word@10+1"},
                                              {"cast(a as b - 1)", "misplaced_mark@12+1"}}) {
        INFO(text);
        CHECK(fault(shunt::to_rpn<language>(text)) == expected);
        CHECK(shunt::check<language>(text).size() == 1);
    }
    CHECK(shunt::check<language>("[a[], b.(c), ⌊⌋]").size() == 3);
    CHECK(fault(shunt::from_postfix<language>("a 1 .")) == "missing_word@2+1");
    CHECK(fault(shunt::from_postfix<language>("a when…end:1")) == "wrong_argument_count@2+12");
}

TEST_CASE("any sequence of a form's tokens is refused or reads back") {
    constexpr std::array pieces{"a",    "a",   "1",    "1",  ",",    "?",      ":",
                                "|",    "-",   ".",    "[",  "]",    "(",      ")",
                                "{",    "}",   "⌊",    "⌋",  "case", "when",   "then",
                                "else", "end", "cast", "as", "glob", "defined"};
    std::mt19937 engine{16};
    std::size_t accepted = 0;
    for (int round = 0; round < 30'000; ++round) {
        std::string text;
        for (auto count = 1 + engine() % 8; count > 0; --count) {
            text.append(pieces[engine() % pieces.size()]).append(" ");
        }
        INFO(text);
        const auto parsed = shunt::to_rpn<language>(text);
        if (shunt::check<language>(text).empty() != parsed.has_value()) {
            FAIL("check disagrees");
        }
        if (parsed) {
            require_round_trips(*parsed);
            ++accepted;
        }
    }
    CHECK(accepted > 1000);
}

TEST_CASE("deep forms keep to the limit on nesting") {
    for (const auto& [opening, closing] : pairs{{"[", "]"},
                                                {"a[", "]"},
                                                {"a.f(", ")"},
                                                {"case when ", " then 1 end"},
                                                {"cast(", " as t)"}}) {
        const std::string text =
            support::repeated(opening, 5000) + "a" + support::repeated(closing, 5000);
        INFO(opening);
        require_round_trips(shunt::to_rpn<language>(text, {.max_nesting = 5000}).value());
        CHECK(shunt::to_rpn<language>(text, {.max_nesting = 4999}).error().code ==
              shunt::errc::nesting_too_deep);
    }
}

TEST_CASE("a table can drop rows") {
    constexpr auto kept = shunt::grammars::math::operators.without("neg", "^", "or");
    std::size_t dropped = 0;
    for (const shunt::rule& row : kept.rules) {
        CHECK_FALSE((row.is_known_as("neg") || row.is_known_as("**") || row.is_known_as("||")));
        dropped += row.spellings.size() == 0 ? 1U : 0U;
    }
    CHECK(dropped == 3);
}

} // namespace forms_test
} // namespace
