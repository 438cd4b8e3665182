#pragma once

// The limit on trees that are made from other trees, and can be much larger than those.

#include <shunt/parse/node.hpp>

#include <cstddef>
#include <cstdint>

namespace shunt {

/// The largest tree that `substitute` or `derivative` may make; a larger one is
/// `errc::result_too_large`. A node counts once, and once more for every 64 bytes of its text.
struct size_limit {
    std::size_t nodes = 2'000'000;
};

namespace detail {

[[nodiscard]] constexpr std::uint64_t weight_of(const node& item) noexcept {
    return 1 + item.text.size() / 64;
}

/// Saturates at `UINT32_MAX`, which is more than any tree can hold.
[[nodiscard]] constexpr std::uint64_t add_weights(std::uint64_t a, std::uint64_t b) noexcept {
    return a + b < UINT32_MAX ? a + b : UINT32_MAX;
}

[[nodiscard]] constexpr bool exceeds(std::uint64_t weight, size_limit limit) noexcept {
    return weight > limit.nodes || weight == UINT32_MAX;
}

} // namespace detail
} // namespace shunt
