#pragma once

// Builds a tree step by step, without text.

#include <shunt/core/result.hpp>
#include <shunt/core/text.hpp>
#include <shunt/lex/soundness.hpp>
#include <shunt/tree/assembler.hpp>
#include <shunt/tree/words.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace shunt {

/// Builds a tree in postfix order: `name("x").literal("2").operation("^").finish()`. It takes only
/// what the grammar can write, and copies every text. After the first error the steps do nothing,
/// and `finish` returns it. There is no source text, so spans count steps: the first is `{0, 1}`.
template <grammar G, storage S = heap_storage>
class basic_tree_builder {
    static_assert(detail::is_sound<G>());

public:
    constexpr basic_tree_builder() : basic_tree_builder{detail::rulebook_of<G>} {}
    constexpr explicit basic_tree_builder(const detail::rulebook<G>& book) : output_{book} {}

    /// One literal as infix text has it, so without a sign.
    constexpr basic_tree_builder& literal(const source_text& text) {
        if (!detail::is_one_token<scratch>(book(), text.view(), token_kind::literal)) {
            return refuse(errc::malformed_literal, text.view());
        }
        return add(detail::leaf_node(node_kind::literal, text.view()));
    }

    /// A variable or constant, without quotes. Also the word that an operator such as `.` takes.
    constexpr basic_tree_builder& name(const source_text& text) {
        const errc fault = name_fault(text.view());
        return fault != errc::none ? refuse(fault, text.view())
                                   : add(detail::leaf_node(node_kind::name, text.view()));
    }

    /// An operator as postfix text has it: `-` subtracts and `neg` negates.
    constexpr basic_tree_builder& operation(const source_text& word) {
        const symbol_id symbol = detail::find_operator(book(), word.view());
        return operation(word, symbol == no_symbol ? 0 : book().rules[symbol].usual_count);
    }

    /// For an operator that takes a list, or a form. The count includes any left operand.
    constexpr basic_tree_builder& operation(const source_text& word, std::uint32_t operands) {
        const symbol_id symbol = detail::find_operator(book(), word.view());
        if (symbol == no_symbol) {
            return refuse(errc::unknown_name, word.view());
        }
        node item = detail::symbol_node(book(), symbol, word.view());
        item.arity = operands;
        return add(item);
    }

    /// A function of the grammar's, or any other.
    constexpr basic_tree_builder& call(const source_text& function, std::uint32_t arguments) {
        const errc fault = name_fault(function.view());
        return fault != errc::none ? refuse(fault, function.view())
                                   : add(detail::call_node(book(), function.view(), arguments));
    }

    /// A whole tree, as one operand.
    template <syntax_tree Tree>
        requires std::same_as<typename Tree::grammar_type, G>
    constexpr basic_tree_builder& subtree(const Tree& tree) {
        return tree.empty() ? refuse(errc::empty_expression, {})
                            : add_all(tree, 0, tree.size() - 1);
    }

    /// The part of a tree under one of its nodes, as one operand.
    template <storage Other>
    constexpr basic_tree_builder& subtree(const basic_ast<G, Other>& tree, std::size_t index) {
        return index >= tree.size() ? refuse(errc::empty_expression, {})
                                    : add_all(tree, tree.subtree_begin(index), index);
    }

    /// One node as the core gives it, which makes the builder a sink. Its spans are ignored, and so
    /// is any meaning but `builtin::variable`. The text is not checked, since it may come from a
    /// lexer of your own.
    constexpr void push(const node& item) {
        const bool is_leaf = item.kind != node_kind::operation && item.kind != node_kind::call;
        const bool has_row = !is_leaf && item.symbol < book().all_rules.size();
        if (!has_row && (item.symbol != no_symbol || item.kind == node_kind::operation)) {
            refuse(errc::unknown_name, item.text);
            return;
        }
        builtin meaning = has_row ? book().rules[item.symbol].meaning : builtin::none;
        if (book().syntax.quotes_hide_constants && is_leaf && item.meaning == builtin::variable) {
            meaning = builtin::variable;
        }
        // The node is made in its final place: copying one that was just written stalls the
        // processor.
        if (outcome_) {
            const std::uint32_t count = is_leaf ? 0 : item.arity;
            keep_error(
                output_.push({item.kind, meaning, item.symbol, count, item.text, {steps_, 1}, {}}));
        }
        ++steps_;
    }

    /// Exactly one operand must be left. The builder is then as new.
    [[nodiscard]] constexpr result<basic_ast<G, S>> finish() {
        basic_tree_builder fresh{book()};
        result<basic_ast<G, S>> made = take_tree();
        *this = std::move(fresh);
        return made;
    }

private:
    using scratch = typename S::scratch;

    [[nodiscard]] constexpr const detail::rulebook<G>& book() const noexcept {
        return output_.book();
    }

    /// Not a conditional expression, whose result GCC 12 destroys early in a constant expression.
    constexpr result<basic_ast<G, S>> take_tree() {
        if (!outcome_) {
            return outcome_.error();
        }
        return output_.finish({steps_, 0});
    }

    [[nodiscard]] constexpr errc name_fault(std::string_view text) const {
        if (text.empty()) {
            return errc::empty_name;
        }
        if (const std::size_t bad = detail::find_bad_byte(text); bad < text.size()) {
            return text[bad] == '\0' ? errc::nul_character : errc::invalid_utf8;
        }
        const bool writable = detail::quotes_names(book()) ||
                              detail::is_one_token<scratch>(book(), text, token_kind::name);
        return writable ? errc::none : errc::unexpected_character;
    }

    constexpr void keep_error(const result<void>& step) {
        if (!step) {
            outcome_ = step;
        }
    }

    constexpr void push_in_step(node item) {
        if (outcome_) {
            item.span = {steps_, 1};
            keep_error(output_.push(item));
        }
    }

    constexpr basic_tree_builder& add(const node& item) {
        push_in_step(item);
        ++steps_;
        return *this;
    }

    template <syntax_tree Tree>
    constexpr basic_tree_builder& add_all(const Tree& tree, std::size_t first, std::size_t last) {
        if (detail::run_time_grammar<G> && &detail::rulebook_in(tree) != &book()) {
            return refuse(errc::unknown_name, tree[last].text); // the tree is of another language
        }
        for (std::size_t index = first; index < last; ++index) {
            push_in_step(tree[index]);
        }
        return add(tree[last]);
    }

    constexpr basic_tree_builder& refuse(errc code, std::string_view subject) {
        if (outcome_) {
            outcome_ = detail::error_at(code, {steps_, 1}, subject);
        }
        return *this;
    }

    detail::tree_assembler<basic_ast<G, S>> output_;
    result<void> outcome_;
    std::uint32_t steps_ = 0;
};

} // namespace shunt
