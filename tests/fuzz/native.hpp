#pragma once

#include <shunt/fwd.hpp>

#include <cstddef>
#include <span>

namespace fuzz {

/// Requires that native code gives the bits of both expressions, as a function and as a loop on
/// each instruction set of this processor. `bound` reads `objects`, and `seed` picks their values.
void check_native(const shunt::expression<double>& by_position,
                  const shunt::expression<double>& bound, std::span<double> objects,
                  std::size_t seed);

} // namespace fuzz
