#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace bench {

inline constexpr std::size_t variable_count = 7;
using inputs = std::array<double, variable_count>;

inline constexpr std::array<std::string_view, variable_count> variable_names{"a", "b", "c", "x",
                                                                             "y", "z", "w"};
inline constexpr inputs first_inputs{1.1, 2.2, 3.3, 2.123456, 3.123456, 4.123456, 5.123456};

/// Swaps a with b and x with y at each turn, so that no engine can keep a result.
inline void set_inputs(inputs& live, std::size_t turn) {
    live[0] = first_inputs[turn];
    live[1] = first_inputs[1 - turn];
    live[3] = first_inputs[3 + turn];
    live[4] = first_inputs[4 - turn];
}

inline constexpr int calls_per_batch = 128;

/// The loop that every engine is timed in; `evaluate` reads `live`. Results are stored, since
/// adding them up would be a chain longer than the quickest calls. Returns the sum of one for each
/// turn.
template <class Evaluate>
double run_batch(inputs& live, const Evaluate& evaluate) {
    volatile double even = 0;
    volatile double odd = 0;
    for (int call = 0; call < calls_per_batch; call += 2) {
        set_inputs(live, 0);
        even = evaluate();
        set_inputs(live, 1);
        odd = evaluate();
    }
    return even + odd;
}

} // namespace bench
