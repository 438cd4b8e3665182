#include "graph/graphs.hpp"
#include "support/catch.hpp"

#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace {
namespace simplifier_test {

using namespace graphs;
using shunt::builtin;

TEST_CASE("exact rewrites save operations, and no others are made") {
    const std::vector<std::pair<std::string, std::ptrdiff_t>> rows{
        {"2*3 + sin(1)", 0},
        {"x*1/1", 0},
        {"--x", 0},
        {"-x*-y", 1},
        {"x - -y", 1},
        {"x*y + y*x", 2},
        {"if(x < y, 1, 0)", 1},
        {"if(0, sin(x), y)", 0},
        {"a = sin(x); y", 0},
        // Each of these differs for some operand, such as infinity or -0.
        {"x*0", 1},
        {"x + 0", 1},
        {"x - x", 1},
        {"x + 1 + 2", 2},
        {"if(x, 1, 0)", 1},
        {"if(x < y, 1, -0)", 2},
    };
    for (const auto& [text, operations] : rows) {
        CAPTURE(text);
        CHECK(operations_in(graph_of(text)) == operations);
    }
}

TEST_CASE("arithmetic is shared whether or not it was the first to use its operands") {
    CHECK(operations_in(graph_of("(x - y) / (x - y)")) == 2);
    CHECK(operations_in(graph_of("(x - y) * (y - x) * (x / y)")) == 5);
    CHECK(operations_in(graph_of("(x - z) * (y - z) * (y - z) * (x - z)")) == 5);
    CHECK(operations_in(graph_of("(t(x) + y) * (t(x) + y)")) == 5);
}

TEST_CASE("a user's function is shared only where its first call is sure to have run") {
    const auto calls_in = [](const std::string& text) {
        const graph made = graph_of(text);
        return std::count_if(made.vertices.begin(), made.vertices.end(), [](const vertex& at) {
            return at.uses != 0 && at.action != nullptr && at.action->is_user_defined;
        });
    };
    CHECK(calls_in("p(x) + p(x)") == 1);
    CHECK(calls_in("p(x) + (y ? p(x) : 0)") == 1);
    CHECK(calls_in("y ? p(x) + (z ? p(x) : 0) : 0") == 1);
    CHECK(calls_in("(y ? p(x) : 0) + p(x)") == 2);
    CHECK(calls_in("(y ? p(x) : 0) + (z and p(x))") == 2);
    CHECK(calls_in("t(x) + t(x)") == 2);
    CHECK(calls_in("p(1) + checked(2)") == 0);
    CHECK(calls_in("x ? p(1) : 0") == 1);
}

TEST_CASE("a definition is an effect only if something could tell whether it ran") {
    CHECK(graph_of("a = sin(x); a + a").effects.empty());
    const graph made = graph_of("a = t(x); b = checked(y); z ? 2*a : 0");
    CHECK(made.effects.size() == 2);
    CHECK((!made.pure && made.opaque && made.can_fail));
    CHECK(made[made.outputs[0]].is_speculable());
}

TEST_CASE("a builder grows from nothing, and still finds every vertex") {
    graph made;
    shunt::detail::simplifier<double> builder{made};
    const auto build = [&builder] {
        vertex_id total = builder.parameter(0);
        for (std::uint32_t i = 2; i < 3000; ++i) {
            total = builder.arithmetic(builtin::add, total, builder.constant(i));
        }
        return total;
    };
    const vertex_id first = build();
    const std::size_t size = made.vertices.size();
    CHECK(build() == first);
    CHECK(made.vertices.size() == size);
}

TEST_CASE("a copied graph makes a body of its own, with its functions and their positions") {
    graph copy;
    {
        shunt::environment<double> names;
        names.function("positive", [](double x) -> shunt::result<double> {
            return x > 0 ? shunt::result<double>{x} : shunt::errc::overflow;
        });
        const auto f = shunt::compile("-x^3 + max(x, 2)*positive(x)", {"x"}, names).value();
        const graph& source = *shunt::detail::expression_access::body(f).graph();
        shunt::detail::simplifier<double> builder{copy};
        std::vector<vertex_id> copies;
        for (const vertex& at : source.vertices) {
            std::vector<vertex_id> operands;
            for (const vertex_id each : source.operands_of(at)) {
                operands.push_back(copies[each]);
            }
            copies.push_back(builder.copy(source, at, operands));
        }
        builder.add_output(copies[source.outputs[0]]);
        builder.finish();
    }
    const shunt::detail::compiled<double> body{std::move(copy), {"x"}};
    CHECK(body.evaluate(std::array{3.0}) == -18);
    const shunt::result<double> failed = body.evaluate(std::array{-3.0});
    REQUIRE(!failed);
    CHECK((failed.error().code == shunt::errc::overflow && failed.error().offset == 17));
}

} // namespace simplifier_test
} // namespace
