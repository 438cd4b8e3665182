#include "support/catch.hpp"
#include "support/random_trees.hpp"

#include <shunt/notation.hpp>

#include <cstddef>
#include <random>
#include <string>
#include <vector>

namespace {
namespace readers_test {

using shunt::errc;
using shunt::from_postfix;
using shunt::from_prefix;
using shunt::grammars::math;

static_assert(*from_postfix("3 -4 + `a b` f:2") == *shunt::to_ast("f(3 + -4, `a b`)"));
static_assert(*from_prefix("?: a neg b max:1 c") == *shunt::to_ast("a ? -b : max(c)"));
static_assert(from_postfix("1 +").error().code == errc::too_few_operands);

std::string infix(const shunt::result<shunt::rpn>& read) {
    return read ? shunt::to_infix(*read) : "error";
}

template <class Tree>
bool fails(const shunt::result<Tree>& read, errc code, std::size_t offset, std::size_t length) {
    return !read && read.error().code == code && read.error().offset == offset &&
           read.error().length == length;
}

TEST_CASE("the readers take what people type") {
    CHECK(infix(from_postfix("3 -4 +")) == "3+-4");
    CHECK(infix(from_postfix("−x 2 ^")) == "(−x)^2");
    CHECK(infix(from_postfix("3 4-")) == "3-4");
    CHECK(infix(from_postfix("5 3 4 -*")) == "5*(3-4)");
    CHECK(infix(from_postfix("1 2 3 neg+*")) == "1*(2+-3)");
    CHECK(infix(from_postfix("\xEF\xBB\xBF\t3\r\n4 # four\n /* add */ +\n")) == "3+4");
    CHECK(infix(from_postfix(u8"３ ! NEG")) == "-3!");
    CHECK(infix(from_postfix("1,5 2 max:2", {.decimal_comma = true})) == "max(1.5,2)");
    CHECK(infix(from_prefix("* -3 - 4 +x")) == "-3*(4-+x)");
    CHECK(infix(from_prefix("+ f:0 `max`")) == "f()+max");
}

TEST_CASE("too few operands point at the operator") {
    const auto read = from_postfix("1 2 max:3");
    REQUIRE(fails(read, errc::too_few_operands, 4, 5));
    CHECK(read.error().subject.view() == "max");
    CHECK(read.error().expected == shunt::arity{3});
    CHECK(read.error().count == 2);
    CHECK(fails(from_prefix("* 2 + 1"), errc::too_few_operands, 4, 1));
    CHECK(from_prefix("* 2 + 1").error().count == 1);
    CHECK(fails(from_postfix("1 max:4000000000"), errc::too_few_operands, 2, 14));
    CHECK(fails(from_prefix("max:4294967297 1"), errc::too_few_operands, 0, 14));
    CHECK(fails(from_postfix("3+4"), errc::too_few_operands, 1, 1));
}

TEST_CASE("too many operands point at the first that is left over") {
    CHECK(fails(from_postfix("1 2 3 +"), errc::too_many_operands, 2, 5));
    CHECK(fails(from_prefix("+ 1 2 neg 3 4"), errc::too_many_operands, 6, 5));
    CHECK(from_prefix("+ 1 2 neg 3 4").error().count == 3);
}

TEST_CASE("the readers refuse what has no reading") {
    CHECK(fails(from_postfix(" "), errc::empty_expression, 1, 0));
    CHECK(fails(from_postfix("1 2 sin:2"), errc::wrong_argument_count, 4, 5));
    CHECK(fails(from_prefix("+:3 1"), errc::wrong_argument_count, 0, 3));
    CHECK(fails(from_prefix("max:0"), errc::wrong_argument_count, 0, 5));
    CHECK(fails(from_prefix("(+ 1 2)"), errc::unexpected_character, 0, 1));
    CHECK(fails(from_postfix("1 2 max:"), errc::unexpected_character, 7, 1));
    CHECK(fails(from_postfix("1.2.3"), errc::malformed_literal, 0, 5));
    CHECK(fails(from_postfix("1 `a"), errc::unclosed_quote, 2, 1));
    CHECK(fails(from_postfix("/* 1"), errc::unclosed_comment, 0, 2));
    CHECK(fails(from_postfix("1 \xFF"), errc::invalid_utf8, 2, 1));
    CHECK(from_postfix("\xFF\xFEx").error().code == errc::utf16_text);
    CHECK(fails(from_postfix<support::awkward>("a --"), errc::refused_spelling, 2, 2));
}

TEST_CASE("the readers honour the limits") {
    CHECK(from_postfix("1 2 +", {.max_text_bytes = 4}).error().code == errc::text_too_long);
    CHECK(fails(from_postfix("x sin cos", {.max_nesting = 1}), errc::nesting_too_deep, 6, 3));
    CHECK(from_prefix("+ + + 1 2 3 sin 4", {.max_nesting = 1}).has_value());
    using three = shunt::fixed_storage<3>;
    CHECK(from_prefix<math, three>("+ 1 2").has_value());
    CHECK(from_prefix<math, three>("neg neg neg neg 1").error().code == errc::out_of_capacity);
    CHECK(from_postfix<math, three>("1 2 + neg").error().code == errc::out_of_capacity);
}

TEST_CASE("a node that was read knows its place in the text") {
    const shunt::rpn tree = from_prefix("* + 1 2 3").value();
    CHECK(tree[2].span == shunt::source_span{2, 1});
    CHECK(tree[2].extent == shunt::source_span{2, 5});
}

TEST_CASE("any text gives a tree that reads back, or an error inside the text") {
    const std::vector<std::string> pieces{" ", " ", " ", "1", "x", "-", "+",    "neg", "max", ":",
                                          "2", "`", "?", "!", "²", "/", "\xE2", "#",   "ｘ",  "="};
    std::mt19937 engine{7};
    int trees = 0;
    for (int round = 0; round < 3000; ++round) {
        std::string text;
        for (auto count = engine() % 8; count > 0; --count) {
            text += pieces[engine() % pieces.size()];
        }
        const auto read = round % 2 == 0 ? from_postfix(text) : from_prefix(text);
        trees += read ? 1 : 0;
        if (read ? from_postfix(shunt::to_postfix(*read)) != *read
                 : read.error().offset + read.error().length > text.size()) {
            FAIL(text);
        }
    }
    CHECK(trees > 100);
}

} // namespace readers_test
} // namespace
