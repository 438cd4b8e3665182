#include "support/catch.hpp"

#include <shunt/core/storage.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {
namespace lists_test {

using shunt::detail::fixed_list;
using shunt::detail::growing_list;

constexpr int sum_of_a_copy(int count) {
    growing_list<int, 4> list;
    for (int i = 1; i <= count; ++i) {
        list.push(i);
    }
    growing_list<int, 4> copy = list;
    list = std::move(copy);
    int total = 0;
    for (const int each : list) {
        total += each;
    }
    return total;
}
static_assert(sum_of_a_copy(0) == 0 && sum_of_a_copy(3) == 6 && sum_of_a_copy(100) == 5050);

using in_place_at_first = growing_list<std::string, 4>;

TEMPLATE_TEST_CASE("growing lists follow std::vector through random steps", "", in_place_at_first,
                   growing_list<std::string>) {
    std::mt19937 engine{1};
    std::vector<TestType> lists(3);
    std::vector<std::vector<std::string>> models(3);
    for (int step = 0; step < 5000; ++step) {
        const std::size_t a = engine() % 3;
        const std::size_t b = engine() % 3;
        const std::string item = "too long to be held in place " + std::to_string(step);
        const auto choice = engine() % 10;
        if (choice == 0) {
            lists[a] = lists[b];
            models[a] = models[b];
        } else if (choice == 1) {
            lists[a] = std::exchange(lists[b], {});
            models[a] = std::exchange(models[b], {});
        } else if (choice == 2) {
            models[a].assign(engine() % 12, item);
            lists[a].assign(models[a].size(), item);
        } else if (choice == 3 && !models[a].empty()) {
            lists[a].pop();
            models[a].pop_back();
        } else if (choice == 4 && !models[a].empty()) {
            lists[a].push(lists[a][0]); // an item of its own, perhaps just as it grows
            models[a].push_back(models[a][0]);
        } else {
            lists[a].push(item);
            models[a].push_back(item);
        }
        const auto same = [](const TestType& list, const std::vector<std::string>& model) {
            return std::equal(list.begin(), list.end(), model.begin(), model.end());
        };
        REQUIRE(std::equal(lists.begin(), lists.end(), models.begin(), same));
    }
}

TEST_CASE("a growing list lets go of its items, in place and on the heap") {
    const auto owner = std::make_shared<int>();
    for (const long count : {2, 50}) {
        growing_list<std::shared_ptr<int>, 4> list;
        for (long i = 0; i < count; ++i) {
            list.push(owner);
        }
        CHECK(owner.use_count() == 1 + count);
    }
    CHECK(owner.use_count() == 1);
}

TEST_CASE("a full fixed list refuses more, and keeps what it has") {
    fixed_list<char, 4> text;
    CHECK(shunt::detail::append(text, "abc"));
    CHECK_FALSE(shunt::detail::append(text, "de"));
    CHECK(text.push('d'));
    CHECK_FALSE(text.push('e'));
    CHECK(std::string_view{text.begin(), text.size()} == "abcd");
    CHECK_FALSE(fixed_list<int, 0>{}.push(1));
}

} // namespace lists_test
} // namespace
