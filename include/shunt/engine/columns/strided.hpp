#pragma once

// A view of numbers that are evenly spaced in memory, such as one field of an array of structs.

#include <concepts>
#include <cstddef>
#include <iterator>
#include <span>
#include <type_traits>
#include <utility>

namespace shunt {
namespace detail {

template <class Range>
inline constexpr bool is_span = false;
template <class Item, std::size_t Extent>
inline constexpr bool is_span<std::span<Item, Extent>> = true;

template <class Range>
using element_of = std::remove_reference_t<decltype(*std::data(std::declval<Range&>()))>;

/// A contiguous range to which a view will not dangle: anything but a temporary container.
template <class Range, class Item>
concept lasting_range_of = std::convertible_to<Range&, std::span<Item>> &&
                           (std::is_lvalue_reference_v<Range> || is_span<std::remove_cv_t<Range>>);

/// Selects the constructor that takes a view's members as they are.
struct from_parts {};

} // namespace detail

/// A view of evenly spaced numbers. As with `std::span`, `T` is const if they are only to be read.
template <class T>
class strided {
    static_assert(std::is_arithmetic_v<T> || std::same_as<const T, const std::byte>,
                  "shunt: a strided view must be of floating-point numbers, integers or bool");

public:
    strided() noexcept = default;

    strided(detail::from_parts /*tag*/, T* first, std::size_t size, std::size_t stride) noexcept
        : first_{first}, size_{size}, stride_{stride} {}

    /// Every element.
    template <detail::lasting_range_of<T> Range>
    strided(Range&& values) noexcept : strided{values, 1} {}

    /// The first element, and every `step`-th after it. A step of zero gives an empty view.
    template <detail::lasting_range_of<T> Range>
    strided(Range&& values, std::size_t step) noexcept {
        if (const std::span<T> all = values; !all.empty() && step != 0) {
            first_ = all.data();
            size_ = (all.size() - 1) / step + 1;
            stride_ = size_ == 1 ? sizeof(T) : step * sizeof(T);
        }
    }

    /// One member of every struct.
    template <class Range, class Member, class Struct>
        requires detail::lasting_range_of<Range, detail::element_of<Range>> &&
                     requires(detail::element_of<Range>& item, Member Struct::* member) {
                         { &(item.*member) } -> std::convertible_to<T*>;
                     }
    strided(Range&& structs, Member Struct::* member) noexcept
        : size_{std::size(structs)}, stride_{sizeof(detail::element_of<Range>)} {
        first_ = size_ == 0 ? nullptr : &(std::data(structs)->*member);
    }

    template <class Writable>
        requires std::same_as<const Writable, T>
    strided(strided<Writable> other) noexcept
        : first_{other.data()}, size_{other.size()}, stride_{other.stride_bytes()} {}

    [[nodiscard]] T* data() const noexcept { return first_; }
    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] std::size_t stride_bytes() const noexcept { return stride_; }

    [[nodiscard]] T& operator[](std::size_t row) const noexcept {
        using byte = std::conditional_t<std::is_const_v<T>, const std::byte, std::byte>;
        return *reinterpret_cast<T*>(reinterpret_cast<byte*>(first_) + row * stride_);
    }

private:
    T* first_ = nullptr;
    std::size_t size_ = 0;
    std::size_t stride_ = sizeof(T);
};

template <class Range>
strided(Range&&, std::size_t) -> strided<detail::element_of<Range>>;

template <class Range, class Member, class Struct>
strided(Range&&, Member Struct::*) -> strided<
    std::conditional_t<std::is_const_v<detail::element_of<Range>>, const Member, Member>>;

} // namespace shunt
