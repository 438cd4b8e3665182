#include "support/catch.hpp"

#include <shunt/core/result.hpp>
#include <shunt/core/text.hpp>

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace {
namespace result_test {

using shunt::errc;
using shunt::result;

constexpr shunt::error failure{.code = errc::missing_operand, .offset = 3, .length = 1};

static_assert(result<int>{7}.value() == 7 && result<int>{failure}.value_or(8) == 8);
static_assert(!std::is_convertible_v<result<int>, bool>);
static_assert(std::is_trivially_copyable_v<shunt::error>);
static_assert(std::is_nothrow_move_constructible_v<result<std::string>>);
static_assert(std::is_same_v<decltype(*std::declval<result<std::string>>()), std::string>);

TEST_CASE("a result holds a value or an error") {
    const result<std::string> good{std::in_place, 3U, 'a'};
    CHECK(good.has_value());
    CHECK(*good == "aaa");
    CHECK(good->size() == 3);
    CHECK(good.value_or("other") == "aaa");

    const result<std::string> bad = failure;
    CHECK_FALSE(bad);
    CHECK(bad.error() == failure);
    CHECK(bad.value_or("other") == "other");
    CHECK(result<int>{errc::overflow}.error() == shunt::error{.code = errc::overflow});
}

TEST_CASE("a result equals a value only if it holds it") {
    CHECK((result<int>{0} == 0));
    CHECK((result<int>{1} != 0));
    CHECK((result<int>{errc::none} != 0));
}

TEST_CASE("every way to a value that is not there throws the error") {
    result<std::string> bad = failure;
    CHECK_THROWS_AS(bad.value(), shunt::bad_result_access);
    CHECK_THROWS_AS(*std::as_const(bad), shunt::bad_result_access);
    CHECK_THROWS_AS(bad->size(), shunt::bad_result_access);
    CHECK_THROWS_AS(*result<int>{failure}, shunt::bad_result_access);
    CHECK_NOTHROW(result<void>{}.value());
    shunt::error thrown;
    try {
        result<void>{failure}.value();
    } catch (const shunt::bad_result_access& caught) {
        thrown = caught.error();
    }
    CHECK(thrown == failure);
}

TEST_CASE("assigning a result lets go of the old value, once") {
    const auto owner = std::make_shared<int>(1);
    {
        result<std::shared_ptr<int>> held = owner;
        result<std::shared_ptr<int>> other = failure;
        other = held;
        CHECK(owner.use_count() == 3);
        const auto& same = other;
        other = same;
        CHECK(owner.use_count() == 3);
        held = failure;
        CHECK(held.error() == failure);
        CHECK(owner.use_count() == 2);
    }
    CHECK(owner.use_count() == 1);
}

TEST_CASE("a result takes a value that can only be moved") {
    result<std::unique_ptr<int>> held = std::make_unique<int>(4);
    held = std::make_unique<int>(5);
    const std::unique_ptr<int> taken = std::move(held).value();
    CHECK(*taken == 5);
}

TEST_CASE("an assignment that throws leaves a result that can be used") {
    struct brittle {
        int* copies_left;

        explicit brittle(int* budget) : copies_left{budget} {}
        brittle(const brittle& other) : copies_left{other.copies_left} {
            if (--*copies_left < 0) {
                throw std::runtime_error{"copy"};
            }
        }
    };
    int budget = 0;
    result<brittle> target{std::in_place, &budget};
    const result<brittle> source{std::in_place, &budget};
    CHECK_THROWS(target = source);
    CHECK(target.has_value());
    budget = 1;
    CHECK_THROWS(target = source);
    CHECK_FALSE(target.has_value());
    budget = 2;
    target = source;
    CHECK(target.has_value());
}

TEST_CASE("a short text is cut between characters") {
    const std::string full(shunt::short_text::capacity, 'a');
    CHECK(shunt::short_text{full}.view() == full);
    CHECK(shunt::short_text{full + "a"}.view() == full.substr(3) + "…");
    for (std::size_t lead = 57; lead <= 60; ++lead) {
        const std::string start(lead, 'a');
        CHECK(shunt::short_text{start + "𝑥𝑥"}.view() == start + "…");
    }
}

TEST_CASE("source text is any kind of UTF-8 string, at its full length") {
    using namespace std::literals;
    const auto read = [](const shunt::source_text& text) { return std::string{text.view()}; };
    CHECK(read("π") == "π");
    CHECK(read(u8"π") == "π");
    CHECK(read(u8"π\0"s) == "π\0"s);
    CHECK(read("a\0b"sv) == "a\0b"s);
    CHECK(read(u8"abc"sv.substr(0, 2)) == "ab");
    CHECK(read(static_cast<const char*>(nullptr)).empty());
    CHECK(read(static_cast<const char8_t*>(nullptr)).empty());
    STATIC_REQUIRE_FALSE(std::is_constructible_v<shunt::source_text, std::u16string_view>);
    STATIC_REQUIRE_FALSE(std::is_constructible_v<shunt::source_text, const wchar_t*>);
}

} // namespace result_test
} // namespace
