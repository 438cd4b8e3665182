#include "columns/fixtures.hpp"
#include "support/random_model.hpp"

#include <shunt/model.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace {
namespace model_test {

using namespace fixtures;
using shunt::errc;
using numbers = std::vector<double>;

template <class T>
std::vector<std::vector<T>> by_scalar_engine(const shunt::model<T>& m, const table<T>& data) {
    std::vector<std::vector<T>> outs(m.outputs().size());
    std::vector<T> values(outs.size());
    for (std::size_t row = 0; row < data.x.size(); ++row) {
        m(std::array{data.x[row], data.y[row], data.z[row]}, values);
        for (std::size_t k = 0; k < outs.size(); ++k) {
            outs[k].push_back(values[k]);
        }
    }
    return outs;
}

template <class T>
void require_all_identical(const std::vector<std::vector<T>>& got,
                           const std::vector<std::vector<T>>& wanted) {
    REQUIRE(got.size() == wanted.size());
    for (std::size_t k = 0; k < got.size(); ++k) {
        require_identical(got[k], wanted[k]);
    }
}

TEMPLATE_TEST_CASE("a model's columns have the scalar engine's bits", "", double, float) {
    support::random_model random{3};
    for (std::uint32_t i = 0; i < 400; ++i) {
        const support::model_text source = random.next();
        CAPTURE(source.text);
        const auto m =
            shunt::compile_model<TestType>(source.text, {"x", "y", "z"}, source.outputs).value();
        const table<TestType> data{1 + i % 70, i};
        for (const instruction_set set : instruction_sets()) {
            require_all_identical(data.by_kernels(m, set, true), by_scalar_engine(m, data));
        }
    }
}

TEST_CASE("a model's outputs may be its inputs, and its definitions may call user functions") {
    shunt::environment<double> names;
    names.function("half", [](double x) { return x / 2; }, shunt::purity::pure);
    support::random_model random{4, {"x", "y", "z", "x", "y", "2", "half(x)", "half(y - 1)"}};
    for (std::uint32_t i = 0; i < 400; ++i) {
        const support::model_text source = random.next();
        CAPTURE(source.text);
        const auto m =
            shunt::compile_model(source.text, {"x", "y", "z"}, source.outputs, names).value();
        table<> data{i % 40 == 0 ? 600 : 1 + i % 50, i};
        data.z.assign(data.z.size(), 1.5);
        const std::vector<numbers> wanted = by_scalar_engine(m, data);
        std::vector<numbers> spare(wanted.size(), data.z);
        std::vector<std::span<double>> outputs(spare.begin(), spare.end());
        outputs.front() = data.y;
        outputs.back() = data.x;
        REQUIRE(shunt::evaluate_columns(m, {data.x, data.y, 1.5}, outputs, {.exact = true}));
        for (std::size_t k = 0; k < wanted.size(); ++k) {
            require_identical(numbers(outputs[k].begin(), outputs[k].end()), wanted[k]);
        }
    }
}

TEST_CASE("outputs may be inputs, constants, repeats and masks") {
    const auto m = shunt::compile_model("a = y; b = 7; c = x + y; d = c; far = c > 20", {"x", "y"},
                                        {"a", "b", "c", "d", "far"})
                       .value();
    numbers xs{1, 2};
    numbers ys{10, 20};
    numbers cs(2);
    std::vector<float> ds(2);
    std::array<bool, 2> far{};
    REQUIRE(shunt::evaluate_columns(m, {xs, ys}, {xs, ys, cs, ds, far}));
    CHECK(xs == numbers{10, 20});
    CHECK(ys == numbers{7, 7});
    CHECK(cs == numbers{11, 22});
    CHECK(ds == std::vector<float>{11, 22});
    CHECK(far == std::array{false, true});
}

TEST_CASE("outputs that do not fit are left untouched") {
    const auto m = shunt::compile_model("u = x + 1; v = x - 1", {"x"}, {"u", "v"}).value();
    const numbers xs(4, 5);
    numbers us(4);
    numbers vs(3);
    const auto refusal = [&](const shunt::output_list<double>& outputs, errc code) {
        const auto outcome = shunt::evaluate_columns(m, {xs}, outputs);
        REQUIRE(!outcome);
        CHECK(outcome.error().code == code);
        CHECK(us == numbers(4));
        return outcome.error().count;
    };
    CHECK(refusal({us}, errc::wrong_value_count) == 1);
    CHECK(refusal({us, vs}, errc::unequal_lengths) == 2);
    CHECK(refusal({us, us}, errc::overlapping_columns) == 2);
}

TEST_CASE("a row that fails is NaN in every output") {
    shunt::environment<double> names;
    names.function("positive", [](double x) -> shunt::result<double> {
        return x > 0 ? shunt::result<double>{x} : errc::out_of_domain;
    });
    const auto m = shunt::compile_model("u = 2*x; v = positive(x)", {"x"}, {"u", "v"}, names);
    std::vector<numbers> outs(2, numbers(3));
    const auto outcome = shunt::evaluate_columns(*m, {numbers{1, -1, 3}}, outs);
    REQUIRE(!outcome);
    CHECK(outcome.error().count == 1);
    require_all_identical(outs, {{2, std::nan(""), 6}, {1, std::nan(""), 3}});
}

} // namespace model_test
} // namespace
