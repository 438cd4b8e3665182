#include "math/reference.hpp"
#include "support/catch.hpp"
#include "support/numbers.hpp"

#include <shunt/math/operations.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <span>
#include <string>
#include <vector>

namespace {
namespace whole_values_test {

namespace ops = shunt::ops;
using support::identical;

static_assert(ops::cbrt{}(3375.0) == 15 && ops::gamma{}(13.0) == 479001600);
static_assert(ops::sind{}(180.0) == 0 && ops::cosd{}(-420.0) == 0.5 && ops::tand{}(135.0) == -1);
static_assert(ops::is_infinite{}(ops::tand{}(90.0)) && ops::is_nan{}(ops::sind{}(HUGE_VAL)));
static_assert(ops::degrees{}(ops::asin{}(0.5)) == 30 && ops::degrees{}(ops::asec{}(-2.0)) == 120);
static_assert(ops::rint{}(2.5) == 2 && ops::rint{}(-3.5) == -4 && ops::rint{}(0.51) == 1);
static_assert(ops::heaviside{}(0.0) == 0.5 && ops::heaviside{}(0, 7) == 7);

/// Small numbers, fractions, powers, cubes and their neighbours: where whole values are likely.
template <class T>
std::vector<T> likely_arguments() {
    std::vector<T> all;
    for (int n = -40; n <= 250; ++n) {
        const auto x = static_cast<T>(n);
        all.insert(all.end(), {x, x / 8, x * x, x * x * x, std::ldexp(T{1}, n / 2)});
    }
    T power = 1;
    for (int n = 0; n < 28; ++n, power *= 10) {
        all.push_back(power);
    }
    return all;
}

#ifdef SHUNT_HAVE_MPFR

/// Requires `found` to be the true value wherever that is a whole number that `T` holds.
template <class T>
bool is_exact_if_whole(T found, const reference::number& truth) {
    const auto nearest = static_cast<T>(truth);
    const bool is_whole = std::isfinite(nearest) && nearest == std::round(nearest) &&
                          static_cast<long double>(truth - reference::number{nearest}) == 0;
    return !is_whole || found == nearest;
}

TEMPLATE_TEST_CASE("a whole value is exact", "[whole]", float, double, long double) {
    using T = TestType;
    const auto search = [](const char* name, auto ours, auto truth) {
        const std::vector<T> all = likely_arguments<T>();
        const auto missed = std::find_if(all.begin(), all.end(), [&](T x) {
            // Beyond this no value is in range, and MPFR takes long to say so.
            const bool is_far = std::abs(x) > 300 && std::string{name}.ends_with("gamma");
            return !is_far && !is_exact_if_whole(ours(x), truth(x));
        });
        INFO(name << " at " << (missed == all.end() ? 0 : *missed));
        CHECK(missed == all.end());
    };
    search("sqrt", ops::sqrt{}, REFERENCE(sqrt, mpfr_sqrt));
    search("cbrt", ops::cbrt{}, REFERENCE(cbrt, mpfr_cbrt));
    search("exp2", ops::exp2{}, REFERENCE(exp2, mpfr_exp2));
    search("ln", ops::ln{}, REFERENCE(log, mpfr_log));
    search("log2", ops::log2{}, REFERENCE(log2, mpfr_log2));
    search("log10", ops::log10{}, REFERENCE(log10, mpfr_log10));
    search("acosh", ops::acosh{}, REFERENCE(acosh, mpfr_acosh));
    search("gamma", ops::gamma{}, REFERENCE(tgamma, mpfr_gamma));
    search("lgamma", ops::lgamma{}, REFERENCE(lgamma, reference::log_abs_gamma));
    for (const T y : {T{0.5}, T{1.5}, T{3}, T{9}, T{12}, T{-2}}) {
        search(
            "power", [y](T x) { return ops::power{}(x, y); },
            [y](T x) { return REFERENCE(pow, mpfr_pow)(x, y); });
        search(
            "hypot", [y](T x) { return ops::hypot{}(x, 40 * y); },
            [y](T x) { return REFERENCE(hypot, mpfr_hypot)(x, 40 * y); });
    }
}

TEST_CASE("functions of degrees and the reciprocal functions are accurate", "[whole]") {
    using reference::number;
    const number one{1};
    const number degree = REFERENCE(acos, mpfr_acos)(-1.0) / number{180};
    reference::sampler<double> samples;
    double worst = 0;
    const auto measure = [&worst](double found, const number& truth) {
        worst = std::max(worst, reference::ulps(found, truth));
    };
    for (int round = 0; round < 300; ++round) {
        const double x = samples.scaled(-4, 30);
        measure(ops::sind{}(x), REFERENCE(sin, mpfr_sin)(number{x} * degree));
        measure(ops::cosd{}(x), REFERENCE(cos, mpfr_cos)(number{x} * degree));
        measure(ops::tand{}(x), REFERENCE(tan, mpfr_tan)(number{x} * degree));
        measure(ops::cotd{}(x), one / REFERENCE(tan, mpfr_tan)(number{x} * degree));
        measure(ops::secd{}(x), one / REFERENCE(cos, mpfr_cos)(number{x} * degree));
        measure(ops::cscd{}(x), one / REFERENCE(sin, mpfr_sin)(number{x} * degree));
        const double y = samples.scaled(1, 6);
        measure(ops::sech{}(y), REFERENCE(sech, mpfr_sech)(y));
        measure(ops::csch{}(y), REFERENCE(csch, mpfr_csch)(y));
        measure(ops::coth{}(y), REFERENCE(coth, mpfr_coth)(y));
        measure(ops::asec{}(y), REFERENCE(acos, mpfr_acos)(one / number{y}));
        measure(ops::acsc{}(y), REFERENCE(asin, mpfr_asin)(one / number{y}));
        measure(ops::acot{}(y), REFERENCE(atan, mpfr_atan)(one / number{y}));
    }
    CHECK(worst < 3);
}

#endif

TEMPLATE_TEST_CASE("roots and logarithms find their whole answers", "[whole]", float, double,
                   long double) {
    using T = TestType;
    int misses = 0;
    for (const T x : likely_arguments<T>()) {
        const T limit = std::cbrt(1 / std::numeric_limits<T>::epsilon());
        if (x > 1 && x < limit && x == std::round(x)) {
            misses += ops::cbrt{}(-x * x * x / 64) != -x / 4;
            misses += ops::root{}(x * x * x, T{3}) != x;
            misses += ops::log{}(x * x * x, x) != 3;
        }
    }
    CHECK(misses == 0);
    CHECK(ops::lerp{}(static_cast<T>(-1.3), T{1}, T{1}) == 1);
}

TEMPLATE_TEST_CASE("whole degrees are exact", "[whole]", float, double, long double) {
    using T = TestType;
    constexpr std::array<T, 12> sines{0, 0.5, 2, 1, 2, 0.5, 0, -0.5, 2, -1, 2, -0.5}; // 2: inexact
    for (std::size_t step = 0; step < sines.size(); ++step) {
        for (const int turns : {-3, -1, 0, 1, 10'000}) {
            const T angle = static_cast<T>(30 * static_cast<int>(step) + 360 * turns);
            CAPTURE(angle);
            if (sines[step] != 2) {
                CHECK(identical(ops::sind{}(angle), sines[step]));
                CHECK(identical(ops::cosd{}(angle - 90), sines[step]));
                CHECK(ops::cscd{}(angle) == 1 / sines[step]);
            }
        }
    }
    CHECK(ops::sind{}(T{45}) == ops::cosd{}(T{45}));
    CHECK(identical(ops::tand{}(T{180}), T{0}));
    CHECK(identical(ops::cotd{}(T{270}), T{0}));
    CHECK(ops::tand{}(T{90}) == std::numeric_limits<T>::infinity());
    CHECK(ops::tand{}(T{-90}) == -std::numeric_limits<T>::infinity());

    int misses = 0;
    for (int angle = -20'000; angle <= 20'000; ++angle) {
        misses += ops::degrees{}(ops::radians{}(static_cast<T>(angle))) != static_cast<T>(angle);
    }
    CHECK(misses == 0);
    CHECK(ops::degrees{}(ops::asin{}(T{-0.5})) == -30);
    CHECK(ops::degrees{}(ops::acos{}(T{0.5})) == 60);
    CHECK(ops::degrees{}(ops::acos{}(T{-0.5})) == 120);
    CHECK(ops::degrees{}(ops::atan2{}(T{2}, T{-2})) == 135);
}

/// Its `<` means "certainly less", which cannot choose between two that overlap.
struct interval {
    double low;
    double high;

    bool operator==(const interval&) const = default;
    friend bool operator<(interval a, interval b) { return a.high < b.low; }
    friend interval min(interval a, interval b) {
        return {std::min(a.low, b.low), std::min(a.high, b.high)};
    }
    friend interval max(interval a, interval b) {
        return {std::max(a.low, b.low), std::max(a.high, b.high)};
    }
};

TEST_CASE("min, max and clamp use a value type's own functions", "[custom]") {
    const std::array all{interval{1, 5}, interval{2, 3}, interval{0, 9}};
    CHECK(ops::minimum{}(std::span<const interval>{all}) == interval{0, 3});
    CHECK(ops::maximum{}(std::span<const interval>{all}) == interval{2, 9});
    CHECK(ops::clamp{}(interval{0, 9}, interval{1, 1}, interval{4, 4}) == interval{1, 4});

    // The templates in `std` are no type's own.
    STATIC_REQUIRE(!shunt::detail::own::has_minimum<std::complex<double>>);
    CHECK(ops::clamp{}(std::string{"m"}, std::string{"z"}, std::string{"a"}) == "a");
}

} // namespace whole_values_test
} // namespace
