#pragma once

// The value type of the preprocessor grammar.

#include <concepts>
#include <cstdint>
#include <string>
#include <type_traits>

namespace shunt::detail::preprocessor_language {
struct comma;
} // namespace shunt::detail::preprocessor_language

namespace shunt::preprocessor {

/// A 64-bit integer that is signed or unsigned, as C's `intmax_t` and `uintmax_t` are in `#if`.
class value {
public:
    constexpr value() noexcept = default;

    /// It is unsigned if `Integer` is. A `bool` is signed, as the result of a comparison is in C.
    template <std::integral Integer>
        requires(sizeof(Integer) <= sizeof(std::uint64_t))
    constexpr value(Integer number) noexcept
        : bits_{static_cast<std::uint64_t>(number)},
          is_unsigned_{std::is_unsigned_v<Integer> && !std::same_as<Integer, bool>} {}

    /// Whether `#if` keeps its group of lines.
    [[nodiscard]] constexpr bool is_true() const noexcept { return bits_ != 0; }
    [[nodiscard]] constexpr bool is_unsigned() const noexcept { return is_unsigned_; }

    // These two convert as a cast does, modulo 2^64.
    [[nodiscard]] constexpr std::int64_t as_signed() const noexcept {
        return static_cast<std::int64_t>(bits_);
    }
    [[nodiscard]] constexpr std::uint64_t as_unsigned() const noexcept { return bits_; }

    /// The same type and the same number. It is not C's `==`: here 1 is not 1U.
    [[nodiscard]] friend constexpr bool operator==(const value&, const value&) noexcept = default;

private:
    friend detail::preprocessor_language::comma;

    /// Stands in for a skipped operand, to keep its type. It is 1, on which no operation fails.
    [[nodiscard]] friend constexpr value unevaluated(const value& operand) noexcept {
        value stand_in = operand.is_unsigned_ ? value{1U} : value{1};
        stand_in.is_stand_in_ = true;
        return stand_in;
    }

    std::uint64_t bits_ = 0;
    bool is_unsigned_ = false;
    bool is_stand_in_ = false;
};

/// The number in decimal, without a suffix.
[[nodiscard]] inline std::string to_string(const value& shown) {
    return shown.is_unsigned() ? std::to_string(shown.as_unsigned())
                               : std::to_string(shown.as_signed());
}

} // namespace shunt::preprocessor
