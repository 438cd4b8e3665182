#pragma once

// The built-in functions that a vector math library computes: here, glibc's libmvec. Each must be
// within 4 ULP of the scalar function; agree with it on infinities, NaN, the sign of zero and
// answers that are truly whole; and give each lane a value that the other lanes do not affect.

#include <shunt/core/builtin.hpp>
#include <shunt/core/compiler.hpp>
#include <shunt/engine/libmvec.hpp>
#include <shunt/engine/simd.hpp>
#include <shunt/math/operations.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <limits>

namespace shunt::detail::simd {

/// Each `Function` is a function object on packs, with the `id` and `arity` of its built-in.
template <class... Function>
struct vector_function_list {};

#if SHUNT_LIBMVEC_SINCE(25)

/// The library's function as it is.
template <builtin Id, class Symbol, std::size_t Arity = 1>
struct direct {
    static constexpr builtin id = Id;
    static constexpr std::size_t arity = Arity;

    template <class Pack, class... More>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Pack operator()(const Pack& x, const More&... more) const {
        return simd::call<Symbol>(x, more...);
    }
};

// libmvec is slow for an argument outside a function's domain, and those are common in the branch
// that a row does not take. So `logarithm` and `real_power` pass it 1 instead, and fix the result.

template <builtin Id, class Symbol>
struct logarithm : direct<Id, Symbol> {
    template <class Pack>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Pack operator()(const Pack& x) const {
        using limits = std::numeric_limits<typename Pack::lane>;
        const Pack inside =
            simd::call<Symbol>(simd::select(less(Pack::broadcast(0), x), x, Pack::broadcast(1)));
        const Pack outside =
            simd::select(equal(x, Pack::broadcast(0)), Pack::broadcast(-limits::infinity()),
                         Pack::broadcast(limits::quiet_NaN()));
        return simd::select(less(Pack::broadcast(0), x), inside, outside);
    }
};

struct real_power : direct<builtin::pow, libmvec::pow, 2> {
    template <class Pack>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Pack operator()(const Pack& x, const Pack& y) const {
        using limits = std::numeric_limits<typename Pack::lane>;
        const auto is_complex = less(x, Pack::broadcast(0)) &
                                less(Pack::broadcast(-limits::infinity()), x) &
                                less(round_to_whole<rounding::down>(y), y);
        const Pack real =
            simd::call<libmvec::pow>(simd::select(is_complex, Pack::broadcast(1), x), y);
        return simd::select(is_complex, Pack::broadcast(limits::quiet_NaN()), real);
    }
};

/// Gives the lanes that are set in `mask` the value of the scalar function `Scalar`. It takes
/// copies, so that the caller's own packs can stay in registers.
template <class Scalar, class Pack, class Mask, class... Operand>
// NOLINTNEXTLINE(performance-unnecessary-value-param)
[[nodiscard]] SHUNT_NOINLINE Pack recompute_lanes(Pack values, Mask mask, Operand... operands) {
    for (std::size_t lane = 0; lane < Pack::size; ++lane) {
        if (mask.lanes[lane] != 0) {
            values.lanes[lane] = Scalar{}(typename Pack::lane{operands.lanes[lane]}...);
        }
    }
    return values;
}

/// The lanes in which an error of 4 ULP could have turned a whole number into another number.
template <class Pack>
[[nodiscard]] SHUNT_ALWAYS_INLINE inline auto may_miss_whole(const Pack& values) {
    using limits = std::numeric_limits<typename Pack::lane>;
    const Pack miss = values - round_to_whole<rounding::nearest>(values);
    const Pack bound = values * Pack::broadcast(5 * limits::epsilon());
    // Squares stand in for absolute values.
    return (less(Pack::broadcast(0), miss * miss) & less(miss * miss, bound * bound)) |
           less(Pack::broadcast(1), bound * bound);
}

/// `Vector`, except that `Scalar` recomputes each result that may be whole, such as `cbrt(27)`.
template <class Scalar, class Vector>
struct exact_if_whole : Vector {
    template <class Pack, class... More>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Pack operator()(const Pack& x, const More&... more) const {
        const Pack values = Vector{}(x, more...);
        if (const auto doubtful = may_miss_whole(values); any(doubtful)) [[unlikely]] {
            return recompute_lanes<Scalar>(values, doubtful, x, more...);
        }
        return values;
    }
};

/// The operator `^`. For a small whole exponent it multiplies, which can be more than 4 ULP from
/// `pow`, so the scalar function computes those lanes too.
struct power : direct<builtin::power, libmvec::pow, 2> {
    template <class Pack>
    [[nodiscard]] SHUNT_ALWAYS_INLINE Pack operator()(const Pack& x, const Pack& y) const {
        const Pack values = real_power{}(x, y);
        const auto multiplies = equal(round_to_whole<rounding::down>(y), y) &
                                less(Pack::broadcast(1), y) &
                                less(y, Pack::broadcast(longest_chain + 1));
        if (const auto doubtful = multiplies | may_miss_whole(values); any(doubtful)) [[unlikely]] {
            return recompute_lanes<ops::power>(values, doubtful, x, y);
        }
        return values;
    }
};

// clang-format off
using vector_functions = vector_function_list<
#if SHUNT_LIBMVEC_SINCE(35)
    direct<builtin::tan, libmvec::tan>,
    direct<builtin::asin, libmvec::asin>,
    direct<builtin::acos, libmvec::acos>,
    direct<builtin::atan, libmvec::atan>,
    direct<builtin::sinh, libmvec::sinh>,
    direct<builtin::cosh, libmvec::cosh>,
    direct<builtin::tanh, libmvec::tanh>,
    direct<builtin::asinh, libmvec::asinh>,
    direct<builtin::acosh, libmvec::acosh>,
    direct<builtin::atanh, libmvec::atanh>,
    direct<builtin::expm1, libmvec::expm1>,
    direct<builtin::log1p, libmvec::log1p>,
    direct<builtin::erf, libmvec::erf>,
    direct<builtin::erfc, libmvec::erfc>,
    direct<builtin::atan2, libmvec::atan2, 2>,
    exact_if_whole<ops::exp2, direct<builtin::exp2, libmvec::exp2>>,
    exact_if_whole<ops::cbrt, direct<builtin::cbrt, libmvec::cbrt>>,
    exact_if_whole<ops::hypot, direct<builtin::hypot, libmvec::hypot, 2>>,
    exact_if_whole<ops::log2, logarithm<builtin::log2, libmvec::log2>>,
    exact_if_whole<ops::log10, logarithm<builtin::log10, libmvec::log10>>,
#endif
    direct<builtin::sin, libmvec::sin>,
    direct<builtin::cos, libmvec::cos>,
    direct<builtin::exp, libmvec::exp>,
    logarithm<builtin::ln, libmvec::log>,
    logarithm<builtin::log, libmvec::log>,
    exact_if_whole<ops::pow, real_power>,
    power>;
// clang-format on

#else
using vector_functions = vector_function_list<>;
#endif

/// One of `vector_functions`, in a form that generated code can call. `rows` is a multiple of the
/// instruction set's lanes, `out` may be `x` or `y`, and a function of one operand ignores `y`.
template <std::floating_point T>
using vector_function = void (*)(T* out, const T* x, const T* y, std::size_t rows) noexcept;

#if SHUNT_WIDE_VECTORS

template <class Function, class Pack, packable T>
SHUNT_ALWAYS_INLINE inline void apply_to_rows(T* out, const T* x, [[maybe_unused]] const T* y,
                                              std::size_t rows) noexcept {
    for (std::size_t row = 0; row < rows; row += Pack::size) {
        if constexpr (Function::arity == 1) {
            Function{}(Pack::load(x + row)).store(out + row);
        } else {
            Function{}(Pack::load(x + row), Pack::load(y + row)).store(out + row);
        }
    }
}

template <class Function, packable T>
[[gnu::flatten]] SHUNT_FOR_AVX2 void with_avx2(T* out, const T* x, const T* y,
                                               std::size_t rows) noexcept {
    apply_to_rows<Function, pack<T, 32>>(out, x, y, rows);
}

template <class Function, packable T>
[[gnu::flatten]] SHUNT_FOR_AVX512 void with_avx512(T* out, const T* x, const T* y,
                                                   std::size_t rows) noexcept {
    apply_to_rows<Function, pack<T, 64>>(out, x, y, rows);
}

template <packable T>
struct vector_function_entry {
    builtin id;
    std::size_t arity;
    vector_function<T> avx2;
    vector_function<T> avx512;
};

template <packable T, class... Function>
[[nodiscard]] constexpr std::array<vector_function_entry<T>, sizeof...(Function)>
entries_of(vector_function_list<Function...> /*list*/) noexcept {
    return {{{Function::id, Function::arity, with_avx2<Function, T>, with_avx512<Function, T>}...}};
}

#endif

/// Null if `vector_functions` has no such function for that instruction set.
template <packable T>
[[nodiscard]] vector_function<T> find_vector_function([[maybe_unused]] instruction_set set,
                                                      [[maybe_unused]] builtin id,
                                                      [[maybe_unused]] std::size_t arity) noexcept {
#if SHUNT_WIDE_VECTORS
    static constexpr auto entries = entries_of<T>(vector_functions{});
    for (const vector_function_entry<T>& each : entries) {
        if (each.id == id && each.arity == arity && set != instruction_set::baseline) {
            return set == instruction_set::avx512 ? each.avx512 : each.avx2;
        }
    }
#endif
    return nullptr;
}

} // namespace shunt::detail::simd
