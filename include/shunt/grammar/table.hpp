#pragma once

// A table of rows whose meanings each have a type of their own.

#include <shunt/grammar/forms.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <string_view>
#include <utility>

namespace shunt {
namespace detail {

// A flat stand-in for std::tuple, which takes far longer to compile at sixty elements.
template <std::size_t Index, class Meaning>
struct slot {
    Meaning meaning;
};

template <class Indices, class... Meanings>
struct meaning_tuple;
template <std::size_t... Index, class... Meanings>
struct meaning_tuple<std::index_sequence<Index...>, Meanings...> : slot<Index, Meanings>... {};

template <std::size_t Index, class Meaning>
[[nodiscard]] constexpr const Meaning& meaning_at(const slot<Index, Meaning>& held) noexcept {
    return held.meaning;
}

/// A row that was dropped stays in its table without spellings, and must not be found by meaning.
[[nodiscard]] constexpr rule with_builtin(rule row, builtin meaning) noexcept {
    row.meaning = row.spellings.size() > 0 ? meaning : builtin::none;
    return row;
}

/// It is not constexpr, so a table that reaches it does not compile, and the error shows its name.
inline void no_row_has_this_spelling() noexcept {}

[[nodiscard]] constexpr bool replaces(const rule& newer, const rule& older) noexcept {
    return newer.fixity == older.fixity && older.spellings.contains(newer.spellings.front());
}

} // namespace detail

/// Operators, functions or constants, written as in a textbook: `table{infix("+", 2, left), …}`.
template <class... Meanings>
struct table {
    std::array<rule, sizeof...(Meanings)> rules;
    detail::meaning_tuple<std::index_sequence_for<Meanings...>, Meanings...> meanings;

    constexpr explicit table(const entry<Meanings>&... rows)
        : rules{detail::with_builtin(rows.rule, detail::builtin_of<Meanings>)...},
          meanings{{rows.meaning}...} {}

    /// This table and more rows.
    template <class... More>
    [[nodiscard]] constexpr table<Meanings..., More...> with(const entry<More>&... rows) const {
        return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
            return table<Meanings..., More...>{
                entry<Meanings>{rules[Index], detail::meaning_at<Index>(meanings)}..., rows...};
        }(std::index_sequence_for<Meanings...>{});
    }

    /// As `with`, but each row takes the place of the one that has its fixity and first spelling.
    template <class... More>
    [[nodiscard]] constexpr table<Meanings..., More...>
    replacing(const entry<More>&... rows) const {
        table kept = *this;
        for (rule& older : kept.rules) {
            if ((detail::replaces(rows.rule, older) || ...)) {
                older = rule{};
            }
        }
        return kept.with(rows...);
    }

    /// This table without the rows that have one of these spellings or names. `without("-")` drops
    /// both subtraction and negation, and `without("neg")` only negation.
    template <std::convertible_to<std::string_view>... Texts>
    [[nodiscard]] constexpr table without(const Texts&... texts) const {
        table kept = *this;
        (drop_from(kept, texts), ...);
        return kept;
    }

private:
    constexpr void drop_from(table& kept, std::string_view text) const {
        bool found = false;
        for (std::size_t i = 0; i < rules.size(); ++i) {
            if (rules[i].is_known_as(text)) {
                kept.rules[i] = rule{};
                found = true;
            }
        }
        if (!found) {
            detail::no_row_has_this_spelling();
        }
    }
};

} // namespace shunt
