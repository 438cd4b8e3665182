#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/parse/rpn.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt {

/// A syntax tree, kept flat: its nodes are numbered in postfix order, and linked by number.
template <grammar G, storage S = heap_storage>
class basic_ast {
public:
    using grammar_type = G;
    using storage_type = S;
    using iterator = detail::index_iterator<basic_ast, node>;

    static constexpr std::size_t no_node = UINT32_MAX;

    [[nodiscard]] constexpr std::size_t size() const noexcept { return nodes_.size(); }
    /// Only one that was default-constructed or moved from is empty.
    [[nodiscard]] constexpr bool empty() const noexcept { return nodes_.empty(); }
    [[nodiscard]] constexpr iterator begin() const noexcept { return {this, 0}; }
    [[nodiscard]] constexpr iterator end() const noexcept { return {this, size()}; }
    [[nodiscard]] constexpr node operator[](std::size_t index) const noexcept {
        return nodes_[index];
    }

    [[nodiscard]] constexpr std::size_t root() const noexcept {
        return empty() ? no_node : size() - 1;
    }
    [[nodiscard]] constexpr std::size_t parent(std::size_t index) const noexcept {
        return links_[index].parent;
    }
    [[nodiscard]] constexpr std::size_t first_child(std::size_t index) const noexcept {
        return links_[index].first_child;
    }
    [[nodiscard]] constexpr std::size_t next_sibling(std::size_t index) const noexcept {
        return links_[index].next_sibling;
    }
    /// The subtree under `index` is the nodes from here up to `index`.
    [[nodiscard]] constexpr std::size_t subtree_begin(std::size_t index) const noexcept {
        return links_[index].subtree_begin;
    }

private:
    friend detail::tree_access;

    struct links {
        std::uint32_t subtree_begin;
        std::uint32_t parent;
        std::uint32_t first_child;
        std::uint32_t next_sibling;
    };

    /// Operands end where the next one begins, so they are found from the last without a stack.
    constexpr bool push(const node& item) {
        constexpr auto none = static_cast<std::uint32_t>(no_node);
        const auto self = static_cast<std::uint32_t>(size());
        links added{self, none, none, none};
        if (!links_.reserve(size() + 1) || !detail::tree_access::push(nodes_, item)) {
            return false;
        }
        for (std::uint32_t i = 0; i < item.arity; ++i) {
            const std::uint32_t child = added.subtree_begin - 1;
            links_[child].parent = self;
            links_[child].next_sibling = added.first_child;
            added.first_child = child;
            added.subtree_begin = links_[child].subtree_begin;
        }
        return links_.push(added);
    }

    constexpr void reserve(std::size_t nodes, std::size_t bytes) {
        detail::tree_access::reserve(nodes_, nodes, bytes);
        static_cast<void>(links_.reserve(nodes));
    }

    basic_rpn<G, S> nodes_;
    typename S::template list<links> links_;
};

namespace detail {

template <class Tree>
inline constexpr bool is_tree = false;
template <class G, class S>
inline constexpr bool is_tree<basic_rpn<G, S>> = true;
template <class G, class S>
inline constexpr bool is_tree<basic_ast<G, S>> = true;

} // namespace detail

/// RPN or an AST, of any grammar and storage.
template <class Tree>
concept syntax_tree = detail::is_tree<Tree>;

} // namespace shunt
