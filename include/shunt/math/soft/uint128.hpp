#pragma once

// An unsigned 128-bit integer: the compiler's own if it has one, and otherwise a class.

#include <shunt/core/compiler.hpp>

#include <bit>
#include <compare>
#include <cstdint>

namespace shunt::detail::soft {

#if SHUNT_GNU_EXTENSIONS && defined(__SIZEOF_INT128__)

__extension__ using uint128 = unsigned __int128;

#else

/// As much of an unsigned 128-bit integer as `wide` needs. Shifts are by less than 128.
class uint128 {
public:
    constexpr uint128(std::uint64_t value = 0) noexcept : high_{0}, low_{value} {}
    constexpr explicit operator std::uint64_t() const noexcept { return low_; }

    friend constexpr std::strong_ordering operator<=>(uint128, uint128) noexcept = default;

    friend constexpr uint128 operator~(uint128 a) noexcept { return {~a.high_, ~a.low_}; }
    friend constexpr uint128 operator|(uint128 a, uint128 b) noexcept {
        return {a.high_ | b.high_, a.low_ | b.low_};
    }
    friend constexpr uint128 operator<<(uint128 a, int n) noexcept {
        return n >= 64 ? uint128{a.low_ << (n - 64), 0}
                       : uint128{a.high_ << n | a.low_ >> 1 >> (63 - n), a.low_ << n};
    }
    friend constexpr uint128 operator>>(uint128 a, int n) noexcept {
        return n >= 64 ? uint128{0, a.high_ >> (n - 64)}
                       : uint128{a.high_ >> n, a.low_ >> n | a.high_ << 1 << (63 - n)};
    }
    friend constexpr uint128 operator+(uint128 a, uint128 b) noexcept {
        return {a.high_ + b.high_ + (a.low_ + b.low_ < a.low_ ? 1U : 0U), a.low_ + b.low_};
    }
    friend constexpr uint128 operator-(uint128 a, uint128 b) noexcept {
        return {a.high_ - b.high_ - (a.low_ < b.low_ ? 1U : 0U), a.low_ - b.low_};
    }
    friend constexpr uint128 operator*(uint128 a, std::uint64_t b) noexcept {
        const std::uint64_t inner =
            (a.low_ >> 32) * (b & half) + ((a.low_ & half) * (b & half) >> 32);
        const std::uint64_t outer = (a.low_ & half) * (b >> 32) + (inner & half);
        return {a.high_ * b + (a.low_ >> 32) * (b >> 32) + (inner >> 32) + (outer >> 32),
                a.low_ * b};
    }
    friend constexpr uint128 operator/(uint128 a, std::uint32_t b) noexcept {
        const std::uint64_t upper = (a.high_ % b) << 32 | a.low_ >> 32;
        return {a.high_ / b, (upper / b) << 32 | ((upper % b) << 32 | (a.low_ & half)) / b};
    }

private:
    static constexpr std::uint64_t half = 0xFFFF'FFFF;

    constexpr uint128(std::uint64_t high, std::uint64_t low) noexcept : high_{high}, low_{low} {}

    std::uint64_t high_;
    std::uint64_t low_;
};

#endif

[[nodiscard]] constexpr uint128 join_halves(std::uint64_t high, std::uint64_t low) noexcept {
    return uint128{high} << 64 | low;
}

/// Requires `x != 0`.
[[nodiscard]] constexpr int leading_zeros(uint128 x) noexcept {
    const auto high = static_cast<std::uint64_t>(x >> 64);
    const auto word = high != 0 ? high : static_cast<std::uint64_t>(x);
#if SHUNT_GNU_EXTENSIONS
    return __builtin_clzll(word) + (high != 0 ? 0 : 64);
#else
    return std::countl_zero(word) + (high != 0 ? 0 : 64);
#endif
}

struct uint256 {
    uint128 high;
    uint128 low;
};

[[nodiscard]] constexpr uint256 full_product(uint128 a, uint128 b) noexcept {
    const auto b_high = static_cast<std::uint64_t>(b >> 64);
    const uint128 lowest = (a << 64 >> 64) * static_cast<std::uint64_t>(b);
    const uint128 inner = (a >> 64) * static_cast<std::uint64_t>(b) + (lowest >> 64);
    const uint128 outer = (a << 64 >> 64) * b_high + static_cast<std::uint64_t>(inner);
    return {(a >> 64) * b_high + (inner >> 64) + (outer >> 64),
            outer << 64 | static_cast<std::uint64_t>(lowest)};
}

} // namespace shunt::detail::soft
