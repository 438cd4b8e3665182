#pragma once

// The two power series under all elementary functions. They are summed in fixed point, which
// costs a compiler a fifth of what `wide` would. Both require `|z| < 1`.

#include <shunt/math/soft/uint128.hpp>
#include <shunt/math/soft/wide.hpp>

#include <cstdint>

namespace shunt::detail::soft {

/// `|z| * 2^128`.
[[nodiscard]] constexpr uint128 to_fraction(const wide& z) noexcept {
    return is_below(z, -128) ? 0 : z.significand << 1 >> (-1 - z.exponent);
}

/// The sum over k of `z^k * first! / (first + stride * k)!`, for a `stride` of 1 or 2.
[[nodiscard]] constexpr wide factorial_series(const wide& z, std::uint32_t first,
                                              std::uint32_t stride) noexcept {
    const uint128 fraction = to_fraction(z);
    uint128 term = wide::unit << 1;
    uint128 sum = term;
    bool subtract = z.negative;
    for (std::uint32_t n = first + stride; term != 0;
         n += stride, subtract = z.negative && !subtract) {
        term = full_product(term, fraction).high / (stride == 1 ? n : n * (n - 1));
        sum = subtract ? sum - term : sum + term;
    }
    return {sum, -wide::point - 1};
}

/// The sum over k of `z^k / (2k + 1)`.
[[nodiscard]] constexpr wide odd_series(const wide& z) noexcept {
    const uint128 fraction = to_fraction(z);
    uint128 power = wide::unit << 1;
    uint128 sum = power;
    for (std::uint32_t n = 3; power != 0; n += 2) {
        power = full_product(power, fraction).high;
        sum = z.negative && n % 4 == 3 ? sum - power / n : sum + power / n;
    }
    return {sum, -wide::point - 1};
}

} // namespace shunt::detail::soft
