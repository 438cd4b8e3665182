#pragma once

// Writes the C++ program that computes what the page shows.

#include "number_text.hpp"

#include <shunt/sql.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

namespace playground {

/// A name that the text uses and does not define.
template <class T>
struct variable {
    std::string name;
    /// What stands in its field on the page.
    std::string text;
    shunt::result<T> value;
};

[[nodiscard]] inline std::string cpp_literal(std::string_view text) {
    std::string out{'"'};
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if (c == '\n') {
            out += "\\n";
        } else if (byte < ' ') {
            out +=
                {'\\', '0', static_cast<char>('0' + byte / 8), static_cast<char>('0' + byte % 8)};
        } else {
            out.append(c == '"' || c == '\\' ? "\\" : "") += c;
        }
    }
    return out + '"';
}

[[nodiscard]] inline std::string cpp_literal(double number) {
    if (std::isnan(number)) {
        return "std::nan(\"\")";
    }
    if (std::isinf(number)) {
        return number < 0 ? "-HUGE_VAL" : "HUGE_VAL";
    }
    const std::string digits = number_text(number);
    return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

[[nodiscard]] inline std::string cpp_literal(std::int64_t number) {
    return number == INT64_MIN ? "INT64_MIN" : std::to_string(number);
}

[[nodiscard]] inline std::string cpp_literal(const shunt::sql::value& value) {
    switch (value.type()) {
    case shunt::sql::type::integer:
        return cpp_literal(value.as_integer());
    case shunt::sql::type::real:
        return cpp_literal(value.as_real());
    case shunt::sql::type::text:
        return cpp_literal(std::string_view{value.as_text()});
    default:
        return "std::nullopt";
    }
}

/// `spell(variable, index)` for each variable, with commas between.
template <class T, class Spell>
[[nodiscard]] std::string list_of(const std::deque<variable<T>>& variables, Spell spell) {
    std::string out;
    for (std::size_t i = 0; i < variables.size(); ++i) {
        out.append(i == 0 ? "" : ", ").append(spell(variables[i], std::to_string(i)));
    }
    return out;
}

inline constexpr auto name_literal = [](const auto& each, const std::string& /*index*/) {
    return cpp_literal(std::string_view{each.name});
};
inline constexpr auto value_literal = [](const auto& each, const std::string& /*index*/) {
    return cpp_literal(*each.value);
};

/// What differs between the programs of the three grammars.
struct program_parts {
    std::string extra_include;
    /// Statements that leave a `shunt::result` in `result`.
    std::string statements;
    std::string printed;
};

[[nodiscard]] inline program_parts parts_for(const std::deque<variable<double>>& variables) {
    if (variables.empty()) {
        return {"", "const auto result = shunt::evaluate(text);", "*result"};
    }
    return {"",
            "const auto result = shunt::compile(text, {" + list_of(variables, name_literal) + "});",
            "(*result)(" + list_of(variables, value_literal) + ")"};
}

/// C's variables are bound by address, so that the text can assign to them.
[[nodiscard]] inline program_parts parts_for(const std::deque<variable<std::int64_t>>& variables) {
    const std::string names = list_of(variables, [](const auto& each, const std::string& index) {
        return "{" + name_literal(each, index) + ", &values[" + index + "]}";
    });
    const std::string values =
        "std::int64_t values[] = {" + list_of(variables, value_literal) + "};\n    ";
    return {"#include <shunt/c.hpp>\n",
            (variables.empty() ? "" : values) +
                "const auto result =\n        shunt::evaluate<std::int64_t, shunt::grammars::c>("
                "text, {" +
                names + "});",
            "*result"};
}

[[nodiscard]] inline program_parts
parts_for(const std::deque<variable<shunt::sql::value>>& variables) {
    const std::string names = list_of(variables, [](const auto& each, const std::string& index) {
        return "{" + name_literal(each, index) + ", " + value_literal(each, index) + "}";
    });
    return {"#include <shunt/sql.hpp>\n",
            "const auto result = shunt::evaluate<shunt::sql::value, shunt::grammars::sql>(\n"
            "        text, {" +
                names + "});",
            "to_string(*result)"};
}

/// Requires that every variable has a value.
template <class T>
[[nodiscard]] std::string cpp_program(std::string_view text,
                                      const std::deque<variable<T>>& variables) {
    const program_parts parts = parts_for(variables);
    return "#include <shunt/shunt.hpp>\n" + parts.extra_include + R"(
#include <iostream>

int main() {
    const char* const text = )" +
           cpp_literal(text) + ";\n    " + parts.statements + R"(
    if (!result) {
        std::cerr << shunt::describe(result.error(), text) << '\n';
        return 1;
    }
    std::cout << )" +
           parts.printed + " << '\\n';\n}\n";
}

} // namespace playground
