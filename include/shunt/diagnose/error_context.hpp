#pragma once

// An error with the text that gave it, and safe ways to read the text around the error.

#include <shunt/core/error.hpp>
#include <shunt/diagnose/visible_text.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

inline constexpr std::string_view blank_characters = " \t\r\n";

/// The text need not be the one that gave the error, so every position is clamped to it.
struct error_context {
    const error& failure;
    std::string_view text;

    [[nodiscard]] std::string_view before(std::size_t end) const noexcept {
        return text.substr(0, end);
    }
    [[nodiscard]] std::string_view after(std::size_t begin) const noexcept {
        return begin < text.size() ? text.substr(begin) : std::string_view{};
    }
    /// The text at the error's place.
    [[nodiscard]] std::string_view typed() const noexcept {
        return after(failure.offset).substr(0, failure.length);
    }
    [[nodiscard]] std::string_view after_typed() const noexcept {
        return after(failure.offset).substr(typed().size());
    }
    [[nodiscard]] std::string_view related(std::size_t index) const noexcept {
        return after(failure.related[index].offset).substr(0, failure.related[index].length);
    }
};

[[nodiscard]] inline std::string_view trim_end(std::string_view part) noexcept {
    return part.substr(0, part.find_last_not_of(blank_characters) + 1);
}

/// How many bytes at the start of `part` are among `characters`.
[[nodiscard]] inline std::size_t count_leading(std::string_view part,
                                               std::string_view characters) noexcept {
    return part.substr(0, part.find_first_not_of(characters)).size();
}

/// What is left of `part` after the `characters` that it starts with.
[[nodiscard]] inline std::string_view
trim_start(std::string_view part, std::string_view characters = blank_characters) noexcept {
    return part.substr(count_leading(part, characters));
}

/// `part` on one line of at most 40 columns, with hidden characters escaped.
[[nodiscard]] inline std::string quotation(std::string_view part) {
    std::string flat;
    for (const char c : part) {
        if (blank_characters.find(c) == std::string_view::npos) {
            flat += c;
        } else if (!flat.ends_with(' ')) {
            flat += ' ';
        }
    }
    return abridged(flat, 40);
}

} // namespace shunt::detail
