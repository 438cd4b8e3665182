#include "support/catch.hpp"
#include "support/numbers.hpp"

#include <shunt/evaluate.hpp>
#include <shunt/formula.hpp>
#include <shunt/notation.hpp>

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>
#include <span>
#include <type_traits>
#include <vector>

namespace {
namespace formula_test {

using namespace shunt::literals;
using shunt::errc;
using shunt::formula;

constexpr auto line = formula<"a*x + b", "a", "x", "b">;

static_assert(std::is_empty_v<decltype(line)> && std::is_trivially_copyable_v<decltype(line)>);
static_assert(line(2.0, 3.0, 1.0) == 7);
static_assert(line.variables().size() == 3 && line.variables()[1] == "x");
static_assert(formula<"2^10">() == 1024 && formula<"x", "x", "unused">(1.0, 2.0) == 1);
static_assert(formula<u8"2·φ", u8"φ">(4.0) == 8);
static_assert("2π"_calc == 2 * std::numbers::pi && u8"√16 + 3²"_calc == 13);
static_assert("sin(1e22)"_calc == -0.8522008497671888 && "1/0"_calc > 1e308);

template <class T, shunt::fixed_string Text>
void check_agreement() {
    std::vector<T> values = support::telling_values<T>();
    std::mt19937 random{4};
    for (int i = 0; i < 8; ++i) {
        values.push_back(static_cast<T>(random()) / T(3e8));
    }
    const shunt::rpn tree = *shunt::to_rpn(Text.view());
    for (const T x : values) {
        for (const T y : values) {
            const T wanted = *shunt::evaluate<T>(tree, {{"x", x}, {"y", y}});
            if (const T got = formula<Text, "x", "y">(x, y); !support::identical(got, wanted)) {
                FAIL(Text.view() << " at " << x << ", " << y << " is " << got << ", not "
                                 << wanted);
            }
        }
    }
    SUCCEED();
}

TEST_CASE("a formula equals the RPN evaluator bit for bit", "[formula]") {
    check_agreement<double, "x*0 + (y - y) + -(x + 0)">();
    check_agreement<double, "x^3 - y^8 + x^y + x^-1 + 2^y + pow(x, 2) + x² / y³">();
    check_agreement<double, "x < y ? x % y : x == y and y ? 1/x : not x or y > 2">();
    check_agreement<double, "if(x && (y || x > 2 ? y : 0), min(x, y, 1), max(y))">();
    check_agreement<double, "sum(x, y, 0.1) / avg(x, 3y) + clamp(x, -1, y) - lerp(x, y, 0.3)">();
    check_agreement<double, "log(x) + log(x, y) + round(x) + round(x, y) + root(x, y) + x!">();
    check_agreement<double, "sin(x°)cos(π·y) + atan2(y, x) + digamma(x) + √abs(y)">();
    check_agreement<float, "0.1x + y^3 / (x > y ? pi : exp(y))">();
    check_agreement<long double, "0.1x + y^3 / (x > y ? pi : exp(y))">();
}

TEST_CASE("a constant operand does not change what pow gives", "[formula]") {
    std::mt19937 random{5};
    const volatile double two = 2;
    int differences = 0;
    for (int i = 0; i < 20'000; ++i) {
        const double x = static_cast<double>(random()) / 1e8;
        differences += formula<"x^-1", "x">(x) != std::pow(x, 1 - two) ? 1 : 0;
        differences += formula<"2^x", "x">(x) != std::pow(two, x) ? 1 : 0;
        differences += formula<"pow(x, 2)", "x">(x) != std::pow(x, two) ? 1 : 0;
    }
    CHECK(differences == 0);
}

std::vector<double> seen;

/// The first operand that is not zero.
struct first_true {
    constexpr double operator()(std::span<const double> all) const {
        double found = 0;
        for (const double each : all) {
            found = found != 0 ? found : each;
        }
        return found;
    }
    [[nodiscard]] constexpr bool needs(std::span<const double> earlier) const {
        return (*this)(earlier) == 0;
    }
};

struct extended : shunt::grammars::math {
    static constexpr auto operators = math::operators.with(shunt::infix(
        "<+>", level::sum, shunt::left, [](double a, double b) { return a * b / (a + b); }));
    static constexpr auto functions = shunt::table{
        shunt::function("see", 1, [](double x) { return seen.push_back(x), x; }).impure(),
        shunt::function("first", shunt::at_least(1), first_true{}),
        shunt::function("seven", 0, [] { return 7.0; }),
        shunt::function("twice", 1, [](double x) { return 2 * x; }),
        shunt::function("positive", 1, [](double x) {
            return x > 0 ? shunt::result<double>{x} : errc::out_of_domain;
        })};
    static constexpr auto constants = shunt::table{shunt::constant("g", "9.81")};
};

template <shunt::fixed_string Text>
std::vector<double> seen_by(double x) {
    seen.clear();
    static_cast<void>(shunt::formula_in<extended, Text, "x">(x));
    return seen;
}

TEST_CASE("a formula is lazy where the language is", "[formula]") {
    using list = std::vector<double>;
    CHECK(seen_by<"see(x) ? see(2) : see(3)">(1) == list{1, 2});
    CHECK(seen_by<"see(x) ? see(2) : see(3)">(0) == list{0, 3});
    CHECK(seen_by<"x and see(2) or see(0) and see(4)">(0) == list{0});
    CHECK(seen_by<"x and see(2) or see(0) and see(4)">(1) == list{2});
    CHECK(seen_by<"first(see(0), see(x), see(5)) + see(6)">(4) == list{0, 4, 6});
    CHECK(seen_by<"first(see(0), see(x), see(5)) + see(6)">(0) == list{0, 0, 5, 6});
}

TEST_CASE("a formula takes a grammar", "[formula]") {
    STATIC_REQUIRE(shunt::formula_in<extended, "(x <+> 6) + seven() + g", "x">(3.0) == 9 + 9.81);

    constexpr auto guarded = shunt::formula_in<extended, "1 + positive(x) + see(x)", "x">;
    CHECK(guarded(2.0) == 5);
    seen.clear();
    CHECK(std::isnan(guarded(-2.0)));
    CHECK(seen.empty());
    CHECK(guarded.evaluate(-2.0).error() ==
          shunt::evaluate<double, extended>("1 + positive(x) + see(x)", {{"x", -2.0}}).error());
}

TEST_CASE("the derivative of a formula is a formula", "[formula]") {
    constexpr auto f = formula<"a*x^3 + sin(x)", "a", "x">;
    constexpr auto slope = shunt::derivative<"x">(f);
    STATIC_REQUIRE(slope(2.0, 0.0) == 1);
    STATIC_REQUIRE(shunt::derivative<"a">(f)(5, 2) == 8);
    STATIC_REQUIRE(shunt::derivative<"x">(slope)(2.0, 0.0) == 0);
    CHECK(shunt::to_infix(slope.tree()) == shunt::to_infix(*shunt::derivative(f.tree(), "x")));
    CHECK(support::within_ulps(slope(2.0, 1.5), 6 * 1.5 * 1.5 + std::cos(1.5), 2));

    constexpr auto rules = [] {
        shunt::basic_derivative_rules<extended> made;
        made.add("twice", {{"u", "2"}}).value();
        return made;
    };
    STATIC_REQUIRE(
        shunt::derivative<"x">(shunt::formula_in<extended, "twice(x^2)", "x">, rules)(3.0) == 12);
}

template <class G, shunt::fixed_string Text, shunt::fixed_string... Names>
constexpr errc refusal =
    shunt::detail::outline_of<shunt::detail::text_source<G, Text>, Names...>.size.refusal.code;

static_assert(refusal<shunt::grammars::math, "x", "x", "y", "x"> == errc::duplicate_name);
static_assert(refusal<shunt::grammars::math, "1 + sin"> == errc::not_a_value);
static_assert(refusal<shunt::grammars::math, "f(y)"> == errc::unknown_function);

} // namespace formula_test
} // namespace
