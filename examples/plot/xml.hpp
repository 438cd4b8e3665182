#pragma once

// Escapes text for XML.

#include <string>
#include <string_view>

namespace plot {

/// XML has no way to write most control characters, so they become spaces.
inline std::string escaped(std::string_view text) {
    std::string out;
    for (const char c : text) {
        if (c == '&' || c == '<' || c == '>') {
            out += "&#" + std::to_string(int{c}) + ';';
        } else {
            out += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
        }
    }
    return out;
}

} // namespace plot
