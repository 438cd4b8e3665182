#pragma once

// Holds the terms of formulas under construction, which share their operands.

#include <shunt/core/lists.hpp>
#include <shunt/lex/rulebook.hpp>
#include <shunt/parse/node.hpp>
#include <shunt/tree/size_limit.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>

namespace shunt::detail {

using term_id = std::uint32_t;
inline constexpr term_id no_term = UINT32_MAX;

/// A node of a formula that is being worked out. Terms share their operands, so a result's size is
/// known before any of it is written.
struct term {
    /// A call or operator that the grammar lacks has a meaning but `no_symbol`.
    node item;
    std::size_t first_operand;
    /// The size of its tree, as `size_limit` counts.
    std::uint64_t weight;
    /// A computed literal has no text: its value is `digits / 10^places`.
    std::uint64_t digits;
    std::uint8_t places;
    /// It is not copied from the source, so `a*(b*c)` may be written as `a*b*c`.
    bool may_regroup;
    /// The index of the source node whose derivative it is part of.
    std::uint32_t origin;
    /// For a name or a call that the text defines, the term of that definition.
    term_id definition;
};

template <grammar G>
class term_pool {
public:
    /// Picks the row that each built-in is written with: where the grammar has several, the first
    /// operator for arithmetic and logic, and the first function for the rest.
    constexpr explicit term_pool(const rulebook<G>& book) noexcept : book_{book} {
        symbols_.fill(no_symbol);
        for (std::size_t symbol = book.all_rules.size(); symbol-- > 0;) {
            const rule& row = book.rules[symbol];
            symbol_id& chosen = symbols_[static_cast<std::size_t>(row.meaning)];
            if (chosen == no_symbol || row.is_operator() == (row.meaning <= builtin::choose)) {
                chosen = static_cast<symbol_id>(symbol);
            }
        }
    }

    [[nodiscard]] constexpr const rulebook<G>& book() const noexcept { return book_; }

    /// Whether the grammar has a row with this meaning.
    [[nodiscard]] constexpr bool has(builtin meaning) const noexcept {
        return symbols_[static_cast<std::size_t>(meaning)] != no_symbol;
    }

    [[nodiscard]] constexpr const term& operator[](term_id id) const noexcept { return terms_[id]; }
    [[nodiscard]] constexpr term_id operand(term_id id, std::size_t position) const noexcept {
        return operands_[terms_[id].first_operand + position];
    }

    /// Terms added from here on belong to this node of the source, and get its spans.
    constexpr void set_origin(std::uint32_t index, const node& source) noexcept {
        origin_ = index;
        span_ = source.span;
        extent_ = source.extent;
    }

    /// The node's text must outlive the pool.
    constexpr term_id add(const node& item, std::span<const term_id> operands) {
        term added{item, operands_.size(), weight_of(item), 0, 0, false, origin_, no_term};
        added.item.span = span_;
        added.item.extent = extent_;
        for (const term_id id : operands) {
            added.weight = add_weights(added.weight, terms_[id].weight);
            operands_.push(id);
        }
        terms_.push(added);
        return static_cast<term_id>(terms_.size() - 1);
    }

    /// A new operation or call with this meaning.
    constexpr term_id make(builtin meaning, std::initializer_list<term_id> operands) {
        const auto count = static_cast<std::uint32_t>(operands.size());
        node item{node_kind::call, meaning, no_symbol, count, {}, {}, {}};
        if (const symbol_id symbol = symbols_[static_cast<std::size_t>(meaning)];
            symbol != no_symbol && book_.rules[symbol].arity.admits(count)) {
            item.kind = book_.rules[symbol].is_operator() ? node_kind::operation : node_kind::call;
            item.symbol = symbol;
            item.text = book_.rules[symbol].spellings.front();
        }
        const term_id id = add(item, {operands.begin(), operands.size()});
        terms_.back().may_regroup = true;
        return id;
    }

    constexpr term_id number(std::int64_t digits, std::uint8_t places = 0) {
        const term_id id = add({node_kind::literal, builtin::none, no_symbol, 0, {}, {}, {}}, {});
        terms_.back().digits = static_cast<std::uint64_t>(digits);
        terms_.back().places = places;
        return id;
    }

    /// The name that `definition` defines, or a call of it with `arguments`.
    constexpr term_id reference(term_id definition, std::span<const term_id> arguments) {
        const node head = terms_[operand(definition, 0)].item;
        const term_id id = add(head, arguments);
        terms_.back().definition = definition;
        return id;
    }

    /// For each term up to `root`, whether it is in `root` or in a definition that `root` needs.
    [[nodiscard]] constexpr growing_list<bool> needed_by(term_id root) const {
        growing_list<bool> needed;
        needed.assign(std::size_t{root} + 1, false);
        needed.back() = true;
        for (term_id id = root + 1; id-- > 0;) {
            if (!needed[id]) {
                continue;
            }
            for (std::size_t position = 0; position < terms_[id].item.arity; ++position) {
                needed[operand(id, position)] = true;
            }
            if (terms_[id].definition != no_term) {
                needed[terms_[id].definition] = true;
            }
        }
        return needed;
    }

    /// It looks only one level down, to take constant time, so it may miss that two are equal.
    [[nodiscard]] constexpr bool same(term_id a, term_id b) const noexcept {
        if (a == b || a == no_term || b == no_term) {
            return a == b;
        }
        const node& item = terms_[a].item;
        if (item.arity == 0) {
            return same_leaf(a, b);
        }
        const bool same_operation = item.meaning != builtin::none && item.arity <= 2 &&
                                    item.meaning == terms_[b].item.meaning &&
                                    item.arity == terms_[b].item.arity;
        return same_operation && same_leaf(operand(a, 0), operand(b, 0)) &&
               same_leaf(operand(a, item.arity - 1), operand(b, item.arity - 1));
    }

private:
    [[nodiscard]] constexpr bool same_leaf(term_id a, term_id b) const noexcept {
        const term& first = terms_[a];
        const term& second = terms_[b];
        return a == b ||
               (first.item.kind <= node_kind::name && first.item.kind == second.item.kind &&
                first.item.meaning == second.item.meaning && first.digits == second.digits &&
                first.places == second.places && weight_of(first.item) == 1 &&
                same_text(first.item.text, second.item.text));
    }

    const rulebook<G>& book_;
    /// The row for each `builtin`, or `no_symbol`.
    std::array<symbol_id, 256> symbols_{};
    growing_list<term> terms_;
    growing_list<term_id> operands_;
    std::uint32_t origin_ = 0;
    source_span span_{};
    source_span extent_{};
};

} // namespace shunt::detail
