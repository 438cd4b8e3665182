#pragma once

// The one algorithm that the main headers need, without the build time of <algorithm>.

namespace shunt::detail {

/// As `std::ranges::any_of`.
template <class Range, class Predicate>
[[nodiscard]] constexpr bool any_of(const Range& items, Predicate holds) {
    for (const auto& item : items) { // NOLINT(readability-use-anyofallof)
        if (holds(item)) {
            return true;
        }
    }
    return false;
}

} // namespace shunt::detail
