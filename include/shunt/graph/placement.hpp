#pragma once

// Finds the shared values that must be computed ahead of a conditional, because its branches use
// them and so does something outside those branches.

#include <shunt/core/lists.hpp>
#include <shunt/graph/graph.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt::detail {

/// The branches of a graph, each a child of the branch that holds its conditional. Ancestors are
/// found in logarithmic time by Myers's jump pointers, so deep nesting is not quadratic.
class branch_tree {
public:
    using branch_id = std::uint32_t;
    /// The code that always runs.
    static constexpr branch_id trunk = 0;

    branch_tree() { nodes_.push({}); }

    [[nodiscard]] branch_id add(branch_id parent, vertex_id conditional) {
        const node up = nodes_[parent];
        const node ancestor = nodes_[up.jump];
        const bool equal_spans =
            up.depth - ancestor.depth == ancestor.depth - nodes_[ancestor.jump].depth;
        nodes_.push({parent, equal_spans ? ancestor.jump : parent, up.depth + 1, conditional});
        return static_cast<branch_id>(nodes_.size() - 1);
    }

    /// The innermost branch that holds both.
    [[nodiscard]] branch_id common_ancestor(branch_id a, branch_id b) const noexcept {
        a = ancestor_at(a, nodes_[b].depth);
        b = ancestor_at(b, nodes_[a].depth);
        while (a != b) {
            const bool leaps = nodes_[a].jump != nodes_[b].jump;
            a = leaps ? nodes_[a].jump : nodes_[a].parent;
            b = leaps ? nodes_[b].jump : nodes_[b].parent;
        }
        return a;
    }

    /// The conditional directly in `outer` through which its descendant `inner` is reached.
    [[nodiscard]] vertex_id conditional_between(branch_id outer, branch_id inner) const noexcept {
        return nodes_[ancestor_at(inner, nodes_[outer].depth + 1)].conditional;
    }

private:
    struct node {
        branch_id parent;
        /// An ancestor, at a distance that is one less than a power of two.
        branch_id jump;
        std::uint32_t depth;
        vertex_id conditional;
    };

    [[nodiscard]] branch_id ancestor_at(branch_id from, std::uint32_t depth) const noexcept {
        while (nodes_[from].depth > depth) {
            const node& at = nodes_[from];
            from = nodes_[at.jump].depth >= depth ? at.jump : at.parent;
        }
        return from;
    }

    growing_list<node, 16> nodes_;
};

/// For each conditional, a list of the values to compute before it. One may be listed twice.
class hoisted_values {
public:
    /// `branches(vertex)` says whether the vertex's later operands run only when they are needed.
    template <std::floating_point T, std::predicate<const vertex<T>&> Branches>
    void find(const graph<T>& source, Branches branches) {
        const std::size_t count = source.vertices.size();
        branch_tree tree;
        growing_list<branch_id, 64> home; // the innermost branch that holds all uses of each vertex
        home.assign(count, none);
        for (const vertex_id root : source.effects) {
            home[root] = branch_tree::trunk;
        }
        for (const vertex_id root : source.outputs) {
            home[root] = branch_tree::trunk;
        }
        // Users come after their operands, so going backwards settles each home before it is read.
        for (auto id = static_cast<vertex_id>(count); id-- > 0;) {
            const vertex<T>& user = source[id];
            const bool is_conditional = user.uses != 0 && branches(user);
            for (std::size_t i = 0; user.uses != 0 && i < user.arity; ++i) {
                const vertex_id used = source.operand(user, i);
                const branch_id where = is_conditional && i > 0 ? tree.add(home[id], id) : home[id];
                home[used] = home[used] == none ? where : tree.common_ancestor(home[used], where);
                if (source[used].is_shared()) {
                    uses_.push({used, where, none});
                }
            }
        }
        heads_.assign(count, none);
        for (std::uint32_t i = 0; i < uses_.size(); ++i) {
            use& each = uses_[i];
            if (each.where != home[each.value]) {
                std::uint32_t& head =
                    heads_[tree.conditional_between(home[each.value], each.where)];
                each.next = head;
                head = i;
            }
        }
    }

    [[nodiscard]] bool any_before(vertex_id conditional) const noexcept {
        return !heads_.empty() && heads_[conditional] != none;
    }

    /// Removes a value from the list. Requires `any_before(conditional)`.
    [[nodiscard]] vertex_id take_before(vertex_id conditional) noexcept {
        const use& first = uses_[heads_[conditional]];
        heads_[conditional] = first.next;
        return first.value;
    }

private:
    using branch_id = branch_tree::branch_id;
    static constexpr std::uint32_t none = UINT32_MAX;

    /// One use of a shared value, and a link in a conditional's list.
    struct use {
        vertex_id value;
        branch_id where;
        std::uint32_t next;
    };

    growing_list<use, 16> uses_;
    growing_list<std::uint32_t, 64> heads_;
};

} // namespace shunt::detail
