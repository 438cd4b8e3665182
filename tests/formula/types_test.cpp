#include "support/catch.hpp"

#include <shunt/c.hpp>
#include <shunt/formula.hpp>
#include <shunt/sql.hpp>

#include <climits>
#include <cmath>
#include <complex>
#include <concepts>
#include <cstdint>
#include <numbers>
#include <string>
#include <string_view>

namespace {
namespace types_test {

/// Nothing of it is constexpr, and no number converts to it unasked.
struct dual {
    double value = 0;
    double slope = 0;

    dual() = default;
    explicit dual(double v, double s = 0) : value{v}, slope{s} {}

    friend dual operator+(dual a, dual b) { return dual{a.value + b.value, a.slope + b.slope}; }
    friend dual operator*(dual a, dual b) {
        return dual{a.value * b.value, a.slope * b.value + a.value * b.slope};
    }
    friend dual sin(dual a) { return dual{std::sin(a.value), a.slope * std::cos(a.value)}; }
};

/// It owns memory, and refuses some literals.
struct digits {
    std::string text;
    friend digits operator+(const digits& a, const digits& b) { return {a.text + b.text}; }
};

} // namespace types_test
} // namespace

template <>
struct shunt::value_traits<types_test::digits> {
    static result<types_test::digits> read(std::string_view decimal) {
        if (decimal.find('.') != std::string_view::npos) {
            return errc::unrepresentable_literal;
        }
        return types_test::digits{std::string{decimal}};
    }
};

namespace {
namespace types_test {

using shunt::errc;
using shunt::formula;

constexpr auto line = formula<"a*x + b", "a", "x", "b">;

static_assert(std::same_as<decltype(line(2, 3.0, 1)), double> && line(2, 3.5, 1) == 8);
static_assert(std::same_as<decltype(line(2, 3.0F, 1L)), float>);
static_assert(std::same_as<decltype(line(2.0F, 3.0, 1)), double>);
static_assert(std::same_as<decltype(line(2, 3, 1LL)), shunt::result<long long>>);
static_assert(!std::invocable<decltype(line), double, const char*, double>);

// Literals and constants are read in the type of the arguments, not by way of double.
static_assert(formula<"x + 0.1", "x">(0.0L) == 0.1L);
static_assert(formula<"x + 1.00000005960464477540", "x">(0.0F) == 1.00000012F);
static_assert(formula<"x * pi", "x">(1.0L) == std::numbers::pi_v<long double>);
static_assert(formula<"x + 9007199254740993", "x">(0LL) == 9007199254740993);
static_assert(formula<"2^62 + 1">.evaluate<std::int64_t>() == 4611686018427387905);
static_assert(formula<"x / 2", "x">(7) == 3 && formula<"x / 2", "x">.evaluate(7) == 3.5);

TEST_CASE("a formula on integers reports errors with their position", "[formula]") {
    constexpr auto f = formula<"a*a + 100/b", "a", "b">;
    CHECK(f(3, 7) == 23);
    CHECK(f(INT_MAX, 1).error() == shunt::error{.code = errc::overflow, .offset = 1, .length = 1});
    CHECK(f(3, 0).error() ==
          shunt::error{.code = errc::division_by_zero, .offset = 9, .length = 1});
    STATIC_REQUIRE(f(3, 0).error().code == errc::division_by_zero);
    STATIC_REQUIRE(formula<"b == 0 ? 0 : a/b", "a", "b">(1, 0) == 0);
}

TEST_CASE("an integer that the common type cannot hold is an error", "[formula]") {
    constexpr auto below = formula<"a < b", "a", "b">;
    CHECK(below(1, 2U) == 1U);
    CHECK(below(-1, 2U).error().code == errc::overflow);
    CHECK(below.evaluate<int>(1LL << 32, 1).error().code == errc::overflow);
    CHECK(below.evaluate<int>(UINT_MAX, 1).error().code == errc::overflow);
}

TEST_CASE("a formula computes with complex numbers", "[formula]") {
    using complex = std::complex<double>;
    CHECK(formula<"z^2 + c*i", "z", "c">(complex{1, 2}, 3) == complex{-3, 7});
    CHECK(line(2, std::complex<float>{1, 1}, 0.5) == std::complex<float>{2.5, 2});
    CHECK(std::abs(formula<"exp(i*pi*z) + 1", "z">(complex{1})) < 1e-15);
}

TEST_CASE("a formula computes with a dual number", "[formula]") {
    const dual y = formula<"a*x² + 0.5sin(pi*x)", "a", "x">(3, dual{2, 1});
    CHECK(std::abs(y.value - 12) < 1e-14);
    CHECK(std::abs(y.slope - (12 + std::numbers::pi / 2)) < 1e-14);
}

TEST_CASE("a literal that is read at run time can fail then", "[formula]") {
    const std::string many(40, '7');
    CHECK(formula<"x + 0x10 + x", "x">(digits{many})->text == many + "16" + many);
    const auto refused = formula<"x + 1.5", "x">(digits{many});
    CHECK(refused.error().code == errc::unrepresentable_literal);
    CHECK(refused.error().offset == 4);
}

TEST_CASE("a grammar with a value type of its own computes in that", "[formula]") {
    constexpr auto mask = shunt::formula_in<shunt::grammars::c, "(1 << n) - 1 & ~017", "n">;
    STATIC_REQUIRE(std::same_as<decltype(mask(8)), shunt::result<std::int64_t>>);
    STATIC_REQUIRE(mask(8) == 0xF0);
    CHECK(mask(64).error().code == errc::out_of_domain);

    constexpr auto where = shunt::formula_in<shunt::grammars::sql,
                                             "COALESCE(n, 3) IN (1, 3) AND s LIKE 'a%'", "n", "s">;
    CHECK(where(shunt::sql::value{}, "abc") == shunt::sql::value{1});
    CHECK(where(2, "abc") == shunt::sql::value{0});
}

using assignment = shunt::detail::text_source<shunt::grammars::c, "x += 1">;
static_assert(shunt::detail::outline_of<assignment, "x">.size.refusal.code == errc::not_assignable);

struct records {
    static constexpr auto operators = shunt::table{shunt::member(
        ".", 1, [](const digits& owner, const digits& field) -> shunt::result<digits> {
            if (field.text == "secret") {
                return shunt::error{.code = errc::out_of_domain, .hint = {"this field is private"}};
            }
            return owner + field;
        })};
    static digits read_word(std::string_view text) { return {std::string{text}}; }
};

TEST_CASE("a member's name is never looked up, and a meaning's error keeps its words") {
    CHECK(shunt::formula_in<records, "a.b.a", "a">(digits{"1"})->text == "1ba");
    const shunt::error refused = shunt::formula_in<records, "a.secret", "a">(digits{"1"}).error();
    CHECK((refused.offset == 1 && refused.hint.view() == "this field is private"));
}

} // namespace types_test
} // namespace
