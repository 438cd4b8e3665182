#include "csv.hpp"

#include "../calc/encoding.hpp"

#include <algorithm>
#include <utility>

namespace fit {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

std::string from_utf16(std::string_view bytes, bool big_endian) {
    std::u32string units;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        const char32_t first = static_cast<unsigned char>(bytes[at]);
        const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
        units.push_back(big_endian ? first << 8U | second : second << 8U | first);
    }
    if (bytes.size() % 2 == 1) {
        units += calc::broken_unit;
    }
    return calc::from_wide_units(units);
}

std::string trimmed(std::string_view text) {
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        // A space, a tab, the end-of-file mark of DOS, a no-break space and a zero-width space.
        for (const std::string_view blank : {" ", "\t", "\x1A", "\xC2\xA0", "\xE2\x80\x8B"}) {
            text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
            text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
        }
    }
    return std::string{text};
}

class row_reader {
public:
    row_reader(std::string_view text, char delimiter) : rest_{text}, delimiter_{delimiter} {}

    [[nodiscard]] bool at_end() const { return rest_.empty(); }

    row next() {
        row made;
        made.line = line_;
        const bool is_comment = rest_.starts_with("# ");
        do {
            made.cells.push_back(read_cell(made));
        } while (!rest_.empty() && take() == delimiter_);
        while (!made.cells.empty() && (is_comment || made.cells.back().empty())) {
            made.cells.pop_back();
        }
        return made;
    }

private:
    /// Every kind of line end comes as one `\n`.
    char take() {
        const char first = rest_.front();
        rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
        if (first != '\r' && first != '\n') {
            return first;
        }
        ++line_;
        return '\n';
    }

    std::string read_cell(row& within) {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
        std::string cell;
        // Within quotes, two quotes stand for one.
        for (bool first = true; rest_.starts_with('"'); first = false) {
            take();
            cell += first ? "" : "\"";
            while (!rest_.empty() && !rest_.starts_with('"')) {
                cell += take();
            }
            within.has_open_quote = rest_.empty();
            rest_.remove_prefix(rest_.empty() ? 0 : 1);
        }
        while (!rest_.empty() && rest_[0] != delimiter_ && rest_[0] != '\r' && rest_[0] != '\n') {
            cell += take();
        }
        return trimmed(cell);
    }

    std::string_view rest_;
    char delimiter_;
    std::size_t line_ = 1;
};

} // namespace

std::string to_utf8(std::string_view bytes) {
    // Without a mark, UTF-16 shows in the zero byte that each digit has.
    const std::size_t zero = bytes.substr(0, 64).find('\0');
    std::string text;
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        text = from_utf16(bytes, bytes.starts_with("\xFE"));
    } else if (zero != std::string_view::npos) {
        text = from_utf16(bytes, zero % 2 == 0);
    } else {
        text = calc::is_utf8(bytes) ? std::string{bytes} : calc::from_windows_1252(bytes);
    }
    return text.starts_with(utf8_mark) ? text.substr(utf8_mark.size()) : text;
}

std::vector<row> split_rows(std::string_view text, char delimiter) {
    std::vector<row> rows;
    for (row_reader reader{text, delimiter}; !reader.at_end();) {
        if (row next = reader.next(); !next.cells.empty()) {
            rows.push_back(std::move(next));
        }
    }
    return rows;
}

} // namespace fit
