#pragma once

// Fills numbers and escaped text into SVG markup.

#include <shunt/diagnose/visible_text.hpp>

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

namespace shunt::detail {

/// Appends SVG markup, with `numbers` for its `%` signs in order and `text` for its `$`. The text
/// stays text whatever it holds, and no locale touches the numbers.
inline void append_markup(std::string& out, std::string_view markup,
                          std::initializer_list<int> numbers = {}, std::string_view text = {}) {
    std::string shown;
    append_visible(shown, text);
    const int* number = numbers.begin();
    for (const char c : markup) {
        if (c == '%' && number != numbers.end()) {
            out += *number < 0 ? "-" : "";
            append_digits(out, static_cast<std::size_t>(*number < 0 ? -*number : *number));
            ++number;
        } else if (c != '$') {
            out += c;
        } else {
            for (const char letter : shown) {
                if (std::string_view{"&<>\""}.find(letter) == std::string_view::npos) {
                    out += letter;
                } else {
                    append_digits(out += "&#", byte_of(letter));
                    out += ';';
                }
            }
        }
    }
}

} // namespace shunt::detail
