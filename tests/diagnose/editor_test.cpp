#include "support/catch.hpp"

#include <shunt/diagnostics.hpp>
#include <shunt/editor.hpp>
#include <shunt/grammar/forms.hpp>
#include <shunt/language.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace editor_test {

using shunt::errc;

/// It is only parsed, and has every kind of row.
struct query {
    static constexpr auto operators = shunt::table{
        shunt::infix("LIKE", 1, shunt::left).continuing("ESCAPE"),
        shunt::infix_list("NOT IN", 1),
        shunt::postfix("ISNULL", 1),
        shunt::member(".", 2),
        shunt::subscript("[", "]", 2).named("at"),
        shunt::list_of("[", "]").named("list"),
        shunt::form({.opening = "CAST (", .required = "AS", .closing = ")"}).taking_word(),
        shunt::form({.opening = "WHEN",
                     .required = "THEN",
                     .repeated = "ELIF THEN",
                     .optional = "ELSE",
                     .closing = "END"}),
    };
    static constexpr shunt::syntax_rules syntax{.line_comment = "--", .ignore_case = true};
};

shunt::environment<double> some_names() {
    shunt::environment<double> names;
    names.constant("radius", 2).constant("Rate", 3).constant("net price", 4).constant("x", 1);
    names.function("ramp", [](double from, double to) { return to - from; });
    return names;
}

/// Each span as `text:kind`.
std::string labelled(std::string_view text, const std::vector<shunt::classified_span>& spans) {
    std::string out;
    for (const auto& [span, kind] : spans) {
        out.append(out.empty() ? "" : " ").append(text.substr(span.offset, span.length));
        out.append(":").append(shunt::kind_name(kind).substr(0, 3));
    }
    return out;
}

std::string classes(std::string_view text, const shunt::options& settings = {}) {
    return labelled(text, shunt::classify(text, some_names(), settings));
}

std::string listed(const shunt::completions& found) {
    std::string out;
    for (const shunt::glossary_entry& entry : found.entries) {
        out.append(out.empty() ? "" : " ").append(entry.spelling);
    }
    return out;
}

/// The cursor is at the `@`, or else at the end.
std::string offered(std::string text) {
    const std::size_t cursor = std::min(text.find('@'), text.size());
    return listed(shunt::complete(text.erase(cursor, 1), cursor, some_names()));
}

std::string usages(const std::vector<shunt::glossary_entry>& entries) {
    std::string out = " | ";
    for (const shunt::glossary_entry& entry : entries) {
        out.append(entry.usage).append(" | ");
    }
    return out;
}

std::string faults(std::string_view text, const shunt::environment<double>& names = some_names()) {
    std::string out;
    for (const shunt::error& each : shunt::check(text, names)) {
        out.append(out.empty() ? "" : " ").append(shunt::code_name(each.code));
        out.append("@").append(std::to_string(each.offset));
    }
    return out;
}

TEST_CASE("incomplete text is classified, comments included") {
    CHECK(classes("= max(pi, x) and y # c\n/* d */ 2.5 $ sin") ==
          "=:ope max:fun (:bra pi:con ,:sep x:var ):bra and:key y:unk # c:com /* d */:com 2.5:lit "
          "$:inv sin:fun");
    CHECK(classes("1 /* open") == "1:lit /* open:com");
    CHECK(classes("1 + `net p") == "1:lit +:ope `net p:var");
    CHECK(classes("x⁻¹ + i + sgn + nope(") ==
          "x:var ⁻¹:ope +:ope i:unk +:ope sgn:unk +:ope nope:unk (:bra");
    CHECK(classes("max(1,5; 2)", {.decimal_comma = true}) ==
          "max:fun (:bra 1,5:lit ;:sep 2:lit ):bra");
    CHECK(classes("1 + 2", {.max_text_bytes = 4}).empty());
    CHECK(labelled("f(y", shunt::classify("f(y")) == "f:fun (:bra y:var");
}

TEST_CASE("a definition is known after its end, and a parameter only inside it") {
    CHECK(classes("var k := k; f(t) = t*k; f(t") ==
          "var:key k:var :=:ope k:unk ;:ope f:fun (:bra t:var ):bra =:ope t:var *:ope k:var ;:ope "
          "f:fun (:bra t:unk");
    CHECK(classes("pi = 3; pi") == "pi:var =:ope 3:lit ;:ope pi:var");
}

TEST_CASE("members and types are words, in any grammar") {
    const std::string_view text = "cast(a.b[1] as text) not  in c -- d";
    CHECK(labelled(text, shunt::classify<query>(text)) ==
          "cast(:key a:var .:ope b:wor [:ope 1:lit ]:ope as:key text:wor ):bra not  in:key c:var "
          "-- d:com");
    CHECK(shunt::complete<query>("a.w", 3).entries.empty());
    CHECK(listed(shunt::complete<query>("when a e", 8)) == "ELIF ELSE END ESCAPE");
    CHECK(listed(shunt::complete<query>("a like ", 7)) == "CAST ( WHEN");
}

TEST_CASE("completions fit the place, and the nearest definitions come first") {
    CHECK(offered("1 + ra") == "radius ramp Rate radians");
    CHECK(offered("rad = 1; g(rate2) = RA") == "rad rate2 radius ramp Rate radians");
    CHECK(offered("g(rate2) = 1; rat") == "Rate");
    CHECK(offered("x an") == "and");
    CHECK(offered("2pi") == "pi");
    CHECK(offered("1 + ne") == "`net price`");
    CHECK(offered("1 + `net p") == "`net price`");
    CHECK(offered("1 + hyp@xyz(") == "hypot");
    CHECK(offered("/* a */@").find("radius") != std::string::npos);
    for (const char* const nothing : {"1 # ra", "1 /* ra@ */", "/* ra", "12"}) {
        CHECK(offered(nothing).empty());
    }
    CHECK(shunt::complete("1 + hypxyz(", 7).replaced == shunt::source_span{4, 6});
    CHECK(shunt::complete("1 + ", 99).replaced == shunt::source_span{4, 0});
}

TEST_CASE("the glossary describes each row") {
    const std::vector<shunt::glossary_entry> all = shunt::glossary();
    const auto power = std::ranges::find(all, "^", &shunt::glossary_entry::spelling);
    REQUIRE(power != all.end());
    CHECK(power->aliases == std::vector<std::string>{"**"});
    CHECK((power->arity == 2 && power->associativity == shunt::right));
    for (const char* const usage :
         {"a ? b : c", "not a", "-a", "a!", "log(x[, base])", "max(x, …)", "i"}) {
        CHECK(usages(all).find(std::string{" | "} + usage + " | ") != std::string::npos);
    }
    for (const shunt::glossary_entry& entry : all) {
        INFO(entry.spelling);
        CHECK(entry.summary.empty() == (entry.kind == shunt::span_kind::constant));
    }
    CHECK(usages(shunt::glossary<query>()) ==
          " | a LIKE b [ESCAPE c] | a NOT IN (b, …) | a ISNULL | a.name | a[b] | [a, …] | "
          "CAST (a AS b) | WHEN a THEN b … [ELSE c] END | ");
}

TEST_CASE("the glossary of an environment leaves out what a text cannot reach") {
    shunt::environment<double> names = some_names();
    names.function("SIN", [](double a, double b) { return a + b; }).free_names({"tau"});
    const std::string all = usages(shunt::glossary(names));
    CHECK(
        all.starts_with(" | Rate | `net price` | radius | x | SIN(a, b) | ramp(a, b) | a ? b : c"));
    for (const char* const gone : {"| sin(", "| tau |", "| i |"}) {
        CHECK(all.find(gone) == std::string::npos);
    }
    CHECK(all.find("| τ |") != std::string::npos);
}

TEST_CASE("check with an environment lists every unknown name") {
    CHECK(faults("k = 2; f(t) = k*t; f(radius)").empty());
    CHECK(faults("a + sqr(b) + x(2)") ==
          "unknown_name@0 unknown_function@4 unknown_name@8 not_a_function@13");
    CHECK(faults("radus * (1 + ) + b") == "missing_operand@13 unknown_name@0 unknown_name@17");
    CHECK(faults("ramp(1) + b") == "wrong_argument_count@0 unknown_name@10");
    CHECK(shunt::check("k2 = 1; a + k22 + radus", some_names()).at(1).hint.view() == "k2");
    CHECK(shunt::check("a + b + c", some_names(), {.max_errors = 2}).size() == 2);

    shunt::environment<double> names;
    int questions = 0;
    names.function("sin", [](double a, double b) { return a + b; });
    names.resolver([&](std::string_view name) {
        ++questions;
        return name == "b" ? std::optional{1.0} : std::nullopt;
    });
    CHECK(faults("sin(a, b) +", names) == "missing_operand@11");
    CHECK(classes("a").ends_with("unk"));
    CHECK(labelled("a", shunt::classify("a", names)) == "a:var");
    CHECK(questions == 0);
    CHECK(faults("sin(a, b) + c", names) == "unknown_name@4 unknown_name@12");
}

TEST_CASE("a run-time language is described by its own rows") {
    const auto made = shunt::language_builder<>{}
                          .keep_only({"+", "hypot"})
                          .add(shunt::infix("hyper", 90, shunt::left, shunt::ops::power{}))
                          .ignore_case_of_variables()
                          .finish();
    REQUIRE(made.has_value());
    const shunt::environment<double> names = some_names();
    const std::string_view text = "RADIUS hyper sin(x)";
    CHECK(labelled(text, shunt::classify(*made, text, names)) ==
          "RADIUS:var hyper:key sin:unk (:bra x:var ):bra");
    CHECK(shunt::classify(*made, "1 * 2").at(1).kind == shunt::span_kind::invalid);
    CHECK(listed(shunt::complete(*made, "2 hy", 4)) == "hyper");
    CHECK(listed(shunt::complete(*made, "rad", 3, names)) == "radius");
    CHECK(usages(shunt::glossary(*made)) == " | a + b | +a | hypot(x, y) | a hyper b | ");
    CHECK(made->check("RATE + X", names).empty());
    CHECK(made->check("a + RATE + sin(b)", names).size() == 3);
    CHECK(made->check("a", {}).empty());
}

TEST_CASE("on any text, the spans cover it, and unknown names agree with evaluate") {
    constexpr std::array<std::string_view, 28> pieces{
        "x",   "k",  "f", "sin", "pi", "var ", "k := 1;", "f(k) = k;", "(", ")",
        "(x)", ",",  ";", " ",   "+",  "+",    "2",       "=",         "#", "\n",
        "/*",  "*/", "`", "²",   "√",  "é",    "\xFF",    " or "};
    const shunt::environment<double> names = some_names();
    std::mt19937 random{16};
    int accepted = 0;
    for (int round = 0; round < 4000; ++round) {
        std::string text;
        for (std::size_t count = 1 + random() % 6; count > 0; --count) {
            text += pieces[random() % pieces.size()];
        }
        INFO(text);
        std::string rest = text;
        std::size_t end = 0;
        bool has_unknown = false;
        for (const auto& [span, kind] : shunt::classify(text, names)) {
            REQUIRE((span.offset >= end && span.length > 0 && span.end() <= text.size()));
            end = span.end();
            rest.replace(span.offset, span.length, span.length, ' ');
            has_unknown = has_unknown || kind == shunt::span_kind::unknown_name;
        }
        REQUIRE(rest.find_first_not_of(" \n") == std::string::npos);

        const shunt::result<double> value = shunt::evaluate(text, names);
        const std::vector<shunt::error> errors = shunt::check(text, names);
        REQUIRE((value ? errors.empty() && !has_unknown : errors.at(0) == value.error()));
        REQUIRE((value || value.error().code != errc::unknown_name || has_unknown));
        accepted += value ? 1 : 0;
        if (round % 16 == 0) {
            REQUIRE(shunt::complete(text, random() % 8, names).replaced.end() <= text.size());
        }
    }
    CHECK(accepted > 100);
}

} // namespace editor_test
} // namespace
