#pragma once

// What is known of a formula before it is called: its nodes, with their names looked up. The value
// type is not known yet, which is why this is not a `program`.

#include <shunt/engine/formula/refusal.hpp>
#include <shunt/engine/formula/source.hpp>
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
    constant,
    operation,
    block,
    called_block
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
    /// The slot that an argument is read from, a literal's range of text, or a block's range of
    /// steps.
    std::uint32_t first;
    std::uint32_t length;
    source_span span;
};

template <std::size_t Nodes, std::size_t Bytes>
struct formula_outline {
    /// What the whole formula takes. If there is no room for that, nothing else is filled in.
    tree_size size;
    std::uint32_t frame_size;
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
            detail::look_up_value<G>(*this, step, item.text);
        } else if (item.symbol == no_symbol) {
            const bool is_variable = index_.find(variables_, item.text) != not_found;
            fail(unknown_call_error<G>(item, is_variable).code, item.span);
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
        refusal_.keep_leftmost(code, where.offset);
    }

private:
    std::span<const std::string_view> variables_;
    build_error& refusal_;
    name_index<heap_storage> index_;
};

template <std::size_t Nodes, std::size_t Bytes, syntax_tree Tree>
[[nodiscard]] constexpr formula_outline<Nodes, Bytes>
make_outline(const result<Tree>& made, std::initializer_list<std::string_view> variables) {
    formula_outline<Nodes, Bytes> outline{};
    outline.size = detail::size_of(made);
    if (!made || outline.size.nodes > Nodes || outline.size.bytes > Bytes) {
        return outline;
    }
    formula_names<typename Tree::grammar_type> names{variables, outline.size.refusal};
    formula_step* next = outline.nodes;
    auto height = static_cast<std::uint32_t>(variables.size());
    std::uint32_t bytes = 0;
    for (const node item : *made) {
        height -= item.arity;
        formula_step step{.role = formula_role::operation,
                          .symbol = item.symbol,
                          .arity = item.arity,
                          .slot = height++,
                          .first = bytes,
                          .length = 0,
                          .span = item.span};
        outline.frame_size = height > outline.frame_size ? height : outline.frame_size;
        if (item.kind == node_kind::literal) {
            step.role = formula_role::literal;
            for (const char c : item.text) {
                outline.literals[bytes++] = c;
            }
            step.length = bytes - step.first;
        } else {
            names.look_up(item, step);
        }
        *next++ = step;
    }
    if (outline.size.refusal.code != errc::none) {
        // With nodes, the compiler would go on to errors that only follow from this one.
        outline.size.nodes = 0;
    }
    return outline;
}

template <tree_source Source, fixed_string... Names>
[[nodiscard]] consteval auto make_outline() {
    // Sizes are not known before parsing. These spare nearly every text from being parsed twice.
    constexpr std::size_t nodes = 2048;
    constexpr std::size_t bytes = 8192;
    constexpr auto usual = detail::make_outline<nodes, bytes>(Source::make(), {Names.view()...});
    if constexpr (usual.size.nodes <= nodes && usual.size.bytes <= bytes) {
        return usual;
    } else {
        return detail::make_outline<usual.size.nodes, usual.size.bytes>(Source::make(),
                                                                        {Names.view()...});
    }
}

template <tree_source Source, fixed_string... Names>
inline constexpr auto outline_of = detail::make_outline<Source, Names...>();

} // namespace shunt::detail
