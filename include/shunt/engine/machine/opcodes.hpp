#pragma once

// The table of opcodes. Each row names a format, which gives its operands and its effect on the
// stack, and has an action. Handlers, sizes and superinstructions are all derived from the rows.

#include <shunt/engine/machine/code.hpp>
#include <shunt/math/aggregates.hpp>
#include <shunt/math/powers.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace shunt::detail::vm {

namespace op {

using namespace format;
using namespace operand;

/// `ops::strong_multiply`, with its rare case out of the way.
template <class T>
T strong_product(T a, T b) noexcept {
    const T product = a * b;
    if (std::isnan(product)) [[unlikely]] {
        return ops::strong_multiply{}(a, b);
    }
    return product;
}

// `v` is the top value, `u` the value under it, `x` a variable and `c` a constant.
// clang-format off
struct load_variable          : pushes<variable> { static auto action(auto x)         { return x; } };
struct load_constant          : pushes<constant> { static auto action(auto c)         { return c; } };
struct load_object            : pushes<object>   { static auto action(auto x)         { return x; } };
struct load_slot              : pushes<slot>     { static auto action(auto x)         { return x; } };
struct store_slot             : maps<slot>       { static auto action(auto v, auto& x) { return x = v; } };
struct pop                    : combines<>       { static auto action(auto u, auto /*v*/) { return u; } };

struct add                    : combines<>       { static auto action(auto u, auto v) { return u + v; } };
struct add_variable           : maps<variable>   { static auto action(auto v, auto x) { return v + x; } };
struct add_constant           : maps<constant>   { static auto action(auto v, auto c) { return v + c; } };
struct subtract               : combines<>       { static auto action(auto u, auto v) { return u - v; } };
struct subtract_variable      : maps<variable>   { static auto action(auto v, auto x) { return v - x; } };
struct subtract_reversed      : combines<>       { static auto action(auto u, auto v) { return v - u; } };
struct subtract_from_variable : maps<variable>   { static auto action(auto v, auto x) { return x - v; } };
struct subtract_from_constant : maps<constant>   { static auto action(auto v, auto c) { return c - v; } };
struct multiply               : combines<>       { static auto action(auto u, auto v) { return u * v; } };
struct multiply_variable      : maps<variable>   { static auto action(auto v, auto x) { return v * x; } };
struct multiply_constant      : maps<constant>   { static auto action(auto v, auto c) { return v * c; } };
struct divide                 : combines<>       { static auto action(auto u, auto v) { return u / v; } };
struct divide_variable        : maps<variable>   { static auto action(auto v, auto x) { return v / x; } };
struct divide_constant        : maps<constant>   { static auto action(auto v, auto c) { return v / c; } };
struct divide_reversed        : combines<>       { static auto action(auto u, auto v) { return v / u; } };
struct divide_into_variable   : maps<variable>   { static auto action(auto v, auto x) { return x / v; } };
struct divide_into_constant   : maps<constant>   { static auto action(auto v, auto c) { return c / v; } };
struct strong_multiply        : combines<>       { static auto action(auto u, auto v) { return strong_product(u, v); } };
struct strong_multiply_variable : maps<variable> { static auto action(auto v, auto x) { return strong_product(v, x); } };
struct minimum                : combines<>       { static auto action(auto u, auto v) { return ops::minimum{}(u, v); } };
struct maximum                : combines<>       { static auto action(auto u, auto v) { return ops::maximum{}(u, v); } };

struct negate                 : maps<>           { static auto action(auto v)         { return -v; } };
struct absolute               : maps<>           { static auto action(auto v)         { return std::abs(v); } };
struct square_root            : maps<>           { static auto action(auto v)         { return library::sqrt(v); } };
struct square                 : maps<>           { static auto action(auto v)         { return whole_power<2>(v); } };
struct cube                   : maps<>           { static auto action(auto v)         { return whole_power<3>(v); } };
template <int N> struct power : maps<>           { static auto action(auto v)         { return whole_power<N>(v); } };

struct less                   : combines<>       { static bool action(auto u, auto v) { return u < v; } };
struct less_variable          : maps<variable>   { static bool action(auto v, auto x) { return v < x; } };
struct less_constant          : maps<constant>   { static bool action(auto v, auto c) { return v < c; } };
struct at_most                : combines<>       { static bool action(auto u, auto v) { return u <= v; } };
struct at_most_variable       : maps<variable>   { static bool action(auto v, auto x) { return v <= x; } };
struct at_most_constant       : maps<constant>   { static bool action(auto v, auto c) { return v <= c; } };
struct greater                : combines<>       { static bool action(auto u, auto v) { return u > v; } };
struct greater_variable       : maps<variable>   { static bool action(auto v, auto x) { return v > x; } };
struct greater_constant       : maps<constant>   { static bool action(auto v, auto c) { return v > c; } };
struct at_least               : combines<>       { static bool action(auto u, auto v) { return u >= v; } };
struct at_least_variable      : maps<variable>   { static bool action(auto v, auto x) { return v >= x; } };
struct at_least_constant      : maps<constant>   { static bool action(auto v, auto c) { return v >= c; } };
struct equal                  : combines<>       { static bool action(auto u, auto v) { return u == v; } };
struct not_equal              : combines<>       { static bool action(auto u, auto v) { return u != v; } };
struct truth                  : maps<>           { static bool action(auto v)         { return v != 0; } };
/// These two require that both values are 0 or 1.
struct both                   : combines<>       { static auto action(auto u, auto v) { return v != 0 ? u : 0; } };
struct either                 : combines<>       { static auto action(auto u, auto v) { return u > v ? u : v; } };

struct call_unary             : maps<raw<1>>     { static auto action(auto v, auto f)         { return f->unary(v); } };
struct call_binary            : combines<raw<1>> { static auto action(auto u, auto v, auto f) { return f->binary(u, v); } };
struct call_binary_reversed   : combines<raw<1>> { static auto action(auto u, auto v, auto f) { return f->binary(v, u); } };

/// The first constant if `v` is true, and otherwise the second. An index cannot be mispredicted.
struct select_constant        : maps<raw<2>>     { static auto action(auto v, auto c) { return c[v == 0 ? 1 : 0].constant; } };

struct jump                   : jumps<true>      { static bool action(auto /*v*/)     { return true; } };
struct branch_if_false        : jumps<false>     { static bool action(auto v)         { return v == 0; } };
struct skip_if_false          : jumps<true>      { static bool action(auto v)         { return v == 0; } };
struct skip_if_true           : jumps<true>      { static bool action(auto v)         { return v != 0; } };
// clang-format on

/// Replaces a condition and the two values above it with one of those, by index.
struct select : special<-2, 0> {
    static bool action(auto& r) {
        *r.stack = r.top;
        r.top = r.stack[-static_cast<std::ptrdiff_t>(r.stack[-2] != 0)];
        r.stack -= 2;
        return true;
    }
};

/// Calls a routine that takes its arguments as a list. The cells are the routine and the count of
/// arguments, which it pops besides its stated effect on the stack.
struct call : special<1, 2> {
    template <class T>
    static errc invoke(registers<T>& r, result<void>* failure) {
        const routine<T>& called = *r.code[0].action;
        const std::size_t count = r.code[1].number;
        *r.stack = r.top;
        // The result goes above the arguments, because a local variable would bar the tail call.
        T* const end = r.stack + 1;
        const errc fault = called.general(called, {end - count, count}, nullptr, *end, failure);
        r.top = *end;
        r.stack = end - count;
        return fault;
    }
    static bool action(auto& r) { return invoke(r, nullptr) == errc::none; }
};

/// As `call`, but stops the code if the routine fails. The three further cells are the height of
/// the stack, and the offset and length of the call in the text.
struct call_fallible : special<1, 5> {
    template <class T>
    static bool action(registers<T>& r) {
        result<void>* const outcome = run_state<T>::linked_from(r.stack - r.code[2].number).outcome;
        const errc fault = call::invoke(r, outcome);
        if (fault != errc::none) {
            report(fault, r.code, *outcome);
        }
        return fault == errc::none;
    }

    template <class T>
    static void report(errc fault, const code_cell<T>* cell, result<void>& outcome) {
        const source_span where{static_cast<std::uint32_t>(cell[3].number),
                                static_cast<std::uint32_t>(cell[4].number)};
        outcome = error_of_call(fault, where, outcome);
    }
};

/// Returns to `machine::run`, which goes on with the next instruction. C++ does not promise tail
/// calls, so this is what bounds the depth of calls. The cell is the height of the stack.
struct suspend : special<0, 1> {
    template <class T>
    static bool action(registers<T>& r) noexcept {
        run_state<T>& state = run_state<T>::linked_from(r.stack - r.code->number);
        state.resume_at = r.code + size;
        state.stack = r.stack;
        return false;
    }
};

template <class... Op>
struct any_of {};

/// An opcode's number is its place in this list, and nothing depends on the order.
using all =
    any_of<load_variable, load_constant, load_object, load_slot, store_slot, pop, add, add_variable,
           add_constant, subtract, subtract_variable, subtract_reversed, subtract_from_variable,
           subtract_from_constant, multiply, multiply_variable, multiply_constant, divide,
           divide_variable, divide_constant, divide_reversed, divide_into_variable,
           divide_into_constant, strong_multiply, strong_multiply_variable, negate, absolute,
           square_root, square, cube, power<4>, power<5>, power<6>, power<7>, power<8>, less,
           less_variable, less_constant, at_most, at_most_variable, at_most_constant, greater,
           greater_variable, greater_constant, at_least, at_least_variable, at_least_constant,
           equal, not_equal, truth, both, minimum, maximum, either, call_unary, call_binary,
           call_binary_reversed, select_constant, jump, branch_if_false, skip_if_false,
           skip_if_true, select, call, call_fallible, suspend>;

} // namespace op

enum class opcode : std::uint8_t {};

template <class Op, std::size_t Number>
struct numbered {};

/// A base class for each opcode. Deducing one of them is far quicker to compile than comparing a
/// type with every other.
template <class... Op, std::size_t... Number>
[[nodiscard]] constexpr auto number_opcodes(std::index_sequence<Number...> /*numbers*/) noexcept {
    struct numbering : numbered<Op, Number>... {};
    return numbering{};
}

template <class... Op>
[[nodiscard]] constexpr auto number_opcodes(op::any_of<Op...> /*all*/) noexcept {
    return number_opcodes<Op...>(std::index_sequence_for<Op...>{});
}

inline constexpr auto opcode_numbers = number_opcodes(op::all{});

/// A call does not compile if the opcode is missing from the list `op::all`.
template <class Op, std::size_t Number>
[[nodiscard]] constexpr opcode find_opcode(const numbered<Op, Number>& /*entry*/) noexcept {
    return opcode{Number};
}

template <class Op>
inline constexpr opcode opcode_of = find_opcode<Op>(opcode_numbers);

/// What the generator needs to know of an opcode that it has only as a number.
struct opcode_facts {
    std::uint8_t size;
    std::int8_t stack_effect;
};

/// The last entry is for `label`.
template <class... Op>
[[nodiscard]] constexpr std::array<opcode_facts, sizeof...(Op) + 1>
tabulate_opcodes(op::any_of<Op...> /*all*/) noexcept {
    return {{{Op::size, Op::stack_effect}..., {1, 0}}};
}

inline constexpr auto opcode_table = tabulate_opcodes(op::all{});

/// Marks where a jump lands, until the assembler removes it. Its cell is the label's number.
inline constexpr opcode label{opcode_table.size() - 1};

[[nodiscard]] constexpr std::size_t index_of(opcode does) noexcept {
    return static_cast<std::size_t>(does);
}

} // namespace shunt::detail::vm
