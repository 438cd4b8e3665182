#include "support/catch.hpp"
#include "support/numbers.hpp"

#include <shunt/math/operations.hpp>

#include <array>
#include <cmath>
#include <compare>
#include <complex>
#include <limits>
#include <numbers>
#include <span>
#include <string>
#include <type_traits>

namespace {
namespace number_kinds_test {

/// The least that a number can offer.
struct bare {
    double value;
    double slope;

    constexpr explicit bare(double v, double s = 0) : value{v}, slope{s} {}
    friend constexpr bare operator+(bare a, bare b) {
        return bare{a.value + b.value, a.slope + b.slope};
    }
    friend constexpr bare operator-(bare a, bare b) {
        return bare{a.value - b.value, a.slope - b.slope};
    }
    friend constexpr bare operator*(bare a, bare b) {
        return bare{a.value * b.value, a.slope * b.value + a.value * b.slope};
    }
    friend constexpr bare operator/(bare a, bare b) {
        return bare{a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value};
    }
};

/// Like most dual numbers, it compares by value alone.
struct dual : bare {
    using bare::bare;
    constexpr dual(bare number) : bare{number} {}

    friend bool operator==(dual a, dual b) { return a.value == b.value; }
    friend bool operator<(dual a, dual b) { return a.value < b.value; }
    friend dual abs(dual x) { return x.value < 0 ? dual{-x.value, -x.slope} : x; }
    friend dual round(dual x) { return dual{std::round(x.value)}; }
    friend dual sin(dual x) { return dual{std::sin(x.value), std::cos(x.value) * x.slope}; }
    friend dual cbrt(dual x) {
        return dual{std::cbrt(x.value), std::cbrt(x.value) / (3 * x.value) * x.slope};
    }
    friend dual tan(dual x) { return sin(x) / cos(x); }
    friend dual cos(dual x) { return dual{std::cos(x.value), -std::sin(x.value) * x.slope}; }
    friend dual log(dual x) { return dual{std::log(x.value), x.slope / x.value}; }
    friend dual pow(dual x, dual y) {
        const double power = std::pow(x.value, y.value);
        return dual{power, power * (y * log(x)).slope};
    }
};

} // namespace number_kinds_test
} // namespace

template <>
class std::numeric_limits<number_kinds_test::dual> : public std::numeric_limits<double> {
public:
    static constexpr number_kinds_test::dual quiet_NaN() { // NOLINT(readability-identifier-naming)
        return number_kinds_test::dual{std::numeric_limits<double>::quiet_NaN()};
    }
};

namespace {
namespace number_kinds_test {

namespace ops = shunt::ops;
using shunt::detail::supports;
using support::within_ulps;
using complex = std::complex<double>;

static_assert(shunt::detail::whole_power<3>(bare{2, 1}).slope == 12);
static_assert(ops::square{}(bare{3, 1}).slope == 6 && ops::negate{}(bare{3, 1}).slope == -1);
static_assert(ops::radians{}(bare{180}).value == std::numbers::pi);
static_assert(ops::e{}(std::type_identity<bare>{}).size() == 121);
static_assert(!supports<ops::power, bare, bare> && !supports<ops::less, bare, bare> &&
              !supports<ops::sin, bare>);
static_assert(!supports<ops::choose, bare, bare, bare> &&
              !supports<ops::infinity, std::type_identity<bare>>);
static_assert(!supports<ops::cosh, dual> && !supports<ops::gcd, dual, dual> &&
              !supports<ops::digamma, dual>);
static_assert(!supports<ops::multiply, std::string, std::string>);
static_assert(!supports<ops::less, complex, complex> && !supports<ops::floor, complex> &&
              !supports<ops::minimum, std::span<const complex>>);

TEST_CASE("a dual number keeps its slope", "[custom]") {
    CHECK(ops::sin{}(dual{0, 1}).slope == 1);
    CHECK(within_ulps(ops::csc{}(dual{1, 1}).slope, -std::cos(1.0) / std::sin(1.0) / std::sin(1.0),
                      4));
    CHECK(ops::maximum{}(dual{1, 5}, dual{2, 7}).slope == 7);
    CHECK(ops::power{}(dual{-3, 1}, dual{2}).slope == -6);
    CHECK(within_ulps(ops::power{}(dual{2}, dual{3, 1}).slope, 8 * std::numbers::ln2, 4));
    const std::array values{bare{1, 1}, bare{5, 0}};
    CHECK(ops::average{}(std::span<const bare>{values}).slope == 0.5);
}

TEST_CASE("a dual number keeps its slope where the answer is made whole", "[custom]") {
    const dual logarithm = ops::log{}(dual{1000, 1}, dual{10});
    CHECK(logarithm.value == 3);
    CHECK(within_ulps(logarithm.slope, 0.001 / std::numbers::ln10, 4));
    const dual root = ops::root{}(dual{-1000, 1}, dual{3});
    CHECK(root.value == -10);
    CHECK(within_ulps(root.slope, 1.0 / 300, 4));
    const dual cube_root = ops::cbrt{}(dual{3375, 1});
    CHECK(cube_root.value == 15);
    CHECK(within_ulps(cube_root.slope, 1.0 / 675, 4));
    const dual sine = ops::sind{}(dual{150, 1});
    CHECK(sine.value == 0.5);
    CHECK(within_ulps(sine.slope, -std::numbers::sqrt3 * std::numbers::pi / 360, 4));
}

TEST_CASE("a custom number rounds to digits", "[custom]") {
    CHECK(ops::round{}(dual{1.256}, dual{2.7}).value == 1.26);
    CHECK(ops::rint{}(dual{-2.5}).value == -2);
    CHECK(ops::rint{}(dual{2.6}).value == 3);
    CHECK(ops::round{}(dual{1250}, dual{-2}).value == 1300);
    CHECK(ops::round{}(dual{1.256}, dual{1e9}).value == 1.256);
    CHECK(ops::round{}(dual{1.256}, dual{-1e9}).value == 0);
}

TEST_CASE("complex numbers work without their header in the library", "[custom]") {
    constexpr complex i = ops::imaginary_unit{}(std::type_identity<complex>{});
    CHECK(ops::power{}(i, complex{2}) == complex{-1});
    CHECK(ops::power{}(i, complex{2, 1}) == std::pow(i, complex{2, 1}));
    CHECK(ops::sqrt{}(complex{-4}) == complex{0, 2});
    CHECK(ops::abs{}(complex{3, 4}) == complex{5});
    CHECK(ops::sign{}(complex{0, -4}) == -i);
    CHECK(ops::ln{}(complex{-1}) == complex{0, std::numbers::pi});
    CHECK(ops::radians{}(complex{180}) == ops::pi{}(std::type_identity<complex>{}));
    CHECK(ops::is_infinite{}(complex{1, HUGE_VAL}));
    CHECK(ops::is_nan{}(ops::not_a_number{}(std::type_identity<complex>{})));
    CHECK(ops::logical_and{}(i, i));
}

} // namespace number_kinds_test
} // namespace
