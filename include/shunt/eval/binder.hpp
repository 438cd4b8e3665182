#pragma once

#include <shunt/eval/name_index.hpp>
#include <shunt/eval/program.hpp>
#include <shunt/eval/scope.hpp>
#include <shunt/eval/sequencing.hpp>
#include <shunt/parse/ast.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace shunt::detail {

/// The names whose values come by position at each call.
struct parameters {
    growing_list<std::string_view, 16> names;
    /// Unknown names are added to the list, in the order of the text.
    bool open = false;
};

/// Stands in where there are none, and links no allocator.
struct no_parameters {
    fixed_list<std::string_view, 0> names;
    static constexpr bool open = false;
};

/// Looks up every name and reads every literal, in branches that may never run too. A name is the
/// first of: a parameter, the caller's, the grammar's constant, the resolver's, a new parameter.
template <grammar G, value_like T, storage S, class Parameters>
class binder {
public:
    constexpr binder(program<T, S>& output, const scope<T>& names, Parameters& positional) noexcept
        : output_{output},
          bindings_{names.bindings()},
          environment_{names.environment()},
          parameters_{positional} {}

    template <syntax_tree Tree>
    constexpr result<void> bind(const Tree& tree) {
        if (tree.empty()) {
            return errc::empty_expression;
        }
        if (!index_unique(parameter_index_, parameters_.names) ||
            !index_unique(binding_index_, bindings_)) {
            return outcome_;
        }
        // A call comes after its arguments here, but before them in the text: so go on, and keep
        // the error that is leftmost.
        for (const node item : tree) {
            add(item);
        }
        if (!outcome_) {
            suggest();
        } else if constexpr (any_assigns(G::operators.rules)) {
            outcome_ = sequence_checker<Tree, T, S>{tree, output_}.check();
        }
        return outcome_;
    }

private:
    using kind = typename referent<T>::kind;
    static constexpr bool may_allocate =
        !std::same_as<decltype(typename S::text{}.push('\0')), bool>;

    struct resolved {
        std::string_view name;
        step_kind kind;
        std::uint32_t index;
    };

    template <class List>
    constexpr bool index_unique(name_index<may_allocate>& index, const List& items) {
        const std::size_t repeated = items.size() == 0 ? not_found : index.update(items);
        if (repeated != not_found) {
            keep_leftmost(error_at(errc::duplicate_name, {}, name_of(items[repeated])));
        }
        return repeated == not_found;
    }

    /// Every list has room for one item a node, as the tree had.
    constexpr void add(const node& item) {
        const auto self = static_cast<std::uint32_t>(output_.steps.size());
        static_cast<void>(output_.steps.push(
            {step_kind::constant, item.arity, 0, self, 0, 0, 0, item.span, nullptr}));
        step<T>& added = output_.steps.back();
        if (item.kind == node_kind::literal) {
            result<T> read = read_literal<G, T>(item.text);
            read ? set_constant(added, std::move(*read)) : fail(read.error().code, item);
        } else if (item.kind == node_kind::name) {
            bind_name(added, item);
        } else {
            bind_operation(added, item);
        }
    }

    constexpr void bind_name(step<T>& added, const node& item) {
        if (const std::size_t at = parameter_index_.find(parameters_.names, item.text);
            at != not_found) {
            added.kind = step_kind::parameter;
            added.index = static_cast<std::uint32_t>(at);
        } else if (const referent<T>& callers = find_callers(item.text);
                   callers.is != kind::nothing) {
            set_referent(added, callers);
        } else if (!bind_constant(added, item) && !ask_resolver(added, item.text)) {
            if (parameters_.open) {
                added.kind = step_kind::parameter;
                added.index = static_cast<std::uint32_t>(parameters_.names.size());
                static_cast<void>(parameters_.names.push(item.text));
                parameter_index_.update(parameters_.names);
            } else {
                fail(is_function(item.text) ? errc::not_a_value : errc::unknown_name, item);
            }
        }
    }

    constexpr bool bind_constant(step<T>& added, const node& item) {
        const symbol_id symbol = find_constant<G>(item.text);
        if (symbol == no_symbol ||
            (rule_of<G>(symbol).optional && !routines_of<G, T>[symbol].supports(0))) {
            return false;
        }
        const routine<T>& action = routines_of<G, T>[symbol];
        T fixed{};
        const errc fault =
            action.supports(0) ? action.apply({}, nullptr, fixed) : errc::unsupported_for_type;
        fault == errc::none ? set_constant(added, std::move(fixed)) : fail(fault, item);
        return true;
    }

    SHUNT_COLD constexpr bool ask_resolver(step<T>& added, std::string_view name) {
        if (environment_ == nullptr || !outcome_) {
            return false;
        }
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

    constexpr void bind_operation(step<T>& added, const node& item) {
        const routine<T>* const callers = item.kind == node_kind::call && environment_ != nullptr
                                              ? environment_->find_function(item.text)
                                              : nullptr;
        if (callers == nullptr && item.symbol == no_symbol) {
            link_operands(added, false);
            fail(is_value(item.text) ? errc::not_a_function : errc::unknown_function, item);
            return;
        }
        const routine<T>& action = callers != nullptr ? *callers : routines_of<G, T>[item.symbol];
        added.kind = step_kind::operation;
        added.action = &action;
        const step<T>& first = link_operands(added, action.lazy);
        if (!action.arity.admits(item.arity)) {
            keep_leftmost(count_error(item, action.arity));
        } else if (!action.supports(item.arity)) {
            fail(errc::unsupported_for_type, item);
        } else if (action.assigns) {
            added.index = first.index;
            const bool assignable = first.kind == step_kind::variable &&
                                    output_.variables[first.index].target != nullptr;
            if (!assignable && (outcome_ || outcome_.error().offset != first.span.offset)) {
                fail(errc::not_assignable, item);
            }
        }
    }

    /// Returns the step that completes the first operand, or `parent` if it has none.
    constexpr const step<T>& link_operands(step<T>& parent, bool lazy) noexcept {
        const std::uint32_t self = parent.subtree_begin;
        std::uint32_t later = self;
        for (std::uint32_t done = parent.arity; done > 0; --done) {
            const std::uint32_t at = parent.subtree_begin - 1;
            step<T>& operand = output_.steps[at];
            if (lazy && later != self) {
                operand.lazy_parent = self;
                operand.next_operand = later;
                operand.operands_done = done;
            }
            parent.subtree_begin = operand.subtree_begin;
            later = at;
        }
        return output_.steps[later];
    }

    constexpr void set_constant(step<T>& added, T fixed) {
        added.index = static_cast<std::uint32_t>(output_.constants.size());
        static_cast<void>(output_.constants.push(std::move(fixed)));
    }

    constexpr void set_referent(step<T>& added, const referent<T>& found) {
        if (found.is == kind::value) {
            set_constant(added, found.value);
            return;
        }
        added.kind = step_kind::variable;
        added.index = static_cast<std::uint32_t>(output_.variables.size());
        static_cast<void>(output_.variables.push({found.object, found.target}));
    }

    [[nodiscard]] constexpr const referent<T>& find_callers(std::string_view name) const {
        if (environment_ != nullptr) {
            const referent<T>* const found = environment_->find_value(name);
            return found == nullptr ? nothing_ : *found;
        }
        const std::size_t at = binding_index_.find(bindings_, name);
        return at == not_found ? nothing_ : bindings_[at].referent;
    }

    [[nodiscard]] SHUNT_COLD constexpr bool is_function(std::string_view name) const {
        return find_function<G>(name) != no_symbol ||
               (environment_ != nullptr && environment_->defines(name));
    }

    [[nodiscard]] SHUNT_COLD constexpr bool is_value(std::string_view name) const {
        return parameter_index_.find(parameters_.names, name) != not_found ||
               find_callers(name).is != kind::nothing || find_constant<G>(name) != no_symbol;
    }

    SHUNT_COLD constexpr void fail(errc code, const node& item) noexcept {
        keep_leftmost(error_at(code, item.span, item.text));
    }

    SHUNT_COLD constexpr void keep_leftmost(const error& found) noexcept {
        if (outcome_ || found.offset < outcome_.error().offset) {
            outcome_ = found;
        }
    }

    SHUNT_COLD constexpr void suggest() {
        error found = outcome_.error();
        const bool of_functions = found.code == errc::unknown_function;
        if (!of_functions && found.code != errc::unknown_name) {
            return;
        }
        speller judge{found.subject.view()};
        for (std::size_t i = 0; !of_functions && i < parameters_.names.size(); ++i) {
            judge.consider(parameters_.names[i]);
        }
        for (std::size_t i = 0; !of_functions && i < bindings_.size(); ++i) {
            judge.consider(bindings_[i].name);
        }
        if (environment_ != nullptr) {
            environment_->offer_names(judge, of_functions);
        }
        judge.consider(rules_of<G>, of_functions ? fixity::function : fixity::constant);
        found.hint = judge.best() == found.subject.view() ? std::string_view{} : judge.best();
        outcome_ = found;
    }

    program<T, S>& output_;
    std::span<const binding<T>> bindings_;
    const name_source<T>* environment_;
    Parameters& parameters_;
    name_index<may_allocate> parameter_index_;
    name_index<may_allocate> binding_index_;
    name_index<may_allocate> resolved_index_;
    typename S::template list<resolved> resolved_;
    referent<T> nothing_;
    result<void> outcome_;
};

/// Requires an empty `output`, with room for as many items as `tree` has nodes.
template <syntax_tree Tree, value_like T, storage S, class Parameters>
constexpr result<void> bind_tree(const Tree& tree, const scope<T>& names, Parameters& positional,
                                 program<T, S>& output) {
    return binder<typename Tree::grammar_type, T, S, Parameters>{output, names, positional}.bind(
        tree);
}

} // namespace shunt::detail
