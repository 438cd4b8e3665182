#pragma once

#include "support/catch.hpp"
#include "support/numbers.hpp"

#include <shunt/columns.hpp>

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace fixtures {

namespace columnar = shunt::detail::columnar;
using shunt::detail::instruction_set;

/// The plan for an expression or a model, when no column is a scalar.
template <class Handle>
auto plan_of(const Handle& f, instruction_set set = shunt::detail::best_instruction_set(),
             bool exact = true) {
    const auto& body = shunt::detail::expression_access::body(f);
    return columnar::make_plan(body, {.exact = exact}, set, body.native());
}

template <class T = double>
shunt::expression<T> in_xyz(const std::string& text, const shunt::environment<T>& names = {}) {
    return shunt::compile<T>(text, {"x", "y", "z"}, names).value();
}

/// Three columns, in which one value in four is special unless they are `tame`.
template <class T = double>
struct table {
    explicit table(std::size_t rows, std::uint32_t seed = 1, bool tame = false) {
        static const std::vector<T> special = support::telling_values<T>();
        std::mt19937 engine{seed};
        for (std::vector<T>* const column : {&x, &y, &z}) {
            for (std::size_t row = 0; row < rows; ++row) {
                column->push_back(!tame && engine() % 4 == 0
                                      ? special[engine() % special.size()]
                                      : static_cast<T>(engine() % 8000) / 997 - 4);
            }
        }
    }

    [[nodiscard]] std::vector<T> by_scalar_engine(const shunt::expression<T>& f) const {
        std::vector<T> out(x.size());
        for (std::size_t row = 0; row < x.size(); ++row) {
            out[row] = f(x[row], y[row], z[row]);
        }
        return out;
    }

    [[nodiscard]] std::vector<T> by_columns(const shunt::expression<T>& f,
                                            const shunt::column_options& settings = {}) const {
        std::vector<T> out(x.size(), T{-77});
        shunt::evaluate_columns(f, {x, y, z}, out, settings).value();
        return out;
    }

    /// The outputs of an expression or a model, from the kernels of one instruction set.
    template <class Handle>
    [[nodiscard]] std::vector<std::vector<T>> by_kernels(const Handle& f, instruction_set set,
                                                         bool exact) const {
        const auto plan = plan_of(f, set, exact);
        REQUIRE(plan->strategy == columnar::strategy::blocks);
        std::vector<std::vector<T>> outs(shunt::detail::expression_access::body(f).output_count(),
                                         std::vector<T>(x.size(), T{-77}));
        const std::vector<shunt::column<T>> inputs{x, y, z};
        const shunt::output_list<T> outputs{outs};
        const columnar::batch<T> data{inputs, outputs.view(), x.size()};
        columnar::block_runner<T>{*plan, data}.run({0, x.size()});
        return outs;
    }

    std::vector<T> x, y, z;
};

/// Those that this processor can run, the best last.
inline std::vector<instruction_set> instruction_sets() {
    std::vector<instruction_set> sets{instruction_set::baseline, instruction_set::avx2,
                                      instruction_set::avx512};
    sets.resize(static_cast<std::size_t>(shunt::detail::best_instruction_set()) + 1);
    return sets;
}

template <class T>
void require_identical(const std::vector<T>& got, const std::vector<T>& wanted) {
    REQUIRE(got.size() == wanted.size());
    for (std::size_t row = 0; row < got.size(); ++row) {
        if (!support::identical(got[row], wanted[row])) {
            FAIL("row " << row << " is " << got[row] << ", not " << wanted[row]);
        }
    }
}

} // namespace fixtures
