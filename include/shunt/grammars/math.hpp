#pragma once

// The math grammar: its tables of operators, functions and constants, and the rest of its syntax.

#include <shunt/grammar/syntax.hpp>
#include <shunt/grammar/table.hpp>
#include <shunt/math/operations.hpp>

#include <array>

namespace shunt::grammars {

/// The default language, described in docs/language.md. Derive from it to extend it.
struct math {
    /// The precedence levels, spaced so that an extension can go between them.
    struct level {
        static constexpr int conditional = 10;
        static constexpr int disjunction = 20;
        static constexpr int conjunction = 30;
        static constexpr int loose_not = 40;
        static constexpr int equality = 50;
        static constexpr int order = 60;
        static constexpr int sum = 70;
        static constexpr int product = 80;
        static constexpr int sign = 90;
        static constexpr int power = 100;
        static constexpr int postfix = 110;
    };

    static constexpr auto operators = table{
        ternary("?", ":", level::conditional, right, ops::choose{}).named("?:"),
        infix({"||", "or", "∨"}, level::disjunction, left, ops::logical_or{}),
        infix({"&&", "and", "∧"}, level::conjunction, left, ops::logical_and{}),
        prefix("not", level::loose_not, ops::logical_not{}).named("not"),
        infix("==", level::equality, non_associative, ops::equal{}),
        infix({"!=", "<>", "≠"}, level::equality, non_associative, ops::not_equal{}),
        infix("<", level::order, non_associative, ops::less{}),
        infix({"<=", "≤"}, level::order, non_associative, ops::less_equal{}),
        infix(">", level::order, non_associative, ops::greater{}),
        infix({">=", "≥"}, level::order, non_associative, ops::greater_equal{}),
        infix("+", level::sum, left, ops::add{}),
        infix({"-", "−", "–"}, level::sum, left, ops::subtract{}),
        infix({"*", "×", "·", "⋅", "∗"}, level::product, left, ops::multiply{}),
        infix({"/", "÷"}, level::product, left, ops::divide{}),
        infix("%", level::product, left, ops::remainder{})
            .advising("% is the remainder; for per cent, write /100"),
        prefix({"-", "−", "–"}, level::sign, ops::negate{}).named("neg"),
        prefix("+", level::sign, ops::identity{}).named("pos"),
        prefix({"!", "¬"}, level::sign, ops::logical_not{}).named("not"),
        prefix("√", level::sign, ops::sqrt{}),
        infix({"^", "**"}, level::power, right, ops::power{}),
        postfix("!", level::postfix, ops::factorial{}),
        postfix("²", level::postfix, ops::square{}),
        postfix("³", level::postfix, ops::cube{}),
        postfix("°", level::postfix, ops::radians{}),
        // Programs may know a row by its place, so rows that came after release 1.0 go last.
        prefix("∛", level::sign, ops::cbrt{}).yielding(),
        definition(":=").yielding(),
        end_of_definition(";").yielding(),
    };

    static constexpr auto functions = table{
        function("abs", 1, ops::abs{}),
        function("sign", 1, ops::sign{}),
        function("sqrt", 1, ops::sqrt{}),
        function("cbrt", 1, ops::cbrt{}),
        function("exp", 1, ops::exp{}),
        function("exp2", 1, ops::exp2{}),
        function("expm1", 1, ops::expm1{}),
        function("ln", 1, ops::ln{}),
        function("log2", 1, ops::log2{}),
        function("log10", 1, ops::log10{}),
        function("log1p", 1, ops::log1p{}),
        function("sin", 1, ops::sin{}),
        function("cos", 1, ops::cos{}),
        function("tan", 1, ops::tan{}),
        function("cot", 1, ops::cot{}),
        function("sec", 1, ops::sec{}),
        function("csc", 1, ops::csc{}),
        function("asin", 1, ops::asin{}),
        function("acos", 1, ops::acos{}),
        function("atan", 1, ops::atan{}),
        function("sinh", 1, ops::sinh{}),
        function("cosh", 1, ops::cosh{}),
        function("tanh", 1, ops::tanh{}),
        function("asinh", 1, ops::asinh{}),
        function("acosh", 1, ops::acosh{}),
        function("atanh", 1, ops::atanh{}),
        function("floor", 1, ops::floor{}),
        function("ceil", 1, ops::ceil{}),
        function("trunc", 1, ops::trunc{}),
        function("frac", 1, ops::frac{}),
        function("erf", 1, ops::erf{}),
        function("erfc", 1, ops::erfc{}),
        function("gamma", 1, ops::gamma{}),
        function("lgamma", 1, ops::lgamma{}),
        function("fact", 1, ops::factorial{}),
        function("radians", 1, ops::radians{}),
        function("degrees", 1, ops::degrees{}),
        function("isnan", 1, ops::is_nan{}),
        function("isinf", 1, ops::is_infinite{}),
        function("log", {1, 2}, ops::log{}),
        function("round", {1, 2}, ops::round{}),
        function("digamma", {1, 2}, ops::digamma{}),
        function("pow", 2, ops::pow{}),
        function("atan2", 2, ops::atan2{}),
        function("hypot", 2, ops::hypot{}),
        function("mod", 2, ops::remainder{}),
        function("root", 2, ops::root{}),
        function("ncr", 2, ops::ncr{}),
        function("npr", 2, ops::npr{}),
        function("gcd", 2, ops::gcd{}),
        function("lcm", 2, ops::lcm{}),
        function("clamp", 3, ops::clamp{}),
        function("lerp", 3, ops::lerp{}),
        function("if", 3, ops::choose{}),
        function("min", at_least(1), ops::minimum{}).usually(2),
        function("max", at_least(1), ops::maximum{}).usually(2),
        function("sum", at_least(1), ops::sum{}).usually(2),
        function("avg", at_least(1), ops::average{}).usually(2),
        function("arcsin", 1, ops::asin{}).yielding(),
        function("arccos", 1, ops::acos{}).yielding(),
        function("arctan", 1, ops::atan{}).yielding(),
        function("arctan2", 2, ops::atan2{}).yielding(),
        function({"acot", "arccot"}, 1, ops::acot{}).yielding(),
        function({"asec", "arcsec"}, 1, ops::asec{}).yielding(),
        function({"acsc", "arccsc"}, 1, ops::acsc{}).yielding(),
        function({"arcsinh", "arsinh"}, 1, ops::asinh{}).yielding(),
        function({"arccosh", "arcosh"}, 1, ops::acosh{}).yielding(),
        function({"arctanh", "artanh"}, 1, ops::atanh{}).yielding(),
        function("sech", 1, ops::sech{}).yielding(),
        function("csch", 1, ops::csch{}).yielding(),
        function("coth", 1, ops::coth{}).yielding(),
        function("rint", 1, ops::rint{}).yielding(),
        function("sind", 1, ops::sind{}).yielding(),
        function("cosd", 1, ops::cosd{}).yielding(),
        function("tand", 1, ops::tand{}).yielding(),
        function("cotd", 1, ops::cotd{}).yielding(),
        function("secd", 1, ops::secd{}).yielding(),
        function("cscd", 1, ops::cscd{}).yielding(),
        function("sgn", 1, ops::sign{}).yielding(),
        function("heaviside", {1, 2}, ops::heaviside{}).yielding(),
        function("re", 1, ops::real_part{}).yielding(),
        function("im", 1, ops::imaginary_part{}).yielding(),
        function("arg", 1, ops::argument{}).yielding(),
        function("conj", 1, ops::conjugate{}).yielding(),
    };

    static constexpr auto constants = table{
        constant({"pi", "π"}, ops::pi{}),
        constant({"tau", "τ"}, ops::tau{}),
        constant("e", ops::e{}),
        constant({"inf", "∞"}, ops::infinity{}),
        constant("nan", ops::not_a_number{}),
        constant("true", ops::truth{}),
        constant("false", ops::falsehood{}),
        constant("i", ops::imaginary_unit{}).where_supported(),
    };

    static constexpr syntax_rules syntax{
        .brackets = "()[]{}",
        .line_comment = "#",
        .comment_open = "/*",
        .comment_close = "*/",
        .leader = "=",
        .chain_advice = "join two comparisons with and: a < b and b < c",
        .dotted_names = true,
        .ignore_case = true,
        .full_width = true,
        .declaration_word = "var",
        .typeset_numbers = true,
        .proofread = true,
    };

    static constexpr implied_operator implied{
        .spelling = "*",
        .never_closes = {"/", "%", "^", "√", "∛"},
        .before_prefixes = {"√", "∛"},
    };

    static constexpr std::array aliases{
        alias{"=", ":=", alias_condition::among_definitions,
              "write == to compare, or := to define"},
        alias{"&", "&&", alias_condition::between_truths, "write && or and"},
        alias{"|", "||", alias_condition::between_truths, "write abs(x) for |x|, or || for or"},
        alias{"—", "-"},  // em dash
        alias{"‐", "-"},  // hyphen
        alias{"‑", "-"},  // non-breaking hyphen
        alias{"‒", "-"},  // figure dash
        alias{"―", "-"},  // horizontal bar
        alias{"﹣", "-"}, // small hyphen-minus
        alias{"∕", "/"},  // division slash
        alias{"⁄", "/"},  // fraction slash
        alias{"⧸", "/"},  // big solidus
        alias{"∙", "*"},  // bullet operator
        alias{"✕", "*"},  // multiplication x
        alias{"⩽", "<="},
        alias{"⩾", ">="},
    };

    static constexpr std::array refused{
        refusal{"//", "write floor(a/b) to divide, or # for a comment"},
        refusal{"=<", "write <="},
        refusal{"=>", "write >="},
    };
};

} // namespace shunt::grammars
