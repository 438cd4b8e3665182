#pragma once

// The general rules for reading one token. The tokenizer calls them for all but the simplest.

#include <shunt/core/options.hpp>
#include <shunt/core/storage.hpp>
#include <shunt/lex/comments.hpp>
#include <shunt/lex/marked_names.hpp>
#include <shunt/lex/number.hpp>
#include <shunt/lex/rulebook.hpp>
#include <shunt/lex/text_checks.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace shunt::detail {

template <grammar G, storage S>
class scanner {
public:
    constexpr scanner(const rulebook<G>& book, std::string_view text,
                      const options& settings) noexcept
        : book_{book},
          at_{text, book_.syntax.full_width},
          point_{settings.decimal_comma ? ',' : '.'} {
        const char first = at_.peek();
        if (may_have_text_fault(text, settings) || may_be_ignored(first, book_.syntax) ||
            book_.syntax.leader.starts_with(first)) {
            held_ = start(settings);
        }
    }

    /// A contextual keyword is read as one only if it has this scope.
    constexpr token next(keyword_scope keywords) {
        keywords_ = keywords;
        if (held_.kind == token_kind::invalid) {
            return std::exchange(held_, {});
        }
        if (may_be_ignored(at_.peek(), book_.syntax)) {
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
        if (const token typeset = may_be_typeset() ? typeset_number() : token{};
            typeset.kind != token_kind::end) {
            return typeset;
        }
        if (book_.syntax.numbers && starts_number(at_, point_)) {
            return number();
        }
        if (const std::uint16_t found = accept_lexeme(); found != token::unlisted) {
            return symbol(found);
        }
        if (book_.syntax.names && at_.accept_name_character(true)) {
            accept_rest_of_name(at_, book_.syntax.dotted_names);
            return quoted_part_follows() ? qualified_name() : make_ascii(token_kind::name);
        }
        return marked_name_or_unexpected();
    }

    [[nodiscard]] constexpr const cursor& place() const noexcept { return at_; }
    constexpr void resume_at(std::size_t offset) noexcept {
        at_.move_to(offset);
        held_ = {};
    }

    /// Whether the next token depends on nothing but the grammar and the bytes that come next.
    [[nodiscard]] constexpr bool allows_fast_path() const noexcept {
        return held_.kind != token_kind::invalid && point_ == '.';
    }

private:
    using name_reader = marked_name_reader<typename S::text>;

    /// Checks the text as a whole and skips the leader. The result is invalid if that fails.
    constexpr token start(const options& settings) noexcept {
        const token fault = find_text_fault(at_.rest(), settings);
        if (fault.fault == errc::text_too_long || fault.fault == errc::utf16_text) {
            // Nothing more can be read, so the text ends at the fault.
            at_ = {std::string_view{at_.begin(), fault.span.end()}, false};
            at_.move_to(fault.span.end());
            return fault;
        }
        const token refused = skip_leader();
        return fault.kind == token_kind::invalid ? fault : refused;
    }

    constexpr token skip_leader() noexcept {
        const token refused = skip_ignored();
        // A longer spelling wins over the leader too: `==1` does not lose its first half.
        if (cursor after = at_; after.accept(book_.syntax.leader)) {
            const cursor before = at_;
            accept_lexeme();
            at_ = at_.offset() > after.offset() ? before : after;
        }
        return refused;
    }

    /// Skips white space and comments. The result is invalid if a comment is.
    constexpr token skip_ignored() noexcept {
        for (;;) {
            skip_spaces(at_, book_.syntax);
            start_ = at_.offset();
            const comment_match comment = accept_comment(at_, book_.syntax);
            if (comment.opening_length == 0) {
                return {};
            }
            const token refused =
                comment.is_closed ? checked({})
                                  : never_closed(errc::unclosed_comment, comment.opening_length);
            if (refused.kind == token_kind::invalid) {
                return refused;
            }
        }
    }

    constexpr std::uint16_t accept_lexeme() noexcept {
        return accept_first_of(book_.lexicon.first_with(at_.peek()));
    }

    constexpr std::uint16_t accept_first_of(std::uint16_t found) noexcept {
        while (found != token::unlisted && !accept_spelling(book_.lexicon[found])) {
            found = book_.lexicon[found].next;
        }
        return found;
    }

    constexpr bool accept_spelling(const lexeme& wanted) noexcept {
        if (wanted.scope != keyword_scope::everywhere && wanted.scope != keywords_) {
            return false;
        }
        const cursor before = at_;
        const bool any_case = book_.syntax.ignore_case && wanted.spelling.size() > 1;
        bool matches = true;
        for (const char& c : wanted.spelling) {
            const char typed = at_.peek();
            if (c == ' ') {
                matches = accept_gap(&c != &wanted.spelling.back() && *(&c + 1) == '(');
            } else if (typed == c || (any_case && to_lower(typed) == to_lower(c))) {
                at_.advance();
            } else {
                matches = false;
            }
            if (!matches) {
                break;
            }
        }
        if (!matches || (wanted.is_word && book_.syntax.names && continues_as_name())) {
            at_ = before;
            return false;
        }
        return true;
    }

    /// Accepts the white space and comments between the words of one operator.
    constexpr bool accept_gap(bool may_be_empty) noexcept {
        const std::size_t token_start = start_;
        const std::size_t gap_start = at_.offset();
        const bool clean = skip_ignored().kind != token_kind::invalid;
        start_ = token_start;
        return clean && (may_be_empty || at_.offset() > gap_start);
    }

    [[nodiscard]] constexpr bool continues_as_name() const noexcept {
        cursor ahead = at_;
        if (book_.syntax.dotted_names) {
            ahead.accept('.');
        }
        return ahead.accept_name_character(false);
    }

    constexpr token symbol(std::uint16_t index) {
        const lexeme& found = book_.lexicon[index];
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
            if (found.mark == punctuation::alias) {
                return listed(found.index);
            }
        }
        return listed(index);
    }

    /// A refused spelling may start with a good one. Then only the rest is at fault: `/` of `//`.
    constexpr token refuse(const lexeme& found) noexcept {
        const token whole = invalid(errc::refused_spelling, found.advice);
        const cursor end = at_;
        at_.move_to(start_);
        const std::uint16_t shorter = accept_first_of(found.next);
        if (shorter == token::unlisted || book_.lexicon[shorter].mark != punctuation::none ||
            book_.lexicon[shorter].condition != alias_condition::always) {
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
        const lexeme& found = book_.lexicon[index];
        // A word keeps the case that it was typed in.
        const std::string_view typed = at_.since(start_);
        const bool as_typed = found.is_word && same_text(typed, found.spelling, true);
        token made = make(token_kind::symbol, as_typed ? typed : found.spelling);
        made.lexeme = index;
        return made;
    }

    [[nodiscard]] constexpr bool may_be_typeset() const noexcept {
        return book_.syntax.typeset_numbers && (is_digit(at_.peek()) || !is_ascii(at_.peek()));
    }

    /// Reads `2½`, or a run of superscripts, unless the grammar has an operator of just that
    /// spelling. The token is of kind `end` if there is neither.
    constexpr token typeset_number() {
        cursor after = at_;
        const bool is_fraction = book_.syntax.numbers && accept_mixed_number(after);
        const bool well_formed = is_fraction || accept_superscripts(after);
        const std::string_view typed = after.since(start_);
        const std::uint16_t spelled = book_.lexicon.find(typed);
        if (typed.empty() ||
            (spelled != token::unlisted && spelled != book_.lexicon.superscript())) {
            return {};
        }
        at_ = after;
        if (!well_formed) {
            return invalid(errc::malformed_literal, "write an exponent as x⁻² or x^-2");
        }
        token made = rewrite(is_fraction ? token_kind::literal : token_kind::symbol, typed);
        made.lexeme = is_fraction ? token::unlisted : book_.lexicon.superscript();
        return made;
    }

    constexpr token number() {
        if (!accept_number(at_, point_)) {
            return invalid(errc::malformed_literal,
                           point_ == ',' ? "write numbers as 1234,5" : std::string_view{});
        }
        return make_ascii(token_kind::literal);
    }

    constexpr token own_literal(literal_match found) noexcept {
        at_.skip(found.length < at_.rest().size() ? found.length : at_.rest().size());
        if (found.fault == errc::unclosed_quote) {
            return never_closed(found.fault, 1);
        }
        return checked(found.fault == errc::none ? make(token_kind::literal, at_.since(start_))
                                                 : invalid(found.fault, found.advice));
    }

    constexpr token marked_name_or_unexpected() {
        make_room();
        const std::size_t kept = rewritten_.size();
        if (name_reader name{at_, book_.syntax, rewritten_}; book_.syntax.names) {
            if (name.accept_quoted()) {
                return finish_quoted(name, kept);
            }
            if ((!book_.syntax.name_prefixes.empty() && name.accept_prefixed()) ||
                (book_.syntax.numbered_mark != '\0' && name.accept_numbered(highest_number_))) {
                return name.fault() == errc::refused_spelling
                           ? invalid(name.fault(), numbered_name_advice)
                           : make_rewritten(token_kind::name, kept, name.fault() == errc::none);
            }
        }
        if (point_ == ',' && at_.accept(';')) {
            return make(token_kind::symbol, book_.syntax.separator);
        }
        at_.skip(at_.character().width);
        return checked(invalid(errc::unexpected_character));
    }

    [[nodiscard]] constexpr bool dots_join_quoted_names() const noexcept {
        return book_.syntax.dotted_names && book_.lexicon.first_with('.') == token::unlisted;
    }

    [[nodiscard]] constexpr bool quoted_part_follows() const noexcept {
        cursor ahead = at_;
        return dots_join_quoted_names() && ahead.accept('.') &&
               name_reader::accept_opening_quote(ahead, book_.syntax) != '\0';
    }

    /// Reads `t."a"`, whose first part has been passed already.
    constexpr token qualified_name() {
        make_room();
        const std::size_t kept = rewritten_.size();
        name_reader name{at_, book_.syntax, rewritten_};
        name.append_unquoted(at_.since(start_));
        return finish_quoted(name, kept);
    }

    constexpr token finish_quoted(name_reader& name, std::size_t kept) {
        if (dots_join_quoted_names()) {
            name.accept_qualified_parts();
        }
        if (name.fault() == errc::unclosed_quote) {
            start_ = name.opening().offset;
            return never_closed(name.fault(), name.opening().length);
        }
        if (name.fault() == errc::empty_name) {
            return invalid(name.fault());
        }
        token made = make_rewritten(token_kind::name, kept, name.fault() == errc::none);
        made.quoted = true;
        return checked(made);
    }

    /// The token just read, with full-width forms, typeset minus signs and a decimal comma
    /// rewritten in ASCII.
    constexpr token make_ascii(token_kind kind) {
        const std::string_view typed = at_.since(start_);
        for (const char c : typed) {
            if (c == '\xEF' || c == '\xE2' || c == ',') [[unlikely]] {
                return rewrite(kind, typed);
            }
        }
        return make(kind, typed);
    }

    constexpr token rewrite(token_kind kind, std::string_view typed) {
        const std::size_t kept = rewritten_.size();
        make_room();
        return make_rewritten(kind, kept,
                              append_in_ascii(rewritten_, {typed, book_.syntax.full_width}));
    }

    /// Tokens point into `rewritten_`, so it must never move. Only a bare `?` grows when rewritten.
    constexpr void make_room() {
        const std::size_t growth = book_.syntax.numbered_mark == '\0' ? 1 : longest_numbered_name;
        static_cast<void>(rewritten_.reserve(growth * (at_.offset() + at_.rest().size())));
    }

    [[nodiscard]] constexpr token make_rewritten(token_kind kind, std::size_t from,
                                                 bool fits) const noexcept {
        return fits ? make(kind, {rewritten_.begin() + from, rewritten_.size() - from})
                    : invalid(errc::out_of_capacity);
    }

    /// `found`, unless the text just read holds a NUL or is not UTF-8.
    [[nodiscard]] constexpr token checked(token found) const noexcept {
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

    [[nodiscard]] constexpr token invalid(errc fault, std::string_view advice = {}) const noexcept {
        token refused = make(token_kind::invalid, advice);
        refused.fault = fault;
        return refused;
    }

    [[nodiscard]] constexpr token make(token_kind kind, std::string_view text) const noexcept {
        return {kind,
                text,
                {static_cast<std::uint32_t>(start_),
                 static_cast<std::uint32_t>(at_.offset() - start_)}};
    }

    const rulebook<G>& book_;
    cursor at_;
    keyword_scope keywords_ = keyword_scope::everywhere;
    /// Where the token that is being read starts.
    std::size_t start_ = 0;
    /// Of the numbered names so far.
    std::uint32_t highest_number_ = 0;
    /// The decimal point or comma.
    char point_;
    /// An invalid token that is found before its turn.
    token held_;
    /// The text of tokens that differ from what was typed.
    typename S::text rewritten_;
};

} // namespace shunt::detail
