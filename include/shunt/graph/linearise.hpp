#pragma once

// The first half of differentiating a graph: copies it, and gives each edge that matters the
// partial derivative of its user with respect to its operand.

#include <shunt/eval/user_function.hpp>
#include <shunt/graph/schedule.hpp>
#include <shunt/graph/vertex_handle.hpp>
#include <shunt/math/partial_derivatives.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace shunt::detail {

/// `user` and `operand` are vertices of the source graph, and `partial` is one of the new graph.
struct weighted_edge {
    vertex_id user;
    vertex_id operand;
    vertex_id partial;
};

template <std::floating_point T>
[[nodiscard]] bool is_flat_in(const vertex<T>& user, std::size_t position) noexcept {
    return user.kind == vertex_kind::sequence ? position == 0 : is_flat_in(user.id, position);
}

/// Activity analysis: which vertices lie on a path from one of `inputs` to an output, along which
/// no operation is flat. The others need no derivative, and need not have one.
template <std::floating_point T>
[[nodiscard]] std::vector<bool> find_active(const graph<T>& source,
                                            std::span<const vertex_id> inputs) {
    const auto count = static_cast<vertex_id>(source.vertices.size());
    std::vector<bool> varies(std::size_t{count} + 1); // an unused input is one past the last
    for (const vertex_id input : inputs) {
        varies[input] = true;
    }
    for (vertex_id id = 0; id < count; ++id) {
        for (std::size_t at = 0; at < source[id].arity && !varies[id]; ++at) {
            varies[id] = varies[source.operand(source[id], at)] && !is_flat_in(source[id], at);
        }
    }
    std::vector<bool> active(count);
    for (const vertex_id output : source.outputs) {
        active[output] = varies[output];
    }
    for (vertex_id id = count; id-- > 0;) {
        for (std::size_t at = 0; active[id] && at < source[id].arity; ++at) {
            const vertex_id operand = source.operand(source[id], at);
            active[operand] = active[operand] || (varies[operand] && !is_flat_in(source[id], at));
        }
    }
    return active;
}

/// Derivatives use the values inside a branch from outside it, so both branches are computed. That
/// is harmless for built-ins. But a caller's function may count on its condition, or have effects,
/// so each call becomes `condition ? call : 0`, and is computed once, in the original order.
template <std::floating_point T>
class lineariser {
public:
    lineariser(const graph<T>& source, std::span<const vertex_id> inputs, simplifier<T>& builder,
               const builtin_routines<T>& routines)
        : source_{source},
          builder_{builder},
          one_{builder, routines, builder.constant(1)},
          active_{find_active(source, inputs)},
          copies_(source.vertices.size(), not_copied),
          conditions_{one_} {}

    /// Gives the edges with every operand's before its user's, or names a function with no rule.
    [[nodiscard]] result<std::vector<weighted_edge>> run() {
        // With this policy, only a conditional that guards a call has branches.
        schedule(source_, {.eager_cost = UINT8_MAX}, [this](schedule_step step) { follow(step); });
        if (!outcome_) {
            return outcome_.error();
        }
        return std::move(edges_);
    }

    /// The vertex of the new graph that has the value of `original`.
    [[nodiscard]] vertex_id copy_of(vertex_id original) const noexcept { return copies_[original]; }

private:
    using handle = vertex_handle<T>;
    static constexpr vertex_id not_copied = UINT32_MAX;

    void follow(schedule_step step) {
        if (step.action == step_action::branch) {
            enter_branch(source_[step.vertex], step.position);
            return;
        }
        if (step.action == step_action::join) {
            conditions_.pop_back();
        }
        if (copies_[step.vertex] == not_copied) {
            copy(step.vertex);
        }
    }

    void enter_branch(const vertex<T>& lazy, std::uint32_t position) {
        if (position == 2) {
            conditions_.pop_back();
        }
        const handle test = one_.at(copies_[source_.operand(lazy, 0)]);
        const bool runs_if_true = position == 1 && lazy.id != builtin::logical_or;
        const handle taken = runs_if_true ? test : test.apply(builtin::logical_not);
        const handle outer = conditions_.back();
        conditions_.push_back(outer.is(1) ? taken : outer.apply(builtin::logical_and, taken));
    }

    void copy(vertex_id id) {
        const vertex<T>& original = source_[id];
        operand_ids_.clear();
        operands_.clear();
        for (const vertex_id each : source_.operands_of(original)) {
            operand_ids_.push_back(copies_[each]);
            operands_.push_back(one_.at(copies_[each]));
        }
        if (original.kind == vertex_kind::sequence) {
            copies_[id] = operand_ids_[1]; // the effects of the first operand are in place already
        } else {
            const vertex_id made = builder_.copy(source_, original, operand_ids_);
            copies_[id] = has_own_effect(original) ? guarded(made) : made;
        }
        for (std::size_t position = 0; active_[id] && position < original.arity; ++position) {
            const vertex_id operand = source_.operand(original, position);
            if (!active_[operand] || is_flat_in(original, position)) {
                continue;
            }
            if (const std::optional<handle> rate = partial(id, position)) {
                add_edge({id, operand, rate->id()});
            } else if (outcome_) {
                outcome_ =
                    error_at(errc::no_derivative, position_of(original), original.action->name);
            }
        }
    }

    /// The two edges of `x - x` become one, whose partial derivative is an exact zero.
    void add_edge(weighted_edge edge) {
        if (!edges_.empty() && edges_.back().user == edge.user &&
            edges_.back().operand == edge.operand) {
            edge.partial = (one_.at(edges_.back().partial) + one_.at(edge.partial)).id();
            edges_.pop_back();
        }
        edges_.push_back(edge);
    }

    /// Whether it is a call that is not a built-in, or reads a variable that a call may change.
    [[nodiscard]] static bool has_own_effect(const vertex<T>& at) noexcept {
        return at.action == nullptr ? at.is_leaf() && !at.pure
                                    : at.id == builtin::none || !at.action->pure;
    }

    [[nodiscard]] vertex_id guarded(vertex_id call) {
        const vertex_id wrapper =
            conditions_.back().apply(builtin::choose, one_.at(call), one_.number(0)).id();
        builder_.add_effect(wrapper);
        return wrapper;
    }

    [[nodiscard]] source_span position_of(const vertex<T>& call) const noexcept {
        return call.action->can_fail ? source_.positions[call.index] : source_span{};
    }

    /// Requires that the operands of `id` are in `operands_`.
    [[nodiscard]] std::optional<handle> partial(vertex_id id, std::size_t position) {
        const vertex<T>& original = source_[id];
        const handle self = one_.at(copies_[id]);
        if (original.kind == vertex_kind::sequence) {
            return one_;
        }
        if (original.kind == vertex_kind::whole_power) {
            return partial_by_first(builtin::power, self, operands_[0],
                                    one_.number(original.index));
        }
        if (original.action != nullptr && original.action->is_user_defined) {
            const auto& known = static_cast<const user_function<T>&>(*original.action).partials;
            if (position >= known.size()) {
                return std::nullopt;
            }
            return one_.at(
                guarded(builder_.operation(*known[position], operand_ids_, position_of(original))));
        }
        const std::optional<handle> rate =
            partial_derivative<handle>(original.id, self, operands_, position);
        // At the origin the rule for `hypot` is 0/0. Its slope there is 0, as that of `abs` is.
        return original.id == builtin::hypot
                   ? *rate * self.apply(builtin::not_equal, one_.number(0))
                   : rate;
    }

    const graph<T>& source_;
    simplifier<T>& builder_;
    handle one_;
    std::vector<bool> active_;
    std::vector<vertex_id> copies_;
    /// For the top level and each open branch, what is true exactly when it runs.
    std::vector<handle> conditions_;
    /// The new operands of the vertex that is being copied, in two forms.
    std::vector<vertex_id> operand_ids_;
    std::vector<handle> operands_;
    std::vector<weighted_edge> edges_;
    result<void> outcome_;
};

} // namespace shunt::detail
