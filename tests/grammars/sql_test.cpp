#include "grammars/outcomes.hpp"
#include "support/catch.hpp"

#include <shunt/sql.hpp>

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace {
namespace sql_test {

using outcomes::fails_at;
using shunt::errc;
using shunt::sql::value;

shunt::result<value> sql(std::string_view text, const shunt::scope<value>& names = {}) {
    return shunt::evaluate<value, shunt::grammars::sql>(text, names);
}

constexpr std::nullopt_t null = std::nullopt;

static_assert(!std::is_convertible_v<char, value> && !std::is_convertible_v<value*, value>);

TEST_CASE("a SQL value is made from what a row may hold") {
    CHECK(value{}.is_null());
    CHECK(value{std::optional<int>{}}.is_null());
    CHECK(value{std::numeric_limits<double>::quiet_NaN()}.is_null());
    CHECK(value{static_cast<const char*>(nullptr)}.is_null());
    CHECK(value{true} == value{1});
    CHECK(value{1} != value{1.0});
    CHECK(value{UINT64_MAX} == value{0x1p64});
    CHECK(value{std::optional<std::string>{"a"}} == value{"a"});
    CHECK(value{" -2.5e1 m"}.as_real() == -25);
    CHECK(value{-1e300}.as_integer() == INT64_MIN);
}

TEST_CASE("a SQL value prints in its shortest exact form") {
    CHECK(to_string(value{}) == "NULL");
    CHECK(to_string(value{INT64_MIN}) == "-9223372036854775808");
    CHECK(to_string(sql("0.1 + 0.2").value()) == "0.30000000000000004");
    CHECK(to_string(value{"it's"}) == "it's");
}

TEST_CASE("SQL has three truth values") {
    CHECK(sql("NULL AND 0") == 0);
    CHECK(sql("null and 1") == null);
    CHECK(sql("NULL OR 1") == 1);
    CHECK(sql("NOT NULL") == null);
    CHECK(sql("NULL = NULL") == null);
    CHECK(sql("NULL IS NULL") == 1);
    CHECK(sql("1 IS /* any gap */ NOT NULL") == 1);
    CHECK(sql("1 IS DISTINCT FROM NULL") == 1);
    CHECK(sql("2 IS TRUE") == 1);
    CHECK(sql("2 IS +TRUE") == 0);
    CHECK(sql("1 IN (2, NULL)") == null);
    CHECK(sql("1 IN (NULL, 1)") == 1);
    CHECK(sql("NULL IN ()") == 0);
    CHECK(sql("NULL NOT IN ()") == 1);
    CHECK(sql("5 BETWEEN NULL AND 2") == 0);
    CHECK(sql("2 NOT BETWEEN 1 AND 3 AND 1") == 0);
}

TEST_CASE("SQL numbers behave as SQLite's") {
    CHECK(sql("7 / 2") == 3);
    CHECK(sql("7 / 2.0") == 3.5);
    CHECK(sql("1 / 0") == null);
    CHECK(sql("7.9 % 2") == 1.0);
    CHECK(sql("7 % 0.5") == null);
    CHECK(sql("9223372036854775807 + 1") == 0x1p63);
    CHECK(sql("-9223372036854775808") == INT64_MIN);
    CHECK(sql("9223372036854775807 < 9223372036854775808") == 1);
    CHECK(sql("0xFFFFFFFFFFFFFFFF") == -1);
    CHECK(sql("1e999 - 1e999") == null);
    CHECK(sql("'3 apples' + 'pears'") == 3);
    CHECK(sql("'1' = 1") == 0);
    CHECK(sql("1e300 < ''") == 1);
    CHECK(sql("1 --1") == 1);
    CHECK(sql("1 -- \f + 1 \v + 1 \r + 1 \u0085 + 1 \u2028 + 1\n + 10") == 11);
    CHECK(fails_at(sql("1 + ABS(-9223372036854775808)"), errc::overflow, 4, 3));
    CHECK(sql("COALESCE(NULL, 1, ABS(-9223372036854775808))") == 1);
}

TEST_CASE("SQL text behaves as SQLite's") {
    CHECK(sql("'it''s' || 1 || 2.0 || 1e20 || ''''") == "it's12.01.0e+20'");
    CHECK(sql("UPPER('aé') || lower('ZÉ')") == "AézÉ");
    CHECK(sql("LENGTH('né€')") == 3);
    CHECK(sql("'Abc' LIKE 'a_C'") == 1);
    CHECK(sql("'é' LIKE '_'") == 1);
    CHECK(sql("'é' LIKE 'É'") == 0);
    CHECK(sql("'5%' LIKE '_!%' ESCAPE '!'") == 1);
    CHECK(sql("'55' NOT LIKE '_' || '!%' ESCAPE '!' AND 1") == 1);
    CHECK(fails_at(sql("'a' LIKE 'a' ESCAPE '!!'"), errc::out_of_domain, 4, 4));
}

TEST_CASE("SQL's scalar functions behave as SQLite's") {
    CHECK(sql("substr('größe', 3, 2) || substr('größe', -1) || substr('abc', 3, -2)") == "ößeab");
    CHECK(sql("substr('abc', -9223372036854775808, 9223372036854775807)") == "ab");
    CHECK(sql("substr('abc', 3, 9223372036854775807)") == "c");
    CHECK(sql("trim('  a ') || ltrim('xyax', 'yx') || rtrim('€a€', '€')") == "aax€a");
    CHECK(sql("replace('banana', 'an', '') || instr('größe', 'e')") == "ba5");
    CHECK(sql("round(2.675, 2)") == 2.68);
    CHECK(sql("round(-2.5)") == -3.0);
    CHECK(sql("nullif(1, 1.0)") == null);
    CHECK(sql("iif(0, ABS(-9223372036854775808), 'no')") == "no");
    CHECK(sql("min(2, 'a', 1.5) || max(2, 'a', 1.5) || typeof(sign(' -3 '))") == "1.5ainteger");
    CHECK(fails_at(sql("replace(t, 'a', t)", {{"t", std::string(40'000, 'a')}}),
                   errc::result_too_large, 0, 7));
}

TEST_CASE("SQL names may be quoted, and keywords are whole words") {
    CHECK(sql(R"("a ""b""" + [c d] + `null` + t.e + nullable + order_id)", {{"a \"b\"", 1},
                                                                            {"c d", 2},
                                                                            {"null", 3},
                                                                            {"t.e", 4},
                                                                            {"nullable", 5},
                                                                            {"order_id", 6}}) ==
          21);
    CHECK(sql("null", {{"null", 1}}) == null);
}

TEST_CASE("bad SQL is refused at its place") {
    CHECK(fails_at(sql("1 = 'it''s"), errc::unclosed_quote, 4, 1));
    CHECK(fails_at(sql("1 + 2x"), errc::malformed_literal, 4, 2));
    CHECK(fails_at(sql("1.2.3"), errc::malformed_literal, 0, 5));
    CHECK(fails_at(sql("0x10000000000000000"), errc::unrepresentable_literal, 0, 19));
    CHECK(fails_at(sql("1 BETWEEN 2"), errc::unclosed_ternary, 2, 7));
    CHECK(fails_at(sql("1 IN 2"), errc::missing_list, 5, 1));
    CHECK(fails_at(sql("(1, 2)"), errc::misplaced_separator, 2, 1));
    CHECK(fails_at(sql("'a' ESCAPE 'b'"), errc::unopened_ternary, 4, 6));
    CHECK(fails_at(sql("1 LIKE (2 ESCAPE 3)"), errc::unopened_ternary, 10, 6));
    CHECK(fails_at(sql("1 LIKE 2 ESCAPE 3 ESCAPE 4"), errc::unopened_ternary, 18, 6));
    CHECK(fails_at(sql("COALESCE(1)"), errc::wrong_argument_count, 0, 8));
    CHECK(fails_at(sql("\"no such column\""), errc::unknown_name, 0, 16));
}

TEST_CASE("LIKE does not backtrack over earlier wildcards") {
    std::string pattern;
    for (int i = 0; i < 200; ++i) {
        pattern += "%a";
    }
    const std::string text(5000, 'a');
    CHECK(sql("t LIKE p", {{"t", text}, {"p", pattern}}) == 1);
    CHECK(sql("t LIKE p || 'b'", {{"t", text}, {"p", pattern}}) == 0);
}

TEST_CASE("text that grows in place leaves its copies alone") {
    const value stem = sql("'0123456789' || 'a'").value();
    const value first = sql("s || 'b'", {{"s", stem}}).value();
    const value second = sql("s || 'c'", {{"s", stem}}).value();
    CHECK(stem == "0123456789a");
    CHECK(first == "0123456789ab");
    CHECK(second == "0123456789ac");
    CHECK(sql("('x' || s) || ('y' || s)", {{"s", stem}}) == "x0123456789ay0123456789a");

    std::string chain = "''";
    for (int i = 0; i < 2000; ++i) {
        chain += " || 'aa'";
    }
    CHECK(sql(chain) == std::string(4000, 'a'));
}

TEST_CASE("text grows at both ends") {
    std::string nested = "'.'";
    for (int i = 0; i < 300; ++i) {
        nested.insert(0, "'<' || (").append(") || '>'");
    }
    CHECK(sql(nested) == std::string(300, '<') + '.' + std::string(300, '>'));
}

} // namespace sql_test
} // namespace
