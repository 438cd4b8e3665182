#pragma once

// How a bad formula fails the build. A static_assert cannot show a computed message in C++20, but
// an incomplete type shows its template arguments in the first line of the error.

#include <shunt/core/error.hpp>

#include <cstddef>

namespace shunt {

/// The text is refused for this reason, at this byte offset.
template <errc Cause, std::size_t Offset>
struct bad_formula;

template <std::size_t Count>
struct expected_values;
template <std::size_t Count>
struct given_values;

/// A formula is called with more or fewer values than it has variables.
template <errc Cause, class Expected, class Given>
struct bad_call;

namespace detail {

/// An error, cut down to what the compiler can show.
struct build_error {
    errc code = errc::none;
    std::size_t offset = 0;

    constexpr void keep_leftmost(errc found, std::size_t at) noexcept {
        if (code == errc::none || at < offset) {
            *this = {found, at};
        }
    }
};

/// True, or the build fails.
template <errc Cause, std::size_t Offset>
inline constexpr bool accepted = sizeof(bad_formula<Cause, Offset>) == 0;
template <std::size_t Offset>
inline constexpr bool accepted<errc::none, Offset> = true;

/// True, or the build fails.
template <std::size_t Expected, std::size_t Given>
inline constexpr bool counts_agree =
    sizeof(bad_call<errc::wrong_value_count, expected_values<Expected>, given_values<Given>>) == 0;
template <std::size_t Count>
inline constexpr bool counts_agree<Count, Count> = true;

} // namespace detail
} // namespace shunt
