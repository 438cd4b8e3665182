#pragma once

// The error codes, and the value that says what went wrong and where in the text.

#include <shunt/core/compiler.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt {

/// Why a text was refused or a value could not be had. New codes are added at the end.
enum class errc : std::uint8_t {
    none,
    // Characters and tokens
    invalid_utf8,
    utf16_text,
    nul_character,
    unexpected_character,
    refused_spelling,
    malformed_literal,
    unclosed_comment,
    unclosed_quote,
    empty_name,
    // Syntax
    empty_expression,
    missing_operand,
    missing_operator,
    missing_argument,
    missing_list,
    unclosed_bracket,
    unopened_bracket,
    mismatched_bracket,
    unclosed_ternary,
    unopened_ternary,
    misplaced_separator,
    chained_operator,
    ambiguous_product,
    wrong_argument_count,
    too_few_operands,
    too_many_operands,
    // Names
    unknown_name,
    unknown_function,
    not_a_function,
    not_a_value,
    duplicate_name,
    not_assignable,
    unsequenced_change,
    unsupported_for_type,
    unrepresentable_literal,
    // Values
    overflow,
    division_by_zero,
    out_of_domain,
    wrong_value_count,
    unequal_lengths,
    overlapping_columns,
    no_derivative,
    // Limits
    text_too_long,
    nesting_too_deep,
    result_too_large,
    out_of_capacity,
    // Text that is likely to be misread. All but the first two are only ever warnings.
    ambiguous_per_cent,
    thousands_separator,
    double_factorial,
    ambiguous_not,
    foreign_number,
    direction_control,
    // Definitions and forms
    misplaced_definition,
    unused_value,
    missing_word,
    unclosed_form,
    misplaced_mark,
    // Columns
    no_row_count,
    // Definitions and environments
    circular_definition,
    invalid_name,
    // Languages made at run time
    contradictory_grammar,
};

/// A range of bytes in the source text.
struct source_span {
    std::uint32_t offset;
    std::uint32_t length;

    [[nodiscard]] constexpr std::uint32_t end() const noexcept { return offset + length; }
    friend constexpr bool operator==(source_span, source_span) noexcept = default;
};

/// How many arguments a function takes.
struct arity {
    static constexpr std::uint32_t unbounded = UINT32_MAX;

    std::uint32_t least = 0;
    std::uint32_t most = 0;

    constexpr arity() noexcept = default;
    constexpr arity(std::uint32_t exactly) noexcept : least{exactly}, most{exactly} {}
    constexpr arity(std::uint32_t from, std::uint32_t to) noexcept : least{from}, most{to} {}

    [[nodiscard]] constexpr bool admits(std::size_t count) const noexcept {
        return least <= count && count <= most;
    }
    friend constexpr bool operator==(arity, arity) noexcept = default;
};

[[nodiscard]] constexpr arity at_least(std::uint32_t count) noexcept {
    return {count, arity::unbounded};
}

/// A short text held in place, so that an error needs no heap and cannot dangle. What does not
/// fit is cut between characters and ends in `…`.
class short_text {
public:
    static constexpr std::size_t capacity = 63;

    constexpr short_text() noexcept = default;
    constexpr short_text(std::string_view text) noexcept {
        if (text.size() <= capacity) {
            append(text);
            return;
        }
        constexpr std::string_view ellipsis = "…";
        std::size_t cut = capacity - ellipsis.size();
        while (cut > 0 && (static_cast<unsigned char>(text[cut]) & 0xC0U) == 0x80U) {
            --cut;
        }
        append({text.data(), cut});
        append(ellipsis);
    }

    [[nodiscard]] constexpr std::string_view view() const noexcept {
        return {characters_.data(), size_};
    }
    [[nodiscard]] constexpr bool empty() const noexcept { return size_ == 0; }
    friend constexpr bool operator==(const short_text&, const short_text&) noexcept = default;

private:
    constexpr void append(std::string_view text) noexcept {
        for (const char c : text) {
            characters_[size_++] = c;
        }
    }

    std::array<char, capacity> characters_{};
    std::uint8_t size_ = 0;
};

/// What went wrong and where, with the facts that a message needs. docs/errors.md lists which
/// members each code fills; the others are empty.
struct error {
    errc code{};
    std::size_t offset = 0;
    std::size_t length = 0;
    /// The name or operator concerned.
    short_text subject = {};
    /// A spelling to use instead, or the grammar's own advice.
    short_text hint = {};
    /// Other places that take part, such as the opening bracket.
    std::array<source_span, 2> related = {};
    arity expected = {};
    /// The number of arguments or values given, or the limit that was passed.
    std::size_t count = 0;

    friend constexpr bool operator==(const error&, const error&) noexcept = default;
};

namespace detail {

[[nodiscard]] SHUNT_COLD constexpr error error_at(errc code, source_span where,
                                                  std::string_view subject = {}) noexcept {
    return {.code = code, .offset = where.offset, .length = where.length, .subject = subject};
}

} // namespace detail
} // namespace shunt
