#pragma once

// What is known of a formula before it is called: its nodes, with their names looked up. The value
// type is not known yet, which is why this is not a `program`.

#include <shunt/engine/formula/refusal.hpp>
#include <shunt/engine/formula/source.hpp>
#include <shunt/eval/degree_rewrite.hpp>
#include <shunt/eval/expansion.hpp>
#include <shunt/eval/lookup.hpp>
#include <shunt/eval/name_index.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>

namespace shunt::detail {

enum class formula_role : std::uint8_t {
    argument,
    literal,
    word,
    constant,
    operation,
    sequence,     ///< Ends the call of a function that the text defines.
    block,        ///< A range of steps, which a lazy operation may skip.
    called_block, ///< A block that is nested too deeply to be inlined by force.
};

/// Trivial, because compilers then spend nothing on the unused part of an array of them.
struct formula_step {
    formula_role role;
    /// For a block, the lazy operation whose operand it computes, or `no_symbol`.
    symbol_id symbol;
    /// For a block, the number of operands that come before it.
    std::uint32_t arity;
    /// The slot of the frame that its value goes to, which is also that of its first operand.
    std::uint32_t slot;
    /// The slot that an argument or a definition is read from, a literal's range of text, or a
    /// block's range of steps.
    std::uint32_t first;
    std::uint32_t length;
    source_span span;
};

template <std::size_t Nodes, std::size_t Bytes>
struct formula_outline {
    /// The room that the formula needs. If the arrays are smaller, no other member is valid.
    tree_size size;
    std::uint32_t frame_size;
    std::uint32_t result_slot;
    // NOLINTBEGIN(*-avoid-c-arrays): a template argument is read from these without a call
    formula_step nodes[Nodes];
    char literals[Bytes];
    // NOLINTEND(*-avoid-c-arrays)
};

/// A formula's variables, in the form that `look_up_value` needs.
template <grammar G>
class formula_names {
public:
    constexpr formula_names(std::span<const std::string_view> variables, build_error& refusal)
        : variables_{variables}, refusal_{refusal} {
        if (index_.update(variables_) != not_found) {
            refusal_ = {errc::duplicate_name, 0};
        }
    }

    constexpr void look_up(const node& item, formula_step& step) {
        if (item.kind == node_kind::name) {
            detail::look_up_value(rulebook_of<G>, *this, step, item);
        } else if (item.symbol == no_symbol) {
            const bool is_variable = index_.find(variables_, item.text) != not_found;
            fail(detail::unknown_call_error(rulebook_of<G>, item, is_variable).code, item.span);
        } else if (rule_of<G>(item.symbol).assigns) {
            fail(errc::not_assignable, item.span);
        }
    }

    constexpr bool bind_user_value(formula_step& step, std::string_view name) const {
        const std::size_t at = index_.find(variables_, name);
        step.role = formula_role::argument;
        step.first = static_cast<std::uint32_t>(at);
        return at != not_found;
    }
    static constexpr bool bind_constant(formula_step& step, symbol_id symbol,
                                        std::string_view /*name*/) {
        step.role = formula_role::constant;
        step.symbol = symbol;
        return true;
    }
    static constexpr bool bind_missing(formula_step& /*step*/, std::string_view /*name*/) {
        return false;
    }
    static constexpr bool has_user_function(std::string_view /*name*/) { return false; }

    constexpr void fail(errc code, source_span where, std::string_view /*subject*/ = {}) noexcept {
        const bool is_unknown = code == errc::unknown_name || code == errc::unknown_function;
        refusal_.keep_leftmost(is_unknown && if_unknown != errc::none ? if_unknown : code,
                               where.offset);
    }

    /// Unless it is `errc::none`, it replaces the error for an unknown name or function.
    errc if_unknown = errc::none;

private:
    std::span<const std::string_view> variables_;
    build_error& refusal_;
    name_index<heap_storage> index_;
};

/// The step for one node, without its slot. A literal's text is appended to `literals`.
template <grammar G>
[[nodiscard]] constexpr formula_step make_step(const node& item, formula_names<G>& names,
                                               char* literals, std::uint32_t& bytes) {
    formula_step step{.role = formula_role::operation,
                      .symbol = item.symbol,
                      .arity = item.arity,
                      .slot = 0,
                      .first = bytes,
                      .length = 0,
                      .span = item.span};
    if (item.kind == node_kind::literal || item.kind == node_kind::word) {
        step.role = item.kind == node_kind::word ? formula_role::word : formula_role::literal;
        for (const char c : item.text) {
            literals[bytes++] = c;
        }
        step.length = bytes - step.first;
    } else {
        names.look_up(item, step);
    }
    return step;
}

/// An outline's steps, in the form that `keep_degrees` rewrites.
template <grammar G>
struct outline_steps {
    formula_step* steps;
    std::size_t count;

    [[nodiscard]] constexpr std::size_t size() const noexcept { return count; }
    [[nodiscard]] constexpr std::size_t arity(std::size_t at) const noexcept {
        return steps[at].arity;
    }
    [[nodiscard]] constexpr builtin meaning(std::size_t at) const noexcept {
        // A call of an unknown function has no symbol.
        return steps[at].role == formula_role::operation && steps[at].symbol != no_symbol
                   ? rule_of<G>(steps[at].symbol).meaning
                   : builtin::none;
    }
    constexpr void replace(std::size_t at, symbol_id row) noexcept { steps[at].symbol = row; }
};

/// Rewrites `sin(x°)` and the like to compute in degrees. `evaluate` does that before it expands
/// definitions, so a formula must too, to give the same bits.
template <grammar G>
constexpr void keep_degrees_in(const outline_steps<G>& steps) {
    bool has_degrees = false;
    for (std::size_t at = 0; at < steps.size(); ++at) {
        has_degrees = has_degrees || steps.meaning(at) == builtin::radians;
    }
    if (has_degrees) {
        keep_degrees<heap_storage>(steps, rules_of<G>);
    }
}

/// Fills in the steps of a tree with definitions, or only their number if there is no room.
template <std::size_t Nodes, std::size_t Bytes, syntax_tree Tree, grammar G>
constexpr void expand_outline(formula_outline<Nodes, Bytes>& outline, const Tree& tree,
                              formula_names<G>& names, std::uint32_t arguments) {
    growing_list<node> list;
    for (const node item : tree) {
        list.push(item);
    }
    const std::span<const node> nodes{list.begin(), list.size()};
    definition_map<heap_storage> map{nodes, vocabulary_of(rulebook_in(tree))};
    if (const result<void> mapped = map.run(); !mapped) {
        outline.size.refusal.keep_leftmost(mapped.error().code, mapped.error().offset);
        return;
    }
    if (const std::uint32_t head = map.final_function(); head != node_link::none) {
        names.fail(errc::not_a_value, nodes[head].span);
    }
    growing_list<formula_step> bound;
    std::uint32_t bytes = 0;
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        const node_link& link = map.links()[at];
        names.if_unknown = link.if_unknown;
        bound.push(link.role == node_role::ordinary
                       ? detail::make_step(nodes[at], names, outline.literals, bytes)
                       : formula_step{});
        bound.back().arity = nodes[at].arity;
    }
    detail::keep_degrees_in(outline_steps<G>{bound.begin(), bound.size()});
    expansion order{nodes, map.links()};
    outline.size.nodes = 0;
    for (expanded_node item = order.next(); item.is != expanded_node::kind::end;
         item = order.next()) {
        formula_step step = bound[item.source];
        if (item.is != expanded_node::kind::copy) {
            step.role = item.is == expanded_node::kind::local ? formula_role::argument
                                                              : formula_role::sequence;
            step.arity = item.arity;
            step.first = arguments + item.position;
        }
        if (outline.size.nodes++ < Nodes) {
            outline.nodes[outline.size.nodes - 1] = step;
        }
    }
}

template <std::size_t Nodes, std::size_t Bytes, syntax_tree Tree>
[[nodiscard]] constexpr formula_outline<Nodes, Bytes>
make_outline(const result<Tree>& made, std::initializer_list<std::string_view> variables) {
    formula_outline<Nodes, Bytes> outline{};
    outline.size = detail::size_of(made);
    if (!made || outline.size.bytes > Bytes) {
        return outline;
    }
    using G = typename Tree::grammar_type;
    formula_names<G> names{variables, outline.size.refusal};
    auto height = static_cast<std::uint32_t>(variables.size());
    if (ends_definitions((*made)[made->size() - 1])) {
        detail::expand_outline(outline, *made, names, height);
    } else if (outline.size.nodes <= Nodes) {
        formula_step* next = outline.nodes;
        std::uint32_t bytes = 0;
        for (const node item : *made) {
            *next++ = detail::make_step(item, names, outline.literals, bytes);
        }
        detail::keep_degrees_in(outline_steps<G>{outline.nodes, outline.size.nodes});
    }
    if (outline.size.refusal.code != errc::none) {
        // With nodes, the compiler would go on to errors that only follow from this one.
        outline.size.nodes = 0;
    }
    for (std::size_t at = 0; at < outline.size.nodes && at < Nodes; ++at) {
        height -= outline.nodes[at].arity;
        outline.result_slot = outline.nodes[at].slot = height++;
        outline.frame_size = height > outline.frame_size ? height : outline.frame_size;
    }
    return outline;
}

/// Makes the outline in arrays of these sizes and, if they prove too small, again in larger ones.
template <std::size_t Nodes, std::size_t Bytes, tree_source Source, fixed_string... Names>
[[nodiscard]] consteval auto outline_in() {
    constexpr auto usual = detail::make_outline<Nodes, Bytes>(Source::make(), {Names.view()...});
    if constexpr (usual.size.nodes <= Nodes && usual.size.bytes <= Bytes) {
        return usual;
    } else {
        return detail::outline_in<usual.size.nodes, usual.size.bytes + 1, Source, Names...>();
    }
}

/// Sizes are not known before parsing. These spare nearly every text from being parsed twice.
template <tree_source Source, fixed_string... Names>
inline constexpr auto outline_of = detail::outline_in<2048, 8192, Source, Names...>();

} // namespace shunt::detail
