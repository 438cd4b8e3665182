#pragma once

#include <shunt/engine/machine/handlers.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

// Which sequences of moves have a handler of their own.

namespace shunt::detail {

inline constexpr std::size_t most_fused = 4;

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

/// Handler `Index` of a family has `Index` as a number whose digits are the moves.
template <std::floating_point T, class Indices, class Strides, move_range... Ranges>
struct handler_table;
template <std::floating_point T, std::size_t... Index, std::size_t... Stride, move_range... Ranges>
struct handler_table<T, std::index_sequence<Index...>, std::index_sequence<Stride...>, Ranges...> {
    template <std::size_t One>
    static constexpr handler<T> nth =
        run_moves<T, static_cast<move>(static_cast<std::size_t>(Ranges.first) +
                                       One / Stride % Ranges.count)...>;
    static constexpr std::array<handler<T>, sizeof...(Index)> all{nth<Index>...};
};

template <std::floating_point T, move_range... Ranges, std::size_t... Position>
[[nodiscard]] consteval family<T> make_family(std::index_sequence<Position...> /*all*/) noexcept {
    constexpr auto sequences_from = [](std::size_t position) {
        return ((Position >= position ? std::size_t{Ranges.count} : 1) * ...);
    };
    using table = handler_table<T, std::make_index_sequence<sequences_from(0)>,
                                std::index_sequence<sequences_from(Position + 1)...>, Ranges...>;
    return {{Ranges...}, sizeof...(Ranges), table::all.data()};
}

template <std::floating_point T, move_range... Ranges>
inline constexpr family<T> fuse =
    make_family<T, Ranges...>(std::make_index_sequence<sizeof...(Ranges)>{});

template <std::floating_point T>
inline constexpr std::array<handler<T>, 5> control_handlers{
    run_general_call<T>, run_jump<T, move::jump>, run_jump<T, move::branch>,
    run_jump<T, move::skip_if_zero>, run_jump<T, move::skip_unless_zero>};

namespace moves {

inline constexpr move_range load{move::load_x};
inline constexpr move_range load_either{move::load_x, 2};
/// After a load, two variables are never the other way round.
inline constexpr move_range opening{move::subtract_from_c, 9};
inline constexpr move_range forward{move::add_x, 7};
inline constexpr move_range sum{move::add_x, 3};
inline constexpr move_range product{move::multiply_c, 4};
inline constexpr move_range with_constant{move::add_c, 2};
inline constexpr move_range join{move::multiply, 4};
inline constexpr move_range join_sum{move::add, 2};
inline constexpr move_range binary_call{move::call_binary};
inline constexpr move_range call{move::call_unary};
inline constexpr move_range low_power{move::power2, 2};
inline constexpr move_range negation{move::negate};
inline constexpr move_range common_unary{move::call_unary, 6};
inline constexpr move_range any{move{}, static_cast<std::uint8_t>(move::call_general)};
inline constexpr move_range control{move::call_general, 5};

} // namespace moves

/// In the order that they are tried. Each handler costs every user some 3 ms of build time, so a
/// family has to earn its place in the benchmark.
template <std::floating_point T>
inline constexpr std::array families{
    fuse<T, moves::load, moves::product, moves::product, moves::join_sum>,
    fuse<T, moves::load, moves::opening, moves::join>,
    fuse<T, moves::load, moves::opening, moves::forward>,
    fuse<T, moves::load, moves::with_constant, moves::call>,
    fuse<T, moves::load, moves::low_power, moves::with_constant>,
    fuse<T, moves::load, moves::negation, moves::product>,
    fuse<T, moves::load_either, moves::load_either, moves::binary_call>,
    fuse<T, moves::sum, moves::sum, moves::sum>,
    fuse<T, moves::load, moves::opening>,
    fuse<T, moves::load, moves::common_unary>,
    fuse<T, moves::forward, moves::forward>,
    fuse<T, moves::forward, moves::call>,
    fuse<T, moves::call, moves::forward>,
    fuse<T, moves::call, moves::call>,
    fuse<T, moves::product, moves::join_sum>,
    fuse<T, moves::join_sum, moves::sum>,
    fuse<T, moves::any>,
    family<T>{{moves::control}, 1, control_handlers<T>.data()},
};

/// For each position and move, a bit for each family that has that move there or is over by then.
using family_sieve = std::array<std::array<std::uint64_t, move_count>, most_fused>;

template <std::floating_point T>
[[nodiscard]] consteval family_sieve make_sieve() noexcept {
    family_sieve sieve{};
    std::uint64_t bit = 1;
    for (const family<T>& each : families<T>) {
        for (std::size_t position = 0; position < most_fused; ++position) {
            const move_range range =
                position < each.length
                    ? each.ranges[position]
                    : move_range{move{}, static_cast<std::uint8_t>(sieve[0].size())};
            std::uint64_t* const first =
                sieve[position].data() + static_cast<std::size_t>(range.first);
            for (std::size_t i = 0; i < range.count; ++i) {
                first[i] |= bit;
            }
        }
        bit <<= 1U;
    }
    return sieve;
}

template <std::floating_point T>
inline constexpr family_sieve sieve_of = make_sieve<T>();

} // namespace shunt::detail
