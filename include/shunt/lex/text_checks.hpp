#pragma once

// What is checked of a text as a whole, before any of its tokens is read.

#include <shunt/core/compiler.hpp>
#include <shunt/core/error.hpp>
#include <shunt/core/options.hpp>
#include <shunt/lex/utf8.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

[[nodiscard]] constexpr std::size_t text_limit(const options& settings) noexcept {
    return settings.max_text_bytes < UINT32_MAX ? settings.max_text_bytes : UINT32_MAX - 1;
}

/// Empty if the text has none.
[[nodiscard]] SHUNT_COLD constexpr source_span
right_to_left_control(std::string_view text) noexcept {
    const std::size_t at = find_right_to_left_control(text);
    return {static_cast<std::uint32_t>(at),
            static_cast<std::uint32_t>(at < text.size() ? decode_utf8(text, at).width : 0)};
}

} // namespace shunt::detail
