#pragma once

// A hash table from the names of a grammar's functions and constants to their symbols.

#include <shunt/core/ascii.hpp>
#include <shunt/grammar/rule.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

namespace shunt::detail {

/// Whether `typed` is the grammar's own word `spelling`. A single letter keeps its case, so that
/// the constant `e` leaves `E` free.
[[nodiscard]] constexpr bool spells(std::string_view typed, std::string_view spelling,
                                    bool ignore_case) noexcept {
    return same_text(typed, spelling, ignore_case && spelling.size() > 1);
}

struct word_bucket {
    symbol_id symbol = no_symbol;
    /// Which of the row's spellings it holds.
    std::uint8_t spelling = 0;
};

/// A power of two of buckets, of which more than half stay empty.
[[nodiscard]] constexpr std::size_t word_table_size(std::span<const rule> rules) noexcept {
    std::size_t words = 0;
    for (const rule& row : rules) {
        words += row.is_operator() ? 0 : row.spellings.size();
    }
    return std::bit_ceil(2 * words + 1);
}

/// `Buckets` is an array for a fixed grammar, and a vector for one that is made at run time.
template <class Buckets>
class word_table {
public:
    /// Requires `word_table_size(rules)` empty buckets.
    constexpr word_table(Buckets empty, std::span<const rule> rules, bool ignore_case) noexcept
        : buckets_{std::move(empty)}, ignore_case_{ignore_case} {
        for (std::size_t symbol = 0; symbol < rules.size(); ++symbol) {
            if (!rules[symbol].is_operator()) {
                insert(rules, static_cast<symbol_id>(symbol));
            }
        }
    }

    [[nodiscard]] constexpr symbol_id find(std::span<const rule> rules, std::string_view name,
                                           fixity kind) const noexcept {
        return buckets_[probe(rules, name, kind)].symbol;
    }

    /// A name that two functions, or two constants, have. Empty if there is none.
    [[nodiscard]] constexpr std::string_view duplicate() const noexcept { return duplicate_; }

private:
    constexpr void insert(std::span<const rule> rules, symbol_id symbol) noexcept {
        const rule& row = rules[symbol];
        std::uint8_t which = 0;
        for (const std::string_view name : row.spellings) {
            word_bucket& place = buckets_[probe(rules, name, row.fixity)];
            if (place.symbol == no_symbol || rules[place.symbol].yields) {
                place = {symbol, which};
            } else if (!row.yields) {
                duplicate_ = name;
            }
            ++which;
        }
    }

    /// The bucket that holds the name, or else the empty one where it belongs.
    [[nodiscard]] constexpr std::size_t probe(std::span<const rule> rules, std::string_view name,
                                              fixity kind) const noexcept {
        const std::size_t mask = buckets_.size() - 1;
        for (std::size_t at = hash_text(name, true) & mask;; at = (at + 1) & mask) {
            const word_bucket held = buckets_[at];
            if (held.symbol == no_symbol) {
                return at;
            }
            const rule& row = rules[held.symbol];
            if (row.fixity == kind &&
                spells(name, row.spellings.begin()[held.spelling], ignore_case_)) {
                return at;
            }
        }
    }

    Buckets buckets_;
    bool ignore_case_;
    std::string_view duplicate_;
};

} // namespace shunt::detail
