#pragma once

// Puts a graph's vertices in the order in which every engine computes them.

#include <shunt/core/storage.hpp>
#include <shunt/graph/graph.hpp>
#include <shunt/graph/placement.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt::detail {

/// The choices in which engines differ.
struct schedule_policy {
    /// A lazy operation is scheduled as an ordinary one, without branches, if each of its later
    /// operands is speculable and costs at most this. 255 admits any cost.
    unsigned eager_cost = 0;
    /// A shared value that costs less than this, from 1 to 8, is computed again at each use.
    unsigned hold_cost = 1;
    /// Operands stay in order, except those of a binary operation that needs no argument list.
    bool stack_order = false;
    /// If it is not zero, this replaces `eager_cost` for `and` and `or`.
    unsigned eager_logic_cost = 0;
};

/// A schedule is RPN over the graph. An engine with registers can ignore `fetch` and `discard`, and
/// find each operand through its vertex.
enum class step_action : std::uint8_t {
    /// Uses a leaf or, if `held`, a value that was computed earlier.
    fetch,
    /// The operands are ready. The one at `position` came first, and the others in order. Only the
    /// second operand of a sequence is waiting. A leaf is computed only if it is `held`.
    compute,
    /// A lazy operation starts its operand at `position`, which must run only if it is needed.
    branch,
    /// Takes the place of `compute` for an operation that had branches.
    join,
    /// The latest value is no operand of what follows. It was computed for its effect, or early.
    discard,
    /// The latest value is the output at `position`.
    output,
};

struct schedule_step {
    step_action action;
    /// For `compute` and `join`: the value will be fetched again.
    bool held = false;
    /// For the `fetch` of a held value: it will not be fetched again.
    bool last_use = false;
    std::uint32_t position = 0;
    vertex_id vertex = 0;
};

/// Walks a graph depth first, with a stack of its own.
template <std::floating_point T, std::invocable<schedule_step> Visit>
class scheduler {
public:
    scheduler(const graph<T>& source, schedule_policy policy, Visit& visit) noexcept
        : graph_{source}, policy_{policy}, visit_{visit} {}

    void run() {
        fetches_left_.assign(graph_.shared_count == 0 ? 0 : graph_.vertices.size(), 0);
        const std::size_t effects = graph_.effects.size();
        for (std::size_t i = 0; i < effects + graph_.outputs.size(); ++i) {
            const vertex_id root = i < effects ? graph_.effects[i] : graph_.outputs[i - effects];
            start(root);
            while (!tasks_.empty()) {
                advance(tasks_.back());
            }
            visit_({.action = i < effects ? step_action::discard : step_action::output,
                    .position = static_cast<std::uint32_t>(i < effects ? 0 : i - effects),
                    .vertex = root});
        }
    }

private:
    /// A vertex whose operands are under way. A reference to one lasts until the next `start`.
    struct task {
        vertex_id vertex;
        /// How many operands have been started.
        std::uint32_t started;
        /// The position of the operand that goes first.
        std::uint32_t first;
        /// It is a sequence, or has branches.
        bool prepares_operands;
        bool has_branches;
        /// It is computed ahead of a conditional, and not as an operand.
        bool hoisted;
    };

    /// Adds a task for each vertex on the way down to a value that can be fetched, and fetches
    /// that. It stops early at a vertex that has no operands or needs `prepare_operand`.
    void start(vertex_id id) {
        for (;;) {
            const vertex<T>& at = graph_[id];
            if (at.cost == 0) {
                visit_({.action = step_action::fetch, .vertex = id});
                return;
            }
            if (at.uses > 1 && fetches_left_[id] != 0) {
                visit_({.action = step_action::fetch,
                        .held = true,
                        .last_use = --fetches_left_[id] == 0,
                        .vertex = id});
                return;
            }
            const bool has_branches = is_lazy(at.id) && branches(at);
            if (has_branches || at.arity == 0 || at.kind == vertex_kind::sequence) [[unlikely]] {
                start_in_order(id, has_branches);
                return;
            }
            const std::uint32_t first = neediest_operand(at);
            tasks_.emplace(id, 1U, first, false, false, false);
            id = graph_.operand(at, first);
        }
    }

    void start_in_order(vertex_id id, bool has_branches) {
        if (graph_[id].is_leaf() && !is_held(graph_[id])) {
            visit_({.action = step_action::fetch, .vertex = id});
        } else {
            tasks_.emplace(id, 0U, 0U, true, has_branches, false);
        }
    }

    /// Fetches the operands that come next, up to one that needs a task. After the last operand it
    /// finishes the vertex.
    void advance(task& now) {
        const vertex<T>& at = graph_[now.vertex];
        while (now.started != at.arity) {
            if (now.prepares_operands && !prepare_operand(now)) {
                return;
            }
            // The first operand has left a gap, which those before it move up to fill.
            const std::uint32_t turn = now.started++;
            const vertex_id next =
                graph_.operand(at, turn > now.first || turn == 0 ? turn : turn - 1);
            if (graph_[next].cost != 0) {
                start(next);
                return;
            }
            visit_({.action = step_action::fetch, .vertex = next});
        }
        finish(now, at);
    }

    void finish(const task& now, const vertex<T>& at) {
        const bool held = is_held(at);
        visit_({.action = now.has_branches ? step_action::join : step_action::compute,
                .held = held,
                .position = now.first,
                .vertex = now.vertex});
        if (held) {
            fetches_left_[now.vertex] = now.hoisted ? at.uses : at.uses - 1;
            if (now.hoisted) {
                visit_({.action = step_action::discard, .vertex = now.vertex});
            }
        }
        tasks_.pop();
    }

    /// Does what comes before an operand of a conditional or a sequence. Returns false if it has
    /// added a task that must be done first.
    bool prepare_operand(const task& now) {
        if (now.started == 0) {
            return !now.has_branches || graph_.shared_count == 0 || !hoist_before(now.vertex);
        }
        visit_({.action = now.has_branches ? step_action::branch : step_action::discard,
                .position = now.started,
                .vertex = now.has_branches ? now.vertex : graph_.operand(graph_[now.vertex], 0)});
        return true;
    }

    /// Starts a value that the conditional's branches share with other code, if one is left.
    bool hoist_before(vertex_id conditional) {
        if (!is_placed_) {
            hoisted_.find(graph_, [this](const vertex<T>& at) { return branches(at); });
            is_placed_ = true;
        }
        while (hoisted_.any_before(conditional)) {
            const vertex_id id = hoisted_.take_before(conditional);
            if (fetches_left_[id] == 0 && is_held(graph_[id])) {
                const std::size_t own_task = tasks_.size();
                start(id);
                tasks_[own_task].hoisted = true;
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] bool is_held(const vertex<T>& at) const noexcept {
        return at.uses > 1 && at.cost >= policy_.hold_cost;
    }

    [[nodiscard]] bool branches(const vertex<T>& at) const noexcept {
        const unsigned limit = at.id != builtin::choose && policy_.eager_logic_cost != 0
                                   ? policy_.eager_logic_cost
                                   : policy_.eager_cost;
        bool eager = true;
        for (std::size_t i = 1; is_lazy(at.id) && i < at.arity; ++i) {
            const vertex<T>& later = graph_[graph_.operand(at, i)];
            eager &= later.precomputed || (later.is_speculable() && later.cost <= limit);
        }
        return !eager;
    }

    /// Computing the neediest operand first keeps the values that wait to a logarithm of the size.
    [[nodiscard]] std::uint32_t neediest_operand(const vertex<T>& at) const noexcept {
        if (at.arity == 2 && (at.action == nullptr || at.action->is_direct(2))) {
            const vertex_id left = graph_.operand(at, 0);
            const vertex_id right = graph_.operand(at, 1);
            return rank(right) > rank(left) && commute(graph_[left], graph_[right]) ? 1 : 0;
        }
        std::uint32_t best = 0;
        for (std::uint32_t i = 1; !policy_.stack_order && at.pure && i < at.arity; ++i) {
            best = rank(graph_.operand(at, i)) > rank(graph_.operand(at, best)) ? i : best;
        }
        return best;
    }

    /// Whether no effect or failure could show which of the two was computed first.
    [[nodiscard]] static bool commute(const vertex<T>& a, const vertex<T>& b) noexcept {
        return (a.pure && b.pure) || a.is_speculable() || b.is_speculable();
    }

    /// Values that only have to be read go last, and constants last of all, because an instruction
    /// can usually take those as operands.
    [[nodiscard]] unsigned rank(vertex_id id) const noexcept {
        const vertex<T>& at = graph_[id];
        if (at.cost == 0) {
            return at.kind == vertex_kind::constant ? 0 : 1;
        }
        return at.uses > 1 && fetches_left_[id] != 0 ? 2 : 2U * at.need + 1;
    }

    const graph<T>& graph_;
    schedule_policy policy_;
    Visit& visit_;
    small_storage::list<task> tasks_;
    /// For each vertex that is being held, how many of its uses are still to come.
    small_storage::list<std::uint32_t> fetches_left_;
    hoisted_values hoisted_;
    bool is_placed_ = false;
};

/// Calls `visit` with each step of the graph's schedule. There are a few steps for each operand.
template <std::floating_point T, std::invocable<schedule_step> Visit>
void schedule(const graph<T>& source, schedule_policy policy, Visit visit) {
    scheduler<T, Visit>{source, policy, visit}.run();
}

} // namespace shunt::detail
