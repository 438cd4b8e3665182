#pragma once

#include <cstddef>
#include <span>

namespace bench {

enum class family : bool { arithmetic, transcendental };

/// A formula in `x`, `y` and `z`, as each contestant takes it.
struct formula {
    family kind;
    /// For shunt and muparser.
    const char* text;
    /// Null if `text` with `**` for `^` and `log` for `ln` will do.
    const char* for_numexpr;
    void (*loop)(const double* x, const double* y, const double* z, double* out, std::size_t rows);
};

std::span<const formula> formulas();

} // namespace bench
