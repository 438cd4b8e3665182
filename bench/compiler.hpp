#pragma once

#include "harness.hpp"

#include <sys/resource.h>

#include <cstdio>
#include <string>

namespace bench {

inline double children_seconds() {
    rusage used{};
    getrusage(RUSAGE_CHILDREN, &used);
    return static_cast<double>(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
           static_cast<double>(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e6;
}

/// The processor time that `compiler`, which may have flags, takes over `source` at -O2.
inline double seconds_to_build(const std::string& compiler, const std::string& source,
                               const std::string& object = "/dev/null") {
    const std::string command =
        compiler + " -std=c++20 -O2 -I'" SHUNT_ROOT "/include' -x c++ -c -o '" + object + "' -";
    const double before = children_seconds();
    std::FILE* const input = popen(command.c_str(), "w");
    require(input != nullptr, command);
    std::fputs(source.c_str(), input);
    require(pclose(input) == 0, "this does not build: " + source);
    return children_seconds() - before;
}

} // namespace bench
