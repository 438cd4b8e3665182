#pragma once

// The containers behind the storage policies. Unlike std::vector, they report a lack of room as a
// value, keep a few items without allocating, and take few steps of a constant evaluation.

#include <shunt/core/compiler.hpp>

#include <array>
#include <cstddef>
#include <cstring>
#include <new>
#include <type_traits>
#include <utility>

namespace shunt::detail {

/// Holds up to `Capacity` items in place, and can be a `constexpr` variable.
template <class T, std::size_t Capacity>
class fixed_list {
public:
    [[nodiscard]] constexpr bool reserve(std::size_t count) const noexcept {
        return count <= Capacity;
    }
    [[nodiscard]] constexpr bool push(T item) {
        if (size_ == Capacity) {
            return false;
        }
        items_[size_++] = std::move(item);
        return true;
    }
    template <class... Members>
    [[nodiscard]] constexpr bool emplace(Members... members) {
        return push(T{members...});
    }
    /// Requires that `count` items are reserved. Items that this adds have no particular value.
    constexpr void set_size(std::size_t count) noexcept { size_ = count; }
    constexpr void pop() noexcept { --size_; }

    [[nodiscard]] constexpr std::size_t size() const noexcept { return size_; }
    [[nodiscard]] constexpr bool empty() const noexcept { return size_ == 0; }
    [[nodiscard]] constexpr T* begin() noexcept { return items_.data(); }
    [[nodiscard]] constexpr const T* begin() const noexcept { return items_.data(); }
    [[nodiscard]] constexpr T* end() noexcept { return begin() + size_; }
    [[nodiscard]] constexpr const T* end() const noexcept { return begin() + size_; }
    [[nodiscard]] constexpr T& operator[](std::size_t i) noexcept { return items_[i]; }
    [[nodiscard]] constexpr const T& operator[](std::size_t i) const noexcept { return items_[i]; }
    [[nodiscard]] constexpr T& back() noexcept { return items_[size_ - 1]; }
    [[nodiscard]] constexpr const T& back() const noexcept { return items_[size_ - 1]; }

private:
    std::array<T, Capacity> items_{};
    std::size_t size_ = 0;
};

/// A type that `memcpy` can move, and that needs no constructor call before it is assigned to.
template <class T>
concept bytewise_movable =
    std::is_trivially_copyable_v<T> && alignof(T) <= alignof(std::max_align_t);

/// Moves bytes to a larger heap block. It is not a template, so that it is compiled only once.
inline void* relocate(void* items, std::size_t used_bytes, std::size_t room_bytes, bool on_heap) {
    void* const larger = ::operator new(room_bytes);
    if (used_bytes != 0) {
        std::memcpy(larger, items, used_bytes);
    }
    if (on_heap) {
        ::operator delete(items);
    }
    return larger;
}

/// The part of a `growing_list` that is not on the heap.
template <class T, std::size_t Count>
struct inline_buffer {
    std::array<T, Count> items;
    [[nodiscard]] T* data() noexcept { return items.data(); }
};

/// Raw bytes, so that no time goes into constructing items that are never used.
template <bytewise_movable T, std::size_t Count>
    requires(Count > 0)
struct inline_buffer<T, Count> {
    alignas(T) std::byte bytes[Count * sizeof(T)]; // NOLINT(*-avoid-c-arrays)
    [[nodiscard]] T* data() noexcept { return reinterpret_cast<T*>(bytes); }
};

/// Holds `InlineCapacity` items in place and moves to the heap beyond them. It always has room: a
/// failed allocation throws, and leaves the list as it was.
template <class T, std::size_t InlineCapacity = 0>
class growing_list {
public:
    // Constant evaluation uses only the heap: compilers differ on constants that point to
    // themselves.
    constexpr growing_list() noexcept(std::is_nothrow_default_constructible_v<T>) {
        if (!SHUNT_CONSTANT_EVALUATED()) {
            items_ = inline_.data();
            capacity_ = InlineCapacity;
        }
    }
    constexpr growing_list(const growing_list& other) : growing_list{} {
        reserve(other.size_);
        for (; size_ < other.size_; ++size_) {
            items_[size_] = other.items_[size_];
        }
    }
    constexpr growing_list(growing_list&& other) noexcept : growing_list{} { take(other); }
    constexpr growing_list& operator=(growing_list other) noexcept {
        free_heap();
        reset_to_inline();
        take(other);
        return *this;
    }
    constexpr ~growing_list() { free_heap(); }

    constexpr std::true_type reserve(std::size_t count) {
        if (count > capacity_) {
            grow(count);
        }
        return {};
    }
    constexpr std::true_type push(T item) {
        if (size_ == capacity_) [[unlikely]] {
            grow(size_ + 1);
        }
        items_[size_++] = static_cast<T&&>(item);
        return {};
    }
    /// Writes the members straight into place, which is quicker than copying a large item.
    template <class... Members>
    SHUNT_ALWAYS_INLINE constexpr std::true_type emplace(Members... members) {
        if (size_ == capacity_) [[unlikely]] {
            grow(size_ + 1);
        }
        items_[size_] = {members...};
        ++size_;
        return {};
    }
    /// Adds `count` items of no particular value, and gives the first for the caller to fill in.
    [[nodiscard]] constexpr T* extend(std::size_t count = 1) {
        reserve(size_ + count);
        return items_ + std::exchange(size_, size_ + count);
    }
    // NOLINTNEXTLINE(performance-unnecessary-value-param): `item` may be in this list
    constexpr void assign(std::size_t count, T item) {
        reserve(count);
        size_ = count;
        T* const first = items_;
        for (std::size_t i = 0; i < count; ++i) {
            first[i] = item;
        }
    }
    /// Requires that `count` items are reserved. Items that this adds have no particular value.
    constexpr void set_size(std::size_t count) noexcept { size_ = count; }
    constexpr void pop() noexcept { --size_; }

    [[nodiscard]] constexpr std::size_t size() const noexcept { return size_; }
    [[nodiscard]] constexpr bool empty() const noexcept { return size_ == 0; }
    [[nodiscard]] constexpr T* begin() noexcept { return items_; }
    [[nodiscard]] constexpr const T* begin() const noexcept { return items_; }
    [[nodiscard]] constexpr T* end() noexcept { return items_ + size_; }
    [[nodiscard]] constexpr const T* end() const noexcept { return items_ + size_; }
    [[nodiscard]] constexpr T& operator[](std::size_t i) noexcept { return items_[i]; }
    [[nodiscard]] constexpr const T& operator[](std::size_t i) const noexcept { return items_[i]; }
    [[nodiscard]] constexpr T& back() noexcept { return items_[size_ - 1]; }
    [[nodiscard]] constexpr const T& back() const noexcept { return items_[size_ - 1]; }

private:
    SHUNT_COLD constexpr void grow(std::size_t needed) {
        const std::size_t doubled = 2 * capacity_ + 8;
        const std::size_t room = needed > doubled ? needed : doubled;
        if (bytewise_movable<T> && !SHUNT_CONSTANT_EVALUATED()) {
            items_ = static_cast<T*>(relocate(static_cast<void*>(items_), size_ * sizeof(T),
                                              room * sizeof(T), on_heap_));
        } else {
            T* const larger = new T[room];
            for (std::size_t i = 0; i < size_; ++i) {
                larger[i] = static_cast<T&&>(items_[i]);
            }
            free_heap();
            items_ = larger;
        }
        capacity_ = room;
        on_heap_ = true;
    }

    constexpr void free_heap() noexcept {
        if (!on_heap_) [[likely]] {
            return;
        }
        if (bytewise_movable<T> && !SHUNT_CONSTANT_EVALUATED()) {
            ::operator delete(static_cast<void*>(items_));
        } else {
            delete[] items_;
        }
    }

    constexpr void reset_to_inline() noexcept {
        items_ = SHUNT_CONSTANT_EVALUATED() ? nullptr : inline_.data();
        capacity_ = SHUNT_CONSTANT_EVALUATED() ? 0 : InlineCapacity;
        on_heap_ = false;
    }

    constexpr void take(growing_list& other) noexcept {
        size_ = std::exchange(other.size_, 0);
        if (other.on_heap_) {
            items_ = other.items_;
            capacity_ = other.capacity_;
            on_heap_ = true;
            other.reset_to_inline();
        } else if constexpr (InlineCapacity > 0) {
            for (std::size_t i = 0; i < size_; ++i) {
                items_[i] = std::move(other.items_[i]);
            }
        }
    }

    T* items_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
    bool on_heap_ = false;
    inline_buffer<T, InlineCapacity> inline_;
};

} // namespace shunt::detail
