#pragma once

// SQL's two pattern languages, LIKE and GLOB.

#include <shunt/core/ascii.hpp>
#include <shunt/core/result.hpp>
#include <shunt/grammars/sql/text.hpp>
#include <shunt/grammars/sql/value.hpp>

#include <cstddef>
#include <string_view>

namespace shunt::detail::sql_language {

/// SQLite's own limit.
inline constexpr std::size_t max_pattern_length = 50'000;

/// `%` matches any text, `_` any character, and a letter either of its cases.
struct like_syntax {
    std::string_view escape;

    [[nodiscard]] constexpr bool starts_with_any_text(std::string_view pattern) const noexcept {
        return pattern.starts_with('%') && escape != "%";
    }

    /// Takes the first element off `pattern`, and says whether `character` matches it.
    constexpr bool take_element(std::string_view& pattern,
                                std::string_view character) const noexcept {
        const std::string_view first = take_character(pattern);
        if (first == escape) {
            return same_text(take_character(pattern), character, true);
        }
        return first == "_" || same_text(first, character, true);
    }
};

/// `*` matches any text, `?` any character, `[a-z_]` one of a set, and `[^a-z]` one outside it.
struct glob_syntax {
    [[nodiscard]] static constexpr bool starts_with_any_text(std::string_view pattern) noexcept {
        return pattern.starts_with('*');
    }

    /// Takes the first element off `pattern`, and says whether `character` matches it.
    static constexpr bool take_element(std::string_view& pattern,
                                       std::string_view character) noexcept {
        const std::string_view first = take_character(pattern);
        return first == "[" ? take_set(pattern, character) : first == "?" || first == character;
    }

private:
    static constexpr bool take_if(std::string_view& pattern, char wanted) noexcept {
        const bool found = pattern.starts_with(wanted);
        pattern.remove_prefix(found ? 1 : 0);
        return found;
    }

    /// A `]` that comes first is a member, and a set that is never closed matches nothing. UTF-8
    /// sorts as its code points do, so a range needs no decoding.
    static constexpr bool take_set(std::string_view& pattern, std::string_view character) noexcept {
        const bool inverted = take_if(pattern, '^');
        bool found = take_if(pattern, ']') && character == "]";
        while (!pattern.empty() && !pattern.starts_with(']')) {
            const std::string_view low = take_character(pattern);
            found = found || character == low;
            if (!pattern.starts_with("-]") && take_if(pattern, '-')) {
                const std::string_view high = take_character(pattern);
                found = found || (low <= character && character <= high);
            }
        }
        return take_if(pattern, ']') && found != inverted;
    }
};

/// After a mismatch only the latest `%` or `*` takes one more character, since it can absorb
/// whatever an earlier one could. So the time is at most the product of the two lengths.
template <class Syntax>
[[nodiscard]] constexpr bool matches(std::string_view text, std::string_view pattern,
                                     const Syntax& syntax) noexcept {
    bool can_retry = false;
    std::string_view retry_text;
    std::string_view retry_pattern;
    while (!text.empty() || !pattern.empty()) {
        if (syntax.starts_with_any_text(pattern)) {
            pattern.remove_prefix(1);
            can_retry = true;
            retry_text = text;
            retry_pattern = pattern;
        } else if (text.empty()) {
            return false;
        } else if (!syntax.take_element(pattern, take_character(text))) {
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

template <class Syntax>
result<value> match_values(const value& text, const value& pattern, const Syntax& syntax) {
    if (value_access::view_of(pattern).size() > max_pattern_length) {
        return errc::out_of_domain;
    }
    if (text.is_null() || pattern.is_null()) {
        return value{};
    }
    return value{
        matches(value_access::text_of(text).view(), value_access::text_of(pattern).view(), syntax)};
}

struct like {
    result<value> operator()(const value& text, const value& pattern) const {
        return match_values(text, pattern, like_syntax{});
    }
    result<value> operator()(const value& text, const value& pattern, const value& escape) const {
        if (escape.is_null()) {
            return value{};
        }
        const shared_text character = value_access::text_of(escape);
        if (count_characters(character.view()) != 1) {
            return errc::out_of_domain;
        }
        return match_values(text, pattern, like_syntax{character.view()});
    }
};

struct glob {
    result<value> operator()(const value& text, const value& pattern) const {
        return match_values(text, pattern, glob_syntax{});
    }
};

} // namespace shunt::detail::sql_language
