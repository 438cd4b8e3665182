#pragma once

#include <shunt/grammar/traits.hpp>
#include <shunt/lex/cursor.hpp>
#include <shunt/lex/token.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace shunt::detail {

enum class punctuation : std::uint8_t {
    none,
    opening,
    closing,
    separator,
    second_part, ///< The `:` of `?:`.
    name,        ///< A constant or function that is not spelled with letters: `∞`.
    refused,
};

/// One spelling and all that it can stand for. The core picks by what it expects.
struct lexeme {
    std::string_view spelling;
    symbol_id before_operand = no_symbol;
    symbol_id after_operand = no_symbol;
    punctuation mark = punctuation::none;
    /// Which pair of brackets, or which refusal.
    std::uint8_t index = 0;
    /// It ends as a name does, so a longer name is not it: `or` in `org`.
    bool is_word = false;
    /// The next shorter or equal spelling with the same first byte.
    std::uint16_t next = token::unlisted;
};

[[nodiscard]] constexpr bool ends_as_name(std::string_view spelling) noexcept {
    std::size_t last = spelling.size() - 1;
    while (last > 0 && is_continuation(spelling[last])) {
        --last;
    }
    cursor at{spelling, false};
    at.skip(last);
    return at.accept_name_character(false);
}

/// A grammar's spellings, chained by first byte with the longest first.
template <std::size_t Capacity>
class lexicon {
public:
    constexpr lexicon(std::span<const rule> rules, const syntax_rules& syntax,
                      std::span<const refusal> refusals) noexcept
        : ignore_case_{syntax.ignore_case} {
        for (std::size_t symbol = 0; symbol < rules.size(); ++symbol) {
            add_rule(rules[symbol], static_cast<symbol_id>(symbol));
        }
        for (std::size_t i = 0; i < syntax.brackets.size(); ++i) {
            add_mark({syntax.brackets.data() + i, 1},
                     i % 2 == 0 ? punctuation::opening : punctuation::closing, i / 2);
        }
        add_mark(syntax.separator, punctuation::separator, 0);
        // An operator outranks a refusal, so an extended grammar can give `//` a meaning.
        for (std::size_t i = 0; i < refusals.size(); ++i) {
            if (find(refusals[i].spelling) == token::unlisted) {
                add_mark(refusals[i].spelling, punctuation::refused, i);
            }
        }
    }

    [[nodiscard]] constexpr const lexeme& operator[](std::size_t i) const noexcept {
        return lexemes_[i];
    }
    [[nodiscard]] constexpr std::span<const lexeme> all() const noexcept {
        return {lexemes_.data(), size_};
    }
    [[nodiscard]] constexpr std::uint16_t first_with(char c) const noexcept {
        return static_cast<std::uint16_t>(heads_[byte_of(to_lower(c))] - 1U);
    }
    [[nodiscard]] constexpr std::uint16_t find(std::string_view text) const noexcept {
        std::uint16_t at = text.empty() ? token::unlisted : first_with(text[0]);
        while (at != token::unlisted && !spells(text, lexemes_[at].spelling, ignore_case_)) {
            at = lexemes_[at].next;
        }
        return at;
    }
    /// Two things that can stand in the same place have one spelling.
    [[nodiscard]] constexpr bool has_clash() const noexcept { return has_clash_; }

private:
    constexpr void add_rule(const rule& row, symbol_id symbol) noexcept {
        for (const std::string_view spelling : row.spellings) {
            if (spelling.empty()) {
                continue;
            }
            if (row.is_operator()) {
                lexeme& found = find_or_add(spelling);
                symbol_id& place =
                    row.fixity == fixity::prefix ? found.before_operand : found.after_operand;
                has_clash_ = has_clash_ || place != no_symbol;
                place = symbol;
            } else if (!cursor{spelling, false}.accept_name_character(true)) {
                add_mark(spelling, punctuation::name, 0);
            }
        }
        add_mark(row.second, punctuation::second_part, 0);
    }

    constexpr void add_mark(std::string_view spelling, punctuation mark,
                            std::size_t index) noexcept {
        if (spelling.empty()) {
            return;
        }
        lexeme& found = find_or_add(spelling);
        const bool is_operator =
            found.before_operand != no_symbol || found.after_operand != no_symbol;
        const bool may_be_operator =
            mark == punctuation::separator || mark == punctuation::second_part;
        has_clash_ = has_clash_ || (is_operator && !may_be_operator) ||
                     (found.mark != punctuation::none && found.mark != mark);
        found.mark = mark;
        found.index = static_cast<std::uint8_t>(index);
    }

    constexpr lexeme& find_or_add(std::string_view spelling) noexcept {
        if (const std::uint16_t known = find(spelling); known != token::unlisted) {
            return lexemes_[known];
        }
        std::uint16_t before = token::unlisted;
        std::uint16_t after = first_with(spelling[0]);
        while (after != token::unlisted && lexemes_[after].spelling.size() > spelling.size()) {
            before = after;
            after = lexemes_[after].next;
        }
        if (before == token::unlisted) {
            heads_[byte_of(to_lower(spelling[0]))] = static_cast<std::uint16_t>(size_ + 1U);
        } else {
            lexemes_[before].next = size_;
        }
        lexemes_[size_] = {.spelling = spelling, .is_word = ends_as_name(spelling), .next = after};
        return lexemes_[size_++];
    }

    std::array<lexeme, Capacity> lexemes_{};
    /// One more than the index, so that zero is an empty chain.
    std::array<std::uint16_t, 256> heads_{};
    std::uint16_t size_ = 0;
    bool ignore_case_;
    bool has_clash_ = false;
};

[[nodiscard]] constexpr std::size_t count_lexemes(std::span<const rule> rules) noexcept {
    std::size_t count = count_spellings(rules, true);
    for (const rule& row : rules) {
        count += row.second.empty() ? 0U : 1U;
        for (const std::string_view spelling : row.spellings) {
            count += !row.is_operator() && !spelling.empty() && !is_letter(spelling[0]) ? 1U : 0U;
        }
    }
    return count;
}

template <grammar G>
inline constexpr lexicon<count_lexemes(rules_of<G>) + syntax_of<G>.brackets.size() + 1 +
                         refusals_of<G>.size()>
    lexicon_of{rules_of<G>, syntax_of<G>, refusals_of<G>};

inline constexpr lexeme no_lexeme{};

template <grammar G>
[[nodiscard]] SHUNT_COLD constexpr const lexeme& look_up_lexeme(std::string_view text) noexcept {
    const std::uint16_t index = lexicon_of<G>.find(text);
    const bool listed = index != token::unlisted && lexicon_of<G>[index].mark < punctuation::name;
    return listed ? lexicon_of<G>[index] : no_lexeme;
}

/// `no_lexeme` for all but the grammar's operators and punctuation.
template <grammar G>
[[nodiscard]] constexpr const lexeme& lexeme_of(const token& read) noexcept {
    if (read.kind != token_kind::symbol) {
        return no_lexeme;
    }
    if (read.lexeme != token::unlisted) [[likely]] {
        return lexicon_of<G>[read.lexeme];
    }
    return look_up_lexeme<G>(read.text);
}

/// Whether `word` is what comes before this operator's third operand.
template <grammar G>
[[nodiscard]] SHUNT_COLD constexpr bool is_second(symbol_id symbol, const lexeme& word) noexcept {
    return symbol != no_symbol && same_text(rule_of<G>(symbol).second, word.spelling, true);
}

template <grammar G>
[[nodiscard]] constexpr bool opens_arguments(const token& read) noexcept {
    const lexeme& word = lexeme_of<G>(read);
    return word.mark == punctuation::opening && word.index == 0;
}

} // namespace shunt::detail
