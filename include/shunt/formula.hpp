#pragma once

// Text that is parsed while the program is built. Bad text fails the build, and the first error
// names `bad_formula<cause, offset>`.

#include <shunt/derivative.hpp>
#include <shunt/engine/formula/function.hpp>
#include <shunt/parse.hpp>

#include <concepts>

namespace shunt {

/// A function of the named variables, in that order, in the language `G`.
template <grammar G, fixed_string Text, fixed_string... Names>
inline constexpr formula_function<detail::text_source<G, Text>, Names...> formula_in{};

/// `formula<"a*x + b", "a", "x", "b">(2.0, 3.0, 1.0)` compiles to `a*x + b`.
template <fixed_string Text, fixed_string... Names>
inline constexpr formula_function<detail::text_source<grammars::math, Text>, Names...> formula{};

/// RPN in storage of exactly its size, which a `constexpr` variable can hold.
template <grammar G, fixed_string Text>
[[nodiscard]] consteval auto to_rpn() {
    return detail::exact_tree<basic_rpn, detail::text_source<G, Text>>();
}

template <fixed_string Text>
[[nodiscard]] consteval auto to_rpn() {
    return shunt::to_rpn<grammars::math, Text>();
}

/// An AST in storage of exactly its size, which a `constexpr` variable can hold.
template <grammar G, fixed_string Text>
[[nodiscard]] consteval auto to_ast() {
    return detail::exact_tree<basic_ast, detail::text_source<G, Text>>();
}

template <fixed_string Text>
[[nodiscard]] consteval auto to_ast() {
    return shunt::to_ast<grammars::math, Text>();
}

namespace detail {

template <grammar G>
struct no_rules {
    constexpr basic_derivative_rules<G> operator()() const { return {}; }
};

template <tree_source Source, fixed_string Variable, class MakeRules>
struct derivative_source {
    using grammar_type = typename Source::grammar_type;

    [[nodiscard]] static constexpr result<basic_ast<grammar_type>> make() {
        return shunt::derivative(*Source::make(), Variable.view(), MakeRules{}());
    }
};

} // namespace detail

/// The derivative, as a formula of the same variables. `MakeRules` is a lambda without captures
/// that returns the `derivative_rules` for a grammar's own functions.
template <fixed_string Variable, class Source, fixed_string... Names,
          std::default_initializable MakeRules = detail::no_rules<typename Source::grammar_type>>
[[nodiscard]] constexpr auto derivative(formula_function<Source, Names...> /*of*/,
                                        MakeRules /*rules*/ = {}) noexcept {
    constexpr bool declared = ((Variable.view() == Names.view()) || ...);
    static_assert(detail::accepted<(declared ? errc::none : errc::unknown_name), 0>);
    return formula_function<detail::derivative_source<Source, Variable, MakeRules>, Names...>{};
}

inline namespace literals {

/// `"2π"_calc` is a `double`, worked out at compile time.
template <fixed_string Text>
[[nodiscard]] consteval double operator""_calc() {
    return formula<Text>();
}

} // namespace literals
} // namespace shunt
