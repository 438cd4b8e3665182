#pragma once

// The grammar of the conditions in C's `#if` and `#elif`.

#include <shunt/grammar/forms.hpp>
#include <shunt/grammar/syntax.hpp>
#include <shunt/grammar/table.hpp>
#include <shunt/grammars/c/operations.hpp>
#include <shunt/grammars/c/syntax.hpp>
#include <shunt/grammars/preprocessor/literals.hpp>
#include <shunt/grammars/preprocessor/operations.hpp>
#include <shunt/grammars/preprocessor/value.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/rounding.hpp>

#include <array>
#include <functional>
#include <string_view>

namespace shunt::detail::preprocessor_language {

using c_language::level;

inline constexpr auto operators = table{
    infix(",", level::comma, left, comma{}),
    ternary("?", ":", level::conditional, right, conditional{}).named("?:"),
    infix("||", level::disjunction, left, connective<true>{}),
    infix("&&", level::conjunction, left, connective<false>{}),
    infix("|", level::bit_or, left, converting<std::bit_or<>>{}),
    infix("^", level::bit_xor, left, converting<std::bit_xor<>>{}),
    infix("&", level::bit_and, left, converting<std::bit_and<>>{}),
    infix("==", level::equality, left, converting<std::equal_to<>>{}),
    infix("!=", level::equality, left, converting<std::not_equal_to<>>{}),
    infix("<", level::order, left, converting<std::less<>>{}),
    infix("<=", level::order, left, converting<std::less_equal<>>{}),
    infix(">", level::order, left, converting<std::greater<>>{}),
    infix(">=", level::order, left, converting<std::greater_equal<>>{}),
    infix("<<", level::shift, left, shift<true>{}),
    infix(">>", level::shift, left, shift<false>{}),
    infix("+", level::sum, left, converting<ops::add, std::plus<>>{}),
    infix("-", level::sum, left, converting<ops::subtract, std::minus<>>{}),
    infix("*", level::product, left, converting<ops::multiply, std::multiplies<>>{}),
    infix("/", level::product, left, converting<ops::divide>{}),
    infix("%", level::product, left, converting<c_language::remainder, ops::remainder>{}),
    prefix("-", level::unary, converting<ops::negate, std::negate<>>{}).named("neg"),
    prefix("+", level::unary, std::identity{}).named("pos"),
    prefix("!", level::unary, converting<std::logical_not<>>{}),
    prefix("~", level::unary, converting<std::bit_not<>>{}),
    prefix("defined", level::unary, std::identity{}).taking_word(),
    enclosing("defined (", ")", std::identity{}).taking_word().named("defined()"),
};

} // namespace shunt::detail::preprocessor_language

namespace shunt::grammars {

/// C's `#if` on `shunt::preprocessor::value`, described in docs/c-and-sql.md.
struct preprocessor {
    using level = detail::c_language::level;

    static constexpr auto operators = detail::preprocessor_language::operators;
    static constexpr auto constants = detail::c_language::constants;
    static constexpr syntax_rules syntax = detail::c_language::syntax;

    static constexpr std::array refused{
        refusal{"++", "#if changes nothing; two signs need a space between them"},
        refusal{"--", "#if changes nothing; two signs need a space between them"},
        refusal{"=", "#if changes nothing; to compare, write =="},
    };

    /// The value of a name that is not a macro.
    static constexpr shunt::preprocessor::value unknown_name = 0;

    [[nodiscard]] static constexpr literal_match scan_literal(std::string_view rest) noexcept {
        return detail::preprocessor_language::scan_constant(rest);
    }

    static constexpr result<shunt::preprocessor::value>
    read_literal(std::string_view text) noexcept {
        return detail::preprocessor_language::read_literal(text);
    }

    /// Gives the value of the name after `defined`.
    static constexpr result<shunt::preprocessor::value> read_word(std::string_view /*name*/,
                                                                  bool is_defined) noexcept {
        return shunt::preprocessor::value{is_defined};
    }
};

} // namespace shunt::grammars
