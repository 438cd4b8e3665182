#include "columns/fixtures.hpp"

#include <functional>
#include <string>
#include <vector>

#if __has_include(<pthread.h>)
#include <pthread.h>
#endif

namespace {
namespace plan_test {

using namespace fixtures;

void on_small_stack(std::function<void()> body) {
#if __has_include(<pthread.h>)
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    // The least that some systems allow.
    REQUIRE(pthread_attr_setstacksize(&attributes, std::size_t{128} << 10U) == 0);
    const auto start = [](void* held) -> void* {
        (*static_cast<std::function<void()>*>(held))();
        return nullptr;
    };
    pthread_t thread{};
    REQUIRE(pthread_create(&thread, &attributes, start, &body) == 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
#else
    body();
#endif
}

/// Checks the values, and gives the count of blocks that the working memory holds.
std::size_t temporaries_of(const std::string& text) {
    const table<> data{19, 1, true};
    const auto f = in_xyz(text);
    std::vector<double> got;
    on_small_stack([&] { got = data.by_columns(f, {.exact = true}); });
    require_identical(got, data.by_scalar_engine(f));
    return plan_of(f)->temporaries.size();
}

/// `count` copies of `pattern`, each with its number for `#`.
std::string numbered(const std::string& pattern, std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
        for (const char c : pattern) {
            text += c == '#' ? std::to_string(i) : std::string(1, c);
        }
    }
    return text;
}

constexpr std::size_t depth = 6000;

TEST_CASE("long and deep expressions need a small stack and few temporaries") {
    CHECK(temporaries_of(numbered("x*#.5 + ", depth) + "y") <= 4);
    CHECK(temporaries_of(numbered("abs(x + #.5) - (", depth) + "y" + std::string(depth, ')')) <= 4);
    CHECK(temporaries_of(numbered("sin(", depth) + "x" + std::string(depth, ')')) == 1);
    CHECK(temporaries_of(numbered("x*1000 < # ? y + #.5 : ", depth) + "z") <= 6);
    CHECK(temporaries_of("max(" + numbered("x/#.5, ", depth) + "y)") <= 4);
}

TEST_CASE("a balanced tree needs at most two temporaries a level") {
    std::vector<std::string> level(2048, "x/");
    for (std::size_t i = 0; i < level.size(); ++i) {
        level[i] += std::to_string(i + 3);
    }
    for (std::size_t size = level.size() / 2; size > 0; size /= 2) {
        for (std::size_t i = 0; i < size; ++i) {
            level[i] = "(" + level[2 * i] + ")-(" + level[2 * i + 1] + ")";
        }
    }
    CHECK(temporaries_of(level[0]) <= 22);
}

TEST_CASE("thousands of shared values can wait at once") {
    const std::string terms = numbered("abs(x + #.5) + ", 2500);
    CHECK(temporaries_of("(" + terms + "y)/(z + " + terms + "1)") <= 2510);
}

TEST_CASE("operations are fused, and scalars are computed ahead") {
    const bool fuses = columnar::kernels_for<double>(instruction_sets().back(), true)
                           .find({shunt::builtin::add, 2, shunt::builtin::multiply}) != nullptr;
    CHECK(plan_of(in_xyz("x*y + z"))->steps.size() == (fuses ? 1 : 2));
    CHECK(plan_of(in_xyz("2*x + 3*y"))->steps.size() == (fuses ? 1 : 3));
    CHECK(plan_of(in_xyz("x < y ? x : z"))->steps.size() == (fuses ? 1 : 2));
    const double a = 2;
    const auto f = shunt::compile("sqrt(a + 1)/a*x", {"x", "y", "z"}, {{"a", &a}}).value();
    CHECK(plan_of(f)->steps.size() == 1);
}

TEST_CASE("a plan is made once for each variant") {
    const auto f = in_xyz("x*y + z");
    const auto& body = shunt::detail::expression_access::body(f);
    const columnar::plan_cache<double> cache;
    const auto* const first = cache.find_or_make(body, {});
    const auto* const with_scalar = cache.find_or_make(body, {.scalars = 2});
    CHECK(with_scalar != first);
    CHECK(with_scalar->scalar_inputs.size() == 1);
    CHECK(cache.find_or_make(body, {}) == first);
    CHECK(cache.find_or_make(body, {.scalars = 2}) == with_scalar);
}

} // namespace plan_test
} // namespace
