#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <random>

#ifdef SHUNT_HAVE_MPFR
#include <mpfr.h>
#endif

// True values to measure against: MPFR's where it is installed, and otherwise those of <cmath>
// in `long double`.
namespace reference {

#ifdef SHUNT_HAVE_MPFR

inline constexpr int digits = 192;

class number {
public:
    number(long double value = 0) {
        mpfr_init2(value_, digits);
        mpfr_set_ld(value_, value, MPFR_RNDN);
    }
    number(const number& other) : number{} { mpfr_set(value_, other.value_, MPFR_RNDN); }
    number& operator=(number other) noexcept {
        mpfr_swap(value_, other.value_);
        return *this;
    }
    ~number() { mpfr_clear(value_); }

    template <class Function, class... Numbers>
    static number of(Function function, const Numbers&... operands) {
        number answer;
        function(answer.value_, operands.value_..., MPFR_RNDN);
        return answer;
    }

    template <std::floating_point T>
    explicit operator T() const {
        if constexpr (std::same_as<T, float>) {
            return mpfr_get_flt(value_, MPFR_RNDN);
        } else if constexpr (std::same_as<T, double>) {
            return mpfr_get_d(value_, MPFR_RNDN);
        } else {
            return mpfr_get_ld(value_, MPFR_RNDN);
        }
    }

    friend number operator+(const number& a, const number& b) { return of(mpfr_add, a, b); }
    friend number operator-(const number& a, const number& b) { return of(mpfr_sub, a, b); }
    friend number operator*(const number& a, const number& b) { return of(mpfr_mul, a, b); }
    friend number operator/(const number& a, const number& b) { return of(mpfr_div, a, b); }

private:
    mpfr_t value_;
};

inline int log_abs_gamma(mpfr_ptr answer, mpfr_srcptr x, mpfr_rnd_t rounding) {
    int sign = 0;
    return mpfr_lgamma(answer, &sign, x, rounding);
}

#define REFERENCE(cmath_name, mpfr_function)                                                       \
    [](const auto&... given) {                                                                     \
        return reference::number::of(mpfr_function, reference::number{given}...);                  \
    }

#else

inline constexpr int digits = std::numeric_limits<long double>::digits;

using number = long double;

#define REFERENCE(cmath_name, mpfr_function)                                                       \
    [](const auto&... given) { return std::cmath_name(reference::number{given}...); }

#endif

/// Whether the reference is precise enough to judge `T` to a fraction of its last place.
template <std::floating_point T>
inline constexpr bool judges = digits >= std::numeric_limits<T>::digits + 10;

/// The error in units of the last place; infinite if a sign, an infinity or a NaN is wrong.
template <std::floating_point T>
double ulps(T value, const number& truth) {
    using limits = std::numeric_limits<T>;
    const auto nearest = static_cast<T>(truth);
    if (std::isnan(value) && std::isnan(nearest)) {
        return 0;
    }
    if (std::signbit(value) != std::signbit(nearest)) {
        return HUGE_VAL;
    }
    if (!std::isfinite(value) || !std::isfinite(nearest)) {
        return value == nearest ? 0 : HUGE_VAL;
    }
    const T last_place = std::isnormal(nearest) ? std::ldexp(limits::epsilon(), std::ilogb(nearest))
                                                : limits::denorm_min();
    return std::abs(static_cast<double>((number{value} - truth) / number{last_place}));
}

/// Seeded values with every bit of the significand random.
template <std::floating_point T>
class sampler {
public:
    using limits = std::numeric_limits<T>;

    int whole(int least, int most) {
        return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
    }
    /// Of either sign, with a binary exponent in the given range.
    T scaled(int least, int most) {
        const T upper = std::ldexp(static_cast<T>(engine_()), -64);
        const T significand = 1 + upper + std::ldexp(static_cast<T>(engine_()), -128);
        const T size = std::ldexp(significand, whole(least, most));
        return engine_() % 2 == 0 ? size : -size;
    }
    T anywhere() { return scaled(limits::min_exponent - limits::digits, limits::max_exponent - 1); }
    T beside(T centre) { return centre + scaled(-limits::digits, -2); }

    /// In turn: of any size, everyday, up to where `exp` overflows, and next to a whole number.
    T next() {
        switch (++count_ % 5) {
        case 0:
            return anywhere();
        case 1:
            return scaled(-6, 0);
        case 2:
            return scaled(0, 4);
        case 3:
            return scaled(4, std::ilogb(limits::max_exponent));
        default:
            return beside(static_cast<T>(whole(-3, 3)));
        }
    }

private:
    std::mt19937_64 engine_{20};
    unsigned count_ = 0;
};

} // namespace reference
