#pragma once

// The settings and limits that apply to one parse.

#include <cstddef>

namespace shunt {

/// What a caller may set for one piece of text.
struct options {
    /// `1,5` is a number and `;` separates arguments.
    bool decimal_comma = false;
    /// The longest text, in bytes. Offsets are 32 bits wide, so 4 GiB is the ceiling.
    std::size_t max_text_bytes = std::size_t{16} << 20U;
    /// How many brackets and `?` may be open at once.
    std::size_t max_nesting = 100'000;
    /// Where `check` stops listing errors.
    std::size_t max_errors = 20;
    /// Text that `warnings` would doubt is refused, with the warning as the error.
    bool strict = false;
};

} // namespace shunt
