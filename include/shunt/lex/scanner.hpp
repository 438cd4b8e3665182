#pragma once

#include <shunt/core/options.hpp>
#include <shunt/core/storage.hpp>
#include <shunt/grammar/traits.hpp>
#include <shunt/lex/cursor.hpp>
#include <shunt/lex/lexicon.hpp>
#include <shunt/lex/number.hpp>
#include <shunt/lex/token.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace shunt::detail {

[[nodiscard]] constexpr std::size_t text_limit(const options& settings) noexcept {
    return settings.max_text_bytes < UINT32_MAX ? settings.max_text_bytes : UINT32_MAX - 1;
}

/// The tokenizer's general rules, which can read any token.
template <grammar G, storage S>
class scanner {
public:
    constexpr scanner(std::string_view text, const options& settings) noexcept
        : at_{text, syntax.full_width},
          point_{settings.decimal_comma ? ',' : '.'},
          held_{start(text_limit(settings))} {}

    SHUNT_COLD constexpr token next() {
        if (held_.kind == token_kind::invalid) {
            return std::exchange(held_, {});
        }
        if (may_be_ignored(at_.peek())) {
            if (const token refused = skip_ignored(); refused.kind == token_kind::invalid) {
                return refused;
            }
        }
        start_ = at_.offset();
        if (at_.at_end()) {
            return make(token_kind::end, {});
        }
        if constexpr (requires { G::scan_literal(std::string_view{}); }) {
            if (const literal_match found = G::scan_literal(at_.rest()); found.length > 0) {
                return own_literal(found);
            }
        }
        if (syntax.numbers && starts_number(at_, point_)) {
            return number();
        }
        if (const std::uint16_t found = accept_lexeme(); found != token::unlisted) {
            return symbol(found);
        }
        if (syntax.names && at_.accept_name_character(true)) {
            accept_rest_of_name(at_, syntax.dotted_names);
            return make_plain(token_kind::name);
        }
        return quoted_or_unexpected();
    }

    [[nodiscard]] constexpr const cursor& place() const noexcept { return at_; }
    constexpr void resume_at(std::size_t offset) noexcept {
        at_.move_to(offset);
        held_ = {};
    }

    /// Whether the next token depends on nothing but the grammar and the bytes that come next.
    [[nodiscard]] constexpr bool is_plain() const noexcept {
        return held_.kind != token_kind::invalid && point_ == '.';
    }

private:
    static constexpr const syntax_rules& syntax = syntax_of<G>;
    static constexpr const auto& lexicon = lexicon_of<G>;

    /// Checks the text as a whole and skips the leader. The result is invalid if that fails.
    constexpr token start(std::size_t limit) noexcept {
        const std::string_view text = at_.rest();
        if (text.size() > limit) {
            start_ = limit;
            at_ = {std::string_view{text.data(), limit}, false};
            at_.skip(limit);
            return invalid(errc::text_too_long);
        }
        if (looks_like_utf16(text)) {
            at_.skip(text.size());
            return invalid(errc::utf16_text);
        }
        const char first = at_.peek();
        return may_be_ignored(first) || syntax.leader.starts_with(first) ? skip_leader() : token{};
    }

    SHUNT_COLD constexpr token skip_leader() noexcept {
        const token refused = skip_ignored();
        // A longer spelling wins over the leader too: `==1` does not lose its first half.
        if (cursor after = at_; after.accept(syntax.leader)) {
            const cursor before = at_;
            accept_lexeme();
            at_ = at_.offset() > after.offset() ? before : after;
        }
        return refused;
    }

    [[nodiscard]] static constexpr bool may_be_ignored(char c) noexcept {
        constexpr char line = syntax.line_comment.empty() ? ' ' : syntax.line_comment[0];
        constexpr char block = syntax.comment_open.empty() ? ' ' : syntax.comment_open[0];
        return static_cast<signed char>(c) <= ' ' || c == line || c == block;
    }

    /// Skips white space and comments. The result is invalid if a comment is.
    SHUNT_COLD constexpr token skip_ignored() noexcept {
        while (!at_.at_end()) {
            start_ = at_.offset();
            if (const decoded next = at_.character();
                syntax.skip_spaces && next.valid && is_space(next.code)) {
                at_.skip(next.width);
            } else if (at_.accept(syntax.line_comment) || at_.accept(syntax.comment_open)) {
                if (const token refused = finish_comment(); refused.kind == token_kind::invalid) {
                    return refused;
                }
            } else {
                break;
            }
        }
        return {};
    }

    SHUNT_COLD constexpr token finish_comment() noexcept {
        const std::size_t opening = at_.offset() - start_;
        if (cursor{at_.since(start_), syntax.full_width}.accept(syntax.line_comment)) {
            while (!at_.at_end() && !at_line_end()) {
                at_.skip(at_.character().width);
            }
            return checked({});
        }
        while (!at_.accept(syntax.comment_close)) {
            if (at_.at_end()) {
                return never_closed(errc::unclosed_comment, opening);
            }
            at_.advance();
        }
        return checked({});
    }

    [[nodiscard]] constexpr bool at_line_end() const noexcept {
        if (!syntax.line_ends.empty()) {
            return syntax.line_ends.find(*at_.here()) != std::string_view::npos;
        }
        return at_.character().valid && is_line_end(at_.character().code);
    }

    constexpr std::uint16_t accept_lexeme() noexcept {
        return accept_first_of(lexicon.first_with(at_.peek()));
    }

    SHUNT_COLD constexpr std::uint16_t accept_first_of(std::uint16_t found) noexcept {
        while (found != token::unlisted && !accept_spelling(lexicon[found])) {
            found = lexicon[found].next;
        }
        return found;
    }

    constexpr bool accept_spelling(const lexeme& wanted) noexcept {
        const cursor before = at_;
        const bool any_case = syntax.ignore_case && wanted.spelling.size() > 1;
        bool matches = true;
        for (const char c : wanted.spelling) {
            const char typed = at_.peek();
            if (c == ' ') {
                matches = accept_gap();
            } else if (typed == c || (any_case && to_lower(typed) == to_lower(c))) {
                at_.advance();
            } else {
                matches = false;
            }
            if (!matches) {
                break;
            }
        }
        if (!matches || (wanted.is_word && syntax.names && continues_as_name())) {
            at_ = before;
            return false;
        }
        return true;
    }

    /// Accepts what stands between the words of one operator.
    SHUNT_COLD constexpr bool accept_gap() noexcept {
        const std::size_t token_start = start_;
        const std::size_t gap_start = at_.offset();
        const bool clean = skip_ignored().kind != token_kind::invalid;
        start_ = token_start;
        return clean && at_.offset() > gap_start;
    }

    [[nodiscard]] constexpr bool continues_as_name() const noexcept {
        cursor ahead = at_;
        if (syntax.dotted_names) {
            ahead.accept('.');
        }
        return ahead.accept_name_character(false);
    }

    constexpr token symbol(std::uint16_t index) {
        const lexeme& found = lexicon[index];
        if (found.mark >= punctuation::separator) [[unlikely]] {
            if (found.mark == punctuation::separator && found.spelling[0] == point_) {
                return invalid(errc::refused_spelling,
                               "with a decimal comma, ; separates arguments");
            }
            if (found.mark == punctuation::refused) {
                return refuse(found);
            }
            if (found.mark == punctuation::name) {
                return make(token_kind::name, found.spelling);
            }
        }
        return listed(index);
    }

    /// A refused spelling may start with a good one. Then only the rest is at fault: `/` of `//`.
    SHUNT_COLD constexpr token refuse(const lexeme& found) noexcept {
        const token whole = invalid(errc::refused_spelling, refusals_of<G>[found.index].advice);
        const cursor end = at_;
        at_.move_to(start_);
        const std::uint16_t shorter = accept_first_of(found.next);
        if (shorter == token::unlisted || lexicon[shorter].mark != punctuation::none) {
            at_ = end;
            return whole;
        }
        const token first = listed(shorter);
        start_ = at_.offset();
        at_ = end;
        held_ = invalid(whole.fault, whole.text);
        return first;
    }

    [[nodiscard]] constexpr token listed(std::uint16_t index) const noexcept {
        const lexeme& found = lexicon[index];
        // A word keeps the case that it was typed in.
        const std::string_view typed = at_.since(start_);
        const bool as_typed = found.is_word && same_text(typed, found.spelling, true);
        token made = make(token_kind::symbol, as_typed ? typed : found.spelling);
        made.lexeme = index;
        return made;
    }

    constexpr token number() {
        if (!accept_number(at_, point_)) {
            return invalid(errc::malformed_literal,
                           point_ == ',' ? "write numbers as 1234,5" : std::string_view{});
        }
        return make_plain(token_kind::literal);
    }

    constexpr token own_literal(literal_match found) noexcept {
        at_.skip(found.length < at_.rest().size() ? found.length : at_.rest().size());
        if (found.fault == errc::unclosed_quote) {
            return never_closed(found.fault, 1);
        }
        return checked(found.fault == errc::none ? make(token_kind::literal, at_.since(start_))
                                                 : invalid(found.fault, found.advice));
    }

    SHUNT_COLD constexpr token quoted_or_unexpected() {
        for (std::size_t i = 0; syntax.names && i < syntax.name_quotes.size(); i += 2) {
            if (at_.accept(syntax.name_quotes[i])) {
                return quoted_name(syntax.name_quotes[i + 1]);
            }
        }
        if (point_ == ',' && at_.accept(';')) {
            return make(token_kind::symbol, syntax.separator);
        }
        at_.skip(at_.character().width);
        return checked(invalid(errc::unexpected_character));
    }

    /// What stands between the quotes is the name as it is, full-width forms too.
    constexpr token quoted_name(char quote) {
        const std::size_t opening = at_.offset() - start_;
        const std::size_t kept = rewritten_.size();
        make_room();
        bool fits = true;
        for (;; at_.skip(1)) {
            if (at_.at_end()) {
                return never_closed(errc::unclosed_quote, opening);
            }
            const std::string_view rest = at_.rest();
            if (rest.size() > 1 && rest[0] == quote && rest[1] == quote) {
                at_.skip(1);
            } else if ((rest[0] == quote || opening > 1) && at_.accept(quote)) {
                break;
            }
            fits = fits && rewritten_.push(rest[0]);
        }
        if (fits && rewritten_.size() == kept) {
            return invalid(errc::empty_name);
        }
        return checked(make_rewritten(token_kind::name, kept, fits));
    }

    /// The token just read, with full-width forms, typeset minus signs and a decimal comma in
    /// ASCII.
    SHUNT_COLD constexpr token make_plain(token_kind kind) {
        const std::string_view typed = at_.since(start_);
        for (const char c : typed) {
            if (c == '\xEF' || c == '\xE2' || c == ',') [[unlikely]] {
                return rewrite(kind, typed);
            }
        }
        return make(kind, typed);
    }

    SHUNT_COLD constexpr token rewrite(token_kind kind, std::string_view typed) {
        const std::size_t kept = rewritten_.size();
        make_room();
        bool fits = true;
        for (cursor in{typed, syntax.full_width}; fits && !in.at_end();) {
            if (accept_typeset_minus(in)) {
                fits = rewritten_.push('-');
            } else {
                fits = rewritten_.push(in.peek() == ',' ? '.' : in.peek());
                in.advance();
            }
        }
        return make_rewritten(kind, kept, fits);
    }

    /// Tokens point into `rewritten_`, so it must never move. It cannot outgrow the text.
    constexpr void make_room() {
        static_cast<void>(rewritten_.reserve(at_.offset() + at_.rest().size()));
    }

    [[nodiscard]] constexpr token make_rewritten(token_kind kind, std::size_t from,
                                                 bool fits) const noexcept {
        return fits ? make(kind, {rewritten_.begin() + from, rewritten_.size() - from})
                    : invalid(errc::out_of_capacity);
    }

    /// `found`, unless the text just read holds a NUL or is not UTF-8.
    [[nodiscard]] SHUNT_COLD constexpr token checked(token found) const noexcept {
        const std::string_view typed = at_.since(start_);
        const std::size_t bad = find_bad_byte(typed);
        if (bad < typed.size()) {
            found = invalid(typed[bad] == '\0' ? errc::nul_character : errc::invalid_utf8);
            found.span = {static_cast<std::uint32_t>(start_ + bad), 1};
        }
        return found;
    }

    [[nodiscard]] constexpr token never_closed(errc fault, std::size_t opening) const noexcept {
        token refused = invalid(fault);
        refused.span.length = static_cast<std::uint32_t>(opening);
        return refused;
    }

    [[nodiscard]] SHUNT_COLD constexpr token invalid(errc fault,
                                                     std::string_view advice = {}) const noexcept {
        token refused = make(token_kind::invalid, advice);
        refused.fault = fault;
        return refused;
    }

    [[nodiscard]] SHUNT_COLD constexpr token make(token_kind kind,
                                                  std::string_view text) const noexcept {
        return {kind,
                text,
                {static_cast<std::uint32_t>(start_),
                 static_cast<std::uint32_t>(at_.offset() - start_)}};
    }

    cursor at_;
    std::size_t start_ = 0;
    char point_;
    /// An invalid token that is found before its turn.
    token held_;
    typename S::text rewritten_;
};

} // namespace shunt::detail
