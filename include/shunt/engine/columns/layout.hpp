#pragma once

// Where a column lies in memory, whatever its element type, and whether two columns overlap.

#include <shunt/engine/columns/strided.hpp>

#include <cstddef>
#include <cstdint>
#include <numeric>

namespace shunt::detail::columnar {

struct layout {
    const void* first = nullptr;
    std::size_t rows = 0;
    /// In bytes, as is `stride`.
    std::uint32_t item_size = 0;
    std::size_t stride = 0;

    template <class Item>
    [[nodiscard]] static layout of(strided<Item> view) noexcept {
        return {view.data(), view.size(), sizeof(Item), view.stride_bytes()};
    }

    template <class Item>
    [[nodiscard]] Item& at(std::size_t row) const noexcept {
        // `first` is const for the sake of inputs. Only an output's items are written to.
        auto* const bytes = static_cast<std::byte*>(const_cast<void*>(first));
        return *reinterpret_cast<Item*>(bytes + row * stride);
    }

    [[nodiscard]] std::uintptr_t start_of(std::size_t row) const noexcept {
        return reinterpret_cast<std::uintptr_t>(first) + row * stride;
    }
    [[nodiscard]] std::uintptr_t end_of(std::size_t row) const noexcept {
        return start_of(row) + item_size;
    }
};

/// Whether each row of `a` starts where the same row of `b` does.
[[nodiscard]] inline bool same_rows(const layout& a, const layout& b) noexcept {
    return a.first == b.first && (a.stride == b.stride || a.rows == 1);
}

/// The slow part of `overlap`, for columns whose address ranges meet. They may just interleave.
[[nodiscard]] inline bool have_common_byte(const layout& a, const layout& b) noexcept {
    // Items that are disjoint modulo this period never meet, as with two fields of one struct.
    const std::size_t period = std::gcd(a.stride, b.stride);
    const std::size_t shift = (a.start_of(0) % period + period - b.start_of(0) % period) % period;
    if (b.item_size <= shift && shift + a.item_size <= period) {
        return false;
    }
    for (std::size_t i = 0, j = 0; i < a.rows && j < b.rows;) {
        if (a.end_of(i) <= b.start_of(j)) {
            ++i;
        } else if (b.end_of(j) <= a.start_of(i)) {
            ++j;
        } else {
            return true;
        }
    }
    return false;
}

/// Whether two columns have a byte in common.
[[nodiscard]] inline bool overlap(const layout& a, const layout& b) noexcept {
    return a.rows != 0 && b.rows != 0 && a.end_of(a.rows - 1) > b.start_of(0) &&
           b.end_of(b.rows - 1) > a.start_of(0) && have_common_byte(a, b);
}

} // namespace shunt::detail::columnar
