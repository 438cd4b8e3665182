#include "everything.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace {

using shunt::errc;

void use_evaluate() {
    static_assert(shunt::evaluate("3 + 4 × (2 − 1)").value() == 7);
    const shunt::result<double> area = shunt::evaluate("pi * r^2", {{"r", 2.0}});
    EXPECT(area.has_value() && area && *area > 12.56 && area.value_or(0) < 12.57);
    EXPECT(shunt::evaluate<std::int64_t>("2^62 + 1") == (std::int64_t{1} << 62) + 1);
    EXPECT(shunt::evaluate(*shunt::to_rpn(u8"x²"), {{"x", 3.0}}) == 9);
    const shunt::options settings{
        .decimal_comma = true, .max_text_bytes = 99, .max_nesting = 2, .max_errors = 1};
    EXPECT(shunt::evaluate(std::string{"max(1,5; 1)"}, {}, settings) == 1.5);
    const std::vector<shunt::binding<double>> list{{"a", 1.0}, {"b", 2.0}};
    EXPECT(shunt::evaluate(std::string_view{"a + b"}, list) == 3);
    static_assert(shunt::evaluate<double, shunt::grammars::math, shunt::fixed_storage<2, 8>>("1+2")
                      .error()
                      .code == errc::out_of_capacity);
#if defined(__cpp_exceptions)
    try {
        EXPECT(shunt::evaluate("(").value() == 0 && false);
    } catch (const shunt::bad_result_access& thrown) {
        EXPECT(thrown.error().offset == 1);
    }
#endif
}

void use_compile() {
    const shunt::result<shunt::expression<double>> f = shunt::compile("a*x + b", {"a", "x", "b"});
    const std::array values{2.0, 3.0, 1.0};
    EXPECT((*f)(2.0, 3.0, 1.0) == 7 && (*f)(std::span<const double>{values}) == 7);
    EXPECT(std::isnan((*f)(2.0)) && f->evaluate({}).error().code == errc::wrong_value_count);
    const std::vector<std::string> names{"y", "x"};
    EXPECT(shunt::compile("y/x", shunt::find_variables)->variables() == names);
    EXPECT((*shunt::compile(*shunt::to_ast("x - y"), shunt::variable_list{names}))(1, 3) == 2);

    double x = 1;
    const double y = 2;
    shunt::environment<double> known;
    known.constant("g", 10).variable("x", &x).function("next", [&x] { return ++x; });
    known.function("half", [](double v) { return v / 2; }, shunt::purity::pure);
    known.function("first", shunt::at_least(1), [](std::span<const double> all) { return all[0]; });
    known.resolver([&y](std::string_view name) { return name == "y" ? &y : nullptr; });
    const shunt::expression<double> bound =
        *shunt::compile("first(half(g) * y, next()) + x", {}, known);
    EXPECT(bound() == 12 && bound() == 13);
}

void use_errors() {
    const std::string text = "sin(1, 2)";
    const shunt::error found = shunt::compile(text).error();
    EXPECT(found.code == errc::wrong_argument_count && found.offset == 0 && found.length == 3);
    EXPECT(found.subject.view() == "sin" && found.hint.empty() && found.count == 2);
    EXPECT(found.expected == shunt::arity{1} && found.related[0] == shunt::source_span{0, 0});
    EXPECT(shunt::describe(found, text).starts_with("1:1: "));
    const shunt::diagnostic parts = shunt::diagnose(found, text);
    EXPECT(parts.line == 1 && parts.column == 1 && parts.excerpt == text);
    EXPECT(parts.underline.starts_with('^') && !(parts.cause + parts.hint).empty());
    EXPECT(shunt::code_name(found.code) == "wrong_argument_count");
    EXPECT(shunt::check("(1 + ) * max(2,, 3) + 4 5").size() == 3);
    static_assert(static_cast<int>(errc::out_of_capacity) == 45, "codes keep their numbers");
}

void use_formula() {
    using namespace shunt::literals;
    constexpr auto line = shunt::formula<"a*x + b", "a", "x", "b">;
    static_assert(line(2.0, 3.0, 1.0) == 7 && line(2, 3, 1) == 7 && line.variables()[1] == "x");
    static_assert(line.evaluate<float>(2, 3, 1) == 7.0F && line.tree().size() == 5);
    static_assert(shunt::derivative<"x">(line)(2.0, 3.0, 1.0) == 2 && "2π"_calc > 6.28);
    static_assert(shunt::formula_in<shunt::grammars::c, "n << 2", "n">(std::int64_t{1}) == 4);
    static constexpr auto kept = shunt::to_rpn<"2x">();
    EXPECT(shunt::evaluate(kept, {{"x", 4.0}}) == 8 && kept == shunt::to_ast<"2*x">());
}

void use_columns() {
    struct point {
        double x;
        double y;
    };
    const auto f = shunt::compile("a*x + sin(b)", {"a", "x", "b"});
    const std::vector<double> as(1000, 2.0);
    std::vector<point> points(1000, {3, 0});
    std::vector<double> out(1000);
    shunt::evaluate_columns(*f, {as, std::span{as}, 0.0}, out);
    EXPECT(out.back() == 4);
    const std::vector<shunt::column<double>> list{as, shunt::strided{points, &point::x}, 0.0};
    const shunt::column_options settings{.exact = true, .threads = 2};
    EXPECT(shunt::evaluate_columns(*f, list, shunt::strided{points, &point::y}, settings));
    EXPECT(points.back().y == 6);
    const auto in_turn = [](std::size_t count, const shunt::column_task& task) {
        for (std::size_t i = 0; i < count; ++i) {
            task(i);
        }
    };
    const shunt::column_result refused =
        shunt::evaluate_columns(*f, {as, shunt::strided{as, 2}, 0.0}, out, {.threads = in_turn});
    EXPECT(refused.error().code == errc::unequal_lengths);
}

} // namespace

int main() {
    use_evaluate();
    use_compile();
    use_errors();
    use_formula();
    use_columns();
    use_structure();
}
