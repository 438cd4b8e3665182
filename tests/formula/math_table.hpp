#pragma once

#include "support/both_times.hpp"
#include "support/catch.hpp"
#include "support/numbers.hpp"

#include <shunt/evaluate.hpp>
#include <shunt/formula.hpp>

#include <array>
#include <cstddef>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Checks the rows of tests/data/math.tsv, which tests.cmake turns into C++.
namespace math_table {

struct row {
    std::string_view input;
    /// Such as `a=1 b=2`.
    std::string_view variables;
    /// A number, or `error@` and an offset.
    std::string_view expected;
};

struct variables {
    std::size_t count = 0;
    std::array<std::string_view, 4> names;
    std::array<double, 4> values{};

    constexpr explicit variables(std::string_view text) {
        for (; !text.empty(); ++count) {
            const std::string_view pair = text.substr(0, text.find(' '));
            names.at(count) = pair.substr(0, pair.find('='));
            values.at(count) = *shunt::evaluate(pair.substr(pair.find('=') + 1));
            text.remove_prefix(pair.size() < text.size() ? pair.size() + 1 : pair.size());
        }
    }
};

constexpr shunt::result<double> evaluate(const row& tested) {
    const variables given{tested.variables};
    std::vector<shunt::binding<double>> bindings;
    bindings.reserve(given.count);
    for (std::size_t i = 0; i < given.count; ++i) {
        bindings.emplace_back(given.names[i], given.values[i]);
    }
    return shunt::evaluate(tested.input, bindings);
}

inline void check(const row& tested, const shunt::result<double>& outcome) {
    CAPTURE(tested.input);
    const std::string expected{tested.expected};
    if (expected.starts_with("error@")) {
        REQUIRE_FALSE(outcome.has_value());
        CHECK("error@" + std::to_string(outcome.error().offset) == expected);
        CHECK(outcome.error().code == evaluate(tested).error().code);
    } else {
        CAPTURE(outcome.value(), expected);
        CHECK(support::within_ulps(*outcome, std::strtod(expected.c_str(), nullptr), 4));
    }
}

template <const auto& Rows>
void check_evaluation() {
    support::at_both_times<Rows>([](const row& tested) { return evaluate(tested); }, check);
}

template <const auto& Rows, std::size_t Index>
inline constexpr variables variables_of{Rows[Index].variables};

/// A bad row is looked at just before it would fail the build.
template <shunt::fixed_string Text, shunt::fixed_string... Names>
constexpr shunt::result<double> call_formula(const auto&... values) {
    using source = shunt::detail::text_source<shunt::grammars::math, Text>;
    constexpr auto refusal = shunt::detail::outline_of<source, Names...>.size.refusal;
    if constexpr (refusal.code == shunt::errc::none) {
        return shunt::formula<Text, Names...>(values...);
    } else {
        return shunt::error{.code = refusal.code, .offset = refusal.offset};
    }
}

template <const auto& Rows, std::size_t Index, std::size_t... Variable>
void check_formula(std::index_sequence<Variable...> /*all*/) {
    using shunt::detail::slice;
    constexpr const variables& given = variables_of<Rows, Index>;
    constexpr auto call = [] {
        return call_formula<slice<Rows[Index].input.size()>(Rows[Index].input.data()),
                            slice<given.names[Variable].size()>(given.names[Variable].data())...>(
            given.values[Variable]...);
    };
    static constexpr shunt::result<double> early = call();
    check(Rows[Index], early);
    check(Rows[Index], call());
}

template <const auto& Rows>
void check_formulas() {
    const auto checks = []<std::size_t... Index>(std::index_sequence<Index...> /*all*/) {
        return std::array{+[] {
            check_formula<Rows, Index>(std::make_index_sequence<variables_of<Rows, Index>.count>{});
        }...};
    }(std::make_index_sequence<Rows.size()>{});
    for (const auto each : checks) {
        each();
    }
}

} // namespace math_table
