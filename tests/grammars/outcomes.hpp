#pragma once

#include <shunt/core/result.hpp>

#include <cstddef>

namespace outcomes {

/// Whether `outcome` is this error, pointing at these bytes.
template <class T>
constexpr bool fails_at(const shunt::result<T>& outcome, shunt::errc code, std::size_t offset,
                        std::size_t length) {
    return !outcome && outcome.error().code == code && outcome.error().offset == offset &&
           outcome.error().length == length;
}

template <class T>
constexpr shunt::errc code_of(const shunt::result<T>& outcome) {
    return outcome ? shunt::errc::none : outcome.error().code;
}

} // namespace outcomes
