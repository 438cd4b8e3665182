#pragma once

#include "support/catch.hpp"

#include <array>
#include <cstddef>
#include <utility>

namespace support {

/// A variable for each case, so that each has the compiler's limits to itself.
template <const auto& Cases, class Compute, std::size_t Index>
inline constexpr auto computed_early = Compute{}(Cases[Index]);

/// Puts each of `Cases` through `compute` twice, in a constant expression and at run time, and
/// calls `check(case, outcome)` for both. `compute` is a lambda without captures.
template <const auto& Cases, class Compute, class Check>
void at_both_times(Compute compute, Check check) {
    const auto early = []<std::size_t... Index>(std::index_sequence<Index...> /*all*/) {
        return std::array{&computed_early<Cases, Compute, Index>...};
    }(std::make_index_sequence<Cases.size()>{});

    for (std::size_t index = 0; index < Cases.size(); ++index) {
        CAPTURE(index);
        {
            INFO("at compile time");
            check(Cases[index], *early[index]);
        }
        INFO("at run time");
        check(Cases[index], compute(Cases[index]));
    }
}

} // namespace support
