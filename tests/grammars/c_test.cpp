#include "grammars/outcomes.hpp"
#include "support/catch.hpp"

#include <shunt/c.hpp>
#include <shunt/compile.hpp>

#include <cstdint>
#include <string_view>

namespace {
namespace c_test {

using outcomes::code_of;
using outcomes::fails_at;
using shunt::errc;

constexpr shunt::result<std::int64_t> c(std::string_view text,
                                        const shunt::scope<std::int64_t>& names = {}) {
    return shunt::evaluate<std::int64_t, shunt::grammars::c>(text, names);
}

static_assert(c("1 << 4 | 'a' & 0x0F") == 17);
static_assert([] {
    std::int64_t x = 1;
    std::int64_t y = 5;
    return c("x += y++, x * y", {{"x", &x}, {"y", &y}}) == 36 &&
           code_of(c("x++ + x", {{"x", &x}})) == errc::unsequenced_change;
}());

TEST_CASE("C groups as its standard says") {
    CHECK(c("1 & 2 == 2") == 1);
    CHECK(c("1 << 2 + 1") == 8);
    CHECK(c("3 > 2 > 1") == 0);
    CHECK(c("2 ^ 3") == 1);
    CHECK(c("0 ? 1 : 0 ? 2 : 3") == 3);
    CHECK(c("1 ? 2, 3 : 4") == 3);
    CHECK(c("1 ? 2 : 3, 4") == 4);
    CHECK(c("-7 / 2 * 10 + -7 % 2") == -31);
    CHECK(c("-8 >> 1") == -4);
    CHECK(c("true + true /* two */ + false // and no more") == 2);
    CHECK(c("1 // \f + 1 \v + 1 \u0085 + 1 \u2028 + 1\n + 10 // \r + 100") == 111);
    CHECK(fails_at(c("2(3)"), errc::missing_operator, 1, 1));
    CHECK(fails_at(c("2 ** 3"), errc::missing_operand, 3, 1));
}

TEST_CASE("C literals are read as C reads them") {
    CHECK(c("0") == 0);
    CHECK(c("017") == 15);
    CHECK(c("0xfF") == 255);
    CHECK(c("0B101") == 5);
    CHECK(c("1'000'000") == 1'000'000);
    CHECK(c("1L + 1ll + 0x1LL + 0l") == 3);
    CHECK(c("0x7fffffffffffffff") == INT64_MAX);
    CHECK(c("'A'") == 65);
    CHECK(c(R"('\0' + '\n' + '\\')") == 102);
    CHECK(c(R"('\'' + '"')") == 73);
    CHECK(c(R"('\101' == '\x0041')") == 1);
}

TEST_CASE("a C literal that would be misread is refused whole") {
    for (const std::string_view text :
         {"08",        "0x",        "0b2",        "0xg",
          "1.5",       ".5",        "1.",         "1e3",
          "0x1p3",     "1f",        "1lL",        "1LLL",
          "1_000",     "1uu",       "0x'1",       "''",
          "'ab'",      "'é'",       R"('\q')",    R"('\x')",
          R"('\xff')", R"('\200')", R"('\1011')", R"('\x10000000000000041')"}) {
        INFO(text);
        CHECK(fails_at(c(text), errc::malformed_literal, 0, text.size()));
    }
    for (const std::string_view text : {"1u", "1ULL", "0x1lu"}) {
        CHECK(fails_at(c(text), errc::refused_spelling, 0, text.size()));
    }
    CHECK(c("-1 < 1U").error().hint.view() == "only the preprocessor grammar has unsigned numbers");
    CHECK(c("08").error().hint.view() == "a leading 0 makes a number octal");
    CHECK(fails_at(c("-9223372036854775808"), errc::unrepresentable_literal, 1, 19));
    CHECK(fails_at(c("0xFFFFFFFFFFFFFFFF"), errc::unrepresentable_literal, 0, 18));
    CHECK(fails_at(c("1 + 'a"), errc::unclosed_quote, 4, 1));
    CHECK(fails_at(c(R"('\')"), errc::unclosed_quote, 0, 1));
}

TEST_CASE("what C leaves undefined is an error at the operator") {
    const auto with_limits = [](std::string_view text) {
        return c(text, {{"lo", INT64_MIN}, {"hi", INT64_MAX}});
    };
    CHECK(fails_at(with_limits("hi + 1"), errc::overflow, 3, 1));
    CHECK(fails_at(with_limits("lo - 1"), errc::overflow, 3, 1));
    CHECK(fails_at(with_limits("hi * 2"), errc::overflow, 3, 1));
    CHECK(fails_at(with_limits("-lo"), errc::overflow, 0, 1));
    CHECK(fails_at(with_limits("lo / -1"), errc::overflow, 3, 1));
    CHECK(fails_at(with_limits("lo % -1"), errc::overflow, 3, 1));
    CHECK(fails_at(c("1 / 0"), errc::division_by_zero, 2, 1));
    CHECK(fails_at(c("1 % 0"), errc::division_by_zero, 2, 1));
    CHECK(fails_at(c("1 << 63"), errc::overflow, 2, 2));
    CHECK(fails_at(c("0 << 64"), errc::out_of_domain, 2, 2));
    CHECK(fails_at(c("1 >> 64"), errc::out_of_domain, 2, 2));
    CHECK(fails_at(c("1 >> -1"), errc::out_of_domain, 2, 2));
    CHECK(fails_at(c("-1 << 0"), errc::out_of_domain, 3, 2));
    CHECK(c("1 << 62") == std::int64_t{1} << 62U);
    CHECK(c("(0 && 1 / 0) + (1 || 1 / 0) + (1 ? 2 : 1 / 0)") == 3);
}

TEST_CASE("C assigns to the caller's variables") {
    std::int64_t x = 0;
    std::int64_t y = 0;
    const std::int64_t fixed = 1;
    const auto run = [&](std::string_view text) {
        return c(text, {{"x", &x}, {"y", &y}, {"fixed", &fixed}, {"copy", 1}});
    };
    CHECK(run("x = y = 3") == 3);
    CHECK(run("x+++y") == 6);
    CHECK(run("(y) <<= --x") == 24);
    CHECK(run("0 && x++") == 0);
    CHECK((x == 3 && y == 24));

    for (const std::string_view text :
         {"1 = 2", "--1", "fixed = 2", "copy++", "x + y = 1", "+x = 1", "++x++", "(x = 1) = 2",
          "1 ? x : y = 1", "(x, y) = 1"}) {
        INFO(text);
        CHECK(code_of(run(text)) == errc::not_assignable);
    }
    CHECK(fails_at(run("x = 9, z = 1"), errc::unknown_name, 7, 1));
    CHECK((x == 3 && y == 24));
}

TEST_CASE("a failed assignment leaves its variable as it was") {
    std::int64_t x = INT64_MAX;
    for (const std::string_view text : {"x++", "++x", "x += 1", "x -= -1", "x *= 2", "x /= 0",
                                        "x %= 0", "x <<= 1", "x = 1 / 0"}) {
        INFO(text);
        CHECK_FALSE(c(text, {{"x", &x}}));
        CHECK(x == INT64_MAX);
    }
}

TEST_CASE("a compiled C expression assigns at each call") {
    std::int64_t total = 0;
    const auto add =
        shunt::compile<std::int64_t, shunt::grammars::c>("total += n", {"n"}, {{"total", &total}});
    CHECK(add.value()(2) == 2);
    CHECK(add.value()(5) == 7);
    CHECK(total == 7);
}

} // namespace c_test
} // namespace
