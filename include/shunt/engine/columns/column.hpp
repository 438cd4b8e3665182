#pragma once

// One input or one output of `evaluate_columns`, with its element type erased.

#include <shunt/engine/columns/layout.hpp>
#include <shunt/engine/columns/strided.hpp>
#include <shunt/engine/simd.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <type_traits>

namespace shunt {
namespace detail::columnar {

template <class Item, class... Candidate>
concept one_of = (std::same_as<Item, Candidate> || ...);

/// Character types are left out, so that a string does not pass for a column.
template <class Item>
concept input_item =
    std::is_arithmetic_v<Item> && !one_of<Item, char, wchar_t, char8_t, char16_t, char32_t>;

template <class Item>
concept mask_item = one_of<Item, bool, char, signed char, unsigned char, std::byte>;

template <class Item>
concept output_item = (std::floating_point<Item> && !std::is_const_v<Item>) || mask_item<Item>;

template <class Values>
using item_of = std::remove_cv_t<element_of<Values>>;

template <class To, class From>
[[nodiscard]] To convert(From value) noexcept {
    if constexpr (mask_item<To>) {
        return static_cast<To>(value != 0);
    } else {
        return static_cast<To>(value);
    }
}

/// At -O2, compilers vectorise only a loop of known length that cannot write to its own input.
template <std::size_t Count, class To, class From>
SHUNT_ALWAYS_INLINE inline void convert_chunk(const From* from, To* to) noexcept {
    std::array<To, Count> converted;
    for (std::size_t i = 0; i < Count; ++i) {
        converted[i] = convert<To>(from[i]);
    }
    std::copy_n(converted.begin(), Count, to);
}

template <class To, class From>
void convert_rows(strided<const From> from, strided<To> to) noexcept {
    constexpr std::size_t chunk = 32;
    const bool contiguous = from.stride_bytes() == sizeof(From) && to.stride_bytes() == sizeof(To);
    const std::size_t chunked = contiguous ? to.size() - to.size() % chunk : 0;
    if (chunked != 0) {
        run_vectorised([=] {
            for (std::size_t first = 0; first < chunked; first += chunk) {
                convert_chunk<chunk>(from.data() + first, to.data() + first);
            }
        });
    }
    for (std::size_t row = chunked; row < to.size(); ++row) {
        to[row] = convert<To>(from[row]);
    }
}

/// Copies `count` rows of a column, from row `first`, into a buffer.
template <class T>
using row_reader = void (*)(const layout& column, std::size_t first, std::size_t count, T* buffer);

/// Copies a buffer into `count` rows of a column, from row `first`.
template <class T>
using row_writer = void (*)(const layout& column, std::size_t first, std::size_t count,
                            const T* buffer);

template <class T, class Item>
void read_rows(const layout& column, std::size_t first, std::size_t count, T* buffer) noexcept {
    convert_rows<T, Item>({from_parts{}, &column.at<const Item>(first), count, column.stride},
                          {from_parts{}, buffer, count, sizeof(T)});
}

template <class T, class Item>
void write_rows(const layout& column, std::size_t first, std::size_t count,
                const T* buffer) noexcept {
    convert_rows<Item, T>({from_parts{}, buffer, count, sizeof(T)},
                          {from_parts{}, &column.at<Item>(first), count, column.stride});
}

/// How the engine sees an input.
template <std::floating_point T>
struct input_view {
    layout place;
    /// Null for a scalar.
    row_reader<T> reader = read_rows<T, T>;
    T scalar{};
    /// Its elements are `T`, so where they are contiguous a loop can read them without a copy.
    bool has_value_type = true;

    [[nodiscard]] bool is_scalar() const noexcept { return reader == nullptr; }
    [[nodiscard]] bool is_direct() const noexcept {
        return has_value_type && place.stride == sizeof(T);
    }

    void read(std::size_t first, std::size_t count, T* buffer) const noexcept {
        if (is_scalar()) {
            std::fill_n(buffer, count, scalar);
        } else {
            reader(place, first, count, buffer);
        }
    }
};

/// How the engine sees an output.
template <std::floating_point T>
struct output_view {
    layout place;
    row_writer<T> writer = write_rows<T, T>;
    /// Its elements are contiguous `T`, so a loop can write them without a copy.
    bool is_direct = false;
    bool is_mask = false;

    void write(std::size_t first, std::size_t count, const T* buffer) const noexcept {
        writer(place, first, count, buffer);
    }
};

template <std::floating_point T, class Item>
[[nodiscard]] input_view<T> view_of_input(strided<const Item> view) noexcept {
    return {layout::of(view), read_rows<T, Item>, T{}, std::same_as<Item, T>};
}

template <std::floating_point T, class Item>
[[nodiscard]] output_view<T> view_of_output(strided<Item> view) noexcept {
    return {layout::of(view), write_rows<T, Item>,
            std::same_as<Item, T> && view.stride_bytes() == sizeof(T), mask_item<Item>};
}

} // namespace detail::columnar

/// The values of one variable: a view of one for each row, or a scalar that serves every row.
template <std::floating_point T = double>
class column {
public:
    column() noexcept = default;

    template <std::convertible_to<strided<const T>> Values>
    column(Values&& values) noexcept
        : view_{detail::columnar::view_of_input<T>(strided<const T>(values))} {}

    /// Numbers of another type, which are converted to `T` as they are read.
    template <class Values, class Item = detail::columnar::item_of<Values>>
        requires detail::columnar::input_item<Item> &&
                 (!std::same_as<Item, T>) && std::convertible_to<Values, strided<const Item>>
    column(Values&& values) noexcept
        : view_{detail::columnar::view_of_input<T>(strided<const Item>(values))} {}

    template <class Number>
        requires std::is_arithmetic_v<Number>
    column(Number value) noexcept : view_{{}, nullptr, static_cast<T>(value), false} {}

    [[nodiscard]] bool is_scalar() const noexcept { return view_.is_scalar(); }

    /// Empty for a scalar, and for numbers of another type.
    [[nodiscard]] strided<const T> values() const noexcept {
        const detail::columnar::layout& place = view_.place;
        if (!view_.has_value_type || place.rows == 0) {
            return {};
        }
        return {detail::from_parts{}, &place.at<const T>(0), place.rows, place.stride};
    }

    [[nodiscard]] T operator[](std::size_t row) const noexcept {
        T value{};
        view_.read(row, 1, &value);
        return value;
    }

private:
    friend const detail::columnar::input_view<T>& engine_view(const column& of) noexcept {
        return of.view_;
    }

    detail::columnar::input_view<T> view_;
};

/// Where the values of one output go: a view of floating-point numbers, or a mask of `bool` or of
/// bytes, which gets 1 where the value is true and 0 elsewhere.
template <std::floating_point T = double>
class output_column {
public:
    output_column() noexcept = default;
    explicit output_column(detail::from_parts /*tag*/,
                           detail::columnar::output_view<T> view) noexcept
        : view_{view} {}

    template <std::convertible_to<strided<T>> Values>
    output_column(Values&& values) noexcept
        : view_{detail::columnar::view_of_output<T>(strided<T>(values))} {}

    template <class Values, class Item = detail::element_of<Values>>
        requires detail::columnar::output_item<Item> &&
                 (!std::same_as<Item, T>) && std::convertible_to<Values, strided<Item>>
    output_column(Values&& values) noexcept
        : view_{detail::columnar::view_of_output<T>(strided<Item>(values))} {}

private:
    friend const detail::columnar::output_view<T>& engine_view(const output_column& of) noexcept {
        return of.view_;
    }

    detail::columnar::output_view<T> view_;
};

} // namespace shunt
