#pragma once

// Declarations of the public types, with their default template arguments.

#include <concepts>
#include <cstdint>

namespace shunt {

/// What an expression can compute with. `T{}` stands in for an operand that is skipped.
template <class T>
concept value_like = std::semiregular<T>;

enum class errc : std::uint8_t;
struct error;
struct options;

template <class T>
class result;

template <value_like T>
struct binding;
template <value_like T>
class scope;
template <value_like T = double>
class environment;
template <value_like T = double>
class expression;
template <value_like T = double>
class model;

namespace grammars {
struct math;
} // namespace grammars

} // namespace shunt
