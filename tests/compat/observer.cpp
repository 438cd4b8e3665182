// OBSERVE is the name that this file's function has for the library that it is built against.

#include "observer.hpp"

#include <muParser.h>

#include <array>
#include <atomic>
#include <cmath>
#include <cstring>
#include <memory>
#include <numbers>

namespace observer {
namespace {

constexpr int rows = 5;
using variable_table = std::map<std::string, std::array<double, rows>>;

std::atomic<int> call_count; // muparser's bulk mode has threads

double counted(double value) {
    ++call_count;
    return value;
}

/// The values depend only on the name, and are quarters, so that most arithmetic is exact.
double* make_variable(const char* name, void* table) {
    unsigned seed = 0;
    for (const char c : std::string{name}) {
        seed = seed * 31 + static_cast<unsigned char>(c);
    }
    std::array<double, rows>& values = (*static_cast<variable_table*>(table))[name];
    for (double& each : values) {
        each = (seed % 13 + 1) / 4.0;
        seed = seed * 7 + 3;
    }
    return values.data();
}

void define_functions(mu::Parser& parser) {
    parser.DefineFun("zero", [] { return counted(7); });
    parser.DefineFun("one", [](double x) { return counted(x + 3); });
    parser.DefineFun("live", [](double x) { return counted(x - 1); }, false);
    parser.DefineFun("two", [](double x, double y) { return counted(2 * x - y); });
    parser.DefineFun("many", [](const double* all, int count) { return counted(all[0] + count); });
    parser.DefineFun("row", [](int row, int /*thread*/, double x) { return counted(x + row); });
    parser.DefineFun(
        "size", [](const char* text) { return counted(static_cast<double>(std::strlen(text))); });
    parser.DefineFun("scaled", [](const char* text, double x) { return counted(x * text[0]); });
    // What the hosts of the real formulas define.
    parser.DefineFun("if", [](double test, double a, double b) { return test != 0 ? a : b; });
    parser.DefineFun("floor", [](double x) { return std::floor(x); });
    parser.DefineConst("pi", std::numbers::pi);
}

/// None of the operators commutes or associates, so a value shows how a text was grouped.
void define_operator(mu::Parser& parser, const user_operator& added) {
    if (added.kind == operator_kind::prefix) {
        parser.DefineInfixOprt(
            added.spelling, [](double x) { return counted(3 - 2 * x); }, added.precedence,
            added.optimizable);
    } else if (added.kind == operator_kind::postfix) {
        parser.DefinePostfixOprt(
            added.spelling, [](double x) { return counted(2 * x + 1); }, added.optimizable);
    } else {
        parser.DefineOprt(
            added.spelling, [](double x, double y) { return counted(x / 2 - 3 * y + 1); },
            static_cast<unsigned>(added.precedence),
            added.kind == operator_kind::left ? mu::oaLEFT : mu::oaRIGHT, added.optimizable);
    }
}

void evaluate(mu::Parser& parser, const scenario& given, observation& seen) {
    parser.SetExpr(given.text);
    seen.values.push_back(parser.Eval());
    call_count = 0;
    int count = 0;
    const double* const results = parser.Eval(count);
    seen.calls = call_count;
    seen.values.insert(seen.values.end(), results, results + count);
    if (given.tries_bulk_mode) {
        std::array<double, rows> column{};
        parser.Eval(column.data(), rows);
        seen.values.insert(seen.values.end(), column.begin(), column.end());
    }
    for (const auto& used : parser.GetUsedVar()) {
        seen.used_variables.push_back(used.first);
    }
}

} // namespace

observation OBSERVE(const scenario& given) {
    // Both objects instantiate this template, so it shows whether their symbols are told apart.
    const auto parser = std::make_unique<mu::Parser>();
    variable_table variables;
    observation seen;
    try {
        for (const char* const name : {"a", "b", "c"}) {
            parser->DefineVar(name, make_variable(name, &variables));
        }
        parser->DefineStrConst("S", "text");
        define_functions(*parser);
        for (const user_operator& each : given.operators) {
            define_operator(*parser, each);
        }
        parser->EnableOptimizer(given.optimizes);
        parser->SetVarFactory(given.has_factory ? make_variable : nullptr, &variables);
        evaluate(*parser, given, seen);
    } catch (const mu::Parser::exception_type& refusal) {
        return {refusal.GetCode(), refusal.GetPos(), refusal.GetToken(), refusal.GetExpr(), {}, {}};
    }
    for (const auto& [name, values] : variables) {
        seen.values.insert(seen.values.end(), values.begin(), values.end());
    }
    return seen;
}

} // namespace observer
