#include "support/catch.hpp"
#include "support/random_text.hpp"

#include <shunt/diagnostics.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace check_test {

using words = std::vector<std::string>;
using generator = support::random_text<>;

std::string listing(std::string_view text, const shunt::options& settings = {}) {
    std::string out;
    for (const shunt::error& each : shunt::check(text, settings)) {
        out.append(out.empty() ? "" : " ").append(shunt::code_name(each.code));
        out.append("@").append(std::to_string(each.offset));
    }
    return out;
}

words tokens_of(const std::string& text) {
    words tokens;
    shunt::tokenizer<shunt::grammars::math> input{text};
    for (shunt::token next = input.next(); next.kind != shunt::token_kind::end;
         next = input.next()) {
        tokens.emplace_back(next.text);
    }
    return tokens;
}

std::string joined(const words& tokens) {
    std::string text;
    for (const std::string& token : tokens) {
        text += token + " ";
    }
    return text;
}

bool is_bracket(const std::string& token) {
    return token == "(" || token == ")";
}

bool is_leaf(const words& tokens, std::size_t at) {
    const std::string& token = tokens[at];
    return token == "x" || token == "y" || token == "pi" || shunt::detail::is_digit(token[0]);
}

/// One slip that leaves the brackets paired.
void slip(words& tokens, generator& random) {
    const std::size_t at = random.below(tokens.size());
    std::string& token = tokens[at];
    constexpr std::array unreadable{"$", "1.2.3", "=", "\xFF\xFD", "``", "&"};
    constexpr std::array additions{" 7", " *", " ,", " ? 1", " : 1", " + (1 < 1 < 1)", " / 2 x"};
    const std::size_t kind = random.below(4);
    if (kind == 0 || is_bracket(token)) {
        token.append(" ").append(unreadable[random.below(unreadable.size())]);
    } else if (kind == 1) {
        token = unreadable[random.below(unreadable.size())];
    } else if (kind == 2) {
        token.clear();
    } else {
        token += is_leaf(tokens, at) ? additions[random.below(additions.size())] : " *";
    }
}

/// One bracket lost, added or of the wrong kind.
void upset_a_bracket(words& tokens, generator& random) {
    const std::size_t at = random.below(tokens.size());
    std::string& token = tokens[at];
    const bool first_way = random.below(2) == 0;
    if (is_bracket(token)) {
        const char* const other_kind = token == "(" ? "[" : "]";
        token = first_way ? "" : other_kind;
    } else if (is_leaf(tokens, at)) {
        token = first_way ? "( " + token : token + " )";
    }
}

TEST_CASE("check lists each independent error") {
    CHECK(listing("1 + 2").empty());
    CHECK(listing("(1 + ) * max(2,, 3) + 4 5") ==
          "missing_operand@5 missing_argument@15 missing_operator@24");
    CHECK(listing("sin(1, 2) + (3") == "wrong_argument_count@0 unclosed_bracket@12");
    CHECK(listing("(1] + (2]") == "mismatched_bracket@2 mismatched_bracket@8");
    CHECK(listing("1) + (2") == "unopened_bracket@1 unclosed_bracket@5");
    CHECK(listing("1,5 + 2,5") == "misplaced_separator@1 misplaced_separator@7");
    CHECK(listing("1/2x + 1/2y") == "ambiguous_product@3 ambiguous_product@10");
    CHECK(listing("1.2.3 $") == "malformed_literal@0 unexpected_character@6");
    CHECK(listing("pow(sin(1, 2))") == "wrong_argument_count@4 wrong_argument_count@0");
    CHECK(listing("(a ? b) + (c ? d)") == "unclosed_ternary@3 unclosed_ternary@13");
    CHECK(listing("(1 +") == "missing_operand@4 unclosed_bracket@0");
}

TEST_CASE("check invents no follow-on errors") {
    for (const std::string_view text :
         {"a < b & c",    "a < b c < d", "(1 ? 2) : 3",     "a ? (b : c)", "sin[x)",
          "$ !",          "a b : c",     "a ? b ? c d : e", "pow(1 2)",    "max[1, 2]",
          "max 1, 2)",    "(1, 2, 3)",   "[(1 + 2]",        "[(1])",       "1 + )",
          "1 2 3 4",      "1 + * * 2",   "pow(sin(1, 2)",   "pow(1), 2)",  "gr\xF6\xDFt",
          "1 /* 2 + ) (", "(`a + 1"}) {
        INFO(text);
        CHECK(shunt::check(text).size() == 1);
    }
}

TEST_CASE("check stops at max_errors, and at a limit") {
    std::string text;
    for (int i = 0; i < 50; ++i) {
        text += "sin(1, 2) + 3 4 + ";
    }
    CHECK(shunt::check(text).size() == 20);
    CHECK(shunt::check(text, {.max_errors = SIZE_MAX}).size() == 101);
    CHECK(listing(text, {.max_errors = 2}) == "wrong_argument_count@0 missing_operator@14");
    CHECK(listing(text, {.max_errors = 0}) == "wrong_argument_count@0");
    CHECK(listing("$ + (((1 2", {.max_nesting = 2}) == "unexpected_character@0 nesting_too_deep@6");
    CHECK(listing("$ + 1 2", {.max_text_bytes = 3}) == "text_too_long@3");
}

TEST_CASE("check reads a great many errors in one pass") {
    constexpr std::size_t count = 20'000;
    std::string text(count, '(');
    for (std::size_t i = 0; i < count; ++i) {
        text += "sin(1,2)+";
    }
    // The counts may all come from the innermost bracket; the other brackets are errors anyway.
    CHECK(shunt::check(text + "1", {.max_errors = SIZE_MAX}).size() == count);
}

TEST_CASE("check starts with the error of to_rpn, and stays inside the text") {
    constexpr std::array pieces{"1", "x", "sin", "max", "(", ")", "[", "]", ",",  "+",  "-", "/",
                                "<", "?", ":",   "!",   "²", "$", "`", " ", "/*", "*/", "="};
    generator random{11};
    for (int round = 0; round < 5000; ++round) {
        std::string text;
        for (std::size_t i = random.below(12); i > 0; --i) {
            text += pieces[random.below(pieces.size())];
        }
        INFO(text);
        const std::vector<shunt::error> errors = shunt::check(text);
        const shunt::result<shunt::rpn> parsed = shunt::to_rpn(text);
        REQUIRE(errors.empty() == parsed.has_value());
        REQUIRE((errors.empty() || errors.front() == parsed.error()));
        for (const shunt::error& each : errors) {
            REQUIRE(each.offset + each.length <= text.size());
            REQUIRE(std::uint64_t{each.related[0].offset} + each.related[0].length <= text.size());
            REQUIRE(std::uint64_t{each.related[1].offset} + each.related[1].length <= text.size());
        }
    }
}

TEST_CASE("the readings of a product start after a missing operand, not before it") {
    const std::vector<shunt::error> errors = shunt::check("2√^-3^2I");
    REQUIRE(errors.size() == 2);
    CHECK(errors[1].code == shunt::errc::ambiguous_product);
    CHECK(errors[1].related[0] == shunt::source_span{1, 3});
    CHECK(errors[1].related[1] == shunt::source_span{4, 6});
}

TEST_CASE("slips in k separate places give k errors") {
    generator random{12};
    for (int round = 0; round < 600; ++round) {
        std::string text = "0";
        std::size_t broken = 0;
        for (std::size_t part = 1 + random.below(4); part > 0; --part) {
            words tokens = tokens_of(random.next(6));
            slip(tokens, random);
            const std::string term = " + ( " + joined(tokens) + ")";
            broken += shunt::to_rpn("0" + term) ? 0U : 1U;
            text += term + " + 0";
        }
        INFO(text << " gives " << listing(text));
        REQUIRE(shunt::check(text).size() == broken);
    }
}

TEST_CASE("one wrong bracket gives one error") {
    generator random{13};
    for (int round = 0; round < 1500; ++round) {
        words tokens = tokens_of(random.next(6));
        upset_a_bracket(tokens, random);
        const std::string text = joined(tokens);
        INFO(text << " gives " << listing(text));
        REQUIRE(shunt::check(text).size() == (shunt::to_rpn(text) ? 0U : 1U));
    }
}

} // namespace check_test
} // namespace
