#pragma once

// Composes the message for an error from its wording, its facts and an excerpt of the text.

#include <shunt/diagnose/excerpt.hpp>
#include <shunt/diagnose/message_facts.hpp>
#include <shunt/diagnose/messages.hpp>
#include <shunt/diagnose/parts.hpp>

#include <concepts>
#include <string>
#include <string_view>

namespace shunt::detail {

template <std::same_as<std::string_view> Text>
diagnostic compose_diagnostic(const error& failure, Text text) {
    const message wording = message_for(failure.code);
    const error_context context{failure, text};
    diagnostic found;
    found.cause = choose_wording(wording.cause, context);
    found.hint = choose_wording(wording.hint, context);

    // An offset and a length of 0 mean "no place", except in a syntax error, such as empty text.
    const bool is_syntax_error = failure.code != errc::none && failure.code < errc::unknown_name;
    const bool has_place = is_syntax_error || failure.offset > 0 || failure.length > 0;
    if (has_place && failure.offset <= text.size() &&
        failure.length <= text.size() - failure.offset) {
        const text_place place = locate(text, failure.offset);
        found.line = place.line;
        found.column = place.column;
        write_excerpt(found.excerpt, found.underline, text, place, failure.length);
    }
    return found;
}

template <std::same_as<std::string_view> Text>
std::string compose_message(const error& failure, Text text) {
    const diagnostic found = compose_diagnostic(failure, text);
    std::string out;
    if (found.line == 0) {
        out += found.cause;
    } else {
        out.append(std::to_string(found.line)).append(":").append(std::to_string(found.column));
        out.append(": ").append(found.cause);
        out.append("\n  ").append(found.excerpt);
        out.append("\n  ").append(found.underline);
    }
    if (!found.hint.empty()) {
        out.append(found.line == 0 ? "; " : " ").append(found.hint);
    }
    return out;
}

} // namespace shunt::detail
