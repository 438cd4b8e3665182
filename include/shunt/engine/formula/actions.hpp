#pragma once

// The actions: one class for each kind of step in a formula, whose `run` returns false if the step
// fails. The *frame* holds the formula's arguments and then its stack. Slot numbers are function
// arguments, which inlining makes constant, so that all formulas share these few instances.

#include <shunt/core/compiler.hpp>
#include <shunt/core/text.hpp>
#include <shunt/engine/formula/outline.hpp>
#include <shunt/engine/formula/values.hpp>
#include <shunt/eval/routine.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

namespace shunt::detail {

struct formula_fault {
    errc code = errc::none;
    source_span where = {};
    /// The whole error, if a user's function returned it, since that may have a hint of its own.
    result<void> original = {};
};

/// What is known of a step once the value type is.
struct action_facts {
    errc refusal = errc::none;
    bool can_fail = false;
    bool lazy = false;
    bool needs_static_types = false;
};

/// Puts what a step computed into its slot, or its error into `fault`.
template <bool KeepsError = false, class T, class Returned>
SHUNT_ALWAYS_INLINE constexpr bool store(Returned&& returned, const formula_step& step, T* frame,
                                         [[maybe_unused]] formula_fault& fault) {
    if constexpr (is_result<std::remove_cvref_t<Returned>>) {
        if (!returned) [[unlikely]] {
            fault.code = returned.error().code;
            fault.where = step.span;
            if constexpr (KeepsError) {
                fault.original = returned.error();
            }
            return false;
        }
    }
    return detail::deliver(std::forward<Returned>(returned), frame[step.slot]) == errc::none;
}

/// What stands in for an operand that a lazy operation skips.
template <class T>
[[nodiscard]] constexpr T skipped_value() {
    if constexpr (has_static_type<T>) {
        return unevaluated(T{});
    } else {
        return T{};
    }
}

template <class T>
struct push_argument {
    static constexpr action_facts facts{};

    SHUNT_ALWAYS_INLINE static constexpr bool run(const formula_step& step, T* frame,
                                                  formula_fault& /*fault*/) {
        frame[step.slot] = frame[step.first];
        return true;
    }
};

/// Ends the call of a function from text, by putting its result in the place of its arguments.
template <class T>
struct keep_last {
    static constexpr action_facts facts{};

    SHUNT_ALWAYS_INLINE static constexpr bool run(const formula_step& step, T* frame,
                                                  formula_fault& /*fault*/) {
        frame[step.slot] = std::move(frame[step.slot + step.arity - 1]);
        return true;
    }
};

/// Reads a literal, or a word such as the member in `a.b`.
template <grammar G, class T, formula_role Role, fixed_string Text>
struct text_reader {
    static constexpr result<T> read() {
        if constexpr (Role == formula_role::word) {
            return detail::read_word<G, T>(Text.view());
        } else {
            return detail::read_literal<G, T>(Text.view());
        }
    }
};

template <grammar G, class T, symbol_id Symbol>
struct constant_reader {
    static constexpr result<T> read() {
        constexpr routine<T> action = make_routine<G, T, Symbol>();
        if (!action.supports(0)) {
            return rule_of<G>(Symbol).optional ? errc::unknown_name : errc::unsupported_for_type;
        }
        T fixed{};
        const errc fault = action.apply({}, nullptr, fixed);
        return fault == errc::none ? result<T>{std::move(fixed)} : fault;
    }
};

/// The value is a constant expression, and can be kept until run time.
template <class Reader, class T>
concept reads_at_compile_time = std::is_trivially_destructible_v<T> && requires {
    typename std::bool_constant<Reader::read().has_value()>;
};

/// Reading a literal cannot fail in such a type, because it goes by way of a floating-point one.
template <class T, class G>
concept holds_any_number =
    !has_traits<T> && !has_own_values<G> &&
    (std::floating_point<T> || has_floating_parts<T> || wraps<T, double> || wraps<T, float>);

/// A value that is not a constant expression is read at its first use.
template <grammar G, class T, class Reader>
struct push_constant {
    static constexpr action_facts facts{.can_fail = !holds_any_number<T, G>};

    static const result<T>& kept() {
        static const result<T> value = Reader::read();
        return value;
    }
    SHUNT_ALWAYS_INLINE static constexpr bool run(const formula_step& step, T* frame,
                                                  formula_fault& fault) {
        return SHUNT_CONSTANT_EVALUATED() ? detail::store(Reader::read(), step, frame, fault)
                                          : detail::store(kept(), step, frame, fault);
    }
};

template <grammar G, class T, reads_at_compile_time<T> Reader>
struct push_constant<G, T, Reader> {
    static constexpr result<T> read = Reader::read();
    static constexpr T value = read.value_or(T{});
    static constexpr action_facts facts{.refusal = read ? errc::none : read.error().code};

    SHUNT_ALWAYS_INLINE static constexpr bool run(const formula_step& step, T* frame,
                                                  formula_fault& /*fault*/) {
        frame[step.slot] = value;
        return true;
    }
};

/// Applies the operator or function in row `Symbol` to the operands from the step's slot on.
template <grammar G, class T, symbol_id Symbol, class Operands>
struct operate;

template <grammar G, class T, symbol_id Symbol, std::size_t... Operand>
struct operate<G, T, Symbol, std::index_sequence<Operand...>> {
    static constexpr routine<T> action = make_routine<G, T, Symbol>();
    static constexpr action_facts facts{
        action.supports(sizeof...(Operand)) ? errc::none : errc::unsupported_for_type,
        action.can_fail, action.lazy, action.needs_static_types};

    SHUNT_ALWAYS_INLINE static constexpr bool run(const formula_step& step, T* frame,
                                                  formula_fault& fault) {
        constexpr const auto& meaning = meaning_copy<G, Symbol>;
        // A copy, since a function that is not inlined would force the whole frame into memory.
        const std::array<T, sizeof...(Operand)> operands{std::move(frame[step.slot + Operand])...};
        constexpr bool keeps_error = action.id == builtin::none;
        if constexpr (separate_counts_of<std::remove_reference_t<decltype(meaning)>, T,
                                         action.arity.least, action.arity.most>.all != 0) {
            return detail::store<keeps_error>(meaning(operands[Operand]...), step, frame, fault);
        } else {
            return detail::store<keeps_error>(meaning(std::span<const T>{operands}), step, frame,
                                              fault);
        }
    }
};

} // namespace shunt::detail
