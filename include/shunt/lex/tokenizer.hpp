#pragma once

// The usual source of tokens: a fast path by a table of bytes, with the scanner behind it.

#include <shunt/lex/keywords.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt {

/// Cuts UTF-8 into tokens. What it cannot read becomes an invalid token, and it goes on after that.
/// The text must outlive the tokenizer, and the tokenizer its tokens.
template <grammar G, storage S = heap_storage>
class tokenizer {
public:
    constexpr explicit tokenizer(std::string_view text, const options& settings = {}) noexcept
        : tokenizer{detail::rulebook_of<G>, text, settings} {}

    constexpr tokenizer(const detail::rulebook<G>& book, std::string_view text,
                        const options& settings = {},
                        detail::keyword_context keywords = {}) noexcept
        : book_{book}, keywords_{keywords}, scanner_{book, text, settings} {
        follow_scanner();
    }

    template <class String>
        requires requires(String& text) { text.c_str(); }
    explicit tokenizer(const String&&, const options& = {}) = delete; // the text would dangle

    [[nodiscard]] constexpr token next() {
        token found;
        read(found);
        return found;
    }

    /// As `next`, but writes in place: copying a token takes longer than finding it.
    SHUNT_ALWAYS_INLINE constexpr void read(token& found) {
        const char* first = at_;
        while (book_.syntax.skip_spaces && first != end_ && *first == ' ') {
            ++first;
        }
        const auto start = static_cast<std::uint32_t>(first - scanner_.place().begin());
        if (const char* const last = first == end_ ? first : simple_token_end(first); last != first)
            [[likely]] {
            const detail::byte_class lead = book_.classes[*first];
            at_ = last;
            const auto length = static_cast<std::uint32_t>(last - first);
            found = {lead.starts, {first, length}, {start, length}, errc::none, lead.lexeme};
        } else if (first == end_ && scanner_.allows_fast_path()) {
            found = {token_kind::end, {}, {start, 0}};
        } else {
            read_with_scanner(found);
        }
        if constexpr (requires { G::scan_word(found.text, found.text); }) {
            extend_word(found);
        }
        if constexpr (detail::rulebook<G>::may_have_contextual_keywords) {
            keywords_.follow(book_, found);
        }
    }

    /// Goes on from `offset`, which must not lie before the latest token or past the text.
    constexpr void resume_at(std::size_t offset) noexcept {
        scanner_.resume_at(offset);
        follow_scanner();
    }

private:
    /// The end of a token that the table of bytes is sure of, or else `first`.
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr const char*
    simple_token_end(const char* first) const {
        const detail::byte_class& lead = book_.classes[*first];
        const char* last = first + 1;
        if (lead.starts == token_kind::invalid ||
            (last != end_ && (lead.leads & book_.classes[*last].follows) != 0)) {
            return first;
        }
        if constexpr (requires { G::scan_literal(std::string_view{}); }) {
            if (G::scan_literal({first, end_}).length > 0) {
                return first;
            }
        }
        if (lead.starts == token_kind::symbol) {
            return last;
        }
        last = lead.starts == token_kind::name ? skip_name(last) : skip_number(last);
        return last == end_ || book_.classes[*last].ends_word ? last : first;
    }

    [[nodiscard]] constexpr const char* skip_name(const char* at) const noexcept {
        while (at != end_ && book_.classes[*at].continues_name) {
            ++at;
        }
        return at;
    }

    [[nodiscard]] constexpr const char* skip_digits(const char* at) const noexcept {
        while (at != end_ && detail::is_digit(*at)) {
            ++at;
        }
        return at;
    }

    /// Skips digits, a fraction and an exponent. An `e` without digits after it is left unread.
    [[nodiscard]] constexpr const char* skip_number(const char* at) const noexcept {
        at = skip_digits(at);
        if (at != end_ && *at == '.') {
            at = skip_digits(at + 1);
        }
        if (end_ - at >= 2 && (*at == 'e' || *at == 'E')) {
            const char* const digits = at + (at[1] == '+' || at[1] == '-' ? 2 : 1);
            const char* const last = skip_digits(digits);
            at = last == digits ? at : last;
        }
        return at;
    }

    SHUNT_COLD constexpr void read_with_scanner(token& found) {
        if (scanner_.allows_fast_path()) {
            scanner_.resume_at(static_cast<std::size_t>(at_ - scanner_.place().begin()));
        }
        found = scanner_.next(keywords_.scope());
        if constexpr (detail::rulebook<G>::may_have_contextual_keywords) {
            const std::string_view text{scanner_.place().begin(), scanner_.place().end()};
            if (keywords_.is_only_a_name<S>(book_, found, text)) {
                scanner_.resume_at(found.span.offset);
                found = scanner_.next(detail::keyword_scope::everywhere);
            }
        }
        follow_scanner();
    }

    /// After a symbol, the grammar may take more than a name for one word: `AS VARCHAR(20)`.
    constexpr void extend_word(token& found) noexcept {
        const std::string_view symbol = previous_symbol_;
        previous_symbol_ = found.kind == token_kind::symbol ? found.text : std::string_view{};
        if (found.kind != token_kind::name || symbol.empty()) {
            return;
        }
        const std::string_view rest{scanner_.place().begin() + found.span.offset,
                                    scanner_.place().end()};
        if (const std::size_t length = G::scan_word(symbol, rest); length > found.span.length) {
            found.text = rest.substr(0, length);
            found.span.length = static_cast<std::uint32_t>(found.text.size());
            resume_at(found.span.end());
        }
    }

    constexpr void follow_scanner() noexcept {
        at_ = scanner_.place().here();
        end_ = scanner_.allows_fast_path() ? scanner_.place().end() : at_;
    }

    const detail::rulebook<G>& book_;
    detail::keyword_context keywords_;
    /// The text of the latest token if that was a symbol, for a grammar with `scan_word`.
    std::string_view previous_symbol_;
    /// The text that the fast path may read. It is empty while the scanner has to read.
    const char* at_ = nullptr;
    const char* end_ = nullptr;
    detail::scanner<G, S> scanner_;
};

} // namespace shunt
