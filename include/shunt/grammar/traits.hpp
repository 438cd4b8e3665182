#pragma once

#include <shunt/core/ascii.hpp>
#include <shunt/grammar/syntax.hpp>
#include <shunt/grammar/table.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace shunt {

/// A type with a `static constexpr` table of `operators`. It may also have `functions`,
/// `constants`, `syntax`, `implied`, `refused`, `scan_literal` and `read_literal`.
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

[[nodiscard]] constexpr std::size_t count_spellings(std::span<const rule> rules,
                                                    bool of_operators) noexcept {
    std::size_t count = 0;
    for (const rule& row : rules) {
        count += row.is_operator() == of_operators ? row.spellings.size() : 0;
    }
    return count;
}

/// Whether `typed` is the grammar's own word `spelling`.
[[nodiscard]] constexpr bool spells(std::string_view typed, std::string_view spelling,
                                    bool ignore_case) noexcept {
    return same_text(typed, spelling, ignore_case && spelling.size() > 1);
}

/// A hash table from the names of functions and constants to their symbols.
template <std::size_t Size>
class word_table {
public:
    constexpr word_table(std::span<const rule> rules, bool ignore_case) noexcept
        : ignore_case_{ignore_case} {
        for (std::size_t symbol = 0; symbol < rules.size(); ++symbol) {
            const rule& row = rules[symbol];
            std::uint8_t which = 0;
            for (const std::string_view word : row.spellings) {
                if (!row.is_operator()) {
                    bucket& place = buckets_[probe(rules, word, row.fixity)];
                    if (place.symbol == no_symbol || rules[place.symbol].yields) {
                        place = {static_cast<symbol_id>(symbol), which};
                    } else if (!row.yields) {
                        has_duplicate_ = true;
                    }
                    ++which;
                }
            }
        }
    }

    [[nodiscard]] constexpr symbol_id find(std::span<const rule> rules, std::string_view word,
                                           fixity kind) const noexcept {
        return buckets_[probe(rules, word, kind)].symbol;
    }
    [[nodiscard]] constexpr bool has_duplicate() const noexcept { return has_duplicate_; }

private:
    struct bucket {
        symbol_id symbol = no_symbol;
        std::uint8_t spelling = 0;
    };

    [[nodiscard]] constexpr std::size_t probe(std::span<const rule> rules, std::string_view word,
                                              fixity kind) const noexcept {
        for (std::size_t at = hash_text(word, true) % Size;; at = (at + 1) % Size) {
            const bucket held = buckets_[at];
            if (held.symbol == no_symbol) {
                return at;
            }
            const rule& row = rules[held.symbol];
            if (row.fixity == kind &&
                spells(word, row.spellings.begin()[held.spelling], ignore_case_)) {
                return at;
            }
        }
    }

    std::array<bucket, Size> buckets_{};
    bool ignore_case_;
    bool has_duplicate_ = false;
};

template <grammar G>
inline constexpr word_table<std::bit_ceil(2 * count_spellings(rules_of<G>, false) + 1)> words_of{
    rules_of<G>, syntax_of<G>.ignore_case};

template <grammar G>
[[nodiscard]] constexpr symbol_id find_function(std::string_view name) noexcept {
    return words_of<G>.find(rules_of<G>, name, fixity::function);
}

/// As `find_function`, for a name that is not being called: a function that yields is not found.
template <grammar G>
[[nodiscard]] constexpr symbol_id find_reserved_function(std::string_view name) noexcept {
    const symbol_id symbol = find_function<G>(name);
    return symbol != no_symbol && rules_of<G>[symbol].yields ? no_symbol : symbol;
}

template <grammar G>
[[nodiscard]] constexpr symbol_id find_constant(std::string_view name) noexcept {
    return words_of<G>.find(rules_of<G>, name, fixity::constant);
}

[[nodiscard]] constexpr symbol_id find_implied(std::span<const rule> rules,
                                               std::string_view spelling) noexcept {
    for (std::size_t symbol = 0; symbol < rules.size() && !spelling.empty(); ++symbol) {
        const rule& row = rules[symbol];
        if (row.fixity == fixity::infix &&
            (row.spellings.contains(spelling) || row.name == spelling)) {
            return static_cast<symbol_id>(symbol);
        }
    }
    return no_symbol;
}

template <grammar G>
inline constexpr symbol_id implied_symbol = find_implied(rules_of<G>, implied_of<G>.spelling);

} // namespace detail

/// The rule behind a node's `symbol`, which must not be `no_symbol`.
template <grammar G>
[[nodiscard]] constexpr const rule& rule_of(symbol_id symbol) noexcept {
    return detail::rules_of<G>[symbol];
}

} // namespace shunt
