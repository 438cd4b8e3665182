#pragma once

// Parses text into RPN or a syntax tree.

#include <shunt/core/options.hpp>
#include <shunt/core/result.hpp>
#include <shunt/lex/tokenizer.hpp>
#include <shunt/parse/shunting_yard.hpp>
#include <shunt/tree/ast.hpp>

#include <string_view>

namespace shunt::detail {

/// The functions that a caller has defined, whose counts of arguments the grammar does not rule.
class function_names {
public:
    [[nodiscard]] virtual bool defines(std::string_view name) const = 0;

protected:
    function_names() = default;
    function_names(const function_names&) = default;
    function_names& operator=(const function_names&) = default;
    ~function_names() = default;
};

/// The sink that fills RPN or an AST.
template <syntax_tree Tree>
struct tree_sink {
    Tree& tree;
    const function_names* callers = nullptr;

    [[nodiscard]] constexpr bool push(const node& item) const {
        return tree_access::push(tree, item);
    }
    [[nodiscard]] constexpr bool defines(std::string_view name) const {
        return callers != nullptr && callers->defines(name);
    }
};

/// Requires an empty `tree` that has its rulebook. After an error, discard the tree.
template <syntax_tree Tree>
constexpr result<void> parse_into(Tree& tree, std::string_view text, const options& settings,
                                  const function_names* callers = nullptr) {
    using G = typename Tree::grammar_type;
    using S = typename Tree::storage_type::scratch;
    tokenizer<G, S> input{rulebook_in(tree), text, settings};
    tree_sink<Tree> output{tree, callers};
    return detail::parse_with<S>(rulebook_in(tree), input, output, settings);
}

template <syntax_tree Tree>
[[nodiscard]] constexpr result<Tree> parse_tree(
    std::string_view text, const options& settings,
    const rulebook<typename Tree::grammar_type>& book = rulebook_of<typename Tree::grammar_type>) {
    result<Tree> tree{std::in_place};
    tree_access::set_book(*tree, book);
    if (const result<void> parsed = parse_into(*tree, text, settings); !parsed) {
        tree = parsed.error();
    }
    return tree;
}

/// A copy as another kind of tree or in other storage, which must have room for it.
template <syntax_tree To, syntax_tree From>
[[nodiscard]] constexpr To copy_tree(const From& from) {
    To to = tree_access::empty_tree<To>(rulebook_in(from));
    for (const node item : from) {
        static_cast<void>(tree_access::push(to, item)); // it has room
    }
    return to;
}

} // namespace shunt::detail
