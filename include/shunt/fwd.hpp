#pragma once

// Forward declarations, for headers that only name shunt's types. It adds no build time to speak
// of.

#include <shunt/core/fwd.hpp>
