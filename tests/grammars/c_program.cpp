// Prints a C program that holds seeded expressions and the values that the C grammar gives them.
// It compiles and exits with 0 only if the C compiler gives the same values.

#include "grammars/random_phrases.hpp"

#include <shunt/c.hpp>

#include <cstdint>
#include <iostream>
#include <string>

namespace {

using shunt::errc;

std::string literal(std::int64_t value) {
    return value < 0 ? "(" + std::to_string(value + 1) + "LL - 1)" : std::to_string(value) + "LL";
}

/// The generators write good syntax, but not always what C defines.
bool is_undefined(errc code) {
    return code == errc::overflow || code == errc::division_by_zero ||
           code == errc::out_of_domain || code == errc::unsequenced_change ||
           code == errc::not_assignable;
}

/// `print` returns the error of an expression that it left out. Most must have a value.
template <class Print>
bool print_cases(phrases::generator texts, int count, Print print) {
    int printed = 0;
    for (int i = 0; i < count; ++i) {
        const std::string text = texts.next(8);
        const errc code = print(text);
        if (code != errc::none && !is_undefined(code)) {
            std::cerr << "refused: " << text << '\n';
            return false;
        }
        printed += code == errc::none ? 1 : 0;
    }
    std::cerr << printed << " of " << count << " expressions have a value\n";
    return printed > count / 3;
}

/// The preprocessor computes everything in 64 bits, as the grammar does.
errc print_condition(const std::string& text) {
    const auto value = shunt::evaluate<std::int64_t, shunt::grammars::c>(text);
    if (!value) {
        return value.error().code;
    }
    std::cout << "#if (" << text << ") != " << literal(*value) << "\n#error " << text
              << "\n#endif\n";
    return errc::none;
}

errc print_statement(const std::string& text) {
    std::int64_t x = 11;
    std::int64_t y = -3;
    std::int64_t z = 0;
    const auto value =
        shunt::evaluate<std::int64_t, shunt::grammars::c>(text, {{"x", &x}, {"y", &y}, {"z", &z}});
    if (!value) {
        return value.error().code;
    }
    std::cout << "check(\"" << text << "\", (" << text << "), " << literal(*value) << ", "
              << literal(x) << ", " << literal(y) << ", " << literal(z) << ");\n";
    return errc::none;
}

} // namespace

int main() {
    std::cout << R"(#include <stdio.h>
static long long x = 11, y = -3, z = 0;
static int failed;
static void check(const char* text, long long got, long long value, long long new_x,
                  long long new_y, long long new_z) {
    if (got != value || x != new_x || y != new_y || z != new_z) {
        failed = 1;
        puts(text);
    }
    x = 11, y = -3, z = 0;
}
int main(void) {
)";
    const bool printed = print_cases(phrases::c_constants(2), 4000, print_condition) &&
                         print_cases(phrases::c_effects(3), 2000, print_statement);
    std::cout << "return failed;\n}\n";
    return printed ? 0 : 1;
}
