#pragma once

// Finds the line and column of a byte offset, and the part of that line which a message shows.

#include <shunt/diagnose/visible_text.hpp>
#include <shunt/lex/utf8.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

/// Lines end at LF, CR or CRLF, as editors count them. Columns count characters, from 1.
struct text_place {
    std::size_t line = 1;
    std::size_t column = 1;
    std::size_t line_begin = 0;
    /// Where the character at this place begins.
    std::size_t offset = 0;
};

/// Requires `offset <= text.size()`.
[[nodiscard]] inline text_place locate(std::string_view text, std::size_t offset) noexcept {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    text_place place;
    if (text.starts_with(byte_order_mark)) {
        place.line_begin = place.offset = byte_order_mark.size();
    }
    // Show the end of the text after its last character, not on the empty line that follows it.
    if (offset == text.size()) {
        offset = text.find_last_not_of("\r\n") + 1;
    }
    while (place.offset < offset) {
        const std::string_view rest = text.substr(place.offset);
        const std::size_t size = rest.starts_with("\r\n") ? 2 : decode_utf8(rest, 0).width;
        if (size > offset - place.offset) {
            break;
        }
        place.offset += size;
        ++place.column;
        if (rest[0] == '\r' || rest[0] == '\n') {
            place = {place.line + 1, 1, place.offset, place.offset};
        }
    }
    return place;
}

/// Writes the line at `place`, cut to a window, and under it `^~~` for `length` bytes.
inline void write_excerpt(std::string& shown, std::string& underline, std::string_view text,
                          const text_place& place, std::size_t length) {
    constexpr std::size_t window = 76;
    const std::string_view before = text.substr(place.line_begin, place.offset - place.line_begin);
    std::string_view after = text.substr(place.offset);
    after = after.substr(0, after.find_first_of("\r\n"));

    // Up to half the window is reserved for the text after the place.
    const std::size_t reserved = visible_width(after.substr(0, bytes_that_fit(after, window / 2)));
    const std::size_t start = start_of_fitting_suffix(before, window - reserved);
    shown = start > 0 ? ellipsis_mark : std::string_view{};
    const std::size_t lead = append_visible(shown, before.substr(start));
    const std::string_view kept = after.substr(0, bytes_that_fit(after, window - lead));
    append_visible(shown, kept);
    shown += kept.size() < after.size() ? ellipsis_mark : std::string_view{};

    std::size_t end = 0; // `length`, rounded up to a whole character
    while (end < length && end < kept.size()) {
        end += decode_utf8(kept, end).width;
    }
    const std::size_t marked = visible_width(kept.substr(0, end));
    underline.assign(lead + (start > 0 ? 1 : 0), ' ');
    underline += '^';
    underline.append(marked > 1 ? marked - 1 : 0, '~');
}

} // namespace shunt::detail
