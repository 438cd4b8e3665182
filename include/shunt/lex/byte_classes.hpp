#pragma once

// The table of bytes behind the tokenizer's fast path. Most tokens are a short ASCII name, a
// decimal number or a one-byte operator. The table says when that is certain, which spares the
// scanner.

#include <shunt/core/ascii.hpp>
#include <shunt/lex/lexeme.hpp>

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace shunt::detail {

struct alignas(8) byte_class {
    /// What a token that starts with this byte most likely is; `invalid` if the table cannot say.
    token_kind starts = token_kind::invalid;
    /// A token may be a longer spelling, or a comment, if its first byte's `leads` and its second
    /// byte's `follows` have a bit in common.
    std::uint8_t leads = 0;
    std::uint8_t follows = 0;
    /// No name or number can take it in.
    bool ends_word = false;
    /// It is an ASCII letter, a digit or `_`.
    bool continues_name = false;
    std::uint16_t lexeme = token::unlisted;
};

class byte_classes {
public:
    constexpr byte_classes(std::span<const lexeme> lexemes, const syntax_rules& syntax) noexcept {
        using enum token_kind;
        for (char c = 0; c != 0x7F; ++c) {
            const bool in_name = is_letter(c) || c == '_';
            byte_class& each = classes_[byte_of(c)];
            each.starts = in_name && syntax.names ? name : invalid;
            each.starts = is_digit(c) && syntax.numbers ? literal : each.starts;
            each.continues_name = in_name || is_digit(c);
            each.ends_word = !in_name && !is_digit(c) && c != '.';
        }
        classes_[0xEF].follows = UINT8_MAX; // a full-width form
        for (std::uint16_t i = 0; i < static_cast<std::uint16_t>(lexemes.size()); ++i) {
            const lexeme& word = lexemes[i];
            if (word.spelling.size() == 1 && !word.is_word && word.spelling[0] != '.' &&
                word.mark < punctuation::name) {
                classes_[byte_of(word.spelling[0])].starts = symbol;
                classes_[byte_of(word.spelling[0])].lexeme = i;
            } else {
                exclude_spelling(word.spelling);
            }
        }
        exclude_spelling(syntax.line_comment);
        exclude_spelling(syntax.comment_open);
    }

    [[nodiscard]] constexpr const byte_class& operator[](char c) const noexcept {
        return classes_[byte_of(c)];
    }

private:
    /// Leaves to the scanner every token whose first two bytes could begin this spelling. Pairs of
    /// bytes share eight bits, so a few other tokens go there too, which costs only time.
    constexpr void exclude_spelling(std::string_view spelling) noexcept {
        if (spelling.empty() || !is_ascii(spelling[0])) {
            return;
        }
        const auto bit = static_cast<std::uint8_t>(
            is_letter(spelling[0]) ? 1U : 2U << (byte_of(spelling[0]) % 7U));
        for (const char first : in_either_case(spelling[0])) {
            classes_[byte_of(first)].leads |= bit;
            if (spelling.size() == 1 || spelling[1] == ' ') {
                classes_[byte_of(first)].starts = token_kind::invalid;
            }
        }
        for (const char second : in_either_case(spelling.size() > 1 ? spelling[1] : '\0')) {
            classes_[byte_of(second)].follows |= bit;
        }
    }

    [[nodiscard]] static constexpr std::array<char, 2> in_either_case(char c) noexcept {
        return {c, is_letter(c) ? static_cast<char>(c ^ 0x20) : c};
    }

    /// A `std::array` would cost constant evaluation a call for each byte read.
    byte_class classes_[256]{}; // NOLINT(*-avoid-c-arrays)
};

} // namespace shunt::detail
