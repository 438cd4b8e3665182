#pragma once

// The grammar of C's integer expressions.

#include <shunt/grammar/syntax.hpp>
#include <shunt/grammar/table.hpp>
#include <shunt/grammars/c/literals.hpp>
#include <shunt/grammars/c/operations.hpp>
#include <shunt/grammars/c/syntax.hpp>
#include <shunt/math/arithmetic.hpp>
#include <shunt/math/logic.hpp>

#include <cstdint>
#include <functional>
#include <string_view>

namespace shunt::detail::c_language {

template <class Operation>
[[nodiscard]] consteval entry<store<Operation>> assignment(spellings spelled) {
    return infix(spelled, level::assignment, right, store<Operation>{}).assigning();
}

inline constexpr auto operators = table{
    infix(",", level::comma, left, right_operand{}).sequencing(),
    assignment<right_operand>("=").overwriting(),
    assignment<ops::add>("+="),
    assignment<ops::subtract>("-="),
    assignment<ops::multiply>("*="),
    assignment<ops::divide>("/="),
    assignment<remainder>("%="),
    assignment<shift_left>("<<="),
    assignment<shift_right>(">>="),
    assignment<std::bit_and<>>("&="),
    assignment<std::bit_xor<>>("^="),
    assignment<std::bit_or<>>("|="),
    ternary("?", ":", level::conditional, right, ops::choose{}).named("?:").sequencing(),
    infix("||", level::disjunction, left, ops::logical_or{}).sequencing(),
    infix("&&", level::conjunction, left, ops::logical_and{}).sequencing(),
    infix("|", level::bit_or, left, std::bit_or{}),
    infix("^", level::bit_xor, left, std::bit_xor{}),
    infix("&", level::bit_and, left, std::bit_and{}),
    infix("==", level::equality, left, ops::equal{}),
    infix("!=", level::equality, left, ops::not_equal{}),
    infix("<", level::order, left, ops::less{}),
    infix("<=", level::order, left, ops::less_equal{}),
    infix(">", level::order, left, ops::greater{}),
    infix(">=", level::order, left, ops::greater_equal{}),
    infix("<<", level::shift, left, shift_left{}),
    infix(">>", level::shift, left, shift_right{}),
    infix("+", level::sum, left, ops::add{}),
    infix("-", level::sum, left, ops::subtract{}),
    infix("*", level::product, left, ops::multiply{}),
    infix("/", level::product, left, ops::divide{}),
    infix("%", level::product, left, remainder{}),
    prefix("-", level::unary, ops::negate{}).named("neg"),
    prefix("+", level::unary, ops::identity{}).named("pos"),
    prefix("!", level::unary, ops::logical_not{}),
    prefix("~", level::unary, std::bit_not{}),
    prefix("++", level::unary, prefix_step<ops::add>{}).named("preinc").assigning(),
    prefix("--", level::unary, prefix_step<ops::subtract>{}).named("predec").assigning(),
    postfix("++", level::postfix, postfix_step<ops::add>{}).named("postinc").assigning(),
    postfix("--", level::postfix, postfix_step<ops::subtract>{}).named("postdec").assigning(),
};

} // namespace shunt::detail::c_language

namespace shunt::grammars {

/// C's integer expressions on `std::int64_t`, described in docs/c-and-sql.md.
struct c {
    using level = detail::c_language::level;

    static constexpr auto operators = detail::c_language::operators;
    static constexpr auto constants = detail::c_language::constants;
    static constexpr syntax_rules syntax = detail::c_language::syntax;

    [[nodiscard]] static constexpr literal_match scan_literal(std::string_view rest) noexcept {
        return detail::c_language::scan_constant(rest);
    }

    static constexpr result<std::int64_t> read_literal(std::string_view text) noexcept {
        const auto read = detail::c_language::read_constant(text);
        return read.fault == errc::none ? result<std::int64_t>{static_cast<std::int64_t>(read.bits)}
                                        : read.fault;
    }
};

} // namespace shunt::grammars
