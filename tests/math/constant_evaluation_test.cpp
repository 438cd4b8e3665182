#include "math/reference.hpp"
#include "support/catch.hpp"

#include <shunt/math/operations.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <span>

namespace {
namespace constant_evaluation_test {

namespace ops = shunt::ops;

// The first few are the most special, since operations with more operands get fewer values.
template <class T, class Limits = std::numeric_limits<T>>
constexpr std::array<T, 22> grid{Limits::quiet_NaN(),
                                 Limits::infinity(),
                                 -T{0},
                                 (Limits::max)(),
                                 T{-3},
                                 -Limits::infinity(),
                                 T{0},
                                 Limits::denorm_min(),
                                 T{1},
                                 T{0.5},
                                 T{2},
                                 T{-1},
                                 T{-2.5},
                                 T{20},
                                 Limits::lowest(),
                                 -(Limits::min)(),
                                 1 + Limits::epsilon(),
                                 T(0.1F),
                                 T{-100.25},
                                 T{170.5},
                                 T{710},
                                 T(1e22F)};

constexpr std::size_t power_of(std::size_t base, std::size_t exponent) {
    std::size_t total = 1;
    for (; exponent > 0; --exponent) {
        total *= base;
    }
    return total;
}

/// `Operation` on every combination of `Arity` values among the first `Width` of the grid.
template <class Operation, class T, std::size_t Arity, std::size_t Width>
struct table {
    static constexpr std::size_t size = power_of(Width, Arity);

    static constexpr std::array<T, 3> operands(std::size_t row) {
        return {grid<T>[row % Width], grid<T>[row / Width % Width], grid<T>[row / Width / Width]};
    }
    static constexpr T apply(std::size_t row) {
        const std::array<T, 3> x = operands(row);
        if constexpr (Arity == 1) {
            return Operation{}(x[0]);
        } else if constexpr (Arity == 2) {
            return Operation{}(x[0], x[1]);
        } else if constexpr (shunt::detail::supports<Operation, T, T, T>) {
            return Operation{}(x[0], x[1], x[2]);
        } else {
            return Operation{}(std::span<const T>{x});
        }
    }
    static constexpr std::array<T, size> at_compile_time = [] {
        std::array<T, size> values{};
        for (std::size_t row = 0; row < size; ++row) {
            values[row] = apply(row);
        }
        return values;
    }();
};

template <class T>
void check_row(shunt::builtin id, const std::array<T, 3>& x, T compile_time, T run_time,
               double bound) {
    CAPTURE(static_cast<int>(id), x[0], x[1], x[2], compile_time, run_time);
    CHECK(reference::ulps(compile_time, reference::number{run_time}) <= bound);
}

template <class T, std::size_t Arity, std::size_t Width, class... Operations>
void check_agreement(double bound) {
    const auto check = [bound]<class Operation>(Operation /*tested*/) {
        using rows = table<Operation, T, Arity, Width>;
        for (std::size_t row = 0; row < rows::size; ++row) {
            check_row(Operation::id, rows::operands(row), rows::at_compile_time[row],
                      rows::apply(row), bound);
        }
    };
    (check(Operations{}), ...);
}

/// What the C library may be off by.
constexpr double library_error = 8;

template <class T, std::size_t Singles, std::size_t Pairs, std::size_t Triples>
void check_every_operation() {
    check_agreement<T, 1, Singles, ops::negate, ops::identity, ops::square, ops::cube,
                    ops::logical_not, ops::abs, ops::sign, ops::sqrt, ops::floor, ops::ceil,
                    ops::trunc, ops::round, ops::frac, ops::radians, ops::degrees, ops::is_nan,
                    ops::is_infinite, ops::rint, ops::heaviside, ops::argument>(0);
    check_agreement<T, 1, Singles, ops::cbrt, ops::exp, ops::exp2, ops::expm1, ops::ln, ops::log,
                    ops::log2, ops::log10, ops::log1p, ops::sin, ops::cos, ops::tan, ops::cot,
                    ops::sec, ops::csc, ops::asin, ops::acos, ops::atan, ops::sinh, ops::cosh,
                    ops::tanh, ops::asinh, ops::acosh, ops::atanh, ops::erf, ops::erfc, ops::gamma,
                    ops::lgamma, ops::factorial, ops::digamma, ops::asec, ops::acsc, ops::acot,
                    ops::sech, ops::csch, ops::coth, ops::sind, ops::cosd, ops::tand>(
        library_error);
    check_agreement<T, 2, Pairs, ops::add, ops::subtract, ops::multiply, ops::divide,
                    ops::remainder, ops::equal, ops::not_equal, ops::less, ops::less_equal,
                    ops::greater, ops::greater_equal, ops::logical_and, ops::logical_or,
                    ops::minimum, ops::maximum, ops::round, ops::ncr, ops::npr, ops::gcd, ops::lcm,
                    ops::strong_multiply>(0);
    check_agreement<T, 2, Pairs, ops::power, ops::pow, ops::atan2, ops::hypot, ops::root, ops::log,
                    ops::digamma>(library_error);
    check_agreement<T, 3, Triples, ops::choose, ops::clamp, ops::lerp, ops::minimum, ops::maximum,
                    ops::sum, ops::average>(0);
}

TEST_CASE("every operation is a constant expression, and agrees with run time", "[constexpr]") {
    check_every_operation<double, 22, 12, 5>();
    check_every_operation<float, 13, 5, 3>();
    check_every_operation<long double, 13, 5, 3>();
}

static_assert(ops::sin{}(1e22) == -0.8522008497671888);
static_assert(ops::sin{}(1e308) == 0.4533964905016491);
static_assert(ops::power{}(1.0001, 50000.5) == 148.38348154067828);
static_assert(ops::power{}(10.0, 23.0) == 1e23);
static_assert(ops::exp{}(-745.0) == std::numeric_limits<double>::denorm_min());
static_assert(ops::remainder{}(1e308, 7.0) == 3);
static_assert(ops::root{}(27.0, 3.0) == 3 && ops::root{}(-32.0F, 5.0F) == -2);
static_assert(ops::log{}(1000.0, 10.0) == 3 && ops::log{}(8.0L, 2.0L) == 3);
static_assert(ops::gamma{}(21.0) == 2432902008176640000.0);
static_assert(ops::round{}(2.675, 2.0) == 2.68);
static_assert(ops::ncr{}(1028.0, 514.0) == 7.156051054877897e+307);
static_assert(ops::is_infinite{}(ops::ncr{}(1e18, 5e17)));

} // namespace constant_evaluation_test
} // namespace
