#include "support/catch.hpp"
#include "support/engines.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/tables.hpp"

#include <shunt/notation.hpp>
#include <shunt/warnings.hpp>

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <limits>
#include <numbers>
#include <string>
#include <string_view>
#include <vector>

// The statements of docs/language.md, each tried on its whole kind of input.

namespace {
namespace language_test {

using support::fault;
using support::in_every_engine;
using texts = std::initializer_list<std::string>;

constexpr double infinity = std::numeric_limits<double>::infinity();

double value(const std::string& text, const support::variables& given = {{"x", 3}, {"y", 5}}) {
    const shunt::result<double> outcome = in_every_engine(text, given);
    INFO(text);
    REQUIRE(fault(outcome) == "none");
    return *outcome;
}

std::string refusal(const std::string& text) {
    return fault(in_every_engine(text, {{"x", 3}, {"y", 5}}));
}

TEST_CASE("every row of the tables holds in every engine") {
    for (const support::row& row : support::cases(GENERATE("math.tsv", "typed.tsv"))) {
        INFO(row[0] << ": " << row[3]);
        const support::variables given = support::variables_in(row[1]);
        const shunt::result<double> outcome = in_every_engine(row[0], given);
        if (row[2].starts_with("error")) {
            REQUIRE_FALSE(outcome);
            CHECK(
                (row[2] == "error" || "error@" + std::to_string(outcome.error().offset) == row[2]));
        } else if (row[2] == "warning") {
            CHECK(outcome.has_value());
            CHECK(in_every_engine(row[0], given, {.strict = true}).error() ==
                  shunt::warnings(row[0]).at(0));
        } else {
            const double expected = std::strtod(row[2].c_str(), nullptr);
            const bool is_whole = expected == std::floor(expected) && std::abs(expected) < 1e15;
            CHECK(support::within_ulps(outcome.value(), expected, is_whole ? 0 : 4));
        }
    }
}

TEST_CASE("a vulgar fraction is a number, and so is a mixed one") {
    CHECK(value("⅓") == 1.0 / 3);
    CHECK(value("⅒ + ⅞") == 0.1 + 0.875);
    CHECK(value("2½x") == 7.5);
    CHECK(value("1/¼") == 4);
    CHECK(value("12⅔") == 38.0 / 3);
    CHECK(refusal(std::string(200, '1') + "½") == "unrepresentable_literal@0+202");
}

TEST_CASE("every spelling of an operator means the same") {
    const std::vector<std::vector<std::string>> families{{"||", "or", "OR", "∨", "｜｜"},
                                                         {"&&", "and", "And", "∧"},
                                                         {"!=", "<>", "≠", "！="},
                                                         {"<=", "≤"},
                                                         {">=", "≥"},
                                                         {"-", "−", "–", "－"},
                                                         {"*", "×", "·", "⋅", "∗"},
                                                         {"/", "÷", "／"},
                                                         {"^", "**", "＊＊"}};
    for (const auto& spellings : families) {
        for (const std::string& spelling : spellings) {
            for (std::string text : {"x @ y", "y @ x", "x @ x", "0 @ x", "2 + x @ y * 2"}) {
                const std::size_t at = text.find('@');
                const double expected = value(std::string{text}.replace(at, 1, spellings[0]));
                CHECK(value(text.replace(at, 1, spelling)) == expected);
            }
        }
    }
    CHECK(value("−x² + –y³") == -134);
    CHECK(value("¬x + !0 + NOT 0") == 2);
    CHECK(value("180°") == std::numbers::pi);
}

TEST_CASE("equality is exact, truth is 0 or 1, and all but zero is true") {
    CHECK(value("0.1 + 0.2 == 0.3") == 0);
    CHECK(value("5e-324 != 0") == 1);
    CHECK(value("0 == -0") == 1);
    CHECK(value("(nan == nan) + (nan < 1) + (nan >= 1)") == 0);
    for (const double truth : {0.5, -2.0, 5e-324, infinity, std::nan("")}) {
        CHECK(value("(t and t) + (0 or t) + (t or 0) + !!t + (t ? 1 : 0) + if(t, 1, 0)",
                    {{"t", truth}}) == 6);
    }
    CHECK(support::identical(value("t and 1", {{"t", -0.0}}), 0.0));
}

TEST_CASE("a small whole power is one chain, however the exponent comes") {
    for (const double x : {1.1, -0.7, 1e39, 123.456}) {
        const double x2 = x * x;
        const double x3 = x2 * x;
        const double x4 = x2 * x2;
        int n = 2;
        for (const double chain : {x2, x3, x4, x4 * x, x3 * x3, x3 * x3 * x, x4 * x4}) {
            CHECK(value("x^" + std::to_string(n), {{"x", x}}) == chain);
            CHECK(value("x^n", {{"x", x}, {"n", n}}) == chain);
            CHECK(value("pow(x, n)", {{"x", x}, {"n", n}}) == std::pow(x, n));
            ++n;
        }
        for (const double other : {9.0, 1.0, 0.0, -1.0, -2.0, 0.5, 2.5}) {
            CHECK(support::identical(value("x^n", {{"x", x}, {"n", other}}), std::pow(x, other)));
        }
    }
}

TEST_CASE("each bracket closes only its own kind, and only a round one calls") {
    for (const char opening : {'(', '[', '{'}) {
        for (const char closing : {')', ']', '}'}) {
            const bool paired = closing > opening && closing - opening <= 2;
            CHECK(refusal({opening, 'x', closing}) == (paired ? "none" : "mismatched_bracket@2+1"));
        }
    }
    CHECK(refusal("sin[x]") == "missing_operator@3+1");
    CHECK(refusal("x (2)") == "not_a_function@0+1");
    CHECK(refusal("pi(2)") == "not_a_function@0+2");
    CHECK(refusal("max([1, 2])") == "misplaced_separator@6+1");
}

TEST_CASE("a product is implied from each left side to each right side") {
    for (const std::string& left :
         texts{"2", "2.", "(x)", "[x]", "{x}", "x!", "x²", "9°", "abs(x)"}) {
        for (const std::string& right :
             texts{"y", "π", "`y`", "abs(y)", "(y)", "[y]", "{y}", "y^2"}) {
            const double expected = value(std::string{left}.append("*").append(right));
            CHECK(value(left + right) == expected);
            CHECK(value(std::string{left}.append(" ").append(right)) == expected);
        }
        CHECK(refusal(left + " 2").starts_with("missing_operator"));
    }
    CHECK(refusal("xy") == "unknown_name@0+2");
    CHECK(refusal("2sinx") == "unknown_name@1+4");
}

TEST_CASE("an implied product never closes a division, a remainder, a power or a root") {
    for (const std::string& before :
         texts{"1/", "1÷", "7%", "e^", "e**", "√", "1/-", "2^-", "-√"}) {
        for (const std::string& product : texts{"2x", "2(x)", "(2)(x)", "2!x", "2sin(x)"}) {
            CHECK(refusal(before + product).starts_with("ambiguous_product"));
            CHECK(refusal(std::string{before}.append("(").append(product).append(")")) == "none");
        }
    }
    CHECK(value("6x/2") == 9);
    CHECK(value("1/2*4x") == 6);
    CHECK(value("1/2+4x") == 12.5);
}

struct with_product : shunt::grammars::math {
    static constexpr shunt::implied_operator implied{.spelling = "*"};
};
struct tighter : shunt::grammars::math {
    static constexpr shunt::implied_operator implied{.spelling = "*",
                                                     .rank = shunt::implied_rank::tighter};
};
struct never : shunt::grammars::math {
    static constexpr shunt::implied_operator implied{};
};

TEST_CASE("a grammar can rank the implied product, or turn it off") {
    CHECK(shunt::to_postfix(*shunt::to_rpn<with_product>("1/2x^2")) == "1 2 / x 2 ^ *");
    CHECK(shunt::to_postfix(*shunt::to_rpn<tighter>("1/2x^2")) == "1 2 x 2 ^ * /");
    CHECK(fault(shunt::to_rpn<never>("2x")) == "missing_operator@1+1");
}

TEST_CASE("numbers are read in each form, and rounded once at any length") {
    CHECK(value("1E+2 + 1.e1 + .1e1 + 0XfF + 0B1_1 + 1_0.2_5") == 379.25);
    CHECK(value("1e−3") == 0.001);
    CHECK(value("１．５ｅ２") == 150);
    CHECK(value("0x1e+1") == 31);
    const std::string tie = "9007199254740993." + std::string(2000, '0');
    CHECK(value(tie) == 9007199254740992.0);
    CHECK(value(tie + "1") == 9007199254740994.0);
    CHECK(value("0x2000000000000100000001") == 0x2.0000000000002p84);
    CHECK(value("0." + std::string(5000, '0') + "1e5001") == 1);
    CHECK(value("1e99999999999999999999") == infinity);
    CHECK(value("0e99999999999999999999 + 1e-99999999999999999999") == 0);
    for (const std::string& bad : texts{"1..2", "1.2.", "1e2.5", "1_", "1__0", "1_.5", "1._5",
                                        "0b2", "0b12", "0x1G", "0x1.8p1"}) {
        CHECK(refusal("x+" + bad) == "malformed_literal@2+" + std::to_string(bad.size()));
    }
}

TEST_CASE("names are made of the letters of any script") {
    for (const std::string& name :
         texts{"_",      "_1",   "x_1",     "a.b.c", "a.1",    "Δt",  "скорость", "سرعة",
               "מהירות", "गति",  "ความเร็ว", "속도",  "はやさ", "𝑥",   "e\u0301",  "µ",
               "Ω",      "notx", "or_",     "and.b", "e1",     "pie", "if_"}) {
        CHECK(value("2*" + name + "+1", {{name, 4}}) == 9);
    }
    for (const std::string& sign :
         texts{"$", "€",  "£", "¥",  "₹",  "©",    "→",
               "§", "¿",  "“", "’",  "…",  "±",    "😀",
               "@", "\\", "~", "\"", "。", "\x1B", {'\xE2', '\x80', '\xAE'}}) {
        CHECK(refusal("x" + sign) == "unexpected_character@1+" + std::to_string(sign.size()));
    }
    CHECK(value("`net € (2)`+`a``b`+`or`+`1`",
                {{"net € (2)", 1}, {"a`b", 2}, {"or", 4}, {"1", 8}}) == 15);
    CHECK(refusal("x.") == "unexpected_character@1+1");
    CHECK(refusal("1+``") == "empty_name@2+2");
    CHECK(refusal("1+`x") == "unclosed_quote@2+1");
}

TEST_CASE("only built-in names of two or more letters match in any case") {
    CHECK(value("Pi + TAU + SiN(0) + TRUE + IF(False, 1, 0)") == 3 * std::numbers::pi + 1);
    CHECK(refusal("E") == "unknown_name@0+1");
    CHECK(refusal("X") == "unknown_name@0+1");
    CHECK(refusal("Π") == "unknown_name@0+2");
    CHECK(value("pi + inf + true + sin + sin(0)",
                {{"pi", 1}, {"inf", 2}, {"true", 4}, {"sin", 8}}) == 15);
    CHECK(value("PI", {{"pi", 3}}) == std::numbers::pi);
}

TEST_CASE("white space and comments are ignored between any two tokens, and part them") {
    for (const std::string& gap :
         texts{" ",        "\t",     "\n",      "\r\n",     "\v",     "\f",
               "\u0085",   "\u00A0", "\u1680",  "\u2000",   "\u2001", "\u2002",
               "\u2003",   "\u2004", "\u2005",  "\u2006",   "\u2007", "\u2008",
               "\u2009",   "\u200A", "\u200B",  "\u2028",   "\u2029", "\u202F",
               "\u205F",   "\u2060", "\u3000",  "\uFEFF",   "/**/",   "/* # /* \n **/",
               "# /* )\n", "#\r",    "#\u2028", "／＊ ＊／"}) {
        std::string text = gap;
        for (const char* token : {"=", "max", "(", "2", "x", ",", "not", "y", ")", "*", "2", "!"}) {
            text.append(token).append(gap);
        }
        CHECK(value(text) == 12);
        CHECK(refusal("1" + gap + "000").starts_with("missing_operator"));
        CHECK(refusal(gap).starts_with("empty_expression"));
    }
    CHECK(refusal("1 /*/ 2") == "unclosed_comment@2+2");
    CHECK(refusal("1 // note") == "refused_spelling@3+1");
    CHECK(refusal("= =1") == "refused_spelling@2+1");
    CHECK(refusal("==1") == "missing_operand@0+2");
}

TEST_CASE("every valid row of the table reads the same in full-width forms") {
    for (const support::row& row : support::cases("math.tsv")) {
        std::string wide;
        for (const char c : row[0]) {
            const int code = 0xFF01 + c - '!';
            wide += c < '!' || c > '~'
                        ? std::string{c}
                        : std::string{'\xEF', static_cast<char>(0x80 | (code >> 6 & 0x3F)),
                                      static_cast<char>(0x80 | (code & 0x3F))};
        }
        const auto tree = shunt::to_rpn(row[0]);
        if (tree && row[0].find('`') == std::string::npos) {
            INFO(wide);
            CHECK((shunt::to_rpn(wide) == *tree));
        }
    }
}

TEST_CASE("each built-in name has its own meaning") {
    using unary = double (*)(double);
    const std::vector<std::pair<std::string, unary>> from_c{
        {"abs", std::fabs},     {"sqrt", std::sqrt},   {"cbrt", std::cbrt},
        {"exp", std::exp},      {"exp2", std::exp2},   {"expm1", std::expm1},
        {"ln", std::log},       {"log", std::log},     {"log2", std::log2},
        {"log10", std::log10},  {"log1p", std::log1p}, {"sin", std::sin},
        {"cos", std::cos},      {"tan", std::tan},     {"asin", std::asin},
        {"acos", std::acos},    {"atan", std::atan},   {"sinh", std::sinh},
        {"cosh", std::cosh},    {"tanh", std::tanh},   {"asinh", std::asinh},
        {"acosh", std::acosh},  {"atanh", std::atanh}, {"floor", std::floor},
        {"ceil", std::ceil},    {"trunc", std::trunc}, {"round", std::round},
        {"erf", std::erf},      {"erfc", std::erfc},   {"gamma", std::tgamma},
        {"lgamma", std::lgamma}};
    for (const auto& [name, function] : from_c) {
        for (const double x : {0.3, -0.5, 2.5}) {
            INFO(name << ' ' << x);
            CHECK(support::within_ulps(value(name + "(x)", {{"x", x}}), function(x), 4));
        }
    }
    const support::variables others{
        {"sign(-x)", -1},         {"cot(x)*tan(x)", 1},    {"sec(x)*cos(x)", 1},
        {"csc(x)*sin(x)", 1},     {"frac(x/4+1)", 0.75},   {"fact(y)", 120},
        {"degrees(τ)", 360},      {"radians(360)/tau", 1}, {"isnan(∞-inf)", 1},
        {"isinf(-x/0)", 1},       {"log(81, x)", 4},       {"round(x/8, 2)", 0.38},
        {"atan2(x, 0)/pi", 0.5},  {"hypot(x, 4)", 5},      {"mod(-y, x)", -2},
        {"root(-8, x)", -2},      {"ncr(y, x)", 10},       {"npr(y, x)", 60},
        {"gcd(12, 6x)", 6},       {"lcm(x, y)", 15},       {"clamp(9, x, y)", 5},
        {"lerp(x, y, .25)", 3.5}, {"min(y, x, 4)", 3},     {"max(x)", 3},
        {"sum(x, y, 1)", 9},      {"avg(x, y, 1)", 3}};
    for (const auto& [text, expected] : others) {
        INFO(text);
        CHECK(support::within_ulps(value(text), expected, 4));
    }
}

TEST_CASE("a built-in answers for a huge argument, where counting up to it would never end") {
    CHECK(value("1e18!") == infinity);
    CHECK(value("ncr(1e18, 5e17)") == infinity);
    CHECK(value("npr(1e300, 1e299)") == infinity);
    CHECK(value("ncr(2^52, 2^52 - 1)") == 0x1p52);
    CHECK(value("gcd(2^52, 1)") == 1);
    CHECK(value("round(1.5, 1e18)") == 1.5);
    CHECK(shunt::evaluate<std::int64_t>("(-1)^9223372036854775807").value() == -1);
    CHECK(fault(shunt::evaluate<std::int64_t>("fact(9223372036854775807)")) == "overflow@0+4");
}

TEST_CASE("a syntax error comes before an unknown name, and then the leftmost name") {
    CHECK(refusal("nope + 1 2") == "missing_operator@9+1");
    CHECK(refusal("nope(1) + (2") == "unclosed_bracket@10+1");
    CHECK(refusal("nope + sin(1, 2)") == "wrong_argument_count@7+3");
    CHECK(refusal("first(second) + third") == "unknown_function@0+5");
    CHECK(refusal("1 ? 2 : nope") == "unknown_name@8+4");
    CHECK(refusal("1 + sin") == "not_a_value@4+3");
}

} // namespace language_test
} // namespace
