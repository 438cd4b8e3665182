#pragma once

#include <shunt/columns.hpp>

/// Defined in the file that is built without exceptions.
bool doubles_in_threads(const shunt::expression<double>& twice);
