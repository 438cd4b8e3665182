#pragma once

// Goes through the tokens of a text that may be incomplete, and says what each one is. It does not
// parse: it tracks only whether an operand is due, and which names the text has defined so far.

#include <shunt/core/any_of.hpp>
#include <shunt/editor/editor_scope.hpp>
#include <shunt/editor/span_kind.hpp>
#include <shunt/grammar/form_pattern.hpp>
#include <shunt/lex/tokenizer.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace shunt::detail {

template <grammar G>
class token_walk {
public:
    /// Text that is longer than the limit has no tokens. The arguments must outlive the walk.
    token_walk(const rulebook<G>& book, const editor_scope<G>& scope, std::string_view text,
               const options& settings)
        : book_{book},
          scope_{scope},
          text_{text},
          decimal_comma_{settings.decimal_comma},
          input_{book,
                 text,
                 {.decimal_comma = settings.decimal_comma,
                  .max_text_bytes = settings.max_text_bytes}} {
        for (token read = input_.next();
             read.kind != token_kind::end && read.fault != errc::text_too_long;
             read = input_.next()) {
            if (read.fault == errc::unclosed_comment || read.fault == errc::unclosed_quote) {
                read.span.length = static_cast<std::uint32_t>(text.size() - read.span.offset);
            }
            tokens_.push_back(read);
        }
        start_part();
    }

    [[nodiscard]] bool at_end() const noexcept { return at_ == tokens_.size(); }
    [[nodiscard]] const token& current() const noexcept { return token_at(at_); }
    [[nodiscard]] bool is_called() const noexcept { return opens_arguments(at_ + 1); }

    // These four describe the place just before the current token.
    [[nodiscard]] bool expects_operand() const noexcept { return expects_operand_; }
    [[nodiscard]] bool expects_word() const noexcept { return expects_word_; }
    [[nodiscard]] bool follows_name() const noexcept {
        return at_ > 0 && tokens_[at_ - 1].kind == token_kind::name;
    }
    [[nodiscard]] declared_names<G> defined_names() const {
        declared_names<G> all = defined_;
        all.values.insert(parameters_.begin(), parameters_.end());
        return all;
    }

    [[nodiscard]] span_kind kind() const {
        const token& now = current();
        if (now.kind == token_kind::invalid) {
            return kind_of_invalid();
        }
        if (now.kind == token_kind::literal) {
            return span_kind::literal;
        }
        if (expects_word_ && (now.kind == token_kind::name || lexeme_at(at_).is_word)) {
            return span_kind::word;
        }
        return now.kind == token_kind::name ? kind_of_name() : kind_of_symbol();
    }

    /// Requires `!at_end()`.
    void advance() {
        const lexeme& word = lexeme_at(at_);
        const bool ends_part = has_meaning(at_, builtin::sequence) && !is_argument_semicolon();
        if (current().kind != token_kind::invalid) {
            const bool is_operand =
                current().kind != token_kind::symbol || kind() == span_kind::word;
            expects_word_ = !is_operand && comes_before_word(word);
            expects_operand_ = is_operand ? at_ < head_ : !ends_operand(word);
        }
        nesting_ += word.mark == punctuation::opening ? 1U : 0U;
        nesting_ -= word.mark == punctuation::closing && nesting_ > 0 ? 1U : 0U;
        ++at_;
        if (ends_part) {
            finish_part();
            start_part();
        }
    }

private:
    // What a token is

    [[nodiscard]] span_kind kind_of_invalid() const noexcept {
        const token& now = current();
        if (now.fault == errc::unclosed_comment) {
            return span_kind::comment;
        }
        if (now.fault != errc::unclosed_quote) {
            return span_kind::invalid;
        }
        const bool is_name =
            book_.syntax.name_quotes.find(text_[now.span.offset]) != std::string_view::npos;
        return is_name ? span_kind::variable : span_kind::literal;
    }

    [[nodiscard]] span_kind kind_of_symbol() const noexcept {
        const lexeme& word = lexeme_at(at_);
        const bool is_operator =
            word.before_operand != no_symbol || word.after_operand != no_symbol;
        if (word.mark == punctuation::opening || word.mark == punctuation::closing) {
            return span_kind::bracket;
        }
        if ((word.mark == punctuation::separator && !is_operator) || is_argument_semicolon()) {
            return span_kind::separator;
        }
        return starts_as_name(word.spelling) ? span_kind::keyword : span_kind::operation;
    }

    [[nodiscard]] span_kind kind_of_name() const {
        const std::string_view name = current().text;
        if (at_ < head_) {
            return span_kind::keyword; // `var`
        }
        if (at_ < body_) {
            return is_called() ? span_kind::function : span_kind::variable;
        }
        const bool is_users_function =
            defined_.functions.contains(name) || scope_.functions.contains(name);
        if (is_called()) {
            const bool is_known = is_users_function || scope_.accepts_any_function ||
                                  find_function(book_, name) != no_symbol;
            return is_known ? span_kind::function : span_kind::unknown_name;
        }
        if (parameters_.contains(name) || defined_.values.contains(name) ||
            scope_.values.contains(name)) {
            return span_kind::variable;
        }
        if (find_constant(book_, name) != no_symbol &&
            !scope_.frees(name, book_.syntax.ignore_case)) {
            return span_kind::constant;
        }
        if (is_users_function || find_reserved_function(book_, name) != no_symbol) {
            return span_kind::function; // its bracket is yet to be typed
        }
        return scope_.accepts_any_value ? span_kind::variable : span_kind::unknown_name;
    }

    [[nodiscard]] bool is_argument_semicolon() const noexcept {
        return decimal_comma_ && nesting_ > 0 && current().text == ";";
    }

    // What follows an operator or a mark

    [[nodiscard]] symbol_id symbol_of(const lexeme& word) const noexcept {
        return expects_operand_ ? word.before_operand : word.after_operand;
    }

    [[nodiscard]] bool ends_operand(const lexeme& word) const noexcept {
        if (const symbol_id symbol = symbol_of(word); symbol != no_symbol) {
            return book_.rules[symbol].fixity == fixity::postfix;
        }
        return word.closes_form || word.mark == punctuation::closing ||
               word.mark == punctuation::superscript;
    }

    /// Whether a name that is never looked up comes next, as after `.`, or after the last inner
    /// mark of `CAST(x AS type)`.
    [[nodiscard]] bool comes_before_word(const lexeme& word) const noexcept {
        if (const symbol_id symbol = symbol_of(word); symbol != no_symbol) {
            const rule& row = book_.rules[symbol];
            return row.takes_word && form_pattern{row.marks}.inner_marks() == 0;
        }
        return word.is_form_mark && detail::any_of(book_.operators, [&](const rule& row) {
                   const form_pattern marks{row.marks};
                   return row.takes_word &&
                          marks.numbered(marks.inner_marks() - 1) == word.spelling;
               });
    }

    // Definitions. A *part* is the text up to the next `;`.

    /// Looks ahead for the head of a definition: `var name :=` or `name(a, b) :=`.
    void start_part() {
        nesting_ = 0;
        head_ = body_ = at_;
        const bool has_keyword =
            is_name(at_) && is_name(at_ + 1) &&
            spells(current().text, book_.syntax.declaration_word, book_.syntax.ignore_case);
        head_ += has_keyword ? 1 : 0;
        std::size_t next = head_ + 1;
        if (opens_arguments(next)) {
            ++next;
            while (is_name(next) || lexeme_at(next).mark == punctuation::separator ||
                   (decimal_comma_ && token_at(next).text == ";")) {
                ++next;
            }
            next += lexeme_at(next).mark == punctuation::closing ? 1U : 0U;
        }
        if (is_name(head_) && has_meaning(next, builtin::define)) {
            body_ = next;
            for (std::size_t at = head_ + 1; at < body_; ++at) {
                if (is_name(at)) {
                    parameters_.insert(tokens_[at].text);
                }
            }
        }
    }

    /// A name is known only after its definition, so its own body does not see it.
    void finish_part() {
        if (head_ < body_ && opens_arguments(head_ + 1)) {
            defined_.functions[tokens_[head_].text] =
                static_cast<std::uint32_t>(parameters_.size());
        } else if (head_ < body_) {
            defined_.values.insert(tokens_[head_].text);
        }
        parameters_.clear();
    }

    // Tokens by index. Any index past the last one gives the end of the text.

    [[nodiscard]] const token& token_at(std::size_t index) const noexcept {
        return index < tokens_.size() ? tokens_[index] : end_;
    }
    [[nodiscard]] const lexeme& lexeme_at(std::size_t index) const noexcept {
        return book_.lexicon.of(token_at(index));
    }
    [[nodiscard]] bool is_name(std::size_t index) const noexcept {
        return token_at(index).kind == token_kind::name;
    }
    [[nodiscard]] bool opens_arguments(std::size_t index) const noexcept {
        return lexeme_at(index).mark == punctuation::opening && lexeme_at(index).index == 0;
    }
    [[nodiscard]] bool has_meaning(std::size_t index, builtin meaning) const noexcept {
        const symbol_id symbol = lexeme_at(index).after_operand;
        return symbol != no_symbol && book_.rules[symbol].meaning == meaning;
    }

    const rulebook<G>& book_;
    const editor_scope<G>& scope_;
    std::string_view text_;
    bool decimal_comma_;
    /// Kept because it owns the text of some tokens.
    tokenizer<G, small_storage> input_;
    std::vector<dependent<token, G>> tokens_;
    token end_;
    std::size_t at_ = 0;
    std::size_t nesting_ = 0;
    bool expects_operand_ = true;
    bool expects_word_ = false;
    /// The indices of the name that the current part defines, and of its `:=`. In a part that
    /// defines nothing, `body_` is not greater than `head_`.
    std::size_t head_ = 0;
    std::size_t body_ = 0;
    variable_set<G> parameters_ = no_variables(book_);
    declared_names<G> defined_{no_variables(book_), {}};
};

} // namespace shunt::detail
