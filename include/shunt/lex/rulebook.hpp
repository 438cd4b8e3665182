#pragma once

// Everything that the tokenizer, the core and the printers look up about a grammar, as one value.

#include <shunt/grammar/traits.hpp>
#include <shunt/lex/byte_classes.hpp>
#include <shunt/lex/lexicon.hpp>

#include <cstddef>
#include <span>
#include <string_view>

namespace shunt::detail {

/// What the core needs to know about a grammar's operators as a whole.
struct operator_summary {
    /// The operators that the core writes where the text has none. Each may be `no_symbol`.
    symbol_id implied = no_symbol;
    symbol_id power = no_symbol;
    symbol_id negation = no_symbol;
    bool has_definitions = false;
    /// Some row is a form or takes a word.
    bool has_forms = false;

    constexpr operator_summary(std::span<const rule> rules,
                               const implied_operator& implies) noexcept {
        for (auto symbol = static_cast<symbol_id>(rules.size()); symbol-- > 0;) {
            const rule& row = rules[symbol];
            if (row.fixity == fixity::infix) {
                implied = row.is_known_as(implies.spelling) ? symbol : implied;
                power =
                    row.meaning == builtin::power || row.meaning == builtin::pow ? symbol : power;
            } else if (row.fixity == fixity::prefix && row.meaning == builtin::negate) {
                negation = symbol;
            }
            has_definitions = has_definitions || row.is_structural();
            has_forms = has_forms || row.is_form() || row.takes_word;
        }
    }
};

/// A grammar whose rules are made at run time. Its `rulebook` is a specialisation that has the same
/// members as the one below, but holds them.
template <class G>
concept run_time_grammar = grammar<G> && requires { typename G::base_grammar; };

/// For a fixed grammar every member is a constant, so reading rules from a value costs nothing.
template <grammar G>
struct rulebook {
    /// By `symbol_id`.
    static constexpr const rule* rules = rules_of<G>.data();
    static constexpr std::span<const rule> all_rules = rules_of<G>;
    /// The first rules, among which are all the operators.
    static constexpr std::span<const rule> operators = all_rules.first(G::operators.rules.size());
    static constexpr const syntax_rules& syntax = syntax_of<G>;
    static constexpr const implied_operator& implied = implied_of<G>;
    static constexpr const auto& words = words_of<G>;
    static constexpr const auto& lexicon = lexicon_of<G>;
    static constexpr byte_classes classes{lexicon.all(), syntax};
    static constexpr operator_summary summary{operators, implied};

    // Code for a feature that a grammar cannot have is not compiled.
    static constexpr bool may_imply = summary.implied != no_symbol;
    static constexpr bool may_define = summary.has_definitions;
    static constexpr bool may_have_forms = summary.has_forms;
    static constexpr bool may_have_contextual_keywords = lexicon.has_contextual_keywords();
};

template <grammar G>
inline constexpr rulebook<G> rulebook_of{};

/// If so, trees hold each variable in lower case.
template <grammar G>
[[nodiscard]] constexpr bool
ignores_case_of_variables([[maybe_unused]] const rulebook<G>& book) noexcept {
    if constexpr (run_time_grammar<G>) {
        return book.definition.ignores_case_of_variables;
    } else {
        return false;
    }
}

/// How a tree keeps its grammar's rulebook. For a fixed grammar it takes no room.
template <grammar G>
struct rulebook_handle {
    constexpr rulebook_handle() noexcept = default;
    constexpr explicit rulebook_handle(const rulebook<G>& /*book*/) noexcept {}

    [[nodiscard]] constexpr const rulebook<G>& operator*() const noexcept { return rulebook_of<G>; }
};

template <grammar G>
[[nodiscard]] constexpr symbol_id find_function(const rulebook<G>& book,
                                                std::string_view name) noexcept {
    return book.words.find(book.all_rules, name, fixity::function);
}

/// As `find_function`, for a name that is not being called: a function that yields is not found.
template <grammar G>
[[nodiscard]] constexpr symbol_id find_reserved_function(const rulebook<G>& book,
                                                         std::string_view name) noexcept {
    const symbol_id symbol = find_function(book, name);
    return symbol != no_symbol && book.rules[symbol].yields ? no_symbol : symbol;
}

template <grammar G>
[[nodiscard]] constexpr symbol_id find_constant(const rulebook<G>& book,
                                                std::string_view name) noexcept {
    return book.words.find(book.all_rules, name, fixity::constant);
}

/// The `meaning` of the node for a name that was typed in quotes.
template <grammar G>
[[nodiscard]] constexpr builtin meaning_of_quoted_name(const rulebook<G>& book,
                                                       std::string_view name) noexcept {
    return book.syntax.quotes_hide_constants && find_constant(book, name) != no_symbol
               ? builtin::variable
               : builtin::none;
}

} // namespace shunt::detail
