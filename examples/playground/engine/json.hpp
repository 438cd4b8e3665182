#pragma once

// Just enough JSON to write the page's answers.

#include "number_text.hpp"

#include <cmath>
#include <concepts>
#include <string>
#include <string_view>

namespace playground {

/// A JSON value, held as its text.
class json {
public:
    json(bool truth) : text_{truth ? "true" : "false"} {}

    template <std::unsigned_integral Count>
    json(Count count) : text_{std::to_string(count)} {}

    /// JSON has no infinity and no NaN, so they become null.
    json(double number) : text_{std::isfinite(number) ? number_text(number, 17) : "null"} {}

    template <std::convertible_to<std::string_view> Text>
    json(const Text& text) : text_{quoted(text)} {}

    [[nodiscard]] static json array() { return {'[', ']'}; }
    [[nodiscard]] static json object() { return {'{', '}'}; }

    /// An array of `convert(item)` for each item.
    template <class Range, class Convert>
    [[nodiscard]] static json array(const Range& items, Convert convert) {
        json made = array();
        for (const auto& item : items) {
            made.add(convert(item));
        }
        return made;
    }

    json& add(const json& element) { return append(element.text_); }
    json& set(std::string_view key, const json& value) {
        return append(quoted(key) + ':' + value.text_);
    }

    [[nodiscard]] const std::string& text() const noexcept { return text_; }

private:
    json(char opening, char closing) : text_{opening, closing} {}

    json& append(const std::string& member) {
        text_.insert(text_.size() - 1, text_.size() > 2 ? ',' + member : member);
        return *this;
    }

    [[nodiscard]] static std::string quoted(std::string_view text) {
        constexpr std::string_view hexadecimal = "0123456789abcdef";
        std::string out{'"'};
        for (const char c : text) {
            if (const auto byte = static_cast<unsigned char>(c);
                byte < ' ' || c == '"' || c == '\\') {
                out.append("\\u00").append({hexadecimal[byte / 16], hexadecimal[byte % 16]});
            } else {
                out += c;
            }
        }
        return out + '"';
    }

    std::string text_;
};

} // namespace playground
