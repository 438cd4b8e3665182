#pragma once

// An expression or a model over many rows, with SIMD and, if asked, threads. See docs/columns.md.

#include <shunt/compile.hpp>
#include <shunt/engine/columns/column_list.hpp>
#include <shunt/engine/columns/driver.hpp>
#include <shunt/engine/columns/reduction.hpp>
#include <shunt/engine/model.hpp>

#include <concepts>
#include <limits>
#include <type_traits>
#include <utility>

namespace shunt {

/// Sets each row of `output` to the value of `formula` for that row of `columns`. The output may be
/// one of the columns. If the arguments do not fit together, it is left untouched.
template <std::floating_point T>
column_result evaluate_columns(const expression<T>& formula,
                               const column_list<std::type_identity_t<T>>& columns,
                               const strided<std::type_identity_t<T>>& output,
                               const column_options& settings = {}) {
    const output_column<T> only{output};
    return detail::columnar::evaluate<T>(detail::expression_access::shared_body(formula).get(),
                                         columns.view(), {&only, 1}, settings);
}

/// The same for an output of another floating-point type, or for a mask: `bool` or bytes, which get
/// 1 where the value is true and 0 elsewhere.
template <std::floating_point T, class Output>
    requires(!std::convertible_to<Output, strided<T>>)
column_result evaluate_columns(const expression<T>& formula,
                               const column_list<std::type_identity_t<T>>& columns, Output&& output,
                               const column_options& settings = {}) {
    const detail::columnar::listed_output<T> only{std::forward<Output>(output)};
    return detail::columnar::evaluate<T>(detail::expression_access::shared_body(formula).get(),
                                         columns.view(), {&only.held, 1}, settings);
}

/// The same for a model, with one column for each of its outputs.
template <std::floating_point T>
column_result evaluate_columns(const model<T>& formulas,
                               const column_list<std::type_identity_t<T>>& columns,
                               const output_list<std::type_identity_t<T>>& outputs,
                               const column_options& settings = {}) {
    return detail::columnar::evaluate<T>(detail::expression_access::shared_body(formulas).get(),
                                         columns.view(), outputs.view(), settings);
}

// The reductions do not store the rows, and give the same bits with any threads. At least one
// column must not be a scalar. The result is NaN if any row is.

/// The sum of `formula` over the rows, or 0 if there are none.
template <std::floating_point T>
[[nodiscard]] result<T> column_sum(const expression<T>& formula,
                                   const column_list<std::type_identity_t<T>>& columns,
                                   const column_options& settings = {}) {
    return detail::columnar::reduce<ops::add, T>(
        detail::expression_access::shared_body(formula).get(), columns.view(), settings, 0);
}

/// The least value of `formula` over the rows, or infinity if there are none.
template <std::floating_point T>
[[nodiscard]] result<T> column_minimum(const expression<T>& formula,
                                       const column_list<std::type_identity_t<T>>& columns,
                                       const column_options& settings = {}) {
    return detail::columnar::reduce<ops::minimum, T>(
        detail::expression_access::shared_body(formula).get(), columns.view(), settings,
        std::numeric_limits<T>::infinity());
}

/// The greatest value of `formula` over the rows, or minus infinity if there are none.
template <std::floating_point T>
[[nodiscard]] result<T> column_maximum(const expression<T>& formula,
                                       const column_list<std::type_identity_t<T>>& columns,
                                       const column_options& settings = {}) {
    return detail::columnar::reduce<ops::maximum, T>(
        detail::expression_access::shared_body(formula).get(), columns.view(), settings,
        -std::numeric_limits<T>::infinity());
}

} // namespace shunt
