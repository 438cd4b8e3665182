#pragma once

#include <cstddef>
#include <optional>
#include <streambuf>
#include <string>

namespace calc {

struct input_line {
    /// In UTF-8, without its line end.
    std::string text;
    std::size_t number = 0;
    /// It was not UTF-8 and the input did not say what it was, so it was read as Windows-1252.
    bool guessed = false;
};

/// Reads text as editors save it: UTF-8, UTF-16 or UTF-32, or else Windows-1252, with lines that
/// end in LF, CRLF or CR. It never waits for more than the line it returns, so it suits a terminal.
class line_reader {
public:
    /// A line is cut soon after `longest` bytes, so that memory is bounded and yet the parser
    /// still sees that it is too long.
    line_reader(std::streambuf& source, std::size_t longest);

    [[nodiscard]] std::optional<input_line> next();

private:
    bool read_ahead();
    void detect_encoding();
    void detect_unmarked_utf16();
    std::optional<char32_t> next_unit();

    std::streambuf& source_;
    std::size_t longest_;
    /// Bytes that were read to detect the encoding, and how many of them are used up.
    std::string ahead_;
    std::size_t used_ = 0;
    std::size_t unit_size_ = 1;
    bool big_endian_ = false;
    bool marked_ = false;
    bool after_return_ = false;
    /// A terminal gives its end of input only once.
    bool ended_ = false;
    std::size_t lines_ = 0;
};

} // namespace calc
