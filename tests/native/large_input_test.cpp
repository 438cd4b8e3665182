#include "native/fixtures.hpp"
#include "support/shapes.hpp"
#include "support/small_stack.hpp"

#include <shunt/columns.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace {
namespace native_large_input_test {

using namespace native_fixtures;

TEST_CASE("every large shape becomes native code, and runs, on a small stack") {
    // No stack frame is under 16 bytes, so any recursion overflows at this size.
    constexpr std::size_t repetitions = 16'400;
    for (const support::shape& shape : support::shapes) {
        const auto slow = shunt::compile(shape.text(repetitions)).value();
        const std::vector<double> ones(slow.variables().size(), 1);
        const std::vector<double> rows(20, 1);
        std::vector<double> out(rows.size());
        shunt::expression<double> fast;
        double value = 0;
        support::on_small_stack([&] {
            fast = shunt::to_native(slow);
            value = fast(ones);
            shunt::evaluate_columns(fast, std::vector<shunt::column<double>>(ones.size(), rows),
                                    out);
        });
        CAPTURE(shape.name);
        CHECK(fast.is_native() == expects_native_code());
        CHECK(value == shape.value(repetitions));
        CHECK(out.back() == value);
    }
}

TEST_CASE("more live values than the stack has room for wait on the heap") {
    constexpr std::size_t count = 40'000; // 320 KB of them
    double ticks = 0;
    shunt::environment names;
    names.function("tick", [&] { return ++ticks; });
    const support::shape nested{"impure calls", "tick()-(", "0", ")", 6, 0, -0.5};
    const auto calls = native(shunt::compile(nested.text(count), {}, names).value());
    const auto slow = shunt::compile(many_live_values(5000, "sin(z)"), {"x", "y", "z"}).value();
    const auto shared = native(slow);
    double from_calls = 0;
    double from_shared = 0;
    support::on_small_stack([&] {
        from_calls = calls();
        from_shared = shared(1, 2, 3);
    });
    CHECK(from_calls == nested.value(count));
    CHECK(from_shared == slow(1, 2, 3));
}

} // namespace native_large_input_test
} // namespace
