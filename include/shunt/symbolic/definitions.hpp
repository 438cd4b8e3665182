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

namespace shunt::detail {

template <grammar G>
class definitions {
public:
    /// A part of a formula, with its derivative.
    struct sloped {
        quantity<G> value;
        slope<G> rate;
    };

    constexpr definitions(term_pool<G>& pool, std::string_view variable) noexcept
        : pool_{pool}, variable_{variable} {}

    /// Keeps new names apart from this one. If it is `reserved`, definitions of it get another
    /// name.
    constexpr void mention(std::string_view name, bool reserved) {
        names_.enter(name).is_reserved |= reserved;
    }

    /// What a name stands for, if it is a defined value or a parameter. Unless `by_variable`, the
    /// slope is by a parameter, on which no earlier definition depends.
    [[nodiscard]] constexpr std::optional<sloped> find_value(std::string_view name,
                                                             bool by_variable) const {
        const std::uint32_t at = names_.find(name).value;
        if (at == name_table::undefined) {
            return std::nullopt;
        }
        const quantity<G>& value = values_[at].value;
        return by_variable || is_parameter(at) ? values_[at]
                                               : sloped{value, slope<G>{value.number(0)}};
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
    [[nodiscard]] constexpr sloped call(const node& item, sloped_operands<G> arguments,
                                        bool by_variable) {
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
                by_variable ? total + chained(slope<G>{value.number(1)}, callee.arity) : total};
    }

    constexpr void define_value(std::string_view name, const sloped& body) {
        const derivative derived = define_derivative(name, variable_, body.rate, node_kind::name);
        const term_id definition = define(safe_name(name), body.value, node_kind::name);
        names_.enter(name).value = static_cast<std::uint32_t>(values_.size());
        values_.push(
            {refer_to(definition, {}), chain(slope<G>{body.value.number(1)}, derived, {})});
    }

    // To define a function: add its parameters, then add its partial derivative by each of them in
    // turn and by the variable, and then finish it.

    /// False if the function has a parameter of that name already.
    [[nodiscard]] constexpr bool add_parameter(std::string_view name) {
        const auto self = static_cast<std::uint32_t>(values_.size());
        const std::uint32_t hidden = names_.find(name).value;
        if (hidden != name_table::undefined && is_parameter(hidden)) {
            return false;
        }
        const term_id term = pool_.copy(leaf_node(node_kind::name, safe_name(name)), {});
        const quantity<G> value{pool_, term};
        parameters_.push({name, hidden, self});
        parameter_terms_.push(term);
        values_.push({value, slope<G>{value.number(0)}});
        names_.enter(name).value = self;
        return true;
    }

    /// Sets the slope of a parameter to 1 or 0.
    constexpr void set_varying(std::size_t position, bool varies) {
        sloped& parameter = values_[parameters_[position].value];
        parameter.rate = slope<G>{parameter.value.number(varies ? 1 : 0)};
    }

    constexpr void add_partial(std::string_view function, std::size_t position,
                               const slope<G>& rate) {
        const std::string_view by =
            position < parameters_.size() ? parameters_[position].name : variable_;
        partials_.push(define_derivative(function, by, rate, node_kind::call));
    }

    constexpr void finish_function(std::string_view name, const quantity<G>& body) {
        // The rules call built-ins, which a function of the same name would hide.
        const bool hides_builtin = find_function(pool_.book(), name) != no_symbol;
        const std::string_view written = hides_builtin ? names_.fresh({name}) : safe_name(name);
        names_.enter(function_key(name)).function = static_cast<std::uint32_t>(functions_.size());
        functions_.push({define(written, body, node_kind::call),
                         static_cast<std::uint32_t>(parameters_.size()),
                         partials_.size() - parameters_.size() - 1});
        for (const named_parameter& each : parameters_) {
            names_.enter(each.name).value = each.hidden;
        }
        parameters_.set_size(0);
        parameter_terms_.set_size(0);
    }

    /// `result`, after those of the definitions that it needs.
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
    /// A derivative that is a plain number, or is missing, needs no definition.
    struct derivative {
        slope<G> rate;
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
        /// The value that the name stood for before, and the parameter's own.
        std::uint32_t hidden;
        std::uint32_t value;
    };

    /// A function that hides a built-in does so in every letter case.
    [[nodiscard]] constexpr std::string_view function_key(std::string_view name) const noexcept {
        const symbol_id symbol = find_function(pool_.book(), name);
        return symbol == no_symbol ? name : pool_.book().rules[symbol].spellings.front();
    }

    [[nodiscard]] constexpr bool is_parameter(std::uint32_t value) const noexcept {
        return value >= values_.size() - parameters_.size();
    }

    [[nodiscard]] constexpr std::string_view safe_name(std::string_view name) {
        return names_.find(name).is_reserved ? names_.fresh({name}) : name;
    }

    constexpr term_id define(std::string_view name, const quantity<G>& body, node_kind kind) {
        node head = leaf_node(kind, name);
        head.arity = static_cast<std::uint32_t>(parameter_terms_.size());
        const term_id left = pool_.copy(head, {parameter_terms_.begin(), parameter_terms_.size()});
        return pool_.make(builtin::define, {left, body.to_term()});
    }

    constexpr derivative define_derivative(std::string_view of, std::string_view by,
                                           const slope<G>& rate, node_kind kind) {
        if (rate.is_missing() || rate.value().is_number()) {
            return {rate};
        }
        return {rate, define(names_.fresh({"d", of, "_d", by}), rate.value(), kind)};
    }

    [[nodiscard]] constexpr quantity<G> refer_to(term_id definition,
                                                 std::span<const term_id> arguments) {
        return {pool_, pool_.reference(definition, arguments)};
    }

    /// `inner` times the derivative `outer` at `arguments`. The guard of `outer` is written inside
    /// its definition, so here its value guards itself: it is true where it is not zero.
    [[nodiscard]] constexpr slope<G> chain(const slope<G>& inner, const derivative& outer,
                                           std::span<const term_id> arguments) {
        if (outer.definition == no_term) {
            return outer.rate.is_missing() ? outer.rate : inner * outer.rate.value();
        }
        const quantity<G> factor = refer_to(outer.definition, arguments);
        return outer.rate.is_guarded() ? (inner * factor).guarded_by(factor) : inner * factor;
    }

    term_pool<G>& pool_;
    std::string_view variable_;
    name_table names_;
    growing_list<sloped> values_;
    growing_list<defined_function> functions_;
    growing_list<derivative> partials_;
    /// Of the function that is being defined.
    growing_list<named_parameter> parameters_;
    growing_list<term_id> parameter_terms_;
};

} // namespace shunt::detail
