#pragma once

// C's integer expressions: `evaluate<std::int64_t, grammars::c>("x <<= 2", {{"x", &x}})`.

#include <shunt/evaluate.hpp>
#include <shunt/grammars/c.hpp>
