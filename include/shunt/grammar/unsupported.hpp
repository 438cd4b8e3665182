#pragma once

// Lets a grammar name the features that it leaves out, without reserving their words.

#include <shunt/core/ascii.hpp>
#include <shunt/grammar/form_pattern.hpp>

#include <span>
#include <string_view>

namespace shunt {

/// Where one of these words causes an error anyway, the error becomes `errc::refused_spelling`
/// with this advice. Each list has spaces between its words, which match in any case.
struct unsupported_feature {
    std::string_view advice;
    /// They count beside an operand with no operator between, as in `SELECT 1`.
    std::string_view keywords = {};
    /// They count where no function has the name.
    std::string_view functions = {};
    /// They count where no value has the name.
    std::string_view names = {};
};

namespace detail {

/// The advice of the feature whose `list` has `word`, or else nothing.
[[nodiscard]] constexpr std::string_view
advice_against(std::span<const unsupported_feature> features,
               std::string_view unsupported_feature::* list, std::string_view word) noexcept {
    for (const unsupported_feature& feature : features) {
        for (std::string_view rest = feature.*list; !rest.empty();) {
            if (same_text(take_mark(rest), word, true)) {
                return feature.advice;
            }
        }
    }
    return {};
}

} // namespace detail
} // namespace shunt
