#pragma once

// The value of a text, RPN or syntax tree, without the compiler or the printers.

#include <shunt/eval/bind.hpp>
#include <shunt/eval/environment.hpp>
#include <shunt/eval/evaluator.hpp>
#include <shunt/parse.hpp>

#include <concepts>
#include <type_traits>

namespace shunt {
namespace detail {

template <class T, grammar G, storage S>
[[nodiscard]] constexpr result<T> evaluate_text(const source_text& text, const scope<T>& names,
                                                const options& settings) {
    program<T, typename S::scratch> code;
    no_parameters none;
    if (const result<void> bound = detail::bind_text(
            text.view(), settings, bind_request{rulebook_of<G>, names, none, code});
        !bound) {
        return bound.error();
    }
    return detail::run<T>(code, {});
}

/// `evaluate_text` with the default grammar and storage. Only shunt::precompiled defines it, for
/// `double` and `float`.
template <class T>
[[nodiscard]] result<T> evaluate_precompiled(const source_text& text, const scope<T>& names,
                                             const options& settings);

} // namespace detail

/// Parses and evaluates once. Short text needs no allocation, and with `fixed_storage` none does.
template <value_like T = double, grammar G = grammars::math, storage S = small_storage>
[[nodiscard]] constexpr result<T> evaluate(const source_text& text,
                                           const scope<std::type_identity_t<T>>& names = {},
                                           const options& settings = {}) {
#ifdef SHUNT_PRECOMPILED
    if constexpr ((std::same_as<T, double> || std::same_as<T, float>) &&
                  std::same_as<G, grammars::math> && std::same_as<S, small_storage>) {
        if (!SHUNT_CONSTANT_EVALUATED()) {
            return detail::evaluate_precompiled<T>(text, names, settings);
        }
    }
#endif
    return detail::evaluate_text<T, G, S>(text, names, settings);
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
