#include "../../examples/regex/regex.hpp"
#include "grammars/outcomes.hpp"
#include "grammars/random_phrases.hpp"
#include "support/catch.hpp"

#include <cstddef>
#include <regex>
#include <string>

namespace {
namespace regex_test {

using outcomes::fails_at;
using shunt::errc;

TEST_CASE("the regex example matches what std::regex matches") {
    // A repeat is in brackets of its own, because to std::regex `a+?` is one lazy repeat.
    phrases::generator patterns{
        9, {"@@", "@@", "@|@", "(@)", "(@*)", "(@+)", "(@?)"}, {"a", "b", "a", "b", " ", "\\*"}};
    int matched = 0;
    for (int i = 0; i < 100; ++i) {
        const std::string pattern = patterns.next(5);
        const thompson::automaton ours{shunt::to_rpn<thompson::grammar>(pattern).value()};
        const std::regex theirs{pattern};
        for (std::size_t j = 0; j < 20; ++j) {
            std::string text(j % 5, ' ');
            for (char& c : text) {
                c = "aaabbb *"[patterns.below(8)];
            }
            INFO(pattern << " on " << text);
            REQUIRE(ours.matches(text) == std::regex_match(text, theirs));
            matched += ours.matches(text) ? 1 : 0;
        }
    }
    CHECK(matched > 100);
}

TEST_CASE("the regex example refuses what it does not know") {
    CHECK(fails_at(shunt::to_rpn<thompson::grammar>("a|*"), errc::missing_operand, 2, 1));
    CHECK(fails_at(shunt::to_rpn<thompson::grammar>("a.b"), errc::unexpected_character, 1, 1));
    CHECK(fails_at(shunt::to_rpn<thompson::grammar>("a\\d"), errc::malformed_literal, 1, 1));
    CHECK(fails_at(shunt::to_rpn<thompson::grammar>("a\\"), errc::malformed_literal, 1, 1));
}

} // namespace regex_test
} // namespace
