#pragma once

// Moves a cursor past what lies between tokens: white space and comments.

#include <shunt/grammar/syntax.hpp>
#include <shunt/lex/cursor.hpp>

#include <cstddef>
#include <string_view>

namespace shunt::detail {

/// A quick test of the first byte. If it is false, neither white space nor a comment starts there.
[[nodiscard]] constexpr bool may_be_ignored(char c, const syntax_rules& syntax) noexcept {
    return static_cast<signed char>(c) <= ' ' || syntax.line_comment.starts_with(c) ||
           syntax.comment_open.starts_with(c);
}

constexpr void skip_spaces(cursor& at, const syntax_rules& syntax) noexcept {
    while (syntax.skip_spaces && !at.at_end() && at.character().valid &&
           is_space(at.character().code)) {
        at.skip(at.character().width);
    }
}

[[nodiscard]] constexpr bool at_line_end(const cursor& at, const syntax_rules& syntax) noexcept {
    return syntax.line_ends.empty() ? at.character().valid && is_line_end(at.character().code)
                                    : syntax.line_ends.find(*at.here()) != std::string_view::npos;
}

struct comment_match {
    /// Zero if there was no comment.
    std::size_t opening_length = 0;
    bool is_closed = true;
};

constexpr comment_match accept_comment(cursor& at, const syntax_rules& syntax) noexcept {
    const std::size_t start = at.offset();
    const bool is_line = at.accept(syntax.line_comment);
    if (!is_line && !at.accept(syntax.comment_open)) {
        return {};
    }
    const std::size_t opening_length = at.offset() - start;
    for (; !at.at_end(); at.skip(at.character().width)) {
        if (is_line ? at_line_end(at, syntax) : at.accept(syntax.comment_close)) {
            return {opening_length};
        }
    }
    return {opening_length, is_line};
}

} // namespace shunt::detail
