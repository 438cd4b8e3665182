#pragma once

// Fills numbers and escaped text into SVG markup.

#include <shunt/diagnose/visible_text.hpp>

#include <initializer_list>
#include <string>
#include <string_view>

namespace shunt::detail {

inline void append_xml_text(std::string& out, std::string_view text) {
    for (const char c : visible_copy(text)) {
        if (c == '&' || c == '<' || c == '>' || c == '"') {
            out.append("&#").append(std::to_string(int{c})).append(";");
        } else {
            out += c;
        }
    }
}

/// Appends SVG markup, with `numbers` for its `%` signs in order and `text`, escaped, for its `$`.
inline void append_markup(std::string& out, std::string_view markup,
                          std::initializer_list<int> numbers = {}, std::string_view text = {}) {
    const int* number = numbers.begin();
    for (const char c : markup) {
        if (c == '%' && number != numbers.end()) {
            out += std::to_string(*number++);
        } else if (c == '$') {
            append_xml_text(out, text);
        } else {
            out += c;
        }
    }
}

} // namespace shunt::detail
