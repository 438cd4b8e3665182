#include "support/catch.hpp"
#include "support/random_trees.hpp"
#include "support/tables.hpp"

#include <shunt/notation.hpp>

#include <bit>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {
namespace notation_test {

using shunt::grammars::math;
using support::awkward;

/// Like a regular expression, but a literal can look like an operator's name, and `*?` is one
/// token.
struct characters {
    static constexpr auto operators = shunt::table{
        shunt::infix("|", 1, shunt::left),
        shunt::infix("", 2, shunt::left).named("."),
        shunt::postfix("*", 3),
        shunt::postfix("?", 3),
        shunt::postfix("*?", 3),
    };
    static constexpr shunt::implied_operator implied{.spelling = ".", .anywhere = true};
    static constexpr shunt::syntax_rules syntax{
        .separator = "", .numbers = false, .names = false, .skip_spaces = false};

    static constexpr shunt::literal_match scan_literal(std::string_view rest) {
        return {rest.find_first_of("|*?()") == 0 ? 0U : 1U};
    }
};

/// The product has no spelling, and names have no quotes.
struct juxtaposed {
    static constexpr auto operators = shunt::table{
        shunt::infix("-", 1, shunt::left),  shunt::infix("", 2, shunt::left).named("times"),
        shunt::infix("/", 2, shunt::left),  shunt::prefix("-", 3).named("neg"),
        shunt::infix("^", 4, shunt::right),
    };
    static constexpr auto functions = shunt::table{shunt::function("f", 1)};
    static constexpr shunt::implied_operator implied{
        .spelling = "times", .rank = shunt::implied_rank::tighter, .never_closes = {"^"}};
    static constexpr shunt::syntax_rules syntax{.name_quotes = ""};
};

template <class G = math>
std::string infix(const std::string& text) {
    return shunt::to_infix(shunt::to_rpn<G>(text).value());
}

template <class G = math>
std::string postfix(const std::string& text) {
    return shunt::to_postfix(shunt::to_ast<G>(text).value());
}

template <class G>
bool reads_back(const shunt::basic_ast<G>& tree) {
    const auto is_tree = [&](const auto& read) { return read && *read == tree; };
    return is_tree(shunt::from_postfix<G>(shunt::to_postfix(tree))) &&
           is_tree(shunt::from_prefix<G>(shunt::to_prefix(tree))) &&
           is_tree(shunt::to_rpn<G>(shunt::to_infix(tree))) &&
           is_tree(shunt::to_rpn<G>(shunt::to_infix(tree, shunt::brackets::all)));
}

template <class G>
void check_round_trips(support::random_trees<G> trees, int rounds) {
    for (; rounds > 0; --rounds) {
        const auto tree = trees.next(10);
        if (!reads_back(tree)) {
            FAIL(shunt::to_postfix(tree) << " printed as " << shunt::to_infix(tree));
        }
    }
    SUCCEED();
}

std::vector<std::pair<std::size_t, std::size_t>> bracket_pairs(const std::string& text) {
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '(') {
            open.push_back(at);
        } else if (text[at] == ')') {
            pairs.emplace_back(open.back(), at);
            open.pop_back();
        }
    }
    return pairs;
}

/// Whether `text` with only `count` of its pairs of brackets can still be `tree`.
template <class G>
bool can_do_with(std::size_t count, const std::string& text, const shunt::basic_ast<G>& tree) {
    const auto pairs = bracket_pairs(text);
    for (unsigned kept = 0; kept < 1U << pairs.size(); ++kept) {
        if (std::cmp_not_equal(std::popcount(kept), count)) {
            continue;
        }
        std::string fewer = text;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            if ((kept >> i & 1U) == 0) {
                fewer[pairs[i].first] = fewer[pairs[i].second] = ' ';
            }
        }
        if (const auto read = shunt::to_rpn<G>(fewer); read && *read == tree) {
            return true;
        }
    }
    return false;
}

template <class G>
void check_fewest(support::random_trees<G> trees, int rounds) {
    for (; rounds > 0; --rounds) {
        const auto tree = trees.next(5);
        const std::string text = shunt::to_infix(tree);
        const std::string full = shunt::to_infix(tree, shunt::brackets::all);
        const std::size_t used = bracket_pairs(text).size();
        if (used > 0 && (can_do_with(used - 1, text, tree) ||
                         (bracket_pairs(full).size() < 9 && can_do_with(used - 1, full, tree)))) {
            FAIL(text << " has a pair too many");
        }
    }
    SUCCEED();
}

TEST_CASE("the table of notations holds in both directions") {
    for (const support::row& row : support::cases("notations.tsv")) {
        INFO(row[0]);
        const shunt::rpn tree = shunt::to_rpn(row[0]).value();
        CHECK(shunt::to_postfix(tree) == row[1]);
        CHECK(shunt::to_prefix(tree) == row[2]);
        CHECK(shunt::to_prefix(shunt::from_postfix(row[1]).value()) == row[2]);
        CHECK(shunt::to_postfix(shunt::from_prefix(row[2]).value()) == row[1]);
    }
}

TEST_CASE("infix text keeps just the brackets and spaces that it needs") {
    for (const std::string text : {"1-(1-1)",
                                   "1-1-1",
                                   "(-2)^2",
                                   "-2^2",
                                   "2^-x",
                                   "(2^3)^4",
                                   "2^3^4",
                                   "a*(not b)+c",
                                   "a*not b or c",
                                   "(a<b)<c",
                                   "a<b==c",
                                   "(a?b:c)?d:e?f:g",
                                   "a?b?c:d:e",
                                   "max(1,2)",
                                   "f()",
                                   "3! ==6",
                                   "x² ³",
                                   "a--b",
                                   "(-x)!",
                                   "not a and b",
                                   "2×π",
                                   "neg+max",
                                   "`and`+`a b`+`a``b`",
                                   "`ｘ`",
                                   "`1`"}) {
        CHECK(infix(text) == text);
    }
    CHECK(infix("{ [2x] + ((1)) }") == "2*x+1");
    CHECK(shunt::to_infix(*shunt::to_ast("-1+f(2*x)"), shunt::brackets::all) == "((-1)+f((2*x)))");
}

TEST_CASE("infix text respects the marks and phrases of other grammars") {
    for (const std::string text :
         {"f((a,b),c)", "f(a?b,c:d)", "a between (b and c or d and e) and f", "a in (b,(c,d))",
          "a in ()", "a- -b", "a/ *b", "a< -b", "a .b", "[is] is null", "[a]]b]",
          "a like (not b like c) escape d", "a like not b escape c"}) {
        CHECK(infix<awkward>(text) == text);
    }
    CHECK(infix<awkward>("a-((b is null)^(not c))-d") == "a-(b is null^not c)-d");
    CHECK(infix<characters>("((a)(b)|( ))((c*)?)") == "(ab| )(c*)?");
    CHECK(infix<juxtaposed>("(2)(x)-((x)(-y))") == "2x-(x)(-y)");
}

TEST_CASE("postfix words cannot be mistaken") {
    CHECK(postfix("-x + +y") == "x neg y pos +");
    CHECK(postfix("!a! and ¬b AND not c") == "a ! not b ¬ and c not AND");
    CHECK(postfix("f(x) + g() + log(x) + log(x, 2) + MAX(1)") ==
          "x f:1 g:0 + x log + x 2 log:2 + 1 MAX:1 +");
    CHECK(postfix("neg + Max + `or` + `a b` + `max:3` + `ｘ`") ==
          "`neg` `Max` + `or` + `a b` + `max:3` + `ｘ` +");
    CHECK(postfix("neg(1)") == "1 `neg`:1");
    CHECK(postfix<awkward>("a not like b in (c, d)") == "a b unlike c d in:3");
    CHECK(postfix<awkward>("a like b escape c") == "a b c like:3");
    CHECK(postfix<characters>("a. ") == "a `.` .   .");
    CHECK(postfix<juxtaposed>("2neg") == "2 `neg` times");
}

TEST_CASE("every notation reads back as the same tree") {
    check_round_trips<math>(
        {1,
         {"x", "e", "neg", "max", "NOT", "a b", "`", "ｘ", "∞", "a.b", "?:", "#"},
         {"1", "5.", ".5", "1e-3", "0x1e"}},
        400);
    check_round_trips<awkward>({2, {"a", "is", "null", "f", "escape", "]"}, {"1", "2."}}, 600);
    check_round_trips<characters>({3, {}, {"a", " ", ".", "`", ":", "1", "\n"}}, 200);
    check_round_trips<juxtaposed>({4, {"x", "e1", "neg", "times", "f"}, {"2"}}, 200);
}

TEST_CASE("no text with fewer brackets gives the same tree") {
    check_fewest<math>({5, {"x"}, {"1"}}, 200);
    check_fewest<awkward>({6, {"x"}, {"1"}}, 400);
}

TEST_CASE("trees 100,000 deep or wide print and read back") {
    constexpr std::size_t size = 100'000;
    const std::string deep = support::repeated("-", size) + "x";
    const shunt::ast tree = shunt::to_ast(deep).value();
    CHECK((shunt::to_infix(tree) == deep));
    CHECK((shunt::from_prefix(shunt::to_prefix(tree)).value() == tree));

    const shunt::rpn wide = shunt::to_rpn("f(" + support::repeated("1,", size) + "1)").value();
    CHECK((shunt::from_postfix(shunt::to_postfix(wide)).value() == wide));
}

TEST_CASE("an empty tree prints as nothing") {
    CHECK(shunt::to_postfix(shunt::rpn{}).empty());
    CHECK(shunt::to_prefix(shunt::rpn{}).empty());
    CHECK(shunt::to_infix(shunt::ast{}).empty());
}

} // namespace notation_test
} // namespace
