#pragma once

// Cuts a file, as a spreadsheet saves it, into rows and cells.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace fit {

struct row {
    /// The line of the file on which the row starts, counted from 1.
    std::size_t line = 0;
    /// Without quotes and surrounding spaces. Empty cells at the end are left out.
    std::vector<std::string> cells;
    /// A quote opens in this row and never closes.
    bool has_open_quote = false;

    [[nodiscard]] std::string_view cell(std::size_t column) const {
        return column < cells.size() ? std::string_view{cells[column]} : std::string_view{};
    }
};

/// From UTF-8, UTF-16 or Windows-1252 to UTF-8, without a byte-order mark.
[[nodiscard]] std::string to_utf8(std::string_view bytes);

/// Leaves out empty rows, and comments that start with `# `.
[[nodiscard]] std::vector<row> split_rows(std::string_view text, char delimiter);

} // namespace fit
