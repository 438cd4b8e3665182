#pragma once

// Delays the instantiation of a type until the template that mentions it is used.

namespace shunt::detail {

template <class T, class Parameter>
struct dependent_type {
    using type = T;
};

/// Simply `T`. A compiler instantiates `std::vector<T>` as soon as it reads a template that holds
/// one, which costs build time in every file that includes the header. It instantiates
/// `std::vector<dependent<T, Parameter>>` only when it knows `Parameter`.
template <class T, class Parameter>
using dependent = typename dependent_type<T, Parameter>::type;

} // namespace shunt::detail
