#pragma once

// The sink that turns each node into one step of a program.

#include <shunt/eval/degree_rewrite.hpp>
#include <shunt/eval/lookup.hpp>
#include <shunt/eval/program_builder.hpp>
#include <shunt/eval/sequencing.hpp>
#include <shunt/eval/user_names.hpp>
#include <shunt/math/angles.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace shunt::detail {

/// What one binding reads and fills.
template <grammar G, value_like T, storage S, class Parameters>
struct bind_request {
    const rulebook<G>& book;
    const scope<T>& names;
    Parameters& positional;
    /// It must be empty.
    program<T, S>& output;
};
template <class G, class T, class S, class Parameters>
bind_request(const rulebook<G>&, const scope<T>&, Parameters&, program<T, S>&)
    -> bind_request<G, T, S, Parameters>;

/// It looks up every name and reads every literal, in branches that may never run too. A name is
/// the first of: a parameter, the caller's value, the grammar's constant, the resolver's answer,
/// the grammar's `unknown_name`, a new parameter.
template <grammar G, value_like T, storage S, class Parameters>
class binder {
public:
    constexpr binder(const bind_request<G, T, S, Parameters>& request, bool may_resolve)
        : book_{request.book},
          code_{request.output},
          names_{request.names, request.positional},
          may_resolve_{may_resolve} {
        names_.build_index([this](std::string_view name) { fail(errc::duplicate_name, {}, name); });
        request.output.has_only_simple_steps = has_only_simple_routines<T>(book_);
    }

    /// Called by the parser. Once the text shows that it needs definitions, the rest is skipped.
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr bool push(const node& item) {
        if constexpr (rulebook<G>::may_define) {
            if (needs_definitions_) [[unlikely]] {
                // Passing `item` itself would make the parser build every node in memory.
                const bool fits = skip({item.kind, item.meaning, item.symbol, item.arity, item.text,
                                        item.span, item.extent});
                return fits || can_grow<S>; // a constant spares the parser its test
            }
        }
        return bind(item);
    }

    /// Makes `push` skip every node, and append it to `nodes`.
    constexpr void record_into(typename S::template list<node>& nodes) noexcept {
        recording_ = &nodes;
        needs_definitions_ = true;
    }

    /// A call comes after its arguments here, but before them in the text. So binding goes on after
    /// an error, and keeps the leftmost.
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr bool bind(const node& item) {
        if (!code_.add_step(item.arity, item.span)) {
            return false;
        }
        step<T>& added = code_.latest();
        if (item.kind == node_kind::literal) {
            bind_literal(added, item.text);
        } else if (item.kind == node_kind::name) {
            detail::look_up_value(book_, *this, added, item);
        } else if (rulebook<G>::may_have_forms && item.kind == node_kind::word) {
            bind_word(added, item.text);
        } else {
            bind_operation(added, item);
        }
        return true;
    }

    /// Adds a step that only holds the place of a node that belongs to the text's definitions.
    [[nodiscard]] constexpr bool leave_unbound(const node& item) {
        if (!code_.add_step(item.arity, item.span)) {
            return false;
        }
        code_.latest().kind = step_kind::local;
        code_.take_operands(code_.latest());
        return true;
    }

    /// The parser asks this before it refuses a call of a built-in for its count of arguments.
    [[nodiscard]] constexpr bool defines(std::string_view function) const {
        return names_.environment() != nullptr && names_.environment()->defines(function);
    }

    // If either is true the program is of no use. The caller must `undo` it and start again.
    [[nodiscard]] constexpr bool needs_definitions() const noexcept { return needs_definitions_; }
    [[nodiscard]] constexpr bool needs_resolver() const noexcept { return needs_resolver_; }

    /// Gives the number of nodes that there were.
    constexpr std::size_t undo() {
        const std::size_t nodes = code_.output().steps.size() + nodes_skipped_;
        code_.output().steps.set_size(0);
        code_.output().constants.set_size(0);
        code_.output().variables.set_size(0);
        names_.forget_added_parameters();
        return nodes;
    }

    /// For text with definitions, its nodes and their links let a hint suggest the names it
    /// defines.
    [[nodiscard]] constexpr const result<void>& finish(std::span<const node> nodes = {},
                                                       const node_link* links = nullptr) {
        if (!outcome_) {
            suggest(nodes, links);
        } else if constexpr (supports<ops::sind, T>) {
            if (has_degrees_) {
                // A run-time language may have dropped the functions that take degrees.
                using fixed = typename fixed_grammar_of<G>::type;
                keep_degrees<S>(program_steps<T, S>{code_.output(), routines_of<fixed, T>},
                                rules_of<fixed>);
            }
        }
        return outcome_;
    }

    // The rest of the public members are what `look_up_value` calls.

    SHUNT_ALWAYS_INLINE constexpr bool bind_user_value(step<T>& added, std::string_view name) {
        return set_parameter(added, names_.find_parameter(name)) ||
               set_referent(added, names_.find_value(name));
    }

    constexpr bool bind_constant(step<T>& added, symbol_id symbol, std::string_view name) {
        const routine<T>& action = routine_for<T>(book_, symbol);
        const bool is_freed = names_.environment() != nullptr &&
                              names_.environment()->frees(name, book_.syntax.ignore_case);
        if (is_freed || (book_.rules[symbol].optional && !action.supports(0))) {
            return false;
        }
        T value{};
        const errc fault =
            action.supports(0) ? action.apply({}, nullptr, value) : errc::unsupported_for_type;
        fault == errc::none ? code_.set_constant(added, std::move(value))
                            : fail(fault, added.span, name);
        return true;
    }

    constexpr bool bind_missing(step<T>& added, std::string_view name) {
        if ((may_ask_resolver() && ask_resolver(added, name)) || needs_resolver_) {
            return true;
        }
        if constexpr (requires { G::unknown_name; }) {
            code_.set_constant(added, G::unknown_name);
            return true;
        } else {
            return set_parameter(added, names_.add_parameter(name));
        }
    }

    [[nodiscard]] constexpr bool has_user_function(std::string_view name) const {
        return names_.environment() != nullptr &&
               names_.environment()->find_function(name, false) != nullptr;
    }

    constexpr void fail(errc code, source_span where, std::string_view subject) noexcept {
        keep_leftmost(error_at(code, where, subject));
    }

private:
    /// What a resolver's answer became, so that it is asked only once.
    struct resolved {
        std::string_view name;
        step_kind kind;
        std::uint32_t index;
    };

    SHUNT_NOINLINE constexpr void bind_literal(step<T>& added, std::string_view text) {
        result<T> read = read_literal<G, T>(text);
        read ? code_.set_constant(added, std::move(*read))
             : fail(read.error().code, added.span, text);
    }

    /// A grammar's `read_word` may also ask whether the caller has the name, as `defined` does.
    constexpr void bind_word(step<T>& added, std::string_view text) {
        result<T> read = errc::unsupported_for_type;
        if constexpr (requires { G::read_word(text, true); }) {
            read = G::read_word(text,
                                names_.has_value(text) || has_user_function(text) ||
                                    (may_ask_resolver() && names_.environment()->resolve(text).is !=
                                                               referent_kind::nothing));
        } else {
            read = read_word<G, T>(text);
        }
        read ? code_.set_constant(added, std::move(*read))
             : keep_leftmost(token_error(read.error().code, {.text = text, .span = added.span},
                                         read.error().hint.view()));
    }

    /// If there is a resolver that this binder may not ask, it notes that one is needed.
    constexpr bool may_ask_resolver() {
        const bool has_resolver =
            names_.environment() != nullptr && names_.environment()->has_resolver();
        needs_resolver_ = has_resolver && !may_resolve_;
        return has_resolver && may_resolve_ && outcome_;
    }

    static constexpr bool set_parameter(step<T>& added, std::size_t position) noexcept {
        if (position != not_found) {
            added.kind = step_kind::parameter;
            added.index = static_cast<std::uint32_t>(position);
        }
        return position != not_found;
    }

    constexpr bool set_referent(step<T>& added, const referent<T>& found) {
        if (found.is == referent_kind::value) {
            code_.set_constant(added, found.value);
        } else if (found.is == referent_kind::object) {
            code_.set_variable(added, found);
        } else {
            needs_definitions_ = needs_definitions_ || found.is == referent_kind::definition;
            return false;
        }
        return true;
    }

    constexpr bool ask_resolver(step<T>& added, std::string_view name) {
        if (const std::size_t at = resolved_index_.find(resolved_, name); at != not_found) {
            added.kind = resolved_[at].kind;
            added.index = resolved_[at].index;
            return true;
        }
        if (!set_referent(added, names_.environment()->resolve(name))) {
            return false;
        }
        // There is room, because each step adds one at most.
        static_cast<void>(resolved_.push({name, added.kind, added.index}));
        resolved_index_.update(resolved_);
        return true;
    }

    /// Most operations are operators of the grammar's that need nothing but their routine.
    SHUNT_ALWAYS_INLINE constexpr void bind_operation(step<T>& added, const node& item) {
        const std::uint32_t first_operand = code_.take_operands(added);
        if (item.kind == node_kind::operation && item.symbol != no_symbol) {
            if (const routine<T>& action = routine_for<T>(book_, item.symbol);
                action.binds_unchecked) {
                added.kind = step_kind::operation;
                added.action = &action;
                return;
            }
        }
        bind_checked_operation(added, item, first_operand);
    }

    constexpr void bind_checked_operation(step<T>& added, const node& item,
                                          std::uint32_t first_operand) {
        const routine<T>* const users =
            item.kind == node_kind::call && names_.environment() != nullptr ? find_callable(item)
                                                                            : nullptr;
        if (users == nullptr && item.symbol == no_symbol) {
            refuse_call(item);
            return;
        }
        const routine<T>& action = users != nullptr ? *users : routine_for<T>(book_, item.symbol);
        added.kind = step_kind::operation;
        added.action = &action;
        has_degrees_ = has_degrees_ || action.id == builtin::radians;
        if (users != nullptr) {
            code_.output().has_only_simple_steps = false;
        }
        if (!action.arity.admits(item.arity) || !action.supports(item.arity)) {
            refuse_operands(item, action);
        } else if (action.lazy) {
            code_.link_lazy_operands();
        }
        if constexpr (may_assign<G>) {
            if (action.assigns && action.supports(item.arity)) {
                bind_target(added, code_.output().steps[first_operand], item.text);
            }
        }
    }

    /// The environment's function for a call, unless that is one from text.
    constexpr const routine<T>* find_callable(const node& call) {
        const routine<T>* const found =
            detail::find_user_function(book_, *names_.environment(), call);
        if (found != nullptr && found->id == builtin::define) {
            needs_definitions_ = true;
            return nullptr;
        }
        return found;
    }

    SHUNT_COLD constexpr bool skip(const node& item) {
        ++nodes_skipped_;
        return recording_ == nullptr || recording_->push(item);
    }

    constexpr void bind_target(step<T>& added, const step<T>& target, std::string_view spelling) {
        added.index = target.index;
        const bool assignable = target.kind == step_kind::variable &&
                                code_.output().variables[target.index].target != nullptr;
        if (!assignable && (outcome_ || outcome_.error().offset != target.span.offset)) {
            fail(errc::not_assignable, added.span, spelling);
        }
    }

    constexpr void refuse_call(const node& item) {
        keep_leftmost(detail::unknown_call_error(book_, item, names_.has_value(item.text)));
    }

    constexpr void refuse_operands(const node& item, const routine<T>& action) noexcept {
        needs_definitions_ = needs_definitions_ || action.id == builtin::define;
        action.arity.admits(item.arity) ? fail(errc::unsupported_for_type, item.span, item.text)
                                        : keep_leftmost(count_error(item, action.arity));
    }

    SHUNT_COLD constexpr void keep_leftmost(const error& found) noexcept {
        if (outcome_ || found.offset < outcome_.error().offset) {
            outcome_ = found;
        }
    }

    SHUNT_COLD constexpr void suggest(std::span<const node> nodes, const node_link* links) {
        error found = outcome_.error();
        detail::add_suggestion(book_, found, [&](speller& judge, bool of_functions) {
            offer_declared_names(nodes, links, found.offset, judge, of_functions);
            names_.offer_names(judge, of_functions);
        });
        outcome_ = found;
    }

    const rulebook<G>& book_;
    program_builder<T, S> code_;
    user_names<T, S, Parameters> names_;
    name_index<S> resolved_index_;
    typename S::template list<resolved> resolved_;
    result<void> outcome_;
    typename S::template list<node>* recording_ = nullptr;
    std::size_t nodes_skipped_ = 0;
    bool has_degrees_ = false;
    bool needs_definitions_ = false;
    bool may_resolve_;
    bool needs_resolver_ = false;
};

} // namespace shunt::detail
