#pragma once

// Parse once, run often.

#include <shunt/engine/expression.hpp>
#include <shunt/evaluate.hpp>

#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace shunt {
namespace detail {

template <class Names>
[[nodiscard]] std::vector<std::string> copy_names(const Names& names) {
    return std::vector<std::string>(std::begin(names), std::end(names));
}

#ifdef SHUNT_PRECOMPILED
extern template std::vector<std::string> copy_names(const std::initializer_list<std::string_view>&);
#endif

} // namespace detail

/// In place of a list of names: every name that nothing defines is a variable, in the order of the
/// text.
struct find_variables_t {
    explicit find_variables_t() = default;
};
inline constexpr find_variables_t find_variables{};

/// The names whose values come by position: `{"a", "x"}`, a container of strings, or
/// `find_variables`.
class variable_list {
public:
    variable_list() noexcept = default;
    variable_list(find_variables_t /*tag*/) noexcept : held_{{}, true} {}
    variable_list(std::initializer_list<std::string_view> names)
        : held_{detail::copy_names(names)} {}

    template <class Names>
        requires requires(const Names& names) {
            { *std::begin(names) } -> std::convertible_to<std::string_view>;
        }
    variable_list(const Names& names) : held_{detail::copy_names(names)} {}

private:
    friend detail::expression_access;

    detail::parameters held_;
};

/// Compiles RPN or an AST.
template <value_like T = double, syntax_tree Tree>
[[nodiscard]] result<expression<T>> compile(const Tree& tree,
                                            variable_list variables = find_variables,
                                            const scope<std::type_identity_t<T>>& names = {}) {
    detail::parameters& positional = detail::expression_access::parameters_of(variables);
    detail::program<T, small_storage> code;
    if (const result<void> bound = detail::bind_tree(
            tree, detail::bind_request{detail::rulebook_in(tree), names, positional, code});
        !bound) {
        return bound.error();
    }
    return detail::expression_access::make(code, std::move(positional.names));
}

/// Values in `names` are constants, and bound objects are read at each call.
template <value_like T = double, grammar G = grammars::math>
[[nodiscard]] result<expression<T>>
compile(const source_text& text, variable_list variables = find_variables,
        const scope<std::type_identity_t<T>>& names = {}, const options& settings = {}) {
    detail::parameters& positional = detail::expression_access::parameters_of(variables);
    detail::program<T, small_storage> code;
    if (const result<void> bound = detail::bind_text(
            text.view(), settings,
            detail::bind_request{detail::rulebook_of<G>, names, positional, code});
        !bound) {
        return bound.error();
    }
    return detail::expression_access::make(code, std::move(positional.names));
}

#ifdef SHUNT_PRECOMPILED
extern template result<expression<double>> compile<double, grammars::math>(const source_text&,
                                                                           variable_list,
                                                                           const scope<double>&,
                                                                           const options&);
extern template result<expression<float>> compile<float, grammars::math>(const source_text&,
                                                                         variable_list,
                                                                         const scope<float>&,
                                                                         const options&);
#endif

} // namespace shunt
