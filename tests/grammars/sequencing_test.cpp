#include "grammars/outcomes.hpp"
#include "grammars/random_phrases.hpp"
#include "support/catch.hpp"

#include <shunt/c.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace sequencing_test {

using outcomes::code_of;
using shunt::errc;
using shunt::grammars::c;
using tree = shunt::basic_ast<c>;

shunt::result<std::int64_t> run(std::string_view text) {
    std::int64_t x = 1;
    std::int64_t y = 2;
    std::int64_t z = 3;
    shunt::environment<std::int64_t> names;
    names.variable("x", &x).variable("y", &y).variable("z", &z).variable("alias", &x);
    names.function("f", [](std::int64_t a, std::int64_t b) { return a + b; });
    return shunt::evaluate<std::int64_t, c>(text, names);
}

TEST_CASE("changes in no set order are refused") {
    for (const std::string_view text :
         {"x++ + x++", "x = x++", "x = ++x", "x = x = 1", "x + (x = 1)", "(x++, 1) + x",
          "x += (x++, 1)", "x = (1, x++)", "x = y ? x++ : (x++, 1)", "f(x++, x)", "x++ + alias",
          "(x + (x, 1), 0) + x++", "0 && x++ + x"}) {
        INFO(text);
        CHECK(code_of(run(text)) == errc::unsequenced_change);
    }
}

TEST_CASE("changes in a set order are allowed") {
    CHECK(run("x = x + 1") == 2);
    CHECK(run("x += x") == 2);
    CHECK(run("x++, x++") == 2);
    CHECK(run("x++ && x") == 1);
    CHECK(run("x++ ? x++ : x--") == 2);
    CHECK(run("x = (x++, x)") == 2);
    CHECK(run("x = x++ ? 7 : 8") == 7);
    CHECK(run("x = f(x++, 5)") == 6);
    CHECK(run("x++ + y++") == 3);
}

TEST_CASE("the error shows both uses and the name") {
    const auto outcome = run("y + (x = x++)");
    CHECK(outcomes::fails_at(outcome, errc::unsequenced_change, 10, 2));
    CHECK(outcome.error().related[0] == shunt::source_span{7, 1});
    CHECK(outcome.error().subject.view() == "x");
}

bool is_point(const tree& nodes, std::size_t at) {
    const std::string_view text = nodes[at].text;
    return text == "," || text == "&&" || text == "||" || text == "?";
}

bool is_change(const tree& nodes, std::size_t at) {
    return nodes[at].arity > 0 && shunt::rule_of<c>(nodes[at].symbol).assigns;
}

bool is_read(const tree& nodes, std::size_t at) {
    const std::size_t parent = nodes.parent(at);
    return nodes[at].kind == shunt::node_kind::name &&
           (parent == tree::no_node || nodes[parent].text != "=" ||
            nodes.first_child(parent) != at);
}

/// The standard's rule for one pair of uses, by climbing to where they meet.
bool in_order(const tree& nodes, std::size_t earlier, std::size_t later) {
    bool complete = !is_change(nodes, earlier);
    std::size_t at = earlier;
    for (; at < later; at = nodes.parent(at)) {
        const std::size_t parent = nodes.parent(at);
        complete = complete || (is_point(nodes, parent) && nodes.first_child(parent) == at);
    }
    return at == later ? complete : is_point(nodes, at);
}

bool every_pair_in_order(const tree& nodes) {
    const auto uses = [&](std::size_t at) { return is_read(nodes, at) || is_change(nodes, at); };
    for (std::size_t later = 0; later < nodes.size(); ++later) {
        for (std::size_t earlier = 0; uses(later) && earlier < later; ++earlier) {
            if (uses(earlier) && (is_change(nodes, earlier) || is_change(nodes, later)) &&
                nodes[nodes.subtree_begin(earlier)].text ==
                    nodes[nodes.subtree_begin(later)].text &&
                !in_order(nodes, earlier, later)) {
                return false;
            }
        }
    }
    return true;
}

TEST_CASE("the check agrees with a comparison of every pair of uses") {
    phrases::generator texts = phrases::c_effects(1);
    int refused = 0;
    int allowed = 0;
    for (int i = 0; i < 2000; ++i) {
        const std::string text = texts.next(8);
        if (const errc code = code_of(run(text)); code != errc::not_assignable) {
            INFO(text);
            const bool expected = every_pair_in_order(shunt::to_ast<c>(text).value());
            REQUIRE((code != errc::unsequenced_change) == expected);
            ++(expected ? allowed : refused);
        }
    }
    CHECK(refused > 400);
    CHECK(allowed > 400);
}

TEST_CASE("the check takes a long chain of assignments to distinct objects") {
    std::vector<std::int64_t> objects(10'000);
    shunt::environment<std::int64_t> names;
    names.resolver([&objects](std::string_view name) {
        return &objects.at(std::stoul(std::string{name.substr(1)}));
    });
    std::string chain;
    for (std::size_t i = 0; i < objects.size(); ++i) {
        chain += 'v' + std::to_string(i) + '=';
    }
    CHECK(shunt::evaluate<std::int64_t, c>(chain + "7", names) == 7);
    CHECK(objects.front() == 7);
    CHECK(code_of(shunt::evaluate<std::int64_t, c>(chain + "v5++", names)) ==
          errc::unsequenced_change);
}

} // namespace sequencing_test
} // namespace
