#pragma once

// Finds two columns of numbers in a CSV file.

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace fit {

struct point {
    double x;
    double y;
    /// Where it stands in the file.
    std::size_t line;
};

struct data {
    std::string x_name;
    std::string y_name;
    /// There is at least one.
    std::vector<point> points;
};

struct data_options {
    /// A heading, or a number from 1. By default these are the first two columns of numbers.
    std::string x_column;
    std::string y_column;
    /// A point or a comma. By default the numbers in the file decide.
    std::optional<char> decimal_mark;
};

/// Says what is wrong with the input, in words for the user.
struct bad_input : std::runtime_error {
    using std::runtime_error::runtime_error;
    bad_input(std::size_t line, const std::string& fault)
        : std::runtime_error{"line " + std::to_string(line) + ": " + fault} {}
};

/// Throws `bad_input` rather than skip a row or guess at a number.
[[nodiscard]] data read_data(std::string_view bytes, const data_options& options);

} // namespace fit
