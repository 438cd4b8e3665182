#pragma once

// Cuts postfix or prefix text into words, and makes a node of each.

#include <shunt/core/options.hpp>
#include <shunt/core/result.hpp>
#include <shunt/lex/soundness.hpp>
#include <shunt/lex/text_checks.hpp>
#include <shunt/lex/tokenizer.hpp>
#include <shunt/parse/syntax_errors.hpp>
#include <shunt/tree/words.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

/// The grammar's tokenizer does the work, and is overruled where a word is an operator's name or
/// has a count, as `max:3` has.
template <grammar G, storage S>
class word_reader {
    static_assert(is_sound<G>());

public:
    constexpr word_reader(const rulebook<G>& book, std::string_view text, const options& settings)
        : book_{book},
          text_{text},
          // A contextual keyword is always a name here.
          input_{book, text, settings, keyword_context{keyword_scope::everywhere}} {
        if (may_have_text_fault(text, settings) &&
            find_text_fault(text, settings).kind == token_kind::invalid) {
            text_ = {};
        } else {
            input_.resume_at(0); // a leader may be an operator here
        }
        advance();
    }

    [[nodiscard]] constexpr const rulebook<G>& book() const noexcept { return book_; }
    [[nodiscard]] constexpr bool at_end() const noexcept { return next_.kind == token_kind::end; }
    [[nodiscard]] constexpr source_span end() const noexcept { return {offset(text_.size()), 0}; }

    /// The operator that the next word is, if it is a sign typed against what follows: `-4`.
    [[nodiscard]] constexpr symbol_id attached_sign() const noexcept {
        const symbol_id symbol = book_.lexicon.of(next_).before_operand;
        const bool is_sign =
            symbol != no_symbol && (book_.rules[symbol].meaning == builtin::negate ||
                                    book_.rules[symbol].meaning == builtin::identity);
        const bool starts_word = word_end_ == 0 || next_.span.offset > word_end_;
        return is_sign && starts_word && !is_gap(next_.span.end()) ? symbol : no_symbol;
    }

    /// Requires `!at_end()`. The node's text lives as long as the reader and its text.
    constexpr result<node> read() {
        word_end_ = next_.span.end();
        const result<node> word = interpret(next_);
        if (word) {
            if (word_end_ != next_.span.end()) {
                input_.resume_at(word_end_);
            }
            advance();
        }
        return word;
    }

private:
    [[nodiscard]] static constexpr std::uint32_t offset(std::size_t at) noexcept {
        return static_cast<std::uint32_t>(at);
    }

    [[nodiscard]] constexpr bool is_gap(std::size_t at) const noexcept {
        if (at >= text_.size()) {
            return true;
        }
        const decoded next = decode_utf8(text_, at);
        return next.valid && is_space(next.code);
    }

    /// Where a space can be a literal, only the first after a word separates it from the next.
    constexpr void advance() {
        next_ = input_.next();
        if (!book_.syntax.skip_spaces) {
            for (std::size_t at = next_.span.offset; at < text_.size() && is_gap(at);
                 at = next_.span.offset) {
                if (next_.kind == token_kind::literal && (at == 0 || at != word_end_)) {
                    break;
                }
                input_.resume_at(at + decode_utf8(text_, at).width);
                next_ = input_.next();
            }
        }
    }

    constexpr result<node> interpret(const token& first) {
        const std::uint32_t start = first.span.offset;
        if (const symbol_id named = accept_name(start); named != no_symbol) {
            return operation(named, text_.substr(start, word_end_ - start), start);
        }
        if (const std::string_view inside = accept_stand_in_quotes(start); !inside.empty()) {
            return is_one_token<S>(book_, inside, token_kind::literal)
                       ? leaf_node(node_kind::literal, inside, span_between(start, word_end_))
                       : name(inside, start, true);
        }
        switch (first.kind) {
        case token_kind::literal:
            return leaf_node(node_kind::literal, first.text, first.span);
        case token_kind::name:
            return name(first.text, start, is_quote(start));
        case token_kind::symbol:
            return spelled_operation(first);
        default:
            return lexical_error(first);
        }
    }

    /// An operator's name need not be one token: `?:`, `post++`.
    constexpr symbol_id accept_name(std::uint32_t start) noexcept {
        symbol_id symbol = 0;
        for (const rule& row : book_.operators) {
            const std::size_t stop = start + row.name.size();
            if (!row.name.empty() && row.is_operator() && stop <= text_.size() &&
                spells({text_.data() + start, row.name.size()}, row.name,
                       book_.syntax.ignore_case) &&
                (is_gap(stop) || count_follows(stop))) {
                word_end_ = offset(stop);
                return symbol;
            }
            ++symbol;
        }
        return no_symbol;
    }

    /// Returns what stands between them, which is a literal or a name.
    constexpr std::string_view accept_stand_in_quotes(std::uint32_t start) {
        if (quotes_names(book_) || start >= text_.size() || text_[start] != stand_in_quote) {
            return {};
        }
        std::size_t close = start + 1;
        while (!is_gap(close) && text_[close] != stand_in_quote) {
            ++close;
        }
        const std::string_view inside = text_.substr(start + 1, close - start - 1);
        if (is_gap(close) || !(is_one_token<S>(book_, inside, token_kind::literal) ||
                               is_one_token<S>(book_, inside, token_kind::name))) {
            return {};
        }
        word_end_ = offset(close + 1);
        return inside;
    }

    [[nodiscard]] constexpr bool is_quote(std::size_t at) const noexcept {
        const char first = cursor{text_.substr(at), book_.syntax.full_width}.peek();
        return book_.syntax.name_quotes.find(first) != std::string_view::npos;
    }

    constexpr result<node> name(std::string_view text, std::uint32_t start, bool quoted) {
        if (const symbol_id named = quoted ? no_symbol : find_named(book_, text);
            named != no_symbol) {
            return operation(named, text, start);
        }
        const symbol_id function = quoted ? no_symbol : find_reserved_function(book_, text);
        if (function == no_symbol && !count_follows(word_end_)) {
            node leaf = leaf_node(node_kind::name, text, span_between(start, word_end_));
            leaf.meaning = quoted ? meaning_of_quoted_name(book_, text) : builtin::none;
            return leaf;
        }
        const std::uint32_t count =
            accept_count(function == no_symbol ? 0 : book_.rules[function].usual_count);
        return call_node(book_, text, count, span_between(start, word_end_));
    }

    constexpr result<node> spelled_operation(token read) {
        // `NOT LIKE` is two operators here if `NOT` is one.
        const std::string_view first_word = read.text.substr(0, read.text.find(' '));
        if (first_word.size() < read.text.size() && find_operator(book_, first_word) != no_symbol) {
            std::size_t stop = read.span.offset;
            while (stop < read.span.end() && !is_gap(stop)) {
                ++stop;
            }
            word_end_ = offset(stop);
            const std::string_view typed = text_.substr(read.span.offset, stop - read.span.offset);
            read.text = same_text(typed, first_word, true) ? typed : first_word;
        }
        const lexeme& word = book_.lexicon.of(read).mark == punctuation::superscript
                                 ? no_lexeme
                                 : book_.lexicon.spelled(read.text);
        const symbol_id symbol = sole_reading(book_, word);
        if (symbol != no_symbol) {
            return operation(symbol, read.text, read.span.offset);
        }
        if (!word.advice.empty()) {
            return advice_error(errc::refused_spelling, read.span, word.advice);
        }
        return word.before_operand == no_symbol
                   ? token_error(errc::unexpected_character, read)
                   : token_error(errc::refused_spelling, read,
                                 "two operators have this spelling: write the name of one");
    }

    constexpr node operation(symbol_id symbol, std::string_view typed, std::uint32_t start) {
        const std::uint32_t count = accept_count(book_.rules[symbol].usual_count);
        node item = symbol_node(book_, symbol, typed, span_between(start, word_end_));
        item.arity = count;
        return item;
    }

    [[nodiscard]] constexpr bool count_follows(std::size_t at) const noexcept {
        return at + 1 < text_.size() && text_[at] == ':' && is_digit(text_[at + 1]);
    }

    /// A count too large to hold becomes the largest, which no text has operands for.
    constexpr std::uint32_t accept_count(std::uint32_t usual) noexcept {
        if (!count_follows(word_end_)) {
            return usual;
        }
        std::uint64_t count = 0;
        for (++word_end_; word_end_ < text_.size() && is_digit(text_[word_end_]); ++word_end_) {
            count = 10 * count + digit_value(text_[word_end_]);
            count = count > UINT32_MAX ? UINT32_MAX : count;
        }
        return static_cast<std::uint32_t>(count);
    }

    const rulebook<G>& book_;
    /// Empty if it is refused as a whole.
    std::string_view text_;
    tokenizer<G, S> input_;
    token next_;
    /// Where the latest word ends.
    std::uint32_t word_end_ = 0;
};

} // namespace shunt::detail
