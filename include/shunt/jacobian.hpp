#pragma once

// Derivatives of a compiled expression or model, as a model that computes them with the values.

#include <shunt/compile.hpp>
#include <shunt/engine/model.hpp>
#include <shunt/graph/differentiate.hpp>

#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace shunt {
namespace detail {

/// The one operation that derivatives need and the math language has no row for.
struct strong_multiplication {
    static constexpr auto operators = table{infix("*", 1, left, ops::strong_multiply{})};
};

/// The math language's routines, so that a derivative shares equal calls with its function.
template <std::floating_point T>
[[nodiscard]] builtin_routines<T> routines_for_derivatives() noexcept {
    builtin_routines<T> by_meaning{};
    const auto take = [&by_meaning](std::span<const routine<T>> routines) {
        for (const routine<T>& each : routines) {
            const routine<T>*& entry = by_meaning[static_cast<std::size_t>(each.id)];
            entry = entry == nullptr ? &each : entry;
        }
    };
    take(routines_of<grammars::math, T>);
    take(routines_of<strong_multiplication, T>);
    return by_meaning;
}

/// Where each of `wanted` stands among `inputs`.
[[nodiscard]] inline result<std::vector<std::size_t>>
positions_among(const std::vector<std::string>& inputs, const std::vector<std::string>& wanted) {
    name_index<heap_storage> index;
    if (const std::size_t repeated = index.update(wanted); repeated != not_found) {
        return error_at(errc::duplicate_name, {}, wanted[repeated]);
    }
    std::vector<std::size_t> positions(wanted.size(), not_found);
    for (std::size_t position = 0; position < inputs.size(); ++position) {
        if (const std::size_t at = index.find(wanted, inputs[position]); at != not_found) {
            positions[at] = position;
        }
    }
    for (std::size_t at = 0; at < wanted.size(); ++at) {
        if (positions[at] == not_found) {
            return error_at(errc::unknown_name, {}, wanted[at]);
        }
    }
    return positions;
}

/// `outputs`, and then `du/dx` for each output and input. A derivative of that is `d(du/dx)/dy`.
[[nodiscard]] inline std::vector<std::string>
with_derivative_names(const std::vector<std::string>& outputs,
                      const std::vector<std::string>& inputs) {
    std::vector<std::string> names = outputs;
    for (const std::string& output : outputs) {
        const bool is_derivative = output.find('/') != std::string::npos;
        const std::string stem = is_derivative ? "d(" + output + ")/d" : "d" + output + "/d";
        for (const std::string& input : inputs) {
            names.push_back(stem + input);
        }
    }
    return names;
}

template <std::floating_point T>
[[nodiscard]] result<model<T>> make_jacobian(const compiled<T>& body,
                                             const std::vector<std::string>& outputs,
                                             const parameters& by, size_limit limit) {
    const std::vector<std::string>& inputs = by.open ? body.names() : by.names;
    const result<std::vector<std::size_t>> positions = positions_among(body.names(), inputs);
    if (!positions) {
        return positions.error();
    }
    // There is no graph for a text that assigns, or that has a lazy operator of its grammar's own.
    const graph<T>* const source = body.graph();
    if (source == nullptr) {
        return errc::no_derivative;
    }
    result<graph<T>> made =
        differentiate<T>(*source, parameter_vertices(*source, *positions, body.names().size()),
                         routines_for_derivatives<T>(), limit);
    if (!made) {
        return made.error();
    }
    return expression_access::make_model<T>(
        std::make_shared<const compiled<T>>(std::move(*made), std::vector{body.names()}),
        with_derivative_names(outputs, inputs));
}

} // namespace detail

/// A model with the same inputs. Its outputs are those of `of`, and then the derivatives of each in
/// turn by the inputs `by`, or by all of them: `u v du/dx du/dy dv/dx dv/dy`.
template <std::floating_point T>
[[nodiscard]] result<model<T>> jacobian(const model<T>& of, variable_list by = find_variables,
                                        size_limit limit = {}) {
    using access = detail::expression_access;
    if (of.empty()) {
        return errc::empty_expression;
    }
    return detail::make_jacobian(access::body(of), of.outputs(), access::parameters_of(by), limit);
}

/// A model whose outputs are the expression's value, named `value`, and then its gradient.
template <std::floating_point T>
[[nodiscard]] result<model<T>> jacobian(const expression<T>& of, variable_list by = find_variables,
                                        size_limit limit = {}) {
    using access = detail::expression_access;
    if (of.empty()) {
        return errc::empty_expression;
    }
    return detail::make_jacobian(access::body(of), {"value"}, access::parameters_of(by), limit);
}

} // namespace shunt
