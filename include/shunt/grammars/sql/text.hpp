#pragma once

// The operators and functions on text. As in SQLite, only ASCII letters have a case.

#include <shunt/core/ascii.hpp>
#include <shunt/core/result.hpp>
#include <shunt/grammars/sql/value.hpp>
#include <shunt/math/checked.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shunt::detail::sql_language {

/// SQLite's own limit.
inline constexpr std::size_t max_text_length = 1'000'000'000;

/// Takes one character off the front of `text`, or nothing if it is empty. It accepts any bytes,
/// since a row's text need not be valid UTF-8.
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

/// `text` without its first `count` characters.
[[nodiscard]] constexpr std::string_view drop_characters(std::string_view text,
                                                         std::int64_t count) noexcept {
    for (; count > 0 && !text.empty(); --count) {
        take_character(text);
    }
    return text;
}

struct concatenate {
    result<value> operator()(const value& a, const value& b) const {
        const shared_text head = value_access::text_of(a);
        const shared_text tail = value_access::text_of(b);
        if (head.view().size() + tail.view().size() > max_text_length) {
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

/// The first character is at position 1 and the last at -1, while 0 lies just before the text. A
/// negative count takes the characters before the position.
struct substring {
    [[nodiscard]] value operator()(const value& x, const value& position) const {
        const shared_text whole = value_access::text_of(x);
        return drop_characters(whole.view(), index_of(position, whole.view()));
    }
    [[nodiscard]] value operator()(const value& x, const value& position,
                                   const value& count) const {
        const shared_text whole = value_access::text_of(x);
        const std::int64_t anchor = index_of(position, whole.view());
        std::int64_t other_end = anchor;
        if (!checked::add_to(other_end, count.as_integer())) {
            other_end = anchor < 0 ? INT64_MIN : INT64_MAX;
        }
        const std::string_view rest = drop_characters(whole.view(), (std::min)(anchor, other_end));
        const std::string_view after = drop_characters(whole.view(), (std::max)(anchor, other_end));
        return rest.substr(0, rest.size() - after.size());
    }

private:
    [[nodiscard]] static std::int64_t index_of(const value& position,
                                               std::string_view text) noexcept {
        const std::int64_t from = position.as_integer();
        return from < 0 ? from + static_cast<std::int64_t>(count_characters(text)) : from - 1;
    }
};

enum class trimmed_ends : std::uint8_t { start, end, both };

template <trimmed_ends Ends>
struct trim {
    [[nodiscard]] value operator()(const value& x, const value& characters = " ") const {
        // Sorted, so that the time is not the product of the two lengths.
        const shared_text listed = value_access::text_of(characters);
        std::vector<std::string_view> unwanted;
        for (std::string_view rest = listed.view(); !rest.empty();) {
            unwanted.push_back(take_character(rest));
        }
        std::ranges::sort(unwanted);

        const shared_text whole = value_access::text_of(x);
        const std::string_view text = whole.view();
        std::size_t begin = Ends == trimmed_ends::end ? 0 : text.size();
        std::size_t end = Ends == trimmed_ends::start ? text.size() : 0;
        for (std::string_view rest = text; !rest.empty();) {
            const std::size_t at = text.size() - rest.size();
            if (!std::ranges::binary_search(unwanted, take_character(rest))) {
                begin = (std::min)(begin, at);
                end = (std::max)(end, text.size() - rest.size());
            }
        }
        return text.substr(0, end).substr((std::min)(begin, end));
    }
};

/// The position of the first character of the first match, counted from 1, or 0 if there is none.
struct position_of {
    [[nodiscard]] value operator()(const value& x, const value& sought) const {
        const shared_text text = value_access::text_of(x);
        const std::size_t at = text.view().find(value_access::text_of(sought).view());
        return at == std::string_view::npos ? 0 : count_characters(text.view().substr(0, at)) + 1;
    }
};

struct replace {
    result<value> operator()(const value& x, const value& sought, const value& replacement) const {
        if (x.is_null() || sought == "") {
            return x;
        }
        if (sought.is_null() || replacement.is_null()) {
            return value{};
        }
        return replace_all(value_access::text_of(x).view(), value_access::text_of(sought).view(),
                           value_access::text_of(replacement).view());
    }

private:
    static result<value> replace_all(std::string_view text, std::string_view from,
                                     std::string_view to) {
        // Measured first, so that a result that is too large is refused before it takes any memory.
        std::uint64_t size = text.size();
        for (std::size_t at = text.find(from); at != std::string_view::npos;
             at = text.find(from, at + from.size())) {
            size = size - from.size() + to.size();
        }
        if (size > max_text_length) {
            return errc::result_too_large;
        }
        std::string replaced;
        for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
            replaced.append(text.substr(0, at)).append(to);
            text.remove_prefix(at + from.size());
        }
        return value{replaced.append(text)};
    }
};

} // namespace shunt::detail::sql_language
