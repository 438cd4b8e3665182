#pragma once

#include <shunt/grammar/entry.hpp>

#include <array>
#include <cstddef>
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

[[nodiscard]] constexpr rule with_builtin(rule row, builtin meaning) noexcept {
    row.meaning = meaning;
    return row;
}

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
        table<Meanings..., More...> all = kept.with(rows...);
        for (std::size_t i = 0; i < rules.size(); ++i) {
            all.rules[i] = kept.rules[i];
        }
        return all;
    }
};

} // namespace shunt
