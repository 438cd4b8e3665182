#pragma once

// Writes a term with shared operands out as a tree.

#include <shunt/core/lists.hpp>
#include <shunt/symbolic/term_pool.hpp>

#include <array>
#include <cstddef>
#include <cstdint>

namespace shunt::detail {

/// Unfolds a term into the postfix order of its tree. Generated sums and products associate to the
/// left, and a sign goes to the first factor, so `-(2*(x*y))` comes out as `-2*x*y`.
template <grammar G>
class term_writer {
public:
    constexpr term_writer(const term_pool<G>& pool, term_id root) : pool_{pool} {
        tasks_.push({root, no_term, false});
    }

    /// The next term in postfix order, or `no_term` after the last.
    [[nodiscard]] constexpr term_id next() {
        while (!tasks_.empty()) {
            const task top = tasks_.back();
            tasks_.pop();
            if (top.operands_written) {
                return top.id;
            }
            unfold(top.id, top.parent);
        }
        return no_term;
    }

    /// The node for a term. Its text is valid until the next call.
    [[nodiscard]] constexpr node node_of(term_id id) noexcept {
        const term& written = pool_[id];
        node item = written.item;
        if (item.kind == node_kind::literal && item.text.empty()) {
            std::size_t at = digits_.size();
            std::uint64_t rest = written.digits;
            for (unsigned place = 0; rest > 0 || place <= written.places; ++place, rest /= 10) {
                if (place == written.places && place > 0) {
                    digits_[--at] = '.';
                }
                digits_[--at] = static_cast<char>('0' + rest % 10);
            }
            item.text = {digits_.data() + at, digits_.size() - at};
        }
        return item;
    }

private:
    struct task {
        term_id id;
        /// The sum, product or negation whose last operand this is, or `no_term`. Its node is yet
        /// to be written: after this term or, if the two regroup, after this term's first operand.
        term_id parent;
        bool operands_written;
    };

    [[nodiscard]] constexpr builtin regrouping(term_id id) const noexcept {
        return pool_[id].may_regroup ? pool_[id].item.meaning : builtin::none;
    }

    [[nodiscard]] static constexpr bool regroups_with(builtin parent, builtin inner) noexcept {
        return parent == builtin::add ? inner == builtin::add || inner == builtin::subtract
                                      : inner == builtin::multiply || inner == builtin::divide;
    }

    constexpr void unfold(term_id id, term_id parent) {
        const builtin meaning = regrouping(id);
        if (parent != no_term && !regroups_with(regrouping(parent), meaning)) {
            tasks_.push({parent, no_term, true});
            parent = no_term;
        }
        std::size_t position = pool_[id].item.arity;
        if (meaning == builtin::add || meaning == builtin::multiply || meaning == builtin::negate) {
            tasks_.push({pool_.operand(id, --position), id, false});
        } else {
            tasks_.push({id, no_term, true});
        }
        while (position-- > 0) {
            tasks_.push({pool_.operand(id, position), position == 0 ? parent : no_term, false});
        }
    }

    const term_pool<G>& pool_;
    growing_list<task> tasks_;
    std::array<char, 24> digits_{};
};

} // namespace shunt::detail
