// where [CLAUSE…] filters a vector of structs with SQL.

#include <shunt/diagnostics.hpp>
#include <shunt/sql.hpp>

#include <iostream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace {

struct planet {
    std::string name;
    double radius_km;
    bool rings;
    std::optional<int> discovered;
};

} // namespace

int main(int argc, char** argv) {
    const std::vector<planet> planets{
        {"Mercury", 2440, false, {}},  {"Venus", 6052, false, {}},     {"Earth", 6371, false, {}},
        {"Mars", 3390, false, {}},     {"Jupiter", 69911, true, {}},   {"Saturn", 58232, true, {}},
        {"Uranus", 25362, true, 1781}, {"Neptune", 24622, true, 1846},
    };
    const std::vector<shunt::sql::column<planet>> columns{
        {"name", &planet::name},
        {"rings", &planet::rings},
        {"discovered", &planet::discovered},
        {"diameter (km)", [](const planet& row) { return 2 * row.radius_km; }},
    };

    std::vector<std::string_view> clauses(argv + 1, argv + argc);
    if (clauses.empty()) {
        clauses = {"rings AND discovered IS NULL", "NOT discovered > 1800",
                   "name LIKE 'm%' OR \"diameter (km)\" BETWEEN 12500 AND 50000"};
    }
    for (const std::string_view clause : clauses) {
        const auto keeps = shunt::sql::filter<planet>::make(clause, columns);
        if (!keeps) {
            std::cerr << shunt::describe(keeps.error(), clause) << '\n';
            return 1;
        }
        std::cout << clause << ':';
        for (const planet& row : planets) {
            if ((*keeps)(row)) {
                std::cout << ' ' << row.name;
            }
        }
        std::cout << '\n';
    }
}
