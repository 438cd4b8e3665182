#pragma once

// The functions that make the rows of a table: operators, functions, constants and definitions.

#include <shunt/grammar/rule.hpp>

#include <concepts>
#include <cstdint>
#include <string_view>

// For `std::plus` and its kin. All of <functional> takes a tenth of a precompiled file's build
// time.
#if defined(SHUNT_PRECOMPILED) && defined(__GLIBCXX__)
#include <bits/stl_function.h>
#else
#include <functional>
#endif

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

/// The meaning of a row that structures a text and computes nothing.
template <builtin Id>
struct structural {
    static constexpr builtin id = Id;
};

/// Precedences lie strictly between this and its negation. Definitions take the two lowest.
inline constexpr int precedence_bound = 1'000'000'000;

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

    /// Its word in postfix and prefix text.
    [[nodiscard]] constexpr entry named(std::string_view name) const {
        entry changed = *this;
        changed.rule.name = name;
        return changed;
    }
    /// The hint that is given when its right operand is missing.
    [[nodiscard]] constexpr entry advising(std::string_view advice) const {
        entry changed = *this;
        changed.rule.advice = advice;
        return changed;
    }
    /// The count of arguments that postfix and prefix text leave unwritten.
    [[nodiscard]] constexpr entry usually(std::uint32_t count) const {
        entry changed = *this;
        changed.rule.usual_count = count;
        return changed;
    }
    /// For an infix operator: `word` may follow with a third operand, as in `a LIKE b ESCAPE c`.
    [[nodiscard]] constexpr entry continuing(std::string_view word) const {
        entry changed = *this;
        changed.rule.second = word;
        changed.rule.arity = {2, 3};
        return changed;
    }
    /// Its first operand must be a variable, and reaches the meaning as `T&`.
    [[nodiscard]] constexpr entry assigning() const { return with(&shunt::rule::assigns); }
    /// As `assigning`, and the old value is not read.
    [[nodiscard]] constexpr entry overwriting() const {
        return assigning().with(&shunt::rule::overwrites);
    }
    /// Each operand is complete, with its side effects, before the next begins.
    [[nodiscard]] constexpr entry sequencing() const { return with(&shunt::rule::sequences); }
    /// Calls are never folded or shared.
    [[nodiscard]] constexpr entry impure() const { return with(&shunt::rule::pure, false); }
    /// For a constant: its name is free for a variable in a value type that lacks it.
    [[nodiscard]] constexpr entry where_supported() const { return with(&shunt::rule::optional); }

    /// For a prefix operator, or a form without repeated or optional marks: its last operand is a
    /// word that is never looked up.
    [[nodiscard]] constexpr entry taking_word() const { return with(&shunt::rule::takes_word); }

    /// For a row that is added to a grammar already in use, so that it breaks no existing text.
    [[nodiscard]] constexpr entry yielding() const { return with(&shunt::rule::yields); }

private:
    [[nodiscard]] constexpr entry with(bool shunt::rule::* flag, bool value = true) const {
        entry changed = *this;
        changed.rule.*flag = value;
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

/// `name := value` or `f(a, b) := value`, at the top of a text. It binds more loosely than every
/// operator.
[[nodiscard]] constexpr entry<detail::structural<builtin::define>> definition(spellings spelled) {
    return infix(spelled, 2 - detail::precedence_bound, right,
                 detail::structural<builtin::define>{});
}

/// The `;` that ends a definition. What follows the last one gives the value of the text.
[[nodiscard]] constexpr entry<detail::structural<builtin::sequence>>
end_of_definition(spellings spelled) {
    return infix(spelled, 1 - detail::precedence_bound, left,
                 detail::structural<builtin::sequence>{});
}

} // namespace shunt
