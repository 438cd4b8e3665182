#pragma once

// The formulas that are timed.

#include "workload.hpp"

#include <shunt/compile.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace bench {

struct corpus {
    std::string name;
    std::vector<formula> formulas;
    /// How many conditionals the formulas have, and how many of those their rows take both ways.
    std::size_t conditions = 0;
    std::size_t conditions_both_ways = 0;
};

/// The real formulas and then the four speed corpora, from SHUNT_CORPUS_DIR, or seeded stand-ins
/// for them. Of a corpus with over 100 lines it takes one in every `stride`.
[[nodiscard]] std::vector<corpus> load_corpora(std::size_t stride = 1);

/// What the formulas' hosts define.
[[nodiscard]] const shunt::environment<double>& host_functions();

/// Compiles a text over the formula's names, which a call takes by position.
[[nodiscard]] shunt::result<shunt::expression<double>> compile_by_position(const formula& source);

} // namespace bench
