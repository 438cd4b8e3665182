#pragma once

// Keeps an angle in degrees until it reaches a circular function, so that `sin(180°)` is exactly 0.
//
// Converting 180 degrees to radians rounds, and no sine can undo that. So `sin(2*x° + 30°)` becomes
// `sind(2*x + 30)`. This happens once names are bound and before any engine sees the code, so all
// engines agree, and a caller's own `sin` still gets radians.

#include <shunt/core/builtin.hpp>
#include <shunt/core/storage.hpp>
#include <shunt/eval/program.hpp>
#include <shunt/grammar/traits.hpp>

#include <concepts>
#include <cstddef>
#include <span>

namespace shunt::detail {

/// Steps in postfix order. `replace` gives a step the meaning of another row of the grammar.
template <class Steps>
concept rewritable_steps = requires(Steps steps, std::size_t at, symbol_id row) {
    { steps.size() } -> std::convertible_to<std::size_t>;
    { steps.meaning(at) } -> std::same_as<builtin>;
    { steps.arity(at) } -> std::convertible_to<std::size_t>;
    steps.replace(at, row);
};

/// The `rewritable_steps` of a program. `routines` has one for each row of its grammar.
template <class T, storage S>
struct program_steps {
    program<T, S>& code;
    std::span<const routine<T>> routines;

    [[nodiscard]] constexpr std::size_t size() const noexcept { return code.steps.size(); }
    [[nodiscard]] constexpr std::size_t arity(std::size_t at) const noexcept {
        return code.steps[at].arity;
    }
    [[nodiscard]] constexpr builtin meaning(std::size_t at) const noexcept {
        return code.steps[at].kind == step_kind::operation ? code.steps[at].action->id
                                                           : builtin::none;
    }
    constexpr void replace(std::size_t at, symbol_id row) noexcept {
        code.steps[at].action = &routines[row];
    }
};

/// The circular function that takes degrees, or `builtin::none` for any other built-in.
[[nodiscard]] constexpr builtin in_degrees(builtin function) noexcept {
    using enum builtin;
    switch (function) {
        // clang-format off
    case sin: return sind;
    case cos: return cosd;
    case tan: return tand;
    case cot: return cotd;
    case sec: return secd;
    case csc: return cscd;
    default:  return none;
        // clang-format on
    }
}

/// The positions from `first` up to `last`, not including it.
struct operand_positions {
    std::size_t first = 0;
    std::size_t last = 0;
};

/// The operands that give an operation's result its unit. A product takes it from either factor.
[[nodiscard]] constexpr operand_positions unit_operands(builtin operation, std::size_t arity,
                                                        bool last_is_angle) noexcept {
    using enum builtin;
    switch (operation) {
        // clang-format off
    case add: case subtract: case negate: case identity: case abs: case remainder:
    case minimum: case maximum: case clamp: case sum: case average:
        // clang-format on
        return {0, arity};
    case multiply:
        return last_is_angle ? operand_positions{arity - 1, arity} : operand_positions{0, 1};
    case divide:
        return {0, 1};
    case choose:
        return {1, arity};
    default:
        return {};
    }
}

/// For each step, whether its value is an angle that was written wholly in degrees.
template <storage S, rewritable_steps Steps>
constexpr void find_angles(const Steps& steps, typename S::template list<bool>& is_angle) {
    // No push can fail, since the list of the steps is at least as long as these.
    typename S::template list<bool> stack;
    for (std::size_t at = 0; at < steps.size(); ++at) {
        const std::size_t arity = steps.arity(at);
        const auto [first, last] =
            unit_operands(steps.meaning(at), arity, arity > 0 && stack.back());
        bool angle = first < last || steps.meaning(at) == builtin::radians;
        for (std::size_t position = first; position < last; ++position) {
            angle = angle && stack[stack.size() - arity + position];
        }
        stack.set_size(stack.size() - arity);
        static_cast<void>(stack.push(angle));
        static_cast<void>(is_angle.push(angle));
    }
}

/// The first row with this meaning, or `no_symbol`.
[[nodiscard]] constexpr symbol_id row_with_meaning(std::span<const rule> rows,
                                                   builtin meaning) noexcept {
    for (std::size_t row = 0; row < rows.size() && meaning != builtin::none; ++row) {
        if (rows[row].meaning == meaning) {
            return static_cast<symbol_id>(row);
        }
    }
    return no_symbol;
}

/// Makes the rewrite, if the grammar has rows for `ops::identity` and for `ops::sind` or its kin.
template <storage S, rewritable_steps Steps>
constexpr void keep_degrees(Steps steps, std::span<const rule> rows) {
    const symbol_id identity = row_with_meaning(rows, builtin::identity);
    typename S::template list<bool> is_angle;
    find_angles<S>(steps, is_angle);
    // Going backwards, each step tells its operands whether they are to stay in degrees.
    typename S::template list<bool> wanted;
    for (std::size_t at = steps.size(); identity != no_symbol && at-- > 0;) {
        const bool stays = !wanted.empty() && wanted.back();
        wanted.set_size(wanted.empty() ? 0 : wanted.size() - 1);
        const builtin meaning = steps.meaning(at);
        const std::size_t arity = steps.arity(at);
        const bool last_is_angle = arity > 0 && is_angle[at - 1];
        operand_positions kept =
            stays ? unit_operands(meaning, arity, last_is_angle) : operand_positions{};
        if (stays && meaning == builtin::radians) {
            steps.replace(at, identity);
        } else if (const symbol_id row = row_with_meaning(rows, in_degrees(meaning));
                   row != no_symbol && last_is_angle) {
            steps.replace(at, row);
            kept = {0, 1};
        }
        for (std::size_t position = 0; position < arity; ++position) {
            static_cast<void>(wanted.push(kept.first <= position && position < kept.last));
        }
    }
}

} // namespace shunt::detail
