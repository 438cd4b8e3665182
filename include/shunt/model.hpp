#pragma once

// Several outputs from one text, with the steps that they share computed once.

#include <shunt/compile.hpp>
#include <shunt/engine/model.hpp>
#include <shunt/jacobian.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace shunt {
namespace detail {

/// The output that a text's last part is, if that part is a bare expression.
inline constexpr std::string_view unnamed_output = "value";

/// A text's definitions, followed by one name for each output.
class model_nodes {
public:
    template <class Nodes>
    explicit model_nodes(const Nodes& text) {
        for (std::vector<node>& part : detail::split_parts(text)) {
            if (part.back().meaning != builtin::define) {
                part.insert(part.begin(), head_node(unnamed_output));
                part.push_back(define_node);
            }
            if (const node head = head_of(part);
                head.kind == node_kind::name && !defines(head.text)) {
                defined_.emplace_back(head.text);
                index_.update(defined_);
            }
            nodes_.insert(nodes_.end(), part.begin(), part.end());
        }
    }

    /// The values that the text defines, in the order of their first definitions.
    [[nodiscard]] const std::vector<std::string>& defined() const noexcept { return defined_; }
    [[nodiscard]] const std::vector<node>& nodes() const noexcept { return nodes_; }

    /// Each output must be defined by the text or be a formula of `environment`, which may be null.
    /// `outputs` must outlive the nodes.
    template <class T>
    result<void> add_outputs(const std::vector<std::string>& outputs,
                             const name_source<T>* environment, bool any_case) {
        if (outputs.empty()) {
            return errc::empty_expression;
        }
        if (const std::size_t at = name_index<heap_storage>{}.update(outputs); at != not_found) {
            return error_at(errc::duplicate_name, {}, outputs[at]);
        }
        for (const std::string& name : outputs) {
            const referent<T>* const held =
                environment == nullptr ? nullptr : environment->find_value(name);
            const std::size_t own = index_.find(defined_, any_case ? in_lower_case(name) : name);
            if (own == not_found && (held == nullptr || held->is != referent_kind::definition)) {
                return unknown_output(name);
            }
            nodes_.push_back(head_node(own == not_found ? name : defined_[own]));
        }
        return {};
    }

private:
    [[nodiscard]] bool defines(std::string_view name) const noexcept {
        return index_.find(defined_, name) != not_found;
    }

    [[nodiscard]] error unknown_output(std::string_view name) const noexcept {
        speller judge{name};
        for (const std::string& each : defined_) {
            judge.consider(each);
        }
        return {.code = errc::unknown_name, .subject = name, .hint = judge.nearest()};
    }

    std::vector<node> nodes_;
    std::vector<std::string> defined_;
    name_index<heap_storage> index_;
};

/// Collects the names of an environment's formulas.
template <class T>
struct formula_lister final : name_visitor {
    explicit formula_lister(const name_source<T>& of) noexcept : environment{of} {}

    void value(std::string_view name) override {
        if (environment.find_value(name)->is == referent_kind::definition) {
            found.emplace_back(name);
        }
    }
    void function(std::string_view /*name*/, arity /*arguments*/) override {}

    const name_source<T>& environment;
    std::vector<std::string> found;
};

template <grammar G, value_like T>
[[nodiscard]] result<model<T>> make_model(const rulebook<G>& book, model_nodes text,
                                          parameters& inputs, std::vector<std::string> outputs,
                                          const scope<T>& names) {
    if (outputs.empty()) {
        outputs = text.defined();
    }
    program<T, small_storage> code;
    result<void> bound =
        text.add_outputs(outputs, names.environment(), ignores_case_of_variables(book));
    if (bound) {
        bound =
            detail::bind_with_definitions(text.nodes(), bind_request{book, names, inputs, code});
    }
    if (!bound) {
        return bound.error();
    }
    code.output_count = static_cast<std::uint32_t>(outputs.size());
    return expression_access::make_model<T>(
        std::make_shared<const compiled<T>>(code, std::move(inputs.names)), std::move(outputs));
}

} // namespace detail

/// Compiles RPN or an AST.
template <value_like T = double, syntax_tree Tree>
[[nodiscard]] result<model<T>>
compile_model(const Tree& tree, variable_list inputs = find_variables, variable_list outputs = {},
              const scope<std::type_identity_t<T>>& names = {}) {
    return detail::make_model(detail::rulebook_in(tree), detail::model_nodes{tree},
                              detail::expression_access::parameters_of(inputs),
                              std::move(detail::expression_access::parameters_of(outputs).names),
                              names);
}

/// Each output is the last definition of its name. With no list, they are all the values that the
/// text defines, and a bare expression at its end is the output `value`.
template <value_like T = double, grammar G = grammars::math>
[[nodiscard]] result<model<T>>
compile_model(const source_text& text, variable_list inputs = find_variables,
              variable_list outputs = {}, const scope<std::type_identity_t<T>>& names = {},
              const options& settings = {}) {
    const result<basic_rpn<G>> tree = detail::parse_definitions(detail::rulebook_of<G>, text.view(),
                                                                settings, names.environment());
    if (!tree) {
        return detail::syntax_error(tree.error(), text.view(), names);
    }
    return shunt::compile_model<T>(*tree, std::move(inputs), std::move(outputs), names);
}

/// The outputs are named formulas of the environment, and with no list they are all of them.
template <value_like T, grammar G = grammars::math>
[[nodiscard]] result<model<T>> compile_model(const environment<T>& names,
                                             variable_list inputs = find_variables,
                                             variable_list outputs = {}) {
    std::vector<std::string>& chosen = detail::expression_access::parameters_of(outputs).names;
    if (chosen.empty()) {
        detail::formula_lister<T> lister{names};
        lister.environment.for_each_name(lister);
        chosen = std::move(lister.found);
    }
    return shunt::compile_model<T>(basic_rpn<G>{}, std::move(inputs), std::move(outputs), names);
}

#ifdef SHUNT_PRECOMPILED
extern template result<model<double>>
compile_model<double, grammars::math>(const source_text&, variable_list, variable_list,
                                      const scope<double>&, const options&);
extern template result<model<float>>
compile_model<float, grammars::math>(const source_text&, variable_list, variable_list,
                                     const scope<float>&, const options&);
#endif

} // namespace shunt
