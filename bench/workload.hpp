#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace bench {

inline constexpr std::size_t variable_count = 7;
using inputs = std::array<double, variable_count>;

inline constexpr std::array<std::string_view, variable_count> variable_names{"a", "b", "c", "x",
                                                                             "y", "z", "w"};
/// Calls alternate between these, so that no engine can keep a result.
inline constexpr std::array<inputs, 2> input_sets{{
    {1.1, 2.2, 3.3, 2.123456, 3.123456, 4.123456, 5.123456},
    {2.2, 1.1, 3.4, 3.123456, 2.123456, 4.223456, 5.023456},
}};

inline constexpr int calls_per_batch = 128;

/// The loop that every engine is timed in. `evaluate` reads `live`; the sum is checked.
template <class Evaluate>
double run_batch(inputs& live, const Evaluate& evaluate) {
    double even = 0;
    double odd = 0;
    for (int call = 0; call < calls_per_batch; call += 2) {
        live = input_sets[0];
        even += evaluate();
        live = input_sets[1];
        odd += evaluate();
    }
    return even + odd;
}

} // namespace bench
