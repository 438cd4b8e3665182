#pragma once

// Walking, folding, building and changing trees, without anything that evaluates or prints.

#include <shunt/parse.hpp>
#include <shunt/parse/builder.hpp>
#include <shunt/parse/substitute.hpp>
#include <shunt/parse/walk.hpp>

namespace shunt {

using tree_builder = basic_tree_builder<grammars::math>;

} // namespace shunt
