#include "support/catch.hpp"
#include "support/random_trees.hpp"

#include <shunt/grammars/c.hpp>
#include <shunt/grammars/math.hpp>
#include <shunt/grammars/sql.hpp>
#include <shunt/lex/tokenizer.hpp>

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace fast_path_test {

/// Spellings that start as a name or a number does, and comments that start as an operator does.
struct lookalikes {
    static constexpr auto operators = shunt::table{
        shunt::infix({"x", "mod", "_", "o f"}, 1, shunt::left),
        shunt::infix({".", "..", "-", "+/"}, 2, shunt::left),
        shunt::postfix({"1st", "a+", "%é"}, 3),
    };
    static constexpr shunt::syntax_rules syntax{.line_comment = "rem",
                                                .comment_open = "(*",
                                                .comment_close = "*)",
                                                .ignore_case = true,
                                                .full_width = true};
};

/// The table of bytes knows only ASCII, so after a zero-width space the general rules must work.
template <class G>
shunt::token by_general_rules(std::string_view rest, std::string& spelling) {
    constexpr std::string_view gap = "\u200B";
    const std::string text = std::string{gap}.append(rest);
    shunt::tokenizer<G> input{text};
    input.resume_at(0);
    shunt::token found = input.next();
    found.span.offset -= static_cast<std::uint32_t>(gap.size());
    spelling = found.text;
    return found;
}

template <class G>
void compare_first_token(std::string_view text) {
    shunt::tokenizer<G> input{text};
    input.resume_at(0);
    const shunt::token quick = input.next();
    std::string spelling;
    const shunt::token general = by_general_rules<G>(text, spelling);
    if (quick.kind != general.kind || quick.span != general.span || quick.text != spelling ||
        quick.fault != general.fault || quick.lexeme != general.lexeme) {
        FAIL('"' << text << "\" starts with \"" << quick.text << "\" or \"" << spelling << '"');
    }
}

template <class G>
std::vector<std::string> telling_pieces() {
    std::vector<std::string> pieces{"a", "e",  "E",   "x",  "b",    "_",    "0",     "1",
                                    "9", ".",  ".",   " ",  "+",    "-",    "é",     "²",
                                    "−", "１", "．",  "＝", "＊",   "ｅ",   "'",     "`",
                                    ",", "r",  "REM", "\t", "\x7F", "\xFF", "\u0301"};
    for (const shunt::detail::lexeme& word : shunt::detail::lexicon_of<G>.all()) {
        pieces.emplace_back(word.spelling);
        pieces.emplace_back(word.spelling.substr(0, 1));
    }
    return pieces;
}

TEMPLATE_TEST_CASE("the table of bytes gives the tokens of the general rules", "",
                   shunt::grammars::math, shunt::grammars::c, shunt::grammars::sql,
                   support::awkward, lookalikes) {
    for (int first = 0; first < 128; ++first) {
        compare_first_token<TestType>(std::string(1, static_cast<char>(first)));
        for (int second = 0; second < 128; ++second) {
            compare_first_token<TestType>(
                std::string{static_cast<char>(first), static_cast<char>(second)});
        }
    }
    const std::vector<std::string> pieces = telling_pieces<TestType>();
    std::mt19937 engine{11};
    for (int round = 0; round < 20'000; ++round) {
        std::string text;
        for (auto count = 2 + engine() % 4; count > 0; --count) {
            text += pieces[engine() % (engine() % 2 == 0 ? 14 : pieces.size())];
        }
        compare_first_token<TestType>(text);
    }
    SUCCEED();
}

TEMPLATE_TEST_CASE("a number with an exponent ends where the general rules end it", "",
                   shunt::grammars::math, lookalikes) {
    for (const std::string mantissa : {"1", "12.", "0.25"}) {
        for (const char* exponent : {"e", "E5", "e+", "e-07", "e+-1", "e−3", "e５"}) {
            for (const char* next : {"", "x", "e1", "_0", ".5", "+1", " 1", ",5", "²", "１", "½"}) {
                compare_first_token<TestType>(mantissa + exponent + next);
            }
        }
    }
    CHECK(shunt::tokenizer<TestType>{"1.5e-3-2"}.next().text == "1.5e-3");
}

TEST_CASE("the tokenizer reads nothing past the end of a view") {
    for (const std::string_view whole :
         {"abc", "123", "1.5", "1e5", "1e+5", "<=", "**", "a.b", "0x1", "or", "/*", "é", "`a`"}) {
        const std::string_view part = whole.substr(0, whole.size() - 1);
        const std::vector<char> alone(part.begin(), part.end());
        shunt::tokenizer<shunt::grammars::math> cut{part};
        shunt::tokenizer<shunt::grammars::math> copied{{alone.data(), alone.size()}};
        for (int i = 0; i < 4; ++i) {
            const shunt::token a = cut.next();
            const shunt::token b = copied.next();
            CHECK((a.kind == b.kind && a.span == b.span && a.span.end() <= part.size()));
        }
        CHECK(cut.next().kind == shunt::token_kind::end);
    }
}

} // namespace fast_path_test
} // namespace
