#include "../../examples/calc/line_reader.hpp"
#include "support/catch.hpp"

#include <cstddef>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace line_reader_test {

using lines = std::vector<std::string>;
using namespace std::string_literals;

lines read(const std::string& bytes, std::size_t longest = 1000) {
    std::stringbuf source{bytes};
    calc::line_reader reader{source, longest};
    lines found;
    while (const std::optional<calc::input_line> line = reader.next()) {
        found.push_back(line->text + (line->guessed ? " (guessed)" : ""));
        CHECK(line->number == found.size());
    }
    return found;
}

template <class Unit>
std::string saved(std::basic_string_view<Unit> text, bool big_endian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (std::size_t i = 0; i < sizeof(Unit); ++i) {
            bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof(Unit) - 1 - i : i)));
        }
    }
    return bytes;
}

TEST_CASE("lines end at LF, CRLF, CR or the end of the input") {
    CHECK(read("").empty());
    CHECK(read("1\n2\r\n3\r4") == lines{"1", "2", "3", "4"});
    CHECK(read("\r\n\n1\r\r2\r\n") == lines{"", "", "1", "", "2"});
    CHECK(read("\xEF\xBB\xBFπ\n2\x1A") == lines{"π", "2"});
}

TEST_CASE("UTF-16 and UTF-32 are read in either byte order") {
    const lines expected{"2 × π", "", "𝑥 + 上"};
    for (const bool big_endian : {false, true}) {
        CHECK(read(saved<char16_t>(u"\uFEFF2 × π\r\n\r\n𝑥 + 上\r\n", big_endian)) == expected);
        CHECK(read(saved<char16_t>(u"2 × π\n\n𝑥 + 上", big_endian)) == expected);
        CHECK(read(saved<char16_t>(u"\n1\n", big_endian)) == lines{"", "1"});
        CHECK(read(saved<char32_t>(U"\uFEFF2 × π\n\n𝑥 + 上", big_endian)) == expected);
    }
}

TEST_CASE("damage is kept for the parser to refuse") {
    CHECK(read("\xFF\xFE"
               "1\0\x00\xD8"s) == lines{"1\uFFFD"});
    CHECK(read("\xFF\xFE"
               "1\0"
               "2"s) == lines{"1\uFFFD"});
    CHECK(read("1\0\n2\n"s) == lines{"1\0"s, "2"});
    CHECK(read("1\0\n\n"s) == lines{"1\0"s, ""});
    CHECK(read("\xEF\xBB\xBF\xD7") == lines{"\xD7"});
}

TEST_CASE("a line that is not UTF-8 is Windows-1252") {
    CHECK(read("2\xD7"
               "3 \x96 5\xB2\n2×3\n\x80\x9F") ==
          lines{"2×3 – 5² (guessed)", "2×3", "€Ÿ (guessed)"});
}

TEST_CASE("an endless line is cut just past the limit") {
    CHECK(read("123456789\n1", 4) == lines{"12345", "1"});
}

TEST_CASE("nothing past the current line is read, so a terminal is answered at once") {
    for (const std::string first : {"1\n", "1 + 2\r"}) {
        std::stringbuf source{first + "second\n"};
        calc::line_reader reader{source, 1000};
        CHECK(reader.next().has_value());
        CHECK(source.in_avail() == 7);
    }
}

} // namespace line_reader_test
} // namespace
