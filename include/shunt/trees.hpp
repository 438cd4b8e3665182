#pragma once

// Walking, folding, building and changing trees, without anything that evaluates or prints.

#include <shunt/parse.hpp>
#include <shunt/tree/builder.hpp>
#include <shunt/tree/substitute.hpp>
#include <shunt/tree/walk.hpp>

namespace shunt {

using tree_builder = basic_tree_builder<grammars::math>;

} // namespace shunt
