#pragma once

// The definitions of a text that is being differentiated, each with definitions of its derivatives.
//
// `r = x^2; sin(r)` becomes `dr_dx = 2*x; r = x^2; dr_dx*cos(r)`. Nothing is substituted, so the
// result does not grow exponentially with a chain of definitions. A derivative is defined before
// its value, since both must see the names as they were: think of `x = x^2`.

#include <shunt/symbolic/chain_rule.hpp>
#include <shunt/symbolic/name_table.hpp>
#include <shunt/symbolic/term_pool.hpp>
#include <shunt/tree/words.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

namespace shunt::detail {

template <grammar G>
class definitions {
public:
    constexpr definitions(term_pool<G>& pool, std::string_view variable) noexcept
        : pool_{pool}, variable_{variable} {}

    /// Ensures that no generated name equals `name`. If a caller's rule needs it unhidden, it is
    /// `reserved`, and the text's own definitions of it are renamed.
    constexpr void mark_used(std::string_view name, bool reserved) {
        names_.enter(name).is_reserved |= reserved;
    }

    /// Whether slopes are now taken by the variable, and not by a function's parameter.
    [[nodiscard]] constexpr bool by_variable() const noexcept {
        return partials_done_ == parameters_.size();
    }

    /// What a name stands for, if it is a defined value or a parameter.
    [[nodiscard]] constexpr std::optional<value_and_slope<G>>
    find_value(std::string_view name) const {
        const std::uint32_t at = names_.find(name).value;
        if (at == name_table::undefined) {
            return std::nullopt;
        }
        if (by_variable()) {
            return values_[at];
        }
        const quantity<G>& value = values_[at].value;
        const bool varies = at == first_parameter() + partials_done_;
        return value_and_slope<G>{value, slope<G>{value.number(varies ? 1 : 0)}};
    }

    /// The number of parameters of the defined function that `item` calls, if it calls one.
    [[nodiscard]] constexpr std::optional<std::uint32_t> arity_of_callee(const node& item) const {
        if (item.kind != node_kind::call || item.symbol != no_symbol) {
            return std::nullopt;
        }
        const std::uint32_t at = names_.find(function_key(item.text)).function;
        return at == name_table::undefined ? std::nullopt : std::optional{functions_[at].arity};
    }

    /// Requires that `item` calls a defined function with the right number of arguments.
    [[nodiscard]] constexpr value_and_slope<G> call(const node& item,
                                                    values_and_slopes<G> arguments) {
        const defined_function& callee = functions_[names_.find(function_key(item.text)).function];
        growing_list<term_id> terms;
        for (const quantity<G>& argument : arguments.values) {
            terms.push(argument.to_term());
        }
        const std::span<const term_id> operands{terms.begin(), terms.size()};
        const quantity<G> value = refer_to(callee.definition, operands);
        const auto chained = [&](const slope<G>& inner, std::size_t position) {
            return chain(inner, partials_[callee.first_partial + position], operands);
        };
        slope<G> total{value.number(0)};
        for (std::size_t position = 0; position < callee.arity; ++position) {
            const slope<G>& inner = arguments.slopes[position];
            total = inner.is_zero() ? total : total + chained(inner, position);
        }
        // The body may also use the variable directly.
        return {value,
                by_variable() ? total + chained(slope<G>{value.number(1)}, callee.arity) : total};
    }

    constexpr void define_value(std::string_view name, const value_and_slope<G>& body) {
        const defined_slope derived = define_slope(name, variable_, body.slope, node_kind::name);
        const term_id definition = define(safe_name(name), body.value, node_kind::name);
        names_.enter(name).value = static_cast<std::uint32_t>(values_.size());
        values_.push(
            {refer_to(definition, {}), chain(slope<G>{body.value.number(1)}, derived, {})});
    }

    // To define a function: add its parameters, then add its partial derivative by each of them in
    // turn and by the variable, and then finish it.

    /// False if the function has a parameter of that name already.
    [[nodiscard]] constexpr bool add_parameter(std::string_view name) {
        const std::uint32_t hidden = names_.find(name).value;
        if (hidden != name_table::undefined && hidden >= first_parameter()) {
            return false;
        }
        const term_id term = pool_.add(leaf_node(node_kind::name, safe_name(name)), {});
        parameters_.push({name, hidden});
        parameter_terms_.push(term);
        names_.enter(name).value = static_cast<std::uint32_t>(values_.size());
        const quantity<G> value{pool_, term};
        values_.push({value, slope<G>{value.number(0)}});
        return true;
    }

    /// Takes the slope of the body, and goes on to the next parameter or to the variable.
    constexpr void add_partial(std::string_view function, const slope<G>& of_body) {
        const std::string_view by = by_variable() ? variable_ : parameters_[partials_done_].name;
        partials_.push(define_slope(function, by, of_body, node_kind::call));
        ++partials_done_;
    }

    constexpr void finish_function(std::string_view name, const quantity<G>& body) {
        // Derivatives call built-ins, so a function that would hide one is renamed.
        const bool hides_builtin = find_function(pool_.book(), name) != no_symbol;
        const std::string_view written = hides_builtin ? names_.fresh({name}) : safe_name(name);
        names_.enter(function_key(name)).function = static_cast<std::uint32_t>(functions_.size());
        functions_.push({define(written, body, node_kind::call),
                         static_cast<std::uint32_t>(parameters_.size()),
                         partials_.size() - std::exchange(partials_done_, 0)});
        for (const named_parameter& each : parameters_) {
            names_.enter(each.name).value = each.hidden;
        }
        parameters_.set_size(0);
        parameter_terms_.set_size(0);
    }

    /// The whole text: the definitions that `result` needs, in order, and then `result`.
    [[nodiscard]] constexpr term_id with_needed_definitions(term_id result) {
        if (values_.empty() && functions_.empty()) {
            return result;
        }
        const growing_list<bool> needed = pool_.needed_by(result);
        term_id whole = no_term;
        const auto add = [&](term_id part) {
            whole = whole == no_term ? part : pool_.make(builtin::sequence, {whole, part});
        };
        for (term_id id = 0; id < result; ++id) {
            if (needed[id] && pool_[id].item.meaning == builtin::define) {
                add(id);
            }
        }
        add(result);
        return whole;
    }

private:
    struct defined_slope {
        detail::slope<G> slope;
        /// A slope that is a number, or is missing, needs no definition.
        term_id definition = no_term;
    };
    struct defined_function {
        term_id definition;
        std::uint32_t arity;
        /// In `partials_`: one for each parameter, and then one for the variable.
        std::size_t first_partial;
    };
    struct named_parameter {
        std::string_view name;
        /// The index in `values_` of what the name stood for outside the function.
        std::uint32_t hidden;
    };

    /// A function that hides a built-in does so in every letter case.
    [[nodiscard]] constexpr std::string_view function_key(std::string_view name) const noexcept {
        const symbol_id symbol = find_function(pool_.book(), name);
        return symbol == no_symbol ? name : pool_.book().rules[symbol].spellings.front();
    }

    /// The parameters of the function that is being defined are the last items of `values_`.
    [[nodiscard]] constexpr std::size_t first_parameter() const noexcept {
        return values_.size() - parameters_.size();
    }

    [[nodiscard]] constexpr std::string_view safe_name(std::string_view name) {
        return names_.find(name).is_reserved ? names_.fresh({name}) : name;
    }

    constexpr term_id define(std::string_view name, const quantity<G>& body, node_kind kind) {
        node head = leaf_node(kind, name);
        head.arity = static_cast<std::uint32_t>(parameter_terms_.size());
        const term_id left = pool_.add(head, {parameter_terms_.begin(), parameter_terms_.size()});
        return pool_.make(builtin::define, {left, body.to_term()});
    }

    constexpr defined_slope define_slope(std::string_view of, std::string_view by,
                                         const slope<G>& derived, node_kind kind) {
        if (derived.is_missing() || derived.value().is_number()) {
            return {derived};
        }
        return {derived, define(names_.fresh({"d", of, "_d", by}), derived.value(), kind)};
    }

    [[nodiscard]] constexpr quantity<G> refer_to(term_id definition,
                                                 std::span<const term_id> arguments) {
        return {pool_, pool_.reference(definition, arguments)};
    }

    /// `inner` times the derivative `outer` at `arguments`. The guard of `outer` is out of reach
    /// inside its definition, so its value serves as the guard: it is true where it is not zero.
    [[nodiscard]] constexpr slope<G> chain(const slope<G>& inner, const defined_slope& outer,
                                           std::span<const term_id> arguments) {
        if (outer.definition == no_term) {
            return outer.slope.is_missing() ? outer.slope : inner * outer.slope.value();
        }
        const quantity<G> factor = refer_to(outer.definition, arguments);
        return outer.slope.is_guarded() ? (inner * factor).guarded_by(factor) : inner * factor;
    }

    term_pool<G>& pool_;
    std::string_view variable_;
    name_table names_;
    growing_list<value_and_slope<G>> values_;
    growing_list<defined_function> functions_;
    growing_list<defined_slope> partials_;
    /// Of the function that is being defined.
    growing_list<named_parameter> parameters_;
    growing_list<term_id> parameter_terms_;
    std::size_t partials_done_ = 0;
};

} // namespace shunt::detail
