#include "math/reference.hpp"
#include "support/catch.hpp"
#include "support/numbers.hpp"

#include <shunt/math/soft/circular.hpp>
#include <shunt/math/soft/convert.hpp>
#include <shunt/math/soft/erf.hpp>
#include <shunt/math/soft/exact.hpp>
#include <shunt/math/soft/exponential.hpp>
#include <shunt/math/soft/gamma.hpp>
#include <shunt/math/soft/wide.hpp>

#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

namespace {
namespace soft_test {

namespace soft = shunt::detail::soft;
using reference::number;
using soft::wide;

constexpr int samples = 300;

/// Correct rounding, but for the reference's own error and the rarest of near ties.
constexpr double half_ulp = 0.51;

struct unary_case {
    const char* name;
    wide (*ours)(const wide&);
    number (*truth)(const long double&);
};

struct binary_case {
    const char* name;
    wide (*ours)(const wide&, const wide&);
    number (*truth)(const long double&, const long double&);
};

#define SOFT_CASE(name) {#name, soft::name, REFERENCE(name, mpfr_##name)}

const std::vector<unary_case>& unary_cases() {
    static const std::vector<unary_case> cases{
        SOFT_CASE(cbrt),
        SOFT_CASE(exp),
        SOFT_CASE(exp2),
        SOFT_CASE(expm1),
        SOFT_CASE(log),
        SOFT_CASE(log2),
        SOFT_CASE(log10),
        SOFT_CASE(log1p),
        SOFT_CASE(sin),
        SOFT_CASE(cos),
        SOFT_CASE(tan),
        SOFT_CASE(asin),
        SOFT_CASE(acos),
        SOFT_CASE(atan),
        SOFT_CASE(sinh),
        SOFT_CASE(cosh),
        SOFT_CASE(tanh),
        SOFT_CASE(asinh),
        SOFT_CASE(acosh),
        SOFT_CASE(atanh),
        SOFT_CASE(erf),
        SOFT_CASE(erfc),
        {"tgamma", soft::tgamma, REFERENCE(tgamma, mpfr_gamma)},
        {"lgamma", soft::lgamma, REFERENCE(lgamma, reference::log_abs_gamma)}};
    return cases;
}

const binary_case pow_case = SOFT_CASE(pow);
const binary_case atan2_case = SOFT_CASE(atan2);
const binary_case hypot_case = SOFT_CASE(hypot);

#undef SOFT_CASE

template <class Case, class T, class... More>
void check_close(const Case& tested, T x, More... more) {
    const T value = soft::narrow<T>(tested.ours(soft::widen(x), soft::widen(more)...));
    if (const double error = reference::ulps(value, tested.truth(x, more...));
        reference::judges<T> && error > half_ulp) {
        FAIL_CHECK(tested.name << " of " << std::hexfloat << x << ", " << (T{0} + ... + more)
                               << " is " << value << std::defaultfloat << ", off by " << error
                               << " ULP");
    }
}

template <class T>
std::vector<T> values_to_try() {
    std::vector<T> values = support::telling_values<T>();
    reference::sampler<T> random;
    for (int i = 0; i < samples; ++i) {
        values.push_back(random.next());
    }
    return values;
}

/// Every pair of telling values, and a few partners for each random one.
template <class T, class Check>
void for_pairs(Check check) {
    for (const T a : support::telling_values<T>()) {
        for (const T b : support::telling_values<T>()) {
            check(a, b);
            check(-a, -b);
        }
    }
    reference::sampler<T> random;
    for (int i = 0; i < samples; ++i) {
        const T a = random.next();
        check(a, random.next());
        check(a, random.anywhere());
        check(a, a * random.beside(1));
    }
}

TEMPLATE_TEST_CASE("software arithmetic equals the hardware's", "[soft]", float, double,
                   long double) {
    using T = TestType;
    const auto same = [](const wide& ours, T theirs) {
        return support::identical(soft::narrow<T>(ours), theirs);
    };
    const auto check = [&](T a, T b) {
        CAPTURE(a, b);
        const wide x = soft::widen(a);
        const wide y = soft::widen(b);
        CHECK(same(x + y, a + b));
        CHECK(same(x - y, a - b));
        CHECK(same(x * y, a * b));
        CHECK(same(x / y, a / b));
        CHECK(same(soft::fmod(x, y), std::fmod(a, b)));
        CHECK(same(soft::sqrt(y), std::sqrt(b)));
        CHECK(same(soft::floor(y), std::floor(b)));
        CHECK(same(soft::ceil(y), std::ceil(b)));
        CHECK(same(soft::trunc(y), std::trunc(b)));
        CHECK(same(soft::round(y), std::round(b)));
    };
    for_pairs<T>(check);

    // Ties and near ties, at both ends of the range too.
    using limits = std::numeric_limits<T>;
    check(1, limits::epsilon() / 2);
    check(limits::epsilon() / 2, 1 + limits::epsilon());
    check(3 * limits::denorm_min(), 2);
    check(1, std::nextafter(T{0.5}, T{0}));
    check((limits::max)(), std::ldexp(limits::epsilon(), limits::max_exponent - 2));
}

TEMPLATE_TEST_CASE("software functions round correctly", "[soft]", float, double, long double) {
    using T = TestType;
    for (const unary_case& tested : unary_cases()) {
        for (const T x : values_to_try<T>()) {
            check_close(tested, x);
        }
    }
    for (const binary_case& tested : {pow_case, atan2_case, hypot_case}) {
        for_pairs<T>([&](T a, T b) { check_close(tested, a, b); });
    }
}

TEMPLATE_TEST_CASE("software pow is accurate for results of every size", "[soft]", float, double,
                   long double) {
    using T = TestType;
    reference::sampler<T> random;
    for (int i = 0; i < samples; ++i) {
        const T base = i % 2 == 0 ? random.beside(1) : std::abs(random.next());
        const T exponent = std::log(std::abs(random.anywhere())) / std::log(base);
        check_close(pow_case, base, exponent);
        check_close(pow_case, -base, std::round(exponent));
    }
}

TEST_CASE("software functions are accurate where the most cancels", "[soft]") {
    // The first is the double nearest to a multiple of π/2; the last two are zeros of lgamma.
    for (const double centre :
         {0x1.6ac5b262ca1ffp+849, 1e22, 1e308, std::numbers::pi, std::numbers::pi / 2, 1.0, 2.0,
          3.0, -745.1332191019411, 709.782712893384, 27.2, 171.6243769563027, -177.5,
          -2.4570247382208006, -2.7476826467274127}) {
        for (const unary_case& tested : unary_cases()) {
            check_close(tested, std::nextafter(centre, -HUGE_VAL));
            check_close(tested, centre);
            check_close(tested, std::nextafter(centre, HUGE_VAL));
        }
    }
}

} // namespace soft_test
} // namespace
