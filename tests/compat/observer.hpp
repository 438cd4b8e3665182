#pragma once

// What a program can see of one text through muparser's interface. observer.cpp is compiled once
// against each library, and both objects are linked into one program.

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace observer {

enum class operator_kind : std::uint8_t { left, right, prefix, postfix };

struct user_operator {
    std::string spelling;
    operator_kind kind;
    int precedence;
    bool optimizable;
};

/// Every parser also has the variables `a`, `b` and `c`, the string `S`, and the functions that
/// `define_functions` lists.
struct scenario {
    std::string text;
    std::vector<user_operator> operators = {};
    bool optimizes = true;
    /// A factory makes every other name a variable.
    bool has_factory = false;
    bool tries_bulk_mode = false;
};

inline constexpr int no_error = -2;

struct observation {
    int code = no_error;
    int position = 0;
    std::string token;
    std::string expression;
    /// The results of two evaluations, then those of bulk mode, and then every variable.
    std::vector<double> values;
    std::vector<std::string> used_variables;
    /// How often the second evaluation called a function of the program's.
    int calls = 0;
};

[[nodiscard]] observation with_shunt(const scenario& given);
[[nodiscard]] observation with_muparser(const scenario& given);

} // namespace observer
