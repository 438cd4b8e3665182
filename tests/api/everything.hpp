#pragma once

// This folder stands for programs that users have written: add to it, but change nothing in it.
// It needs no test framework, so that it builds wherever the library does.

#include <shunt/c.hpp>
#include <shunt/columns.hpp>
#include <shunt/pictures.hpp>
#include <shunt/shunt.hpp>
#include <shunt/sql.hpp>
#include <shunt/trace.hpp>

#include <cstdio>
#include <cstdlib>

inline void expect(bool holds, const char* file, int line) {
    if (!holds) {
        std::fprintf(stderr, "%s:%d: this does not hold\n", file, line);
        std::exit(EXIT_FAILURE);
    }
}

#define EXPECT(...) expect(static_cast<bool>(__VA_ARGS__), __FILE__, __LINE__)

void use_structure();
