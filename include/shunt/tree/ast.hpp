#pragma once

// The syntax tree: RPN with links between its nodes. Also how two trees compare.

#include <shunt/core/storage.hpp>
#include <shunt/tree/rpn.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <utility>

namespace shunt {
namespace detail {

/// The numbers of one node's operands, in order. It refers to the tree.
template <class Tree>
class child_range {
public:
    class iterator {
    public:
        using value_type = std::size_t;
        using difference_type = std::ptrdiff_t;
        using iterator_concept = std::forward_iterator_tag;
        using iterator_category = std::input_iterator_tag;
        using reference = std::size_t;
        using pointer = void;

        constexpr iterator() noexcept = default;
        constexpr iterator(const Tree* tree, std::size_t index) noexcept
            : tree_{tree}, index_{index} {}

        [[nodiscard]] constexpr std::size_t operator*() const noexcept { return index_; }
        constexpr iterator& operator++() noexcept {
            index_ = tree_->next_sibling(index_);
            return *this;
        }
        constexpr iterator operator++(int) noexcept {
            return {tree_, std::exchange(index_, tree_->next_sibling(index_))};
        }
        friend constexpr bool operator==(iterator a, iterator b) noexcept {
            return a.index_ == b.index_;
        }

    private:
        const Tree* tree_ = nullptr;
        std::size_t index_ = Tree::no_node;
    };

    constexpr child_range(const Tree& tree, std::size_t first) noexcept : first_{&tree, first} {}

    [[nodiscard]] constexpr iterator begin() const noexcept { return first_; }
    [[nodiscard]] constexpr iterator end() const noexcept { return {}; }

private:
    iterator first_;
};

} // namespace detail

/// A syntax tree, kept flat: its nodes are numbered in postfix order, and linked by number.
template <grammar G, storage S = heap_storage>
class basic_ast {
public:
    using grammar_type = G;
    using storage_type = S;
    using iterator = detail::index_iterator<basic_ast, node>;

    static constexpr std::size_t no_node = UINT32_MAX;

    [[nodiscard]] constexpr std::size_t size() const noexcept { return rpn_.size(); }
    /// Only one that was default-constructed or moved from is empty.
    [[nodiscard]] constexpr bool empty() const noexcept { return rpn_.empty(); }
    [[nodiscard]] constexpr iterator begin() const noexcept { return {this, 0}; }
    [[nodiscard]] constexpr iterator end() const noexcept { return {this, size()}; }
    [[nodiscard]] constexpr node operator[](std::size_t index) const noexcept {
        return rpn_[index];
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
    /// Empty for a leaf, and for `no_node`, which is the root of an empty tree.
    [[nodiscard]] constexpr detail::child_range<basic_ast>
    children(std::size_t index) const& noexcept {
        return {*this, index == no_node ? no_node : first_child(index)};
    }
    void children(std::size_t) const&& = delete; // the range would dangle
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

    /// Each operand ends just before the next one begins, so they are linked last to first.
    constexpr bool push(const node& item) {
        constexpr auto none = static_cast<std::uint32_t>(no_node);
        const auto self = static_cast<std::uint32_t>(size());
        links added{self, none, none, none};
        if (!links_.reserve(size() + 1) || !detail::tree_access::push(rpn_, item)) {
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
        detail::tree_access::reserve(rpn_, nodes, bytes);
        static_cast<void>(links_.reserve(nodes));
    }

    basic_rpn<G, S> rpn_;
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

namespace detail {

/// Trees of two languages that were made at run time have one type, but their symbols differ.
template <syntax_tree A, syntax_tree B>
[[nodiscard]] constexpr bool share_rules(const A& a, const B& b) noexcept {
    return !run_time_grammar<typename A::grammar_type> || &rulebook_in(a) == &rulebook_in(b);
}

template <grammar G>
[[nodiscard]] constexpr bool same_node(const rulebook<G>& book, const node& a,
                                       const node& b) noexcept {
    if (a.kind != b.kind || a.arity != b.arity) {
        return false;
    }
    if (a.symbol == no_symbol || b.symbol == no_symbol) {
        return a.symbol == b.symbol && same_text(a.text, b.text) &&
               (a.kind != node_kind::name || a.meaning == b.meaning);
    }
    const rule& first = book.rules[a.symbol];
    const rule& second = book.rules[b.symbol];
    return a.symbol == b.symbol || first.is_known_as(second.name) || second.is_known_as(first.name);
}

} // namespace detail

/// Compares structure. Spans do not matter, nor which spelling of an operator or function was
/// typed; literals and names compare as text.
template <syntax_tree A, syntax_tree B>
    requires std::same_as<typename A::grammar_type, typename B::grammar_type>
[[nodiscard]] constexpr bool operator==(const A& a, const B& b) noexcept {
    bool same = a.size() == b.size() && (a.empty() || detail::share_rules(a, b));
    for (std::size_t i = 0; same && i < a.size(); ++i) {
        same = detail::same_node(detail::rulebook_in(a), a[i], b[i]);
    }
    return same;
}

} // namespace shunt
