#include "grammars/outcomes.hpp"
#include "support/catch.hpp"

#include <shunt/sql.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace {
namespace filter_test {

using outcomes::fails_at;
using shunt::errc;

struct person {
    std::string name;
    std::optional<std::int64_t> age;

    [[nodiscard]] bool is_named() const { return !name.empty(); }
};

using filter = shunt::sql::filter<person>;

shunt::result<filter> where(std::string_view clause) {
    return filter::make(
        clause, {{"name", &person::name}, {"Age", &person::age}, {"named", &person::is_named}},
        {{"adult", 18}});
}

TEST_CASE("a filter keeps the rows for which its clause is true") {
    const filter keeps = where(std::string{"named AND NOT AGE < adult AND age < 100"}).value();
    CHECK(keeps({"Ann", 18}));
    CHECK_FALSE(keeps({"Bob", 17}));
    CHECK_FALSE(keeps({"", 30}));
    CHECK_FALSE(keeps({"Cy", {}}));
    CHECK(keeps.evaluate({"Cy", {}}).value().is_null());
}

TEST_CASE("a column draws the other side of a comparison to its type") {
    CHECK(where("age = '30' AND name = 7 AND name IN (7)").value()({"7", 30}));
    CHECK_FALSE(where("+age = '30' OR 7 IN (name)").value()({"7", 30}));
}

TEST_CASE("a row for which the clause fails is not kept, and evaluate says why") {
    const filter keeps = where("ABS(age) > 0").value();
    CHECK_FALSE(keeps({"", INT64_MIN}));
    CHECK(fails_at(keeps.evaluate({"", INT64_MIN}), errc::overflow, 0, 3));
}

TEST_CASE("a filter is refused before it sees a row") {
    CHECK(fails_at(where("age >"), errc::missing_operand, 5, 0));
    const auto misspelt = where("AGE > 1 OR nmae = ''");
    CHECK(fails_at(misspelt, errc::unknown_name, 11, 4));
    CHECK(misspelt.error().hint.view() == "name");
    CHECK(outcomes::code_of(filter::make("1", {{"a", &person::age}, {"A", &person::name}})) ==
          errc::duplicate_name);
}

TEST_CASE("a filter reads a column once a row, and only if the clause names it") {
    int used = 0;
    int unused = 0;
    const auto counting = [](int& count) { return [&count](const person&) { return ++count; }; };
    const auto keeps = filter::make("a = a", {{"b", counting(unused)}, {"a", counting(used)}});
    CHECK(keeps.value()({}));
    CHECK(used == 1);
    CHECK(unused == 0);
}

TEST_CASE("threads share a filter, and the text in its constants") {
    const shunt::sql::value stem =
        shunt::evaluate<shunt::sql::value, shunt::grammars::sql>("'0123456789' || ':'").value();
    const filter keeps = filter::make("stem || name = '0123456789:' || name",
                                      {{"name", &person::name}}, {{"stem", stem}})
                             .value();
    std::vector<int> kept(4);
    std::vector<std::thread> threads;
    threads.reserve(kept.size());
    for (int& count : kept) {
        threads.emplace_back([&keeps, &count, name = std::to_string(threads.size())] {
            for (int i = 0; i < 200; ++i) {
                count += keeps({name, i}) ? 1 : 0;
            }
        });
    }
    for (std::thread& each : threads) {
        each.join();
    }
    CHECK(kept == std::vector<int>(4, 200));
}

} // namespace filter_test
} // namespace
