#pragma once

// Finds the names and keywords that can stand at a cursor.

#include <shunt/editor/glossary.hpp>
#include <shunt/editor/highlighting.hpp>
#include <shunt/lex/text_checks.hpp>
#include <shunt/tree/placement.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt {

struct completions {
    /// What an entry's spelling replaces: the whole name at the cursor, or nothing at the cursor.
    source_span replaced = {};
    std::vector<glossary_entry> entries = {};
};

namespace detail {

/// Collects the entries that start with what was typed. Of two with one name, the first stays.
class completion_list {
public:
    completion_list(std::string_view typed, std::string_view quotes) noexcept
        : quotes_{quotes}, typed_{without_quote(typed)} {}

    /// Appends a group of entries, in alphabetical order.
    void add(std::vector<glossary_entry> group) {
        std::ranges::sort(group, [this](const auto& a, const auto& b) {
            return variable_order{.ignore_case = true}(without_quote(a.spelling),
                                                       without_quote(b.spelling));
        });
        for (glossary_entry& entry : group) {
            if (same_text(without_quote(entry.spelling).substr(0, typed_.size()), typed_, true) &&
                listed_.insert({entry.spelling, entry.kind == span_kind::function}).second) {
                entries_.push_back(std::move(entry));
            }
        }
    }

    [[nodiscard]] std::vector<glossary_entry> entries() && { return std::move(entries_); }

private:
    [[nodiscard]] std::string_view without_quote(std::string_view name) const noexcept {
        return name.find_first_of(quotes_) == 0 ? name.substr(1) : name;
    }

    std::string_view quotes_;
    std::string_view typed_;
    /// A function and a value may share a name, so the flag says which it is.
    std::set<std::pair<std::string, bool>> listed_;
    std::vector<glossary_entry> entries_;
};

/// The grammar's names and keywords: with `starting` those that can start an operand, and with
/// `following` those that can follow one.
template <grammar G>
[[nodiscard]] std::vector<glossary_entry> grammar_words(const rulebook<G>& book,
                                                        const editor_scope<G>& scope, bool starting,
                                                        bool following) {
    std::vector<glossary_entry> words;
    for_each_usable_rule(book, scope, [&](const rule& row, const spellings& usable) {
        for (const std::string_view spelling : usable) {
            if ((takes_left_operand(row.fixity) ? following : starting) &&
                starts_as_name(spelling)) {
                words.push_back(entry_for(row, spelling));
            }
        }
        const form_marks& marks = row.marks;
        for (std::string_view later :
             {row.second, marks.required, marks.repeated, marks.optional, marks.closing}) {
            while (following && starts_as_name(later)) {
                words.push_back(entry_for(row, usable.front()));
                words.back().spelling = take_mark(later);
                words.back().kind = span_kind::keyword;
            }
        }
    });
    return words;
}

/// Whether what is typed at `offset` would become part of a comment or a literal.
[[nodiscard]] inline bool is_in_comment_or_literal(const std::vector<classified_span>& spans,
                                                   std::string_view text, std::size_t offset,
                                                   const syntax_rules& syntax) noexcept {
    return std::ranges::any_of(spans, [&](classified_span part) {
        const std::string_view before =
            text.substr(0, offset).substr((std::min)(offset, std::size_t{part.span.offset}));
        const bool is_closed = offset == part.span.end() && !syntax.comment_open.empty() &&
                               before.starts_with(syntax.comment_open) &&
                               before.ends_with(syntax.comment_close);
        return !before.empty() && offset <= part.span.end() &&
               (part.kind == span_kind::literal || (part.kind == span_kind::comment && !is_closed));
    });
}

template <grammar G>
[[nodiscard]] completions complete_at(const rulebook<G>& book, const editor_scope<G>& scope,
                                      std::string_view text, std::size_t offset,
                                      const options& settings) {
    offset = (std::min)({offset, text.size(), text_limit(settings)});
    completions found{.replaced = {static_cast<std::uint32_t>(offset), 0}};
    if (text.size() > text_limit(settings) ||
        is_in_comment_or_literal(classify_text(book, scope, text, settings), text, offset,
                                 book.syntax)) {
        return found;
    }
    token_walk<G> walk{book, scope, text, settings};
    for (; !walk.at_end() && walk.current().span.offset < offset; walk.advance()) {
        const token& now = walk.current();
        const bool is_name = now.kind == token_kind::name || now.fault == errc::unclosed_quote ||
                             walk.kind() == span_kind::keyword || walk.kind() == span_kind::word;
        if (is_name && offset <= now.span.end() && text[offset - 1] != '(') {
            found.replaced = now.span;
            break;
        }
    }
    if (walk.expects_word()) {
        return found;
    }
    const bool may_imply =
        book.summary.implied != no_symbol && (book.implied.anywhere || !walk.follows_name());
    const bool takes_operand = walk.expects_operand() || may_imply;
    completion_list list{text.substr(found.replaced.offset, offset - found.replaced.offset),
                         book.syntax.name_quotes};
    if (takes_operand) {
        list.add(entries_for(book, walk.defined_names()));
        list.add(entries_for(book, scope));
    }
    list.add(grammar_words(book, scope, takes_operand, !walk.expects_operand()));
    found.entries = std::move(list).entries();
    return found;
}

} // namespace detail
} // namespace shunt
