#pragma once

// The grammar of the trees that muparser's expressions become. It has only functions, and is never
// used to parse text.

#include <shunt/compat/muParserCallback.h>
#include <shunt/compat/muParserTemplateMagic.h>
#include <shunt/parse.hpp>

#include <array>
#include <cstddef>
#include <cstring>
#include <span>
#include <string_view>

namespace shunt::compat::inline SHUNT_COMPAT_WIDTH {

using standard = mu::MathImpl<double>;

// Values and addresses are known before a tree is built. So the text of a literal is the bytes of
// its value, the name of a variable is the bytes of its address, and nothing is looked up twice.

template <class T>
[[nodiscard]] std::string_view bytes_of(const T& object) noexcept {
    return {reinterpret_cast<const char*>(&object), sizeof(T)};
}

template <class T>
[[nodiscard]] T from_bytes(std::string_view bytes) noexcept {
    T object{};
    std::memcpy(static_cast<void*>(&object), bytes.data(), sizeof(T));
    return object;
}

/// Adapts a variadic function of muparser. The overload for two values takes them in registers.
template <mu::multfun_type Function>
struct of_values {
    double operator()(double a, double b) const { return Function(std::array{a, b}.data(), 2); }
    double operator()(std::span<const double> all) const {
        return Function(all.data(), static_cast<int>(all.size()));
    }
};

/// When muparser folds `&&` or `||` of two constants, it first truncates each to an integer.
[[nodiscard]] constexpr bool is_whole_truth(double x) noexcept {
    const bool is_cut_to_zero = -1 < x && x < 1; // false for NaN
    return !is_cut_to_zero;
}

struct meanings {
    static constexpr table<> operators{};

    static constexpr auto functions = table{
        // The built-in operators come first, in the order of `mu::ECmdCode`.
        function("less_equal", 2, ops::less_equal{}),
        function("greater_equal", 2, ops::greater_equal{}),
        function("not_equal", 2, ops::not_equal{}),
        function("equal", 2, ops::equal{}),
        function("less", 2, ops::less{}),
        function("greater", 2, ops::greater{}),
        function("add", 2, ops::add{}),
        function("subtract", 2, ops::subtract{}),
        function("multiply", 2, ops::multiply{}),
        function("divide", 2, ops::divide{}),
        function("power", 2, ops::power{}),
        function("lazy_and", 2, ops::logical_and{}),
        function("lazy_or", 2, ops::logical_or{}),

        function("eager_and", 2, [](double a, double b) { return a != 0 && b != 0; }),
        function("eager_or", 2, [](double a, double b) { return a != 0 || b != 0; }),
        function("whole_and", 2,
                 [](double a, double b) { return is_whole_truth(a) && is_whole_truth(b); }),
        function("whole_or", 2,
                 [](double a, double b) { return is_whole_truth(a) || is_whole_truth(b); }),
        function("choose", 3, ops::choose{}),
        function("negate", 1, ops::negate{}),
        function("identity", 1, ops::identity{}),
        function("abs", 1, ops::abs{}),
        function("sign", 1, [](double x) { return standard::Sign(x); }),
        function("rint", 1, [](double x) { return standard::Rint(x); }),
        function("sqrt", 1, ops::sqrt{}),
        function("exp", 1, ops::exp{}),
        function("ln", 1, ops::ln{}),
        function("log2", 1, ops::log2{}),
        function("log10", 1, ops::log10{}),
        function("sin", 1, ops::sin{}),
        function("cos", 1, ops::cos{}),
        function("tan", 1, ops::tan{}),
        function("asin", 1, ops::asin{}),
        function("acos", 1, ops::acos{}),
        function("atan", 1, ops::atan{}),
        function("atan2", 2, ops::atan2{}),
        function("sinh", 1, ops::sinh{}),
        function("cosh", 1, ops::cosh{}),
        function("tanh", 1, ops::tanh{}),
        function("asinh", 1, ops::asinh{}),
        function("acosh", 1, ops::acosh{}),
        function("atanh", 1, ops::atanh{}),
        function("sum", at_least(1), ops::sum{}),
        function("avg", at_least(1), ops::average{}),
        function("min", at_least(1), of_values<standard::Min>{}),
        function("max", at_least(1), of_values<standard::Max>{}),
        function("min_of_two", 2, of_values<standard::Min>{}),
        function("max_of_two", 2, of_values<standard::Max>{}),
    };

    [[nodiscard]] static result<double> read_literal(std::string_view bytes) noexcept {
        return from_bytes<double>(bytes);
    }
};

/// A name that no row has is an error at compile time.
[[nodiscard]] consteval symbol_id symbol_named(std::string_view name) {
    symbol_id symbol = 0;
    while (meanings::functions.rules.at(symbol).spellings.front() != name) {
        ++symbol;
    }
    return symbol;
}

/// The row that computes what `callback` does, or `no_symbol`. Going by the address finds one of
/// muparser's own functions under whatever name the program has given it.
[[nodiscard]] inline symbol_id find_row(const mu::ParserCallback& callback,
                                        std::size_t count) noexcept {
    struct unary {
        mu::fun_type1 function;
        symbol_id symbol;
    };
    static constexpr std::array unary_functions{
        unary{standard::UnaryMinus, symbol_named("negate")},
        unary{standard::UnaryPlus, symbol_named("identity")},
        unary{standard::Abs, symbol_named("abs")},
        unary{standard::Sign, symbol_named("sign")},
        unary{standard::Rint, symbol_named("rint")},
        unary{standard::Sqrt, symbol_named("sqrt")},
        unary{standard::Exp, symbol_named("exp")},
        unary{standard::Log, symbol_named("ln")},
        unary{standard::Log2, symbol_named("log2")},
        unary{standard::Log10, symbol_named("log10")},
        unary{standard::Sin, symbol_named("sin")},
        unary{standard::Cos, symbol_named("cos")},
        unary{standard::Tan, symbol_named("tan")},
        unary{standard::ASin, symbol_named("asin")},
        unary{standard::ACos, symbol_named("acos")},
        unary{standard::ATan, symbol_named("atan")},
        unary{standard::Sinh, symbol_named("sinh")},
        unary{standard::Cosh, symbol_named("cosh")},
        unary{standard::Tanh, symbol_named("tanh")},
        unary{standard::ASinh, symbol_named("asinh")},
        unary{standard::ACosh, symbol_named("acosh")},
        unary{standard::ATanh, symbol_named("atanh")},
    };
    if (const mu::fun_type1 plain = callback.as_plain<1>()) {
        for (const unary& each : unary_functions) {
            if (each.function == plain) {
                return each.symbol;
            }
        }
        return no_symbol;
    }
    const auto is = [&](auto* known) {
        return callback.GetAddr() == reinterpret_cast<void*>(known);
    };
    if (is(standard::Min)) {
        return count == 2 ? symbol_named("min_of_two") : symbol_named("min");
    }
    if (is(standard::Max)) {
        return count == 2 ? symbol_named("max_of_two") : symbol_named("max");
    }
    if (is(standard::Sum) || is(standard::Avg)) {
        return is(standard::Sum) ? symbol_named("sum") : symbol_named("avg");
    }
    return is(standard::ATan2) ? symbol_named("atan2") : no_symbol;
}

} // namespace shunt::compat::inline SHUNT_COMPAT_WIDTH
