#pragma once

#include <shunt/engine/instruction.hpp>
#include <shunt/math/powers.hpp>

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <utility>

namespace shunt::detail {

[[nodiscard]] constexpr move operator+(move base, std::size_t steps) noexcept {
    return static_cast<move>(static_cast<std::size_t>(base) + steps);
}
[[nodiscard]] constexpr std::size_t operator-(move later, move base) noexcept {
    return static_cast<std::size_t>(later) - static_cast<std::size_t>(base);
}

template <move Move, std::floating_point T>
[[nodiscard]] SHUNT_ALWAYS_INLINE inline T combine(T v, T p) noexcept {
    // clang-format off
    if constexpr (Move == move::add) { return v + p; }
    else if constexpr (Move == move::subtract) { return v - p; }
    else if constexpr (Move == move::multiply) { return v * p; }
    else if constexpr (Move == move::divide) { return v / p; }
    else if constexpr (Move == move::subtract_from) { return p - v; }
    else if constexpr (Move == move::divide_into) { return p / v; }
    else if constexpr (Move == move::less) { return v < p ? T{1} : T{0}; }
    else if constexpr (Move == move::less_equal) { return v <= p ? T{1} : T{0}; }
    else if constexpr (Move == move::greater) { return v > p ? T{1} : T{0}; }
    else if constexpr (Move == move::greater_equal) { return v >= p ? T{1} : T{0}; }
    else if constexpr (Move == move::equal) { return v == p ? T{1} : T{0}; }
    else if constexpr (Move == move::not_equal) { return v != p ? T{1} : T{0}; }
    else { return p; }
    // clang-format on
}

template <move Move, std::floating_point T>
[[nodiscard]] SHUNT_ALWAYS_INLINE inline T transform(T v) noexcept {
    // clang-format off
    if constexpr (Move == move::negate) { return -v; }
    else if constexpr (Move == move::abs) { return std::abs(v); }
    else if constexpr (Move == move::sqrt) { return std::sqrt(v); }
    else if constexpr (Move == move::truth) { return v != 0 ? T{1} : T{0}; }
    else if constexpr (Move == move::pass || Move == move::data) { return v; }
    else if constexpr (Move <= move::power3) { return whole_power<2 + (Move - move::power2)>(v); }
    else { return whole_power<4 + (Move - move::power4)>(v); }
    // clang-format on
}

template <move Move, std::floating_point T>
[[nodiscard]] SHUNT_ALWAYS_INLINE inline T perform(const word<T>* with, const frame<T>& banks, T v,
                                                   T at_entry) {
    if constexpr (Move >= move::join_add && Move <= move::join_divide_into) {
        return combine<move::add + (Move - move::join_add)>(v, at_entry);
    } else if constexpr (Move <= move::load) {
        return combine<Move>(v, banks[with->at]);
    } else if constexpr (Move == move::call_unary) {
        return with->unary(v);
    } else if constexpr (Move == move::call_binary) {
        return with->binary(v, banks[with[1].at]);
    } else if constexpr (Move == move::call_binary_reversed) {
        return with->binary(banks[with[1].at], v);
    } else if constexpr (Move == move::call_general) {
        // The result's slot is the one before the arguments, since a local would bar the tail call.
        T* const out = &banks.slot(with[1].at);
        static_cast<void>(
            with->action->general(*with->action, {out + 1, with[2].count}, nullptr, *out));
        return *out;
    } else {
        return transform<Move>(v);
    }
}

template <std::floating_point T, move... Moves>
run_end<T> run_moves(const instruction<T>* self, const frame<T>& banks, T at_entry) {
    const word<T>* with = self->words;
    T value = at_entry;
    ((value = perform<Moves, T>(with++, banks, value, at_entry)), ...);
    banks.slot(self->result_slot) = value;
    if (self->ends_run) {
        return {value, self + 1};
    }
    return self[1].run(self + 1, banks, value);
}

/// Jumps only go forward, by `count` instructions.
template <std::floating_point T, move Move>
run_end<T> run_jump(const instruction<T>* self, const frame<T>& banks, T value) {
    const instruction<T>* next = self + 1;
    if (Move == move::jump || (value == 0) == (Move == move::jump_if_zero)) {
        next = self + self->words[0].count;
    }
    if (self->ends_run) {
        return {value, next};
    }
    return next->run(next, banks, value);
}

/// Neighbouring moves, any of which may stand at one position of a fused instruction.
struct move_range {
    move first;
    std::uint8_t count = 1;
};

/// Every sequence with one move from each range. Its handlers are in counting order.
template <std::floating_point T>
struct family {
    std::array<move_range, most_fused> ranges;
    std::size_t length;
    const handler<T>* handlers;
};

/// Which move of range `position` the family's handler `index` performs.
template <move_range... Ranges>
[[nodiscard]] consteval move move_in(std::size_t index, std::size_t position) noexcept {
    constexpr std::array ranges{Ranges...};
    for (std::size_t later = ranges.size() - 1; later > position; --later) {
        index /= ranges[later].count;
    }
    return ranges[position].first + index % ranges[position].count;
}

template <std::floating_point T, class Indices, class Positions, move_range... Ranges>
struct handler_table;
template <std::floating_point T, std::size_t... Index, std::size_t... Position,
          move_range... Ranges>
struct handler_table<T, std::index_sequence<Index...>, std::index_sequence<Position...>,
                     Ranges...> {
    template <std::size_t One>
    static constexpr handler<T> nth = run_moves<T, move_in<Ranges...>(One, Position)...>;
    static constexpr std::array<handler<T>, sizeof...(Index)> all{nth<Index>...};
};

template <std::floating_point T, move_range... Ranges>
inline constexpr family<T> family_of{
    {Ranges...},
    sizeof...(Ranges),
    handler_table<T, std::make_index_sequence<(std::size_t{Ranges.count} * ...)>,
                  std::make_index_sequence<sizeof...(Ranges)>, Ranges...>::all.data()};

template <std::floating_point T>
inline constexpr std::array<handler<T>, 3> jump_handlers{
    run_jump<T, move::jump>, run_jump<T, move::jump_if_zero>, run_jump<T, move::jump_unless_zero>};

namespace moves {

inline constexpr move_range load{move::load};
/// After a load, the other order is had by loading the other operand.
inline constexpr move_range forward{move::add, 4};
inline constexpr move_range arithmetic{move::add, 6};
inline constexpr move_range join{move::join_add, 6};
inline constexpr move_range comparison{move::less, 6};
inline constexpr move_range multiply{move::multiply};
inline constexpr move_range call{move::call_unary};
inline constexpr move_range common_unary{move::call_unary, 6};
inline constexpr move_range unary{move::call_unary, move::pass - move::call_unary + 1};
inline constexpr move_range binary_call{move::call_binary, 2};
inline constexpr move_range general_call{move::call_general};
inline constexpr move_range data{move::data};

} // namespace moves

/// What is fused, in the order that it is tried. Each handler costs every user about 5 ms of build
/// time, so a family has to earn its place in the benchmark.
template <std::floating_point T>
inline constexpr std::array families{
    family_of<T, moves::load, moves::forward, moves::join>,
    family_of<T, moves::load, moves::forward, moves::arithmetic>,
    family_of<T, moves::load, moves::forward, moves::common_unary>,
    family_of<T, moves::load, moves::binary_call, moves::data>,
    family_of<T, moves::load, moves::common_unary, moves::arithmetic>,
    family_of<T, moves::load, moves::forward>,
    family_of<T, moves::load, moves::unary>,
    family_of<T, moves::load, moves::comparison>,
    family_of<T, moves::load>,
    family_of<T, moves::arithmetic, moves::arithmetic>,
    family_of<T, moves::arithmetic, moves::call>,
    family_of<T, moves::arithmetic>,
    family_of<T, moves::call, moves::arithmetic>,
    family_of<T, moves::unary>,
    family_of<T, moves::comparison>,
    family_of<T, moves::binary_call, moves::data>,
    family_of<T, moves::general_call, moves::data, moves::data>,
    family<T>{{move_range{move::jump, 3}}, 1, jump_handlers<T>.data()},
};

} // namespace shunt::detail
