#include "grammars/random_phrases.hpp"
#include "support/catch.hpp"

#include <shunt/grammars/c.hpp>
#include <shunt/grammars/preprocessor.hpp>
#include <shunt/grammars/sql.hpp>
#include <shunt/notation.hpp>

#include <string>
#include <string_view>

namespace {
namespace round_trip_test {

using shunt::grammars::c;
using shunt::grammars::preprocessor;
using shunt::grammars::sql;

template <class G>
void check_round_trips(std::string_view text) {
    INFO(text);
    const auto tree = shunt::to_rpn<G>(text).value();
    const std::string postfix = shunt::to_postfix(tree);
    const std::string infix = shunt::to_infix(tree);
    INFO(postfix << '\n' << infix);
    REQUIRE((shunt::from_postfix<G>(postfix) == tree));
    REQUIRE((shunt::to_rpn<G>(infix) == tree));
}

TEST_CASE("C reads back from postfix and infix text") {
    CHECK(shunt::to_postfix(shunt::to_rpn<c>("x = -y++ ? ' ' : (--z, 1)").value()) ==
          "x y postinc neg ' ' z predec 1 , ?: =");
    for (const std::string_view text :
         {"neg - -postinc", "a - - - b", "a+++ ++b", "f((a, b), c)", "0xe + 1"}) {
        check_round_trips<c>(text);
    }
    phrases::generator constants = phrases::c_constants(6);
    phrases::generator effects = phrases::c_effects(7);
    for (int i = 0; i < 150; ++i) {
        check_round_trips<c>(constants.next(6));
        check_round_trips<c>(effects.next(6));
    }
}

TEST_CASE("the preprocessor's conditions read back from postfix and infix text") {
    check_round_trips<preprocessor>("- -defined `defined` + `L` * L'a' + 0xe + +defined(neg)");
    phrases::generator conditions = phrases::preprocessor_conditions(9);
    for (int i = 0; i < 150; ++i) {
        check_round_trips<preprocessor>(conditions.next(6));
    }
}

TEST_CASE("SQL reads back from postfix and infix text") {
    CHECK(shunt::to_postfix(
              shunt::to_rpn<sql>("a NOT IN (1, 2) OR b LIKE 'x y' ESCAPE '!'").value()) ==
          "a 1 2 NOT_IN:3 b 'x y' '!' LIKE:3 OR");
    for (const std::string_view text :
         {R"("null" IS (NOT "not"))", "is_not - -1", "a IN ()", "a BETWEEN (b AND c) AND d",
          "a LIKE (b LIKE c) ESCAPE d", "a LIKE (b LIKE c ESCAPE d)", "a LIKE (b OR c) ESCAPE d",
          R"("true" + true + "t"."a" + ? + :p)", "case - end GLOB glob NOT NULL",
          R"(CASE "when" WHEN "case" - 1 THEN then END)", "[cast](as) + CAST(as AS DECIMAL(1, 2))",
          "NOT (NULL) COLLATE NOCASE"}) {
        check_round_trips<sql>(text);
    }
    phrases::generator clauses = phrases::sql_clauses(8);
    for (int i = 0; i < 300; ++i) {
        check_round_trips<sql>(clauses.next(6));
    }
}

} // namespace round_trip_test
} // namespace
