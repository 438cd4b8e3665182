#pragma once

#include "formulas.hpp"

#include <cstddef>
#include <functional>
#include <vector>

namespace bench {

/// Random columns that all contestants share.
struct table {
    explicit table(std::size_t row_count);

    std::size_t rows;
    std::vector<double> x, y, z, out, wanted;
};

/// Computes `data.out` on one thread. Empty if muparser is not installed.
std::function<void()> muparser_bulk(const formula& which, table& data);

struct numexpr_result {
    double seconds;
    double absolute_sum;
};

/// One for each of `formulas()`, or none if numexpr is not installed.
std::vector<numexpr_result> time_numexpr(const table& data);

} // namespace bench
