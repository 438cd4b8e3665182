#pragma once

// The rows for operators that enclose their operands, or whose operand is a word. Their meanings
// get the operands in the order of the text.

#include <shunt/grammar/entry.hpp>
#include <shunt/grammar/form_pattern.hpp>

#include <cstdint>
#include <string_view>

namespace shunt {

namespace detail {

[[nodiscard]] constexpr rule form_rule(fixity place, const form_marks& marks,
                                       int precedence = 0) noexcept {
    rule row = make_rule(place, marks.opening, precedence, left, form_pattern{marks}.operands());
    row.marks = marks;
    row.arity.least += operands_before_opening(row);
    row.arity.most += row.arity.most == arity::unbounded ? 0 : operands_before_opening(row);
    row.usual_count = row.arity.least;
    return row;
}

[[nodiscard]] constexpr form_marks list_marks(std::string_view opening,
                                              std::string_view closing) noexcept {
    return {.opening = opening, .repeated = ",", .closing = closing, .may_be_empty = true};
}

} // namespace detail

/// An operand that is bracketed by keywords, such as `CASE WHEN a THEN b ELSE c END`.
template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> form(const form_marks& marks, Meaning meaning = {}) {
    return {detail::form_rule(fixity::circumfix, marks), meaning};
}

/// As above, but the form follows an operand, which is its first: `a[b:c]`.
template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> postfix_form(const form_marks& marks, int precedence,
                                                    Meaning meaning = {}) {
    return {detail::form_rule(fixity::postcircumfix, marks, precedence), meaning};
}

/// `⌊a⌋`
template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> enclosing(std::string_view opening, std::string_view closing,
                                                 Meaning meaning = {}) {
    return shunt::form({.opening = opening, .closing = closing}, meaning);
}

/// `[a, b]` and `[]`. The meaning gets all operands as one span.
template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> list_of(std::string_view opening, std::string_view closing,
                                               Meaning meaning = {}) {
    return shunt::form(detail::list_marks(opening, closing), meaning);
}

/// `a[i]`
template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> subscript(std::string_view opening, std::string_view closing,
                                                 int precedence, Meaning meaning = {}) {
    return shunt::postfix_form({.opening = opening, .closing = closing}, precedence, meaning);
}

/// A call on any operand: `a.f(x, y)`. The meaning gets the callee and the arguments as one span.
/// A bare name before the bracket is still a function's name.
template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> invocation(std::string_view opening,
                                                  std::string_view closing, int precedence,
                                                  Meaning meaning = {}) {
    return shunt::postfix_form(detail::list_marks(opening, closing), precedence, meaning);
}

/// `a.b`. The meaning's second operand is the word `b` as a value.
template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> member(spellings spelled, int precedence,
                                              Meaning meaning = {}) {
    rule row = detail::make_rule(fixity::member, spelled, precedence, left, 2);
    row.takes_word = true;
    return {row, meaning};
}

} // namespace shunt
