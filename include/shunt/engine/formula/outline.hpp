#pragma once

#include <shunt/engine/formula/refusal.hpp>
#include <shunt/engine/formula/source.hpp>
#include <shunt/eval/name_index.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>

// What is known of a formula before it is called: its nodes, with their names looked up. The binder
// cannot serve here. It needs the value type, and compiles every meaning of the grammar for it.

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
    /// A block's is that of the lazy operation whose operand it computes, or `no_symbol`.
    symbol_id symbol;
    /// A block's is the number of operands that come before it.
    std::uint32_t arity;
    /// Where its value goes, which is where its first operand is.
    std::uint32_t slot;
    /// Which argument, a literal's range of text, or a block's range of steps.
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

/// Looks names up as the binder does for `compile` with a list of variables, with the same errors.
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
            look_up_value(item, step);
        } else if (item.symbol == no_symbol) {
            const bool is_value = index_.find(variables_, item.text) != not_found ||
                                  find_constant<G>(item.text) != no_symbol;
            fail(is_value ? errc::not_a_function : errc::unknown_function, item);
        } else if (rule_of<G>(item.symbol).assigns) {
            fail(errc::not_assignable, item);
        }
    }

private:
    constexpr void look_up_value(const node& item, formula_step& step) {
        if (const std::size_t at = index_.find(variables_, item.text); at != not_found) {
            step.role = formula_role::argument;
            step.first = static_cast<std::uint32_t>(at);
            return;
        }
        step.role = formula_role::constant;
        step.symbol = find_constant<G>(item.text);
        if (step.symbol == no_symbol) {
            fail(find_function<G>(item.text) == no_symbol ? errc::unknown_name : errc::not_a_value,
                 item);
        }
    }

    constexpr void fail(errc code, const node& item) noexcept {
        refusal_.keep_leftmost(code, item.span.offset);
    }

    std::span<const std::string_view> variables_;
    build_error& refusal_;
    name_index<true> index_;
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
        formula_step step{
            formula_role::operation, item.symbol, item.arity, height++, bytes, 0, item.span};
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
        outline.size.nodes =
            0; // or the compiler would go on to errors that only follow from this one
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
