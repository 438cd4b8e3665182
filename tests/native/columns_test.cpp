#include "native/fixtures.hpp"

#include <shunt/columns.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace {
namespace columns_test {

using namespace native_fixtures;
using shunt::detail::native::generate;

template <class T>
shunt::detail::fused_loop<T> loop_of(const shunt::expression<T>& fast,
                                     shunt::detail::loop_variant variant) {
    return shunt::detail::expression_access::body(fast).native()->column_loop(variant);
}

/// Runs the loop itself, so that no other engine can stand in for it. Bit `i` of `scalars` makes
/// a scalar of column `i`.
template <class T>
void require_exact_loop(const std::string& text, const std::array<std::vector<T>, 3>& table,
                        unsigned scalars) {
    const auto slow = shunt::compile<T>(text, {"x", "y", "z"}).value();
    const shunt::detail::loop_variant variant{.scalars = scalars, .exact = true};
    for (const instruction_set set : instruction_sets()) {
        const auto fast = generate(slow, set);
        const shunt::detail::fused_loop<T> loop = loop_of(fast, variant);
        CAPTURE(text, scalars, set);
        REQUIRE(loop != nullptr);
        std::vector<T> out(table[0].size());
        const std::array inputs{table[0].data(), table[1].data(), table[2].data()};
        loop(inputs.data(), std::array{out.data()}.data(), out.size());
        for (std::size_t row = 0; row < out.size(); ++row) {
            const auto at = [&](std::size_t i) { return table[i][variant.is_scalar(i) ? 0 : row]; };
            if (!support::identical(out[row], slow(at(0), at(1), at(2)))) {
                FAIL(at(0) << ", " << at(1) << ", " << at(2) << " gives " << out[row]);
            }
        }
    }
}

TEMPLATE_TEST_CASE("an exact loop has the scalar bits on each instruction set", "[emulated]",
                   double, float) {
    if (lacks_native_code()) {
        return;
    }
    support::random_text random{14};
    for (unsigned i = 0; i < 300; ++i) {
        require_exact_loop(random.next(12), random_table<TestType>(random, 160),
                           i % 2 * (i / 2 % 8));
    }
    const auto table = random_table<TestType>(random, 512);
    for (const std::string& text : every_builtin()) {
        require_exact_loop(text, table, 0);
    }
}

TEMPLATE_TEST_CASE("a loop spills values, and keeps those that it hoists", "[emulated]", double,
                   float) {
    if (lacks_native_code()) {
        return;
    }
    support::random_text random{15};
    const auto table = random_table<TestType>(random, 160);
    for (const std::size_t count : {3U, 7U, 15U, 31U, 200U}) {
        for (const char* middle : {"z", "sin(z)", "x < z ? gamma(y) : max(z, y)"}) {
            for (const unsigned scalars : {0U, 3U, 4U}) {
                require_exact_loop(many_live_values(count, middle), table, scalars);
            }
        }
    }
}

TEMPLATE_TEST_CASE("with vector math, each built-in is within 4 ULP", "[emulated]", double, float) {
    support::random_text random{16};
    const auto [xs, ys, zs] = random_table<TestType>(random, 150);
    std::vector<TestType> out(xs.size());
    for (const std::string& text : every_builtin()) {
        const auto slow = shunt::compile<TestType>(text, {"x", "y", "z"}).value();
        for (const instruction_set set : instruction_sets()) {
            REQUIRE(shunt::evaluate_columns(generate(slow, set), {xs, ys, zs}, out));
            for (std::size_t row = 0; row < out.size(); ++row) {
                if (!support::within_ulps(out[row], slow(xs[row], ys[row], zs[row]), 4)) {
                    FAIL(text << " at " << xs[row] << ", " << ys[row] << " gives " << out[row]);
                }
            }
        }
    }
}

TEST_CASE("native columns have the bits of ordinary columns, for any count of rows",
          "[emulated][fallback]") {
    support::random_text random{17};
    double scale = 0;
    for (std::size_t rows = 0; rows < 70; ++rows) {
        const std::string text = "s*sin(x)^y - ln(z) + " + random.next(6);
        const auto slow = shunt::compile(text, {"x", "y", "z"}, {{"s", &scale}}).value();
        const auto fast = native(slow);
        auto [xs, ys, zs] = random_table<double>(random, rows);
        scale = static_cast<double>(rows);
        std::vector<double> expected(rows);
        REQUIRE(shunt::evaluate_columns(slow, {xs, 1.5, zs}, expected));
        REQUIRE(shunt::evaluate_columns(fast, {xs, 1.5, zs}, xs));
        CAPTURE(text, rows);
        CHECK(std::ranges::equal(xs, expected, support::identical<double>));
    }
}

TEST_CASE("a loop takes more columns than there are registers for their addresses", "[emulated]") {
    for (const char* last : {"1", "floor(exp(v1))"}) {
        std::string text;
        std::vector<std::vector<double>> columns;
        for (int i = 0; i < 80; ++i) {
            text += std::to_string(i) + "*v" + std::to_string(i) + " + ";
            columns.emplace_back(48, i);
        }
        const auto slow = shunt::compile(text + last).value();
        std::vector<double> out(48);
        REQUIRE(shunt::evaluate_columns(native(slow), columns, out));
        CHECK(out == std::vector<double>(48, 167480 + (last[0] == '1' ? 1 : 2)));
    }
}

TEST_CASE("what has no loop still has its columns computed") {
    if (lacks_native_code()) {
        return;
    }
    std::vector<double> seen;
    shunt::environment names;
    names.function("note", [&](double x) { return seen.push_back(x), x; });
    const std::vector<double> xs{1, -2, 3};
    std::vector<double> out(3);
    for (const std::string& text :
         {std::string{"x > 0 ? note(x) : y"}, many_live_values(2000, "z")}) {
        const auto fast = native(shunt::compile(text, {"x", "y", "z"}, names).value());
        CHECK(loop_of(fast, {}) == nullptr);
        REQUIRE(shunt::evaluate_columns(fast, {xs, xs, xs}, out));
        CHECK(out[1] == fast(-2, -2, -2));
    }
    CHECK(seen == std::vector<double>{1, 3});
}

} // namespace columns_test
} // namespace
