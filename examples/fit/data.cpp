#include "data.hpp"

#include "csv.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <span>
#include <utility>

namespace fit {
namespace {

constexpr std::string_view digits = "0123456789";

void replace_all(std::string& text, std::string_view from, std::string_view to) {
    std::string changed;
    std::size_t done = 0;
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
        changed.append(text, done, at - done).append(to);
        done = at + from.size();
    }
    text = changed.append(text, done);
}

/// Whether the separators in `whole` stand as they do in `12,345,678`.
bool is_grouped_by_thousands(std::string_view whole, char separator) {
    const std::size_t first = whole.find(separator);
    bool valid = first >= 1 && first <= 3 && whole[0] != '0' && (whole.size() - first) % 4 == 0;
    for (std::size_t at = first; valid && at < whole.size(); ++at) {
        valid = (whole[at] == separator) == ((at - first) % 4 == 0);
    }
    return valid;
}

/// Takes forms such as `-1,234.5`, `1 234,5`, `1.2E+03` and `15%`.
std::optional<double> read_number(std::string_view cell, char decimal_mark) {
    std::string text{cell};
    replace_all(text, "\xE2\x88\x92", "-"); // the minus sign
    for (const std::string_view separator : {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99", "'"}) {
        replace_all(text, separator, " "); // no-break spaces and apostrophes
    }
    const bool is_percentage = text.ends_with('%');
    text.erase(is_percentage ? text.find_last_not_of(' ', text.size() - 2) + 1 : text.size());

    const std::size_t start = std::min(text.find_first_not_of("+-"), text.size());
    const std::size_t end =
        std::min(text.find_first_of(std::string{decimal_mark} + "eE"), text.size());
    std::string whole = text.substr(start, end - start);
    for (const char separator : {decimal_mark == '.' ? ',' : '.', ' '}) {
        if (is_grouped_by_thousands(whole, separator)) {
            std::erase(whole, separator);
        }
    }
    std::string rest = text.substr(end);
    if (whole.find_first_not_of(digits) != std::string::npos) {
        return std::nullopt;
    }
    if (rest.starts_with(decimal_mark)) {
        rest[0] = '.';
    }
    text = text.substr(0, start) + whole + rest;
    char* stop = nullptr;
    const double value = std::strtod(text.c_str(), &stop); // the program stays in the C locale
    if (text.empty() || stop != text.c_str() + text.size() || !std::isfinite(value)) {
        return std::nullopt;
    }
    return is_percentage ? value / 100 : value;
}

bool is_number(std::string_view cell) {
    return read_number(cell, '.') || read_number(cell, ',');
}

struct table {
    char delimiter = ',';
    std::vector<row> rows;
};

/// The delimiter is the one that gives the most rows with two numbers. The comma loses a tie, since
/// `1,5;2,5` has two numbers either way.
table split_table(std::string_view text) {
    table best;
    std::ptrdiff_t most = -1;
    for (const char delimiter : {';', '\t', '|', ','}) {
        std::vector<row> rows = split_rows(text, delimiter);
        const std::ptrdiff_t count = std::ranges::count_if(rows, [](const row& each) {
            return std::ranges::count_if(each.cells, is_number) >= 2;
        });
        if (count > most || (most == 0 && delimiter == ',')) {
            most = count;
            best = {delimiter, std::move(rows)};
        }
    }
    for (const row& each : best.rows) {
        if (each.has_open_quote) {
            throw bad_input{each.line, "a quote is never closed"};
        }
    }
    return best;
}

/// The columns that have at least half as many numbers as the fullest one.
std::vector<std::size_t> columns_of_numbers(std::span<const row> rows) {
    std::vector<std::size_t> counts(1);
    for (const row& each : rows) {
        counts.resize(std::max(counts.size(), each.cells.size()));
        for (std::size_t column = 0; column < each.cells.size(); ++column) {
            counts[column] += is_number(each.cells[column]) ? 1U : 0U;
        }
    }
    const std::size_t most = *std::ranges::max_element(counts);
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < counts.size(); ++column) {
        if (counts[column] > 0 && 2 * counts[column] >= most) {
            found.push_back(column);
        }
    }
    return found;
}

std::size_t find_column(std::span<const row> rows, const std::string& wanted) {
    if (wanted.size() < 6 && wanted[0] != '0' &&
        wanted.find_first_not_of(digits) == std::string::npos) {
        return std::stoul(wanted) - 1;
    }
    for (const row& each : rows) {
        const auto found = std::ranges::find(each.cells, wanted);
        if (found != each.cells.end()) {
            return static_cast<std::size_t>(found - each.cells.begin());
        }
    }
    throw bad_input{"no column has the heading \"" + wanted + '"'};
}

using column_pair = std::array<std::size_t, 2>;

column_pair choose_columns(std::span<const row> rows, const data_options& options) {
    const std::array wanted{options.x_column, options.y_column};
    std::vector<std::size_t> spare = columns_of_numbers(rows);
    column_pair chosen{};
    for (std::size_t axis = 0; axis < 2; ++axis) {
        if (!wanted[axis].empty()) {
            chosen[axis] = find_column(rows, wanted[axis]);
            std::erase(spare, chosen[axis]);
        }
    }
    for (std::size_t axis = 0, taken = 0; axis < 2; ++axis) {
        if (!wanted[axis].empty()) {
            continue;
        }
        if (spare.empty()) {
            throw bad_input{"there are not two columns of numbers"};
        }
        // With one column of numbers, taking its neighbour leads to an error that names a line.
        const std::size_t neighbour = spare[0] == 0 ? 1 : spare[0] - 1;
        chosen[axis] = taken < spare.size() ? spare[taken++] : neighbour;
    }
    return chosen;
}

/// The points up to the first row that cannot be read with this decimal mark.
std::vector<point> read_points(std::span<const row> rows, column_pair columns, char decimal_mark) {
    std::vector<point> points;
    for (const row& each : rows) {
        const std::optional<double> x = read_number(each.cell(columns[0]), decimal_mark);
        const std::optional<double> y = read_number(each.cell(columns[1]), decimal_mark);
        if (!x || !y) {
            break;
        }
        points.push_back({*x, *y, each.line});
    }
    return points;
}

[[noreturn]] void refuse_row(const row& bad, column_pair columns, char decimal_mark) {
    const std::size_t column = columns[read_number(bad.cell(columns[0]), decimal_mark) ? 1 : 0];
    const std::string where = "column " + std::to_string(column + 1);
    const std::string cell{bad.cell(column).substr(0, 60)};
    if (cell.empty()) {
        throw bad_input{bad.line, where + " is empty"};
    }
    const std::string other_mark = std::string{" with the decimal mark \""} + decimal_mark + '"';
    throw bad_input{bad.line, '"' + cell + "\" in " + where + " is not a number" +
                                  (is_number(cell) ? other_mark : "")};
}

/// The decimal mark is the one with which more rows can be read. If all can be read with either,
/// but differently, as `1,234` can, only a file with commas between its cells settles it.
char choose_decimal_mark(std::span<const row> rows, column_pair columns, char delimiter) {
    const std::vector<point> by_point = read_points(rows, columns, '.');
    const std::vector<point> by_comma = read_points(rows, columns, ',');
    if (by_point.size() != by_comma.size()) {
        return by_point.size() > by_comma.size() ? '.' : ',';
    }
    for (std::size_t i = 0; delimiter != ',' && by_point.size() == rows.size() && i < rows.size();
         ++i) {
        const bool x_differs = by_point[i].x != by_comma[i].x;
        if (x_differs || by_point[i].y != by_comma[i].y) {
            throw bad_input{rows[i].line,
                            '"' + std::string{rows[i].cell(columns[x_differs ? 0 : 1])} +
                                "\" could have decimals or thousands; "
                                "add --decimal-point or --decimal-comma"};
        }
    }
    return '.';
}

/// The headings among the rows above the data, or an empty row. A row of units may follow them.
row find_headings(std::span<const row> above, column_pair columns) {
    if (above.empty()) {
        return {};
    }
    const row& last = above.back();
    if (last.cells.size() == 1) {
        // A lone number is no title, but a point without its other half.
        if (is_number(last.cells[0])) {
            refuse_row(last, columns, read_number(last.cells[0], '.') ? '.' : ',');
        }
        return {};
    }
    const row& before = above[above.size() < 2 ? 0 : above.size() - 2];
    return before.cells.size() == last.cells.size() && before.line + 1 == last.line ? before : last;
}

/// An unquoted comma in a number would shift the cells after it.
void refuse_extra_cells(std::span<const row> rows, std::size_t width) {
    for (const row& each : rows) {
        if (is_number(each.cell(width))) {
            throw bad_input{each.line, "there are " + std::to_string(each.cells.size()) +
                                           " cells, but the table has " + std::to_string(width) +
                                           " columns"};
        }
    }
}

} // namespace

data read_data(std::string_view bytes, const data_options& options) {
    const table file = split_table(to_utf8(bytes));
    const column_pair columns = choose_columns(file.rows, options);

    // Titles and headings come before the first row of several cells with a number in either
    // column.
    const auto first = std::ranges::find_if(file.rows, [&](const row& each) {
        return each.cells.size() > 1 &&
               (is_number(each.cell(columns[0])) || is_number(each.cell(columns[1])));
    });
    if (first == file.rows.end()) {
        throw bad_input{"there are not two columns of numbers"};
    }
    const std::span<const row> rows{first, file.rows.end()};
    const row headings = find_headings({file.rows.begin(), first}, columns);
    refuse_extra_cells(rows, (headings.cells.empty() ? rows[0] : headings).cells.size());

    const char mark = options.decimal_mark ? *options.decimal_mark
                                           : choose_decimal_mark(rows, columns, file.delimiter);
    std::vector<point> points = read_points(rows, columns, mark);
    if (points.size() < rows.size()) {
        refuse_row(rows[points.size()], columns, mark);
    }
    const auto name_of = [&](std::size_t column) {
        return headings.cell(column).empty() ? "column " + std::to_string(column + 1)
                                             : headings.cells[column];
    };
    return {name_of(columns[0]), name_of(columns[1]), std::move(points)};
}

} // namespace fit
