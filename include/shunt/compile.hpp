#pragma once

// Parse once, run often.

#include <shunt/engine/expression.hpp>
#include <shunt/evaluate.hpp>

#include <concepts>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <string_view>
#include <type_traits>

namespace shunt {

/// In place of a list of names: every name that nothing defines is a variable, in the order of the
/// text.
struct find_variables_t {
    explicit find_variables_t() = default;
};
inline constexpr find_variables_t find_variables{};

/// A parameter for the names whose values come by position: `{"a", "x"}`, a container of strings,
/// or `find_variables`.
class variable_list {
public:
    variable_list() noexcept = default;
    variable_list(find_variables_t /*tag*/) noexcept : open_{true} {}
    variable_list(std::initializer_list<std::string_view> names) { add(names); }

    template <class Names>
        requires requires(const Names& names) {
            { *std::begin(names) } -> std::convertible_to<std::string_view>;
            requires std::is_lvalue_reference_v<decltype(*std::begin(names))>;
        }
    variable_list(const Names& names) {
        add(names);
    }

    variable_list(const variable_list&) = delete;
    variable_list& operator=(const variable_list&) = delete;
    ~variable_list() = default;

    explicit operator detail::parameters() const { return {names_, open_}; }

private:
    template <class Names>
    void add(const Names& names) {
        for (const auto& name : names) {
            names_.push(name);
        }
    }

    decltype(detail::parameters::names) names_;
    bool open_ = false;
};

/// Compiles RPN or an AST.
template <value_like T = double, syntax_tree Tree>
[[nodiscard]] result<expression<T>> compile(const Tree& tree,
                                            const variable_list& variables = find_variables,
                                            const scope<std::type_identity_t<T>>& names = {}) {
    auto positional = static_cast<detail::parameters>(variables);
    detail::program<T, small_storage> code;
    if (const result<void> bound = detail::bind_tree(tree, names, positional, code); !bound) {
        return bound.error();
    }
    return detail::expression_access::make<T>(std::make_shared<detail::compiled<T>>(
        code,
        std::span<const std::string_view>{positional.names.begin(), positional.names.size()}));
}

/// Values in `names` are constants, and bound objects are read at each call.
template <value_like T = double, grammar G = grammars::math>
[[nodiscard]] result<expression<T>>
compile(const source_text& text, const variable_list& variables = find_variables,
        const scope<std::type_identity_t<T>>& names = {}, const options& settings = {}) {
    basic_rpn<G, small_storage> tree;
    if (const result<void> parsed =
            detail::parse_into(tree, text.view(), settings, names.environment());
        !parsed) {
        return parsed.error();
    }
    return shunt::compile<T>(tree, variables, names);
}

} // namespace shunt
