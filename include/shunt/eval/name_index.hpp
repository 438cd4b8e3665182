#pragma once

#include <shunt/core/ascii.hpp>
#include <shunt/core/lists.hpp>

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

inline constexpr std::size_t not_found = SIZE_MAX;

template <class Item>
[[nodiscard]] constexpr std::string_view name_of(const Item& item) noexcept {
    if constexpr (std::convertible_to<const Item&, std::string_view>) {
        return item;
    } else {
        return item.name;
    }
}

/// Finds names in a list that someone else holds and only appends to. It searches a short list,
/// and hashes a long one unless `MayAllocate` is off.
template <bool MayAllocate>
class name_index {
public:
    /// The first item with this name, or `not_found`.
    template <class List>
    [[nodiscard]] constexpr std::size_t find(const List& items,
                                             std::string_view name) const noexcept {
        if constexpr (MayAllocate) {
            if (hashed_ != 0) {
                if (const std::uint32_t held = buckets_[probe(items, name)]; held != 0) {
                    return held - 1;
                }
            }
        }
        for (std::size_t i = hashed_; i < items.size(); ++i) {
            if (same_text(name_of(items[i]), name)) {
                return i;
            }
        }
        return not_found;
    }

    /// Takes in what was appended. Only speed depends on it, so it may throw without harm.
    template <class List>
    constexpr void update(const List& items) {
        if constexpr (MayAllocate) {
            if (items.size() > hashed_ + 16) {
                hash_the_rest(items);
            }
        }
    }

private:
    template <class List>
    SHUNT_COLD constexpr void hash_the_rest(const List& items) {
        if (buckets_.size() < 2 * items.size()) {
            const std::size_t size = std::bit_ceil(4 * items.size());
            buckets_.reserve(size);
            buckets_.set_size(size);
            for (std::uint32_t& bucket : buckets_) {
                bucket = 0;
            }
            hashed_ = 0;
        }
        for (; hashed_ < items.size(); ++hashed_) {
            std::uint32_t& bucket = buckets_[probe(items, name_of(items[hashed_]))];
            bucket = bucket != 0 ? bucket : static_cast<std::uint32_t>(hashed_ + 1);
        }
    }

    template <class List>
    [[nodiscard]] constexpr std::size_t probe(const List& items,
                                              std::string_view name) const noexcept {
        const std::size_t mask = buckets_.size() - 1;
        std::size_t at = hash_text(name) & mask;
        while (buckets_[at] != 0 && !same_text(name_of(items[buckets_[at] - 1]), name)) {
            at = (at + 1) & mask;
        }
        return at;
    }

    /// One more than a position in the list, or zero.
    std::conditional_t<MayAllocate, growing_list<std::uint32_t>, fixed_list<std::uint32_t, 0>>
        buckets_;
    std::size_t hashed_ = 0;
};

} // namespace shunt::detail
