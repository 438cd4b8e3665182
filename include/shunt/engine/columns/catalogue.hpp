#pragma once

// Lists the kernels of each instruction set. Those that are exact are made from the function
// objects in `shunt::ops`, and so give the scalar engine's bits.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/core/lists.hpp>
#include <shunt/engine/columns/kernel.hpp>
#include <shunt/engine/columns/targets.hpp>
#include <shunt/engine/simd.hpp>
#include <shunt/engine/vector_math.hpp>
#include <shunt/math/operations.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>

namespace shunt::detail::columnar {

/// What a kernel computes: the operation `id`, with the binary operations `left` and `right`, if
/// set, fused in as its first and second operand. `a*b + c` is `{add, 2, multiply}`.
struct shape {
    builtin id;
    /// The arity of `id`. A whole power has the `id` `none`, and its exponent here.
    std::uint8_t arity;
    builtin left = builtin::none;
    builtin right = builtin::none;

    friend constexpr bool operator==(const shape&, const shape&) noexcept = default;
};

template <std::floating_point T>
struct catalogue_entry {
    shape computes;
    kernel<T> run;
};

template <int N>
struct whole_power_of {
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

/// The exact kernels of one of the targets, listed at compile time.
template <class Target, std::floating_point T>
class catalogue {
public:
    constexpr catalogue() {
        using namespace ops;
        arithmetic<identity, 0>({builtin::identity, 1});
        arithmetic<negate, 0>({builtin::negate, 1});
        binary_arithmetic<add, subtract, multiply, divide>();
        powers<3, 4, 5, 6, 7, 8>();
        unary<logical_not, is_nan, is_infinite, ops::abs, sign, radians, ops::sqrt, ops::floor,
              ops::ceil, ops::trunc, frac, ops::round, ops::rint>();
        binary<equal, not_equal, less, less_equal, greater, greater_equal, logical_and, logical_or,
               minimum, maximum, strong_multiply>();
        ternary<choose, clamp, ops::lerp>();
        if constexpr (Target::template fuses<T>) {
            pairs<add, subtract, multiply, divide>();
            triples<add, add, subtract, multiply>();
            triples<subtract, add, subtract, multiply>();
            triples<multiply, add, subtract, multiply>();
            selects<equal, not_equal, less, less_equal, greater, greater_equal>();
        }
    }

    [[nodiscard]] constexpr std::span<const catalogue_entry<T>> entries() const noexcept {
        return {entries_.begin(), entries_.size()};
    }

private:
    template <class Operation, std::size_t... Position>
    constexpr void arithmetic(shape computes) {
        list(computes, Target::template run<typename Target::template arithmetic<Operation, T>, T,
                                            Position...>);
    }
    template <class Operation, std::size_t... Position>
    constexpr void function(shape computes) {
        list(computes, Target::template function<Operation, T, Position...>());
    }
    constexpr void list(shape computes, kernel<T> run) {
        if (!entries_.push({computes, run})) {
            std::abort(); // not constexpr, so overfilling the list is a compile error
        }
    }

    template <class... Operation>
    constexpr void binary_arithmetic() {
        (arithmetic<Operation, 0, 1>({Operation::id, 2}), ...);
    }
    template <int... N>
    constexpr void powers() {
        (arithmetic<whole_power_of<N>, 0>({builtin::none, N}), ...);
    }
    template <class... Operation>
    constexpr void unary() {
        (function<Operation, 0>({Operation::id, 1}), ...);
    }
    template <class... Operation>
    constexpr void binary() {
        (function<Operation, 0, 1>({Operation::id, 2}), ...);
    }
    template <class... Operation>
    constexpr void ternary() {
        (function<Operation, 0, 1, 2>({Operation::id, 3}), ...);
    }

    /// Kernels of two operations. Sums and products commute, so they fuse on the left only.
    template <class... Inner>
    constexpr void pairs() {
        (on_left<Inner, Inner...>(), ...);
        (on_right<Inner, ops::subtract, ops::divide>(), ...);
        (arithmetic<fused_left<ops::square, Inner>, 0, 1>({builtin::square, 1, Inner::id}), ...);
    }
    template <class Inner, class... Outer>
    constexpr void on_left() {
        (arithmetic<fused_left<Outer, Inner>, 0, 1, 2>({Outer::id, 2, Inner::id}), ...);
    }
    template <class Inner, class... Outer>
    constexpr void on_right() {
        (arithmetic<fused_right<Outer, Inner>, 0, 1, 2>({Outer::id, 2, builtin::none, Inner::id}),
         ...);
    }

    /// Kernels of three operations, such as `a*b + c*d`.
    template <class Outer, class... Inner>
    constexpr void triples() {
        (on_both<Outer, Inner, Inner...>(), ...);
    }
    template <class Outer, class Left, class... Right>
    constexpr void on_both() {
        (arithmetic<fused_both<Outer, Left, Right>, 0, 1, 2, 3>(
             {Outer::id, 2, Left::id, Right::id}),
         ...);
    }

    /// Kernels such as `a < b ? c : d`.
    template <class... Comparison>
    constexpr void selects() {
        (function<fused_left<ops::choose, Comparison>, 0, 1, 2, 3>(
             {builtin::choose, 3, Comparison::id}),
         ...);
    }

    fixed_list<catalogue_entry<T>, 128> entries_;
};

template <class Target, std::floating_point T>
inline constexpr catalogue<Target, T> exact_kernels{};

template <class Target, std::floating_point T, class Function>
[[nodiscard]] constexpr catalogue_entry<T> vector_math_entry() noexcept {
    using tile = typename Target::template arithmetic<Function, T>;
    if constexpr (Function::arity == 1) {
        return {{Function::id, 1}, Target::template run<tile, T, 0>};
    } else {
        return {{Function::id, 2}, Target::template run<tile, T, 0, 1>};
    }
}

/// The kernels that a plan may use.
template <std::floating_point T>
struct kernel_set {
    std::span<const catalogue_entry<T>> exact;
    std::span<const catalogue_entry<T>> approximate;

    /// Null if there is none.
    [[nodiscard]] kernel<T> find(shape wanted) const noexcept {
        for (const std::span<const catalogue_entry<T>> entries : {exact, approximate}) {
            for (const catalogue_entry<T>& each : entries) {
                if (each.computes == wanted) {
                    return each.run;
                }
            }
        }
        return nullptr;
    }
};

template <class Target, std::floating_point T, class... Function>
[[nodiscard]] kernel_set<T> kernels_of(simd::vector_function_list<Function...> /*list*/,
                                       bool exact) noexcept {
    static constexpr std::array<catalogue_entry<T>, sizeof...(Function)> vector_math{
        vector_math_entry<Target, T, Function>()...};
    return {exact_kernels<Target, T>.entries(),
            {vector_math.data(), exact ? 0 : vector_math.size()}};
}

/// Requires that the processor has `set`. With `exact`, vector math is left out.
template <std::floating_point T>
[[nodiscard]] kernel_set<T> kernels_for([[maybe_unused]] instruction_set set,
                                        [[maybe_unused]] bool exact) noexcept {
#if SHUNT_WIDE_VECTORS
    if constexpr (packable<T>) {
        if (set == instruction_set::avx512) {
            return kernels_of<avx512, T>(simd::vector_functions{}, exact);
        }
        if (set == instruction_set::avx2) {
            return kernels_of<avx2, T>(simd::vector_functions{}, exact);
        }
    }
#endif
    return {exact_kernels<baseline, T>.entries(), {}};
}

} // namespace shunt::detail::columnar
