#pragma once

// mu::ParserInt: muparser's language of whole numbers. Values are still stored as `double`, and
// each operator rounds its operands.

#include <shunt/compat/muParserBase.h>
#include <shunt/compat/muParserTemplateMagic.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>

// NOLINTBEGIN(readability-identifier-naming): the names are muparser's
namespace mu {

class ParserInt : public ParserBase {
public:
    ParserInt() {
        AddValIdent(read_decimal);
        AddValIdent(read_binary);
        AddValIdent(read_hexadecimal);
        Init();
    }

    void InitCharSets() override {
        DefineNameChars(
            SHUNT_COMPAT_TEXT("0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"));
        DefineOprtChars(SHUNT_COMPAT_TEXT("+-*^/?<>=!%&|~'_"));
        DefineInfixOprtChars(SHUNT_COMPAT_TEXT("/+-*^?<>=!%&|~'_"));
    }

    void InitFun() override {
        using standard = MathImpl<value_type>;
        DefineFun(SHUNT_COMPAT_TEXT("abs"), [](double x) { return std::abs(std::round(x)); });
        DefineFun(SHUNT_COMPAT_TEXT("sign"),
                  [](double x) { return standard::Sign(std::round(x)); });
        DefineFun(SHUNT_COMPAT_TEXT("if"), [](double test, double if_one, double otherwise) {
            return std::round(std::round(test) == 1 ? if_one : otherwise);
        });
        DefineFun(SHUNT_COMPAT_TEXT("sum"), standard::Sum);
        DefineFun(SHUNT_COMPAT_TEXT("min"), standard::Min);
        DefineFun(SHUNT_COMPAT_TEXT("max"), standard::Max);
    }

    void InitConst() override {}

    void InitOprt() override {
        EnableBuiltInOprt(false);
        DefineInfixOprt(SHUNT_COMPAT_TEXT("-"), [](double x) { return 0 - std::round(x); });
        DefineInfixOprt(SHUNT_COMPAT_TEXT("!"),
                        [](double x) { return to_int(x) == 0 ? 1.0 : 0.0; });
        DefineOprt(SHUNT_COMPAT_TEXT("&"), on_ints<std::bit_and<>>, prLOGIC);
        DefineOprt(SHUNT_COMPAT_TEXT("|"), on_ints<std::bit_or<>>, prLOGIC);
        DefineOprt(SHUNT_COMPAT_TEXT("&&"), on_ints<std::logical_and<>>, prLOGIC);
        DefineOprt(SHUNT_COMPAT_TEXT("||"), on_ints<std::logical_or<>>, prLOGIC);
        DefineOprt(SHUNT_COMPAT_TEXT("<"), on_ints<std::less<>>, prCMP);
        DefineOprt(SHUNT_COMPAT_TEXT(">"), on_ints<std::greater<>>, prCMP);
        DefineOprt(SHUNT_COMPAT_TEXT("<="), on_ints<std::less_equal<>>, prCMP);
        DefineOprt(SHUNT_COMPAT_TEXT(">="), on_ints<std::greater_equal<>>, prCMP);
        DefineOprt(SHUNT_COMPAT_TEXT("=="), on_ints<std::equal_to<>>, prCMP);
        DefineOprt(SHUNT_COMPAT_TEXT("!="), on_ints<std::not_equal_to<>>, prCMP);
        DefineOprt(SHUNT_COMPAT_TEXT("+"), on_ints<std::plus<>>, prADD_SUB);
        DefineOprt(SHUNT_COMPAT_TEXT("-"), on_ints<std::minus<>>, prADD_SUB);
        DefineOprt(SHUNT_COMPAT_TEXT("*"), on_ints<std::multiplies<>>, prMUL_DIV);
        DefineOprt(SHUNT_COMPAT_TEXT("/"), dividing<std::divides<>>, prMUL_DIV);
        DefineOprt(SHUNT_COMPAT_TEXT("%"), dividing<std::modulus<>>, prMUL_DIV);
        DefineOprt(
            SHUNT_COMPAT_TEXT("^"),
            [](double x, double y) { return std::pow(std::round(x), std::round(y)); }, prPOW,
            oaRIGHT);
        DefineOprt(
            SHUNT_COMPAT_TEXT("<<"), [](double x, double y) { return shifted(x, y); },
            prMUL_DIV + 1);
        DefineOprt(
            SHUNT_COMPAT_TEXT(">>"), [](double x, double y) { return shifted(x, -y); },
            prMUL_DIV + 1);
    }

private:
    static constexpr std::int64_t largest_int = (std::numeric_limits<std::int32_t>::max)();

    /// The nearest 32-bit number, or 0 for NaN. No operation on two of these overflows 64 bits.
    static std::int64_t to_int(double x) noexcept {
        constexpr auto limit = static_cast<double>(largest_int);
        return std::isnan(x) ? 0 : std::llround(std::clamp(x, -limit - 1, limit));
    }

    template <class Operation>
    static double on_ints(double x, double y) {
        return static_cast<double>(Operation{}(to_int(x), to_int(y)));
    }

    template <class Operation>
    static double dividing(double x, double y) {
        if (to_int(y) == 0) {
            throw ParserError{ecDIV_BY_ZERO};
        }
        return on_ints<Operation>(x, y);
    }

    static double shifted(double x, double places) noexcept {
        const auto bounded = static_cast<int>(std::clamp<std::int64_t>(to_int(places), -64, 64));
        return std::floor(std::ldexp(static_cast<double>(to_int(x)), bounded));
    }

    /// Reads the digits that follow a prefix of `skipped` characters, as an `identfun_type` does.
    static int read_digits(const char_type* text, int skipped, int radix, std::int64_t largest,
                           int* position, value_type* value) noexcept {
        std::int64_t total = 0;
        int length = skipped;
        for (; digit_value(text[length]) < radix && total <= largest; ++length) {
            total = total * radix + digit_value(text[length]);
        }
        if (length == skipped || total > largest) {
            return 0;
        }
        *position += length;
        *value = static_cast<value_type>(total);
        return 1;
    }

    /// 16 for a character that is no digit.
    static int digit_value(char_type c) noexcept {
        if (shunt::compat::is_digit(c)) {
            return c - '0';
        }
        const int lower_case = c | 0x20;
        return 'a' <= lower_case && lower_case <= 'f' ? lower_case - 'a' + 10 : 16;
    }

    static int read_decimal(const char_type* text, int* position, value_type* value) {
        return read_digits(text, 0, 10, largest_int, position, value);
    }
    static int read_binary(const char_type* text, int* position, value_type* value) {
        return text[0] == '#' ? read_digits(text, 1, 2, largest_int, position, value) : 0;
    }
    static int read_hexadecimal(const char_type* text, int* position, value_type* value) {
        const bool has_prefix = text[0] == '0' && text[1] == 'x';
        return has_prefix ? read_digits(text, 2, 16, 2 * largest_int + 1, position, value) : 0;
    }
};

} // namespace mu
// NOLINTEND(readability-identifier-naming)
