#include "support/catch.hpp"
#include "support/engines.hpp"

#include <shunt/compile.hpp>
#include <shunt/formula.hpp>

#include <cmath>
#include <numbers>
#include <utility>

namespace {
namespace degrees_test {

static_assert(*shunt::evaluate("sin(180°) + cos(-60°)") == 0.5);
static_assert(shunt::formula<"cos(2*x° + 30°)", "x">(30.0) == 0);
static_assert(shunt::formula<"f(t) = sin(t°); f(x)", "x">(150.0) == 0.5);

TEST_CASE("an angle in degrees is reduced exactly in every engine", "[degrees]") {
    for (const auto& [text, wanted] : std::initializer_list<std::pair<const char*, double>>{
             {"sin(180°)", 0},
             {"cos(x°)", 0},
             {"COS(radians(x))", 0},
             {"cos(-x°)", 0},
             {"cos(x° - 30°)", 0.5},
             {"sin(2*x°) + sin(x°*4)", 0},
             {"sin(x°/3)", 0.5},
             {"sin(x > 0 ? 30° : 0°)", 0.5},
             {"tan(45°) + cot(135°)", 0},
             {"sec(60°) + csc(30°)", 4},
             {"tan(x°)", HUGE_VAL},
             {"sin(1e22°) == sin(280°)", 1},
             {"sin(x°*sin(30°)*4)", 0},
             {"f(t) = cos(t°); f(x)", 0},
             {"degrees(asin(0.5)) + degrees(30°)", 60},
         }) {
        CHECK(support::in_every_engine(text, {{"x", 90}}) == wanted);
    }
    CHECK(shunt::formula<"cos(x°)", "x">(90.0) == 0);
    CHECK(shunt::evaluate<float>("sin(180°)") == 0.0F);
}

TEST_CASE("an angle that is not wholly in degrees stays in radians", "[degrees]") {
    const double right = 90 * (std::numbers::pi / 180);
    CHECK(support::in_every_engine("sin(90° + 1)") == std::sin(right + 1));
    CHECK(support::in_every_engine("sin(1/90°)") == std::sin(1 / right));
    CHECK(support::in_every_engine("sin(90°^2)") == std::sin(right * right));
    CHECK(*support::in_every_engine("sin(90°*90°)") == Approx(std::sin(right * right)));
    CHECK(support::in_every_engine("90° + sin(90°)") == right + 1);

    shunt::environment own;
    own.function("sin", [](double x) { return x; });
    own.function("cosd", [](double) { return 7.0; });
    CHECK(shunt::evaluate("sin(90°) + cos(90°)", own) == right);
}

} // namespace degrees_test
} // namespace
