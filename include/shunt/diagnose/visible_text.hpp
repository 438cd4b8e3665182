#pragma once

// Shows any bytes as text that is safe in a terminal, a log or XML, and measures its width.

#include <shunt/diagnose/display_classes.hpp>
#include <shunt/lex/utf8.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

inline constexpr std::string_view ellipsis_mark = "…";

/// In upper-case hexadecimal, padded with zeros to `least_digits`.
[[nodiscard]] inline std::string to_hex(char32_t code, std::size_t least_digits) {
    std::string digits;
    for (; code > 0 || digits.size() < least_digits; code /= 16) {
        digits.insert(0, 1, "0123456789ABCDEF"[code % 16]);
    }
    return digits;
}

/// Appends the character that `text` starts with, or its escape, and returns the columns taken.
inline std::size_t append_visible_character(std::string& out, std::string_view text) {
    const decoded next = decode_utf8(text, 0);
    const display_class look = next.valid ? display_class_of(next.code) : display_class::hidden;
    if (look != display_class::hidden) {
        out += text.substr(0, next.width);
        return static_cast<std::size_t>(look);
    }
    const std::size_t start = out.size();
    if (next.code == '\t') {
        out += "    "; // where a tab stops depends on the terminal
    } else if (next.width == 1) {
        out.append("\\x").append(to_hex(next.code, 2));
    } else if (next.code <= 0xFFFF) {
        out.append("\\u").append(to_hex(next.code, 4));
    } else {
        out.append("\\U").append(to_hex(next.code, 8));
    }
    return out.size() - start;
}

/// Appends `text` with hidden characters and invalid bytes escaped. Returns the columns taken.
inline std::size_t append_visible(std::string& out, std::string_view text) {
    std::size_t columns = 0;
    for (; !text.empty(); text.remove_prefix(decode_utf8(text, 0).width)) {
        columns += append_visible_character(out, text);
    }
    return columns;
}

[[nodiscard]] inline std::string visible_copy(std::string_view text) {
    std::string shown;
    append_visible(shown, text);
    return shown;
}

[[nodiscard]] inline std::size_t visible_width(std::string_view text) {
    std::string shown;
    return append_visible(shown, text);
}

/// How many bytes at the start of `text` fit in `columns`. Combining marks have no width, so every
/// fourth mark on one letter counts as a column, or else the bytes would have no bound.
[[nodiscard]] inline std::size_t bytes_that_fit(std::string_view text, std::size_t columns) {
    std::size_t at = 0;
    for (std::size_t used = 0, marks = 0; at < text.size();) {
        const std::size_t size = decode_utf8(text, at).width;
        const std::size_t width = visible_width({text.data() + at, size});
        marks = width == 0 ? marks + 1 : 0;
        used += width == 0 && marks % 4 == 0 ? 1 : width;
        if (used > columns) {
            break;
        }
        at += size;
    }
    return at;
}

/// The offset of the longest suffix of `text` that fits in `columns`.
[[nodiscard]] inline std::size_t start_of_fitting_suffix(std::string_view text,
                                                         std::size_t columns) {
    // UTF-8 with invalid bytes in it can only be read forwards, so start early and drop letters.
    const std::size_t reach = 8 * columns;
    std::size_t at = text.size() > reach ? text.size() - reach : 0;
    for (; at < text.size(); ++at) {
        const std::string_view end = text.substr(at);
        const bool starts_letter =
            at == 0 || (!is_continuation(end[0]) &&
                        display_class_of(decode_utf8(end, 0).code) != display_class::combining);
        if (starts_letter && bytes_that_fit(end, columns) == end.size()) {
            break;
        }
    }
    return at;
}

/// As `visible_copy`, but text wider than `columns` loses its middle.
[[nodiscard]] inline std::string abridged(std::string_view text, std::size_t columns) {
    if (bytes_that_fit(text, columns) == text.size()) {
        return visible_copy(text);
    }
    std::string shown = visible_copy(text.substr(0, bytes_that_fit(text, columns / 2)));
    shown += ellipsis_mark;
    append_visible(shown, text.substr(start_of_fitting_suffix(text, (columns - 1) / 2)));
    return shown;
}

} // namespace shunt::detail
