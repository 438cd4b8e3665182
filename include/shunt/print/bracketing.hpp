#pragma once

// Decides which operands need brackets in infix text, by the parser's own rules of precedence.

#include <shunt/core/storage.hpp>
#include <shunt/grammar/precedence.hpp>
#include <shunt/tree/ast.hpp>
#include <shunt/tree/placement.hpp>
#include <shunt/tree/words.hpp>

#include <climits>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

/// The rank of an absent operator, which binds more loosely than any other.
inline constexpr rank no_neighbour{INT_MIN, associativity::left};

/// The operators on either side of an operand, within the nearest brackets.
struct surroundings {
    rank before = no_neighbour;
    rank after = no_neighbour;
    /// The `mark_bit` of the separator or second part that closes the nearest opening.
    std::uint64_t terminator = 0;
    /// The `mark_bit` of a word such as `ESCAPE` that follows it.
    std::uint64_t continuation = 0;
};

/// An operator with an empty spelling is written by leaving it out, and ranks as the implied one.
template <grammar G>
[[nodiscard]] constexpr rank written_rank(const rulebook<G>& book, const node& item) noexcept {
    rank strength = rank_of(book.rules[item.symbol]);
    strength.level += item.text.empty() && book.implied.rank == implied_rank::tighter ? 1 : 0;
    return strength;
}

/// A *mark* is the separator, a ternary operator's second part, or a part of a form. Each has a
/// bit, so that a set of marks is an integer. Any other spelling gives zero.
template <grammar G>
[[nodiscard]] constexpr std::uint64_t mark_bit(const rulebook<G>& book,
                                               std::string_view spelling) noexcept {
    const auto is_marked = [](const lexeme& word) {
        return word.mark == punctuation::separator || word.mark == punctuation::second_part ||
               word.is_form_mark;
    };
    const lexeme& wanted = book.lexicon.spelled(spelling);
    if (!is_marked(wanted)) {
        return 0;
    }
    unsigned earlier = 0;
    for (std::size_t i = 0; !same_text(book.lexicon[i].spelling, wanted.spelling); ++i) {
        earlier += is_marked(book.lexicon[i]) ? 1U : 0U;
    }
    return std::uint64_t{1} << (earlier % 64U);
}

template <grammar G>
[[nodiscard]] constexpr std::uint64_t form_bits(const rulebook<G>& book,
                                                const form_marks& marks) noexcept {
    const form_pattern pattern{marks};
    std::uint64_t bits = mark_bit(book, marks.closing);
    for (std::size_t i = 0; i < pattern.inner_marks(); ++i) {
        bits |= mark_bit(book, pattern.numbered(i));
    }
    return bits;
}

/// The surroundings of the operand at `position` of `parent`, whose own surroundings are `outer`.
template <grammar G>
[[nodiscard]] constexpr surroundings operand_surroundings(const rulebook<G>& book,
                                                          const node& parent, std::size_t position,
                                                          surroundings outer) noexcept {
    const fixity place = fixity_of(book, parent);
    if (is_enclosed(place, position)) {
        if (parent.symbol != no_symbol && book.rules[parent.symbol].is_form()) {
            return {.terminator = form_bits(book, book.rules[parent.symbol].marks)};
        }
        return {.terminator =
                    mark_bit(book, place == fixity::ternary ? book.rules[parent.symbol].second
                                                            : book.syntax.separator)};
    }
    if (position == 0 && takes_left_operand(place)) {
        return {outer.before, written_rank(book, parent), outer.terminator};
    }
    if (position + 1 == parent.arity) {
        return {written_rank(book, parent), outer.after, outer.terminator, outer.continuation};
    }
    return {written_rank(book, parent), no_neighbour, outer.terminator,
            mark_bit(book, book.rules[parent.symbol].second)};
}

/// Decides on the fewest brackets. An operand conflicts with its surroundings where a neighbouring
/// operator would take part of it. An operand with conflicts on both sides gets one pair for both.
/// A single conflict is left to the smallest operand that has it, which gives `a*(not b)+c`.
template <grammar G, storage S>
class bracketing {
public:
    explicit bracketing(const basic_ast<G, S>& tree) : book_{rulebook_in(tree)}, tree_{tree} {
        edges_.reserve(tree.size());
        for (std::size_t index = 0; index < tree.size(); ++index) {
            edges_.push(measure(index));
        }
    }

    [[nodiscard]] bool needed(std::size_t index, const surroundings& around) const noexcept {
        const edges own = own_edges(tree_[index]);
        const edges& all = edges_[index];
        return loses_left(own, around) || loses_right(own, around) ||
               (loses_left(all, around) && loses_right(all, around)) || takes_mark(all, around);
    }

private:
    /// The rank of an edge that has no operand to lose, such as the left of `-a`.
    static constexpr rank closed{INT_MAX, associativity::right};

    /// The parts of an operand without brackets that its surroundings could misread.
    struct edges {
        /// The weakest operators whose operands reach its first token, and its last.
        rank left;
        rank right;
        /// The marks among its operators, such as C's comma and SQL's `AND`.
        std::uint64_t marks;
        /// The words that would give an operator at its end a third operand.
        std::uint64_t awaited;
    };

    [[nodiscard]] static bool loses_left(const edges& shown, const surroundings& around) noexcept {
        return binds_first(around.before, shown.left);
    }
    [[nodiscard]] static bool loses_right(const edges& shown, const surroundings& around) noexcept {
        return !binds_first(shown.right, around.after) || chains(shown.right, around.after);
    }

    [[nodiscard]] static bool takes_mark(const edges& shown, const surroundings& around) noexcept {
        return (shown.marks & around.terminator) != 0 || (shown.awaited & around.continuation) != 0;
    }

    [[nodiscard]] edges own_edges(const node& item) const noexcept {
        const fixity place = fixity_of(book_, item);
        const bool has_left = takes_left_operand(place);
        edges own{has_left ? written_rank(book_, item) : closed,
                  takes_right_operand(place) ? written_rank(book_, item) : closed,
                  has_left ? mark_bit(book_, item.text) : 0, 0};
        if (place == fixity::infix) {
            (item.arity == 2 ? own.awaited : own.marks) |=
                mark_bit(book_, book_.rules[item.symbol].second);
        }
        return own;
    }

    [[nodiscard]] edges measure(std::size_t index) const noexcept {
        const node item = tree_[index];
        const fixity place = fixity_of(book_, item);
        edges shown = own_edges(item);
        std::size_t child = tree_.first_child(index);
        for (std::size_t position = 0; position < item.arity;
             ++position, child = tree_.next_sibling(child)) {
            const edges& part = edges_[child];
            const surroundings around = operand_surroundings(book_, item, position, {});
            // An operand that is in brackets anyway adds nothing to its parent's edges.
            if (is_enclosed(place, position) || loses_left(part, around) ||
                loses_right(part, around) || takes_mark(part, around)) {
                continue;
            }
            shown.marks |= part.marks;
            if (position == 0 && takes_left_operand(place)) {
                shown.left = binds_first(shown.left, part.left) ? part.left : shown.left;
            } else if (position + 1 == item.arity) {
                shown.right = loses_right(part, {.after = shown.right}) ? part.right : shown.right;
                shown.awaited |= part.awaited;
            }
        }
        return shown;
    }

    const rulebook<G>& book_;
    const basic_ast<G, S>& tree_;
    growing_list<edges> edges_;
};

} // namespace shunt::detail
