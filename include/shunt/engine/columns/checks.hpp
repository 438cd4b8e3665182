#pragma once

#include <shunt/core/result.hpp>
#include <shunt/engine/columns/column.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>

namespace shunt::detail::columnar {

/// Whether two views have a byte in common. Those that only interleave have none.
template <std::floating_point T>
[[nodiscard]] bool share_memory(strided<const T> a, strided<const T> b) noexcept {
    const auto before = [](const T& x, const T& y) {
        return address_of(x) + sizeof(T) <= address_of(y);
    };
    if (a.size() == 0 || b.size() == 0 || before(a[a.size() - 1], b[0]) ||
        before(b[b.size() - 1], a[0])) {
        return false;
    }
    // Both patterns repeat with this period, so two fields of one array need no search.
    const std::size_t period = std::gcd(a.stride_bytes(), b.stride_bytes());
    const std::size_t shift =
        (address_of(a[0]) % period + period - address_of(b[0]) % period) % period;
    if (sizeof(T) <= shift && shift + sizeof(T) <= period) {
        return false;
    }
    for (std::size_t i = 0, j = 0; i < a.size() && j < b.size();) {
        if (before(a[i], b[j])) {
            ++i;
        } else if (before(b[j], a[i])) {
            ++j;
        } else {
            return true;
        }
    }
    return false;
}

template <std::floating_point T>
[[nodiscard]] result<void> check_columns(std::size_t wanted, std::span<const column<T>> columns,
                                         strided<const T> output) noexcept {
    if (columns.size() != wanted) {
        return error{.code = errc::wrong_value_count,
                     .expected = static_cast<std::uint32_t>(wanted),
                     .count = columns.size()};
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].is_scalar()) {
            continue;
        }
        const strided<const T> input = columns[i].values();
        if (input.size() != output.size()) {
            return error{.code = errc::unequal_lengths, .count = i};
        }
        const bool in_place = input.data() == output.data() &&
                              (input.stride_bytes() == output.stride_bytes() || input.size() == 1);
        if (!in_place && share_memory(input, output)) {
            return error{.code = errc::overlapping_columns, .count = i};
        }
    }
    return {};
}

} // namespace shunt::detail::columnar
