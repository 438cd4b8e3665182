#include <shunt/fwd.hpp>

// This part sees only the forward declarations, unless the folder is built as one unit.
namespace {
namespace lifetimes_test {
shunt::result<shunt::expression<>> compile_in(const shunt::environment<>& host, const char* text);
} // namespace lifetimes_test
} // namespace

#include "support/catch.hpp"
#include "support/errors.hpp"

#include <shunt/model.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace {
namespace lifetimes_test {

using support::fault;
using names = std::vector<std::string>;

shunt::result<shunt::expression<>> compile_in(const shunt::environment<>& host, const char* text) {
    return shunt::compile(text, shunt::find_variables, host);
}

// A temporary gives a copy, which a loop keeps alive. Anything else still gives a reference.
static_assert(std::same_as<decltype(shunt::compile("x")->variables()), names>);
static_assert(std::same_as<decltype(shunt::compile("x").value().variables()), names>);
static_assert(std::same_as<decltype(shunt::compile_model("x")->inputs()), names>);
static_assert(std::same_as<decltype(shunt::compile_model("x")->outputs()), names>);
static_assert(std::same_as<decltype(shunt::compile("(").error()), shunt::error>);
static_assert(
    std::same_as<decltype(std::declval<shunt::result<shunt::expression<>>&>()->variables()),
                 const names&>);

TEST_CASE("a loop may run over the variables of a temporary") {
    std::string all;
    for (const auto& name :
         shunt::compile("a_name_too_long_to_be_held_in_place * b")->variables()) {
        all += name;
    }
    CHECK(all == "a_name_too_long_to_be_held_in_placeb");
}

TEST_CASE("a binding keeps a name that was a temporary, of any length") {
    const std::string stem(GENERATE(1U, 62U, 63U, 500U), 'n');
    const double object = 10;
    std::vector<shunt::binding<double>> list;
    std::string sum = stem + "x";
    list.emplace_back(stem + "x", &object);
    for (int i = 0; i < 9; ++i) {
        list.push_back({stem + std::to_string(i), i}); // NOLINT(*-use-emplace): both must work
        sum += " + " + stem + std::to_string(i);
    }
    std::vector<shunt::binding<double>> copy(list.size(), {"unused", 0});
    copy = list;
    list.assign(list.size(), {std::string{"overwritten"}, 0});
    CHECK(shunt::evaluate(sum, copy).value() == 46);
    CHECK(shunt::evaluate(stem + "9", copy).error().code == shunt::errc::unknown_name);
}

TEST_CASE("an expression can be set later, and reports an error until then") {
    std::map<std::string, shunt::expression<>> table;
    const shunt::expression<>& later = table["f"];
    CHECK((later.empty() && later.variables().empty() && std::isnan(later()) &&
           std::isnan(later(1))));
    CHECK(fault(later.evaluate()) == "empty_expression@0+0");
    table["f"] = compile_in({}, "2x").value();
    CHECK((!later.empty() && later(4) == 8));
    table["f"] = {};
    CHECK(std::isnan(later(4)));
}

TEST_CASE("the exception for a missing value says the cause") {
    std::string words;
    try {
        static_cast<void>(shunt::evaluate("1 + 2 + 3 + sqr(4)").value());
    } catch (const shunt::bad_result_access& thrown) {
        words = thrown.what();
    }
    CHECK(words == "shunt::result holds an error, not a value: unknown_function at offset 12: sqr; "
                   "hint: sqrt");
}

} // namespace lifetimes_test
} // namespace
