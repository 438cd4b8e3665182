#pragma once

// The parameters that take several columns, written in braces or held in a container.

#include <shunt/core/lists.hpp>
#include <shunt/engine/columns/column.hpp>

#include <concepts>
#include <initializer_list>
#include <iterator>
#include <span>
#include <type_traits>
#include <utility>

namespace shunt {
namespace detail::columnar {

/// A container of numbers is one column, so it must not pass for a list of scalars.
template <class Range, class Column>
concept range_of = requires(Range& range) {
    { *std::begin(range) } -> std::convertible_to<Column>;
    requires !std::is_arithmetic_v<std::remove_cvref_t<decltype(*std::begin(range))>>;
};

template <class>
inline constexpr bool never = false;

/// An input between the braces of a call. Unlike `column` it accepts a temporary container, which
/// lives until the call returns, and it explains why it refuses a type.
template <std::floating_point T>
struct listed_input {
    template <class Values>
        requires std::convertible_to<const Values&, column<T>>
    listed_input(const Values& values) noexcept : held(values) {}

    template <class Values>
        requires(!std::convertible_to<const Values&, column<T>> &&
                 !range_of<const Values, column<T>>)
    listed_input(const Values& /*values*/) noexcept {
        static_assert(never<Values>,
                      "shunt: a column must be one number, or a contiguous range or shunt::strided "
                      "view of floating-point numbers, integers or bool. Text, pointers and "
                      "std::vector<bool> are none of these.");
    }

    column<T> held;
};

/// An output of a call. Unlike `output_column`, it explains why it refuses a type.
template <std::floating_point T>
struct listed_output {
    template <std::convertible_to<output_column<T>> Values>
    listed_output(Values&& values) noexcept : held(std::forward<Values>(values)) {}

    template <class Values>
        requires(!std::convertible_to<Values, output_column<T>> &&
                 !range_of<Values, output_column<T>> &&
                 !std::same_as<std::remove_cvref_t<Values>, listed_output>)
    listed_output(Values&& /*values*/) noexcept {
        static_assert(never<Values>,
                      "shunt: an output must be a writable contiguous range or shunt::strided view "
                      "of floating-point numbers, or of bool or bytes for a mask. Temporary "
                      "containers, pointers and std::vector<bool> are none of these.");
    }

    output_column<T> held;
};

} // namespace detail::columnar

/// A parameter for the inputs, in the order of the variables: `{xs, ys, 2.0}`, or a container of
/// `column`, of spans or of vectors.
template <std::floating_point T>
class column_list {
public:
    column_list() noexcept = default;

    column_list(std::initializer_list<detail::columnar::listed_input<T>> listed) {
        for (const detail::columnar::listed_input<T>& each : listed) {
            columns_.push(each.held);
        }
    }

    template <class Range>
        requires detail::columnar::range_of<const Range, column<T>>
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

/// A parameter for a model's outputs, in their order: `{us, vs}`, or a container of
/// `output_column`, of spans or of vectors.
template <std::floating_point T>
class output_list {
public:
    output_list() noexcept = default;

    output_list(std::initializer_list<detail::columnar::listed_output<T>> listed) {
        for (const detail::columnar::listed_output<T>& each : listed) {
            columns_.push(each.held);
        }
    }

    template <detail::columnar::range_of<output_column<T>> Range>
    output_list(Range&& range) {
        for (auto&& each : range) {
            columns_.push(each);
        }
    }

    output_list(const output_list&) = delete;
    output_list& operator=(const output_list&) = delete;
    ~output_list() = default;

    [[nodiscard]] std::span<const output_column<T>> view() const noexcept {
        return {columns_.begin(), columns_.size()};
    }

private:
    detail::growing_list<output_column<T>, 8> columns_;
};

} // namespace shunt
