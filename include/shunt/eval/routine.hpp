#pragma once

// Routines: the meanings of a grammar for one value type, as function pointers.

#include <shunt/eval/meaning.hpp>
#include <shunt/lex/rulebook.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

namespace shunt::detail {

[[nodiscard]] constexpr bool is_lazy(builtin id) noexcept {
    return id == builtin::choose || id == builtin::logical_and || id == builtin::logical_or;
}

/// A meaning for one value type, with its own type erased: what the evaluator and the engines call.
template <class T>
struct routine {
    /// Direct calls, for floating-point types, whose operands then travel in registers.
    T (*unary)(T) = nullptr;
    T (*binary)(T, T) = nullptr;
    /// For every other call. The parameters are those of `apply`.
    errc (*general)(const routine& self, std::span<const T> operands, T* target, T& out,
                    result<void>* failure) = nullptr;
    /// For a lazy routine: whether it needs the operand that follows these.
    bool (*needs)(std::span<const T> earlier) = nullptr;
    /// `apply_unless_it_throws`, as compiled in the file that made this routine. The optimiser
    /// calls it, and may itself have been compiled without exceptions.
    bool (*try_apply)(const routine& self, std::span<const T> operands, T& out) = nullptr;
    /// Bit n is set if it takes n operands in this type, and the top bit stands for all above.
    std::uint32_t counts = 0;
    /// Which of those counts have a direct call. GCC cannot always test a pointer at compile time.
    std::uint32_t direct_counts = 0;
    shunt::arity arity = {};
    builtin id = builtin::none;
    bool lazy = false;
    /// The static type of a skipped operand matters if it belongs to this routine, or contains it.
    bool needs_static_types = false;
    bool assigns = false;
    bool can_fail = false;
    bool pure = true;
    /// It comes from an environment, and is the base of a `user_function`.
    bool is_user_defined = false;
    /// It takes the one count of operands that its row has, and is not lazy, not an assignment and
    /// not the degree sign. So the binder has nothing to check or note.
    bool binds_unchecked = false;
    /// For messages: the row's first spelling, or the name of a user's function.
    std::string_view name = {};

    [[nodiscard]] static constexpr std::uint32_t count_flag(std::size_t count) noexcept {
        return 1U << (count < 31 ? count : 31U);
    }
    [[nodiscard]] constexpr bool supports(std::size_t count) const noexcept {
        return (counts & count_flag(count)) != 0;
    }
    [[nodiscard]] constexpr bool is_direct(std::size_t count) const noexcept {
        return count <= 2 && (direct_counts >> count & 1U) != 0;
    }

    /// It cannot fail, and is lazy only if it is a built-in that engines know to be.
    [[nodiscard]] constexpr bool is_predictable() const noexcept {
        return !can_fail && lazy == is_lazy(id);
    }

    /// Requires `supports(operands.size())`. `out` is none of the operands, and `target` is the
    /// variable that an assigning operator changes. A user's function may return an error with a
    /// subject and a hint, so that whole error is stored in `failure`, unless that is null.
    [[nodiscard]] constexpr errc apply(std::span<const T> operands, T* target, T& out,
                                       result<void>* failure = nullptr) const {
        if (operands.size() == 2 && is_direct(2)) {
            out = binary(operands[0], operands[1]);
        } else if (operands.size() == 1 && is_direct(1)) {
            out = unary(operands[0]);
        } else {
            return general(*this, operands, target, out, failure);
        }
        return errc::none;
    }
};

/// Returns false if the call fails or throws.
template <class T>
[[nodiscard]] SHUNT_EXCEPTION_ABI bool apply_unless_it_throws(const routine<T>& action,
                                                              std::span<const T> operands, T& out) {
#if SHUNT_EXCEPTIONS
    try {
        return action.apply(operands, nullptr, out) == errc::none;
    } catch (...) {
        return false;
    }
#else
    return action.apply(operands, nullptr, out) == errc::none;
#endif
}

/// The functions that a `routine` points to, for one row of a grammar.
template <class T, const auto& Meaning>
struct erased {
    using meaning_type = std::remove_reference_t<decltype(Meaning)>;
    using self = const routine<T>&;

    /// Null for a built-in, whose error is only a code and so need not be copied to `failure`.
    static constexpr result<void>* unless_builtin(result<void>* failure) noexcept {
        return requires { Meaning.id; } ? nullptr : failure;
    }

    static constexpr T unary(T a) { return detail::as_value<T>(Meaning(a)); }
    static constexpr T binary(T a, T b) { return detail::as_value<T>(Meaning(a, b)); }
    static constexpr bool needs(std::span<const T> earlier) { return Meaning.needs(earlier); }

    static constexpr errc constant(self /*row*/, std::span<const T> /*none*/, T* /*target*/, T& out,
                                   result<void>* /*failure*/) {
        return detail::constant_value(Meaning, out);
    }
    static constexpr errc with_span(self /*row*/, std::span<const T> operands, T* /*target*/,
                                    T& out, result<void>* failure) {
        return detail::deliver(Meaning(operands), out, unless_builtin(failure));
    }
    template <std::size_t Count>
    static constexpr errc assigning(self /*row*/, std::span<const T> operands, T* target, T& out,
                                    result<void>* failure) {
        if constexpr (Count == 1) {
            return detail::deliver(Meaning(*target), out, unless_builtin(failure));
        } else {
            return detail::deliver(Meaning(*target, operands[1]), out, unless_builtin(failure));
        }
    }
    /// For each count of operands whose bit is set in `Counts`.
    template <std::uint32_t Counts>
    static constexpr errc separate(self row, std::span<const T> operands, T* target, T& out,
                                   result<void>* failure) {
        constexpr auto fewest = static_cast<std::size_t>(std::countr_zero(Counts));
        if constexpr (constexpr std::uint32_t more = Counts & (Counts - 1); more != 0) {
            if (operands.size() != fewest) {
                return separate<more>(row, operands, target, out, failure);
            }
        }
        return detail::deliver(
            detail::call_with_each(Meaning, operands.data(), std::make_index_sequence<fewest>{}),
            out, unless_builtin(failure));
    }
};

struct separate_counts {
    std::uint32_t all = 0;
    std::uint32_t failing = 0;
};

template <class Meaning, class T, std::size_t Least, std::size_t Most>
[[nodiscard]] consteval separate_counts find_separate_counts() noexcept {
    separate_counts found;
    if constexpr (Least < Most) {
        found = find_separate_counts<Meaning, T, Least + 1, Most>();
    }
    if constexpr (takes_count<Meaning, T, Least>) {
        using returned = decltype(detail::call_with_each(
            std::declval<Meaning&>(), std::declval<const T*>(), std::make_index_sequence<Least>{}));
        found.all |= 1U << Least;
        found.failing |= is_result<returned> ? 1U << Least : 0U;
    }
    return found;
}

/// How a meaning can be called with operands of type `T`.
template <class Meaning, class T, std::uint32_t Least, std::uint32_t Most>
inline constexpr separate_counts separate_counts_of{};
template <class Meaning, class T, std::uint32_t Least, std::uint32_t Most>
    requires(Most <= most_separate_operands)
inline constexpr separate_counts separate_counts_of<Meaning, T, Least, Most> =
    find_separate_counts<Meaning, T, Least, Most>();

/// A copy that can be a template argument, which a subobject cannot be in every compiler.
template <grammar G, std::size_t Symbol>
// NOLINTNEXTLINE(modernize-use-transparent-functors): the grammar chose the type
inline constexpr auto meaning_copy = meaning_of<G, Symbol>();

/// The members that follow from the row alone, whatever its meaning.
template <class T>
[[nodiscard]] constexpr routine<T> routine_without_calls(const rule& row) noexcept {
    routine<T> made{.arity = row.arity,
                    .id = row.meaning,
                    .assigns = row.assigns,
                    .pure = row.pure && !row.assigns,
                    .name = row.spellings.front()};
    if constexpr (std::floating_point<T>) {
        made.try_apply = apply_unless_it_throws<T>;
    }
    return made;
}

template <class T>
[[nodiscard]] constexpr bool can_bind_unchecked(const routine<T>& made) noexcept {
    return made.arity.least == made.arity.most && made.supports(made.arity.least) && !made.lazy &&
           !made.assigns && made.id != builtin::radians;
}

template <grammar G, class T, std::size_t Symbol>
[[nodiscard]] consteval routine<T> make_routine() noexcept {
    constexpr const rule& row = rules_of<G>[Symbol];
    using calls = erased<T, meaning_copy<G, Symbol>>;
    using meaning = typename calls::meaning_type;
    routine<T> made = routine_without_calls<T>(row);

    if constexpr (std::same_as<meaning, const no_meaning> || row.meaning == builtin::define) {
        return made;
    } else if constexpr (row.fixity == fixity::constant) {
        if constexpr (constant_of<std::remove_const_t<meaning>, T>) {
            made.general = calls::constant;
            made.counts = 1;
        }
    } else if constexpr (row.assigns) {
        if constexpr (row.arity.least == 1 ? computes<meaning, T, T&>
                                           : computes<meaning, T, T&, const T&>) {
            made.general = calls::template assigning<row.arity.least>;
            made.counts = made.count_flag(row.arity.least);
            made.can_fail = true;
        }
    } else if constexpr (constexpr separate_counts counts =
                             separate_counts_of<meaning, T, row.arity.least, row.arity.most>;
                         counts.all != 0) {
        constexpr std::uint32_t direct =
            std::floating_point<T> ? counts.all & ~counts.failing & 0b110U : 0U;
        if constexpr ((direct & 0b010U) != 0) {
            made.unary = calls::unary;
        }
        if constexpr ((direct & 0b100U) != 0) {
            made.binary = calls::binary;
        }
        if constexpr (counts.all != direct) {
            made.general = calls::template separate<(counts.all & ~direct)>;
        }
        made.counts = counts.all;
        made.direct_counts = direct;
        made.can_fail = counts.failing != 0;
    } else if constexpr (takes_span<meaning, T>) {
        made.general = calls::with_span;
        made.counts = UINT32_MAX;
        made.can_fail = is_result<std::invoke_result_t<meaning&, std::span<const T>>>;
        if constexpr (std::floating_point<T> &&
                      (row.meaning == builtin::minimum || row.meaning == builtin::maximum)) {
            made.binary = calls::binary;
            made.direct_counts = made.count_flag(2);
        }
    }
    if constexpr (lazy_meaning<meaning, T>) {
        made.needs = calls::needs;
        made.lazy = true;
    }
    made.binds_unchecked = detail::can_bind_unchecked(made);
    made.needs_static_types = requires { requires meaning::needs_static_types; };
    return made;
}

template <grammar G, class T, std::size_t... Symbol>
[[nodiscard]] consteval std::array<routine<T>, sizeof...(Symbol)>
make_routines(std::index_sequence<Symbol...> /*all*/) noexcept {
    return {make_routine<G, T, Symbol>()...};
}

/// Every meaning of a grammar for one value type, by `symbol_id`.
template <grammar G, class T>
inline constexpr auto routines_of =
    make_routines<G, T>(std::make_index_sequence<rules_of<G>.size()>{});

template <class T>
[[nodiscard]] constexpr bool are_simple(std::span<const routine<T>> routines) noexcept {
    bool simple = true;
    for (const routine<T>& each : routines) {
        simple = simple && each.pure && each.is_predictable();
    }
    return simple;
}

/// A fixed grammar itself, or the one that a run-time language started from.
template <grammar G>
struct fixed_grammar_of : std::type_identity<G> {};

template <run_time_grammar G>
struct fixed_grammar_of<G> : std::type_identity<typename G::base_grammar> {};

template <class T, grammar G>
[[nodiscard]] constexpr const routine<T>& routine_for([[maybe_unused]] const rulebook<G>& book,
                                                      symbol_id symbol) noexcept {
    if constexpr (run_time_grammar<G>) {
        static_assert(std::same_as<T, typename G::value_type>,
                      "shunt: a language's trees are evaluated in that language's value type");
        return *book.definition.rows[symbol].meaning;
    } else {
        return routines_of<G, T>[symbol];
    }
}

template <class T, grammar G>
[[nodiscard]] constexpr bool
has_only_simple_routines([[maybe_unused]] const rulebook<G>& book) noexcept {
    if constexpr (run_time_grammar<G>) {
        return book.has_only_simple_routines;
    } else {
        constexpr bool simple = are_simple<T>(routines_of<G, T>);
        return simple;
    }
}

} // namespace shunt::detail
