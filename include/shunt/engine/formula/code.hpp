#pragma once

// Turns the steps of a plan into calls. Templates nest only as deep as lazy operands do.

#include <shunt/engine/formula/actions.hpp>
#include <shunt/engine/formula/outline.hpp>
#include <shunt/engine/formula/plan.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <span>
#include <utility>

namespace shunt::detail {

template <class Code, std::size_t At, class Offsets, class Earlier>
struct run_block;

/// Runs a block through a call that the compiler is free not to inline.
template <class Block>
struct call_block {
    static constexpr bool run(const formula_step& step, typename Block::value_type* frame,
                              formula_fault& fault) {
        return Block::run(step, frame, fault);
    }
};

template <std::size_t Length>
[[nodiscard]] consteval fixed_string<Length + 1> slice(const char* first) noexcept {
    char characters[Length + 1]{}; // NOLINT(*-avoid-c-arrays): what a fixed_string is made from
    for (std::size_t i = 0; i < Length; ++i) {
        characters[i] = first[i];
    }
    return characters;
}

/// The action for `Steps::at[At]`. These are aliases because instantiating a class for each step
/// would take much of the build time. The primary template is for a literal or a word.
template <formula_role Role>
struct action_in_role {
    template <class Steps, std::size_t At, class G = typename Steps::grammar_type,
              class T = typename Steps::value_type>
    using type = push_constant<
        G, T,
        text_reader<G, T, Role,
                    detail::slice<Steps::at[At].length>(Steps::literals + Steps::at[At].first)>>;
};
template <>
struct action_in_role<formula_role::argument> {
    template <class Steps, std::size_t At>
    using type = push_argument<typename Steps::value_type>;
};
template <>
struct action_in_role<formula_role::constant> {
    template <class Steps, std::size_t At, class G = typename Steps::grammar_type,
              class T = typename Steps::value_type>
    using type = push_constant<G, T, constant_reader<G, T, Steps::at[At].symbol>>;
};
template <>
struct action_in_role<formula_role::operation> {
    template <class Steps, std::size_t At>
    using type = operate<typename Steps::grammar_type, typename Steps::value_type,
                         Steps::at[At].symbol, std::make_index_sequence<Steps::at[At].arity>>;
};
template <>
struct action_in_role<formula_role::sequence> {
    template <class Steps, std::size_t At>
    using type = keep_last<typename Steps::value_type>;
};
template <>
struct action_in_role<formula_role::block> {
    template <class Steps, std::size_t At>
    using type = run_block<Steps, At, std::make_index_sequence<Steps::at[At].length>,
                           std::make_index_sequence<Steps::at[At].arity>>;
};
template <>
struct action_in_role<formula_role::called_block> {
    template <class Steps, std::size_t At>
    using type = call_block<action_in_role<formula_role::block>::type<Steps, At>>;
};

template <class Steps, std::size_t At>
using action_at = typename action_in_role<Steps::at[At].role>::template type<Steps, At>;

/// Runs a block's steps in order. If the block is an operand of a lazy operation, that is first
/// asked whether it needs the operand, given the `Earlier` ones.
template <class Code, std::size_t At, std::size_t... Offset, std::size_t... Earlier>
struct run_block<Code, At, std::index_sequence<Offset...>, std::index_sequence<Earlier...>> {
    using value_type = typename Code::value_type;

    SHUNT_ALWAYS_INLINE static constexpr bool run(const formula_step& /*step*/, value_type* frame,
                                                  formula_fault& fault) {
        constexpr formula_step block = Code::at[At];
        if constexpr (block.symbol != no_symbol) {
            static_assert(
                !Code::plan.needs_static_types,
                "shunt: a formula cannot find the type of an operand that it skips; use evaluate");
            const std::array<value_type, block.arity> earlier{
                frame[block.slot - block.arity + Earlier]...};
            if (!meaning_copy<typename Code::grammar_type, block.symbol>.needs(
                    std::span<const value_type>{earlier})) {
                frame[block.slot] = detail::skipped_value<value_type>();
                return true;
            }
        }
        constexpr std::size_t first = block.first;
        return (action_at<Code, first + Offset>::run(Code::at[first + Offset], frame, fault) &&
                ...);
    }
};

/// Lets `action_at` read an outline's nodes, to get their facts before there is a plan.
template <grammar G, class T, const auto& Outline>
struct typed_nodes {
    using grammar_type = G;
    using value_type = T;
    static constexpr const formula_step* at = Outline.nodes;
    static constexpr const char* literals = Outline.literals;
};

template <grammar G, class T, const auto& Outline,
          class Nodes = std::make_index_sequence<Outline.size.nodes>>
struct formula_code;

/// Requires an outline without a refusal.
template <grammar G, class T, const auto& Outline, std::size_t... Node>
struct formula_code<G, T, Outline, std::index_sequence<Node...>> {
    using grammar_type = G;
    using value_type = T;

    // Rounding the size up lets similar formulas share one instance of `make_plan`.
    static constexpr auto plan = detail::make_plan<std::bit_ceil(sizeof...(Node) | 63U)>(
        Outline.nodes, {action_at<typed_nodes<G, T, Outline>, Node>::facts...});
    static constexpr const formula_step* at = plan.steps;
    static constexpr const char* literals = Outline.literals;
};

} // namespace shunt::detail
