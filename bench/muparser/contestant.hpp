#pragma once

// A program that uses muParser.h. contestant.cpp is compiled once against each library.

#include "peers/peer.hpp"

#include <cstddef>
#include <functional>
#include <optional>

namespace bench {

inline constexpr std::size_t bulk_rows = 10'000;

/// What is timed of one formula. Each gives a value to compare.
struct muparser_jobs {
    /// Calls `run_batch`.
    std::function<double()> eval;
    std::function<double()> set_and_eval;
    std::function<double()> bulk;
};

/// These give nothing if the library refuses the text.
[[nodiscard]] std::optional<muparser_jobs> jobs_on_shunt(const formula& source,
                                                         const respelled& own);
[[nodiscard]] std::optional<muparser_jobs> jobs_on_muparser(const formula& source,
                                                            const respelled& own);

} // namespace bench
