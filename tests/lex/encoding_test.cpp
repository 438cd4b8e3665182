#include "support/catch.hpp"
#include "support/errors.hpp"

#include <shunt/evaluate.hpp>

#include <string>
#include <string_view>

namespace {
namespace encoding_test {

using namespace std::literals;
using support::fault;

static_assert(shunt::evaluate(u8"2 × 3 − 1"sv).value() == 5);

TEST_CASE("char8_t text has the values and the byte offsets of char text") {
    CHECK(shunt::evaluate(u8"größe ÷ 2"sv, {{"größe", 3}}).value() == 1.5);
    CHECK(shunt::evaluate(u8"√16"s).value() == 4);
    CHECK(fault(shunt::to_rpn(u8"π × €"sv)) == "unexpected_character@6+3");
}

TEST_CASE("a bad byte is named and placed, wherever it stands") {
    for (const std::string_view bytes :
         {"\x80", "\xBF", "\xC0\xAB", "\xC1\xBF", "\xC3", "\xD7", "\xE0\x80\xAB", "\xE0\x9F\xBF",
          "\xE2\x88", "\xED\xA0\x80", "\xED\xBF\xBF", "\xEF\xBC", "\xF0\x8F\xBF\xBF",
          "\xF0\x9D\x91", "\xF4\x90\x80\x80", "\xF5\x80\x80\x80", "\xF8\x88\x80\x80\x80", "\xFF",
          "" /* stands for NUL */}) {
        for (const std::string_view place : {"@", "@1", "1@", "1 + @", "ab@c", "1.5@", "max(1,@)",
                                             "1 # @", "1 /* @ */", "`a@`", "é@", "=@", "1 @+ 2"}) {
            const std::size_t at = place.find('@');
            const std::string text =
                std::string{place}.replace(at, 1, bytes.empty() ? "\0"sv : bytes);
            INFO(place);
            CHECK(fault(shunt::evaluate(text)) ==
                  (bytes.empty() ? "nul_character@" : "invalid_utf8@") + std::to_string(at) + "+1");
        }
    }
}

TEST_CASE("the first and last characters of each width are valid") {
    CHECK(shunt::evaluate("1 /* \x7F \u0080 \u07FF \u0800 \uD7FF \uE000 \uFFFF \U00010000 "
                          "\U0010FFFF */")
              .value() == 1);
}

std::string bytes_of(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
    }
    return bytes;
}

TEST_CASE("UTF-16 is named, in either byte order") {
    for (const bool big_endian : {false, true}) {
        for (const std::u16string_view text : {u"1+2", u"12", u"\uFEFF1", u"\uFEFFπ", u"\uFEFF"}) {
            const std::string bytes = bytes_of(text, big_endian);
            CHECK(fault(shunt::evaluate(bytes)) == "utf16_text@0+" + std::to_string(bytes.size()));
        }
    }
}

TEST_CASE("UTF-16 that cannot be told for sure is still refused") {
    for (const bool big_endian : {false, true}) {
        for (const std::u16string_view text : {u"7", u"π*2", u"2×3", u"√4", u"2−1"}) {
            CHECK_FALSE(shunt::to_rpn(bytes_of(text, big_endian)));
        }
    }
}

} // namespace encoding_test
} // namespace
