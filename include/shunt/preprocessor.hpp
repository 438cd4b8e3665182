#pragma once

// The conditions of C's `#if`:
// `evaluate<preprocessor::value, grammars::preprocessor>("defined X && X > 1U", {{"X", 2}})`.

#include <shunt/evaluate.hpp>
#include <shunt/grammars/preprocessor.hpp>
