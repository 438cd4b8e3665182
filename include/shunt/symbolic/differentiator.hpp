#pragma once

// Differentiates a syntax tree in one pass over its nodes.

#include <shunt/core/any_of.hpp>
#include <shunt/core/result.hpp>
#include <shunt/symbolic/chain_rule.hpp>
#include <shunt/symbolic/definitions.hpp>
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
template <grammar G, storage Source>
class differentiator {
public:
    constexpr differentiator(const basic_ast<G, Source>& tree, std::string_view variable,
                             const basic_derivative_rules<G>& given, size_limit limit)
        : tree_{tree},
          variable_{spelling_in_tree(variable)},
          rules_{given.rules_},
          rules_book_{*given.book_},
          limit_{limit} {}

    template <storage S>
    constexpr result<basic_ast<G, S>> run() {
        if (tree_.empty()) {
            return errc::empty_expression;
        }
        if (run_time_grammar<G> && !rules_.empty() && &rules_book_ != &pool_.book()) {
            const heap_storage::text& name = rules_[0].name; // the rules are for another language
            return error_at(errc::unknown_name, {}, {name.begin(), name.size()});
        }
        const result<value_and_slope<G>> last = differentiate_parts();
        if (!last) {
            return last.error();
        }
        if (last->slope.is_missing()) {
            return no_derivative(tree_[last->slope.missing_at()]);
        }
        const term_id root = defined_.with_needed_definitions(last->slope.value().to_term());
        if (exceeds(pool_[root].weight, limit_)) {
            return too_large();
        }
        return write<S>(root);
    }

private:
    /// The nodes of one subtree, in postfix order.
    struct node_range {
        std::size_t first;
        std::size_t root;
    };

    /// A language that ignores the case of variables holds them in lower case in its trees.
    [[nodiscard]] constexpr std::string_view spelling_in_tree(std::string_view name) const {
        if (!tree_.empty() && ignores_case_of_variables(rulebook_in(tree_))) {
            for (const node item : tree_) {
                if (item.kind == node_kind::name && same_text(item.text, name, true)) {
                    return item.text;
                }
            }
        }
        return name;
    }

    [[nodiscard]] static constexpr error no_derivative(const node& item) noexcept {
        return error_at(errc::no_derivative, item.span, item.text);
    }
    [[nodiscard]] constexpr error too_large() const noexcept {
        return limit_error(errc::result_too_large, tree_[tree_.root()].extent, limit_.nodes);
    }

    /// Goes through the definitions, if any, and gives the value and the slope of the whole text.
    constexpr result<value_and_slope<G>> differentiate_parts() {
        growing_list<std::size_t> roots; // the last part comes first
        std::size_t rest = tree_.root();
        for (; tree_[rest].meaning == builtin::sequence; rest = tree_.first_child(rest)) {
            roots.push(rest - 1);
        }
        roots.push(rest);
        if (tree_[rest].meaning == builtin::define) {
            mark_used_names();
        }
        for (std::size_t first = 0;; roots.pop()) {
            const node_range part{first, roots.back()};
            result<value_and_slope<G>> done =
                tree_[part.root].meaning == builtin::define ? define(part) : differentiate(part);
            if (!done || roots.size() == 1) {
                return done;
            }
            first = part.root + (first == 0 ? 1 : 2); // a `;` follows each part but the first
        }
    }

    constexpr void mark_used_names() {
        for (const node item : tree_) {
            defined_.mark_used(item.text, false);
        }
        for (const stored_rule<G>& own : rules_) {
            for (const auto& partial : own.partials) {
                for (const node item : partial.derivative) {
                    const bool is_parameter = item.kind == node_kind::name &&
                                              own.position_of(item.text) < own.partials.size();
                    defined_.mark_used(item.text, !is_parameter);
                }
            }
        }
    }

    constexpr result<value_and_slope<G>> define(node_range part) {
        const std::size_t head = tree_.first_child(part.root);
        const node_range body{head + 1, part.root - 1};
        if (tree_[head].kind == node_kind::call) {
            return define_function({part.first, head}, body);
        }
        result<value_and_slope<G>> made = differentiate(body);
        if (made) {
            defined_.define_value(tree_[head].text, *made);
        }
        return made;
    }

    /// The body is differentiated once by each parameter, and once by the variable.
    constexpr result<value_and_slope<G>> define_function(node_range head, node_range body) {
        const node function = tree_[head.root];
        repeated_nodes_ += std::uint64_t{function.arity} * (body.root - body.first + 1);
        if (repeated_nodes_ > most_repeated_nodes && repeated_nodes_ > limit_.nodes / 4) {
            return too_large();
        }
        for (std::size_t at = head.first; at < head.root; ++at) {
            if (!defined_.add_parameter(tree_[at].text)) {
                return error_at(errc::duplicate_name, tree_[at].span, tree_[at].text);
            }
        }
        quantity<G> value;
        for (std::size_t pass = 0; pass <= function.arity; ++pass) {
            const result<value_and_slope<G>> made = differentiate(body);
            if (!made) {
                return made.error();
            }
            defined_.add_partial(function.text, made->slope);
            value = made->value;
        }
        defined_.finish_function(function.text, value);
        // A text that ends here has no value, and so no derivative.
        return value_and_slope<G>{value,
                                  slope<G>::missing(static_cast<std::uint32_t>(head.root), value)};
    }

    constexpr result<value_and_slope<G>> differentiate(node_range nodes) {
        for (auto index = static_cast<std::uint32_t>(nodes.first); index <= nodes.root; ++index) {
            const node item = tree_[index];
            if (item.symbol != no_symbol && pool_.book().rules[item.symbol].assigns) {
                return no_derivative(item); // after an assignment, any name may depend on any other
            }
            const std::optional<std::uint32_t> expected = defined_.arity_of_callee(item);
            if (expected && *expected != item.arity) {
                return count_error(item, *expected);
            }
            pool_.set_origin(index, item);
            const values_and_slopes<G> operands{{values_.end() - item.arity, item.arity},
                                                {slopes_.end() - item.arity, item.arity}};
            const value_and_slope<G> made =
                expected ? defined_.call(item, operands) : step(index, operands);
            values_.set_size(values_.size() - item.arity);
            slopes_.set_size(values_.size());
            values_.push(made.value);
            slopes_.push(made.slope);
        }
        const value_and_slope<G> whole{values_.back(), slopes_.back()};
        values_.pop();
        slopes_.pop();
        return whole;
    }

    /// Differentiates any node but a call of a function that the text defines.
    constexpr value_and_slope<G> step(std::uint32_t index, values_and_slopes<G> operands) {
        const node item = tree_[index];
        const bool is_name = item.kind == node_kind::name;
        if (const auto found = is_name ? defined_.find_value(item.text) : std::nullopt) {
            return *found;
        }
        const quantity<G> value = value_of(item, operands.values);
        if (!detail::any_of(operands.slopes,
                            [](const slope<G>& each) { return !each.is_zero(); })) {
            const bool is_variable =
                defined_.by_variable() && is_name && same_text(item.text, variable_);
            return {value, slope<G>{value.number(is_variable ? 1 : 0)}};
        }
        return {value, slope_of(item, value, operands).value_or(slope<G>::missing(index, value))};
    }

    /// The caller's latest rule for the node comes before any other, and before a built-in one.
    constexpr std::optional<slope<G>> slope_of(const node& item, const quantity<G>& self,
                                               values_and_slopes<G> operands) {
        for (std::size_t at = rules_.size(); at-- > 0;) {
            if (rules_[at].covers(pool_.book(), item)) {
                return slope_by_rule(rules_[at], self, operands);
            }
        }
        return builtin_slope(item.meaning, self, operands);
    }

    /// A quantity that is written as the node was, but knows its numeric coefficients, so that they
    /// can combine with others later.
    constexpr quantity<G> value_of(const node& item, std::span<const quantity<G>> operands) {
        operand_terms_.set_size(0);
        for (const quantity<G>& operand : operands) {
            operand_terms_.push(operand.to_term());
        }
        const term_id copy = pool_.add(item, {operand_terms_.begin(), operand_terms_.size()});
        if (item.kind == node_kind::literal) {
            if (const ratio number = read_ratio(item.text); number.fits()) {
                return quantity<G>{pool_, number}.written_as(copy);
            }
        } else if (item.meaning == builtin::negate && item.arity == 1) {
            return (-operands[0]).written_as(copy);
        } else if (item.arity == 2) {
            const quantity<G>& a = operands[0];
            const quantity<G>& b = operands[1];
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

    constexpr std::optional<slope<G>> slope_by_rule(const stored_rule<G>& own,
                                                    const quantity<G>& self,
                                                    values_and_slopes<G> operands) {
        return sum_over_operands(self, operands.slopes, [&](std::size_t at) {
            return own.partials[at].derivative.empty()
                       ? std::nullopt
                       : std::optional{operands.slopes[at] * partial_at(own, at, operands.values)};
        });
    }

    /// One partial derivative of a caller's rule, with the operands in place of its parameters.
    constexpr quantity<G> partial_at(const stored_rule<G>& own, std::size_t position,
                                     std::span<const quantity<G>> operands) {
        growing_list<quantity<G>> parts;
        for (const node item : own.partials[position].derivative) {
            const std::size_t parameter =
                item.kind == node_kind::name ? own.position_of(item.text) : operands.size();
            const quantity<G> value = parameter < operands.size()
                                          ? operands[parameter]
                                          : value_of(item, {parts.end() - item.arity, item.arity});
            parts.set_size(parts.size() - item.arity);
            parts.push(value);
        }
        return parts.back();
    }

    /// A derivative may use a built-in or a number that the grammar cannot write. That is an error
    /// only if it survives simplification, so it is checked here.
    template <storage S>
    constexpr result<basic_ast<G, S>> write(term_id root) const {
        const bool has_digits = is_one_token(pool_.book(), "10", token_kind::literal);
        auto made = tree_access::empty_tree<basic_ast<G, S>>(pool_.book());
        tree_access::reserve(made, static_cast<std::size_t>(pool_[root].weight), 0);
        term_writer<G> writer{pool_, root};
        for (term_id id = writer.next(); id != no_term; id = writer.next()) {
            const node item = writer.node_of(id);
            const bool is_computed_number =
                item.kind == node_kind::literal && pool_[id].item.text.empty();
            const bool lacks_row = item.kind != node_kind::name && item.symbol == no_symbol &&
                                   item.meaning != builtin::none;
            if (lacks_row || (is_computed_number && !has_digits)) {
                return no_derivative(tree_[pool_[id].origin]);
            }
            if (!tree_access::push(made, item)) {
                return error_at(errc::out_of_capacity, item.span);
            }
        }
        return made;
    }

    /// A function's body is read again for each parameter, which could take quadratic time. That
    /// work is bounded by a quarter of the size limit, or by this if it is more.
    static constexpr std::uint64_t most_repeated_nodes = 500'000;

    const basic_ast<G, Source>& tree_;
    std::string_view variable_;
    const growing_list<stored_rule<G>>& rules_;
    const rulebook<G>& rules_book_;
    size_limit limit_;
    term_pool<G> pool_{rulebook_in(tree_)};
    definitions<G> defined_{pool_, variable_};
    growing_list<quantity<G>> values_;
    growing_list<slope<G>> slopes_;
    growing_list<term_id> operand_terms_;
    std::uint64_t repeated_nodes_ = 0;
};

} // namespace shunt::detail
