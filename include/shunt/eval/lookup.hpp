#pragma once

// The order in which a name is looked up, and the errors when nothing has it. The binder and
// compile-time formulas both use it, with their own `Names` and `Step`.

#include <shunt/eval/suggestion.hpp>
#include <shunt/parse/syntax_errors.hpp>

#include <string_view>

namespace shunt::detail {

/// Looks up a name that is none of the caller's values.
template <grammar G, class Names, class Step>
constexpr void look_up_other_value(const rulebook<G>& book, Names& names, Step& step,
                                   std::string_view name, builtin meaning) {
    const symbol_id constant = meaning == builtin::variable ? no_symbol : find_constant(book, name);
    if ((constant != no_symbol && names.bind_constant(step, constant, name)) ||
        names.bind_missing(step, name)) {
        return;
    }
    const bool is_function =
        find_reserved_function(book, name) != no_symbol || names.has_user_function(name);
    names.fail(is_function ? errc::not_a_value : errc::unknown_name, step.span, name);
}

/// A name is the caller's value, or else the grammar's constant, or else whatever `bind_missing`
/// can still make of it. Each `bind_` member says whether it has filled in the step.
template <grammar G, class Names, class Step>
SHUNT_ALWAYS_INLINE constexpr void look_up_value(const rulebook<G>& book, Names& names, Step& step,
                                                 const node& name) {
    if (!names.bind_user_value(step, name.text)) {
        detail::look_up_other_value(book, names, step, name.text, name.meaning);
    }
}

/// The error for a call that neither the parser nor the caller has a function for.
template <grammar G>
[[nodiscard]] constexpr error unknown_call_error(const rulebook<G>& book, const node& call,
                                                 bool is_user_value) noexcept {
    // The parser leaves a yielding function to the caller if the count of arguments does not fit.
    if (const symbol_id yielded = find_function(book, call.text); yielded != no_symbol) {
        return count_error(call, book.rules[yielded].arity);
    }
    const bool is_value = is_user_value || find_constant(book, call.text) != no_symbol;
    return detail::call_error(book, is_value ? errc::not_a_function : errc::unknown_function, call);
}

} // namespace shunt::detail
