#pragma once

// Visits the nodes of a tree without recursion: from the root down, or from the leaves up.

#include <shunt/tree/ast.hpp>
#include <shunt/tree/tree_sink.hpp>

#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

namespace shunt {
namespace detail {

/// The tree with links between its nodes: an AST is itself, and RPN is copied.
template <grammar G, storage S>
[[nodiscard]] constexpr const basic_ast<G, S>& linked(const basic_ast<G, S>& tree) noexcept {
    return tree; // NOLINT(bugprone-return-const-ref-from-parameter)
}
template <grammar G, storage S>
[[nodiscard]] constexpr basic_ast<G, S> linked(const basic_rpn<G, S>& tree) {
    return copy_tree<basic_ast<G, S>>(tree);
}

/// The results that a fold has yet to combine. Unlike the library's lists it takes types with no
/// default value, and unlike std::vector it is contiguous for `bool`.
template <class T>
class fold_stack {
public:
    constexpr explicit fold_stack(std::size_t capacity)
        : items_{std::allocator<T>{}.allocate(capacity)}, capacity_{capacity} {}
    fold_stack(const fold_stack&) = delete;
    fold_stack& operator=(const fold_stack&) = delete;
    constexpr ~fold_stack() {
        drop(size_);
        std::allocator<T>{}.deallocate(items_, capacity_);
    }

    [[nodiscard]] constexpr std::span<T> top(std::size_t count) noexcept {
        return {items_ + (size_ - count), count};
    }
    constexpr void replace(std::size_t count, T item) {
        drop(count);
        std::construct_at(items_ + size_, std::move(item));
        ++size_;
    }

private:
    constexpr void drop(std::size_t count) noexcept {
        for (; count > 0; --count) {
            std::destroy_at(items_ + --size_);
        }
    }

    T* items_;
    std::size_t capacity_;
    std::size_t size_ = 0;
};

/// The greatest height that the stack reaches when the tree is run as RPN.
template <syntax_tree Tree>
[[nodiscard]] constexpr std::size_t stack_height(const Tree& tree) noexcept {
    std::size_t height = 0;
    std::size_t most = 0;
    for (const node item : tree) {
        height = height - item.arity + 1;
        most = height > most ? height : most;
    }
    return most;
}

} // namespace detail

/// Visits the nodes from the root down, by number: `enter(index)` before a node's operands and
/// `leave(index)` after them. It needs no memory, however deep the tree is.
template <grammar G, storage S, std::invocable<std::size_t> Enter,
          std::invocable<std::size_t> Leave>
constexpr void walk(const basic_ast<G, S>& tree, Enter enter, Leave leave) {
    constexpr std::size_t none = basic_ast<G, S>::no_node;
    for (std::size_t at = tree.root(); at != none;) {
        enter(at);
        std::size_t next = tree.first_child(at);
        for (; next == none && at != none; at = tree.parent(at)) {
            leave(at);
            next = tree.next_sibling(at);
        }
        at = next;
    }
}

template <grammar G, storage S, std::invocable<std::size_t> Enter>
constexpr void walk(const basic_ast<G, S>& tree, Enter enter) {
    shunt::walk(tree, std::move(enter), [](std::size_t /*index*/) {});
}

/// Makes a `T` of each node from the leaves up: `combine(node, operands)` gets what it returned for
/// the operands, and may move from them. An empty tree is `errc::empty_expression`.
template <std::move_constructible T, syntax_tree Tree, class Combine>
    requires std::is_invocable_r_v<T, Combine&, const node&, std::span<T>>
[[nodiscard]] constexpr result<T> fold(const Tree& tree, Combine combine) {
    if (tree.empty()) {
        return error{.code = errc::empty_expression};
    }
    detail::fold_stack<T> made{detail::stack_height(tree)};
    for (const node item : tree) {
        made.replace(item.arity, combine(item, made.top(item.arity)));
    }
    return result<T>{std::in_place, std::move(made.top(1).front())};
}

} // namespace shunt
