#pragma once

#include <shunt/grammar/rule.hpp>

#include <concepts>
#include <cstdint>
#include <functional>
#include <string_view>

namespace shunt {

/// The meaning of a symbol that is only parsed.
struct no_meaning {};

namespace detail {

template <class Meaning>
inline constexpr builtin builtin_of = builtin::none;
template <class Meaning>
    requires std::same_as<decltype(Meaning::id), const builtin>
inline constexpr builtin builtin_of<Meaning> = Meaning::id;
template <>
inline constexpr builtin builtin_of<std::plus<>> = builtin::add;
template <>
inline constexpr builtin builtin_of<std::minus<>> = builtin::subtract;
template <>
inline constexpr builtin builtin_of<std::multiplies<>> = builtin::multiply;
template <>
inline constexpr builtin builtin_of<std::divides<>> = builtin::divide;
template <>
inline constexpr builtin builtin_of<std::negate<>> = builtin::negate;

[[nodiscard]] constexpr rule make_rule(fixity place, spellings spelled, int precedence,
                                       associativity grouping, arity operands) noexcept {
    return {.fixity = place,
            .spellings = spelled,
            .precedence = precedence,
            .associativity = grouping,
            .arity = operands,
            .usual_count = operands.least};
}

} // namespace detail

/// A row of a table: a rule and what it computes.
template <class Meaning>
struct entry {
    shunt::rule rule;
    Meaning meaning;

    [[nodiscard]] consteval entry named(std::string_view name) const {
        entry changed = *this;
        changed.rule.name = name;
        return changed;
    }
    [[nodiscard]] consteval entry advising(std::string_view advice) const {
        entry changed = *this;
        changed.rule.advice = advice;
        return changed;
    }
    [[nodiscard]] consteval entry usually(std::uint32_t count) const {
        entry changed = *this;
        changed.rule.usual_count = count;
        return changed;
    }
    /// For an infix operator: `word` may follow with a third operand, as in `a LIKE b ESCAPE c`.
    [[nodiscard]] consteval entry continuing(std::string_view word) const {
        entry changed = *this;
        changed.rule.second = word;
        changed.rule.arity = {2, 3};
        return changed;
    }
    [[nodiscard]] consteval entry assigning() const {
        entry changed = *this;
        changed.rule.assigns = true;
        return changed;
    }
    [[nodiscard]] consteval entry overwriting() const {
        entry changed = assigning();
        changed.rule.overwrites = true;
        return changed;
    }
    [[nodiscard]] consteval entry sequencing() const {
        entry changed = *this;
        changed.rule.sequences = true;
        return changed;
    }
    [[nodiscard]] consteval entry impure() const {
        entry changed = *this;
        changed.rule.pure = false;
        return changed;
    }
    [[nodiscard]] consteval entry where_supported() const {
        entry changed = *this;
        changed.rule.optional = true;
        return changed;
    }

    /// For a row that is added to a grammar already in use, so that it breaks no existing text.
    [[nodiscard]] consteval entry yielding() const {
        entry changed = *this;
        changed.rule.yields = true;
        return changed;
    }
};

template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> prefix(spellings spelled, int precedence,
                                              Meaning meaning = {}) {
    return {detail::make_rule(fixity::prefix, spelled, precedence, right, 1), meaning};
}

template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> infix(spellings spelled, int precedence,
                                             associativity grouping, Meaning meaning = {}) {
    return {detail::make_rule(fixity::infix, spelled, precedence, grouping, 2), meaning};
}

template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> postfix(spellings spelled, int precedence,
                                               Meaning meaning = {}) {
    return {detail::make_rule(fixity::postfix, spelled, precedence, left, 1), meaning};
}

template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> ternary(spellings first, std::string_view second,
                                               int precedence, associativity grouping,
                                               Meaning meaning = {}) {
    rule row = detail::make_rule(fixity::ternary, first, precedence, grouping, 3);
    row.second = second;
    return {row, meaning};
}

/// An operator whose right side is a bracketed list. The meaning gets all operands as one span.
template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> infix_list(spellings spelled, int precedence,
                                                  Meaning meaning = {}) {
    rule row = detail::make_rule(fixity::list, spelled, precedence, left, at_least(1));
    row.usual_count = 2;
    return {row, meaning};
}

template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> function(spellings spelled, arity arguments,
                                                Meaning meaning = {}) {
    return {detail::make_rule(fixity::function, spelled, 0, left, arguments), meaning};
}

/// The meaning is a value, the text of a literal, or a function object that returns either when
/// called with `std::type_identity<T>`.
template <class Meaning = no_meaning>
[[nodiscard]] constexpr entry<Meaning> constant(spellings spelled, Meaning meaning = {}) {
    return {detail::make_rule(fixity::constant, spelled, 0, left, 0), meaning};
}

} // namespace shunt
