#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/math/library.hpp>
#include <shunt/math/number_kinds.hpp>

namespace shunt::ops {

struct erf : detail::library::unary<builtin::erf, detail::library::erf> {};
struct erfc : detail::library::unary<builtin::erfc, detail::library::erfc> {};
struct gamma : detail::library::unary<builtin::gamma, detail::library::tgamma> {};
struct lgamma : detail::library::unary<builtin::lgamma, detail::library::lgamma> {};

struct digamma : detail::operation<builtin::digamma> {};

} // namespace shunt::ops
