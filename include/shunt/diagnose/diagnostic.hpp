#pragma once

// Turns an error into a message for a person, whole or in parts.

#include <shunt/core/error.hpp>
#include <shunt/core/error_names.hpp>
#include <shunt/core/text.hpp>
#include <shunt/diagnose/excerpt.hpp>
#include <shunt/diagnose/message_facts.hpp>
#include <shunt/diagnose/messages.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt {

/// The parts of a message, for a host that lays it out itself. Each string is one line of valid
/// UTF-8 with no control characters, whatever the text held.
struct diagnostic {
    /// Both count from 1, the column in characters. Both are 0 if the error has no place in the
    /// text, and then `excerpt` and `underline` are empty.
    std::size_t line = 0;
    std::size_t column = 0;
    std::string cause;
    /// The way out. It may be empty.
    std::string hint;
    /// The line at fault, cut to a window if it is long.
    std::string excerpt;
    /// Spaces and `^~~`, to go under `excerpt` in a fixed-width font.
    std::string underline;
};

/// The enumerator as it is spelled, such as `unknown_name`: a key for translations and logs.
[[nodiscard]] constexpr std::string_view code_name(errc code) noexcept {
    return detail::error_name(code);
}

/// `text` is what gave the error. With any other, the message is of less use but still safe.
[[nodiscard]] inline diagnostic diagnose(const error& failure, const source_text& text) {
    const detail::message& wording = detail::message_for(failure.code);
    const detail::error_context context{failure, text.view()};
    diagnostic found;
    found.cause = detail::choose_wording(wording.cause, context);
    found.hint = detail::choose_wording(wording.hint, context);

    // An offset and a length of 0 mean "no place", except in a syntax error, such as empty text.
    const bool of_syntax = failure.code != errc::none && failure.code < errc::unknown_name;
    const bool has_place = of_syntax || failure.offset > 0 || failure.length > 0;
    if (has_place && failure.offset <= text.view().size() &&
        failure.length <= text.view().size() - failure.offset) {
        const detail::text_place place = detail::locate(text.view(), failure.offset);
        found.line = place.line;
        found.column = place.column;
        detail::write_excerpt(found.excerpt, found.underline, text.view(), place, failure.length);
    }
    return found;
}

/// The message for a person, with no newline at its end:
///
///     1:4: this can be read in two ways
///       1/2x
///          ^ write (1/2)*x or 1/(2*x)
///
/// An error that has no place in `text` takes one line.
[[nodiscard]] inline std::string describe(const error& failure, const source_text& text) {
    const diagnostic found = diagnose(failure, text);
    std::string out;
    if (found.line == 0) {
        out += found.cause;
    } else {
        detail::append_digits(out, found.line);
        detail::append_digits(out += ':', found.column);
        out.append(": ").append(found.cause);
        out.append("\n  ").append(found.excerpt);
        out.append("\n  ").append(found.underline);
    }
    if (!found.hint.empty()) {
        out.append(found.line == 0 ? "; " : " ").append(found.hint);
    }
    return out;
}

} // namespace shunt
