#pragma once

#include "support/catch.hpp"
#include "support/numbers.hpp"
#include "support/tables.hpp"

#include <shunt/compile.hpp>

#include <cstddef>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace support {

using variables = std::vector<std::pair<std::string, double>>;

/// Reads a table's column of variables, such as `x=1 y=2.5`.
inline variables variables_in(const std::string& column) {
    variables given;
    for (const std::string& pair : split(column, ' ')) {
        if (const std::size_t sign = pair.find('='); sign != std::string::npos) {
            given.emplace_back(pair.substr(0, sign), std::strtod(&pair[sign + 1], nullptr));
        }
    }
    return given;
}

/// The outcome of `evaluate(text)`, once every other way to a value has been checked to give the
/// same bits or the same error.
inline shunt::result<double> in_every_engine(std::string_view text, const variables& given = {},
                                             const shunt::options& settings = {}) {
    INFO(text);
    std::vector<std::string> names;
    std::vector<double> values;
    std::vector<shunt::binding<double>> constants;
    std::vector<shunt::binding<double>> objects;
    for (const auto& [name, value] : given) {
        names.push_back(name);
        values.push_back(value);
        constants.emplace_back(name, value);
        objects.emplace_back(name, &value);
    }

    const shunt::result<double> expected = shunt::evaluate(text, constants, settings);
    const auto agrees = [&expected](const shunt::result<double>& found) {
        return expected ? found && identical(*found, *expected)
                        : !found && found.error() == expected.error();
    };
    const auto evaluated = [&constants](const auto& tree) {
        return tree ? shunt::evaluate(*tree, constants) : tree.error();
    };
    const auto run = [](const shunt::result<shunt::expression<double>>& compiled,
                        const std::vector<double>& arguments) -> shunt::result<double> {
        if (!compiled) {
            return compiled.error();
        }
        return (*compiled)(arguments);
    };
    CHECK(agrees(evaluated(shunt::to_rpn(text, settings))));
    CHECK(agrees(evaluated(shunt::to_ast(text, settings))));
    CHECK(agrees(run(shunt::compile(text, names, {}, settings), values)));
    CHECK(agrees(run(shunt::compile(text, {}, objects, settings), {})));
    CHECK(agrees(run(shunt::compile(text, {}, constants, settings), {})));
    return expected;
}

} // namespace support
