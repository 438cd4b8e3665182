// Propositional logic: prints the truth table of each formula given, or of two samples.

#include <shunt/compile.hpp>
#include <shunt/diagnostics.hpp>

#include <array>
#include <cstddef>
#include <functional>
#include <iostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace {

struct logic {
    static constexpr auto operators = shunt::table{
        shunt::prefix({"¬", "!"}, 6, std::logical_not{}),
        shunt::infix({"∧", "&"}, 5, shunt::left, std::logical_and{}),
        shunt::infix({"⊕", "^"}, 4, shunt::left, std::not_equal_to{}),
        shunt::infix({"∨", "|"}, 3, shunt::left, std::logical_or{}),
        shunt::infix({"→", "->"}, 2, shunt::right, [](bool p, bool q) { return !p || q; }),
        shunt::infix({"↔", "<->"}, 1, shunt::left, std::equal_to{}),
    };
    static constexpr auto constants =
        shunt::table{shunt::constant("⊤", true), shunt::constant("⊥", false)};
};

constexpr std::size_t most_variables = 16;

bool print_truth_table(std::string_view text) {
    const auto formula = shunt::compile<bool, logic>(text);
    if (!formula) {
        std::cerr << shunt::describe(formula.error(), text) << '\n';
        return false;
    }
    const std::vector<std::string>& names = formula->variables();
    if (names.size() > most_variables) {
        std::cerr << "a table has room for " << most_variables << " variables\n";
        return false;
    }
    for (const std::string& name : names) {
        std::cout << name << ' ';
    }
    std::cout << "| " << text << '\n';

    std::array<bool, most_variables> values{};
    for (std::size_t row = 0; row < std::size_t{1} << names.size(); ++row) {
        for (std::size_t i = 0; i < names.size(); ++i) {
            values[i] = (row >> (names.size() - 1 - i)) % 2 == 1;
            std::cout << values[i] << std::string(names[i].size(), ' ');
        }
        std::cout << "| " << formula->evaluate(std::span{values}.first(names.size())).value()
                  << '\n';
    }
    return true;
}

} // namespace

int main(int argc, char** argv) {
    std::vector<std::string_view> formulas(argv + 1, argv + argc);
    if (formulas.empty()) {
        formulas = {"(p → q) ↔ (¬q → ¬p)", "p ⊕ q ∧ r ∨ ⊥"};
    }
    for (const std::string_view text : formulas) {
        if (!print_truth_table(text)) {
            return 1;
        }
    }
}
