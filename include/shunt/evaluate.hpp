#pragma once

// The value of a text, RPN or syntax tree, without the compiler or the printers.

#include <shunt/eval/bind.hpp>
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
    detail::program<T, typename S::scratch> code;
    detail::no_parameters none;
    if (const result<void> bound = detail::bind_text(
            text.view(), settings, detail::bind_request{detail::rulebook_of<G>, names, none, code});
        !bound) {
        return bound.error();
    }
    return detail::run<T>(code, {});
}

/// The RPN evaluator.
template <value_like T = double, syntax_tree Tree>
[[nodiscard]] constexpr result<T> evaluate(const Tree& tree,
                                           const scope<std::type_identity_t<T>>& names = {}) {
    detail::program<T, typename Tree::storage_type::scratch> code;
    detail::no_parameters none;
    if (const result<void> bound = detail::bind_tree(
            tree, detail::bind_request{detail::rulebook_in(tree), names, none, code});
        !bound) {
        return bound.error();
    }
    return detail::run<T>(code, {});
}

} // namespace shunt
