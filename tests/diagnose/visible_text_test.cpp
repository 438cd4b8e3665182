#include "support/catch.hpp"

#include <shunt/diagnose/visible_text.hpp>

#include <string>
#include <string_view>

namespace {
namespace visible_text_test {

using shunt::detail::visible_width;

std::string visible(std::string_view text) {
    std::string out;
    const std::size_t columns = shunt::detail::append_visible(out, text);
    CHECK(columns == visible_width(out));
    return out;
}

std::string abridged(std::string_view text, std::size_t columns) {
    std::string out = shunt::detail::abridged(text, columns);
    CHECK(shunt::detail::visible_width(out) <= columns);
    return out;
}

TEST_CASE("width is counted in terminal columns") {
    CHECK(visible_width("3 × π") == 5);
    CHECK(visible_width("価格") == 4);
    CHECK(visible_width("（１）") == 6);
    CHECK(visible_width("😀") == 2);
    CHECK(visible_width("e\u0301") == 1);
    CHECK(visible_width("\u1112\u1161\u11AB") == 2); // one Hangul syllable in three parts
}

TEST_CASE("what is invisible or acts on a terminal is escaped") {
    CHECK(visible("a\x1B[31m") == "a\\x1B[31m");
    CHECK(visible(std::string_view{"\0\x7F", 2}) == "\\x00\\x7F");
    CHECK(visible("\xC2\x9B") == "\\u009B");
    CHECK(visible("\xE2\x80\xAE") == "\\u202E"); // NOLINT(misc-misleading-bidirectional)
    CHECK(visible("\xE2\x80\x8B\xEF\xBF\xBF") == "\\u200B\\uFFFF");
    CHECK(visible("\xF3\xA0\x81\x81") == "\\U000E0041");
    CHECK(visible("\xE2\x82!\xED\xA0\x80") == "\\xE2\\x82!\\xED\\xA0\\x80");
}

TEST_CASE("abridged text keeps both ends and whole letters") {
    CHECK(abridged("abcdefg", 7) == "abcdefg");
    CHECK(abridged("abcdefgh", 7) == "abc…fgh");
    CHECK(abridged("価格価格価格", 7) == "価…格");
    CHECK(abridged("abe\u0301xxxxe\u0301ab", 7) == "abe\u0301…e\u0301ab");
}

} // namespace visible_text_test
} // namespace
