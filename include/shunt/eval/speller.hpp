#pragma once

// Compares a name that is not known with the names that are.

#include <shunt/core/compiler.hpp>
#include <shunt/eval/look_alikes.hpp>
#include <shunt/grammar/rule.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace shunt::detail {

/// The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
/// Letters that look alike, or differ only in case, count as equal.
[[nodiscard]] constexpr unsigned edit_distance(const visible_name& a,
                                               const visible_name& b) noexcept {
    const auto alike = [&](std::size_t i, std::size_t j) {
        return look_alike(a.letters[i - 1], b.letters[j - 1]);
    };
    const auto least = [](unsigned x, unsigned y) { return x < y ? x : y; };
    // Cell j of row i is the distance between the first i letters of a and the first j of b.
    // A row needs only the two before it.
    std::array<std::array<unsigned, visible_name::most_bytes + 1>, 3> rows{};
    for (std::size_t i = 0; i <= a.size; ++i) {
        auto& row = rows[i % 3];
        const auto& above = rows[(i + 2) % 3];
        for (std::size_t j = 0; j <= b.size; ++j) {
            row[j] = static_cast<unsigned>(i + j);
            if (i > 0 && j > 0) {
                row[j] =
                    least(least(above[j], row[j - 1]) + 1, above[j - 1] + (alike(i, j) ? 0U : 1U));
            }
            if (i > 1 && j > 1 && alike(i, j - 1) && alike(i - 1, j)) {
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a.size % 3][b.size];
}

/// Is shown the known names one by one. It keeps the one nearest to the typed name, and notes which
/// of them occur inside the typed name.
class speller {
public:
    constexpr explicit speller(std::string_view typed) noexcept
        : typed_{typed},
          letters_{typed},
          fewest_edits_{letters_.size < 3 ? 1U : 2U + (letters_.size > 5 ? 1U : 0U)} {}

    /// `known` must outlive the speller.
    SHUNT_COLD constexpr void consider(std::string_view known) noexcept {
        const visible_name other{known};
        if (letters_.size == 0 || other.size == 0 || known == typed_) {
            return;
        }
        if (const unsigned edits = edit_distance(letters_, other); edits < fewest_edits_) {
            fewest_edits_ = edits;
            nearest_ = known;
        }
        for (std::size_t begin = 0; begin + known.size() <= typed_.size(); ++begin) {
            if (same_text(typed_.substr(begin, known.size()), known)) {
                ends_[begin] |= std::uint64_t{1} << (begin + known.size());
            }
        }
    }

    /// Considers a grammar's functions or constants, but not those that some value types lack.
    constexpr void consider(std::span<const rule> rules, fixity kind) noexcept {
        for (const rule& row : rules) {
            if (row.fixity == kind && !row.optional) {
                for (const std::string_view spelling : row.spellings) {
                    consider(spelling);
                }
            }
        }
    }

    /// Empty if no name is near. A longer name may be further away: up to two edits.
    [[nodiscard]] constexpr std::string_view nearest() const noexcept { return nearest_; }

    /// Whether the nearest name differs only in case, or in characters that look the same.
    [[nodiscard]] constexpr bool found_look_alike() const noexcept { return fewest_edits_ == 0; }

    /// Whether the bytes of the typed name from `begin` up to `end` are a known name.
    [[nodiscard]] constexpr bool is_known(std::size_t begin, std::size_t end) const noexcept {
        return begin < end && end <= ends_.size() && (ends_[begin] >> end & 1U) != 0;
    }

private:
    std::string_view typed_;
    visible_name letters_;
    unsigned fewest_edits_;
    std::string_view nearest_;
    /// For each byte of the typed name, one bit for the end of each known name that starts there.
    std::array<std::uint64_t, visible_name::most_bytes> ends_{};
};

} // namespace shunt::detail
