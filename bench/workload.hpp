#pragma once

// A formula with its inputs, and the loop in which every engine evaluates it.

#include <array>
#include <cstddef>
#include <cstring>
#include <memory>
#include <string>
#include <vector>

namespace bench {

/// As in a simulation, a few variables change from call to call and the others stay fixed. The
/// changing ones come first, and take the values of each row in turn.
inline constexpr std::size_t changing_count = 4;
inline constexpr std::size_t row_count = 8;
using input_rows = std::array<std::array<double, changing_count>, row_count>;

inline constexpr std::size_t most_variables = 32;

struct formula {
    std::string text;
    std::vector<std::string> names;
    /// The value of each name. A row replaces the first few.
    std::array<double, most_variables> values{};
    input_rows rows{};
    /// It has `if` or `?:`.
    bool is_conditional = false;
};

/// The variables that one engine reads while it is timed.
struct live_inputs {
    explicit live_inputs(const formula& source) : values{source.values}, rows{source.rows} {}

    alignas(64) std::array<double, most_variables> values;
    input_rows rows;
};

inline constexpr std::size_t calls_per_batch = 128;

/// The loop that every engine is timed in; `evaluate` reads `live.values`. Results are stored,
/// since adding them up would be a chain longer than the quickest calls. Returns the sum of one
/// result for each row.
template <class Evaluate>
double run_batch(live_inputs& live, Evaluate evaluate) {
    std::array<volatile double, row_count> results{};
    for (std::size_t call = 0; call < calls_per_batch; call += row_count) {
        // With only one call site, its place in a cache line sways the quickest times by a fifth.
#pragma GCC unroll 8
        for (std::size_t row = 0; row < row_count; ++row) {
            std::memcpy(live.values.data(), live.rows[row].data(), sizeof live.rows[row]);
            results[row] = evaluate();
        }
    }
    double total = 0;
    for (const volatile double& each : results) {
        total += each;
    }
    return total;
}

/// Stands for the `rand` of a formula's host. It is impure as far as any engine knows, but gives
/// them all the same value.
inline double host_random() {
    static const volatile double drawn = 0.625;
    return drawn;
}

inline double heaviside(double x, double at_zero) {
    const double away_from_zero = x > 0 ? 1 : 0;
    return x == 0 ? at_zero : away_from_zero;
}

} // namespace bench
