#pragma once

#include <shunt/eval/name_index.hpp>
#include <shunt/eval/program.hpp>
#include <shunt/eval/scope.hpp>
#include <shunt/eval/sequencing.hpp>
#include <shunt/eval/suggestion.hpp>
#include <shunt/tree/ast.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shunt::detail {

/// The names whose values come by position at each call.
struct parameters {
    std::vector<std::string> names;
    /// Unknown names are added to the list, in the order of the text.
    bool open = false;
};

/// Stands in where no values come by position, and links no allocator.
struct no_parameters {
    fixed_list<std::string_view, 0> names;
};

/// The sink that makes a program. It looks up every name and reads every literal, in branches that
/// may never run too. A name is the first of: a parameter, the caller's, the grammar's constant,
/// the resolver's, a new parameter.
template <grammar G, value_like T, storage S, class Parameters>
class binder {
public:
    /// Requires an empty `output`.
    constexpr binder(program<T, S>& output, const scope<T>& names, Parameters& positional,
                     bool may_resolve)
        : output_{output},
          bindings_{names.bindings()},
          environment_{names.environment()},
          parameters_{positional},
          may_resolve_{may_resolve} {
        if constexpr (has_parameters) {
            index_unique(parameter_index_, parameters_.names);
        }
        index_unique(binding_index_, bindings_);
        output_.has_only_simple_steps = has_only_simple_routines<G, T>;
    }

    /// A call comes after its arguments here, but before them in the text: so this goes on after an
    /// error, and the leftmost is kept. No other list is ever longer than that of the steps.
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr bool push(const node& item) {
        const auto self = static_cast<std::uint32_t>(output_.steps.size());
        if (!output_.steps.emplace(step_kind::constant, item.arity, 0U, self, 0U, 0U, 0U, item.span,
                                   nullptr)) {
            return false;
        }
        depth_ = depth_ + 1 - item.arity;
        output_.max_depth = depth_ > output_.max_depth ? depth_ : output_.max_depth;
        step<T>& added = output_.steps.back();
        if (item.kind == node_kind::literal) {
            bind_literal(added, item.text);
        } else if (item.kind == node_kind::name) {
            bind_name(added, item.text);
        } else {
            bind_operation(added, item);
        }
        return true;
    }

    [[nodiscard]] constexpr bool defines(std::string_view function) const {
        return environment_ != nullptr && environment_->defines(function);
    }

    /// If so, the program is of no use, and a binder that may resolve has to start again.
    [[nodiscard]] constexpr bool needs_resolver() const noexcept { return needs_resolver_; }

    [[nodiscard]] constexpr const result<void>& finish() {
        if (!outcome_) {
            suggest();
        }
        return outcome_;
    }

private:
    using kind = typename referent<T>::kind;
    static constexpr bool may_allocate =
        !std::same_as<decltype(typename S::text{}.push('\0')), bool>;

    static constexpr bool has_parameters = !std::same_as<Parameters, no_parameters>;

    struct resolved {
        std::string_view name;
        step_kind kind;
        std::uint32_t index;
    };

    template <class List>
    constexpr void index_unique(name_index<may_allocate>& index, const List& items) {
        if (const std::size_t repeated = items.empty() ? not_found : index.update(items);
            repeated != not_found) {
            fail(errc::duplicate_name, {}, name_of(items[repeated]));
        }
    }

    SHUNT_NOINLINE constexpr void bind_literal(step<T>& added, std::string_view text) {
        result<T> read = read_literal<G, T>(text);
        read ? set_constant(added, std::move(*read)) : fail(read.error().code, added.span, text);
    }

    SHUNT_ALWAYS_INLINE constexpr void bind_name(step<T>& added, std::string_view name) {
        if (const std::size_t at = find_parameter(name); at != not_found) {
            added.kind = step_kind::parameter;
            added.index = static_cast<std::uint32_t>(at);
        } else if (const referent<T>& callers = find_callers(name); callers.is != kind::nothing) {
            set_referent(added, callers);
        } else if (!bind_constant(added, name)) {
            bind_unknown(added, name);
        }
    }

    SHUNT_COLD constexpr void bind_unknown(step<T>& added, std::string_view name) {
        if (environment_ != nullptr && environment_->has_resolver()) {
            needs_resolver_ = !may_resolve_;
            if (needs_resolver_ || (outcome_ && ask_resolver(added, name))) {
                return;
            }
        }
        if constexpr (has_parameters) {
            if (parameters_.open) {
                added.kind = step_kind::parameter;
                added.index = static_cast<std::uint32_t>(parameters_.names.size());
                parameters_.names.emplace_back(name);
                parameter_index_.update(parameters_.names);
                return;
            }
        }
        const bool is_function = find_function<G>(name) != no_symbol || defines(name);
        fail(is_function ? errc::not_a_value : errc::unknown_name, added.span, name);
    }

    SHUNT_NOINLINE constexpr bool bind_constant(step<T>& added, std::string_view name) {
        const symbol_id symbol = find_constant<G>(name);
        if (symbol == no_symbol ||
            (rule_of<G>(symbol).optional && !routines_of<G, T>[symbol].supports(0))) {
            return false;
        }
        const routine<T>& action = routines_of<G, T>[symbol];
        T fixed{};
        const errc fault =
            action.supports(0) ? action.apply({}, nullptr, fixed) : errc::unsupported_for_type;
        fault == errc::none ? set_constant(added, std::move(fixed)) : fail(fault, added.span, name);
        return true;
    }

    SHUNT_COLD constexpr bool ask_resolver(step<T>& added, std::string_view name) {
        if (const std::size_t at = resolved_index_.find(resolved_, name); at != not_found) {
            added.kind = resolved_[at].kind;
            added.index = resolved_[at].index;
            return true;
        }
        const referent<T> answer = environment_->resolve(name);
        if (answer.is == kind::nothing) {
            return false;
        }
        set_referent(added, answer);
        static_cast<void>(resolved_.push({name, added.kind, added.index}));
        resolved_index_.update(resolved_);
        return true;
    }

    SHUNT_ALWAYS_INLINE constexpr void bind_operation(step<T>& added, const node& item) {
        const routine<T>* const callers = item.kind == node_kind::call && environment_ != nullptr
                                              ? environment_->find_function(item.text)
                                              : nullptr;
        const std::uint32_t self = added.subtree_begin;
        std::uint32_t first = self; // the step that completes the first operand
        std::uint32_t begin = self;
        for (std::uint32_t left = item.arity; left > 0; --left) {
            first = begin - 1;
            begin = output_.steps[first].subtree_begin;
        }
        added.subtree_begin = begin;
        if (callers == nullptr && item.symbol == no_symbol) {
            keep_leftmost(call_error<G>(
                is_value(item.text) ? errc::not_a_function : errc::unknown_function, item));
            return;
        }
        const routine<T>& action = callers != nullptr ? *callers : routines_of<G, T>[item.symbol];
        added.kind = step_kind::operation;
        added.action = &action;
        if (callers != nullptr) {
            output_.has_only_simple_steps = false;
        }
        if (!action.arity.admits(item.arity) || !action.supports(item.arity)) {
            refuse_operands(item, action.arity);
        } else if (action.lazy) [[unlikely]] {
            link_lazy_operands(self);
        }
        if constexpr (any_assigns(G::operators.rules)) {
            if (action.assigns && action.supports(item.arity)) {
                bind_target(added, output_.steps[first], item.text);
            }
        }
    }

    SHUNT_NOINLINE constexpr void link_lazy_operands(std::uint32_t parent) noexcept {
        std::uint32_t later = parent - 1;
        for (std::uint32_t count = output_.steps[parent].arity; count > 1; --count) {
            const std::uint32_t at = output_.steps[later].subtree_begin - 1;
            output_.steps[at].lazy_parent = parent;
            output_.steps[at].next_operand = later;
            output_.steps[at].operands_done = count - 1;
            later = at;
        }
    }

    constexpr void bind_target(step<T>& added, const step<T>& target, std::string_view spelling) {
        added.index = target.index;
        const bool assignable =
            target.kind == step_kind::variable && output_.variables[target.index].target != nullptr;
        if (!assignable && (outcome_ || outcome_.error().offset != target.span.offset)) {
            fail(errc::not_assignable, added.span, spelling);
        }
    }

    SHUNT_ALWAYS_INLINE constexpr void set_constant(step<T>& added, T fixed) {
        added.index = static_cast<std::uint32_t>(output_.constants.size());
        static_cast<void>(output_.constants.push(std::move(fixed)));
    }

    SHUNT_ALWAYS_INLINE constexpr void set_referent(step<T>& added, const referent<T>& found) {
        if (found.is == kind::value) {
            set_constant(added, found.value);
            return;
        }
        added.kind = step_kind::variable;
        added.index = static_cast<std::uint32_t>(output_.variables.size());
        static_cast<void>(output_.variables.push({found.object, found.target}));
    }

    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr std::size_t
    find_parameter(std::string_view name) const {
        return has_parameters ? parameter_index_.find(parameters_.names, name) : not_found;
    }

    /// Not a pointer, which GCC cannot test at compile time if it points into a temporary.
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr const referent<T>&
    find_callers(std::string_view name) const {
        if (environment_ != nullptr) {
            const referent<T>* const found = environment_->find_value(name);
            return found == nullptr ? nothing_ : *found;
        }
        const std::size_t at = binding_index_.find(bindings_, name);
        return at == not_found ? nothing_ : bindings_[at].referent;
    }

    [[nodiscard]] SHUNT_COLD constexpr bool is_value(std::string_view name) const {
        return find_parameter(name) != not_found || find_callers(name).is != kind::nothing ||
               find_constant<G>(name) != no_symbol;
    }

    SHUNT_COLD constexpr void refuse_operands(const node& item, arity expected) noexcept {
        expected.admits(item.arity) ? fail(errc::unsupported_for_type, item.span, item.text)
                                    : keep_leftmost(count_error(item, expected));
    }

    SHUNT_COLD constexpr void fail(errc code, source_span where,
                                   std::string_view subject) noexcept {
        keep_leftmost(error_at(code, where, subject));
    }

    SHUNT_COLD constexpr void keep_leftmost(const error& found) noexcept {
        if (outcome_ || found.offset < outcome_.error().offset) {
            outcome_ = found;
        }
    }

    SHUNT_COLD constexpr void suggest() {
        error found = outcome_.error();
        add_suggestion<G>(found, [this](speller& judge, bool of_functions) {
            for (std::size_t i = 0; !of_functions && i < parameters_.names.size(); ++i) {
                judge.consider(parameters_.names[i]);
            }
            for (std::size_t i = 0; !of_functions && i < bindings_.size(); ++i) {
                judge.consider(bindings_[i].name);
            }
            if (environment_ != nullptr) {
                environment_->offer_names(judge, of_functions);
            }
        });
        outcome_ = found;
    }

    program<T, S>& output_;
    std::span<const binding<T>> bindings_;
    const name_source<T>* environment_;
    Parameters& parameters_;
    referent<T> nothing_;
    name_index<may_allocate> parameter_index_;
    name_index<may_allocate> binding_index_;
    name_index<may_allocate> resolved_index_;
    typename S::template list<resolved> resolved_;
    result<void> outcome_;
    std::uint32_t depth_ = 0;
    bool may_resolve_;
    bool needs_resolver_ = false;
};

/// Requires an empty `output`, with room for as many items as `tree` has nodes.
template <syntax_tree Tree, value_like T, storage S, class Parameters>
constexpr result<void> bind_tree(const Tree& tree, const scope<T>& names, Parameters& positional,
                                 program<T, S>& output) {
    using G = typename Tree::grammar_type;
    if (tree.empty()) {
        return errc::empty_expression;
    }
    binder<G, T, S, Parameters> sink{output, names, positional, true};
    for (const node item : tree) {
        static_cast<void>(sink.push(item));
    }
    const result<void>& bound = sink.finish();
    if constexpr (any_assigns(G::operators.rules)) {
        return bound ? sequence_checker<Tree, T, S>{tree, output}.check() : bound;
    } else {
        return bound;
    }
}

/// Parses straight into an empty `output`. A resolver is asked only about text with good syntax.
template <grammar G, value_like T, storage S, class Parameters>
constexpr result<void> bind_text(std::string_view text, const options& settings,
                                 const scope<T>& names, Parameters& positional,
                                 program<T, S>& output) {
    if constexpr (any_assigns(G::operators.rules)) {
        basic_rpn<G, S> tree;
        const result<void> parsed = detail::parse_into(tree, text, settings, names.environment());
        return parsed ? detail::bind_tree(tree, names, positional, output) : parsed;
    } else {
        for (bool may_resolve = false;; may_resolve = true) {
            tokenizer<G, S> input{text, settings};
            binder<G, T, S, Parameters> sink{output, names, positional, may_resolve};
            if (const result<void> parsed = shunt::parse<G, S>(input, sink, settings); !parsed) {
                return parsed;
            }
            if (!sink.needs_resolver()) {
                return sink.finish();
            }
            output.steps.set_size(0);
            output.constants.set_size(0);
            output.variables.set_size(0);
        }
    }
}

} // namespace shunt::detail
