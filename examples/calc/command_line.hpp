#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace calc {

enum class language : std::uint8_t { math, c, preprocessor, sql };
enum class notation : std::uint8_t { infix, postfix, prefix };
enum class view : std::uint8_t { value, postfix, prefix, infix, tree, latex, dot, trace, svg };

struct assignment {
    std::string name;
    std::string expression;
};

/// What the command line asks for.
struct request {
    language grammar = language::math;
    notation from = notation::infix;
    bool decimal_comma = false;
    bool strict = false;
    bool help = false;
    std::vector<assignment> variables;
    /// The variables to differentiate by, in turn.
    std::vector<std::string> derive_by;
    /// What to print for each expression. Never empty.
    std::vector<view> views;
    /// If there are none, they come from standard input.
    std::vector<std::string> expressions;
};

struct usage_error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Whatever is not exactly an option is an expression, so `-3^2` and `--2` need no escape.
/// Throws `usage_error`.
[[nodiscard]] request read_command_line(std::span<char* const> arguments);

[[nodiscard]] std::string_view help_text() noexcept;

} // namespace calc
