#pragma once

// The meaning of every built-in, as a stateless function object in `shunt::ops`.
//
// All operands of a call have one type, T. The result is a T, a bool, or for an integer operation
// that can fail a `result<T>`. An operation that T lacks is not invocable. Floating-point types
// use <cmath> at run time and the library's own math in constant expressions; other types bring
// their own operators, and their own functions by argument-dependent lookup.

#include <shunt/math/aggregates.hpp>
#include <shunt/math/angles.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/complex_parts.hpp>
#include <shunt/math/constants.hpp>
#include <shunt/math/counting.hpp>
#include <shunt/math/elementary.hpp>
#include <shunt/math/logic.hpp>
#include <shunt/math/powers.hpp>
#include <shunt/math/rounding.hpp>
#include <shunt/math/special.hpp>
