#pragma once

// Turns a text with definitions into plain RPN, in which their values stay on the stack and each
// call of a function from text is replaced by its body.

#include <shunt/eval/definitions.hpp>

#include <cstdint>
#include <span>

namespace shunt::detail {

struct expanded_node {
    enum class kind : std::uint8_t {
        end,      ///< There are no more.
        copy,     ///< The node `source` as it is.
        local,    ///< A copy of the stack's value at `position`, counted from the bottom.
        sequence, ///< Keeps the last of `arity` values: a function's result, without its arguments.
    };

    kind is = kind::end;
    /// The node of the text that it comes from.
    std::uint32_t source = 0;
    std::uint32_t arity = 0;
    std::uint32_t position = 0;
};

/// Walks the nodes as an interpreter would: it jumps over a function's definition, and into its
/// body at each call. Nothing calls itself, so a function needs room for only one return address.
class expansion {
public:
    /// `links` come from a `definition_map` of `nodes` that has run without error.
    constexpr expansion(std::span<const node> nodes, node_link* links) noexcept
        : nodes_{nodes}, links_{links} {}

    [[nodiscard]] constexpr expanded_node next() noexcept {
        expanded_node found;
        while (found.is == kind::end && next_ < nodes_.size()) {
            found = visit(next_++);
        }
        height_ = height_ + 1 - found.arity;
        return found;
    }

private:
    using kind = expanded_node::kind;

    /// Gives `kind::end` for a node that leaves nothing in the expansion.
    constexpr expanded_node visit(std::uint32_t at) noexcept {
        const std::uint32_t target = links_[at].target;
        switch (links_[at].role) {
        case node_role::ordinary:
            return {kind::copy, at, nodes_[at].arity};
        case node_role::use:
            return {kind::local, at, 0, links_[target].place};
        case node_role::head:
            next_ = nodes_[at].kind == node_kind::call ? target + 1 : next_;
            return {};
        case node_role::call:
            enter(target, at);
            return {};
        case node_role::define:
            return leave(target);
        default:
            return {};
        }
    }

    /// The arguments are on top of the stack, and become the parameters where they lie.
    constexpr void enter(std::uint32_t head, std::uint32_t call) noexcept {
        for (std::uint32_t back = nodes_[head].arity; back > 0; --back) {
            links_[head - back].place = height_ - back;
        }
        links_[head].place = call;
        next_ = head + 1;
    }

    constexpr expanded_node leave(std::uint32_t head) noexcept {
        if (nodes_[head].kind != node_kind::call) {
            links_[head].place = height_ - 1;
            return {};
        }
        const std::uint32_t call = links_[head].place;
        const std::uint32_t arguments = nodes_[head].arity;
        next_ = call + 1;
        return arguments == 0 ? expanded_node{}
                              : expanded_node{kind::sequence, call, arguments + 1};
    }

    std::span<const node> nodes_;
    node_link* links_;
    std::uint32_t next_ = 0;
    std::uint32_t height_ = 0;
};

} // namespace shunt::detail
