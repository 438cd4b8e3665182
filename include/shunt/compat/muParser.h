#pragma once

// muparser's interface on shunt's engines. Link shunt::muparser, or put this folder on the include
// path, and a program that was written for muparser needs no other change. See docs/migration.md.

#include <shunt/compat/muParserBase.h>
#include <shunt/compat/muParserTemplateMagic.h>

#include <optional>

// NOLINTBEGIN(readability-identifier-naming): the names are muparser's
namespace mu {

/// A parser with muparser's usual functions, constants and signs.
class Parser : public ParserBase {
public:
    Parser() {
        AddValIdent(IsVal);
        Init();
    }

    void InitCharSets() override {
        const string_type letters =
            SHUNT_COMPAT_TEXT("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
        DefineNameChars((SHUNT_COMPAT_TEXT("0123456789_") + letters).c_str());
        DefineOprtChars((letters + SHUNT_COMPAT_TEXT("+-*^/?<>=#!$%&|~'_{}")).c_str());
        DefineInfixOprtChars(SHUNT_COMPAT_TEXT("/+-*^?<>=#!$%&|~'_"));
    }

    void InitFun() override {
        using standard = MathImpl<value_type>;
        DefineFun(SHUNT_COMPAT_TEXT("abs"), standard::Abs);
        DefineFun(SHUNT_COMPAT_TEXT("sign"), standard::Sign);
        DefineFun(SHUNT_COMPAT_TEXT("rint"), standard::Rint);
        DefineFun(SHUNT_COMPAT_TEXT("sqrt"), standard::Sqrt);
        DefineFun(SHUNT_COMPAT_TEXT("exp"), standard::Exp);
        DefineFun(SHUNT_COMPAT_TEXT("ln"), standard::Log);
        DefineFun(SHUNT_COMPAT_TEXT("log"), standard::Log);
        DefineFun(SHUNT_COMPAT_TEXT("log2"), standard::Log2);
        DefineFun(SHUNT_COMPAT_TEXT("log10"), standard::Log10);
        DefineFun(SHUNT_COMPAT_TEXT("sin"), standard::Sin);
        DefineFun(SHUNT_COMPAT_TEXT("cos"), standard::Cos);
        DefineFun(SHUNT_COMPAT_TEXT("tan"), standard::Tan);
        DefineFun(SHUNT_COMPAT_TEXT("asin"), standard::ASin);
        DefineFun(SHUNT_COMPAT_TEXT("acos"), standard::ACos);
        DefineFun(SHUNT_COMPAT_TEXT("atan"), standard::ATan);
        DefineFun(SHUNT_COMPAT_TEXT("atan2"), standard::ATan2);
        DefineFun(SHUNT_COMPAT_TEXT("sinh"), standard::Sinh);
        DefineFun(SHUNT_COMPAT_TEXT("cosh"), standard::Cosh);
        DefineFun(SHUNT_COMPAT_TEXT("tanh"), standard::Tanh);
        DefineFun(SHUNT_COMPAT_TEXT("asinh"), standard::ASinh);
        DefineFun(SHUNT_COMPAT_TEXT("acosh"), standard::ACosh);
        DefineFun(SHUNT_COMPAT_TEXT("atanh"), standard::ATanh);
        DefineFun(SHUNT_COMPAT_TEXT("sum"), standard::Sum);
        DefineFun(SHUNT_COMPAT_TEXT("avg"), standard::Avg);
        DefineFun(SHUNT_COMPAT_TEXT("min"), standard::Min);
        DefineFun(SHUNT_COMPAT_TEXT("max"), standard::Max);
    }

    void InitConst() override {
        DefineConst(SHUNT_COMPAT_TEXT("_pi"), MathImpl<value_type>::CONST_PI);
        DefineConst(SHUNT_COMPAT_TEXT("_e"), MathImpl<value_type>::CONST_E);
    }

    void InitOprt() override {
        DefineInfixOprt(SHUNT_COMPAT_TEXT("-"), MathImpl<value_type>::UnaryMinus);
        DefineInfixOprt(SHUNT_COMPAT_TEXT("+"), MathImpl<value_type>::UnaryPlus);
    }

    using ParserBase::OnDetectVar;

    /// The derivative by `*variable` where that is `at`, by the five-point central difference. A
    /// `step` of 0 chooses one from the size of `at`. The variable keeps its value.
    value_type Diff(value_type* variable, value_type at, value_type step = 0) const {
        if (step == 0) {
            step = at == 0 ? 1e-10 : 1e-7 * at;
        }
        const value_type before = *variable;
        const auto value_after = [&](value_type steps) {
            *variable = at + steps * step;
            return Eval();
        };
        try {
            value_type total = -value_after(2);
            total += 8 * value_after(1);
            total -= 8 * value_after(-1);
            total += value_after(-2);
            *variable = before;
            return total / (12 * step);
        } catch (...) {
            *variable = before;
            throw;
        }
    }

protected:
    /// The `identfun_type` for decimal numbers.
    static int IsVal(const char_type* text, int* position, value_type* value) {
        shunt::compat::decimal_reader reader{text};
        const std::optional<double> number = reader.read();
        if (!number) {
            return 0;
        }
        *position += reader.length();
        *value = *number;
        return 1;
    }
};

} // namespace mu
// NOLINTEND(readability-identifier-naming)
