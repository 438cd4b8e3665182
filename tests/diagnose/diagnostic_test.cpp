#include "support/catch.hpp"
#include "support/tables.hpp"

#include <shunt/diagnostics.hpp>
#include <shunt/evaluate.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <random>
#include <set>
#include <string>
#include <string_view>

namespace {
namespace diagnostic_test {

using shunt::errc;

shunt::error error_of(std::string_view text, const shunt::options& settings = {}) {
    const shunt::result<double> value = shunt::evaluate(text, {{"x", 1.0}}, settings);
    REQUIRE_FALSE(value.has_value());
    return value.error();
}

std::string message(std::string_view text) {
    return shunt::describe(error_of(text), text);
}

shunt::diagnostic parts(std::string_view text, const shunt::options& settings = {}) {
    return shunt::diagnose(error_of(text, settings), text);
}

std::string words(std::string_view text, const shunt::options& settings = {}) {
    const shunt::diagnostic found = parts(text, settings);
    return found.cause + " / " + found.hint;
}

std::string repeated(std::string_view part, std::size_t times) {
    std::string text;
    while (times-- > 0) {
        text += part;
    }
    return text;
}

bool is_safe_line(const std::string& line) {
    std::string shown;
    shunt::detail::append_visible(shown, line);
    return shown == line;
}

static_assert(shunt::code_name(errc::unknown_name) == "unknown_name");
static_assert(shunt::code_name(errc::misplaced_mark) == "misplaced_mark");

TEST_CASE("a message shows the place and the way out") {
    CHECK(message("1/2x") == "1:4: this can be read in two ways\n"
                             "  1/2x\n"
                             "     ^ write (1/2)*x or 1/(2*x)");
    CHECK(message("2 * sqr(4)") == "1:5: unknown function sqr\n"
                                   "  2 * sqr(4)\n"
                                   "      ^~~ did you mean sqrt?");
    CHECK(shunt::describe(error_of("2 ×"), u8"2 ×") == message("2 ×"));
}

TEST_CASE("both readings of an ambiguous product are given in full") {
    CHECK(parts("8÷2(2+2)").hint == "write (8÷2)*(2+2) or 8÷(2*(2+2))");
    CHECK(parts("e^2x").hint == "write (e^2)*x or e^(2*x)");
    CHECK(parts("1 + √2x").hint == "write (√2)*x or √(2*x)");
    CHECK(parts("1 / -2\n x^2 + 3").hint == "write (1 / -2)*x^2 or 1 / (-2*x^2)");
}

TEST_CASE("counts of arguments are put in words") {
    CHECK(words("sin(1,2)") == "sin takes 1 argument, not 2 / give it 1 fewer");
    CHECK(words("clamp(1)") == "clamp takes 3 arguments, not 1 / give it 2 more");
    CHECK(parts("max()").cause == "max takes at least 1 argument, not 0");
    CHECK(parts("log(1,2,3)").cause == "log takes 1 or 2 arguments, not 3");
    const shunt::error ranged{
        .code = errc::wrong_argument_count, .subject = {"f"}, .expected = {2, 5}, .count = 7};
    CHECK(shunt::diagnose(ranged, "").cause == "f takes 2 to 5 arguments, not 7");
}

TEST_CASE("common slips get their own way out") {
    CHECK(parts("sin x").hint == "write sin(x)");
    CHECK(parts("sin 2x").hint == "write sin(...)");
    CHECK(parts("sin[-1]").hint == "write sin(...)");
    CHECK(parts("x(2+1)").hint == "to multiply, write x*(...)");
    CHECK(parts("(2)3").hint == "write one between (2) and 3");
    CHECK(parts("1 000").hint == "if 000 continues the number, remove the space");
    CHECK(parts("1,3").hint == "if this is a decimal comma, write 1.3");
    CHECK(parts("2*1,000").hint == "write 1000, or 1.000 if this is a decimal comma");
    CHECK(parts("1,000,000.5").hint == "write 1000000.5");
    CHECK(parts("x,3").hint == "remove it, or write an operator");
    CHECK(parts("x = 1").hint == "write == to compare, or := to define");
    CHECK(parts("50%").hint == "% is the remainder; for per cent, write /100");
    CHECK(parts("1 : 2").cause == "this : has no ? before it");
    CHECK(parts("2 €").cause == "€ (U+20AC) has no meaning here");
    CHECK(words("1 +\n (2]") == "] does not close the ( at column 2 / write )");
    CHECK(parts("1 + (\n2]").cause == "] does not close the ( at line 1, column 5");
    CHECK(parts("(1;2)", {.decimal_comma = true}).cause.starts_with("this ; is not between"));
}

TEST_CASE("a wrong encoding is named") {
    CHECK(parts("gr\xF6sse").cause == "the byte \\xF6 is not valid UTF-8");
    CHECK(parts({"1\0+\0001\0", 6}).cause == "the text is in UTF-16");
    CHECK(parts({"1+1\0", 4}).cause == "the text holds a NUL byte");
}

TEST_CASE("a limit is named with its value") {
    CHECK(words("1+2+3", {.max_text_bytes = 4}) ==
          "the text is longer than the limit of 4 bytes / shorten it, or raise max_text_bytes");
    CHECK(words("(((1)))", {.max_nesting = 2}) ==
          "the nesting is deeper than the limit of 2 levels / flatten it, or raise max_nesting");
    CHECK(shunt::diagnose({.code = errc::result_too_large, .count = 9}, "").cause ==
          "the result would be larger than the limit of 9 nodes");
    CHECK(shunt::diagnose({.code = errc::result_too_large}, "").cause ==
          "the result would be too large");
}

TEST_CASE("every refused row of the table gets a cause, a place and a way out") {
    for (const support::row& row : support::cases("math.tsv")) {
        if (const shunt::result<double> value = shunt::evaluate(row[0]);
            row[2].starts_with("error")) {
            INFO(row[0]);
            REQUIRE_FALSE(value.has_value());
            const shunt::diagnostic found = shunt::diagnose(value.error(), row[0]);
            CHECK(found.line == 1);
            CHECK(found.excerpt == row[0]);
            CHECK_FALSE(found.hint.empty());
        }
    }
}

TEST_CASE("lines end at LF, CR and CRLF, and columns count characters") {
    for (const std::string end : {"\n", "\r", "\r\n"}) {
        const std::string text = repeated("1 +" + end, 2).append("π × $").append(end);
        CHECK(message(text).starts_with("3:5: "));
        CHECK(parts(text).excerpt == "π × $");
        CHECK(message("1 +" + end) == message("1 +"));
    }
    CHECK(message("\xEF\xBB\xBF"
                  "1 $") == message("1 $"));
}

TEST_CASE("the caret is right after tabs, wide, combining and escaped characters") {
    CHECK(parts("\t1 $").excerpt == "    1 $");
    CHECK(parts("\t1 $").underline == "      ^");
    CHECK(parts("価格 $").underline == "     ^");
    CHECK(parts("1+価格").underline == "  ^~~~");
    CHECK(parts("e\u0301e\u0301 $").underline == "   ^");
    CHECK(parts("`\x1B` $").excerpt == "`\\x1B` $");
    CHECK(parts("`\x1B` $").underline == "       ^");
    CHECK(parts("`\x1B`").cause == "unknown name \\x1B");
}

TEST_CASE("a long line is cut to a window around the place") {
    const std::string side = repeated("1+", 5000);
    const shunt::diagnostic middle = parts(side + "$" + side);
    CHECK(middle.column == 10'001);
    CHECK(middle.excerpt == "…" + repeated("1+", 19) + "$" + repeated("1+", 18) + "1…");
    CHECK(middle.underline == std::string(39, ' ') + "^");
    CHECK(parts(side).excerpt == "…" + repeated("1+", 38));
    CHECK(parts("$" + side).excerpt == "$" + repeated("1+", 37) + "1…");
    CHECK(message(repeated("y", 100'000)).size() < 400);
    const std::string marks = "a" + repeated("\u0301", 20'000);
    CHECK(message(marks + " $ " + marks).size() < 2000);
}

TEST_CASE("an error with no place in the text takes one line") {
    CHECK(shunt::describe({.code = errc::duplicate_name, .subject = {"x"}}, "x+1") ==
          "the name x is given twice; give each name once");
    CHECK(shunt::describe({.code = errc::wrong_value_count, .expected = 3, .count = 2}, "x") ==
          "the expression takes 3 values, not 2; pass one for each variable");
    CHECK(shunt::describe(error_of("1 + sqr(4)"), "") ==
          "unknown function sqr; did you mean sqrt?");
}

TEST_CASE("every code has its own name and words") {
    std::set<std::string_view> names;
    std::set<std::string> causes;
    constexpr std::size_t codes = shunt::detail::error_names.size();
    for (std::size_t code = 0; code < codes; ++code) {
        names.insert(shunt::code_name(static_cast<errc>(code)));
        causes.insert(shunt::diagnose({.code = static_cast<errc>(code)}, "").cause);
    }
    CHECK(names.size() == codes);
    CHECK(causes.size() == codes);
    CHECK_FALSE(names.contains("unknown"));
    CHECK_FALSE(causes.contains(""));
}

TEST_CASE("any error with any text gives short, safe lines") {
    constexpr std::array<std::string_view, 16> pieces{
        "1",    ",",    "x",    " ",    "\t",     "\r",           "\n",           "価",
        "\xE2", "\x80", "\xFF", "\x1B", "\u0301", "\xE2\x80\x8F", "\xEF\xBB\xBF", "😀"};
    std::mt19937 random{7};
    const auto below = [&](std::size_t bound) {
        return static_cast<std::uint32_t>(random() % bound);
    };
    const auto any_text = [&](std::size_t most) {
        std::string text;
        for (std::size_t i = below(most); i > 0; --i) {
            text += pieces[below(pieces.size())];
        }
        return text;
    };
    for (int round = 0; round < 2000; ++round) {
        const std::string text = any_text(40);
        const auto any_size = [&] {
            return below(8) == 0 ? UINT32_MAX - below(3) : below(text.size() / (1 + below(4)) + 2);
        };
        const shunt::error failure{static_cast<errc>(below(64)),
                                   below(20) == 0 ? SIZE_MAX : any_size(),
                                   below(20) == 0 ? SIZE_MAX : any_size(),
                                   std::string_view{any_text(30)},
                                   std::string_view{any_text(3)},
                                   {{{any_size(), any_size()}, {any_size(), any_size()}}},
                                   {any_size(), any_size()},
                                   any_size()};
        const shunt::diagnostic found = shunt::diagnose(failure, text);
        const std::size_t width = shunt::detail::visible_width(found.excerpt);
        REQUIRE(is_safe_line(found.cause + found.hint + found.excerpt));
        REQUIRE(width <= 78);
        REQUIRE(found.underline.size() <= width + 1);
        REQUIRE(std::ranges::count(found.underline, '^') == (found.line > 0 ? 1 : 0));
    }
}

} // namespace diagnostic_test
} // namespace
