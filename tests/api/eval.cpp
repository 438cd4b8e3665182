#include "later_releases.hpp"

#include <shunt/fwd.hpp>
#include <shunt/model.hpp>

#include <array>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace {
namespace eval_api {

using names = std::vector<std::string>;

void use_definitions() {
    static_assert(shunt::evaluate("k = 2; f(t) = k*t; f(3)") == 6);
    static_assert(shunt::formula<"s = x*x; s + s", "x">(3.0) == 18);
    EXPECT(shunt::evaluate("f(n) = f(n); 1").error().code == shunt::errc::circular_definition);
}

void use_models() {
    const shunt::result<shunt::model<double>> m =
        shunt::compile_model("r = hypot(x, y); u = x/r; v = y/r", {"x", "y"}, {"u", "v"});
    const std::array in{3.0, 4.0};
    std::array<double, 2> out{};
    (*m)(std::span<const double>{in}, std::span<double>{out});
    EXPECT(out[0] == 0.6 && m->evaluate(in, out) && m->inputs() == names{"x", "y"});
    EXPECT(shunt::compile_model(*shunt::to_rpn("a = x; a + 1"))->outputs() == names{"a", "value"});
    EXPECT(shunt::model<>{}.empty() && shunt::expression<>{}.empty());
}

void use_environment() {
    shunt::environment<double> known;
    known.free_names({"tau", "e"});
    known.function("half", shunt::with_partials([](double x) { return x / 2; },
                                                [](double /*x*/) { return 0.5; }));
    EXPECT(known.status() && known.define("twice(t) = 2t"));
    const std::map<std::string, std::string> file{{"area", "h * tau"}, {"h", "twice(half(tau))"}};
    EXPECT(known.define_formulas(file));
    EXPECT(shunt::compile_model(known)->inputs() == names{"tau"});
    const shunt::formulas_result refused = known.define_formulas({{"bad", "1 +"}});
    EXPECT(!refused && refused.formula == "bad");
    known.function("<+>", [](double a, double b) { return a + b; });
    EXPECT(known.status().error().code == shunt::errc::invalid_name);
}

} // namespace eval_api
} // namespace

void use_eval() {
    eval_api::use_definitions();
    eval_api::use_models();
    eval_api::use_environment();
}
