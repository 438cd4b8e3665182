#include "support/catch.hpp"
#include "support/errors.hpp"

#include <shunt/derivative.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/grammars/sql.hpp>
#include <shunt/notation.hpp>

#include <clocale>
#include <cstdlib>
#include <locale>
#include <string>

namespace {
namespace locale_test {

using support::fault;

constexpr shunt::options comma{.decimal_comma = true};

static_assert(shunt::evaluate("max(1,5; 0,25)", {}, comma).value() == 1.5);

TEST_CASE("with a decimal comma, a comma is the point and a semicolon separates") {
    const auto value = [](const char* text) {
        return shunt::evaluate(text, {{"x", 2}, {"a.b", 3}}, comma).value();
    };
    CHECK(value("0,1") == 0.1);
    CHECK(value(",5") == 0.5);
    CHECK(value("1_000,25e-2") == 10.0025);
    CHECK(value("1,5x") == 3);
    CHECK(value("１，５") == 1.5);
    CHECK(value("sum(1,2)") == 1.2);
    CHECK(value("sum(1;2；3)") == 6);
    CHECK(value("a.b * 0,5") == 1.5);
}

TEST_CASE("the other convention is refused, never misread") {
    const auto refusal = [](const char* text) { return fault(shunt::to_rpn(text, comma)); };
    CHECK(refusal("1.5") == "malformed_literal@0+3");
    CHECK(refusal("1.234,5") == "malformed_literal@0+7");
    CHECK(refusal("1,234.5") == "malformed_literal@0+7");
    CHECK(refusal("max(1,2,3)") == "malformed_literal@4+5");
    CHECK(refusal("max(1, 2)") == "refused_spelling@5+1");
    CHECK(refusal("max(x,y)") == "refused_spelling@5+1");
    CHECK(refusal("max(x,2)") == "missing_operator@5+2");
    CHECK(refusal("1;2") == "unused_value@1+1");
    CHECK(refusal("1 000,5") == "missing_operator@2+5");
    CHECK(fault(shunt::to_rpn("max(1;2)")) == "unexpected_character@5+1");
}

TEST_CASE("a tree that was read with a decimal comma prints with points") {
    CHECK(shunt::to_infix(shunt::to_rpn("max(1,5; ,5)", comma).value()) == "max(1.5,.5)");
}

/// Sets the locale of both C and C++, and puts the old one back.
class global_locale {
public:
    explicit global_locale(const char* name) : before_{std::locale::global(std::locale{name})} {}
    global_locale(const global_locale&) = delete;
    global_locale& operator=(const global_locale&) = delete;
    ~global_locale() { std::locale::global(before_); }

private:
    std::locale before_;
};

TEST_CASE("a German locale changes nothing", "[.locale]") {
    const char* const german = "de_DE.UTF-8";
    if (std::setlocale(LC_ALL, german) == nullptr) {
        WARN("skipped: there is no de_DE locale");
        return;
    }
    const global_locale in_use{german};
    REQUIRE(std::strtod("1,5", nullptr) == 1.5);

    CHECK(shunt::evaluate("1.5 + .25").value() == 1.75);
    CHECK(shunt::evaluate("1.234").value() == 1.234);
    CHECK(shunt::evaluate("3.14159265358979323846264338327950288e-300").value() ==
          3.14159265358979323846264338327950288e-300);
    CHECK(shunt::evaluate<float>("0.1").value() == 0.1F);
    CHECK(shunt::evaluate<long double>("0.1").value() == 0.1L);
    CHECK(shunt::evaluate("max(1,5)").value() == 5);
    CHECK(shunt::evaluate("max(1,5)", {}, comma).value() == 1.5);
    CHECK(fault(shunt::evaluate("1,5")) == "misplaced_separator@1+1");

    const auto slope = shunt::derivative(shunt::to_ast("1000.5*x^2.5").value(), "x");
    CHECK(shunt::evaluate(shunt::to_infix(slope.value()), {{"x", 4}}).value() == 20010);

    const std::string far_right = std::string(1233, ' ') + "$";
    CHECK(shunt::describe(shunt::to_rpn(far_right).error(), far_right).starts_with("1:1234: "));

    const auto in_sql = [](const char* text) {
        return to_string(shunt::evaluate<shunt::sql::value, shunt::grammars::sql>(text).value());
    };
    CHECK(in_sql("'1234.5' + 0.25") == "1234.75");
    CHECK(in_sql("1234.5 || ' ' || 1234567") == "1234.5 1234567");
}

} // namespace locale_test
} // namespace
