#pragma once

// The parts of SQLite's language that the SQL grammar leaves out, so that an error can name them.

#include <shunt/grammar/unsupported.hpp>

#include <array>
#include <string_view>

namespace shunt::detail::sql_language {

inline constexpr std::string_view no_blobs = "blobs are not supported";
inline constexpr std::string_view no_aggregates =
    "aggregate and window functions are not supported";

inline constexpr std::array unsupported{
    unsupported_feature{.advice = "subqueries are not supported",
                        .keywords = "SELECT FROM WITH VALUES EXISTS",
                        .functions = "SELECT VALUES EXISTS",
                        .names = "SELECT"},
    unsupported_feature{.advice = "dates and times are not supported",
                        .keywords = "INTERVAL",
                        .functions = "date time datetime julianday strftime unixepoch timediff",
                        .names = "CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP"},
    unsupported_feature{.advice = no_aggregates,
                        .keywords = "OVER FILTER",
                        .functions = "count sum avg total group_concat row_number rank"},
    unsupported_feature{.advice = no_blobs, .functions = "zeroblob randomblob unhex"},
    unsupported_feature{.advice = "REGEXP and MATCH are not supported; there are LIKE and GLOB",
                        .keywords = "REGEXP MATCH",
                        .functions = "regexp match"},
    unsupported_feature{.advice = "only the collations NOCASE, RTRIM and BINARY are supported",
                        .keywords = "COLLATE"},
};

} // namespace shunt::detail::sql_language
