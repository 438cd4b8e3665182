#pragma once

// Joins tokens into a text that the tokenizer cuts at the same places.

#include <shunt/core/any_of.hpp>
#include <shunt/core/lists.hpp>
#include <shunt/lex/tokenizer.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

/// Whether the tokenizer would end the first token of `text` after `length` bytes, and not refuse
/// what the two tokens there spell together.
template <grammar G>
[[nodiscard]] bool breaks_at(const rulebook<G>& book, std::string_view text, std::size_t length) {
    constexpr std::size_t lookahead = 64;
    text = text.substr(0, length + lookahead);
    const auto breaks_with = [&](keyword_scope keywords) {
        tokenizer<G, small_storage> input{
            book, text, {.max_text_bytes = text.size()}, keyword_context{keywords}};
        input.resume_at(0);
        const token first = input.next();
        return first.kind < token_kind::end && first.span.offset == 0 &&
               first.span.length == length && input.next().fault != errc::refused_spelling;
    };
    // A contextual keyword is one token only before an operand, or only after one, so try both.
    return breaks_with(keyword_scope::form_opening) ||
           (book.lexicon.has_contextual_keywords() && breaks_with(keyword_scope::after_operand));
}

/// Whether some operator is spelled with several words.
template <grammar G>
[[nodiscard]] bool has_phrases(const rulebook<G>& book) noexcept {
    return detail::any_of(book.lexicon.all(), [](const lexeme& word) {
        return word.spelling.find(' ') != std::string_view::npos;
    });
}

/// Whether no space can keep `first` and `second` apart: `IS` and `NOT` where `IS NOT` is an
/// operator, or any two that merge in a grammar that does not skip spaces.
template <grammar G>
[[nodiscard]] bool tokens_merge(const rulebook<G>& book, std::string_view first,
                                std::string_view second) {
    if (first.empty() || second.empty()) {
        return false;
    }
    std::string both{first};
    both.append(book.syntax.skip_spaces ? 1 : 0, ' ').append(second);
    return !breaks_at(book, both, first.size());
}

/// Joins tokens, with a space wherever two would otherwise be read as something else.
template <grammar G>
class token_writer {
public:
    explicit token_writer(const rulebook<G>& book) noexcept : book_{book} {}

    /// `token` must not be empty.
    void add(std::string_view token) {
        starts_.push(text_.size());
        text_ += token;
    }
    /// A space for the reader's sake, where the grammar allows one.
    void pad() {
        if (book_.syntax.skip_spaces && !text_.empty() && last() != " ") {
            add(" ");
        }
    }
    [[nodiscard]] std::string_view last() const noexcept {
        return std::string_view{text_}.substr(starts_.empty() ? 0 : starts_.back());
    }

    /// Puts the latest token in brackets.
    void enclose_last(std::string_view opening, std::string_view closing) {
        text_.insert(starts_.back(), opening);
        starts_.push(starts_.back() + opening.size());
        add(closing);
    }

    /// A tokenizer looks only ahead, so the text is put together from its end: each token is then
    /// tried against what really follows it.
    [[nodiscard]] std::string joined() const {
        std::string out(text_.size() + starts_.size(), ' ');
        std::size_t at = out.size();
        std::size_t end = text_.size();
        for (std::size_t i = starts_.size(); i-- > 0; end = starts_[i]) {
            const std::string_view token{text_.data() + starts_[i], end - starts_[i]};
            const bool touches = at < out.size() && out[at] != ' ' && token != " ";
            at -= token.size();
            token.copy(out.data() + at, token.size());
            if (book_.syntax.skip_spaces && touches &&
                !breaks_at(book_, std::string_view{out}.substr(at), token.size())) {
                token.copy(out.data() + --at, token.size());
                out[at + token.size()] = ' ';
            }
        }
        return out.substr(at);
    }

private:
    const rulebook<G>& book_;
    std::string text_;
    growing_list<std::size_t> starts_;
};

} // namespace shunt::detail
