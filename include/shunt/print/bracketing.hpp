#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/grammar/precedence.hpp>
#include <shunt/parse/ast.hpp>
#include <shunt/parse/syntax_errors.hpp>
#include <shunt/parse/words.hpp>

#include <climits>
#include <cstddef>
#include <cstdint>
#include <string_view>

// Where infix text needs brackets: the core's rules of precedence, run backwards.

namespace shunt::detail {

/// Stands where there is no operator, and takes no operand from any.
inline constexpr rank no_neighbour{INT_MIN, associativity::left};

/// What stands around an operand, back to the nearest brackets.
struct surroundings {
    rank before = no_neighbour;
    rank after = no_neighbour;
    /// The `terminator_bit` of the separator or second part that ends it.
    std::uint64_t terminator = 0;
};

[[nodiscard]] constexpr bool takes_left_operand(fixity place) noexcept {
    return place != fixity::prefix && place < fixity::function;
}
/// False for a list too, whose own brackets close it.
[[nodiscard]] constexpr bool takes_right_operand(fixity place) noexcept {
    return place == fixity::prefix || place == fixity::infix || place == fixity::ternary;
}

template <grammar G>
[[nodiscard]] constexpr fixity fixity_of(const node& item) noexcept {
    if (item.kind == node_kind::operation) {
        return rule_of<G>(item.symbol).fixity;
    }
    return item.kind == node_kind::call ? fixity::function : fixity::constant;
}

/// An operator with an empty spelling is written by leaving it out, and ranks as the implied one.
template <grammar G>
[[nodiscard]] constexpr rank written_rank(const node& item) noexcept {
    rank strength = rank_of(rule_of<G>(item.symbol));
    strength.level += item.text.empty() && implied_of<G>.rank == implied_rank::tighter ? 1 : 0;
    return strength;
}

/// A bit of its own for each operator that is also the separator or a second part, such as C's
/// comma and SQL's `AND`. Zero for any other spelling.
template <grammar G>
[[nodiscard]] constexpr std::uint64_t terminator_bit(std::string_view spelling) noexcept {
    const auto doubles = [](const lexeme& word) {
        return word.after_operand != no_symbol && word.mark != punctuation::none;
    };
    const lexeme& wanted = lexeme_spelled<G>(spelling);
    if (!doubles(wanted)) {
        return 0;
    }
    unsigned earlier = 0;
    for (std::size_t i = 0; lexicon_of<G>[i].spelling != wanted.spelling; ++i) {
        earlier += doubles(lexicon_of<G>[i]) ? 1U : 0U;
    }
    return std::uint64_t{1} << (earlier % 64U);
}

/// The surroundings of the operand at `position` of an operator or call that has `outer` itself.
template <grammar G>
[[nodiscard]] constexpr surroundings operand_surroundings(const node& parent, std::size_t position,
                                                          surroundings outer) noexcept {
    const fixity place = fixity_of<G>(parent);
    if (position == 0 && takes_left_operand(place)) {
        return {outer.before, written_rank<G>(parent), outer.terminator};
    }
    if (position + 1 == parent.arity && takes_right_operand(place)) {
        return {written_rank<G>(parent), outer.after, outer.terminator};
    }
    if (place == fixity::infix) { // the middle of `a LIKE b ESCAPE c`, which nothing encloses
        return {written_rank<G>(parent), written_rank<G>(parent), outer.terminator};
    }
    const std::string_view ending =
        place == fixity::ternary ? rule_of<G>(parent.symbol).second : syntax_of<G>.separator;
    return {.terminator = terminator_bit<G>(ending)};
}

/// Decides on the fewest brackets. One pair round an operand settles every conflict between it and
/// its surroundings, so no more are ever needed; a single conflict is left to the smallest operand
/// that has it, which gives `a*(not b)+c`.
template <grammar G, storage S>
class bracketing {
public:
    explicit bracketing(const basic_ast<G, S>& tree) : tree_{tree} {
        edges_.reserve(tree.size());
        for (std::size_t index = 0; index < tree.size(); ++index) {
            edges_.push(measure(index));
        }
    }

    [[nodiscard]] bool needed(std::size_t index, const surroundings& around) const noexcept {
        const edges own = own_edges(tree_[index]);
        const edges& all = edges_[index];
        return loses_left(own, around) || loses_right(own, around) ||
               (loses_left(all, around) && loses_right(all, around)) ||
               (all.terminators & around.terminator) != 0;
    }

private:
    static constexpr rank closed{INT_MAX, associativity::right};

    /// What an operand without brackets shows to its surroundings.
    struct edges {
        /// The weakest operators whose operands reach its first token, and its last.
        rank left;
        rank right;
        std::uint64_t terminators;
    };

    [[nodiscard]] static bool loses_left(const edges& shown, const surroundings& around) noexcept {
        return binds_first(around.before, shown.left);
    }
    [[nodiscard]] static bool loses_right(const edges& shown, const surroundings& around) noexcept {
        return !binds_first(shown.right, around.after) || chains(shown.right, around.after);
    }

    [[nodiscard]] static edges own_edges(const node& item) noexcept {
        const fixity place = fixity_of<G>(item);
        const bool has_left = takes_left_operand(place);
        return {has_left ? written_rank<G>(item) : closed,
                takes_right_operand(place) ? written_rank<G>(item) : closed,
                has_left ? terminator_bit<G>(item.text) : 0};
    }

    [[nodiscard]] edges measure(std::size_t index) const noexcept {
        const node item = tree_[index];
        const fixity place = fixity_of<G>(item);
        edges shown = own_edges(item);
        // An operand that needs a pair in any case can hide behind it.
        if (takes_left_operand(place)) {
            const edges& first = edges_[tree_.first_child(index)];
            if (!loses_right(first, {.after = shown.left})) {
                shown.terminators |= first.terminators;
                shown.left = binds_first(shown.left, first.left) ? first.left : shown.left;
            }
        }
        if (takes_right_operand(place)) {
            const edges& last = edges_[index - 1];
            if (!loses_left(last, {.before = shown.right})) {
                shown.terminators |= last.terminators;
                shown.right = loses_right(last, {.after = shown.right}) ? last.right : shown.right;
            }
        }
        return shown;
    }

    const basic_ast<G, S>& tree_;
    growing_list<edges> edges_;
};

} // namespace shunt::detail
