#pragma once

// A hash index over a list of named items.

#include <shunt/core/ascii.hpp>
#include <shunt/core/storage.hpp>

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

/// Finds names in a list that its user holds and only appends to, by hashing or by linear search.
template <bool Hashed>
class basic_name_index {
public:
    /// The position of the item with this name, or `not_found`. It sees what `update` has indexed.
    template <class List>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr std::size_t
    find(const List& items, std::string_view name) const noexcept {
        if constexpr (Hashed) {
            return known_ == 0 ? not_found : std::size_t{buckets_[probe(items, name)]} - 1;
        } else {
            std::size_t at = 0;
            while (at < known_ && !same_text(name_of(items[at]), name)) {
                ++at;
            }
            return at < known_ ? at : not_found;
        }
    }

    /// Indexes the items that were appended. It stops at a name that it has already, and gives that
    /// item's position; otherwise it gives `not_found`.
    template <class List>
    constexpr std::size_t update(const List& items) {
        const std::size_t count = items.size();
        if constexpr (Hashed) {
            if (buckets_.size() < 2 * count) {
                clear(count);
            }
        }
        for (std::size_t next = known_; next < count; known_ = ++next) {
            if constexpr (Hashed) {
                std::uint32_t& bucket = buckets_[probe(items, name_of(items[next]))];
                if (bucket != 0) {
                    return next;
                }
                bucket = static_cast<std::uint32_t>(next + 1);
            } else if (find(items, name_of(items[next])) != not_found) {
                return next;
            }
        }
        return not_found;
    }

private:
    constexpr void clear(std::size_t room_for) {
        buckets_.assign(std::bit_ceil(3 * room_for), 0);
        known_ = 0;
    }

    template <class List>
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr std::size_t
    probe(const List& items, std::string_view name) const noexcept {
        const std::size_t mask = buckets_.size() - 1;
        std::size_t at = hash_text(name) & mask;
        while (buckets_[at] != 0 && !same_text(name_of(items[buckets_[at] - 1]), name)) {
            at = (at + 1) & mask;
        }
        return at;
    }

    /// One more than a position in the list, or zero.
    std::conditional_t<Hashed, growing_list<std::uint32_t, 128>, fixed_list<std::uint32_t, 0>>
        buckets_;
    std::size_t known_ = 0;
};

template <storage S>
inline constexpr bool can_grow = !std::same_as<decltype(typename S::text{}.push('\0')), bool>;

/// A hash table may need the heap, so storage that cannot grow is searched instead.
template <storage S>
using name_index = basic_name_index<can_grow<S>>;

} // namespace shunt::detail
