#include "command_line.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>

namespace calc {
namespace {

using namespace std::string_view_literals;

// Each list is in the order of its enumeration.
constexpr std::array languages{"math"sv, "c"sv, "preprocessor"sv, "sql"sv};
constexpr std::array notations{"infix"sv, "postfix"sv, "prefix"sv};
constexpr std::array views{"--value"sv, "--postfix"sv, "--prefix"sv, "--infix"sv, "--tree"sv,
                           "--latex"sv, "--dot"sv,     "--trace"sv,  "--svg"sv};
constexpr std::array options_with_values{"--set"sv, "--derive"sv, "--grammar"sv, "--from"sv};

template <class Enumeration>
std::optional<Enumeration> find(std::span<const std::string_view> words, std::string_view word) {
    const auto found = std::ranges::find(words, word);
    if (found == words.end()) {
        return std::nullopt;
    }
    return static_cast<Enumeration>(found - words.begin());
}

template <class Enumeration>
Enumeration choose(std::span<const std::string_view> words, std::string_view word,
                   const char* complaint) {
    if (const std::optional<Enumeration> chosen = find<Enumeration>(words, word)) {
        return *chosen;
    }
    throw usage_error{complaint};
}

/// A name as an expression would spell it, or bare.
std::string read_name(std::string_view text, const char* complaint) {
    text = text.substr(0, text.find_last_not_of(" \t") + 1);
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    if (text.size() >= 2 && text.starts_with('`') && text.ends_with('`')) {
        text = text.substr(1, text.size() - 2);
    }
    if (text.empty()) {
        throw usage_error{complaint};
    }
    return std::string{text};
}

void apply(request& wanted, std::string_view option, std::string_view value) {
    if (option == "--grammar") {
        wanted.grammar =
            choose<language>(languages, value, "--grammar takes math, c, preprocessor or sql");
    } else if (option == "--from") {
        wanted.from = choose<notation>(notations, value, "--from takes postfix, prefix or infix");
    } else if (option == "--derive") {
        wanted.derive_by.push_back(read_name(value, "--derive takes a name, as in --derive x"));
    } else {
        const std::size_t equals = value.find('=');
        wanted.variables.push_back(
            {read_name(value.substr(0, equals == std::string_view::npos ? 0 : equals),
                       "--set takes a name and a value, as in --set x=2"),
             std::string{value.substr(equals + 1)}});
    }
}

} // namespace

request read_command_line(std::span<char* const> arguments) {
    request wanted;
    for (auto next = arguments.begin(); next != arguments.end();) {
        const std::string_view argument = *next++;
        const std::string_view option = argument.substr(0, argument.find('='));
        if (argument == "--") {
            wanted.expressions.insert(wanted.expressions.end(), next, arguments.end());
            break;
        }
        if (argument == "--help") {
            wanted.help = true;
        } else if (argument == "--decimal-comma") {
            wanted.decimal_comma = true;
        } else if (argument == "--strict") {
            wanted.strict = true;
        } else if (const std::optional<view> shown = find<view>(views, argument)) {
            wanted.views.push_back(*shown);
        } else if (std::ranges::count(options_with_values, option) == 0) {
            wanted.expressions.emplace_back(argument);
        } else if (option != argument) {
            apply(wanted, option, argument.substr(option.size() + 1));
        } else {
            apply(wanted, option, next == arguments.end() ? "" : *next++);
        }
    }
    if (!wanted.derive_by.empty() && wanted.grammar != language::math) {
        throw usage_error{"--derive needs the math grammar"};
    }
    if (wanted.decimal_comma && wanted.grammar != language::math) {
        throw usage_error{"--decimal-comma needs the math grammar"};
    }
    if (wanted.views.empty()) {
        wanted.views.push_back(wanted.derive_by.empty() ? view::value : view::infix);
    }
    return wanted;
}

std::string_view help_text() noexcept {
    return R"(usage: calc [OPTION...] [EXPRESSION...]

Prints the value of each expression, or of each line of standard input if none is given.
Definitions such as r := 2 and f(t) := r*t are kept for the expressions that follow.

Reading
  --grammar NAME          the language: math (the default), c, preprocessor or sql
  --from postfix|prefix   read that notation, not infix
  --decimal-comma         1,5 is a number and ; separates arguments
  --strict                refuse text that would get a warning
  --set NAME=EXPRESSION   give a variable a value
  --derive NAME           take the derivative, and print it as infix

Printing, in the order given
  --value                 the value
  --postfix  --prefix     reverse Polish or Polish notation
  --infix                 infix with the fewest brackets
  --tree  --dot           the syntax tree, as an outline or for Graphviz
  --latex                 LaTeX
  --trace  --svg          the steps of the algorithm, as a table or a picture

  --help                  this text
  --                      all that follows is an expression

An expression that fails prints "error", with the reason on standard error.
Warnings go to standard error too.
The exit status is 0, or 1 if an expression failed, or 2 if an option is wrong.
)";
}

} // namespace calc
