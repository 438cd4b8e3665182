#include "number_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace calc {

std::string number_text(double value, bool decimal_comma) {
    if (std::isnan(value)) {
        return "nan"; // its sign differs between machines, and means nothing
    }
    std::array<char, 32> buffer{};
    char* const first = buffer.data();
    char* const last = first + buffer.size();
    const bool is_everyday = std::abs(value) >= 1e-4 && std::abs(value) < 1e16;
    std::string text{first, is_everyday
                                ? std::to_chars(first, last, value, std::chars_format::fixed).ptr
                                : std::to_chars(first, last, value).ptr};
    std::ranges::replace(text, '.', decimal_comma ? ',' : '.');
    return text;
}

} // namespace calc
