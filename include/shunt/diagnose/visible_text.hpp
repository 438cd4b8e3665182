#pragma once

// Shows any bytes as text that is safe in a terminal, a log or XML, and measures its width.

#include <shunt/diagnose/display_classes.hpp>
#include <shunt/lex/utf8.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

inline constexpr std::string_view ellipsis_mark = "…";

inline void append_digits(std::string& out, std::size_t number, unsigned radix = 10,
                          std::size_t least_digits = 1) {
    const std::size_t start = out.size();
    for (; number > 0 || out.size() - start < least_digits; number /= radix) {
        out.insert(start, 1, "0123456789ABCDEF"[number % radix]);
    }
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
        append_digits(out += "\\x", next.code, 16, 2);
    } else if (next.code <= 0xFFFF) {
        append_digits(out += "\\u", next.code, 16, 4);
    } else {
        append_digits(out += "\\U", next.code, 16, 8);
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

/// Where the longest end of `text` that shows in `columns` begins.
[[nodiscard]] inline std::size_t start_of_fitting_end(std::string_view text, std::size_t columns) {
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

/// Like `append_visible`, but text wider than `columns` loses its middle.
inline std::size_t append_abridged(std::string& out, std::string_view text, std::size_t columns) {
    if (bytes_that_fit(text, columns) == text.size()) {
        return append_visible(out, text);
    }
    const std::size_t head = append_visible(out, text.substr(0, bytes_that_fit(text, columns / 2)));
    out += ellipsis_mark;
    return head + 1 +
           append_visible(out, text.substr(start_of_fitting_end(text, (columns - 1) / 2)));
}

} // namespace shunt::detail
