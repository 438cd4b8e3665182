#pragma once

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/lists.hpp>
#include <shunt/engine/columns/kernel.hpp>
#include <shunt/math/operations.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <utility>

// Which kernels there are. Each is made from the function objects in `shunt::ops`, so it has the
// scalar engine's bits.

namespace shunt::detail::columnar {

/// What a kernel computes: `id`, with the operations `left` and `right`, if any, folded in as its
/// first and second operands. Each of those takes two operands of the kernel.
struct shape {
    builtin id;
    /// Of `id` alone. For a whole power, whose `id` is `none`, it is the exponent.
    std::uint8_t arity;
    builtin left = builtin::none;
    builtin right = builtin::none;

    [[nodiscard]] constexpr std::uint32_t key() const noexcept {
        return std::bit_cast<std::uint32_t>(*this);
    }
};

template <std::floating_point T>
struct catalogue_entry {
    shape computes;
    kernel<T> run;
};

template <int N>
struct raised {
    template <class Number>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Number operator()(const Number& x) const {
        return whole_power<N>(x);
    }
};

/// `Outer(Inner(a, b), more...)`
template <class Outer, class Inner>
struct fused_left {
    template <class Number, class... More>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Number operator()(const Number& a, const Number& b,
                                                        const More&... more) const {
        return Outer{}(detail::as_value<Number>(Inner{}(a, b)), more...);
    }
};

/// `Outer(a, Inner(b, c))`
template <class Outer, class Inner>
struct fused_right {
    template <class Number>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Number operator()(const Number& a, const Number& b,
                                                        const Number& c) const {
        return Outer{}(a, Inner{}(b, c));
    }
};

/// `Outer(Left(a, b), Right(c, d))`
template <class Outer, class Left, class Right>
struct fused_both {
    template <class Number>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Number operator()(const Number& a, const Number& b,
                                                        const Number& c, const Number& d) const {
        return Outer{}(Left{}(a, b), Right{}(c, d));
    }
};

/// The kernels that a plan may use.
template <std::floating_point T>
struct kernel_set {
    /// In the order of their keys.
    std::span<const catalogue_entry<T>> exact;
    std::span<const catalogue_entry<T>> approximate;

    /// Null if there is none.
    [[nodiscard]] SHUNT_NOINLINE kernel<T> find(shape wanted) const noexcept {
        const auto found = std::partition_point(exact.begin(), exact.end(),
                                                [wanted](const catalogue_entry<T>& each) {
                                                    return each.computes.key() < wanted.key();
                                                });
        if (found != exact.end() && found->computes.key() == wanted.key()) {
            return found->run;
        }
        for (const catalogue_entry<T>& each : approximate) {
            if (each.computes.key() == wanted.key()) {
                return each.run;
            }
        }
        return nullptr;
    }
};

/// A list of kernels, filled at compile time. `Target::run` compiles a tile for an instruction set,
/// and `Target::arithmetic` and `Target::function` are the ways that it does a tile.
template <class Target, std::floating_point T>
class catalogue {
public:
    consteval catalogue() {
        using namespace ops;
        arithmetic<identity, 0>({builtin::identity, 1});
        arithmetic<negate, 0>({builtin::negate, 1});
        binary_arithmetic<add, subtract, multiply, divide>();
        powers<3, 4, 5, 6, 7, 8>();
        unary<logical_not, is_nan, is_infinite, ops::abs, sign, radians, degrees, ops::sqrt,
              ops::floor, ops::ceil, ops::trunc, frac, ops::round>();
        binary<equal, not_equal, less, less_equal, greater, greater_equal, logical_and, logical_or,
               minimum, maximum>();
        ternary<choose, clamp, ops::lerp>();
        if constexpr (Target::template fuses<T>) {
            pairs<add, subtract, multiply, divide>();
            triples<add, add, subtract, multiply>();
            triples<subtract, add, subtract, multiply>();
            triples<multiply, add, subtract, multiply>();
            selects<equal, not_equal, less, less_equal, greater, greater_equal>();
        }
    }

    /// In the order of their keys.
    [[nodiscard]] constexpr std::span<const catalogue_entry<T>> entries() const noexcept {
        return {entries_.begin(), entries_.size()};
    }

private:
    template <class Operation, std::size_t... Position>
    consteval void arithmetic(shape computes) {
        list(computes, Target::template run<typename Target::template arithmetic<Operation, T>, T,
                                            Position...>);
    }
    template <class Operation, std::size_t... Position>
    consteval void function(shape computes) {
        list(computes, Target::template function<Operation, T, Position...>());
    }
    consteval void list(shape computes, kernel<T> run) {
        if (!entries_.push({computes, run})) {
            std::abort(); // no constant expression, so a full list does not compile
        }
        for (std::size_t i = entries_.size() - 1;
             i > 0 && computes.key() < entries_[i - 1].computes.key(); --i) {
            std::swap(entries_[i], entries_[i - 1]);
        }
    }

    template <class... Operation>
    consteval void binary_arithmetic() {
        (arithmetic<Operation, 0, 1>({Operation::id, 2}), ...);
    }
    template <int... N>
    consteval void powers() {
        (arithmetic<raised<N>, 0>({builtin::none, N}), ...);
    }
    template <class... Operation>
    consteval void unary() {
        (function<Operation, 0>({Operation::id, 1}), ...);
    }
    template <class... Operation>
    consteval void binary() {
        (function<Operation, 0, 1>({Operation::id, 2}), ...);
    }
    template <class... Operation>
    consteval void ternary() {
        (function<Operation, 0, 1, 2>({Operation::id, 3}), ...);
    }

    /// Sums and products commute, so they take a folded operand on the left only.
    template <class... Inner>
    consteval void pairs() {
        (on_left<Inner, Inner...>(), ...);
        (on_right<Inner, ops::subtract, ops::divide>(), ...);
        (arithmetic<fused_left<ops::square, Inner>, 0, 1>({builtin::square, 1, Inner::id}), ...);
    }
    template <class Inner, class... Outer>
    consteval void on_left() {
        (arithmetic<fused_left<Outer, Inner>, 0, 1, 2>({Outer::id, 2, Inner::id}), ...);
    }
    template <class Inner, class... Outer>
    consteval void on_right() {
        (arithmetic<fused_right<Outer, Inner>, 0, 1, 2>({Outer::id, 2, builtin::none, Inner::id}),
         ...);
    }

    template <class Outer, class... Inner>
    consteval void triples() {
        (on_both<Outer, Inner, Inner...>(), ...);
    }
    template <class Outer, class Left, class... Right>
    consteval void on_both() {
        (arithmetic<fused_both<Outer, Left, Right>, 0, 1, 2, 3>(
             {Outer::id, 2, Left::id, Right::id}),
         ...);
    }

    template <class... Comparison>
    consteval void selects() {
        (function<fused_left<ops::choose, Comparison>, 0, 1, 2, 3>(
             {builtin::choose, 3, Comparison::id}),
         ...);
    }

    fixed_list<catalogue_entry<T>, 128> entries_;
};

template <class Target, std::floating_point T>
inline constexpr catalogue<Target, T> catalogue_of{};

} // namespace shunt::detail::columnar
