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

    [[nodiscard]] std::vector<T> by_kernels(const shunt::expression<T>& f,
                                            columnar::kernel_set<T> kernels) const {
        std::vector<T> out(x.size(), T{-77});
        const std::vector<shunt::column<T>> columns{x, y, z};
        columnar::driver<T>{f, columns, out, {}}.by_blocks(kernels);
        return out;
    }

    std::vector<T> x, y, z;
};

/// The kernels of each instruction set that this processor can run, the best last.
template <class T>
std::vector<columnar::kernel_set<T>> simd_levels(bool exact) {
    std::vector<columnar::kernel_set<T>> levels;
    levels.push_back(columnar::kernels_of<columnar::baseline, T>(exact));
#if SHUNT_AVX2
    if (columnar::avx2::is_present()) {
        levels.push_back(columnar::kernels_of<columnar::avx2, T>(exact));
    }
#endif
    return levels;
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
