#pragma once

// The exception that the muparser interface throws, and its messages.

#include <shunt/compat/muParserDef.h>

#include <array>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

// NOLINTBEGIN(readability-identifier-naming): the names are muparser's
namespace mu {

/// The message for each error code. `$TOK$` stands for the token, and `$POS$` for its position.
class ParserErrorMsg final {
public:
    [[nodiscard]] static const ParserErrorMsg& Instance() {
        static constexpr ParserErrorMsg only;
        return only;
    }

    /// Empty for a number that is no error code.
    [[nodiscard]] string_type operator[](unsigned code) const {
        const std::string_view message = code < messages.size() ? messages[code] : "";
        return {message.begin(), message.end()};
    }

private:
    static constexpr std::array<std::string_view, ecCOUNT> messages{
        "The operator '$TOK$' cannot stand here (position $POS$)",
        "'$TOK$' is no known name, number or operator (position $POS$)",
        "The expression ends where more must follow (position $POS$)",
        "A separator of arguments cannot stand here (position $POS$)",
        "These brackets hold several values, but belong to no function (position $POS$)",
        "An operator is missing before the value '$TOK$' (position $POS$)",
        "The name '$TOK$' cannot stand here (position $POS$)",
        "The bracket '$TOK$' cannot stand here (position $POS$)",
        "A string cannot stand here (position $POS$)",
        "The first argument of '$TOK$' must be a string (position $POS$)",
        "'$TOK$' is given a string where it takes a number (position $POS$)",
        "A bracket is never closed (position $POS$)",
        "An operator is missing before the function '$TOK$' (position $POS$)",
        "A string is never closed (position $POS$)",
        "'$TOK$' is given more arguments than it takes (position $POS$)",
        "'$TOK$' is given fewer arguments than it takes (position $POS$)",
        "The operator '$TOK$' takes numbers, not strings (position $POS$)",
        "The value of an expression cannot be a string",
        "A name is empty, starts with a digit, or has a character that names cannot have",
        "'$TOK$' cannot be a binary operator",
        "'$TOK$' cannot be a prefix operator",
        "'$TOK$' cannot be a postfix operator",
        "'$TOK$' is a built-in operator, and those are enabled",
        "A callback or its user data is a null pointer",
        "The address of a variable is a null pointer",
        "There is no expression",
        "The name is already in use for something else",
        "An operator cannot have this precedence",
        "An argument is outside the domain of its function",
        "A number is divided by zero",
        "The expression cannot be evaluated",
        "One character cannot separate both decimals and arguments",
        "'$TOK$' must follow a value (position $POS$)",
        "A '?' has no ':'",
        "This ':' has no '?' (position $POS$)",
        "Bulk mode is given too few rows",
        "A name or an operator has more than 100 characters",
        "The expression has 20000 characters or more",
        "The expression has a control character (position $POS$)",
        "The operators and operands do not fit together (position $POS$)",
    };
};

/// As in muparser, it is not a `std::exception`, so `catch` clauses behave the same.
class ParserError {
public:
    ParserError() = default;
    explicit ParserError(EErrorCodes code) : ParserError{code, -1, {}} {}
    explicit ParserError(string_type message) : message_{std::move(message)} {}

    ParserError(EErrorCodes code, string_type token, string_type formula = {}, int position = -1)
        : message_{ParserErrorMsg::Instance()[static_cast<unsigned>(code)]},
          formula_{std::move(formula)},
          token_{std::move(token)},
          position_{position},
          code_{code} {
        fill_in_message();
    }

    ParserError(EErrorCodes code, int position, string_type token)
        : ParserError{code, std::move(token), {}, position} {}

    ParserError(const char_type* message, int position = -1, string_type token = {})
        : message_{message}, token_{std::move(token)}, position_{position}, code_{ecGENERIC} {
        fill_in_message();
    }

    void SetFormula(const string_type& formula) { formula_ = formula; }

    // NOLINTBEGIN(modernize-use-nodiscard): it would give existing programs new warnings
    const string_type& GetExpr() const { return formula_; }
    const string_type& GetMsg() const { return message_; }
    /// Counted in characters from 0, or -1 if the error has no position.
    int GetPos() const { return position_; }
    const string_type& GetToken() const { return token_; }
    EErrorCodes GetCode() const { return code_; }
    // NOLINTEND(modernize-use-nodiscard)

private:
    void fill_in_message() {
        const std::string digits = std::to_string(position_);
        if (position_ < 0) {
            replace_in_message(SHUNT_COMPAT_TEXT(" (position $POS$)"), {});
        }
        replace_in_message(SHUNT_COMPAT_TEXT("$POS$"), {digits.begin(), digits.end()});
        replace_in_message(SHUNT_COMPAT_TEXT("$TOK$"), token_);
    }

    void replace_in_message(std::basic_string_view<char_type> mark, const string_type& fact) {
        for (std::size_t at = message_.find(mark); at != string_type::npos;
             at = message_.find(mark, at + fact.size())) {
            message_.replace(at, mark.size(), fact);
        }
    }

    string_type message_;
    string_type formula_;
    string_type token_;
    int position_ = -1;
    EErrorCodes code_ = ecUNDEFINED;
};

} // namespace mu
// NOLINTEND(readability-identifier-naming)
