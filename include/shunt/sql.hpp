#pragma once

// SQL's WHERE clauses: `evaluate<sql::value, grammars::sql>("x IN (1, 2)", {{"x", 2}})`.

#include <shunt/evaluate.hpp>
#include <shunt/grammars/sql.hpp>
