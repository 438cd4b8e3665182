#include "line_reader.hpp"

#include "encoding.hpp"

#include <array>
#include <string_view>

namespace calc {
namespace {

using namespace std::string_view_literals;

struct byte_order_mark {
    std::string_view bytes;
    std::size_t unit_size;
    bool big_endian;
};

// UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
constexpr std::array marks{
    byte_order_mark{"\xFF\xFE\0\0"sv, 4, false}, byte_order_mark{"\0\0\xFE\xFF"sv, 4, true},
    byte_order_mark{"\xFF\xFE"sv, 2, false}, byte_order_mark{"\xFE\xFF"sv, 2, true},
    byte_order_mark{"\xEF\xBB\xBF"sv, 1, false}};

constexpr std::size_t sample_size = 256;
constexpr auto end_of_input = std::streambuf::traits_type::eof();

} // namespace

line_reader::line_reader(std::streambuf& source, std::size_t longest)
    : source_{source}, longest_{longest} {
    detect_encoding();
}

std::optional<input_line> line_reader::next() {
    std::string bytes;
    std::u32string wide;
    std::optional<char32_t> unit = next_unit();
    if (after_return_ && unit == U'\n') {
        unit = next_unit();
    }
    if (!unit) {
        return std::nullopt;
    }
    for (; unit && *unit != U'\n' && *unit != U'\r'; unit = next_unit()) {
        if (bytes.size() + wide.size() <= longest_) {
            unit_size_ == 1 ? bytes.push_back(static_cast<char>(*unit)) : wide.push_back(*unit);
        }
    }
    after_return_ = unit == U'\r';

    input_line line{unit_size_ == 1 ? std::move(bytes) : from_wide_units(wide), ++lines_};
    if (!unit && line.text.ends_with('\x1A')) {
        line.text.pop_back(); // DOS ends a file so
    }
    if (unit_size_ == 1 && !marked_ && !is_utf8(line.text)) {
        line.text = from_windows_1252(line.text);
        line.guessed = true;
    }
    return line;
}

bool line_reader::read_ahead() {
    const auto byte = ended_ ? end_of_input : source_.sbumpc();
    ended_ = byte == end_of_input;
    if (!ended_) {
        ahead_ += static_cast<char>(byte);
    }
    return !ended_;
}

void line_reader::detect_encoding() {
    // Up to the first line end, unless that is the first byte and so may be half a character.
    while (ahead_.size() < sample_size && read_ahead() &&
           (ahead_.size() == 1 || (ahead_.back() != '\n' && ahead_.back() != '\r'))) {
    }
    for (const byte_order_mark& mark : marks) {
        if (ahead_.starts_with(mark.bytes)) {
            used_ = mark.bytes.size();
            unit_size_ = mark.unit_size;
            big_endian_ = mark.big_endian;
            marked_ = true;
            return;
        }
    }
    // Nobody types a NUL, so this is no terminal and it is safe to read on.
    if (ahead_.find('\0') != std::string::npos) {
        detect_unmarked_utf16();
    }
}

/// Formulas are mostly ASCII, which in UTF-16 has a NUL on the same side of every character.
void line_reader::detect_unmarked_utf16() {
    while (ahead_.size() < sample_size && read_ahead()) {
    }
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < ahead_.size(); ++i) {
        zeros[i % 2] += ahead_[i] == '\0' ? 1U : 0U;
    }
    const std::size_t side = zeros[0] > zeros[1] ? 0 : 1;
    if (ahead_.size() % 2 == 0 && 4 * (zeros[side] - zeros[1 - side]) > ahead_.size()) {
        unit_size_ = 2;
        big_endian_ = side == 0;
    }
}

std::optional<char32_t> line_reader::next_unit() {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_size_; ++i) {
        if (used_ == ahead_.size()) {
            ahead_.clear();
            used_ = 0;
            if (!read_ahead()) {
                return i == 0 ? std::nullopt : std::optional{broken_unit};
            }
        }
        const char32_t byte = static_cast<unsigned char>(ahead_[used_++]);
        unit = big_endian_ ? unit << 8U | byte : unit | byte << (8 * i);
    }
    return unit;
}

} // namespace calc
