#pragma once

#include <shunt/lex/byte_classes.hpp>
#include <shunt/lex/scanner.hpp>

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
        : general_{text, settings} {
        follow_general();
    }

    template <class String>
        requires requires(String& text) { text.c_str(); }
    explicit tokenizer(const String&&, const options& = {}) = delete; // the text would dangle

    [[nodiscard]] constexpr token next() {
        token found;
        read(found);
        return found;
    }

    /// As `next`. Copying a token that has only just been written takes longer than finding it.
    SHUNT_ALWAYS_INLINE constexpr void read(token& found) {
        const char* first = at_;
        while (detail::syntax_of<G>.skip_spaces && first != end_ && *first == ' ') {
            ++first;
        }
        const auto start = static_cast<std::uint32_t>(first - general_.place().begin());
        if (const char* const last = first == end_ ? first : plain_token_end(first); last != first)
            [[likely]] {
            at_ = last;
            const detail::byte_class& lead = classes[*first];
            const auto length = static_cast<std::uint32_t>(last - first);
            found = {lead.starts, {first, length}, {start, length}, errc::none, lead.lexeme};
        } else if (first == end_ && general_.is_plain()) {
            found = {token_kind::end, {}, {start, 0}};
        } else {
            read_in_general(found);
        }
    }

    /// Goes on from `offset`, which must not lie before the latest token or past the text.
    constexpr void resume_at(std::size_t offset) noexcept {
        general_.resume_at(offset);
        follow_general();
    }

private:
    static constexpr const detail::byte_classes& classes = detail::byte_classes_of<G>;

    /// The end of a token that the table of bytes is sure of, or else `first`.
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr const char*
    plain_token_end(const char* first) const {
        const detail::byte_class& lead = classes[*first];
        const char* last = first + 1;
        if (lead.starts == token_kind::invalid ||
            (last != end_ && (lead.leads & classes[*last].follows) != 0)) {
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
        const bool is_number = lead.starts == token_kind::literal;
        for (bool may_have_point = is_number; last != end_ && !classes[*last].ends_word; ++last) {
            if (may_have_point && *last == '.') {
                may_have_point = false;
            } else if (!detail::is_digit(*last) &&
                       (is_number || classes[*last].starts != token_kind::name)) {
                return first;
            }
        }
        return last;
    }

    SHUNT_COLD constexpr void read_in_general(token& found) {
        if (general_.is_plain()) {
            general_.resume_at(static_cast<std::size_t>(at_ - general_.place().begin()));
        }
        found = general_.next();
        follow_general();
    }

    constexpr void follow_general() noexcept {
        at_ = general_.place().here();
        end_ = general_.is_plain() ? general_.place().end() : at_;
    }

    /// What the table of bytes may read.
    const char* at_ = nullptr;
    const char* end_ = nullptr;
    detail::scanner<G, S> general_;
};

} // namespace shunt
