#pragma once

#include <shunt/grammar/traits.hpp>
#include <shunt/lex/lexicon.hpp>

#include <cstddef>
#include <span>
#include <string_view>

// What makes a grammar contradictory, and the sentence that the compiler shows for each.

namespace shunt::detail {

/// Whether `allowed` holds for every two operators, each also paired with itself.
[[nodiscard]] constexpr bool all_pairs(std::span<const rule> rules,
                                       bool (*allowed)(const rule&, const rule&)) noexcept {
    const rule* const end = rules.data() + rules.size();
    for (const rule* a = rules.data(); a != end; ++a) {
        for (const rule* b = a; b != end; ++b) {
            if (!allowed(*a, *b)) {
                return false;
            }
        }
    }
    return true;
}

[[nodiscard]] constexpr bool group_alike(const rule& a, const rule& b) noexcept {
    const auto groups = [](const rule& row) {
        return row.fixity == fixity::infix || row.fixity == fixity::ternary;
    };
    return a.precedence != b.precedence || a.associativity == b.associativity || !groups(a) ||
           !groups(b);
}

[[nodiscard]] constexpr bool names_agree(const rule& a, const rule& b) noexcept {
    const auto answers_to = [](const rule& row, std::string_view name) {
        return !name.empty() && (row.name == name || row.spellings.contains(name));
    };
    return (a.meaning == b.meaning && a.arity == b.arity) ||
           !(answers_to(a, b.name) || answers_to(b, a.name));
}

[[nodiscard]] constexpr bool all_can_be_printed(std::span<const rule> rules,
                                                std::span<const lexeme> lexemes) noexcept {
    for (const lexeme& word : lexemes) {
        if (word.before_operand != no_symbol && word.after_operand != no_symbol &&
            rules[word.before_operand].name.empty() && rules[word.after_operand].name.empty()) {
            return false;
        }
    }
    for (const rule& row : rules) {
        if (row.name.find(' ') < row.name.size()) {
            return false;
        }
        for (const std::string_view spelling : row.spellings) {
            if (row.name.empty() && (spelling.empty() || spelling.find(' ') < spelling.size())) {
                return false;
            }
        }
    }
    return true;
}

[[nodiscard]] constexpr bool all_arities_possible(std::span<const rule> rules) noexcept {
    bool possible = true;
    for (const rule& row : rules) {
        possible = possible && row.arity.admits(row.usual_count);
    }
    return possible;
}

template <grammar G>
[[nodiscard]] consteval bool is_sound() noexcept {
    static_assert(!lexicon_of<G>.has_clash(),
                  "shunt: one spelling is given to two operators that can stand in the same place, "
                  "or to an operator and a bracket");
    static_assert(!words_of<G>.has_duplicate(),
                  "shunt: two functions or two constants have the same name; to put one in the "
                  "place of another, use table.replacing(...)");
    static_assert(all_pairs(G::operators.rules, group_alike),
                  "shunt: operators with the same precedence must have the same associativity");
    static_assert(
        all_can_be_printed(rules_of<G>, lexicon_of<G>.all()),
        "shunt: an operator whose spelling is shared, empty or several words needs a "
        "name for postfix text, such as prefix(\"-\", 4).named(\"neg\"); a name is one word");
    static_assert(all_pairs(G::operators.rules, names_agree),
                  "shunt: an operator's name is the name or spelling of a different operation");
    static_assert(all_arities_possible(rules_of<G>),
                  "shunt: a function's arity admits no count, or not its usual one");
    static_assert(implied_of<G>.spelling.empty() || implied_symbol<G> != no_symbol,
                  "shunt: the implied operator is not an infix operator of this grammar");
    static_assert(syntax_of<G>.brackets.size() % 2 == 0 && syntax_of<G>.name_quotes.size() % 2 == 0,
                  "shunt: brackets and name quotes come in pairs of ASCII characters");
    return true;
}

} // namespace shunt::detail
