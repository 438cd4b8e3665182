// A calculator for the command line, which also shows each notation and the algorithm at work.

#include "calculator.hpp"
#include "command_line.hpp"
#include "line_reader.hpp"

#include <shunt/grammars/c.hpp>
#include <shunt/grammars/preprocessor.hpp>
#include <shunt/grammars/sql.hpp>

#include <cstddef>
#include <cstdint>
#include <exception>
#include <iostream>
#include <optional>
#include <span>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

namespace {

/// Returns whether every expression had an answer.
template <shunt::grammar G, shunt::value_like T>
bool run(const calc::request& wanted) {
    calc::calculator<G, T> calculator{wanted};
    bool all_well = true;
    for (const std::string& text : wanted.expressions) {
        all_well = calculator.answer({.text = text}) && all_well;
    }
    if (wanted.expressions.empty()) {
        calc::line_reader input{*std::cin.rdbuf(), shunt::options{}.max_text_bytes};
        while (const std::optional<calc::input_line> line = input.next()) {
            if (!calculator.is_blank(line->text)) {
                all_well = calculator.answer(*line) && all_well;
            }
            std::cout.flush(); // whoever writes the next line may be waiting for this answer
        }
    }
    return all_well;
}

bool run(const calc::request& wanted) {
    if (wanted.help) {
        std::cout << calc::help_text();
        return true;
    }
    switch (wanted.grammar) {
    case calc::language::c:
        return run<shunt::grammars::c, std::int64_t>(wanted);
    case calc::language::preprocessor:
        return run<shunt::grammars::preprocessor, shunt::preprocessor::value>(wanted);
    case calc::language::sql:
        return run<shunt::grammars::sql, shunt::sql::value>(wanted);
    default:
        return run<shunt::grammars::math, double>(wanted);
    }
}

} // namespace

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
#ifdef _WIN32
    _setmode(0, _O_BINARY); // text mode would damage UTF-16
#endif
    try {
        const std::span<char* const> arguments{argv, static_cast<std::size_t>(argc)};
        const bool all_well = run(calc::read_command_line(arguments.subspan(argc > 0 ? 1 : 0)));
        if (!std::cout.flush()) {
            std::cerr << "calc: cannot write to standard output\n";
            return 1;
        }
        return all_well ? 0 : 1;
    } catch (const calc::usage_error& wrong) {
        std::cerr << "calc: " << wrong.what() << "\nSee calc --help.\n";
        return 2;
    } catch (const std::exception& failure) {
        std::cerr << "calc: " << failure.what() << '\n';
        return 1;
    }
}
