#include "jacobian/dual.hpp"
#include "support/catch.hpp"
#include "support/numbers.hpp"
#include "support/random_model.hpp"
#include "support/tables.hpp"

#include <shunt/model.hpp>

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

namespace {
namespace jacobian_test {

using oracle::dual;
using shunt::errc;
using shunt::jacobian;
using numbers = std::vector<double>;
using names = std::vector<std::string>;

numbers at(const shunt::model<double>& model, const numbers& point) {
    numbers out(model.outputs().size());
    REQUIRE(model.evaluate(point, out));
    return out;
}

/// The value, and the slopes by x and y.
numbers gradient(const std::string& text, const numbers& point,
                 const shunt::environment<double>& known = {}) {
    INFO(text);
    return at(jacobian(shunt::compile(text, {"x", "y"}, known).value()).value(), point);
}

std::size_t size_of(const shunt::model<double>& model) {
    return shunt::detail::expression_access::body(model).graph()->vertices.size();
}

TEST_CASE("a Jacobian has the outputs, and then their derivatives row by row") {
    const auto model =
        shunt::compile_model("s = x*y; u = s + x; v = s*z", {"x", "y", "z"}, {"u", "v"});
    const auto reverse = jacobian(model.value(), {"y", "x"}).value();
    CHECK(reverse.inputs() == names{"x", "y", "z"});
    CHECK(reverse.outputs() == names{"u", "v", "du/dy", "du/dx", "dv/dy", "dv/dx"});
    CHECK(at(reverse, {2, 3, 5}) == numbers{8, 30, 2, 4, 10, 15});
    CHECK(at(jacobian(*model, names{"z"}).value(), {2, 3, 5}) == numbers{8, 30, 0, 6});
    CHECK(at(jacobian(*model, names{}).value(), {2, 3, 5}) == numbers{8, 30});
    CHECK(gradient("x", {2, 3}) == numbers{2, 1, 0});
    CHECK(gradient("7", {2, 3}) == numbers{7, 0, 0});
}

TEST_CASE("a Jacobian of a Jacobian holds the Hessian") {
    const auto first = jacobian(shunt::compile("x^3*y + x*y^2").value()).value();
    const auto second = jacobian(first).value();
    CHECK(second.outputs().back() == "d(dvalue/dy)/dy");
    CHECK(at(second, {2, 3}) == numbers{42, 45, 20, 45, 20, 36, 18, 18, 4});
}

TEST_CASE("the slope is a number where the formula is flat") {
    for (const support::row& row : support::cases("slopes.tsv")) {
        INFO(row[0]);
        names variables;
        numbers point;
        for (const std::string& pair : support::split(row[2], ' ')) {
            variables.push_back(support::split(pair, '=')[0]);
            point.push_back(std::stod(support::split(pair, '=')[1]));
        }
        const auto one = shunt::compile(row[0], variables).value();
        CHECK(at(jacobian(one, {row[1]}).value(), point)[1] == std::stod(row[3]));
        // More outputs than inputs call for forward mode.
        const auto two = shunt::compile_model("p = " + row[0] + "; q = p", variables).value();
        CHECK(at(jacobian(two, {row[1]}).value(), point)[2] == std::stod(row[3]));
    }
    CHECK(gradient("x > 0 ? sqrt(x)*ln(y) : y", {-1, -2}) == numbers{-2, 0, 1});
    CHECK(gradient("sqrt(x*(x > 0)) + y", {-1, 2}) == numbers{2, 0, 1});
    CHECK(gradient("hypot(x, y)", {0, 0}) == numbers{0, 0, 0});
    CHECK(gradient("cos(x°) + sin(y°)", {180, 90}) == numbers{0, 0, 0});
    CHECK(std::isinf(gradient("sqrt(x)", {0, 0})[1]));
}

TEST_CASE("a function carries its partial derivatives") {
    using shunt::with_partials;
    shunt::environment known;
    known.function("area", with_partials([](double w, double h) { return w * h; },
                                         [](double, double h) { return h; },
                                         [](double w, double) { return w; }));
    known.function("cubed", with_partials([](double t) { return t * t * t; },
                                          with_partials([](double t) { return 3 * t * t; },
                                                        [](double t) { return 6 * t; })));
    known.function("gain", [](double t) { return 2 * t; });
    CHECK(gradient("area(2x, cubed(y))", {5, 2}, known) == numbers{80, 16, 120});
    CHECK(gradient("x*gain(3) + floor(gain(y))", {5, 2}, known) == numbers{34, 6, 0});

    const auto cubed = shunt::compile("cubed(x)", {"x"}, known).value();
    const auto second = jacobian(jacobian(cubed).value()).value();
    CHECK(at(second, {2}) == numbers{8, 12, 12, 12});
    CHECK(jacobian(second).error().subject.view() == "cubed");

    const auto partly = shunt::compile("x + gain(y)", {"x", "y"}, known).value();
    CHECK(jacobian(partly, {"x"}));
    CHECK(jacobian(partly).error().code == errc::no_derivative);
    CHECK(jacobian(partly).error().subject.view() == "gain");
    CHECK(jacobian(shunt::compile("gcd(x, 2)").value()).error().subject.view() == "gcd");
}

TEST_CASE("a caller's function runs only where the text calls it, once and in order") {
    const auto positive = [](double rate) {
        return [rate](double t) -> shunt::result<double> {
            return t > 0 ? shunt::result<double>{rate == 0 ? 3 * t : rate} : errc::out_of_domain;
        };
    };
    double count = 0;
    shunt::environment known;
    known.function("thrice", shunt::with_partials(positive(0), positive(3)));
    known.function("next", [&count] { return ++count; });
    known.variable("count", &count);

    const std::string nested = "x > 0 ? (y > 0 && thrice(y) > 1 ? thrice(y)*thrice(x) : x) : y";
    CHECK(gradient(nested, {-1, -1}, known) == numbers{-1, 0, 1});
    CHECK(gradient(nested, {1, -1}, known) == numbers{1, 1, 0});
    CHECK(gradient(nested, {1, 2}, known) == numbers{18, 18, 9});

    CHECK(gradient("x*next() + (x < 0 ? next() : y*count*next())", {1, 1}, known) ==
          numbers{3, 1, 2});
    CHECK(count == 2);

    numbers out(2);
    const auto failing = jacobian(shunt::compile("1 + thrice(x)", {"x"}, known).value()).value();
    CHECK(failing.evaluate(numbers{-1}, out).error().offset == 4);
}

TEST_CASE("a bad request for a Jacobian is an error") {
    const auto f = shunt::compile("x*y").value();
    CHECK(jacobian(f, {"x", "w"}).error().code == errc::unknown_name);
    CHECK(jacobian(f, {"x", "w"}).error().subject.view() == "w");
    CHECK(jacobian(f, {"x", "x"}).error().code == errc::duplicate_name);
    CHECK(jacobian(f, {"x", "y"}, {.nodes = 3}).error().code == errc::result_too_large);
    CHECK(jacobian(shunt::expression<double>{}).error().code == errc::empty_expression);
    CHECK(jacobian(shunt::model<double>{}).error().code == errc::empty_expression);
}

TEST_CASE("a Jacobian with few inputs or few outputs is linear in size") {
    constexpr std::size_t steps = 2000;
    std::string chain = "v0 = x;";
    std::string sum = "s = 0;";
    for (std::size_t i = 1; i <= steps; ++i) {
        const std::string previous = "v" + std::to_string(i - 1);
        chain += "v" + std::to_string(i) + " = sin(" + previous;
        chain += ")*" + previous + ";";
        sum += "s = sin(s)*p" + std::to_string(i) + ";";
    }
    for (const std::string& text : {chain, sum}) {
        const auto model = shunt::compile_model(text).value();
        CHECK(size_of(jacobian(model).value()) < 5 * size_of(model));
    }
}

/// Compares every derivative that dual numbers give as a moderate number, and counts those not
/// zero.
int compare_with_duals(const shunt::model<double>& plain, const shunt::model<dual>& duals,
                       const numbers& point) {
    const std::size_t rows = plain.outputs().size();
    const numbers values = at(plain, point);
    const numbers whole = at(jacobian(plain).value(), point);
    int compared = 0;
    for (std::size_t column = 0; column < point.size(); ++column) {
        std::vector<dual> in(point.begin(), point.end());
        in[column].slope = 1;
        std::vector<dual> out(rows);
        REQUIRE(duals.evaluate(in, out));
        const numbers alone = at(jacobian(plain, {plain.inputs()[column]}).value(), point);
        for (std::size_t row = 0; row < rows; ++row) {
            CAPTURE(row, column);
            CHECK(support::identical(whole[row], values[row]));
            if (std::abs(out[row].slope) < 1e6 && std::abs(values[row]) < 1e6 &&
                out[row].value == Approx(values[row]).epsilon(1e-12)) {
                const Approx wanted = Approx(out[row].slope).epsilon(1e-7).margin(1e-7);
                CHECK(whole[rows + row * point.size() + column] == wanted);
                CHECK(alone[rows + row] == wanted);
                compared += out[row].slope != 0 ? 1 : 0;
            }
        }
    }
    return compared;
}

TEST_CASE("Jacobians of random models agree with dual numbers") {
    support::random_model models{13, {"x", "y", "z", "x", "y", "z", "1.5", "2", "0.3"}};
    const names inputs{"x", "y", "z"};
    int compared = 0;
    for (int round = 0; round < 1000; ++round) {
        const support::model_text next = models.next();
        INFO(next.text);
        // The dual numbers lack a few built-ins, such as gamma.
        if (const auto duals = shunt::compile_model<dual>(next.text, inputs, next.outputs)) {
            compared += compare_with_duals(
                shunt::compile_model(next.text, inputs, next.outputs).value(), *duals,
                round % 2 == 0 ? numbers{0.6180339, 1.2345678, 0.31} : numbers{-0.77, 0.43, 2.19});
        }
    }
    CHECK(compared > 500);
}

} // namespace jacobian_test
} // namespace
