#pragma once

// The value of a text, RPN or syntax tree, without the compiler or the printers.

#include <shunt/eval/environment.hpp>
#include <shunt/eval/evaluator.hpp>
#include <shunt/parse.hpp>

#include <type_traits>

namespace shunt {

/// Parses and evaluates once. Short text needs no allocation, and with `fixed_storage` none does.
template <value_like T = double, grammar G = grammars::math, storage S = small_storage>
[[nodiscard]] constexpr result<T> evaluate(const source_text& text,
                                           const scope<std::type_identity_t<T>>& names = {},
                                           const options& settings = {}) {
    basic_rpn<G, S> tree;
    if (const result<void> parsed =
            detail::parse_into(tree, text.view(), settings, names.environment());
        !parsed) {
        return parsed.error();
    }
    return detail::evaluate_tree<T>(tree, names);
}

/// The RPN evaluator.
template <value_like T = double, syntax_tree Tree>
[[nodiscard]] constexpr result<T> evaluate(const Tree& tree,
                                           const scope<std::type_identity_t<T>>& names = {}) {
    return detail::evaluate_tree<T>(tree, names);
}

} // namespace shunt
