#include "support/catch.hpp"
#include "support/repeated_text.hpp"

#include <shunt/formula.hpp>

namespace {
namespace long_test {

/// `Before` and `After`, each `Count` times, around `x`.
template <shunt::fixed_string Before, std::size_t Count, shunt::fixed_string After = "">
constexpr auto nested = shunt::formula<support::repeated<Before, Count, "x", After>(), "x">;

template <auto Formula, int Argument, int Wanted>
void check() {
    STATIC_REQUIRE(Formula(1.0 * Argument) == Wanted);
    CHECK(Formula(1.0 * Argument) == Wanted);
}

TEST_CASE("formulas of a thousand tokens build, whatever their shape", "[formula]") {
    check<nested<"x+", 500>, 2, 1002>();
    check<nested<"(", 500, ")">, 2, 2>();
    check<nested<"x-(", 250, ")">, 2, 2>();
    check<nested<"x?3:", 250>, 0, 0>();
    check<nested<"x?", 250, ":7">, 5, 5>();
}

TEST_CASE("a text that outgrows the first guess at its size is parsed again", "[formula]") {
    constexpr auto outline = shunt::detail::outline_of<
        shunt::detail::text_source<shunt::grammars::math, support::repeated<"0", 8200, "1", "">()>>;
    STATIC_REQUIRE(outline.size.bytes == 8201);
    STATIC_REQUIRE(outline.literals[8200] == '1');
}

} // namespace long_test
} // namespace
