#pragma once

// Differentiates a syntax tree in one pass over its nodes.

#include <shunt/core/result.hpp>
#include <shunt/symbolic/calculus.hpp>
#include <shunt/symbolic/derivative_rules.hpp>
#include <shunt/symbolic/term_writer.hpp>
#include <shunt/tree/ast.hpp>
#include <shunt/tree/size_limit.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace shunt::detail {

/// Runs a tree as a stack machine whose values are formulas with their derivatives.
template <grammar G>
class differentiator {
public:
    constexpr differentiator(std::string_view variable, const basic_derivative_rules<G>& given)
        : variable_{variable}, rules_{given.rules_} {}

    template <storage S, storage Source>
    constexpr result<basic_ast<G, S>> run(const basic_ast<G, Source>& tree, size_limit limit) {
        if (tree.empty()) {
            return errc::empty_expression;
        }
        const growing_list<bool> matters = slopes_that_matter(tree);
        for (std::uint32_t index = 0; index < tree.size(); ++index) {
            pool_.work_for(index, tree[index]);
            if (!step(tree[index], matters[index])) {
                return no_derivative(tree[index]);
            }
        }
        const term_id slope = stack_.back().slope.to_term();
        if (exceeds(pool_[slope].weight, limit)) {
            return limit_error(errc::result_too_large, tree[tree.root()].extent, limit.nodes);
        }
        return write<S>(slope, tree);
    }

private:
    [[nodiscard]] static constexpr error no_derivative(const node& item) noexcept {
        return error_at(errc::no_derivative, item.span, item.text);
    }

    /// The latest that covers the node, counted from one; or zero.
    [[nodiscard]] constexpr std::size_t find_rule(const node& item) const noexcept {
        std::size_t found = rules_.size();
        while (found > 0 && !rules_[found - 1].covers(item)) {
            --found;
        }
        return found;
    }

    /// What stands in a condition or under `floor` needs no derivative.
    template <storage Source>
    [[nodiscard]] constexpr growing_list<bool>
    slopes_that_matter(const basic_ast<G, Source>& tree) const {
        growing_list<bool> matters;
        matters.reserve(tree.size());
        matters.set_size(tree.size());
        matters.back() = true;
        for (std::size_t index = tree.root(); index-- > 0;) {
            const std::size_t parent = tree.parent(index);
            const node above = tree[parent];
            const bool is_flat = is_flat_in(above.meaning, index == tree.first_child(parent)) &&
                                 find_rule(above) == 0;
            matters[index] = matters[parent] && !is_flat;
        }
        return matters;
    }

    /// False if the node has no derivative.
    constexpr bool step(const node& item, bool matters) {
        if (item.symbol != no_symbol && rule_of<G>(item.symbol).assigns) {
            return false; // any variable may depend on any other after it
        }
        const std::span<varying<G>> operands{stack_.end() - item.arity, item.arity};
        const quantity<G> value = value_of(item, operands);
        const bool is_variable = item.kind == node_kind::name && same_text(item.text, variable_);
        std::optional<quantity<G>> slope = value.number(matters && is_variable ? 1 : 0);
        bool varies = false;
        for (const varying<G>& operand : operands) {
            varies = varies || !operand.slope.is(0);
        }
        if (varies) {
            const std::size_t own = find_rule(item);
            slope = own != 0 ? chain_rule(rules_[own - 1], operands)
                             : slope_of(item.meaning, value, operands);
        }
        if (slope) {
            stack_.set_size(stack_.size() - item.arity);
            stack_.push({value, *slope});
        }
        return slope.has_value();
    }

    /// The node as it was written, with its coefficients laid open for later arithmetic.
    constexpr quantity<G> value_of(const node& item, std::span<const varying<G>> operands) {
        operand_terms_.set_size(0);
        for (const varying<G>& operand : operands) {
            operand_terms_.push(operand.value.to_term());
        }
        const term_id copy = pool_.copy(item, {operand_terms_.begin(), operand_terms_.size()});
        if (item.kind == node_kind::literal) {
            if (const ratio number = read_ratio(item.text); number.fits()) {
                return quantity<G>{pool_, number}.written_as(copy);
            }
        } else if (item.meaning == builtin::negate && item.arity == 1) {
            return (-operands[0].value).written_as(copy);
        } else if (item.arity == 2) {
            const quantity<G>& a = operands[0].value;
            const quantity<G>& b = operands[1].value;
            if (item.meaning == builtin::multiply) {
                return (a * b).written_as(copy);
            }
            if (item.meaning == builtin::divide && b.is_number() && !b.is(0)) {
                return (a / b).written_as(copy);
            }
            if ((item.meaning == builtin::add || item.meaning == builtin::subtract) &&
                (a.is_number() || b.is_number())) {
                return (item.meaning == builtin::add ? a + b : a - b).written_as(copy);
            }
        }
        return {pool_, copy};
    }

    constexpr std::optional<quantity<G>> chain_rule(const stored_rule<G>& own,
                                                    std::span<const varying<G>> operands) {
        quantity<G> total{pool_, ratio{}};
        for (std::size_t i = 0; i < operands.size(); ++i) {
            if (operands[i].slope.is(0)) {
                continue;
            }
            if (own.partials[i].derivative.empty()) {
                return std::nullopt;
            }
            total = total + operands[i].slope * partial_at(own, i, operands);
        }
        return total;
    }

    /// One partial derivative, with the operands in the places of all the parameters.
    constexpr quantity<G> partial_at(const stored_rule<G>& own, std::size_t which,
                                     std::span<const varying<G>> operands) {
        growing_list<varying<G>> parts;
        for (const node item : own.partials[which].derivative) {
            const std::size_t parameter =
                item.kind == node_kind::name ? own.position_of(item.text) : operands.size();
            const quantity<G> value = parameter < operands.size()
                                          ? operands[parameter].value
                                          : value_of(item, {parts.end() - item.arity, item.arity});
            parts.set_size(parts.size() - item.arity);
            parts.push({value, {}});
        }
        return parts.back().value;
    }

    /// Only now is it known which of the operations that the rules made are really used.
    template <storage S, storage Source>
    constexpr result<basic_ast<G, S>> write(term_id root,
                                            const basic_ast<G, Source>& source) const {
        const bool has_digits = is_one_token<G>("10", token_kind::literal);
        basic_ast<G, S> made;
        tree_access::reserve(made, static_cast<std::size_t>(pool_[root].weight), 0);
        term_writer<G> writer{pool_, root};
        for (term_id id = writer.next(); id != no_term; id = writer.next()) {
            const node item = writer.node_of(id);
            const bool is_writable =
                item.kind == node_kind::literal
                    ? has_digits || !pool_[id].item.text.empty()
                    : item.symbol != no_symbol || item.meaning == builtin::none;
            if (!is_writable) {
                return no_derivative(source[pool_[id].origin]);
            }
            if (!tree_access::push(made, item)) {
                return error_at(errc::out_of_capacity, item.span);
            }
        }
        return made;
    }

    std::string_view variable_;
    const growing_list<stored_rule<G>>& rules_;
    term_pool<G> pool_;
    growing_list<varying<G>> stack_;
    growing_list<term_id> operand_terms_;
};

} // namespace shunt::detail
