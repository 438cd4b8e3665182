#pragma once

// The headers that most programs need, in one. docs/api.md lists those that it leaves out.

#include <shunt/compile.hpp>
#include <shunt/derivative.hpp>
#include <shunt/diagnostics.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/formula.hpp>
#include <shunt/notation.hpp>
#include <shunt/parse.hpp>
#include <shunt/trees.hpp>
#include <shunt/warnings.hpp>
