#include "math/reference.hpp"
#include "support/catch.hpp"
#include "support/numbers.hpp"

#include <shunt/math/operations.hpp>

#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace {
namespace operations_test {

namespace ops = shunt::ops;
using reference::number;
using support::identical;
using support::within_ulps;

constexpr double inf = std::numeric_limits<double>::infinity();
constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

TEST_CASE("power is a fixed chain from 2 to 8, and otherwise pow", "[operations]") {
    reference::sampler<double> random;
    for (int i = 0; i < 200; ++i) {
        const double x = random.scaled(-3, 3);
        const double x2 = x * x;
        const double x3 = x2 * x;
        const double x4 = x2 * x2;
        double n = 2;
        for (const double chain : {x2, x3, x4, x4 * x, x3 * x3, x3 * x3 * x, x4 * x4}) {
            CHECK(ops::power{}(x, n) == chain);
            CHECK(ops::pow{}(x, n) == std::pow(x, n));
            ++n;
        }
        for (const double other : {-2.0, 1.0, 2.5, 9.0, 1e300, undefined}) {
            CHECK(identical(ops::power{}(x, other), std::pow(x, other)));
        }
    }
}

TEMPLATE_TEST_CASE("whole roots and logarithms are exact", "[operations]", float, double,
                   long double) {
    using T = TestType;
    for (int whole = 2; whole < 200; ++whole) {
        const auto base = static_cast<T>(whole);
        T x = base;
        for (int n = 1; x < 1 / std::numeric_limits<T>::epsilon(); ++n, x *= base) {
            CAPTURE(base, n);
            CHECK(ops::root{}(x, static_cast<T>(n)) == base);
            CHECK(ops::log{}(x, base) == static_cast<T>(n));
            CHECK(identical(ops::root{}(-x, static_cast<T>(n)), n % 2 == 1 ? -base : T(undefined)));
        }
    }
}

TEST_CASE("roots and logarithms that are not whole are left alone", "[operations]") {
    CHECK(ops::log{}(0.001, 10.0) == -3);
    CHECK(ops::log{}(1000.000000000002, 10.0) > 3);
    CHECK(ops::root{}(27.00000000000003, 3.0) > 3);
    CHECK(ops::root{}(8.0, -3.0) == 0.5);
    CHECK(ops::root{}(0xf.68p-144F, -0xe.e9e5cp-1F) !=
          std::round(ops::root{}(0xf.68p-144F, -0xe.e9e5cp-1F)));
    CHECK(std::isnan(ops::root{}(2.0, 0.0)));

    reference::sampler<double> random;
    for (int i = 0; reference::judges<double> && i < 500; ++i) {
        const double x = std::abs(random.scaled(-20, 1000));
        const double n = random.whole(2, 9);
        CAPTURE(x, n);
        CHECK(reference::ulps(ops::root{}(x, n), REFERENCE(pow, mpfr_pow)(x, number{1} / n)) < 1.1);
    }
}

TEST_CASE("round takes a number as the decimal that was written", "[operations]") {
    reference::sampler<double> random;
    for (int i = 0; i < 2000; ++i) {
        const int units = random.whole(0, 999'999);
        const int last = random.whole(4, 5);
        const int places = i % 2 == 0 ? random.whole(-8, 8) : random.whole(-290, 290);
        const double x =
            std::stod(std::to_string(10 * units + last) + "e" + std::to_string(-places - 1));
        const double wanted =
            std::stod(std::to_string(units + last / 5) + "e" + std::to_string(-places));
        CAPTURE(units, last, places);
        CHECK(ops::round{}(x, 1.0 * places) == wanted);
        CHECK(identical(ops::round{}(-x, 1.0 * places), -wanted));
    }
    CHECK(ops::round{}(1.005, 2.0) == 1.01);
    CHECK(ops::round{}(1.26, 1.9) == 1.3);
    CHECK(ops::round{}(0.49999999999999994, 0.0) == 0);
    CHECK(ops::round{}(0.1, 1e300) == 0.1);
    CHECK(ops::round{}(1e300, 20.0) == 1e300);
    CHECK(ops::round{}(1e300, -inf) == 0);
    CHECK(ops::round{}(-inf, -400.0) == -inf);
    CHECK(std::isnan(ops::round{}(1.0, undefined)));
}

TEMPLATE_TEST_CASE("whole factorials are correctly rounded", "[operations]", float, double,
                   long double) {
    using T = TestType;
    for (int n = 0; reference::judges<T> && n < 1760; n += n < 180 || n > 1750 ? 1 : 17) {
        CAPTURE(n);
        CHECK(reference::ulps(ops::factorial{}(static_cast<T>(n)),
                              REFERENCE(tgamma, mpfr_gamma)(n + 1.0)) < 0.51);
    }
    CHECK(within_ulps(ops::factorial{}(T{0.5}), std::sqrt(std::numbers::pi_v<T>) / 2, 4));
    CHECK(std::isnan(ops::factorial{}(T{-2})));
}

TEST_CASE("a factorial does not suffer from the rounding of x + 1", "[operations]") {
    for (const double x : {std::nextafter(127.5, 0.0), std::nextafter(31.5, 0.0)}) {
        CAPTURE(x);
        CHECK(reference::ulps(ops::factorial{}(x), REFERENCE(tgamma, mpfr_gamma)(x + 1.0L)) < 10);
    }
}

TEST_CASE("ncr is Pascal's triangle, correctly rounded", "[operations]") {
    std::vector<unsigned long long> row{1};
    for (int n = 0; n <= 67; ++n) {
        for (std::size_t k = 0; k < row.size(); ++k) {
            CHECK(ops::ncr{}(1.0 * n, static_cast<double>(k)) == static_cast<double>(row[k]));
        }
        row.push_back(0);
        for (std::size_t k = row.size() - 1; k > 0; --k) {
            row[k] += row[k - 1];
        }
    }
}

TEST_CASE("counting takes any argument", "[operations]") {
    CHECK(ops::ncr{}(1e18, 5e17) == inf);
    CHECK(ops::ncr{}(1e300, 1e300) == 1);
    CHECK(ops::ncr{}(1e300, 1.0) == 1e300);
    CHECK(ops::ncr{}(3.0, 4.0) == 0);
    CHECK(ops::npr{}(10.0, 3.0) == 720);
    CHECK(ops::npr{}(170.0, 170.0) == ops::factorial{}(170.0));
    CHECK(ops::npr{}(1e300, 1e299) == inf);
    CHECK(ops::factorial{}(1e300) == inf);
    CHECK(ops::gcd{}(1e308, 3.0) == 1);
    CHECK(ops::gcd{}(-12.0, 18.0) == 6);
    CHECK(ops::lcm{}(-4.0, 6.0) == 12);
    CHECK(ops::lcm{}(0.0, 0.0) == 0);
    for (const double bad : {2.5, inf, undefined}) {
        CHECK(std::isnan(ops::gcd{}(bad, 2.0)));
        CHECK(std::isnan(ops::lcm{}(0.0, bad)));
        CHECK(std::isnan(ops::ncr{}(bad, 2.0)));
        CHECK(std::isnan(ops::npr{}(5.0, bad)));
    }
    CHECK(std::isnan(ops::ncr{}(-1.0, 2.0)));
}

TEST_CASE("digamma and its derivatives have their known values", "[operations]") {
    struct row {
        double x;
        double n;
        double value;
    };
    for (const auto [x, n, value] :
         {row{1, 0, -std::numbers::egamma}, row{1, 1, 1.6449340668482264},
          row{0.5, 2, -16.82879664423432}, row{1e-09, 0, -1000000000.5772156},
          row{1000000000.0, 0, 20.723265836446412}, row{30, 3, 7.78600366473613e-05},
          row{-0.25, 0, 2.9141391202135276}, row{-7.75, 1, 19.61814433435229},
          row{-1000.125, 2, 1022.2943898857178}, row{2.5, 20, -10709198259.124132},
          row{10000000000.0, 20, -1.216451005304771e-183}}) {
        CAPTURE(x, n);
        CHECK(within_ulps(ops::digamma{}(x, n), value, 32));
    }
    CHECK(ops::digamma{}(0.0) == -inf);
    CHECK(ops::digamma{}(-2.0, 1.0) == inf);
    CHECK(std::isnan(ops::digamma{}(-2.0)));
    CHECK(std::isnan(ops::digamma{}(2.0, 0.5)));
    CHECK(std::isnan(ops::digamma{}(2.0, 21.0)));
}

#ifdef __GLIBC__
TEST_CASE("lgamma leaves the global sign alone", "[operations]") {
    const volatile double x = -0.5;
    signgam = 7;
    CHECK(ops::lgamma{}(double{x}) > 1);
    CHECK(ops::lgamma{}(static_cast<float>(x)) > 1);
    CHECK(ops::lgamma{}(static_cast<long double>(x)) > 1);
    CHECK(signgam == 7);
}
#endif

TEST_CASE("aggregates fold from the left and pass NaN on", "[operations]") {
    using values = std::span<const double>;
    CHECK(ops::sum{}(values{std::array{1e16, 1.0, 1.0}}) == 1e16);
    CHECK(identical(ops::sum{}(values{std::array{-0.0}}), -0.0));
    CHECK(ops::average{}(values{std::array{1.0, 2.0, 6.0}}) == 3);
    CHECK(ops::minimum{}(values{std::array{2.0, -1.0, 6.0}}) == -1);
    CHECK(ops::maximum{}(values{std::array{2.0, 7.0, 6.0}}) == 7);
    for (const auto& three : {std::array{undefined, 1.0, 2.0}, std::array{1.0, undefined, 2.0},
                              std::array{1.0, 2.0, undefined}}) {
        CHECK(std::isnan(ops::minimum{}(values{three})));
        CHECK(std::isnan(ops::maximum{}(values{three})));
        CHECK(std::isnan(ops::clamp{}(three[0], three[1], three[2])));
    }
    CHECK(ops::clamp{}(5.0, 0.0, 3.0) == 3);
    CHECK(ops::clamp{}(-5.0, 0.0, 3.0) == 0);
    CHECK(ops::clamp{}(1.0, 3.0, 0.0) == 0);
    CHECK(ops::lerp{}(2.0, 10.0, 0.25) == 4);
}

TEST_CASE("lazy operations ask only for what they use", "[operations]") {
    const auto needs = [](auto operation, const std::vector<double>& earlier) {
        return operation.needs(std::span{earlier});
    };
    CHECK(needs(ops::logical_and{}, {}));
    CHECK(needs(ops::logical_and{}, {undefined}));
    CHECK_FALSE(needs(ops::logical_and{}, {0}));
    CHECK(needs(ops::logical_or{}, {0}));
    CHECK_FALSE(needs(ops::logical_or{}, {2}));
    CHECK(needs(ops::choose{}, {}));
    CHECK(needs(ops::choose{}, {1}));
    CHECK_FALSE(needs(ops::choose{}, {1, 5}));
    CHECK_FALSE(needs(ops::choose{}, {0}));
    CHECK(needs(ops::choose{}, {0, 0}));
}

static_assert(ops::choose{}(0.0, 1.0, 2.0) == 2 && ops::choose{}(undefined, 1.0, 2.0) == 1);
static_assert(ops::less_equal{}(1.0, 1.0) && ops::greater{}(2.0, 1.0) &&
              !ops::greater_equal{}(undefined, 1.0));
static_assert(ops::sign{}(-3.0) == -1 && ops::frac{}(-2.75) == -0.75 &&
              ops::remainder{}(-7.0, 3.0) == -1);
static_assert(ops::radians{}(180.0) == std::numbers::pi && ops::degrees{}(std::numbers::pi) == 180);
static_assert(ops::sec{}(0.0) == 1 && ops::csc{}(-0.0) == -inf &&
              ops::cot{}(1.0) == 0.6420926159343308);
static_assert(ops::tau{}(std::type_identity<float>{}) == 2 * std::numbers::pi_v<float>);
static_assert(ops::truth{}(std::type_identity<int>{}) == 1);
static_assert(!std::is_invocable_v<ops::pi, std::type_identity<int>>);
static_assert(!std::is_invocable_v<ops::infinity, std::type_identity<int>>);
static_assert(!std::is_invocable_v<ops::imaginary_unit, std::type_identity<double>>);

} // namespace operations_test
} // namespace
