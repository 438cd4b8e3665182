#pragma once

// Writes a term with shared operands out as a tree.

#include <shunt/core/lists.hpp>
#include <shunt/symbolic/term_pool.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

/// Unfolds a term into the postfix order of its tree. Sums and products that were worked out lean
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
            const task due = tasks_.back();
            tasks_.pop();
            if (due.operands_written) {
                return due.id;
            }
            unfold(due.id, due.joiner);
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
        /// A sum, product or negation whose own node is due after this term or its first part.
        term_id joiner;
        bool operands_written;
    };

    [[nodiscard]] constexpr builtin regrouping(term_id id) const noexcept {
        return pool_[id].regroups ? pool_[id].item.meaning : builtin::none;
    }

    [[nodiscard]] static constexpr bool passes_into(builtin joiner, builtin inner) noexcept {
        return joiner == builtin::add ? inner == builtin::add || inner == builtin::subtract
                                      : inner == builtin::multiply || inner == builtin::divide;
    }

    constexpr void unfold(term_id id, term_id joiner) {
        const builtin meaning = regrouping(id);
        if (joiner != no_term && !passes_into(regrouping(joiner), meaning)) {
            tasks_.push({joiner, no_term, true});
            joiner = no_term;
        }
        std::size_t position = pool_[id].item.arity;
        if (meaning == builtin::add || meaning == builtin::multiply || meaning == builtin::negate) {
            tasks_.push({pool_.operand(id, --position), id, false});
        } else {
            tasks_.push({id, no_term, true});
        }
        while (position-- > 0) {
            tasks_.push({pool_.operand(id, position), position == 0 ? joiner : no_term, false});
        }
    }

    const term_pool<G>& pool_;
    growing_list<task> tasks_;
    std::array<char, 24> digits_{};
};

} // namespace shunt::detail
