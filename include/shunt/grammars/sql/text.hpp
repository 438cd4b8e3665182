#pragma once

// The operators and functions on text. As in SQLite, only ASCII letters have a case.

#include <shunt/core/ascii.hpp>
#include <shunt/core/result.hpp>
#include <shunt/grammars/sql/value.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail::sql_language {

// SQLite's own limits.
inline constexpr std::size_t longest_text = 1'000'000'000;
inline constexpr std::size_t longest_pattern = 50'000;

/// Takes one character off the front of `text`, or nothing if it is empty. A row's text may not be
/// valid UTF-8, and any bytes will do.
constexpr std::string_view take_character(std::string_view& text) noexcept {
    std::size_t width = text.empty() ? 0 : 1;
    while (width < text.size() && byte_of(text[0]) >= 0xC0U &&
           (byte_of(text[width]) & 0xC0U) == 0x80U) {
        ++width;
    }
    const std::string_view character = text.substr(0, width);
    text.remove_prefix(width);
    return character;
}

[[nodiscard]] constexpr std::size_t count_characters(std::string_view text) noexcept {
    std::size_t count = 0;
    while (!take_character(text).empty()) {
        ++count;
    }
    return count;
}

/// After a mismatch only the latest `%` takes one more character, for it can absorb whatever an
/// earlier one could. So the time is at most the product of the two lengths.
[[nodiscard]] constexpr bool is_like(std::string_view text, std::string_view pattern,
                                     std::string_view escape) noexcept {
    bool can_retry = false;
    std::string_view retry_text;
    std::string_view retry_pattern;
    while (!text.empty() || !pattern.empty()) {
        std::string_view wanted = take_character(pattern);
        const bool escaped = !wanted.empty() && wanted == escape;
        if (escaped) {
            wanted = take_character(pattern);
        } else if (wanted == "%") {
            can_retry = true;
            retry_text = text;
            retry_pattern = pattern;
            continue;
        }
        if (text.empty()) {
            return false;
        }
        if (!same_text(take_character(text), wanted, true) && (escaped || wanted != "_")) {
            if (!can_retry) {
                return false;
            }
            take_character(retry_text);
            text = retry_text;
            pattern = retry_pattern;
        }
    }
    return true;
}

struct like {
    result<value> operator()(const value& text, const value& pattern) const {
        return match(text, pattern, {});
    }
    result<value> operator()(const value& text, const value& pattern, const value& escape) const {
        if (escape.is_null()) {
            return value{};
        }
        const shared_text character = value_access::text_of(escape);
        if (count_characters(character.view()) != 1) {
            return errc::out_of_domain;
        }
        return match(text, pattern, character.view());
    }

private:
    static result<value> match(const value& text, const value& pattern, std::string_view escape) {
        if (value_access::view_of(pattern).size() > longest_pattern) {
            return errc::out_of_domain;
        }
        if (text.is_null() || pattern.is_null()) {
            return value{};
        }
        return value{is_like(value_access::text_of(text).view(),
                             value_access::text_of(pattern).view(), escape)};
    }
};

struct concatenate {
    result<value> operator()(const value& a, const value& b) const {
        const shared_text head = value_access::text_of(a);
        const shared_text tail = value_access::text_of(b);
        if (head.view().size() + tail.view().size() > longest_text) {
            return errc::result_too_large;
        }
        return value_access::from_text(head + tail);
    }
};

struct length {
    [[nodiscard]] value operator()(const value& x) const {
        return count_characters(value_access::text_of(x).view());
    }
};

/// Moves each letter of the alphabet that starts at `From` to the one that starts at `To`.
template <char From, char To>
struct change_case {
    [[nodiscard]] value operator()(const value& x) const {
        std::string text = x.as_text();
        for (char& c : text) {
            c = c >= From && c < From + 26 ? static_cast<char>(c - From + To) : c;
        }
        return text;
    }
};

} // namespace shunt::detail::sql_language
