#pragma once

// Cuts RPN into blocks of steps that run straight through. An operand that a lazy operation may
// skip is a block, and stands as one step in the block around it. The plan's first step is the
// block of the whole formula.

#include <shunt/core/lists.hpp>
#include <shunt/engine/formula/actions.hpp>
#include <shunt/engine/formula/outline.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>

namespace shunt::detail {

/// A block is one fold expression, and Clang expands at most 256 operands in one. What is beyond
/// this many goes into a block of its own.
inline constexpr std::uint32_t longest_block = 200;

/// Forced inlining optimises a step again at each level, in time that grows with the cube of the
/// depth. So it goes through no more levels than this.
inline constexpr std::uint32_t deepest_inlining = 12;

/// A step for each node, a block for each node at worst, and the blocks that split long ones.
[[nodiscard]] constexpr std::size_t most_steps(std::size_t nodes) noexcept {
    return 2 * nodes + 2 * nodes / longest_block + 1;
}

/// The block of the nodes from `begin` up to `end`, which always runs.
[[nodiscard]] constexpr formula_step block_of(std::uint32_t begin, std::uint32_t end) noexcept {
    return {.role = formula_role::block,
            .symbol = no_symbol,
            .arity = 0,
            .slot = 0,
            .first = begin,
            .length = end - begin,
            .span = {}};
}

/// Stores the block of each operand that may be skipped at the index of its first node. Until
/// `lay_out` has run, a block's range is one of nodes and not of steps.
constexpr void find_lazy_operands(const formula_step* nodes, std::uint32_t count,
                                  const action_facts* facts, formula_step* blocks) {
    growing_list<std::uint32_t> begins; // by slot, the first node of the value that it holds
    begins.reserve(nodes[0].slot + count);
    for (std::uint32_t at = 0; at < count; ++at) {
        const formula_step& now = nodes[at];
        if (now.arity == 0) {
            begins[now.slot] = at;
        }
        for (std::uint32_t place = 1; facts[at].lazy && place < now.arity; ++place) {
            const std::uint32_t slot = now.slot + place;
            const std::uint32_t begin = begins[slot];
            const std::uint32_t end = place + 1 < now.arity ? begins[slot + 1] : at;
            blocks[begin] = block_of(begin, end);
            blocks[begin].symbol = now.symbol;
            blocks[begin].arity = place;
            blocks[begin].slot = slot;
        }
    }
}

/// Writes the steps of each block next to each other. Requires room for `most_steps(count)`.
constexpr void lay_out(const formula_step* nodes, std::uint32_t count, formula_step* blocks,
                       formula_step* steps) {
    std::uint32_t size = 0;
    steps[size++] = block_of(0, count);
    // Breadth first: `steps` is also the queue, and `level_end` is where the next depth starts.
    for (std::uint32_t next = 0, level = 1, level_end = 1; next < size; ++next) {
        if (next == level_end) {
            ++level;
            level_end = size;
        }
        formula_step& block = steps[next];
        if (block.role != formula_role::block) {
            continue;
        }
        if (level % deepest_inlining == 0) {
            block.role = formula_role::called_block;
        }
        std::uint32_t at = block.first;
        const std::uint32_t end = at + block.length;
        for (block.first = size; at < end; ++size) {
            if (size - block.first == longest_block) {
                steps[size] = block_of(at, end);
            } else if (blocks[at].length != 0) {
                steps[size] = blocks[at];
                blocks[at].length = 0; // or the block would contain itself
            } else {
                steps[size] = nodes[at];
            }
            at += steps[size].role == formula_role::block ? steps[size].length : 1;
        }
        block.length = size - block.first;
    }
}

template <std::size_t Steps>
struct formula_plan {
    build_error refusal;
    bool can_fail;
    bool needs_static_types;
    /// Template arguments read this without a call.
    formula_step steps[Steps]; // NOLINT(*-avoid-c-arrays)
};

/// `facts` has one item for each node.
template <std::size_t Nodes>
[[nodiscard]] constexpr formula_plan<most_steps(Nodes)>
make_plan(const formula_step* nodes, std::initializer_list<action_facts> facts) {
    formula_plan<most_steps(Nodes)> plan{};
    const formula_step* now = nodes;
    for (const action_facts& each : facts) {
        plan.can_fail = plan.can_fail || each.can_fail;
        plan.needs_static_types = plan.needs_static_types || each.needs_static_types;
        if (each.refusal != errc::none) {
            plan.refusal.keep_leftmost(each.refusal, now->span.offset);
        }
        ++now;
    }
    formula_step blocks[Nodes]{}; // NOLINT(*-avoid-c-arrays)
    const auto count = static_cast<std::uint32_t>(facts.size());
    find_lazy_operands(nodes, count, facts.begin(), blocks);
    lay_out(nodes, count, blocks, plan.steps);
    return plan;
}

} // namespace shunt::detail
