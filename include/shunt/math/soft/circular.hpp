#pragma once

// The circular functions and their inverses, with the special cases of <cmath>.

#include <shunt/math/soft/exact.hpp>
#include <shunt/math/soft/reduction.hpp>
#include <shunt/math/soft/series.hpp>
#include <shunt/math/soft/wide.hpp>

namespace shunt::detail::soft {

[[nodiscard]] constexpr wide sine_of(const reduced_angle& angle) noexcept {
    const wide z = -(angle.rest * angle.rest);
    const wide value = angle.quarter_turns % 2 == 0 ? angle.rest * factorial_series(z, 1, 2)
                                                    : factorial_series(z, 0, 2);
    return angle.quarter_turns % 4 < 2 ? value : -value;
}

[[nodiscard]] constexpr wide cosine_of(const reduced_angle& angle) noexcept {
    return sine_of({angle.quarter_turns + 1, angle.rest});
}

[[nodiscard]] constexpr wide sin(const wide& x) noexcept {
    if (x.kind >= category::infinite) {
        return category::nan;
    }
    const wide value = sine_of(reduce(abs(x)));
    return x.negative ? -value : value;
}

[[nodiscard]] constexpr wide cos(const wide& x) noexcept {
    return x.kind >= category::infinite ? category::nan : cosine_of(reduce(abs(x)));
}

[[nodiscard]] constexpr wide tan(const wide& x) noexcept {
    return sin(x) / cos(x);
}

/// `sin(πx)`, accurate next to whole numbers too. Requires a finite `x`.
[[nodiscard]] constexpr wide sin_pi(const wide& x) noexcept {
    const wide quarters = scaled(fmod(x, two), 1);
    const wide whole = round(quarters);
    return sine_of({static_cast<unsigned>(to_int(whole) + 4), (quarters - whole) * half_pi});
}

/// Requires `0 <= slope <= 1`.
[[nodiscard]] constexpr wide atan_up_to_one(const wide& slope) noexcept {
    // Measured from the diagonal, a slope above 1/2 becomes one below 1/3.
    const bool from_diagonal = !is_below(slope, -1);
    const wide t = from_diagonal ? (slope - one) / (slope + one) : slope;
    const wide angle = t * odd_series(-(t * t));
    return from_diagonal ? scaled(pi, -2) + angle : angle;
}

/// The angle of a point in the first quadrant, whose coordinates may be zero or infinite.
[[nodiscard]] constexpr wide quadrant_angle(const wide& y, const wide& x) noexcept {
    if (same_size(x, y)) {
        return y.kind == category::zero ? y : scaled(pi, -2);
    }
    return is_smaller(y, x) ? atan_up_to_one(y / x) : half_pi - atan_up_to_one(x / y);
}

[[nodiscard]] constexpr wide atan2(const wide& y, const wide& x) noexcept {
    if (x.kind == category::nan || y.kind == category::nan) {
        return category::nan;
    }
    const wide angle = quadrant_angle(abs(y), abs(x));
    return with_sign(x.negative ? pi - angle : angle, y.negative);
}

[[nodiscard]] constexpr wide atan(const wide& x) noexcept {
    return atan2(x, one);
}

[[nodiscard]] constexpr wide asin(const wide& x) noexcept {
    return atan2(x, sqrt((one - x) * (one + x)));
}

[[nodiscard]] constexpr wide acos(const wide& x) noexcept {
    return atan2(sqrt((one - x) * (one + x)), x);
}

} // namespace shunt::detail::soft
