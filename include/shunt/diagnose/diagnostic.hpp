#pragma once

// Turns an error into a message for a person, whole or in parts.

#include <shunt/core/error.hpp>
#include <shunt/core/error_names.hpp>
#include <shunt/core/text.hpp>
#include <shunt/diagnose/parts.hpp>

#ifndef SHUNT_PRECOMPILED
#include <shunt/diagnose/compose.hpp>
#endif

#include <string>
#include <string_view>

namespace shunt {

/// The enumerator as it is spelled, such as `unknown_name`: a key for translations and logs.
[[nodiscard]] constexpr std::string_view code_name(errc code) noexcept {
    return detail::error_name(code);
}

/// `text` is what gave the error. With any other, the message is of less use but still safe.
[[nodiscard]] inline diagnostic diagnose(const error& failure, const source_text& text) {
    return detail::compose_diagnostic(failure, text.view());
}

/// The message for a person, with no newline at its end:
///
///     1:4: this can be read in two ways
///       1/2x
///          ^ write (1/2)*x or 1/(2*x)
///
/// An error that has no place in `text` takes one line.
[[nodiscard]] inline std::string describe(const error& failure, const source_text& text) {
    return detail::compose_message(failure, text.view());
}

} // namespace shunt
