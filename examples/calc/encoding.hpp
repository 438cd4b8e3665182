#pragma once

#include <string>
#include <string_view>

// Other encodings to UTF-8, which is what the library reads.

namespace calc {

/// Stands for a code unit that the input ends in the middle of.
inline constexpr char32_t broken_unit = 0xFFFD;

[[nodiscard]] bool is_utf8(std::string_view bytes);

[[nodiscard]] std::string from_windows_1252(std::string_view bytes);

/// Takes the code units of UTF-16 or UTF-32. What is no character becomes U+FFFD.
[[nodiscard]] std::string from_wide_units(std::u32string_view units);

} // namespace calc
