#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/random_trees.hpp"

#include <shunt/parse.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace {
namespace limits_test {

using support::fault;
using support::repeated;

TEST_CASE("by default 16 MiB of text are read, and no byte more") {
    std::string text(std::size_t{16} << 20U, ' ');
    text[0] = '$';
    CHECK(fault(shunt::to_rpn(text.replace(1, 1, "$"))) == "unexpected_character@0+1");
    const auto refused = shunt::to_rpn(text += ' ');
    CHECK(fault(refused) == "text_too_long@16777216+0");
    CHECK(refused.error().count == 16'777'216);
}

TEST_CASE("by default 100,000 levels may be open, and no more") {
    CHECK(shunt::to_rpn(repeated("(", 100'000) + "1" + repeated(")", 100'000)).value().size() == 1);
    const auto refused = shunt::to_rpn(repeated("(", 100'001) + "1" + repeated(")", 100'001));
    CHECK(fault(refused) == "nesting_too_deep@100000+1");
    CHECK(refused.error().count == 100'000);
}

TEST_CASE("the limit on text counts bytes") {
    CHECK(fault(shunt::to_rpn("2×3", {.max_text_bytes = 4})) == "none");
    CHECK(fault(shunt::to_rpn("2×3", {.max_text_bytes = 3})) == "text_too_long@3+0");
    CHECK(fault(shunt::to_ast("1", {.max_text_bytes = 0})) == "text_too_long@0+0");
    CHECK(fault(shunt::to_rpn("", {.max_text_bytes = 0})) == "empty_expression@0+0");
    CHECK(fault(shunt::to_rpn("1", {.max_text_bytes = SIZE_MAX})) == "none");
}

TEST_CASE("the limit on nesting counts what is open at once, of every kind") {
    const auto within_two = [](const char* text) {
        return fault(shunt::to_rpn(text, {.max_nesting = 2}));
    };
    CHECK(within_two("([1]+[2])*{(3)}") == "none");
    CHECK(within_two("a?1:b?2:c?3:d?4:---2^2^2^2") == "none");
    CHECK(within_two("([{1}])") == "nesting_too_deep@2+1");
    CHECK(within_two("f(g(h(1)))") == "nesting_too_deep@5+1");
    CHECK(within_two("a?b?c?1:2:3:4") == "nesting_too_deep@5+1");
    CHECK(fault(shunt::to_rpn("(1)", {.max_nesting = 0})) == "nesting_too_deep@0+1");
}

template <std::size_t Tokens, std::size_t Bytes>
void check_fits_or_says_so(std::string_view text, bool fits) {
    INFO(text);
    const auto tree =
        shunt::to_rpn<shunt::grammars::math, shunt::fixed_storage<Tokens, Bytes>>(text);
    REQUIRE(tree.has_value() == fits);
    CHECK(
        (fits ? *tree == *shunt::to_rpn(text) : tree.error().code == shunt::errc::out_of_capacity));
}

TEST_CASE("fixed storage gives the whole tree, or says that it is full") {
    for (const std::string_view text :
         {"1+2", "-x!", "(((1)))", "123456+7", "`abcdefgh`", "１２３"}) {
        check_fits_or_says_so<3, 8>(text, true);
    }
    for (const std::string_view text : {"1+2+3", "---x", "((((1))))", "1234567+8", "`abcdefghi`",
                                        "１２３４５６７８９", "f(1,2,3)"}) {
        check_fits_or_says_so<3, 8>(text, false);
    }
}

} // namespace limits_test
} // namespace
