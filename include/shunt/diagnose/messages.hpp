#pragma once

// The words of every error and warning. A cause or a hint lists wordings, which `|` separates, and
// the first one whose facts are all known is used. diagnose/message_facts.hpp defines the facts,
// whose names stand in braces.

#include <shunt/core/error.hpp>

#include <array>

namespace shunt::detail {

struct message {
    errc code;
    const char* cause;
    const char* hint;
};

// clang-format off
inline constexpr std::array messages{
    message{errc::none, "there is no error", ""},

    message{errc::invalid_utf8,
        "the byte {typed} is not valid UTF-8|the text is not valid UTF-8",
        "convert the text to UTF-8; it may be in Windows-1252 or another code page"},
    message{errc::utf16_text,
        "the text is in UTF-16",
        "convert it to UTF-8"},
    message{errc::nul_character,
        "the text holds a NUL byte",
        "remove it; the text may be in UTF-16, or its length may count a terminator"},
    message{errc::unexpected_character,
        "{typed} ({code_point}) has no meaning here|this character has no meaning here",
        "{hint}|write it another way, or remove it"},
    message{errc::refused_spelling,
        "this spelling is not part of the language",
        "{hint}"},
    message{errc::malformed_literal,
        "{typed} is not a well-formed {literal_kind}|this literal is not well formed",
        "{hint}|check its digits and punctuation"},
    message{errc::unclosed_comment,
        "this comment is never closed",
        "close it, or remove its opening"},
    message{errc::unclosed_quote,
        "this quote is never closed",
        "add the closing quote"},
    message{errc::empty_name,
        "this name is empty",
        "write the name between the quotes"},

    message{errc::empty_expression,
        "there is no expression",
        "write one here"},
    message{errc::missing_operand,
        "an operand is missing before {typed}|an operand is missing at the end",
        "{hint}|write a value here"},
    message{errc::missing_operator,
        "{hint} needs round brackets for its arguments|an operator is missing before {typed}|"
        "an operator is missing",
        "write {infix_call}|write {bracketed_call}|write {hint}(...)|"
        "if {digit_group} continues the number, remove the space|"
        "write one between {related} and {typed}|write one here"},
    message{errc::missing_argument,
        "an argument is missing before {typed}|an argument is missing",
        "write one here, or remove the extra separator"},
    message{errc::missing_list,
        "{related} needs a list in brackets|a list in brackets is missing",
        "write {related} (a, b)"},
    message{errc::unclosed_bracket,
        "this {typed} is never closed|a bracket is never closed",
        "add its closing bracket, or remove it"},
    message{errc::unopened_bracket,
        "this {typed} was never opened|a bracket was never opened",
        "add its opening bracket, or remove it"},
    message{errc::mismatched_bracket,
        "{typed} does not close the {related} at {related_place}|this bracket is of the wrong kind",
        "write {hint}"},
    message{errc::unclosed_ternary,
        "this {typed} has no {hint}|this operator lacks its second part",
        "write a {subject} b {hint} c, with both parts inside the same brackets"},
    message{errc::unopened_ternary,
        "this {typed} has no {hint} before it|"
        "this is the second part of an operator that has no first",
        "write a {hint} b {subject} c, with both parts inside the same brackets"},
    message{errc::misplaced_separator,
        "this {typed} is not between a function's arguments|this separator is outside a call",
        "write {no_commas}, or {decimal_point} if this is a decimal comma|write {no_commas}|"
        "if this is a decimal comma, write {decimal_point}|remove it, or write an operator"},
    message{errc::chained_operator,
        "this {typed} cannot be chained to the {related} before it|"
        "these operators cannot be chained",
        "{hint}|put one of the two in brackets"},
    message{errc::ambiguous_product,
        "{hint} is a function, so its argument must come before the power|"
        "this can be read in two ways",
        "write {power_of_hint}|write {hint}(...)^n|write {both_readings}|"
        "add brackets to say which is meant"},
    message{errc::wrong_argument_count,
        "{subject} takes {arguments}, not {count}|this function takes {arguments}, not {count}",
        "give it {shortfall} more|give it {excess} fewer"},
    message{errc::too_few_operands,
        "{subject} needs {operands}, but has {count}|an operator lacks operands",
        "give it {shortfall} more"},
    message{errc::too_many_operands,
        "{count} operands are left at the end, not 1",
        "add an operator, or remove an operand"},

    message{errc::unknown_name,
        "unknown name {subject}|unknown name",
        "did you mean {hint}? ({hidden_difference})|did you mean {suggestion}?|"
        "check its spelling, or give it a value"},
    message{errc::unknown_function,
        "unknown function {subject}|unknown function",
        "did you mean {hint}? ({hidden_difference})|did you mean {hint}?|"
        "check its spelling; to multiply, write {related}*(...)|check its spelling, or define it"},
    message{errc::not_a_function,
        "{subject} is not a function|this is not a function",
        "to multiply, write {related}*(...)|remove the brackets, or write an operator before them"},
    message{errc::not_a_value,
        "{subject} is a function, not a value|this is a function, not a value",
        "end the text with an expression that calls {defined_function}|"
        "write {power_of_typed}|write {typed}(...)"},
    message{errc::duplicate_name,
        "the name {subject} is given twice|a name is given twice",
        "give each name once"},
    message{errc::not_assignable,
        "{subject} needs a variable that it can change|this cannot be assigned to",
        "apply it to a variable that is bound to an object, and is not const"},
    message{errc::unsequenced_change,
        "{subject} is changed and used again in no set order|"
        "a variable is changed and used again in no set order",
        "{hint}|make the change a step of its own"},
    message{errc::unsupported_for_type,
        "{subject} is not defined for this type of value|"
        "this is not defined for this type of value",
        "{hint}|do without it, or evaluate with another type"},
    message{errc::unrepresentable_literal,
        "this type of value cannot hold {subject}|this type of value cannot hold the literal",
        "{hint}|write a value in its range, or evaluate with another type"},

    message{errc::overflow,
        "overflow: the result is out of range for this type of value",
        "{hint}|use smaller values, or evaluate with a wider type"},
    message{errc::division_by_zero,
        "division by zero",
        "{hint}|test the divisor first"},
    message{errc::out_of_domain,
        "{subject} is not defined for these values|this is not defined for these values",
        "{hint}|check the operands first"},
    message{errc::wrong_value_count,
        "the expression takes {values}, not {count}",
        "pass one for each variable"},
    message{errc::unequal_lengths,
        "the column at index {count} has the wrong length",
        "give every column one value a row"},
    message{errc::overlapping_columns,
        "the column at index {count} overlaps the output",
        "write the results to other memory"},
    message{errc::no_derivative,
        "{subject} has no known derivative|this has no known derivative",
        "supply a rule for it, or do without it"},

    message{errc::text_too_long,
        "the text is longer than the limit of {count} bytes",
        "shorten it, or raise max_text_bytes"},
    message{errc::nesting_too_deep,
        "the nesting is deeper than the limit of {count} levels",
        "flatten it, or raise max_nesting"},
    message{errc::result_too_large,
        "the result would be larger than the limit of {limit} {subject_only}|"
        "the result would be larger than the limit of {limit} nodes|the result would be too large",
        "{hint}|work on a smaller expression"},
    message{errc::out_of_capacity,
        "the expression does not fit in its storage",
        "shorten it, or give fixed_storage more room"},

    message{errc::ambiguous_per_cent,
        "this % is the remainder, but it looks like per cent",
        "for per cent, write {per_cent}; for the remainder, write mod(a, b)|"
        "for per cent, write /100; for the remainder, write mod(a, b)"},
    message{errc::thousands_separator,
        "{related} looks like one number, but a comma separates arguments|"
        "this looks like one number, but a comma separates arguments",
        "write {related_no_commas} for one number, or put a space after the comma|"
        "remove the comma, or put a space after it"},
    message{errc::double_factorial,
        "!! is the factorial of a factorial, not the double factorial",
        "write (n!)! if that is what you mean"},
    message{errc::ambiguous_not,
        "{related} looks like a call, but the operand goes on past {typed}|"
        "this looks like a call, but the operand goes on past the bracket",
        "write {related_in_brackets} for the call, or put the whole operand in brackets|"
        "put the call, or else the whole operand, in brackets"},
    message{errc::foreign_number,
        "{related}{typed} looks like a number in Fortran or C, but it is a product|"
        "this looks like a number in Fortran or C, but it is a product",
        "write {native_number} for the number, or {explicit_product} for the product|"
        "remove the suffix, or put * before it"},
    message{errc::direction_control,
        "{code_point} can show the text in another order than it is read in|"
        "this character can show the text in another order than it is read in",
        "remove it, and check the order of the operands"},

    message{errc::misplaced_definition,
        "this {typed} does not belong to a valid definition|this is not a valid definition",
        "write name := 1 or f(a, b) := a + b, outside all brackets"},
    message{errc::unused_value,
        "the value of {related} is never used|the value before this is never used",
        "give it a name with :=, or remove it; only the last part needs no name"},
    message{errc::circular_definition,
        "{subject} is defined in terms of itself, by way of {hint}|"
        "{subject} is defined in terms of itself|a name is defined in terms of itself",
        "a definition cannot use its own name, directly or through others"},
    message{errc::invalid_name,
        "{subject} cannot be typed as a name or an operator here|"
        "this cannot be typed as a name or an operator here",
        "give a function a name with letters, "
        "and an operator a spelling that starts no number, name in quotes or comment"},
    message{errc::contradictory_grammar,
        "{contradiction}|the rows of this language contradict each other",
        "see the row for {subject_only}|"},
    message{errc::missing_word,
        "a word is missing after {related}|a word is missing",
        "write a name here"},
    message{errc::unclosed_form,
        "this {typed} has no {hint}|this form is never closed",
        "add {hint}, inside the same brackets|add its closing part, or remove it"},
    message{errc::misplaced_mark,
        "{hint} must come before this {typed}|this {typed} belongs to nothing before it|"
        "this part belongs to nothing before it",
        "add {hint} before it, or remove it|add the part that opens it, or remove it"},
    message{errc::no_row_count,
        "the count of rows is unknown, because no column has a length",
        "pass at least one column that is not a scalar"},
};
// clang-format on

[[nodiscard]] constexpr message message_for(errc code) noexcept {
    for (const message& row : messages) {
        if (row.code == code) {
            return row;
        }
    }
    return {code, "unknown error", ""};
}

} // namespace shunt::detail
