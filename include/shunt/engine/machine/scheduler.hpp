#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/engine/machine/selection.hpp>
#include <shunt/graph/graph.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>

namespace shunt::detail {

/// A graph as moves of the machine, not yet fused.
template <std::floating_point T>
struct schedule {
    growing_list<move, 256> moves;
    /// What the moves read, in their order. A jump or a label has the label's number.
    growing_list<word<T>, 512> words;
    std::size_t labels = 0;
    /// The most values that are ever on the stack, and in shared slots.
    std::size_t depth = 0;
    std::size_t shared = 0;
};

/// How many shared values are held at once. Beyond that, one is computed again.
inline constexpr std::size_t shared_slots = 64;

/// Walks the graph as a tree, with a stack of its own, and writes the moves for each vertex.
template <std::floating_point T>
class scheduler {
public:
    scheduler(const graph<T>& source, bool has_arguments, schedule<T>& output)
        : graph_{source},
          output_{output},
          based_{has_arguments ? vertex_kind::parameter : vertex_kind::variable} {}

    void run() {
        slot_of_.assign(graph_.vertices.size(), 0);
        descend(graph_.root);
        while (!tasks_.empty()) {
            task& now = tasks_.back();
            const vertex<T>& at = graph_.vertices[now.vertex];
            if (is_lazy(at.id)) [[unlikely]] {
                after_lazy_operand(now, at);
            }
            if (now.stage == at.arity) {
                emit_operation(at, now.swapped);
            } else {
                const vertex_id next = graph_.operand(at, now.swapped ? 0 : now.stage);
                ++now.stage;
                if (at.action != nullptr || !is_readable(graph_.vertices[next])) {
                    descend(next);
                    continue;
                }
                emit_reading(at, graph_.vertices[next], now.swapped);
            }
            if (at.uses > 1 && at.cost >= worth_sharing) {
                share(now.vertex);
            }
            tasks_.pop();
        }
    }

private:
    /// A vertex that is under way. A reference to one lasts until the next `descend`.
    struct task {
        vertex_id vertex;
        /// How many operands have been started.
        std::uint32_t stage;
        std::uint32_t label;
        std::uint8_t shared_before;
        /// The right operand goes first.
        bool swapped;
    };

    /// Below this cost, computing a value again is quicker than two more instructions.
    static constexpr std::uint32_t worth_sharing = 4;

    /// Starts each vertex on the way down to a value that can be loaded, and loads that.
    SHUNT_NOINLINE void descend(vertex_id id) {
        const vertex<T>* at = &graph_.vertices[id];
        for (; at->kind >= vertex_kind::whole_power && slot_of_[id] == 0;
             at = &graph_.vertices[id]) {
            const bool swapped =
                at->arity == 2 &&
                (at->action == nullptr || (!is_lazy(at->id) && at->action->is_direct(2))) &&
                goes_first(graph_.operand(*at, 1), graph_.operand(*at, 0));
            tasks_.emplace(id, at->arity == 0 ? 0U : 1U, 0U, std::uint8_t{}, swapped);
            if (at->arity == 0) {
                return;
            }
            id = graph_.operand(*at, swapped ? 1 : 0);
        }
        if (at->kind >= vertex_kind::whole_power) {
            output_.words.push({.number = depth_ + slot_of_[id]});
            emit(move::recall);
        } else {
            const move load = at->kind == vertex_kind::constant ? move::load_c : move::load_x;
            emit(is_readable(*at) ? load : move::load_object);
            output_.words.push(word_for(*at));
        }
    }

    /// Doing the needier operand first keeps the stack to a logarithm of the size.
    [[nodiscard]] SHUNT_ALWAYS_INLINE bool goes_first(vertex_id second,
                                                      vertex_id first) const noexcept {
        const auto need = [this](vertex_id id) {
            return slot_of_[id] != 0 ? 1 : graph_.vertices[id].need;
        };
        // Fused instructions begin by loading a variable.
        return (need(second) > need(first) ||
                graph_.vertices[first].kind == vertex_kind::constant) &&
               (graph_.vertices[first].pure || graph_.vertices[second].pure);
    }

    /// All its operands are on the stack.
    void emit_operation(const vertex<T>& at, bool swapped) {
        if (is_lazy(at.id)) {
            if (at.id != builtin::choose) {
                emit(move::truth);
            }
        } else if (at.action != nullptr && !at.action->is_direct(at.arity)) {
            depth_ -= at.arity;
            emit(move::call_general);
            output_.words.push({.action = at.action});
            output_.words.push({.number = at.arity});
        } else if (at.arity == 1) {
            emit_unary(at);
        } else {
            const move does = joining_move(at.id, swapped);
            emit(does);
            if (words_for(does) != 0) {
                output_.words.push({.binary = shortest_way(at.id, at.action->binary)});
            }
        }
    }

    SHUNT_COLD void share(vertex_id id) {
        if (shared_.size() < shared_slots) {
            shared_.push(id);
            slot_of_[id] = static_cast<std::uint8_t>(shared_.size());
            output_.shared = shared_.size() > output_.shared ? shared_.size() : output_.shared;
            emit(move::keep);
            output_.words.push({.number = depth_ + shared_.size()});
        }
    }

    void emit_unary(const vertex<T>& at) {
        if (at.kind == vertex_kind::whole_power) {
            emit(at.index < 4 ? move_after(move::power2, at.index - 2)
                              : move_after(move::power4, at.index - 4));
        } else if (at.id == builtin::negate) {
            emit(move::negate);
        } else if (at.id == builtin::abs || at.id == builtin::sqrt) {
            emit(at.id == builtin::abs ? move::abs : move::sqrt);
        } else {
            emit(move::call_unary);
            output_.words.push({.unary = shortest_way(at.id, at.action->unary)});
        }
    }

    /// Arithmetic whose other operand is read where it lies.
    SHUNT_ALWAYS_INLINE void emit_reading(const vertex<T>& at, const vertex<T>& leaf,
                                          bool swapped) {
        const move does = reading_move(at.id, swapped, leaf.kind == vertex_kind::constant);
        output_.moves.push(does);
        const bool negated = does == move::add_c && at.id == builtin::subtract;
        output_.words.push(negated ? word<T>{.constant = -leaf.value} : word_for(leaf));
    }

    SHUNT_COLD void after_lazy_operand(task& now, const vertex<T>& at) {
        const std::uint32_t landing = now.label;
        if (now.stage < at.arity) {
            const move skip =
                at.id == builtin::logical_and ? move::skip_if_zero : move::skip_unless_zero;
            const move leave = now.stage == 1 ? move::branch : move::jump;
            emit(at.id == builtin::choose ? leave : skip);
            now.label = static_cast<std::uint32_t>(output_.labels++);
            output_.words.push({.number = now.label});
        }
        if (now.stage == 1) {
            now.shared_before = static_cast<std::uint8_t>(shared_.size());
            return;
        }
        emit(move::label);
        output_.words.push({.number = landing});
        // What a branch computed is not there on the other path.
        for (; shared_.size() > now.shared_before; shared_.pop()) {
            slot_of_[shared_.back()] = 0;
        }
    }

    /// Whether arithmetic can read it where it lies.
    [[nodiscard]] bool is_readable(const vertex<T>& at) const noexcept {
        return at.kind == vertex_kind::constant || at.kind == based_;
    }

    [[nodiscard]] word<T> word_for(const vertex<T>& leaf) const noexcept {
        if (leaf.kind == vertex_kind::constant) {
            return {.constant = leaf.value};
        }
        if (leaf.kind != based_) {
            return {.object = leaf.object};
        }
        return {.number = leaf.index * sizeof(T) + reinterpret_cast<std::uintptr_t>(leaf.object)};
    }

    SHUNT_NOINLINE void emit(move does) {
        output_.moves.push(does);
        depth_ += static_cast<std::size_t>(
            std::ptrdiff_t{effects[static_cast<std::size_t>(does)].growth});
        output_.depth = depth_ > output_.depth ? depth_ : output_.depth;
    }

    const graph<T>& graph_;
    schedule<T>& output_;
    /// The kind of variable that is found from the machine's base address.
    vertex_kind based_;
    std::size_t depth_ = 0;
    small_storage::list<task> tasks_;
    /// The vertex in each shared slot, and each vertex's slot, counted from one.
    growing_list<vertex_id, shared_slots> shared_;
    growing_list<std::uint8_t, 256> slot_of_;
};

} // namespace shunt::detail
