// Values need not be numbers: SQL's set operators, over named sets.

#include <shunt/diagnostics.hpp>
#include <shunt/evaluate.hpp>

#include <iostream>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace {

using people = std::set<std::string>;

constexpr auto unite = [](people a, const people& b) {
    a.insert(b.begin(), b.end());
    return a;
};
constexpr auto subtract = [](people a, const people& b) {
    std::erase_if(a, [&b](const std::string& name) { return b.contains(name); });
    return a;
};
constexpr auto intersect = [](const people& a, const people& b) {
    return subtract(a, subtract(a, b));
};

struct sets {
    static constexpr auto operators = shunt::table{
        shunt::infix({"UNION", "∪"}, 1, shunt::left, unite),
        shunt::infix({"EXCEPT", "∖"}, 1, shunt::left, subtract),
        shunt::infix({"INTERSECT", "∩"}, 2, shunt::left, intersect),
    };
    static constexpr shunt::syntax_rules syntax{.numbers = false, .ignore_case = true};
};

} // namespace

int main(int argc, char** argv) {
    shunt::environment<people> teams;
    teams.constant("staff", {"ann", "bob", "cy", "di"})
        .constant("admins", {"ann", "eve"})
        .constant("remote", {"bob", "di", "eve"});

    std::vector<std::string_view> queries(argv + 1, argv + argc);
    if (queries.empty()) {
        queries = {"admins UNION staff INTERSECT remote", "(admins union staff) intersect remote",
                   "staff EXCEPT remote EXCEPT admins"};
    }
    for (const std::string_view text : queries) {
        const shunt::result<people> found = shunt::evaluate<people, sets>(text, teams);
        if (!found) {
            std::cerr << shunt::describe(found.error(), text) << '\n';
            return 1;
        }
        std::cout << text << ':';
        for (const std::string& name : *found) {
            std::cout << ' ' << name;
        }
        std::cout << '\n';
    }
}
