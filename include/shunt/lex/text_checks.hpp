#pragma once

// What is checked of a text as a whole, before any of its tokens is read.

#include <shunt/core/options.hpp>
#include <shunt/lex/token.hpp>
#include <shunt/lex/utf8.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

[[nodiscard]] constexpr std::size_t text_limit(const options& settings) noexcept {
    return settings.max_text_bytes < UINT32_MAX ? settings.max_text_bytes : UINT32_MAX - 1;
}

/// Empty if the text has none.
[[nodiscard]] constexpr source_span right_to_left_control(std::string_view text) noexcept {
    const std::size_t at = find_right_to_left_control(text);
    return {static_cast<std::uint32_t>(at),
            static_cast<std::uint32_t>(at < text.size() ? decode_utf8(text, at).width : 0)};
}

/// False for almost all text, which `find_text_fault` then need not read.
[[nodiscard]] constexpr bool may_have_text_fault(std::string_view text,
                                                 const options& settings) noexcept {
    return text.size() > text_limit(settings) || looks_like_utf16(text) || settings.strict;
}

/// An invalid token if the text is too long or is UTF-16, or if a strict parse finds a control that
/// makes it show from right to left. Otherwise the token is of kind `end`.
[[nodiscard]] constexpr token find_text_fault(std::string_view text,
                                              const options& settings) noexcept {
    const auto fault = [](errc code, source_span where) {
        return token{.kind = token_kind::invalid, .span = where, .fault = code};
    };
    if (const std::size_t limit = text_limit(settings); text.size() > limit) {
        return fault(errc::text_too_long, {static_cast<std::uint32_t>(limit), 0});
    }
    if (looks_like_utf16(text)) {
        return fault(errc::utf16_text, {0, static_cast<std::uint32_t>(text.size())});
    }
    const source_span control = settings.strict ? right_to_left_control(text) : source_span{};
    return control.length == 0 ? token{} : fault(errc::direction_control, control);
}

} // namespace shunt::detail
