#pragma once

// Classifies a whole text: its tokens, and the comments that the tokenizer skips between them.

#include <shunt/editor/token_walk.hpp>
#include <shunt/lex/comments.hpp>
#include <shunt/lex/text_checks.hpp>

#include <cstdint>
#include <string_view>
#include <vector>

namespace shunt::detail {

/// Reads one piece of the text that the tokenizer skips: a comment, the grammar's `leader`, or else
/// one character. Requires `!at.at_end()`.
inline span_kind read_skipped_text(cursor& at, const syntax_rules& syntax) noexcept {
    if (accept_comment(at, syntax).opening_length > 0) {
        return span_kind::comment;
    }
    if (at.accept(syntax.leader)) {
        return span_kind::operation;
    }
    at.skip(at.character().width);
    return span_kind::invalid;
}

/// Classifies `text` from the end of the last span on. Requires that no token lies there.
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
classify_text(const rulebook<G>& book, const editor_scope<G>& scope, std::string_view text,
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
