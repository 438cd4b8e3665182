#pragma once

#include <shunt/core/lists.hpp>
#include <shunt/engine/columns/strided.hpp>

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <span>
#include <type_traits>

namespace shunt {

/// The values of one variable: a view of one for each row, or a scalar that serves them all.
template <std::floating_point T = double>
class column {
public:
    column() noexcept = default;

    template <std::convertible_to<strided<const T>> Values>
    column(Values&& values) noexcept : values_{strided<const T>(values)} {}

    template <class Number>
        requires std::is_arithmetic_v<Number>
    column(Number value) noexcept : scalar_{static_cast<T>(value)}, is_scalar_{true} {}

    [[nodiscard]] bool is_scalar() const noexcept { return is_scalar_; }
    /// Empty for a scalar.
    [[nodiscard]] strided<const T> values() const noexcept { return values_; }

    [[nodiscard]] T operator[](std::size_t row) const noexcept {
        return is_scalar_ ? scalar_ : values_[row];
    }

private:
    strided<const T> values_;
    T scalar_{};
    bool is_scalar_ = false;
};

namespace detail {

/// A column between the braces of a call, where a temporary container lasts long enough.
template <std::floating_point T>
struct listed_column {
    template <class Source>
        requires std::convertible_to<const Source&, column<T>>
    listed_column(const Source& source) noexcept : held(source) {}

    column<T> held;
};

/// A container of numbers is one column, so it must not pass for a list of scalars.
template <class Range, class T>
concept range_of_columns = requires(const Range& range) {
    { *std::begin(range) } -> std::convertible_to<column<T>>;
    requires !std::is_arithmetic_v<std::remove_cvref_t<decltype(*std::begin(range))>>;
};

} // namespace detail

/// A parameter for the columns, in the order of the variables: `{xs, ys, 2.0}`, or a container of
/// `column`, of spans or of vectors.
template <std::floating_point T>
class column_list {
public:
    column_list() noexcept = default;

    column_list(std::initializer_list<detail::listed_column<T>> listed) {
        for (const detail::listed_column<T>& each : listed) {
            columns_.push(each.held);
        }
    }

    template <detail::range_of_columns<T> Range>
    column_list(const Range& range) {
        for (const auto& each : range) {
            columns_.push(each);
        }
    }

    column_list(const column_list&) = delete;
    column_list& operator=(const column_list&) = delete;
    ~column_list() = default;

    [[nodiscard]] std::span<const column<T>> view() const noexcept {
        return {columns_.begin(), columns_.size()};
    }

private:
    detail::growing_list<column<T>, 8> columns_;
};

} // namespace shunt
