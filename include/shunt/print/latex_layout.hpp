#pragma once

// The conventional notation for each built-in. Readers group it by convention, whatever precedence
// the grammar has, so each layout has a precedence level of its own.

#include <shunt/core/builtin.hpp>
#include <shunt/grammar/rule.hpp>

#include <array>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

enum class latex_level : std::uint8_t {
    any,
    disjunction,
    conjunction,
    relation,
    sum,
    sign,
    product,
    script,
    atom,
};

/// In `pattern`, `#1` to `#3` are operands. `#*` lists the remaining ones with commas, and `#f`
/// with a form's marks. `#s` is the symbol as it was spelled, `#t` is the second part of a ternary
/// operator, and `#<` and `#>` are brackets.
struct latex_layout {
    builtin meaning = builtin::none;
    /// The count of operands that the layout is for, or zero for any count.
    std::uint32_t operands = 0;
    std::string_view pattern = {};
    latex_level level = latex_level::atom;
    /// The lowest levels at which the first operand, and each other one, needs no brackets.
    latex_level first = latex_level::any;
    latex_level others = latex_level::any;
};

inline constexpr auto latex_layouts = [] {
    using enum latex_level;
    using b = builtin;
    return std::to_array<latex_layout>({
        {b::sequence, 2, R"(#1;\quad #2)", any},
        {b::define, 2, "#1 := #2", any},
        {b::add, 2, "#1 + #2", sum, sum, product},
        {b::subtract, 2, "#1 - #2", sum, sum, product},
        {b::multiply, 2, R"(#1 \cdot #2)", product, sign, script},
        {b::divide, 2, R"(\frac{#1}{#2})", script},
        {b::remainder, 2, R"(#1 \bmod #2)", relation, script, script},
        {b::power, 2, "#1^{#2}", script, atom},
        {b::pow, 2, "#1^{#2}", script, atom},
        {b::negate, 1, "-#1", sign, product},
        {b::identity, 1, "+#1", sign, product},
        {b::square, 1, "#1^{2}", script, atom},
        {b::cube, 1, "#1^{3}", script, atom},
        {b::factorial, 1, "#1!", script, atom},
        {b::radians, 1, R"(#1^{\circ})", script, atom},
        {b::equal, 2, "#1 = #2", relation, sum, sum},
        {b::not_equal, 2, R"(#1 \ne #2)", relation, sum, sum},
        {b::less, 2, "#1 < #2", relation, sum, sum},
        {b::less_equal, 2, R"(#1 \le #2)", relation, sum, sum},
        {b::greater, 2, "#1 > #2", relation, sum, sum},
        {b::greater_equal, 2, R"(#1 \ge #2)", relation, sum, sum},
        {b::logical_not, 1, R"(\lnot #1)", relation, script},
        {b::logical_and, 2, R"(#1 \land #2)", conjunction, conjunction, relation},
        {b::logical_or, 2, R"(#1 \lor #2)", disjunction, disjunction, conjunction},
        {b::choose, 3, R"(\begin{cases} #2 & \text{if } #1 \\ #3 & \text{otherwise} \end{cases})",
         any},
        {b::abs, 1, R"(\left|#1\right|)"},
        {b::floor, 1, R"(\left\lfloor #1\right\rfloor)"},
        {b::ceil, 1, R"(\left\lceil #1\right\rceil)"},
        {b::sqrt, 1, R"(\sqrt{#1})", script},
        {b::cbrt, 1, R"(\sqrt[3]{#1})", script},
        {b::root, 2, R"(\sqrt[{#2}]{#1})", script},
        {b::ncr, 2, R"(\binom{#1}{#2})"},
        {b::exp2, 1, "2^{#1}", script},
        {b::exp, 1, R"(\exp#<#1#>)"},
        {b::ln, 1, R"(\ln#<#1#>)"},
        {b::log, 1, R"(\ln#<#1#>)"},
        {b::log, 2, R"(\log_{#2}#<#1#>)"},
        {b::log2, 1, R"(\log_{2}#<#1#>)"},
        {b::log10, 1, R"(\log_{10}#<#1#>)"},
        {b::sin, 1, R"(\sin#<#1#>)"},
        {b::cos, 1, R"(\cos#<#1#>)"},
        {b::tan, 1, R"(\tan#<#1#>)"},
        {b::cot, 1, R"(\cot#<#1#>)"},
        {b::sec, 1, R"(\sec#<#1#>)"},
        {b::csc, 1, R"(\csc#<#1#>)"},
        {b::asin, 1, R"(\arcsin#<#1#>)"},
        {b::acos, 1, R"(\arccos#<#1#>)"},
        {b::atan, 1, R"(\arctan#<#1#>)"},
        {b::sinh, 1, R"(\sinh#<#1#>)"},
        {b::cosh, 1, R"(\cosh#<#1#>)"},
        {b::tanh, 1, R"(\tanh#<#1#>)"},
        {b::coth, 1, R"(\coth#<#1#>)"},
        {b::sech, 1, R"(\operatorname{sech}#<#1#>)"},
        {b::csch, 1, R"(\operatorname{csch}#<#1#>)"},
        {b::acot, 1, R"(\operatorname{arccot}#<#1#>)"},
        {b::asec, 1, R"(\operatorname{arcsec}#<#1#>)"},
        {b::acsc, 1, R"(\operatorname{arccsc}#<#1#>)"},
        {b::real_part, 1, R"(\operatorname{Re}#<#1#>)"},
        {b::imaginary_part, 1, R"(\operatorname{Im}#<#1#>)"},
        {b::argument, 1, R"(\arg#<#1#>)"},
        {b::conjugate, 1, R"(\overline{#1})"},
        {b::rint, 1, R"(\left\lfloor #1\right\rceil)"},
        {b::heaviside, 1, R"(H#<#1#>)"},
        {b::heaviside, 2, R"(H_{#2}#<#1#>)"},
        {b::sign, 1, R"(\operatorname{sgn}#<#1#>)"},
        {b::gamma, 1, R"(\Gamma#<#1#>)"},
        {b::digamma, 1, R"(\psi#<#1#>)"},
        {b::digamma, 2, R"(\psi^{(#2)}#<#1#>)"},
        {b::gcd, 0, R"(\gcd#<#*#>)"},
        {b::minimum, 0, R"(\min#<#*#>)"},
        {b::maximum, 0, R"(\max#<#*#>)"},
    });
}();

/// For a symbol with no conventional form: as the grammar writes it.
[[nodiscard]] constexpr latex_layout spelled_layout(fixity place) noexcept {
    const auto as_operator = [](std::string_view pattern) {
        return latex_layout{.pattern = pattern,
                            .level = latex_level::any,
                            .first = latex_level::script,
                            .others = latex_level::script};
    };
    switch (place) {
    case fixity::prefix:
        return as_operator(R"(\mathop{#s} #1)");
    case fixity::infix:
        return as_operator(R"(#1 \mathbin{#s} #2)");
    case fixity::postfix:
        return as_operator(R"(#1\,{#s})");
    case fixity::ternary:
        return as_operator(R"(#1 \mathbin{#s} #2 \mathbin{#t} #3)");
    case fixity::list:
        return as_operator(R"(#1 \mathbin{#s} #<#*#>)");
    case fixity::member:
        return as_operator("#1{#s}#2");
    case fixity::circumfix:
        return {.pattern = "#s#f"};
    case fixity::postcircumfix:
        return as_operator("#1#s#f");
    case fixity::function:
        return {.pattern = "#s#<#*#>"};
    default:
        return {.pattern = "#s"};
    }
}

} // namespace shunt::detail
