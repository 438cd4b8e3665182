#pragma once

// Checks C's rule on side effects, for any grammar that assigns: a change to an object must be in a
// definite order with every other use of it. Branches that may never run count too.

#include <shunt/core/result.hpp>
#include <shunt/eval/program.hpp>
#include <shunt/parse/node.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace shunt::detail {

[[nodiscard]] constexpr bool any_assigns(std::span<const rule> rules) noexcept {
    bool found = false;
    for (const rule& row : rules) {
        found = found || row.assigns;
    }
    return found;
}

template <grammar G>
inline constexpr bool may_assign = run_time_grammar<G> || any_assigns(G::operators.rules);

/// Two uses in different operands are in order if their lowest common operation has a sequence
/// point between its operands. Order is transitive, so a use is compared only with the object's
/// last change, and a change also with the reads since then. That takes O(n log n) time in all.
template <class Tree, class T, storage S>
class sequence_checker {
public:
    constexpr sequence_checker(std::span<const rule> rules, const Tree& tree,
                               const program<T, S>& code) noexcept
        : rules_{rules}, tree_{tree}, code_{code} {}

    /// No push can fail, because each list holds at most one item for each step of the program.
    constexpr result<void> run() {
        classify_operands();
        identify_objects();
        for (std::uint32_t at = 0; at < code_.steps.size(); ++at) {
            const step<T>& now = code_.steps[at];
            operands_.set_size(operands_.size() - now.arity);
            std::uint32_t rival = none;
            if (now.kind == step_kind::variable && !facts_[at].overwritten) {
                rival = read(at);
            } else if (now.kind == step_kind::operation && now.action->assigns) {
                rival = change(at);
            }
            if (rival != none) {
                return report(at, rival);
            }
            if (facts_[at].settles) {
                settle_from(now.subtree_begin);
            }
            static_cast<void>(operands_.push(at));
        }
        return {};
    }

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    struct step_facts {
        /// Its parent completes it before starting a later operand.
        bool ordered = false;
        /// Its changes are complete before its parent has a value.
        bool settles = false;
        /// It is only the target of `=`, and is not read.
        bool overwritten = false;
        /// For a read, the one before it. For a change, the unsettled one before it.
        std::uint32_t previous = none;
    };

    /// One for each item of the program's `variables`. Several items may point to one object, whose
    /// history is then kept in the `first` of them.
    struct history {
        std::uint32_t first = none;
        std::uint32_t last_change = none;
        std::uint32_t last_unsettled = none;
        std::uint32_t last_read = none;
        // A hash table by address, chained through these.
        std::uint32_t bucket = none;
        std::uint32_t next = none;
    };

    constexpr void classify_operands() {
        for (std::uint32_t at = 0; at < code_.steps.size(); ++at) {
            static_cast<void>(facts_.push({}));
            const node parent = tree_[at];
            rule row = parent.symbol == no_symbol ? rule{} : rules_[parent.symbol];
            row.sequences = row.sequences || parent.meaning == builtin::sequence;
            std::uint32_t end = at;
            for (std::uint32_t place = parent.arity; place > 0; --place) {
                // Any operand but the first may be the last to run, as in `a ? b : c`.
                facts_[end - 1] = {row.sequences,
                                   parent.kind == node_kind::call || (row.sequences && place == 1),
                                   row.overwrites && place == 1};
                end = code_.steps[end - 1].subtree_begin;
            }
        }
    }

    constexpr void identify_objects() {
        const std::size_t count = code_.variables.size();
        for (std::size_t i = 0; i < count; ++i) {
            static_cast<void>(histories_.push({}));
        }
        for (std::uint32_t i = 0; i < count; ++i) {
            const T* const object = code_.variables[i].object;
            std::uint32_t* link = &histories_[hash_address(object) % count].bucket;
            while (*link != none && code_.variables[*link].object != object) {
                link = &histories_[*link].next;
            }
            *link = *link == none ? i : *link;
            histories_[i].first = *link;
        }
    }

    /// In a constant expression, addresses can only be compared.
    [[nodiscard]] static constexpr std::size_t hash_address(const T* object) noexcept {
        if (std::is_constant_evaluated()) {
            return 0;
        }
        const std::uint64_t address{reinterpret_cast<std::uintptr_t>(object)};
        return static_cast<std::size_t>(address * 0x9E3779B97F4A7C15U >> 32U);
    }

    [[nodiscard]] constexpr history& history_at(std::uint32_t use) noexcept {
        return histories_[histories_[code_.steps[use].index].first];
    }

    // These two record a use, and return an earlier one that is in no order with it, or `none`.

    constexpr std::uint32_t read(std::uint32_t at) noexcept {
        history& object = history_at(at);
        facts_[at].previous = object.last_read;
        object.last_read = at;
        return runs_alongside(object.last_change) ? object.last_change : none;
    }

    constexpr std::uint32_t change(std::uint32_t at) {
        history& object = history_at(at);
        if (object.last_unsettled != none &&
            object.last_unsettled >= code_.steps[at].subtree_begin) {
            return object.last_unsettled; // i = i++
        }
        if (runs_alongside(object.last_change)) {
            return object.last_change;
        }
        for (; object.last_read != none; object.last_read = facts_[object.last_read].previous) {
            if (runs_alongside(object.last_read)) {
                return object.last_read;
            }
        }
        facts_[at].previous = object.last_unsettled;
        object.last_change = at;
        object.last_unsettled = at;
        static_cast<void>(unsettled_.push(at));
        return none;
    }

    /// Whether `earlier` lies in a waiting operand whose parent, which is where it meets the
    /// present step, leaves their order open.
    [[nodiscard]] constexpr bool runs_alongside(std::uint32_t earlier) const noexcept {
        std::size_t low = 0;
        for (std::size_t high = operands_.size(); low < high;) {
            const std::size_t middle = low + (high - low) / 2;
            if (operands_[middle] < earlier) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < operands_.size() && !facts_[operands_[low]].ordered;
    }

    constexpr void settle_from(std::uint32_t begin) noexcept {
        for (; !unsettled_.empty() && unsettled_.back() >= begin; unsettled_.pop()) {
            history_at(unsettled_.back()).last_unsettled = facts_[unsettled_.back()].previous;
        }
    }

    /// Points at the use that comes later in the text. A use's first step is its variable.
    [[nodiscard]] constexpr error report(std::uint32_t at, std::uint32_t rival) const noexcept {
        const bool in_order = code_.steps[rival].span.offset < code_.steps[at].span.offset;
        const step<T>& later = code_.steps[in_order ? at : rival];
        error found =
            error_at(errc::unsequenced_change, later.span, tree_[later.subtree_begin].text);
        found.related[0] = code_.steps[in_order ? rival : at].span;
        return found;
    }

    std::span<const rule> rules_;
    const Tree& tree_;
    const program<T, S>& code_;
    typename S::template list<step_facts> facts_;
    typename S::template list<history> histories_;
    /// The last steps of the complete operands whose parents are still to come.
    typename S::template list<std::uint32_t> operands_;
    /// The changes that no sequence point has yet completed.
    typename S::template list<std::uint32_t> unsettled_;
};

} // namespace shunt::detail
