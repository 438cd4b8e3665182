// regex [PATTERN TEXT…] shows a pattern in postfix, and says which texts it matches.

#include "regex.hpp"

#include <shunt/diagnostics.hpp>
#include <shunt/notation.hpp>

#include <iostream>
#include <span>
#include <string_view>
#include <vector>

int main(int argc, char** argv) {
    std::vector<std::string_view> arguments(argv + 1, argv + argc);
    if (arguments.empty()) {
        arguments = {"a(b|cd)*e+\\??", "ae", "abcdbee?", "acbe", "ab"};
    }
    const auto pattern = shunt::to_rpn<thompson::grammar>(arguments[0]);
    if (!pattern) {
        std::cerr << shunt::describe(pattern.error(), arguments[0]) << '\n';
        return 1;
    }
    std::cout << arguments[0] << " in postfix is " << shunt::to_postfix(*pattern) << '\n';

    const thompson::automaton matcher{*pattern};
    for (const std::string_view text : std::span{arguments}.subspan(1)) {
        std::cout << text << (matcher.matches(text) ? " matches\n" : " does not match\n");
    }
}
