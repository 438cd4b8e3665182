#pragma once

// Writes a double. std::to_chars would do it too, but its tables would add 120 KB to the page.

#include <shunt/evaluate.hpp>

#include <array>
#include <cmath>
#include <cstdio>
#include <string>

namespace playground {

[[nodiscard]] inline std::string number_text(double value, int digits) {
    std::array<char, 32> buffer{};
    static_cast<void>(std::snprintf(buffer.data(), buffer.size(), "%.*g", digits, value));
    return std::isnan(value) ? "nan" : buffer.data();
}

/// With 15 digits, or with 16 or 17 if it needs them to read back exactly.
[[nodiscard]] inline std::string number_text(double value) {
    int digits = 15;
    while (digits < 17 && shunt::evaluate(number_text(value, digits)).value_or(0.0) != value) {
        ++digits;
    }
    return number_text(value, digits);
}

} // namespace playground
