#include "grammars/outcomes.hpp"
#include "support/catch.hpp"

#include <shunt/notation.hpp>
#include <shunt/preprocessor.hpp>
#include <shunt/sql.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace sql_syntax_test {

using outcomes::code_of;
using outcomes::fails_at;
using shunt::errc;
using shunt::sql::value;
using language = shunt::grammars::sql;

shunt::result<value> sql(std::string_view text, const shunt::scope<value>& names = {}) {
    return shunt::evaluate<value, language>(text, names);
}

std::string repeated(std::string_view part, std::size_t count) {
    std::string text;
    for (; count > 0; --count) {
        text += part;
    }
    return text;
}

/// `pattern` with `name` in the place of each `@`.
std::string naming(std::string_view name, std::string_view pattern) {
    std::string text;
    for (const char& c : pattern) {
        text += c == '@' ? name : std::string_view{&c, 1};
    }
    return text;
}

TEST_CASE("CASE evaluates only the tests and the result that it needs") {
    int calls = 0;
    shunt::environment<value> counting;
    counting.function("seen", [&calls](const value& x) { return ++calls, x; });
    CHECK(sql("CASE WHEN seen(NULL) THEN seen(1) WHEN seen(1) THEN seen(NULL) WHEN seen(1) THEN 3 "
              "WHEN seen(1) THEN 4 ELSE seen(5) END",
              counting) == std::nullopt);
    CHECK(calls == 3);
    CHECK(sql("CASE seen(2) WHEN 1 THEN seen('a') WHEN 2 THEN 'b' WHEN seen(2) THEN 'c' END",
              counting) == "b");
    CHECK(calls == 4);
    CHECK(sql("coalesce('a', seen('b') COLLATE NOCASE, seen('c')) = 'A'", counting) == 1);
    CHECK(calls == 4);
    CHECK(sql("CASE NULL WHEN NULL THEN 1 ELSE 2 END") == 2);
}

TEST_CASE("a broken CASE or CAST is refused at its place") {
    CHECK(fails_at(sql("CASE WHEN 1 THEN 2"), errc::unclosed_form, 0, 9));
    CHECK(fails_at(sql("CASE WHEN 1 ELSE 2 END"), errc::misplaced_mark, 12, 4));
    CHECK(fails_at(sql("CASE 1 END"), errc::misplaced_mark, 7, 3));
    CHECK(fails_at(sql("CAST(1 AS 2)"), errc::missing_word, 10, 1));
    CHECK(fails_at(sql("CAST(1 AS INT + 1)"), errc::misplaced_mark, 14, 1));
    CHECK(fails_at(sql("CAST(1 AS CHAR(a))"), errc::misplaced_mark, 14, 1));
}

TEST_CASE("a column may be called by a contextual keyword or a function's name") {
    for (const std::string name :
         {"case", "when", "then", "else", "END", "cast", "as", "glob", "collate", "nocase", "trim",
          "min", "select", "date", "CASE_WHEN"}) {
        INFO(name);
        const std::vector<shunt::binding<value>> column{{name, 5}};
        const auto read = [&](const auto& tree) {
            return tree ? shunt::evaluate<value>(*tree, column) : tree.error();
        };
        CHECK(sql(naming(name, "@ - 1 + (@) * -@"), column) == -21);
        CHECK(sql(naming(name, "NOT @ NOT IN (@) AND @ IS NOT NULL"), column) == 1);
        CHECK(sql(naming(name, "@ = CASE WHEN @ > 1 THEN @ * 1 END"), column) == 1);
        CHECK(sql(naming(name, "CAST((@) AS TEXT) GLOB @"), column) == 1);
        CHECK(read(shunt::from_postfix<language>(naming(name, "@ NOT @ +"))) == 5);
        CHECK(read(shunt::from_prefix<language>(naming(name, "+ NOT @ @"))) == 5);
    }
    CHECK(shunt::to_postfix(shunt::to_rpn<language>("case - end * trim").value()) ==
          "case end trim * -");
    CHECK(sql("CASE end WHEN end THEN CAST(end AS TEXT) ELSE end END", {{"end", 5}}) == "5");
}

TEST_CASE("an environment's function may be called by a keyword or a function's name") {
    shunt::environment<value> own;
    for (const char* const name : {"cast", "case", "glob", "trim", "round", "date"}) {
        own.function(name, [](const value& x) { return value{x.as_integer() + 1}; });
    }
    CHECK(sql("cast(case(glob(trim(round(date(0))))))", own) == 6);
}

TEST_CASE("a quoted true is a column and never the constant") {
    CHECK(fails_at(sql(R"(1 = "true")"), errc::unknown_name, 4, 6));
    CHECK(fails_at(sql("[FALSE]"), errc::unknown_name, 0, 7));
    CHECK(sql(R"("true" + TRUE)", {{"true", 10}}) == 11);
    const auto tree = shunt::to_rpn<language>("`true` = true").value();
    CHECK(shunt::to_infix(tree) == R"("true"=true)");
    CHECK(shunt::to_postfix(tree) == R"("true" true =)");
    CHECK((tree != shunt::to_rpn<language>("true = true").value()));
    CHECK(shunt::compile<value>(tree).value().variables() == std::vector<std::string>{"true"});
}

TEST_CASE("parameters are names, and each bare question mark gets the next number") {
    CHECK(sql(":p + @p * $größe", {{":p", 1}, {"@p", 2}, {"$größe", 3}}) == 7);
    CHECK(shunt::compile<value, language>("? + :p + ?+?07 + ? + ?1 + :p").value().variables() ==
          std::vector<std::string>{"?1", ":p", "?2", "?7", "?8"});
    CHECK(shunt::compile<value, language>("1 IN (" + repeated("?,", 2000) + "?)")
              .value()
              .variables()
              .back() == "?2001");
    CHECK(fails_at(sql("1 + :p"), errc::unknown_name, 4, 2));
    CHECK(fails_at(sql("1 + : p"), errc::unexpected_character, 4, 1));
    CHECK(fails_at(sql("?0"), errc::refused_spelling, 0, 2));
    CHECK(fails_at(sql("?4294967297"), errc::refused_spelling, 0, 11));
}

TEST_CASE("the parts of a qualified name may be quoted") {
    CHECK(sql(R"("t"."a" + t."a" + [t].a + `t`.[a] + s.t."a b".c)",
              {{"t.a", 1}, {"s.t.a b.c", 10}}) == 14);
    CHECK(fails_at(sql(R"("t"."a)"), errc::unclosed_quote, 4, 1));
    CHECK(fails_at(sql(R"(t."")"), errc::empty_name, 0, 4));
    CHECK(fails_at(sql(R"("t".)"), errc::unexpected_character, 3, 1));
}

TEST_CASE("what SQL leaves out is refused by name") {
    struct refused {
        std::string_view text;
        std::string_view place;
        std::string_view feature;
    };
    for (const refused& each :
         std::vector<refused>{{"a IN (SELECT a FROM t)", "SELECT", "subqueries"},
                              {"EXISTS (select * from t)", "from", "subqueries"},
                              {"a = (SELECT (1))", "SELECT", "subqueries"},
                              {"a > date('now')", "date", "dates"},
                              {"a > CURRENT_TIMESTAMP", "CURRENT_TIMESTAMP", "dates"},
                              {"count(*) > 1", "(*)", "aggregate"},
                              {"SUM(a) > 1", "SUM", "aggregate"},
                              {"a NOT REGEXP 'b'", "REGEXP", "REGEXP"},
                              {"a match 'b'", "match", "MATCH"},
                              {"a COLLATE german", "COLLATE", "collations"},
                              {"a ->> 'b'", ">", "JSON"},
                              {"a = X'00'", "X'00'", "blobs"},
                              {"CAST(a AS BLOB)", "BLOB", "blobs"}}) {
        INFO(each.text);
        const shunt::result<value> outcome = sql(each.text, {{"a", 1}});
        REQUIRE(fails_at(outcome, errc::refused_spelling, each.text.find(each.place),
                         each.place.size()));
        CHECK(outcome.error().hint.view().find(each.feature) != std::string_view::npos);
    }
    CHECK(code_of(sql("date")) == errc::unknown_name);
}

TEST_CASE("long and deep forms keep to the limits") {
    constexpr std::size_t depth = 5000;
    const auto within = [](const std::string& text, std::size_t limit) {
        return shunt::evaluate<value, language>(text, {{"case", 1}}, {.max_nesting = limit});
    };
    for (const std::string& deep :
         {repeated("CASE WHEN 1 THEN ", depth) + '7' + repeated(" ELSE 0 END", depth),
          repeated("CASE ", depth) + '7' + repeated(" WHEN 7 THEN 7 END", depth),
          repeated("CAST(", depth) + '7' + repeated(" AS INT)", depth),
          repeated("iif(1, 7, ", depth) + "0 COLLATE NOCASE" + repeated(")", depth)}) {
        CHECK(within(deep, depth) == 7);
        CHECK(code_of(within(deep, depth - 1)) == errc::nesting_too_deep);
    }
    CHECK(within("CASE 7" + repeated(" WHEN 0 THEN 0", depth) + repeated(" WHEN 7 THEN 1", depth) +
                     " END",
                 1) == 1);
    CHECK(within(repeated("case + ", depth) + '0', 1) == depth);

    const std::string branches = repeated("1 ? -1 : ", depth) + "0U";
    CHECK(shunt::evaluate<shunt::preprocessor::value, shunt::grammars::preprocessor>(branches) ==
          UINT64_MAX);
}

} // namespace sql_syntax_test
} // namespace
