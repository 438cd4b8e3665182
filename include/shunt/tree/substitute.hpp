#pragma once

// Puts trees in the place of names.

#include <shunt/core/text.hpp>
#include <shunt/tree/size_limit.hpp>
#include <shunt/tree/walk.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>

namespace shunt {

/// One item of a list for `substitute`: `{"x", tree}`. It copies the tree, and views the name.
template <grammar G>
struct substitution {
    std::string_view name;
    basic_rpn<G> replacement;

    template <syntax_tree Tree>
        requires std::same_as<typename Tree::grammar_type, G>
    constexpr substitution(std::string_view variable, const Tree& tree)
        : name{variable}, replacement{detail::copy_tree<basic_rpn<G>>(tree)} {}
};

namespace detail {

/// Replaces the free uses of names. A name that the text itself defines, or a function's parameter,
/// is not free from there on. `Scratch` holds one item for each name.
template <grammar G, storage Source, syntax_tree Replacement, storage Scratch>
class substituter {
public:
    constexpr explicit substituter(const basic_ast<G, Source>& tree) noexcept : tree_{tree} {}

    constexpr result<void> add(std::string_view name, const Replacement& replacement) {
        if (replacement.empty()) {
            return errc::empty_expression;
        }
        if (!tree_.empty() && !share_rules(tree_, replacement)) {
            return error_at(errc::unknown_name, {}, name); // the replacement is of another language
        }
        if (find(name) != nullptr) {
            return error_at(errc::duplicate_name, {}, name);
        }
        std::uint64_t weight = 0;
        for (const node item : replacement) {
            weight = add_weights(weight, weight_of(item));
        }
        return names_.push({name, &replacement, weight}) ? result<void>{} : errc::out_of_capacity;
    }

    template <storage S>
    constexpr result<basic_ast<G, S>> run(size_limit limit) {
        if (tree_.empty()) {
            return errc::empty_expression;
        }
        // Measuring first means that a refusal costs no memory.
        std::uint64_t total = 0;
        result<void> outcome = visit([&](const node& item, const target* replaced) {
            total = add_weights(total, replaced != nullptr ? replaced->weight : weight_of(item));
            return exceeds(total, limit)
                       ? limit_error(errc::result_too_large, item.span, limit.nodes)
                       : result<void>{};
        });
        auto made = tree_access::empty_tree<basic_ast<G, S>>(rulebook_in(tree_));
        if (outcome) {
            outcome = visit([&made](const node& item, const target* replaced) {
                return append(made, item, replaced) ? result<void>{}
                                                    : error_at(errc::out_of_capacity, item.span);
            });
        }
        if (!outcome) {
            return outcome.error();
        }
        return made;
    }

private:
    /// What the definitions so far mean for one name.
    struct binding_state {
        /// A definition or a parameter hides the name, so it is not replaced.
        bool is_bound = false;
        /// A name in the replacement that a definition or a parameter would capture, if any.
        std::string_view captured = {};
    };

    struct target {
        std::string_view name;
        const Replacement* replacement = nullptr;
        std::uint64_t weight = 0;
        binding_state global = {};
        /// As `global`, with the parameters of the function that is being defined.
        binding_state local = {};

        [[nodiscard]] constexpr bool is_named(std::string_view text) const noexcept {
            return same_text(name, text, ignores_case_of_variables(rulebook_in(*replacement)));
        }
    };

    [[nodiscard]] constexpr const target* find(std::string_view name) const noexcept {
        for (const target& each : names_) {
            if (each.is_named(name)) {
                return &each;
            }
        }
        return nullptr;
    }

    /// Whether the node is the left operand of a definition: `a` or `f(x)`.
    [[nodiscard]] constexpr bool is_head(std::size_t index) const noexcept {
        const std::size_t parent = index == tree_.no_node ? index : tree_.parent(index);
        return parent != tree_.no_node && tree_[parent].meaning == builtin::define &&
               tree_.first_child(parent) == index;
    }

    /// Calls `take(node, target)` for each node, with a null target for one that stays.
    template <std::invocable<const node&, const target*> Take>
    constexpr result<void> visit(Take take) {
        for (target& each : names_) {
            each.global = each.local = {};
        }
        result<void> outcome;
        for (std::size_t index = 0; outcome && index < tree_.size(); ++index) {
            const node item = tree_[index];
            const target* replaced = nullptr;
            if (item.meaning == builtin::define) {
                define(tree_[tree_.first_child(index)]);
            } else if (is_head(tree_.parent(index))) {
                bind(item);
            } else if (item.kind == node_kind::name && !is_head(index)) {
                replaced = find(item.text);
                replaced = replaced != nullptr && replaced->local.is_bound ? nullptr : replaced;
            }
            outcome = replaced != nullptr ? check_replacement(item, *replaced) : outcome;
            outcome = outcome ? take(item, replaced) : outcome;
        }
        return outcome;
    }

    /// Ends a definition: its parameters go out of scope, and its own name comes in.
    constexpr void define(const node& head) noexcept {
        for (target& each : names_) {
            each.local = each.global;
        }
        bind(head);
        for (target& each : names_) {
            each.global = each.local;
        }
    }

    constexpr void bind(const node& own) noexcept {
        const symbol_id hidden =
            own.kind == node_kind::call ? find_function(rulebook_in(tree_), own.text) : no_symbol;
        for (target& each : names_) {
            each.local.is_bound =
                each.local.is_bound || (own.kind == node_kind::name && each.is_named(own.text));
            for (const node part : *each.replacement) {
                if (part.kind == own.kind && (same_text(part.text, own.text) ||
                                              (hidden != no_symbol && part.symbol == hidden))) {
                    each.local.captured = own.text;
                }
            }
        }
    }

    constexpr result<void> check_replacement(const node& item,
                                             const target& replaced) const noexcept {
        const builtin root = (*replaced.replacement)[replaced.replacement->size() - 1].meaning;
        if ((root == builtin::define || root == builtin::sequence) && tree_.size() > 1) {
            return error_at(errc::misplaced_definition, item.span, item.text);
        }
        if (!replaced.local.captured.empty()) {
            return error_at(errc::duplicate_name, item.span, replaced.local.captured);
        }
        return {};
    }

    template <syntax_tree Tree>
    [[nodiscard]] static constexpr bool append(Tree& made, const node& item,
                                               const target* replaced) {
        if (replaced == nullptr) {
            return tree_access::push(made, item);
        }
        bool fits = true;
        for (node part : *replaced->replacement) {
            part.span = part.extent = item.span;
            fits = fits && tree_access::push(made, part);
        }
        return fits;
    }

    const basic_ast<G, Source>& tree_;
    typename Scratch::template list<target> names_;
};

} // namespace detail

/// `tree` with `replacement` wherever the name `variable` stands. The new nodes take that name's
/// span, so every span still lies in the text of `tree`. If a definition in `tree` would change
/// what a name in the replacement means, that is `errc::duplicate_name`.
template <storage S = heap_storage, syntax_tree Tree, syntax_tree Replacement>
    requires std::same_as<typename Tree::grammar_type, typename Replacement::grammar_type>
[[nodiscard]] constexpr result<basic_ast<typename Tree::grammar_type, S>>
substitute(const Tree& tree, const source_text& variable, const Replacement& replacement,
           size_limit limit = {}) {
    const auto& source = detail::linked(tree);
    detail::substituter<typename Tree::grammar_type, typename Tree::storage_type, Replacement,
                        fixed_storage<1>>
        work{source};
    if (const result<void> added = work.add(variable.view(), replacement); !added) {
        return added.error();
    }
    return work.template run<S>(limit);
}

/// Replaces several names at once, so that `{{"a", b}, {"b", a}}` swaps them.
template <storage S = heap_storage, syntax_tree Tree>
[[nodiscard]] constexpr result<basic_ast<typename Tree::grammar_type, S>>
substitute(const Tree& tree,
           std::span<const substitution<typename Tree::grammar_type>> substitutions,
           size_limit limit = {}) {
    using G = typename Tree::grammar_type;
    const auto& source = detail::linked(tree);
    detail::substituter<G, typename Tree::storage_type, basic_rpn<G>, heap_storage> work{source};
    for (const substitution<G>& each : substitutions) {
        if (const result<void> added = work.add(each.name, each.replacement); !added) {
            return added.error();
        }
    }
    return work.template run<S>(limit);
}

template <storage S = heap_storage, syntax_tree Tree>
[[nodiscard]] constexpr result<basic_ast<typename Tree::grammar_type, S>>
substitute(const Tree& tree,
           std::initializer_list<substitution<typename Tree::grammar_type>> substitutions,
           size_limit limit = {}) {
    return shunt::substitute<S>(tree, std::span{substitutions.begin(), substitutions.size()},
                                limit);
}

} // namespace shunt
