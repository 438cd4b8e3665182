#pragma once

#include "support/catch.hpp"
#include "support/numbers.hpp"
#include "support/random_text.hpp"

#include <shunt/native.hpp>

#include <array>
#include <cstddef>
#include <string>
#include <vector>

namespace native_fixtures {

using shunt::detail::instruction_set;

/// It has an operator that assigns, and a function that throws.
struct tiny_grammar {
    static constexpr auto operators = shunt::table{
        shunt::infix(":=", 1, shunt::right, [](double& x, double y) { return x = y; }).assigning()};
    static constexpr auto functions =
        shunt::table{shunt::function("risky", 1, [](double x) { return x < 0 ? throw 7 : x; })};
};

/// Whether `to_native` should succeed here, by the compiler's account of the processor.
inline bool expects_native_code() {
#if SHUNT_NATIVE_CODE && defined(__GNUC__)
    return __builtin_cpu_supports("avx2");
#else
    return shunt::detail::native::host_instruction_set() != instruction_set::baseline;
#endif
}

/// For a test of generated code itself, which reports a skip where there is none.
inline bool lacks_native_code() {
    if (!expects_native_code()) {
        WARN("skipped: this processor gets no native code");
    }
    return !expects_native_code();
}

/// Those that the processor has, apart from the baseline.
inline std::vector<instruction_set> instruction_sets() {
    std::vector<instruction_set> found;
    for (const instruction_set each : {instruction_set::avx2, instruction_set::avx512}) {
        if (each <= shunt::detail::native::host_instruction_set()) {
            found.push_back(each);
        }
    }
    return found;
}

/// `to_native`, which must not fall back on a processor that can have native code.
template <class Handle>
Handle native(const Handle& original) {
    Handle made = shunt::to_native(original);
    if (made.is_native() != expects_native_code()) {
        FAIL("is_native() is " << made.is_native());
    }
    return made;
}

/// Values for x, y and z: awkward ones in even rounds, and ordinary ones in odd rounds.
template <class T>
std::array<T, 3> random_point(support::random_text<>& random, int round) {
    static const std::vector<T> pool = support::telling_values<T>();
    std::array<T, 3> point{};
    for (T& each : point) {
        each = round % 2 == 0 ? pool[random.below(pool.size())]
                              : static_cast<T>(random.below(4000)) / 997 - 1;
    }
    return point;
}

/// Columns x, y and z.
template <class T>
std::array<std::vector<T>, 3> random_table(support::random_text<>& random, std::size_t rows) {
    std::array<std::vector<T>, 3> table;
    for (std::size_t row = 0; row < rows; ++row) {
        const std::array point = random_point<T>(random, static_cast<int>(row));
        for (std::size_t i = 0; i < point.size(); ++i) {
            table[i].push_back(point[i]);
        }
    }
    return table;
}

/// Each operator and function of the math language, applied to x, y and z.
inline std::vector<std::string> every_builtin() {
    std::vector<std::string> texts{"x ? y : z"};
    const std::array<std::string, 4> arguments{"()", "(x)", "(x, y)", "(x, y, z)"};
    for (const shunt::rule& rule : shunt::detail::rules_of<shunt::grammars::math>) {
        const std::string name{rule.spellings.size() > 0 ? *rule.spellings.begin() : ""};
        std::vector<std::string> forms{name + " x", "x " + name, "x " + name + " y"};
        if (rule.fixity == shunt::fixity::function) {
            forms.clear();
            for (std::size_t n = rule.arity.least; n <= rule.arity.most && n <= 3; ++n) {
                forms.push_back(name + arguments[n]);
            }
        }
        for (const std::string& form : forms) {
            if (shunt::compile(form, {"x", "y", "z"})) {
                texts.push_back(form);
            }
        }
    }
    return texts;
}

/// A sum of `count` different values, each of which is needed again afterwards, so that all are
/// live at once. `middle` is computed while they are.
inline std::string many_live_values(std::size_t count, const std::string& middle) {
    std::string first = "x";
    std::string second = "y";
    for (std::size_t i = 0; i < count; ++i) {
        const std::string value = "(x*y + " + std::to_string(i) + ".25)";
        first += " + " + value;
        second += (i % 3 == 0 ? " - " : " + z/") + value;
    }
    return "(" + first + ") * (" + middle + ") - (" + second + ")";
}

} // namespace native_fixtures
