#include "support/both_times.hpp"
#include "support/catch.hpp"

#include <shunt/c.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/formula.hpp>
#include <shunt/notation.hpp>

#include <array>
#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

namespace {
namespace storage_test {

using shunt::errc;
using shunt::fixed_storage;
using shunt::grammars::math;

constexpr auto kept_rpn = shunt::to_rpn<"(rate + 1) * 2.5">();
constexpr auto kept_ast = shunt::to_ast<"(rate + 1) * 2.5">();

static_assert(std::same_as<decltype(kept_rpn), const shunt::basic_rpn<math, fixed_storage<5, 10>>>);
static_assert(std::same_as<decltype(kept_ast), const shunt::basic_ast<math, fixed_storage<5, 10>>>);
static_assert(kept_rpn == kept_ast && kept_ast[kept_ast.root()].text == "*");
static_assert(shunt::evaluate(kept_rpn, {{"rate", 3.0}}) == 10.0);

TEST_CASE("a tree from compile time serves at run time", "[storage]") {
    CHECK(shunt::evaluate(kept_rpn, {{"rate", 1.0}}) == 5.0);
    CHECK(shunt::evaluate(kept_rpn).error().offset == 1);
    CHECK(shunt::to_postfix(kept_rpn) == "rate 1 + 2.5 *");
    CHECK(shunt::to_infix(kept_ast) == shunt::to_infix(*shunt::to_ast("(rate + 1) * 2.5")));
    CHECK(shunt::to_infix(*shunt::derivative(kept_rpn, "rate")) == "2.5");

    static constexpr auto statement = shunt::to_rpn<shunt::grammars::c, "n <<= 2">();
    std::int64_t n = 3;
    CHECK(shunt::evaluate<std::int64_t>(statement, {{"n", &n}}) == 12);
    CHECK(n == 12);
    STATIC_REQUIRE(shunt::to_ast<shunt::grammars::c, "n <<= 2">() == statement);
}

struct row {
    std::string_view text;
    errc code;
    double value;
};

/// For seven tokens and twelve bytes.
constexpr auto rows = std::to_array<row>({
    {"1+2+3+4", errc::none, 10},
    {"-1+2+3+4", errc::out_of_capacity, 0},
    {"123456789012", errc::none, 123456789012},
    {"1234567890123", errc::none, 1234567890123}, // read where it lies
    {"(((((((1)))))))", errc::none, 1},
    {"((((((((1))))))))", errc::out_of_capacity, 0},
    {"max(1,2,3,4,5,6)", errc::none, 6},
    {"max(1,2,3,4,5,6,7)", errc::out_of_capacity, 0},
    {"１２３４５６７８９０１２", errc::none, 123456789012},
    {"１２３４５６７８９０１２３", errc::out_of_capacity, 0},
    {"`a long quoted name`", errc::out_of_capacity, 0},
    {"1 +     /* neither takes room */ 2", errc::none, 3},
    {"1 +", errc::missing_operand, 0},
});

static_assert(shunt::to_rpn<math, fixed_storage<7, 12>>("1234567890123").error().code ==
              errc::out_of_capacity);

TEST_CASE("running out of room is an ordinary error", "[storage]") {
    support::at_both_times<rows>(
        [](const row& tested) {
            return shunt::evaluate<double, math, fixed_storage<7, 12>>(tested.text);
        },
        [](const row& tested, const shunt::result<double>& outcome) {
            CAPTURE(tested.text);
            CHECK((outcome ? errc::none : outcome.error().code) == tested.code);
            CHECK(outcome.value_or(0) == tested.value);
            CHECK((outcome || outcome.error().offset <= tested.text.size()));
        });
}

TEST_CASE("a text of any length either fits or says so", "[storage]") {
    for (const std::string_view piece : {"1+", "-", "2^", "(", "abs(", "1?2:", "1?"}) {
        std::string text = "1";
        for (int count = 1; count < 40; ++count) {
            text.insert(0, piece);
            text += piece.ends_with('(') ? ")" : "";
            text += piece.ends_with('?') ? ":3" : "";
            CAPTURE(text);
            const auto outcome = shunt::evaluate<double, math, fixed_storage<7, 12>>(text);
            CHECK((outcome ? outcome == *shunt::evaluate(text)
                           : outcome.error().code == errc::out_of_capacity));
            CHECK((count < 8 || !outcome));
        }
    }
}

} // namespace storage_test
} // namespace
