#pragma once

#include <shunt/core/error.hpp>

#include <array>
#include <string_view>

// The words of every diagnostic. A pattern lists wordings, parted by `|`, and the first one whose
// facts are all known is used. The facts are:
//
//   $t  the text at fault           $s  the subject, or else $t     $h  the hint
//   $1  the text at related[0]      $p  where that is               $u  the code point of $t
//   $n  the count                   $m  the count, if not zero      $w  its unit: the subject
//   $e  the expected count          $+  its plural ending           $<  $>  how many too few, many
//   $a  $t, if a whole argument     $j  $t, if a group of digits    $k  "number" or "literal"
//   $d  $g  the number around a comma, if that can be a decimal comma, or can group thousands
//   $o  $l  $r  of an ambiguous product: what it would close, its left side and its right

namespace shunt::detail {

struct message {
    errc code;
    const char* name;
    const char* cause;
    const char* hint;
};

// clang-format off
inline constexpr std::array messages{
    message{errc::none, "none", "there is no error", ""},

    message{errc::invalid_utf8, "invalid_utf8",
        "the byte $t is not valid UTF-8|the text is not valid UTF-8",
        "convert the text to UTF-8; it may be in Windows-1252 or another code page"},
    message{errc::utf16_text, "utf16_text",
        "the text is in UTF-16",
        "convert it to UTF-8"},
    message{errc::nul_character, "nul_character",
        "the text holds a NUL byte",
        "remove it; the text may be in UTF-16, or its length may count a terminator"},
    message{errc::unexpected_character, "unexpected_character",
        "$t ($u) has no meaning here|this character has no meaning here",
        "$h|write it another way, or remove it"},
    message{errc::refused_spelling, "refused_spelling",
        "this spelling is not part of the language",
        "$h"},
    message{errc::malformed_literal, "malformed_literal",
        "$t is not a well-formed $k|this literal is not well formed",
        "$h|check its digits and punctuation"},
    message{errc::unclosed_comment, "unclosed_comment",
        "this comment is never closed",
        "close it, or remove its opening"},
    message{errc::unclosed_quote, "unclosed_quote",
        "this quote is never closed",
        "add the closing quote"},
    message{errc::empty_name, "empty_name",
        "this name is empty",
        "write the name between the quotes"},

    message{errc::empty_expression, "empty_expression",
        "there is no expression",
        "write one here"},
    message{errc::missing_operand, "missing_operand",
        "an operand is missing before $t|an operand is missing at the end",
        "$h|write a value here"},
    message{errc::missing_operator, "missing_operator",
        "$h needs round brackets for its arguments|an operator is missing before $t|"
        "an operator is missing",
        "write $h($a)|write $h(...)|if $j continues the number, remove the space|"
        "write one between $1 and $t|write one here"},
    message{errc::missing_argument, "missing_argument",
        "an argument is missing before $t|an argument is missing",
        "write one here, or remove the extra separator"},
    message{errc::missing_list, "missing_list",
        "$1 needs a list in brackets|a list in brackets is missing",
        "write $1 (a, b)"},
    message{errc::unclosed_bracket, "unclosed_bracket",
        "this $t is never closed|a bracket is never closed",
        "add its closing bracket, or remove it"},
    message{errc::unopened_bracket, "unopened_bracket",
        "this $t was never opened|a bracket was never opened",
        "add its opening bracket, or remove it"},
    message{errc::mismatched_bracket, "mismatched_bracket",
        "$t does not close the $1 at $p|this bracket is of the wrong kind",
        "write $h"},
    message{errc::unclosed_ternary, "unclosed_ternary",
        "this $t has no $h|this operator lacks its second part",
        "write a $s b $h c, with both parts inside the same brackets"},
    message{errc::unopened_ternary, "unopened_ternary",
        "this $t has no $h before it|this is the second part of an operator that has no first",
        "write a $h b $s c, with both parts inside the same brackets"},
    message{errc::misplaced_separator, "misplaced_separator",
        "this $t is not between a function's arguments|this separator is outside a call",
        "write $g, or $d if this is a decimal comma|write $g|"
        "if this is a decimal comma, write $d|remove it, or write an operator"},
    message{errc::chained_operator, "chained_operator",
        "this $t cannot be chained to the $1 before it|these operators cannot be chained",
        "$h|put one of the two in brackets"},
    message{errc::ambiguous_product, "ambiguous_product",
        "this can be read in two ways",
        "write ($o$l)$s$r or $o($l$s$r)|add brackets to say which is meant"},
    message{errc::wrong_argument_count, "wrong_argument_count",
        "$s takes $e argument$+, not $n|this function takes $e argument$+, not $n",
        "give it $< more|give it $> fewer"},
    message{errc::too_few_operands, "too_few_operands",
        "$s needs $e operand$+, but has $n|an operator lacks operands",
        "give it $< more"},
    message{errc::too_many_operands, "too_many_operands",
        "$n operands are left at the end, not 1",
        "add an operator, or remove an operand"},

    message{errc::unknown_name, "unknown_name",
        "unknown name $s|unknown name",
        "did you mean $h?|check its spelling, or give it a value"},
    message{errc::unknown_function, "unknown_function",
        "unknown function $s|unknown function",
        "did you mean $h?|check its spelling; to multiply, write $t*(...)"},
    message{errc::not_a_function, "not_a_function",
        "$s is not a function|this is not a function",
        "to multiply, write $t*(...)"},
    message{errc::not_a_value, "not_a_value",
        "$s is a function, not a value|this is a function, not a value",
        "write $t(...)"},
    message{errc::duplicate_name, "duplicate_name",
        "the name $s is given twice|a name is given twice",
        "give each name once"},
    message{errc::not_assignable, "not_assignable",
        "$s needs a variable that it can change|this cannot be assigned to",
        "apply it to a variable that is bound to an object, and is not const"},
    message{errc::unsequenced_change, "unsequenced_change",
        "$s is changed and used again in no set order|"
        "a variable is changed and used again in no set order",
        "$h|make the change a step of its own"},
    message{errc::unsupported_for_type, "unsupported_for_type",
        "$s is not defined for this type of value|this is not defined for this type of value",
        "$h|do without it, or evaluate with another type"},
    message{errc::unrepresentable_literal, "unrepresentable_literal",
        "this type of value cannot hold $s|this type of value cannot hold the literal",
        "write a value in its range, or evaluate with another type"},

    message{errc::overflow, "overflow",
        "overflow: the result is out of range for this type of value",
        "use smaller values, or evaluate with a wider type"},
    message{errc::division_by_zero, "division_by_zero",
        "division by zero",
        "test the divisor first"},
    message{errc::out_of_domain, "out_of_domain",
        "$s is not defined for these values|this is not defined for these values",
        "check the operands first"},
    message{errc::wrong_value_count, "wrong_value_count",
        "the expression takes $e value$+, not $n",
        "pass one for each variable"},
    message{errc::unequal_lengths, "unequal_lengths",
        "the column at index $n is not as long as the output",
        "give every column one value a row"},
    message{errc::overlapping_columns, "overlapping_columns",
        "the column at index $n overlaps the output",
        "write the results to other memory"},
    message{errc::no_derivative, "no_derivative",
        "$s has no known derivative|this has no known derivative",
        "supply a rule for it, or do without it"},

    message{errc::text_too_long, "text_too_long",
        "the text is longer than the limit of $n bytes",
        "shorten it, or raise max_text_bytes"},
    message{errc::nesting_too_deep, "nesting_too_deep",
        "the nesting is deeper than the limit of $n levels",
        "flatten it, or raise max_nesting"},
    message{errc::result_too_large, "result_too_large",
        "the result would be larger than the limit of $m $w|"
        "the result would be larger than the limit of $m nodes|the result would be too large",
        "$h|work on a smaller expression"},
    message{errc::out_of_capacity, "out_of_capacity",
        "the expression does not fit in its storage",
        "shorten it, or give fixed_storage more room"},
};
// clang-format on

inline constexpr message unknown_message{errc::none, "unknown", "unknown error", ""};

[[nodiscard]] constexpr const message& message_for(errc code) noexcept {
    for (const message& row : messages) {
        if (row.code == code) {
            return row;
        }
    }
    return unknown_message;
}

} // namespace shunt::detail
