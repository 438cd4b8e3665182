#include "columns/fixtures.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <set>
#include <stdexcept>
#include <thread>
#include <vector>

namespace {
namespace threads_test {

using namespace fixtures;
using shunt::purity;

/// Runs the tasks from last to first, each on a thread of its own.
struct backwards {
    std::size_t tasks_run = 0;

    void operator()(std::size_t count, const shunt::column_task& task) {
        for (; count > 0; --count, ++tasks_run) {
            std::thread{task, count - 1}.join();
        }
    }
};

TEMPLATE_TEST_CASE("a row's value does not depend on who computes it", "[threads]", double, float) {
    const table<TestType> data{50'003};
    const auto f = in_xyz<TestType>("sin(x)*exp(y/3) + (z > 0 ? ln(z) : x*y)");
    const std::vector<TestType> alone = data.by_columns(f);
    for (const int threads : {-1, 0, 2, 3, 1000}) {
        require_identical(data.by_columns(f, {.threads = threads}), alone);
    }
    backwards executor;
    require_identical(data.by_columns(f, {.threads = std::ref(executor)}), alone);
    CHECK(executor.tasks_run > 2);

    std::vector<TestType> in_place = data.x;
    REQUIRE(shunt::evaluate_columns(f, {in_place, data.y, data.z}, in_place, {.threads = 3}));
    require_identical(in_place, alone);
}

TEMPLATE_TEST_CASE("a reduction does not depend on who computes it", "[threads]", double, float) {
    const table<TestType> data{150'003, 1, true};
    const auto f = in_xyz<TestType>("sin(x)*exp(9*y) + z");
    const auto all_three = [&](const shunt::column_options& settings) {
        return std::vector{shunt::column_sum(f, {data.x, data.y, data.z}, settings).value(),
                           shunt::column_minimum(f, {data.x, data.y, data.z}, settings).value(),
                           shunt::column_maximum(f, {data.x, data.y, data.z}, settings).value()};
    };
    const std::vector<TestType> alone = all_three({});
    backwards executor;
    require_identical(all_three({.threads = 3}), alone);
    require_identical(all_three({.threads = std::ref(executor)}), alone);
    CHECK(executor.tasks_run > 6);
}

TEST_CASE("there are as many threads as were asked for, the caller's among them", "[threads]") {
    for (const std::size_t wanted : {1U, 3U}) {
        std::mutex lock;
        std::condition_variable arrived;
        std::set<std::thread::id> seen;
        bool gave_up = false;
        // No thread goes on until all have come, so one cannot do the work of the others.
        const auto meet = [&](double x) {
            std::unique_lock held{lock};
            seen.insert(std::this_thread::get_id());
            arrived.notify_all();
            gave_up = gave_up || !arrived.wait_for(held, std::chrono::seconds{60},
                                                   [&] { return seen.size() >= wanted; });
            return x;
        };
        shunt::environment<double> names;
        names.function("meet", meet, purity::pure);
        const table<> data{1000};
        require_identical(data.by_columns(in_xyz("meet(x)", names), {.threads = wanted}), data.x);
        CHECK(seen.size() == wanted);
        CHECK(seen.contains(std::this_thread::get_id()));
    }
}

TEST_CASE("threads keep to the branches that rows take", "[threads]") {
    std::atomic<int> strays = 0;
    shunt::environment<double> names;
    names.function("f", [&](double x) { return strays += x > 0 ? 0 : 1, x / 3; }, purity::pure);
    const auto f = in_xyz("x > 0 ? f(x) : y", names);
    const table<> data{5000};
    require_identical(data.by_columns(f, {.threads = 3}), data.by_scalar_engine(f));
    CHECK(strays == 0);
}

TEST_CASE("an exception from a function reaches the caller", "[threads]") {
    const auto refuse = [](double x) { return x == 100 ? throw std::domain_error{"100"} : x; };
    for (const purity kind : {purity::pure, purity::impure}) {
        shunt::environment<double> names;
        names.function("f", refuse, kind);
        for (const char* const text : {"f(x) + y", "x > 0 ? f(x) : y"}) {
            const auto f = in_xyz(text, names);
            for (const std::size_t every : {1U, 999U}) {
                table<> data{1000, 1, true};
                for (std::size_t row = every; row < data.x.size(); row += every) {
                    data.x[row] = 100;
                }
                CHECK_THROWS_AS(data.by_columns(f), std::domain_error);
                CHECK_THROWS_AS(data.by_columns(f, {.threads = 4}), std::domain_error);
                CHECK_THROWS_AS(data.by_columns(f, {.threads = backwards{}}), std::domain_error);
            }
        }
    }
}

TEST_CASE("one expression serves several callers at once", "[threads]") {
    const table<> data{5000};
    const auto f = in_xyz("cos(x) + y*z");
    std::vector<double> theirs;
    std::thread other{[&] { theirs = data.by_columns(f); }};
    const std::vector<double> ours = data.by_columns(f);
    other.join();
    require_identical(ours, theirs);
}

} // namespace threads_test
} // namespace
