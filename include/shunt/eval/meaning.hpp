#pragma once

// How a meaning, from a grammar or an environment, is called, and what it may return.

#include <shunt/core/compiler.hpp>
#include <shunt/core/result.hpp>
#include <shunt/eval/value_traits.hpp>

#include <concepts>
#include <cstddef>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

namespace shunt::detail {

/// A meaning that can take more operands than this gets them as one span.
inline constexpr std::size_t most_separate_operands = 16;

/// A floating-point result does not count for an integer type: it would be cut short in silence.
template <class Returned, class T>
concept outcome_of = std::same_as<Returned, T> || std::same_as<Returned, bool> ||
                     std::same_as<Returned, result<T>> || std::same_as<Returned, result<bool>> ||
                     (std::constructible_from<T, Returned> &&
                      !(std::integral<T> && std::floating_point<std::remove_cvref_t<Returned>>));

template <class Meaning, class T, class... Operands>
concept computes = requires(Meaning& meaning, Operands... operands) {
    { meaning(operands...) } -> outcome_of<T>;
};

template <std::size_t, class T>
using operand_of = const T&;

template <class Meaning, class T, class Indices>
inline constexpr bool takes_each = false;
template <class Meaning, class T, std::size_t... Index>
inline constexpr bool takes_each<Meaning, T, std::index_sequence<Index...>> =
    computes<Meaning, T, operand_of<Index, T>...>;

template <class Meaning, class T, std::size_t Count>
concept takes_count = takes_each<Meaning, T, std::make_index_sequence<Count>>;

template <class Meaning, class T>
concept takes_span = computes<Meaning, T, std::span<const T>>;

/// A lazy meaning says, from the operands so far, whether the next one is to be evaluated.
template <class Meaning, class T>
concept lazy_meaning = requires(const Meaning& meaning, std::span<const T> earlier) {
    { meaning.needs(earlier) } -> std::same_as<bool>;
};

/// `unevaluated(x)` is a value that has the static type of `x`, such as its signedness, and on
/// which no operation fails. It stands in for an operand that a lazy meaning skips.
template <class T>
concept has_static_type = requires(const T& x) {
    { unevaluated(x) } -> std::same_as<T>;
};

/// A variant takes only what needs no narrowing, and should hold a `bool` as that if it can.
template <class T>
[[nodiscard]] constexpr T from_bool(bool truth) {
    constexpr bool is_variant = requires(const T& held) { held.valueless_by_exception(); };
    if constexpr (std::constructible_from<T, bool> &&
                  (is_variant || !std::constructible_from<T, int>)) {
        return T(truth);
    } else if constexpr (!is_variant || std::constructible_from<T, int>) {
        return truth ? T(1) : T(0);
    } else {
        return truth ? T(1.0F) : T(0.0F);
    }
}

template <class T, class Returned>
[[nodiscard]] constexpr T as_value(Returned&& returned) {
    if constexpr (std::same_as<std::remove_cvref_t<Returned>, bool>) {
        return detail::from_bool<T>(returned);
    } else {
        return static_cast<T>(std::forward<Returned>(returned));
    }
}

/// Stores what a meaning returned in `out`, or gives the code of its error. The whole error then
/// goes to `failure`, unless that is null.
template <class T, class Returned>
[[nodiscard]] constexpr errc deliver(Returned&& returned, T& out,
                                     [[maybe_unused]] result<void>* failure = nullptr) {
    if constexpr (is_result<std::remove_cvref_t<Returned>>) {
        if (!returned) {
            if (failure != nullptr) {
                *failure = returned.error();
            }
            return returned.error().code;
        }
        out = detail::as_value<T>(*std::forward<Returned>(returned));
    } else {
        out = detail::as_value<T>(std::forward<Returned>(returned));
    }
    return errc::none;
}

/// The error of a failed call at `where`. It keeps the subject and hint of `failure`, the error
/// that the function returned, but not its positions, which do not refer to this text.
[[nodiscard]] SHUNT_COLD constexpr error error_of_call(errc code, source_span where,
                                                       const result<void>& failure) noexcept {
    error found = failure ? error{} : failure.error();
    found.code = code;
    found.offset = where.offset;
    found.length = where.length;
    found.related = {};
    return found;
}

template <class Meaning, class T, std::size_t... Index>
constexpr decltype(auto) call_with_each(Meaning& meaning, [[maybe_unused]] const T* operands,
                                        std::index_sequence<Index...> /*all*/) {
    return meaning(operands[Index]...);
}

template <class Meaning, class T>
concept constant_of =
    std::convertible_to<Meaning, std::string_view> ||
    std::invocable<const Meaning&, std::type_identity<T>> || outcome_of<Meaning, T>;

template <value_like T, constant_of<T> Meaning>
[[nodiscard]] constexpr errc constant_value(const Meaning& meaning, T& out) {
    if constexpr (std::invocable<const Meaning&, std::type_identity<T>>) {
        return detail::constant_value(meaning(std::type_identity<T>{}), out);
    } else if constexpr (!std::same_as<Meaning, T> &&
                         std::convertible_to<Meaning, std::string_view>) {
        return detail::deliver(read_number<T>(meaning), out);
    } else {
        return detail::deliver(meaning, out);
    }
}

} // namespace shunt::detail
