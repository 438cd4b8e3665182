#pragma once

// Keeps complex arithmetic on the principal side of the branch cuts along the real axis.
//
// The sign of a zero imaginary part says which side of a cut a number lies on. Plain complex
// arithmetic makes -(1 + 0i) into -1 - 0i, whose square root is -i. Here a result has an imaginary
// part of -0 only if an operand had one, so that sign can only come from the caller.

#include <shunt/math/number_kinds.hpp>
#include <shunt/math/soft/convert.hpp>

#include <concepts>

namespace shunt::detail {

template <floating_complex T>
[[nodiscard]] constexpr bool is_below_cut(const T& z) {
    return z.imag() == 0 && soft::is_negative_zero(z.imag());
}

/// True if the imaginary part is +0.
template <floating_complex T>
[[nodiscard]] constexpr bool is_real(const T& z) {
    return z.imag() == 0 && !soft::is_negative_zero(z.imag());
}

/// Applies `real` to the real parts if every operand is real and it has a value there. Otherwise
/// it takes the result of `general()`, and clears an imaginary -0 that no operand accounts for.
template <class Real, std::invocable General, floating_complex T, std::same_as<T>... More>
[[nodiscard]] constexpr T principal_value(Real real, General general, const T& z,
                                          const More&... more) {
    if ((is_real(z) && ... && is_real(more))) {
        if (const typename T::value_type x = real(z.real(), more.real()...); !soft::is_nan(x)) {
            return T(x);
        }
    }
    const T value = general();
    const bool sign_was_given = (is_below_cut(z) || ... || is_below_cut(more));
    return value.imag() == 0 && !sign_was_given ? T(value.real()) : value;
}

} // namespace shunt::detail
