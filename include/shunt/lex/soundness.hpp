#pragma once

// What makes a grammar contradictory, and the sentence for each case. The compiler shows it for a
// fixed grammar, and `describe` for one that is made at run time.

#include <shunt/lex/rulebook.hpp>

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

// A static_assert takes only a literal, so one list of sentences needs a macro to serve both.
#define SHUNT_CONTRADICTIONS(EACH)                                                                 \
    EACH(spelled_twice,                                                                            \
         "one spelling is given to two operators that can stand in the same place, "               \
         "or to an operator and a bracket")                                                        \
    EACH(defined_twice, "two functions or two constants have the same name; to put one in the "    \
                        "place of another, use table.replacing(...)")                              \
    EACH(grouped_both_ways, "operators with the same precedence must have the same associativity") \
    EACH(unprintable,                                                                              \
         "an operator whose spelling is shared, empty or several words needs a name "              \
         "for postfix text, such as prefix(\"-\", 4).named(\"neg\"); a name is one word")          \
    EACH(misnamed, "an operator's name is the name or spelling of a different operation")          \
    EACH(impossible_arity, "a function's arity admits no count, or not its usual one")             \
    EACH(implies_nothing, "the implied operator is not an infix operator of this grammar")         \
    EACH(odd_pairs, "brackets and name quotes come in pairs of ASCII characters")                  \
    EACH(ambiguous_form, "a form needs a closing, and its marks must follow from the next mark "   \
                         "and from its count of operands")                                         \
    EACH(misplaced_word, "only a member, a prefix operator or a form with a fixed count of "       \
                         "operands can take a word")                                               \
    EACH(extreme_precedence, "a precedence must lie between -999,999,997 and 999,999,999")

namespace shunt::detail {

#define SHUNT_ENUMERATOR(name, sentence) name,
#define SHUNT_SENTENCE(name, sentence) std::string_view{sentence},
enum class contradiction_kind : std::uint8_t { none, SHUNT_CONTRADICTIONS(SHUNT_ENUMERATOR) };
/// By `contradiction_kind`.
inline constexpr std::array contradiction_sentences{std::string_view{},
                                                    SHUNT_CONTRADICTIONS(SHUNT_SENTENCE)};
#undef SHUNT_ENUMERATOR
#undef SHUNT_SENTENCE

struct contradiction {
    contradiction_kind kind = contradiction_kind::none;
    /// A spelling of the row that is at fault, if one is.
    std::string_view spelling = {};
};

/// What is wrong with one row by itself.
[[nodiscard]] constexpr contradiction_kind contradiction_in(const rule& row) noexcept {
    using enum contradiction_kind;
    bool is_one_word = row.name.find(' ') == std::string_view::npos;
    for (const std::string_view spelling : row.spellings) {
        is_one_word =
            is_one_word && (!row.name.empty() ||
                            (!spelling.empty() && spelling.find(' ') == std::string_view::npos));
    }
    if (!is_one_word) {
        return unprintable;
    }
    if (!row.arity.admits(row.usual_count)) {
        return impossible_arity;
    }
    if (row.is_form() && !form_pattern{row.marks}.is_unambiguous()) {
        return ambiguous_form;
    }
    if (row.takes_word && row.fixity != fixity::member && row.fixity != fixity::prefix &&
        (!row.is_form() || row.arity.least != row.arity.most)) {
        return misplaced_word;
    }
    const bool is_extreme =
        row.precedence <= 2 - precedence_bound || row.precedence >= precedence_bound;
    return is_extreme && !row.is_structural() ? extreme_precedence : none;
}

/// What is wrong with two operators together.
[[nodiscard]] constexpr contradiction_kind contradiction_between(const rule& a,
                                                                 const rule& b) noexcept {
    const auto groups = [](const rule& row) {
        return row.fixity == fixity::infix || row.fixity == fixity::ternary;
    };
    if (a.precedence == b.precedence && a.associativity != b.associativity && groups(a) &&
        groups(b)) {
        return contradiction_kind::grouped_both_ways;
    }
    const bool share_name =
        (!b.name.empty() && a.is_known_as(b.name)) || (!a.name.empty() && b.is_known_as(a.name));
    return share_name && (a.meaning != b.meaning || a.arity != b.arity)
               ? contradiction_kind::misnamed
               : contradiction_kind::none;
}

[[nodiscard]] constexpr contradiction
contradiction_among(std::span<const rule> operators) noexcept {
    const rule* const end = operators.data() + operators.size();
    for (const rule* b = operators.data(); b != end; ++b) {
        for (const rule* a = operators.data(); a != b && b->is_operator(); ++a) {
            if (const contradiction_kind kind = contradiction_between(*a, *b);
                kind != contradiction_kind::none && a->is_operator()) {
                return {kind, b->spellings.front()};
            }
        }
    }
    return {};
}

/// Postfix text needs a word for an operator that shares its spelling, or whose spelling is a name
/// there.
[[nodiscard]] constexpr bool needs_name(const lexeme& word, const rule* rules) noexcept {
    const auto is_unnamed = [rules](symbol_id symbol) {
        return symbol != no_symbol && rules[symbol].name.empty();
    };
    return word.scope == keyword_scope::everywhere
               ? is_unnamed(word.before_operand) && is_unnamed(word.after_operand)
               : is_unnamed(word.before_operand) || is_unnamed(word.after_operand);
}

template <grammar G>
[[nodiscard]] constexpr contradiction find_contradiction(const rulebook<G>& book) noexcept {
    using enum contradiction_kind;
    if (!book.lexicon.clash().empty()) {
        return {spelled_twice, book.lexicon.clash()};
    }
    if (!book.words.duplicate().empty()) {
        return {defined_twice, book.words.duplicate()};
    }
    for (const rule& row : book.all_rules) {
        if (const contradiction_kind kind = contradiction_in(row); kind != none) {
            return {kind, row.spellings.front()};
        }
    }
    if (const contradiction found = contradiction_among(book.operators); found.kind != none) {
        return found;
    }
    for (const lexeme& word : book.lexicon.all()) {
        if (needs_name(word, book.rules)) {
            return {unprintable, word.spelling};
        }
    }
    if (!book.implied.spelling.empty() && book.summary.implied == no_symbol) {
        return {implies_nothing, book.implied.spelling};
    }
    const bool paired =
        book.syntax.brackets.size() % 2 == 0 && book.syntax.name_quotes.size() % 2 == 0;
    return {paired ? none : odd_pairs};
}

/// True, or the build fails. A grammar that is made at run time is checked when it is made.
template <grammar G>
[[nodiscard]] consteval bool is_sound() noexcept {
    if constexpr (!run_time_grammar<G>) {
        constexpr contradiction_kind found = find_contradiction(rulebook_of<G>).kind;
#define SHUNT_ASSERTION(name, sentence)                                                            \
    static_assert(found != contradiction_kind::name, "shunt: " sentence);
        SHUNT_CONTRADICTIONS(SHUNT_ASSERTION)
#undef SHUNT_ASSERTION
    }
    return true;
}

} // namespace shunt::detail

#undef SHUNT_CONTRADICTIONS
