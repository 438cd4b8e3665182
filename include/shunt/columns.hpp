#pragma once

// One expression over many rows, with SIMD and, if asked, threads. See docs/columns.md.

#include <shunt/compile.hpp>
#include <shunt/engine/columns/checks.hpp>
#include <shunt/engine/columns/column.hpp>
#include <shunt/engine/columns/driver.hpp>

#include <concepts>
#include <type_traits>

namespace shunt {

/// A `result<void>` that the caller may ignore.
struct column_result : result<void> {
    column_result(const result<void>& outcome) noexcept : result<void>{outcome} {}
};

/// Sets each row of `output` to the value of `formula` for that row of `columns`. The output may be
/// one of the columns. If the arguments do not fit together, it is left untouched.
template <std::floating_point T>
column_result
evaluate_columns(const expression<T>& formula, const column_list<std::type_identity_t<T>>& columns,
                 strided<std::type_identity_t<T>> output, const column_options& settings = {}) {
    namespace columnar = detail::columnar;
    if (const result<void> fits =
            columnar::check_columns<T>(formula.variables().size(), columns.view(), output);
        !fits) {
        return fits;
    }
    return columnar::driver<T>{formula, columns.view(), output, settings}.run();
}

} // namespace shunt
