#pragma once

#include <shunt/core/ascii.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/grammar/rule.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace shunt::detail {

/// Picks, from the names it is shown, the one that a mistyped name most likely meant.
class speller {
public:
    constexpr explicit speller(std::string_view typed) noexcept
        : typed_{typed}, fewest_{typed.size() < 3 ? 1U : 2U + (typed.size() > 5 ? 1U : 0U)} {}

    SHUNT_COLD constexpr void consider(std::string_view candidate) noexcept {
        if (typed_.size() <= longest && candidate.size() <= longest) {
            if (const unsigned edits = distance(candidate); edits < fewest_) {
                fewest_ = edits;
                best_ = candidate;
            }
        }
    }

    constexpr void consider(std::span<const rule> rules, fixity kind) noexcept {
        for (const rule& row : rules) {
            if (row.fixity == kind && !row.optional) {
                for (const std::string_view spelling : row.spellings) {
                    consider(spelling);
                }
            }
        }
    }

    /// Empty if none is close.
    [[nodiscard]] constexpr std::string_view best() const noexcept { return best_; }

private:
    static constexpr std::size_t longest = 40;
    using costs = std::array<std::uint8_t, longest + 1>;

    /// Insertions, deletions, changes and swaps of neighbours; a change of case is free.
    [[nodiscard]] SHUNT_COLD constexpr unsigned distance(std::string_view other) const noexcept {
        std::array<costs, 3> rows{};
        for (std::size_t i = 0; i <= typed_.size(); ++i) {
            costs& row = rows[i % 3];
            for (std::size_t j = 0; j <= other.size(); ++j) {
                std::size_t least = i + j;
                const auto offer = [&least](std::size_t cost) {
                    least = cost < least ? cost : least;
                };
                const auto alike = [&](std::size_t a, std::size_t b) {
                    return to_lower(typed_[a]) == to_lower(other[b]);
                };
                if (i > 0 && j > 0) {
                    offer(rows[(i + 2) % 3][j] + 1U);
                    offer(row[j - 1] + 1U);
                    offer(rows[(i + 2) % 3][j - 1] + (alike(i - 1, j - 1) ? 0U : 1U));
                }
                if (i > 1 && j > 1 && alike(i - 1, j - 2) && alike(i - 2, j - 1)) {
                    offer(rows[(i + 1) % 3][j - 2] + 1U);
                }
                row[j] = static_cast<std::uint8_t>(least);
            }
        }
        return rows[typed_.size() % 3][other.size()];
    }

    std::string_view typed_;
    std::string_view best_;
    unsigned fewest_;
};

} // namespace shunt::detail
