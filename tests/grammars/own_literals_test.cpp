#include "grammars/outcomes.hpp"
#include "support/catch.hpp"

#include <shunt/evaluate.hpp>

#include <functional>
#include <optional>
#include <string_view>

namespace {
namespace own_literals_test {

/// `#` and a run of strokes is a tally.
struct tallies {
    static constexpr auto operators = shunt::table{shunt::infix("+", 1, shunt::left, std::plus{})};

    static constexpr shunt::literal_match scan_literal(std::string_view rest) {
        return {rest.starts_with('#') ? rest.substr(0, rest.find_first_not_of('|', 1)).size() : 0};
    }
    static constexpr std::optional<shunt::result<int>> read_literal(std::string_view text) {
        if (!text.starts_with('#')) {
            return std::nullopt;
        }
        if (text.size() == 1) {
            return shunt::errc::malformed_literal;
        }
        return static_cast<int>(text.size()) - 1;
    }
};

TEST_CASE("a grammar with literals of its own can leave numbers to the built-in reader") {
    const auto sum = [](std::string_view text) { return shunt::evaluate<int, tallies>(text); };
    CHECK(sum("#||| + 0x10 + 1_000") == 1019);
    CHECK(outcomes::fails_at(sum("1 + #"), shunt::errc::malformed_literal, 4, 1));
    CHECK(outcomes::fails_at(sum("#| + 0.5"), shunt::errc::unrepresentable_literal, 5, 3));
}

} // namespace own_literals_test
} // namespace
