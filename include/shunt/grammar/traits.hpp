#pragma once

// What a grammar is, and its members with their defaults filled in.

#include <shunt/grammar/syntax.hpp>
#include <shunt/grammar/table.hpp>
#include <shunt/grammar/word_table.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <string_view>

namespace shunt {

/// A type with a `static constexpr` table of `operators`. It may also have `functions`,
/// `constants`, `syntax`, `implied`, `refused`, `aliases`, `scan_literal` and `read_literal`.
template <class G>
concept grammar = requires {
    { G::operators.rules } -> std::convertible_to<std::span<const rule>>;
};

namespace detail {

inline constexpr table<> empty_table{};

template <class G>
[[nodiscard]] constexpr const auto& functions_of() noexcept {
    if constexpr (requires { G::functions; }) {
        return G::functions;
    } else {
        return empty_table;
    }
}

template <class G>
[[nodiscard]] constexpr const auto& constants_of() noexcept {
    if constexpr (requires { G::constants; }) {
        return G::constants;
    } else {
        return empty_table;
    }
}

template <class G>
inline constexpr syntax_rules syntax_of{};
template <class G>
    requires requires { G::syntax; }
inline constexpr syntax_rules syntax_of<G> = G::syntax;

template <class G>
inline constexpr implied_operator implied_of{};
template <class G>
    requires requires { G::implied; }
inline constexpr implied_operator implied_of<G> = G::implied;

template <class G>
inline constexpr std::span<const refusal> refusals_of{};
template <class G>
    requires requires { G::refused; }
inline constexpr std::span<const refusal> refusals_of<G> = G::refused;

template <class G>
inline constexpr std::span<const alias> aliases_of{};

template <class G>
    requires requires { G::aliases; }
inline constexpr std::span<const alias> aliases_of<G> = G::aliases;

template <std::size_t... Size>
[[nodiscard]] constexpr std::array<rule, (Size + ...)>
join_rules(const std::array<rule, Size>&... parts) noexcept {
    std::array<rule, (Size + ...)> all{};
    rule* next = all.data();
    for (const std::span<const rule> part : {std::span<const rule>{parts}...}) {
        for (const rule& row : part) {
            *next++ = row;
        }
    }
    return all;
}

/// Every rule of a grammar, by `symbol_id`.
template <grammar G>
inline constexpr auto rules_of =
    join_rules(G::operators.rules, functions_of<G>().rules, constants_of<G>().rules);

template <grammar G, std::size_t Symbol>
[[nodiscard]] constexpr const auto& meaning_of() noexcept {
    constexpr std::size_t operators = G::operators.rules.size();
    constexpr std::size_t functions = functions_of<G>().rules.size();
    if constexpr (Symbol < operators) {
        return detail::meaning_at<Symbol>(G::operators.meanings);
    } else if constexpr (Symbol < operators + functions) {
        return detail::meaning_at<Symbol - operators>(functions_of<G>().meanings);
    } else {
        return detail::meaning_at<Symbol - operators - functions>(constants_of<G>().meanings);
    }
}

template <grammar G>
inline constexpr word_table<std::array<word_bucket, word_table_size(rules_of<G>)>> words_of{
    {}, rules_of<G>, syntax_of<G>.ignore_case};

template <grammar G>
[[nodiscard]] constexpr symbol_id find_function(std::string_view name) noexcept {
    return words_of<G>.find(rules_of<G>, name, fixity::function);
}

template <grammar G>
[[nodiscard]] constexpr symbol_id find_constant(std::string_view name) noexcept {
    return words_of<G>.find(rules_of<G>, name, fixity::constant);
}

} // namespace detail

/// The rule behind a node's `symbol`, which must not be `no_symbol`.
template <grammar G>
[[nodiscard]] constexpr const rule& rule_of(symbol_id symbol) noexcept {
    return detail::rules_of<G>[symbol];
}

} // namespace shunt
