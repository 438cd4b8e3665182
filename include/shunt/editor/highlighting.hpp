#pragma once

// Classifies a whole text: its tokens, and the comments that the tokenizer skips between them.

#include <shunt/editor/token_walk.hpp>
#include <shunt/lex/cursor.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace shunt::detail {

[[nodiscard]] inline bool is_at_line_end(const cursor& at, const syntax_rules& syntax) noexcept {
    return syntax.line_ends.empty() ? at.character().valid && is_line_end(at.character().code)
                                    : syntax.line_ends.find(*at.here()) != std::string_view::npos;
}

/// Reads one comment, the leader, or one character that is neither. Requires `!at.at_end()`.
inline span_kind read_skipped_text(cursor& at, const syntax_rules& syntax) noexcept {
    if (at.accept(syntax.line_comment)) {
        while (!at.at_end() && !is_at_line_end(at, syntax)) {
            at.skip(at.character().width);
        }
        return span_kind::comment;
    }
    if (at.accept(syntax.comment_open)) {
        while (!at.at_end() && !at.accept(syntax.comment_close)) {
            at.advance();
        }
        return span_kind::comment;
    }
    if (at.accept(syntax.leader)) {
        return span_kind::operation;
    }
    at.skip(at.character().width);
    return span_kind::invalid;
}

/// Adds what lies between the last span and the end of `text`, which has no token there.
inline void classify_gap(std::vector<classified_span>& spans, std::string_view text,
                         const syntax_rules& syntax) {
    cursor at{text, syntax.full_width};
    at.move_to(spans.empty() ? 0 : spans.back().span.end());
    while (!at.at_end()) {
        const auto begin = static_cast<std::uint32_t>(at.offset());
        if (const decoded next = at.character(); next.valid && is_space(next.code)) {
            at.skip(next.width);
        } else {
            const span_kind kind = read_skipped_text(at, syntax);
            spans.push_back({{begin, static_cast<std::uint32_t>(at.offset() - begin)}, kind});
        }
    }
}

template <grammar G>
[[nodiscard]] std::vector<classified_span>
classify_text(const rulebook<G>& book, const editor_scope& scope, std::string_view text,
              const options& settings) {
    std::vector<classified_span> spans;
    if (text.size() > text_limit(settings)) {
        return spans;
    }
    for (token_walk<G> walk{book, scope, text, settings}; !walk.at_end(); walk.advance()) {
        classify_gap(spans, text.substr(0, walk.current().span.offset), book.syntax);
        spans.push_back({walk.current().span, walk.kind()});
    }
    classify_gap(spans, text, book.syntax);
    return spans;
}

} // namespace shunt::detail
