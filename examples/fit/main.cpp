// Fits the parameters of a typed formula to two columns of a CSV file, with `jacobian` for the
// slopes.

#include "chart.hpp"
#include "data.hpp"
#include "least_squares.hpp"

#include <shunt/diagnostics.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/model.hpp>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace {

constexpr std::string_view usage = R"(usage: fit FORMULA FILE [NAME=START]... [OPTION]...
Fits a formula in x to two columns of a CSV file, or of standard input if FILE is -.
Every other name in the formula is a parameter, for which you may give a first guess as START.

  --x COLUMN, --y COLUMN             a heading or a number; by default the first two with numbers
  --decimal-point, --decimal-comma   for a file in which 1,234 or 1.234 could mean either
  --svg FILE                         also draw the data and the curve there

example: fit 'a*exp(-x/tau) + c' examples/fit/cooling.csv
)";

struct request {
    std::string formula;
    std::string file;
    std::map<std::string, std::string> starts;
    fit::data_options columns;
    std::string svg_file;
};

std::optional<request> read_arguments(std::span<char* const> arguments) {
    request asked;
    const std::map<std::string_view, std::string*> with_value{{"--x", &asked.columns.x_column},
                                                              {"--y", &asked.columns.y_column},
                                                              {"--svg", &asked.svg_file}};
    std::size_t positional = 0;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string word = arguments[i];
        const std::size_t equals = word.find('=');
        if (with_value.contains(word) && i + 1 < arguments.size()) {
            *with_value.at(word) = arguments[++i];
        } else if (word == "--decimal-point" || word == "--decimal-comma") {
            asked.columns.decimal_mark = word.ends_with("point") ? '.' : ',';
        } else if (word.starts_with("--") || (positional == 2 && equals == std::string::npos)) {
            return std::nullopt;
        } else if (positional < 2) {
            (positional++ == 0 ? asked.formula : asked.file) = word;
        } else {
            asked.starts[word.substr(0, equals)] = word.substr(equals + 1);
        }
    }
    return positional == 2 ? std::optional{asked} : std::nullopt;
}

template <class T>
T accepted(const shunt::result<T>& outcome, std::string_view text) {
    if (!outcome) {
        throw fit::bad_input{shunt::describe(outcome.error(), text)};
    }
    return *outcome;
}

std::string read_file(const std::string& path) {
    std::ifstream file;
    if (path != "-") {
        file.open(path, std::ios::binary);
        if (!file || std::filesystem::is_directory(path)) {
            throw fit::bad_input{"cannot read " + path};
        }
    }
    std::ostringstream bytes;
    bytes << (path == "-" ? std::cin.rdbuf() : file.rdbuf());
    return bytes.str();
}

/// The formula's names other than x. In a fit, `tau` is a time constant and not 2π. Any other
/// built-in constant is a parameter if it has a start.
std::vector<std::string> find_parameters(const request& asked) {
    shunt::environment freed;
    freed.free_names({"tau", "τ"});
    for (const auto& start : asked.starts) {
        freed.free_names({start.first});
    }
    std::vector<std::string> names =
        accepted(shunt::compile(asked.formula, shunt::find_variables, freed), asked.formula)
            .variables();
    std::erase(names, "x");
    if (names.empty()) {
        throw fit::bad_input{"the formula has no parameter to fit; write one such as a*x + b"};
    }
    for (const auto& start : asked.starts) {
        if (std::ranges::find(names, start.first) == names.end()) {
            throw fit::bad_input{"the formula has no parameter called " + start.first};
        }
    }
    return names;
}

void print_solution(const fit::solution& found, std::span<const std::string> names,
                    const fit::data& data) {
    const std::size_t count = data.points.size();
    std::cout << data.y_name << " against " << data.x_name << ", " << count << " points\n";
    for (std::size_t i = 0; i < names.size(); ++i) {
        std::cout << names[i] << " = " << std::setprecision(6) << found.parameters[i];
        if (const std::optional<double> error = found.standard_error(i, count)) {
            std::cout << " +/- " << std::setprecision(2) << *error << '\n';
        } else {
            std::cout << " (the data do not give its uncertainty)\n";
        }
    }
    std::cout << "root mean square residual: " << std::setprecision(4)
              << std::sqrt(found.sums.sum_of_squares / static_cast<double>(count)) << "\n\n";
}

void run(const request& asked) {
    const std::vector<std::string> parameters = find_parameters(asked);
    std::vector<std::string> inputs{"x"};
    std::vector<std::optional<double>> given(parameters.size());
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        inputs.push_back(parameters[i]);
        if (const auto start = asked.starts.find(parameters[i]); start != asked.starts.end()) {
            given[i] = accepted(shunt::evaluate(start->second), start->second);
        }
    }
    const auto formula = accepted(shunt::compile(asked.formula, inputs), asked.formula);
    const auto with_slopes = accepted(shunt::jacobian(formula, parameters), asked.formula);

    const fit::data data = fit::read_data(read_file(asked.file), asked.columns);
    if (data.points.size() < parameters.size()) {
        throw fit::bad_input{"there are fewer points than parameters"};
    }
    const fit::numbers start = fit::choose_start(with_slopes, given, data.points);
    const fit::solution found = fit::minimise(with_slopes, start, data.points, 5000);
    if (found.sums.undefined_at) {
        throw fit::bad_input{
            found.sums.undefined_at->line,
            "the formula or its slope is not finite here; try other NAME=START values"};
    }
    print_solution(found, parameters, data);

    const fit::chart picture{data, [&](double x) {
                                 fit::numbers values{x};
                                 values.insert(values.end(), found.parameters.begin(),
                                               found.parameters.end());
                                 return formula(values);
                             }};
    picture.write_text(std::cout);
    if (!asked.svg_file.empty()) {
        std::ofstream file{asked.svg_file};
        picture.write_svg(file, asked.formula);
        if (!file.flush()) {
            throw fit::bad_input{"cannot write " + asked.svg_file};
        }
    }
    if (!found.converged) {
        throw fit::bad_input{"the fit did not converge; try other NAME=START values"};
    }
}

} // namespace

int main(int argc, char** argv) {
    const std::span<char* const> arguments{argv + 1, argv + argc};
    if (arguments.size() == 1 && std::string_view{arguments[0]} == "--help") {
        std::cout << usage;
        return 0;
    }
    try {
        const std::optional<request> asked = read_arguments(arguments);
        if (!asked) {
            std::cerr << usage;
            return 2;
        }
        run(*asked);
        return std::cout.flush() ? 0 : 1;
    } catch (const std::exception& fault) {
        std::cerr << fault.what() << '\n';
        return 1;
    }
}
