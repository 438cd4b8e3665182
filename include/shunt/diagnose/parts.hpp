#pragma once

// A message in parts, and the declarations of the functions that compose one.

#include <shunt/core/error.hpp>

#include <concepts>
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
    /// How to correct the text. It may be empty.
    std::string hint;
    /// The line at fault, cut to a window if it is long.
    std::string excerpt;
    /// Spaces and `^~~`, to go under `excerpt` in a fixed-width font.
    std::string underline;
};

namespace detail {

// These are defined in compose.hpp. They are templates so that shunt::precompiled can hold them.

template <std::same_as<std::string_view> Text>
[[nodiscard]] diagnostic compose_diagnostic(const error& failure, Text text);

template <std::same_as<std::string_view> Text>
[[nodiscard]] std::string compose_message(const error& failure, Text text);

} // namespace detail
} // namespace shunt
