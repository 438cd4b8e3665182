#pragma once

// An expression as a flat list of nodes in postfix order.

#include <shunt/core/storage.hpp>
#include <shunt/lex/rulebook.hpp>
#include <shunt/parse/node.hpp>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string_view>

namespace shunt {
namespace detail {

/// Lets the library's own sinks add to a tree, which users can only read: so every tree that they
/// hold is well formed.
struct tree_access {
    template <class Tree>
    [[nodiscard]] static constexpr Tree
    empty_tree(const rulebook<typename Tree::grammar_type>& book) {
        Tree tree;
        set_book(tree, book);
        return tree;
    }

    template <class Tree>
    static constexpr void set_book(Tree& tree, const rulebook<typename Tree::grammar_type>& book) {
        nodes_of(tree).book_ = rulebook_handle<typename Tree::grammar_type>{book};
    }

    template <class Tree>
    [[nodiscard]] static constexpr const rulebook<typename Tree::grammar_type>&
    book(const Tree& tree) noexcept {
        return *nodes_of(tree).book_;
    }

    /// Gives the node at `index` the kind, meaning and symbol of `item`.
    template <class Tree>
    static constexpr void reclassify(Tree& tree, std::size_t index, const node& item) noexcept {
        auto& stored = nodes_of(tree).nodes_[index];
        stored.kind = item.kind;
        stored.meaning = item.meaning;
        stored.symbol = item.symbol;
    }

    template <class Tree>
    [[nodiscard]] static constexpr bool push(Tree& tree, const node& item) {
        return tree.push(item);
    }
    template <class Tree>
    static constexpr void reserve(Tree& tree, std::size_t nodes, std::size_t bytes) {
        tree.reserve(nodes, bytes);
    }

private:
    /// RPN is its own list of nodes, and an AST holds one.
    template <class Tree>
    [[nodiscard]] static constexpr auto& nodes_of(Tree& tree) noexcept {
        if constexpr (requires { tree.root(); }) {
            return tree.rpn_;
        } else {
            return tree;
        }
    }
};

/// The rules of the grammar that a tree is written in.
template <class Tree>
[[nodiscard]] constexpr const rulebook<typename Tree::grammar_type>&
rulebook_in(const Tree& tree) noexcept {
    return tree_access::book(tree);
}

/// Iterates anything with `operator[]` that returns by value.
template <class Tree, class Value>
class index_iterator {
public:
    using value_type = Value;
    using difference_type = std::ptrdiff_t;
    using iterator_concept = std::bidirectional_iterator_tag;
    using iterator_category = std::input_iterator_tag;
    using reference = Value;
    using pointer = void;

    constexpr index_iterator() noexcept = default;
    constexpr index_iterator(const Tree* tree, std::size_t index) noexcept
        : tree_{tree}, index_{index} {}

    [[nodiscard]] constexpr Value operator*() const noexcept { return (*tree_)[index_]; }
    constexpr index_iterator& operator++() noexcept { return ++index_, *this; }
    constexpr index_iterator& operator--() noexcept { return --index_, *this; }
    constexpr index_iterator operator++(int) noexcept { return {tree_, index_++}; }
    constexpr index_iterator operator--(int) noexcept { return {tree_, index_--}; }
    friend constexpr bool operator==(index_iterator a, index_iterator b) noexcept {
        return a.index_ == b.index_;
    }

private:
    const Tree* tree_ = nullptr;
    std::size_t index_ = 0;
};

} // namespace detail

/// An expression in reverse Polish notation: a range of `node`. It owns their text.
template <grammar G, storage S = heap_storage>
class basic_rpn {
public:
    using grammar_type = G;
    using storage_type = S;
    using iterator = detail::index_iterator<basic_rpn, node>;

    [[nodiscard]] constexpr std::size_t size() const noexcept { return nodes_.size(); }
    /// Only one that was default-constructed or moved from is empty.
    [[nodiscard]] constexpr bool empty() const noexcept { return nodes_.empty(); }
    [[nodiscard]] constexpr iterator begin() const noexcept { return {this, 0}; }
    [[nodiscard]] constexpr iterator end() const noexcept { return {this, size()}; }

    [[nodiscard]] constexpr node operator[](std::size_t index) const noexcept {
        const stored& item = nodes_[index];
        return {item.kind,
                item.meaning,
                item.symbol,
                item.arity,
                {text_.begin() + item.text.offset, item.text.length},
                item.span,
                item.extent};
    }

private:
    friend detail::tree_access;

    struct stored {
        node_kind kind;
        builtin meaning;
        symbol_id symbol;
        std::uint32_t arity;
        source_span text;
        source_span span;
        source_span extent;
    };

    constexpr bool push(const node& item) {
        const source_span text{static_cast<std::uint32_t>(text_.size()),
                               static_cast<std::uint32_t>(item.text.size())};
        if (item.text.size() >= UINT32_MAX - text_.size() || !detail::append(text_, item.text)) {
            return false;
        }
        if (detail::ignores_case_of_variables(*book_) && item.kind == node_kind::name) {
            for (char* c = text_.begin() + text.offset; c != text_.end(); ++c) {
                *c = detail::to_lower(*c);
            }
        }
        return nodes_.emplace(item.kind, item.meaning, item.symbol, item.arity, text, item.span,
                              item.extent);
    }

    /// Only saves time: if there is no room, `push` says so.
    constexpr void reserve(std::size_t nodes, std::size_t bytes) {
        static_cast<void>(nodes_.reserve(nodes));
        static_cast<void>(text_.reserve(bytes));
    }

    typename S::template list<stored> nodes_;
    typename S::text text_;
    [[no_unique_address]] detail::rulebook_handle<G> book_;
};

} // namespace shunt
