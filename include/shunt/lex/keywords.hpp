#pragma once

// Decides where a contextual keyword is a keyword, so that a grammar can gain `GLOB` or `CASE …
// END` and still read every text that uses those words as names.

#include <shunt/lex/scanner.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

/// Follows the tokens, to know whether the next one comes after an operand. A name could never
/// stand there, so no older text has one.
class keyword_context {
public:
    constexpr keyword_context() noexcept = default;

    /// For text that is not infix: the keywords of this scope count everywhere, and no others do.
    constexpr explicit keyword_context(keyword_scope always) noexcept
        : scope_{always}, is_fixed_{true} {}

    [[nodiscard]] constexpr keyword_scope scope() const noexcept { return scope_; }

    template <grammar G>
    constexpr void follow(const rulebook<G>& book, const token& read) noexcept {
        if (!is_fixed_ && read.kind != token_kind::invalid) {
            scope_ = ends_operand(book, read) ? keyword_scope::after_operand
                                              : keyword_scope::form_opening;
        }
    }

    /// Whether `read` is a form's opening word that has to be a name after all, because no operand
    /// comes next, or no mark of a form follows it in `text`. The search for a mark resumes where
    /// it ended, so it is linear in all.
    template <storage S, grammar G>
    [[nodiscard]] constexpr bool is_only_a_name(const rulebook<G>& book, const token& read,
                                                std::string_view text) {
        if (is_fixed_ || book.lexicon.of(read).scope != keyword_scope::form_opening) {
            return false;
        }
        if (next_mark_ <= read.span.offset) {
            next_mark_ = find_mark<S>(book, text, read.span.offset);
        }
        // In `CAST (`, the bracket already says that something is enclosed.
        return next_mark_ == no_mark ||
               (book.lexicon.of(read).is_word && cannot_be_operand(book, text, read.span.end()));
    }

private:
    static constexpr std::size_t no_mark = SIZE_MAX;

    template <grammar G>
    [[nodiscard]] constexpr bool ends_operand(const rulebook<G>& book,
                                              const token& read) const noexcept {
        const lexeme& word = book.lexicon.of(read);
        if (scope_ != keyword_scope::after_operand && word.before_operand != no_symbol) {
            return false;
        }
        return read.kind != token_kind::symbol || word.closes_form ||
               word.mark == punctuation::closing || word.mark == punctuation::superscript ||
               (word.after_operand != no_symbol &&
                book.rules[word.after_operand].fixity == fixity::postfix);
    }

    /// Whether what comes next can only follow an operand, as the `=` of `case = 1` can.
    template <grammar G>
    [[nodiscard]] static constexpr bool cannot_be_operand(const rulebook<G>& book,
                                                          std::string_view text, std::size_t from) {
        scanner<G, fixed_storage<1>> ahead{book, text, {.max_text_bytes = text.size()}};
        ahead.resume_at(from);
        const token read = ahead.next(keyword_scope::everywhere);
        const lexeme& word = book.lexicon.of(read);
        return read.kind == token_kind::symbol && word.before_operand == no_symbol &&
               word.mark != punctuation::opening;
    }

    /// Reads on as if every opening word were a name, until a contextual mark follows an operand.
    template <storage S, grammar G>
    [[nodiscard]] static constexpr std::size_t find_mark(const rulebook<G>& book,
                                                         std::string_view text, std::size_t from) {
        scanner<G, S> ahead{book, text, {.max_text_bytes = text.size()}};
        ahead.resume_at(from);
        for (keyword_context context;;) {
            const bool after_operand = context.scope_ == keyword_scope::after_operand;
            const token read =
                ahead.next(after_operand ? context.scope_ : keyword_scope::everywhere);
            const lexeme& word = book.lexicon.of(read);
            if (read.kind == token_kind::end) {
                return no_mark;
            }
            if (word.is_form_mark && word.scope == keyword_scope::after_operand) {
                return read.span.offset;
            }
            context.follow(book, read);
        }
    }

    keyword_scope scope_ = keyword_scope::form_opening;
    bool is_fixed_ = false;
    std::size_t next_mark_ = 0;
};

} // namespace shunt::detail
