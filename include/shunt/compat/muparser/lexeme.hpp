#pragma once

// The tokens of muparser's language, and which of them may follow which.

#include <shunt/compat/muparser/vocabulary.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <vector>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

enum class lexeme_kind : std::uint8_t {
    value,
    variable,
    string,
    function,
    group, ///< An empty name before a bracket that has no function, so that it parses as a call.
    opening,
    closing,
    separator,
    built_in_operator,
    user_operator, ///< A binary one.
    prefix_operator,
    postfix_operator,
    assignment,
    question_mark,
    colon,
    end,
};

struct lexeme {
    lexeme_kind kind = lexeme_kind::end;
    /// Its characters in the text.
    int begin = 0;
    int end = 0;
    /// Which built-in operator it is.
    mu::ECmdCode code = mu::cmUNKNOWN;
    double value = 0;
    double* variable = nullptr;
    /// For a function, and for an operator that is not built in.
    const mu::ParserCallback* callback = nullptr;
    /// For a string, its place in `scanned_text::strings`.
    std::size_t string = 0;
};

/// The lexemes of a whole text. They begin with a `group` and its `opening`, and the end of the
/// text is the last `closing`, so that a list of expressions has the form of a call.
struct scanned_text {
    std::vector<lexeme> lexemes;
    std::vector<mu::string_type> strings;
    /// The error that comes after the lexemes, if the text has one.
    std::optional<mu::ParserError> error;
};

class lexeme_set {
public:
    constexpr lexeme_set(std::initializer_list<lexeme_kind> kinds) noexcept {
        for (const lexeme_kind kind : kinds) {
            flags_ |= flag_of(kind);
        }
    }

    [[nodiscard]] constexpr bool contains(lexeme_kind kind) const noexcept {
        return (flags_ & flag_of(kind)) != 0;
    }

    [[nodiscard]] constexpr lexeme_set without(lexeme_kind kind) const noexcept {
        lexeme_set rest = *this;
        rest.flags_ &= ~flag_of(kind);
        return rest;
    }

    [[nodiscard]] friend constexpr lexeme_set operator|(lexeme_set a, lexeme_set b) noexcept {
        a.flags_ |= b.flags_;
        return a;
    }

private:
    [[nodiscard]] static constexpr unsigned flag_of(lexeme_kind kind) noexcept {
        return 1U << static_cast<unsigned>(kind);
    }

    unsigned flags_ = 0;
};

/// The kinds that muparser's tokenizer accepts after `previous`, even if `is_senseless`.
[[nodiscard]] constexpr lexeme_set followers_of(lexeme_kind previous) noexcept {
    using enum lexeme_kind;
    constexpr lexeme_set operand{value, variable, function, opening};
    constexpr lexeme_set any_operand = operand | lexeme_set{prefix_operator, string};
    constexpr lexeme_set conditional{question_mark, colon};
    constexpr lexeme_set after_string{built_in_operator, user_operator, closing, separator, end};
    constexpr lexeme_set after_number = after_string | conditional | lexeme_set{postfix_operator};
    // clang-format off
    switch (previous) {
    case value:
    case closing:          return after_number;
    case variable:         return after_number | lexeme_set{assignment};
    case string:           return after_string;
    case postfix_operator: return after_string | conditional | lexeme_set{prefix_operator};
    case prefix_operator:  return operand | conditional | lexeme_set{end};
    case user_operator:
    case separator:        return any_operand | conditional;
    case question_mark:
    case colon:            return operand | lexeme_set{prefix_operator, separator};
    default:               return any_operand;
    }
    // clang-format on
}

/// Whether muparser reads on after a pair that is part of no valid text, such as `, ?`.
[[nodiscard]] constexpr bool is_senseless(lexeme_kind previous, lexeme_kind next) noexcept {
    using enum lexeme_kind;
    constexpr lexeme_set needs_operand{user_operator, separator, question_mark, colon};
    constexpr lexeme_set ends_operand{separator, question_mark, colon, end};
    return (needs_operand.contains(previous) && ends_operand.contains(next)) ||
           (previous == postfix_operator && next == prefix_operator);
}

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
