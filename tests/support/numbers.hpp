#pragma once

#include <cmath>
#include <concepts>
#include <limits>
#include <vector>

namespace support {

/// Bit for bit, except that any NaN equals any NaN.
template <std::floating_point T>
bool identical(T a, T b) {
    return (std::isnan(a) && std::isnan(b)) || (a == b && std::signbit(a) == std::signbit(b));
}

template <std::floating_point T>
bool within_ulps(T a, T b, int ulps) {
    for (; ulps > 0 && a != b; --ulps) {
        a = std::nextafter(a, b);
    }
    return a == b || identical(a, b);
}

/// Ordinary values, and those where algebra and floating point part ways.
template <std::floating_point T>
std::vector<T> telling_values() {
    using limits = std::numeric_limits<T>;
    return {T(0),
            -T(0),
            T(1),
            T(-1),
            T(2),
            T(3),
            T(0.5),
            T(-2.75),
            T(1) / 3,
            T(7.1),
            T(1e10),
            (limits::max)(),
            limits::denorm_min(),
            limits::infinity(),
            -limits::infinity(),
            limits::quiet_NaN()};
}

} // namespace support
