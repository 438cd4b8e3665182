#include "support/catch.hpp"

#include <shunt/math/operations.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace {
namespace checked_test {

namespace ops = shunt::ops;
using shunt::errc;
using shunt::result;
using shunt::detail::supports;

template <class T>
constexpr bool fails_with(const result<T>& outcome, errc code) {
    return !outcome && outcome.error().code == code;
}

/// `exact` comes from arithmetic in `double`, which has room for whatever 8 bits lead to.
template <class T>
bool matches(const result<T>& outcome, double exact) {
    const bool fits =
        (std::numeric_limits<T>::min)() <= exact && exact <= (std::numeric_limits<T>::max)();
    return fits ? outcome == static_cast<T>(exact) : fails_with(outcome, errc::overflow);
}

template <class T>
bool divides_rightly(T a, T b) {
    if (b == 0) {
        return fails_with(ops::divide{}(a, b), errc::division_by_zero) &&
               fails_with(ops::remainder{}(a, b), errc::division_by_zero);
    }
    return matches(ops::divide{}(a, b), std::trunc(1.0 * a / b)) &&
           matches(ops::remainder{}(a, b), a % b);
}

template <class T>
bool counts_rightly(T n, T k) {
    if (std::cmp_less(n, 0) || std::cmp_less(k, 0)) {
        return fails_with(ops::ncr{}(n, k), errc::out_of_domain) &&
               fails_with(ops::npr{}(n, k), errc::out_of_domain);
    }
    double chosen = k <= n ? 1 : 0;
    double arranged = chosen;
    for (int i = 0; i < k && k <= n; ++i) {
        arranged *= n - i;
    }
    for (int i = 0; i < k && i < n - k; ++i) {
        chosen = chosen * (n - i) / (i + 1);
    }
    return matches(ops::ncr{}(n, k), chosen) && matches(ops::npr{}(n, k), arranged);
}

template <class T>
bool raises_rightly(T a, T b) {
    return std::cmp_less(b, 0) && a * a != 1
               ? fails_with(ops::power{}(a, b), errc::out_of_domain)
               : matches(ops::power{}(a, b), std::pow(1.0 * a, 1.0 * b));
}

template <class T>
bool is_exact_on(T a, T b) {
    const std::array<T, 3> three{a, b, b};
    const double unit = std::cmp_less(b, 0) ? std::pow(10.0, -1.0 * b) : 1;
    return matches(ops::add{}(a, b), a + b) && matches(ops::subtract{}(a, b), a - b) &&
           matches(ops::multiply{}(a, b), a * b) && divides_rightly(a, b) && raises_rightly(a, b) &&
           counts_rightly(a, b) && matches(ops::gcd{}(a, b), std::gcd(+a, +b)) &&
           matches(ops::lcm{}(a, b), std::lcm(+a, +b)) &&
           matches(ops::round{}(a, b), std::round(a / unit) * unit) &&
           matches(ops::lerp{}(a, b, T{1}), b) &&
           matches(ops::lerp{}(a, T{3}, b), a + b * (3 - a)) &&
           ops::average{}(std::span<const T>{three}) == (a + b + b) / 3;
}

TEMPLATE_TEST_CASE("8-bit operations are exact or an error, for all operands", "[checked]",
                   std::int8_t, std::uint8_t) {
    using T = TestType;
    for (int first = 0; first < 256; ++first) {
        const auto a = static_cast<T>(first);
        CAPTURE(+a);
        CHECK(matches(ops::negate{}(a), -a));
        CHECK(matches(ops::abs{}(a), std::abs(+a)));
        CHECK(matches(ops::square{}(a), a * a));
        CHECK(matches(ops::cube{}(a), a * a * a));
        CHECK(ops::sign{}(a) == std::clamp(+a, -1, 1));
        for (int second = 0; second < 256; ++second) {
            if (const auto b = static_cast<T>(second); !is_exact_on(a, b)) {
                FAIL("wrong with " << +b);
            }
        }
    }
}

TEST_CASE("an integer average never overflows", "[checked]") {
    const std::vector<std::int8_t> many(1000, -128);
    CHECK(ops::average{}(std::span{many}) == -128);
    const std::vector<std::uint64_t> large{UINT64_MAX, UINT64_MAX, UINT64_MAX - 1};
    CHECK(ops::average{}(std::span{large}) == UINT64_MAX - 1);
    CHECK(fails_with(ops::sum{}(std::span{large}), errc::overflow));
    const std::vector<std::int64_t> mixed{INT64_MIN, INT64_MAX, -6};
    CHECK(ops::average{}(std::span{mixed}) == -2);
    CHECK(ops::sum{}(std::span{mixed}) == -7);
}

// Constant evaluation refuses undefined behaviour, so these show that there is none.
constexpr long long lowest = (std::numeric_limits<long long>::min)();
constexpr long long highest = (std::numeric_limits<long long>::max)();
static_assert(ops::power{}(2LL, 62LL) == 1LL << 62 && ops::power{}(-2LL, 63LL) == lowest);
static_assert(fails_with(ops::power{}(2LL, 63LL), errc::overflow));
static_assert(ops::pow{}(-1LL, lowest) == 1 && ops::pow{}(-1LL, highest) == -1);
static_assert(fails_with(ops::divide{}(lowest, -1LL), errc::overflow));
static_assert(ops::remainder{}(lowest, -1LL) == 0);
static_assert(fails_with(ops::abs{}(lowest), errc::overflow));
static_assert(fails_with(ops::gcd{}(lowest, 0LL), errc::overflow));
static_assert(ops::factorial{}(20LL) == 2432902008176640000 && ops::factorial{}(0) == 1);
static_assert(fails_with(ops::factorial{}(highest), errc::overflow));
static_assert(fails_with(ops::factorial{}(-1), errc::out_of_domain));
static_assert(ops::ncr{}(66LL, 33LL) == 7219428434016265740 &&
              ops::ncr{}(highest, highest - 1) == highest);
static_assert(fails_with(ops::ncr{}(highest, highest / 2), errc::overflow));
static_assert(ops::round{}(highest, lowest) == 0 && ops::round{}(-1250, -2) == -1300);
static_assert(ops::lerp{}(lowest, highest, 1LL) == highest);
static_assert(fails_with(ops::multiply{}(std::uint16_t{65535}, std::uint16_t{65535}),
                         errc::overflow));
static_assert(ops::floor{}(-7) == -7 && ops::frac{}(-7) == 0 && !ops::is_infinite{}(highest));

static_assert(!supports<ops::sin, int> && !supports<ops::sqrt, int> &&
              !supports<ops::radians, int>);
static_assert(!supports<ops::log, int, int> && !supports<ops::root, int, int> &&
              !supports<ops::digamma, int>);

} // namespace checked_test
} // namespace
