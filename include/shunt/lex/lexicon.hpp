#pragma once

// Every spelling of a grammar's operators and punctuation, for the tokenizer to look up.

#include <shunt/core/lists.hpp>
#include <shunt/grammar/traits.hpp>
#include <shunt/lex/lexeme.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace shunt::detail {

/// The parts of a grammar that have spellings.
struct spelled_parts {
    std::span<const rule> rules;
    const syntax_rules& syntax;
    std::span<const refusal> refusals;
    std::span<const alias> aliases;
};

/// The lexemes are chained by first byte, with the longest first. `List` has a fixed capacity for a
/// fixed grammar, and grows for one that is made at run time.
template <class List>
class lexicon {
public:
    /// Each kind of spelling gives way to those that are added before it. So an extended grammar
    /// can give a refused `//` a meaning, and keeps its own `;` when its base gains one.
    constexpr explicit lexicon(const spelled_parts& grammar)
        : rules_{grammar.rules},
          ignore_case_{grammar.syntax.ignore_case},
          quotes_{grammar.syntax.name_quotes} {
        add_rules(grammar.rules, false);
        const std::string_view brackets = grammar.syntax.brackets;
        for (std::size_t i = 0; i < brackets.size(); ++i) {
            const punctuation side = i % 2 == 0 ? punctuation::opening : punctuation::closing;
            add_mark(brackets.substr(i, 1), side, i / 2);
        }
        add_mark(grammar.syntax.separator, punctuation::separator);
        for (const refusal& each : grammar.refusals) {
            add_if_free(
                {.spelling = each.spelling, .advice = each.advice, .mark = punctuation::refused});
        }
        reserved_ = lexemes_.size();
        add_rules(grammar.rules, true);
        for (const alias& each : grammar.aliases) {
            add_alias(each);
        }
        if (grammar.syntax.typeset_numbers) {
            superscript_ = add_if_free({.spelling = "⁰", .mark = punctuation::superscript});
        }
        for (lexeme& each : lexemes_) {
            each.is_simple_infix = each.after_operand != no_symbol &&
                                   each.mark == punctuation::none && !each.is_form_mark &&
                                   !(each.is_often_misread && grammar.syntax.proofread) &&
                                   each.condition == alias_condition::always &&
                                   rules_[each.after_operand].fixity == fixity::infix &&
                                   !rules_[each.after_operand].is_structural();
        }
    }

    [[nodiscard]] constexpr const lexeme& operator[](std::size_t i) const noexcept {
        return lexemes_[i];
    }

    [[nodiscard]] constexpr std::span<const lexeme> all() const noexcept {
        return {lexemes_.begin(), lexemes_.size()};
    }

    /// The longest lexeme that starts with this byte, or `token::unlisted`.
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

    /// The operator or punctuation with this spelling, or `no_lexeme`.
    [[nodiscard]] SHUNT_NOINLINE constexpr const lexeme&
    spelled(std::string_view text) const noexcept {
        const std::uint16_t at = find(text);
        if (at == token::unlisted || lexemes_[at].mark == punctuation::name ||
            lexemes_[at].mark == punctuation::refused) {
            return no_lexeme;
        }
        return lexemes_[lexemes_[at].mark == punctuation::alias ? lexemes_[at].index : at];
    }

    /// The operator or punctuation that a token is, or `no_lexeme`.
    [[nodiscard]] constexpr const lexeme& of(const token& read) const noexcept {
        if (read.kind != token_kind::symbol) {
            return no_lexeme;
        }
        return read.lexeme != token::unlisted ? lexemes_[read.lexeme] : spelled(read.text);
    }

    /// Whether a token is the opening bracket of the pair that encloses arguments.
    [[nodiscard]] constexpr bool opens_arguments(const token& read) const noexcept {
        const lexeme& bracket = of(read);
        return bracket.mark == punctuation::opening && bracket.index == 0;
    }

    /// The lexeme for a run of superscripts, or `token::unlisted`.
    [[nodiscard]] constexpr std::uint16_t superscript() const noexcept { return superscript_; }

    /// A spelling that two things have which can stand in the same place. Empty if there is none.
    [[nodiscard]] constexpr std::string_view clash() const noexcept { return clash_; }

    [[nodiscard]] constexpr bool has_contextual_keywords() const noexcept { return contextual_; }

private:
    constexpr void add_rules(std::span<const rule> rules, bool yielding) {
        for (std::size_t symbol = 0; symbol < rules.size(); ++symbol) {
            const rule& row = rules[symbol];
            if (row.yields != yielding) {
                continue;
            }
            for (const std::string_view spelling : row.spellings) {
                if (!spelling.empty() && (row.is_operator() || !starts_as_name(spelling)) &&
                    !(yielding && is_reserved(spelling))) {
                    add_spelling(row, static_cast<symbol_id>(symbol), spelling);
                }
            }
            add_mark(row.second, punctuation::second_part);
            if (row.is_form()) {
                add_form_marks(row);
            }
        }
    }

    constexpr void add_spelling(const rule& row, symbol_id symbol, std::string_view spelling) {
        if (!row.is_operator()) {
            add_mark(spelling, punctuation::name);
            return;
        }
        keyword_scope scope = keyword_scope::after_operand;
        if (row.fixity == fixity::prefix || row.fixity == fixity::circumfix) {
            scope = row.is_form() ? keyword_scope::form_opening : keyword_scope::everywhere;
        }
        lexeme& found = find_or_add(spelling, row.yields ? scope : keyword_scope::everywhere);
        symbol_id& place =
            scope == keyword_scope::after_operand ? found.after_operand : found.before_operand;
        clash_ = place != no_symbol ? spelling : clash_;
        place = symbol;
        found.is_often_misread = found.is_often_misread || row.meaning == builtin::remainder;
    }

    constexpr void add_form_marks(const rule& row) {
        const form_pattern pattern{row.marks};
        for (std::size_t i = 0; i <= pattern.inner_marks(); ++i) {
            const std::string_view mark =
                i < pattern.inner_marks() ? pattern.numbered(i) : row.marks.closing;
            if (!mark.empty()) {
                lexeme& found = find_or_add(mark, row.yields ? keyword_scope::after_operand
                                                             : keyword_scope::everywhere);
                found.is_form_mark = true;
                found.closes_form = found.closes_form || i == pattern.inner_marks();
            }
        }
    }

    constexpr void add_mark(std::string_view spelling, punctuation mark, std::size_t pair = 0) {
        if (spelling.empty()) {
            return;
        }
        lexeme& found = find_or_add(spelling, keyword_scope::everywhere);
        const bool is_operator =
            found.before_operand != no_symbol || found.after_operand != no_symbol;
        const bool may_be_operator = mark == punctuation::separator ||
                                     mark == punctuation::second_part ||
                                     (mark == punctuation::opening && opens_only_forms(found));
        if ((is_operator && !may_be_operator) ||
            (found.mark != punctuation::none && found.mark != mark)) {
            clash_ = spelling;
        }
        found.mark = mark;
        found.is_often_misread = found.is_often_misread || mark == punctuation::separator;
        found.index = static_cast<std::uint16_t>(pair);
    }

    /// If the grammar lacks the operator that an alias stands for, the alias is refused.
    constexpr void add_alias(const alias& other) {
        lexeme added{
            .spelling = other.spelling, .advice = other.advice, .mark = punctuation::refused};
        const std::uint16_t target = find(other.stands_for);
        if (target != token::unlisted && other.condition == alias_condition::always) {
            added.mark = punctuation::alias;
            added.index = target;
        } else if (target != token::unlisted && can_test(other.condition, lexemes_[target])) {
            added.mark = punctuation::none;
            added.after_operand = lexemes_[target].after_operand;
            added.condition = other.condition;
        } else if (other.advice.empty()) {
            return;
        }
        add_if_free(added);
    }

    /// Whether a condition still makes sense for the operator, which an extension may have
    /// replaced.
    [[nodiscard]] constexpr bool can_test(alias_condition condition,
                                          const lexeme& target) const noexcept {
        if (target.after_operand == no_symbol) {
            return false;
        }
        const builtin meaning = rules_[target.after_operand].meaning;
        return condition == alias_condition::among_definitions
                   ? meaning == builtin::define
                   : meaning == builtin::logical_and || meaning == builtin::logical_or;
    }

    [[nodiscard]] constexpr bool opens_only_forms(const lexeme& word) const noexcept {
        return (word.before_operand == no_symbol || rules_[word.before_operand].is_form()) &&
               (word.after_operand == no_symbol || rules_[word.after_operand].is_form());
    }

    [[nodiscard]] constexpr bool is_reserved(std::string_view spelling) const noexcept {
        return find(spelling) < reserved_ || quotes_.find(spelling[0]) != std::string_view::npos;
    }

    constexpr std::uint16_t add_if_free(const lexeme& added) {
        const bool is_free = !added.spelling.empty() && find(added.spelling) == token::unlisted &&
                             (reserved_ == 0 || !is_reserved(added.spelling));
        return is_free ? insert(added) : token::unlisted;
    }

    constexpr lexeme& find_or_add(std::string_view spelling, keyword_scope scope) {
        std::uint16_t at = find(spelling);
        if (at == token::unlisted) {
            scope = starts_as_name(spelling) ? scope : keyword_scope::everywhere;
            contextual_ = contextual_ || scope != keyword_scope::everywhere;
            at = insert({.spelling = spelling, .scope = scope});
        }
        return lexemes_[at];
    }

    constexpr std::uint16_t insert(lexeme added) {
        const auto index = static_cast<std::uint16_t>(lexemes_.size());
        std::uint16_t longer = token::unlisted;
        added.next = first_with(added.spelling[0]);
        while (added.next != token::unlisted &&
               lexemes_[added.next].spelling.size() > added.spelling.size()) {
            longer = added.next;
            added.next = lexemes_[longer].next;
        }
        if (longer == token::unlisted) {
            heads_[byte_of(to_lower(added.spelling[0]))] = static_cast<std::uint16_t>(index + 1U);
        } else {
            lexemes_[longer].next = index;
        }
        added.is_word = ends_as_name(added.spelling);
        static_cast<void>(lexemes_.push(added)); // `most_lexemes` has made room for all
        return index;
    }

    List lexemes_;
    /// One more than the index, so that zero is an empty chain.
    std::array<std::uint16_t, 256> heads_{};
    std::span<const rule> rules_;
    bool ignore_case_;
    bool contextual_ = false;
    std::string_view quotes_;
    /// The lexemes below this index are those to which a row that yields gives way.
    std::size_t reserved_ = 0;
    std::uint16_t superscript_ = token::unlisted;
    std::string_view clash_;
};

[[nodiscard]] constexpr std::size_t most_lexemes(const spelled_parts& grammar) noexcept {
    constexpr std::size_t separator_and_superscript = 2;
    std::size_t count = grammar.syntax.brackets.size() + grammar.refusals.size() +
                        grammar.aliases.size() + separator_and_superscript;
    for (const rule& row : grammar.rules) {
        for (const std::string_view spelling : row.spellings) {
            count += row.is_operator() || (!spelling.empty() && !is_letter(spelling[0])) ? 1U : 0U;
        }
        count += row.second.empty() ? 0U : 1U;
        count += row.is_form() ? form_pattern{row.marks}.inner_marks() + 1 : 0;
    }
    return count;
}

template <grammar G>
inline constexpr spelled_parts spelled_parts_of{rules_of<G>, syntax_of<G>, refusals_of<G>,
                                                aliases_of<G>};

template <grammar G>
inline constexpr lexicon<fixed_list<lexeme, most_lexemes(spelled_parts_of<G>)>> lexicon_of{
    spelled_parts_of<G>};

} // namespace shunt::detail
