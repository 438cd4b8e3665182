#include "support/catch.hpp"

#include <shunt/diagnostics.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/warnings.hpp>

#include <array>
#include <cstddef>
#include <map>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace hints_test {

using shunt::errc;

/// A language with calls, and with no implied product.
struct explicit_only {
    static constexpr auto operators =
        shunt::table{shunt::infix("*", 1, shunt::left, std::multiplies{})};
    static constexpr auto functions = shunt::table{shunt::function("sec", 1, shunt::ops::sec{})};
};

template <class G = shunt::grammars::math>
std::string hint(std::string_view text, const std::vector<std::string>& variables = {"x", "r"}) {
    shunt::environment<double> names;
    for (const std::string& name : variables) {
        names.constant(name, 1);
    }
    const shunt::result<double> value = shunt::evaluate<double, G>(text, names);
    return value ? "no error" : shunt::diagnose(value.error(), text).hint;
}

TEST_CASE("a power after a function's name moves behind the argument") {
    CHECK(hint("sin^2(x)") == "write sin(x)^2");
    CHECK(hint("2 + cos ** 2 x") == "write cos(x)** 2");
    CHECK(hint("sin^-1(x)") == "write asin(x) for the inverse, or sin(x)^-1");
    CHECK(hint("tanh⁻¹x") == "write atanh(x) for the inverse, or tanh(x)⁻¹");
    CHECK(hint("x^2(r)") == "write (x^2)*(r) or x^(2*(r))");
    CHECK(hint("sin²(x)") == "write sin(x)²");
    CHECK(hint("1 + cos³x - 2") == "write cos(x)³");
    CHECK(hint("sin²(max(x, 1))") == "write sin(max(x, 1))²");
    CHECK(hint("sin²2x") != "write sin(2)²");
    CHECK(hint("sin + 1") == "write sin(...)");
}

TEST_CASE("a function that is used as an operator becomes a call") {
    CHECK(shunt::evaluate("5 mod 3").error().offset == 2);
    CHECK(hint("5 mod 3") == "write mod(5, 3)");
    CHECK(hint("1 + (x - 1) MOD abs(r) == 0") == "write MOD((x - 1), abs(r))");
    CHECK(hint("2*5 mod 3") == "write mod(a, b)");
    CHECK(hint("5 mod 3^2") == "write mod(a, b)");
    CHECK(hint("mod 3") == "write mod(...)");
    CHECK(hint("f(t) := t") == "end the text with an expression that calls f");
}

TEST_CASE("doubtful text is offered in the form that was likely meant") {
    const auto warning = [](std::string_view text) {
        return shunt::diagnose(shunt::warnings(text).at(0), text).hint;
    };
    CHECK(hint("200*10% + 5").starts_with("for per cent, write (10/100);"));
    CHECK(hint("sum(1,000, 2,000)").starts_with("write 1000 for one number"));
    CHECK(warning("round(1,234.56)").starts_with("write 1234.56 for one number"));
    CHECK(warning("not(a)*5").starts_with("write (not(a)) for the call"));
    CHECK(warning("1.5d-3*x") == "write 1.5e-3 for the number, or 1.5*d for the product");
    CHECK(warning("1.0f") == "write 1.0 for the number, or 1.0*f for the product");
}

TEST_CASE("names that ran together are parted") {
    CHECK(hint("2πr") == "did you mean π*r?");
    CHECK(hint("2πr", {}) == "did you mean π*r?");
    CHECK(hint("2pirx") == "did you mean pi*r*x?");
    CHECK(hint("1/πr") == "did you mean (π*r)?");
    CHECK(hint("xsin(1)") == "did you mean x*sin?");
    CHECK(hint("sinx") == "did you mean sin(x)?");
    CHECK(hint("sinhx") == "did you mean sinh(x)?");
    CHECK(hint("sqrt2") == "did you mean sqrt(2)?");
}

TEST_CASE("another language's name for a function is translated") {
    CHECK(hint("lg(100)") == "did you mean log10 or log2?");
    CHECK(hint("tg(1)") == "did you mean tan?");
    CHECK(hint("FABS(1)") == "did you mean abs?");
    CHECK(hint("Infinity") == "did you mean inf?");
    CHECK(hint<explicit_only>("lg(1)") == "check its spelling, or define it");
}

TEST_CASE("a different function is never suggested") {
    CHECK(hint<explicit_only>("sech(1)") == "check its spelling, or define it");
    CHECK(hint<explicit_only>("secc(1)") == "did you mean sec?");
    for (const std::string name : {"sinc", "erfi", "exp10", "log3", "mode", "trigamma", "cospi"}) {
        CHECK(hint(name + "(1)").starts_with("check its spelling"));
    }
    CHECK(hint("lgo10(1)") == "did you mean log10?");
    CHECK(hint("floot(1)") == "did you mean floor?");
}

TEST_CASE("a hint speaks of multiplying only where a product could have been meant") {
    CHECK(hint("x(2)") == "to multiply, write x*(...)");
    CHECK(hint("gadget(2)") == "check its spelling; to multiply, write gadget*(...)");
    for (const std::string& words : {hint("x(1, 2)"), hint("gadget()"), hint<explicit_only>("x(2)"),
                                     hint<explicit_only>("trim(x)"), hint<explicit_only>("xr")}) {
        CHECK(words.find('*') == std::string::npos);
    }
}

TEST_CASE("a name that only looks like a known one is told apart") {
    CHECK(hint("2*\u00B5", {"m", "\u03BC"}) ==
          "did you mean \u03BC? (character 1 is U+00B5 here, but U+03BC in that name)");
    CHECK(hint("cafe\u0301", {"caf\u00E9"})
              .ends_with("(character 4 is U+0065 U+0301 here, but U+00E9 in that name)"));
    CHECK(hint("\u00E9", {"α", "e\u0301"}).starts_with("did you mean e\u0301? (character 1 is"));
    CHECK(hint("x\uFE0F") ==
          "did you mean x? (character 1 is U+0078 U+FE0F here, but U+0078 in that name)");
    CHECK(hint("\u0441\u043Es(1)").starts_with("did you mean cos? (character 1 is U+0441 here"));
    CHECK(hint("\U0001D70B").starts_with("did you mean π? (character 1 is U+1D70B here"));
    CHECK(hint("\U0001D465").starts_with("did you mean x? ("));
    CHECK(hint("X") == "did you mean x?");
    CHECK(hint("β", {"α"}) == "check its spelling, or give it a value");
}

TEST_CASE("a suggested name has the quotes that it needs") {
    CHECK(hint("netprice", {"net price"}) == "did you mean `net price`?");
}

TEST_CASE("a rewrite that would be cut short or unbalanced is not offered") {
    CHECK(hint("1/2(3+") == "add brackets to say which is meant");
    CHECK(hint("1/2" + std::string(50, 'y')) == "add brackets to say which is meant");
    CHECK(hint("1/2 # half\n x") == "add brackets to say which is meant");
    CHECK(hint("x1,5") == "remove it, or write an operator");
}

/// The texts that a hint offers: each follows one of `leads`, and ends at one of `ends`.
std::vector<std::string> rewrites_in(std::string words) {
    std::vector<std::string> found;
    for (;;) {
        std::size_t begin = std::string::npos;
        for (const std::string_view lead : {"write ", "did you mean ", " or "}) {
            if (const std::size_t at = words.find(lead); at != std::string::npos) {
                begin = std::min(begin, at + lead.size());
            }
        }
        if (begin == std::string::npos) {
            return found;
        }
        words.erase(0, begin);
        std::size_t end = words.size() - (words.ends_with('?') ? 1 : 0);
        for (const std::string_view stop :
             {", or ", " or ", " if ", " for ", "; ", "? (char", ", with ", ", outside "}) {
            end = std::min(end, words.find(stop));
        }
        // Advice in words starts with one of these, and no rewrite of the random texts does.
        const std::string first = words.substr(0, words.find(' '));
        if (std::string_view{" one an write it put give define remove else /100; "}.find(
                " " + first + " ") == std::string_view::npos) {
            found.push_back(words.substr(0, end));
        }
    }
}

TEST_CASE("every rewrite that a hint offers parses") {
    constexpr std::array<std::string_view, 44> pieces{
        "1",   "2",   "2.5",    "000", ",500", ",",  "x",      "r",     "π",   "sin",   "sin",
        "mod", "max", "pow",    "lg",  "/",    "/",  "^",      "^2",    "^-1", "²",     "√",
        "*",   "+",   "-",      "%",   "!",    " ",  " ",      " ",     "(",   ")",     "(x)",
        "(x)", "[r]", "(1, 2)", "\n",  "#c\n", "d0", "not(x)", "`a b`", "1/2", "/*)*/", " mod "};
    // These offer a bracket, a name or the grammar's own advice, and not an expression.
    const auto offers_expression = [](errc code) {
        return code != errc::mismatched_bracket && code != errc::refused_spelling &&
               code != errc::missing_operand && code != errc::malformed_literal;
    };
    std::mt19937 random{11};
    std::map<errc, int> offered;
    for (int round = 0; round < 20'000; ++round) {
        std::string text;
        for (std::size_t count = 2 + random() % 5; count > 0; --count) {
            text += pieces[random() % pieces.size()];
        }
        const shunt::result<double> value =
            shunt::evaluate(text, {{"x", 1.0}, {"r", 2.0}}, {.strict = round % 2 == 0});
        if (value || !offers_expression(value.error().code)) {
            continue;
        }
        const std::string words = shunt::diagnose(value.error(), text).hint;
        for (std::string rewrite : rewrites_in(words)) {
            const std::size_t dots = rewrite.find("...");
            if (dots != std::string::npos) {
                rewrite.replace(dots, 3, "x");
            }
            const shunt::result<shunt::rpn> parsed = shunt::to_rpn(rewrite);
            INFO(text << " gets: " << words);
            // The dots stand for any count of arguments, and a rewrite mends only its own fault.
            const bool may_miscount =
                dots != std::string::npos || text.find("(1, 2)") != std::string::npos;
            CHECK((parsed || (may_miscount && parsed.error().code == errc::wrong_argument_count)));
            ++offered[value.error().code];
        }
    }
    for (const errc code : {errc::missing_operator, errc::ambiguous_product, errc::unknown_name,
                            errc::misplaced_separator, errc::not_a_value, errc::not_a_function}) {
        CHECK(offered[code] > 10);
    }
}

} // namespace hints_test
} // namespace
