#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/engine/graph.hpp>
#include <shunt/engine/handlers.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt::detail {

template <std::floating_point T>
struct scheduled {
    move does;
    word<T> with;
};

/// A graph as moves of the machine, not yet fused.
template <std::floating_point T>
struct schedule {
    growing_list<scheduled<T>, 192> moves;
    std::size_t labels = 0;
    std::size_t slots = 0;
};

/// Slots 1 to this hold shared values. Once they are full, a shared value is computed again.
inline constexpr std::uint32_t shared_slots = 47;

/// Walks the graph as a tree, with its own stack, and leaves each value in the running register.
template <std::floating_point T>
class scheduler {
public:
    /// The moves point at the graph's constants, so the graph must stay where it is.
    scheduler(const graph<T>& source, schedule<T>& output) : graph_{source}, output_{output} {}

    void run() {
        survey();
        output_.slots = free_slot_;
        visit(graph_.root);
        while (!tasks_.empty()) {
            task& now = tasks_.back();
            const vertex<T>& at = graph_.vertices[now.vertex];
            const std::uint32_t stage = now.stage++;
            if (is_lazy(at.id)) {
                lazy(now, at, stage);
            } else if (at.arity == 2 && (at.action == nullptr || at.action->is_direct(2))) {
                binary(now, at, stage);
            } else if (at.arity == 1 && (at.action == nullptr || at.action->is_direct(1))) {
                unary(at, stage);
            } else {
                call(now, at, stage);
            }
        }
    }

private:
    static constexpr locator nowhere = 0;

    struct facts {
        /// Where it can be read now, if anywhere.
        locator held;
        /// Sethi and Ullman's number. Doing the needier operand first keeps slots to a logarithm.
        std::uint32_t need;
        /// A rough cost in additions, up to `worth_sharing`.
        std::uint32_t cost;
    };
    static constexpr std::uint32_t worth_sharing = 2;

    /// A vertex that is under way. A reference to one lasts until the next `visit`.
    struct task {
        vertex_id vertex;
        std::uint32_t stage;
        /// A slot, or a label.
        std::uint32_t taken;
        std::uint32_t shared_before;
        bool swapped;
    };

    void survey() {
        facts_.reserve(graph_.vertices.size());
        for (const vertex<T>& at : graph_.vertices) {
            facts found{nowhere, 1,
                        at.id == builtin::divide || at.action != nullptr ? worth_sharing : 1};
            if (at.kind < vertex_kind::whole_power) {
                found = {at.pure ? home_of(at) : nowhere, at.pure ? 0U : 1U, 0};
            }
            std::uint32_t neediest = 0;
            for (std::size_t i = 0; i < at.arity; ++i) {
                const facts& operand = facts_[graph_.operand(at, i)];
                const std::uint32_t need = operand.need + (operand.need == neediest ? 1U : 0U);
                found.need = need > found.need ? need : found.need;
                neediest = operand.need > neediest ? operand.need : neediest;
                found.cost = operand.cost > 0 ? worth_sharing : found.cost;
            }
            facts_.push(found);
        }
    }

    [[nodiscard]] static locator home_of(const vertex<T>& leaf) noexcept {
        if (leaf.kind == vertex_kind::parameter) {
            return locate<T>(bank::arguments, leaf.index);
        }
        return locator_of(leaf.kind == vertex_kind::constant ? &leaf.value : leaf.object);
    }

    SHUNT_NOINLINE void visit(vertex_id id) {
        const vertex<T>& at = graph_.vertices[id];
        if (facts_[id].held != nowhere || at.kind == vertex_kind::variable) {
            emit(move::load, {.at = facts_[id].held != nowhere ? facts_[id].held : home_of(at)});
        } else {
            tasks_.push({id, 0, 0, 0, false});
        }
    }

    SHUNT_NOINLINE void finish() {
        const vertex_id id = tasks_.back().vertex;
        tasks_.pop();
        if (graph_.vertices[id].uses > 1 && facts_[id].cost >= worth_sharing &&
            shared_.size() < shared_slots) {
            shared_.push(id);
            facts_[id].held = locate<T>(bank::slots, shared_.size());
            emit(move::store, {.at = facts_[id].held});
        }
    }

    void unary(const vertex<T>& at, std::uint32_t stage) {
        if (stage == 0) {
            visit(graph_.operand(at, 0));
            return;
        }
        if (at.kind == vertex_kind::whole_power) {
            emit(at.index < 4 ? move::power2 + (at.index - 2) : move::power4 + (at.index - 4), {});
        } else if (at.id == builtin::negate) {
            emit(move::negate, {});
        } else if (at.id == builtin::abs || at.id == builtin::sqrt) {
            emit(at.id == builtin::abs ? move::abs : move::sqrt, {});
        } else {
            emit(move::call_unary, {.unary = at.action->unary});
        }
        finish();
    }

    void binary(task& now, const vertex<T>& at, std::uint32_t stage) {
        const vertex_id a = graph_.operand(at, 0);
        const vertex_id b = graph_.operand(at, 1);
        if (stage == 0) {
            now.swapped =
                need_of(b) > need_of(a) && (graph_.vertices[a].pure || graph_.vertices[b].pure);
            visit(now.swapped ? b : a);
            return;
        }
        const facts& first = facts_[now.swapped ? b : a];
        const vertex_id second = now.swapped ? a : b;
        if (stage == 2) {
            combine_with(at, now.taken != 0 ? locate<T>(bank::slots, now.taken) : first.held,
                         !now.swapped);
            free_slot_ = now.taken != 0 ? now.taken : free_slot_;
            finish();
        } else if (facts_[second].held != nowhere) {
            combine_with(at, facts_[second].held, now.swapped);
            finish();
        } else {
            if (first.held == nowhere) {
                now.taken = take_slots(1);
                emit(move::store, {.at = locate<T>(bank::slots, now.taken)});
            }
            visit(second);
        }
    }

    /// The running value is the left operand, unless `reversed`.
    void combine_with(const vertex<T>& at, locator other, bool reversed) {
        const auto choose = [&](move forward, move backward) {
            emit(reversed ? backward : forward, {.at = other});
        };
        switch (at.id) {
            // clang-format off
        case builtin::add: choose(move::add, move::add); break;
        case builtin::subtract: choose(move::subtract, move::subtract_from); break;
        case builtin::multiply: choose(move::multiply, move::multiply); break;
        case builtin::divide: choose(move::divide, move::divide_into); break;
        case builtin::less: choose(move::less, move::greater); break;
        case builtin::less_equal: choose(move::less_equal, move::greater_equal); break;
        case builtin::greater: choose(move::greater, move::less); break;
        case builtin::greater_equal: choose(move::greater_equal, move::less_equal); break;
        case builtin::equal: choose(move::equal, move::equal); break;
        case builtin::not_equal: choose(move::not_equal, move::not_equal); break;
        // clang-format on
        default:
            emit(reversed ? move::call_binary_reversed : move::call_binary,
                 {.binary = at.action->binary});
            emit(move::data, {.at = other});
        }
    }

    /// The arguments go to neighbouring slots, after one for the result.
    void call(task& now, const vertex<T>& at, std::uint32_t stage) {
        if (stage == 0) {
            now.taken = take_slots(at.arity + 1);
        } else {
            emit(move::store, {.at = locate<T>(bank::slots, now.taken + stage)});
        }
        if (stage < at.arity) {
            visit(graph_.operand(at, stage));
            return;
        }
        emit(move::call_general, {.action = at.action});
        emit(move::data, {.at = locate<T>(bank::slots, now.taken)});
        emit(move::data, {.count = at.arity});
        free_slot_ = now.taken;
        finish();
    }

    void lazy(task& now, const vertex<T>& at, std::uint32_t stage) {
        if (stage == 1) {
            now.taken = static_cast<std::uint32_t>(output_.labels++);
            now.shared_before = static_cast<std::uint32_t>(shared_.size());
            emit(at.id == builtin::logical_or ? move::jump_unless_zero : move::jump_if_zero,
                 {.count = now.taken});
        } else if (stage > 1) {
            // What a branch computed is not there on the other path.
            for (; shared_.size() > now.shared_before; shared_.pop()) {
                facts_[shared_.back()].held = nowhere;
            }
            const std::uint32_t landing = now.taken;
            if (stage < at.arity) {
                now.taken = static_cast<std::uint32_t>(output_.labels++);
                emit(move::jump, {.count = now.taken});
            }
            emit(move::label, {.count = landing});
        }
        if (stage < at.arity) {
            visit(graph_.operand(at, stage));
            return;
        }
        if (at.id != builtin::choose) {
            emit(move::truth, {});
        }
        finish();
    }

    [[nodiscard]] std::uint32_t need_of(vertex_id id) const noexcept {
        return facts_[id].held != nowhere ? 0 : facts_[id].need;
    }

    std::uint32_t take_slots(std::uint32_t count) noexcept {
        free_slot_ += count;
        output_.slots = free_slot_ > output_.slots ? free_slot_ : output_.slots;
        return free_slot_ - count;
    }

    SHUNT_NOINLINE void emit(move does, word<T> with) { output_.moves.push({does, with}); }

    const graph<T>& graph_;
    schedule<T>& output_;
    std::uint32_t free_slot_ = shared_slots + 1;
    small_storage::list<facts> facts_;
    small_storage::list<task> tasks_;
    /// The vertex in each shared slot.
    small_storage::list<vertex_id> shared_;
};

} // namespace shunt::detail
