#include "support/catch.hpp"
#include "support/numbers.hpp"
#include "support/tables.hpp"

#include <shunt/compile.hpp>
#include <shunt/formula.hpp>

#include <cmath>
#include <complex>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#ifdef SHUNT_HAVE_MPC
#include <mpc.h>
#endif

namespace {
namespace complex_test {

using complex = std::complex<double>;

static_assert(*shunt::evaluate<complex>("(-4)^0.5") == complex{0, 2});
#ifndef __clang__ // it cannot add libstdc++'s complex numbers in a constant expression
static_assert(*shunt::evaluate<complex>("i^-1 + (1+i)^20") == complex{-1024, -1});
#endif

complex value(const std::string& text, complex x = {}) {
    INFO(text);
    return shunt::evaluate<complex>(text, {{"x", x}}).value();
}

bool matches(double found, double wanted) {
    return wanted == std::round(wanted) ? found == wanted : support::within_ulps(found, wanted, 4);
}

TEST_CASE("the table of complex values holds", "[complex]") {
    for (const support::row& row : support::cases("complex.tsv")) {
        INFO(row[0]);
        std::vector<std::string> names;
        std::vector<complex> values;
        for (const std::string& pair : support::split(row[1], ' ')) {
            if (!pair.empty()) {
                names.push_back(support::split(pair, '=')[0]);
                values.emplace_back(std::stod(support::split(pair, '=')[1]));
            }
        }
        const complex found = shunt::compile<complex>(row[0], names).value()(values);
        CHECK(matches(found.real(), std::stod(support::split(row[2], ' ')[0])));
        CHECK(matches(found.imag(), std::stod(support::split(row[2], ' ')[1])));
    }
    CHECK(shunt::formula<"sqrt(-x)", "x">(complex{4}) == complex{0, 2});
}

TEST_CASE("no real result lies below a branch cut", "[complex]") {
    for (const std::string negative :
         {"-x", "x/-1", "-1/x", "-x*-x*-x", "cos(x)", "sec(x)", "(-x)^3", "(-x)^9", "(-x)^-1",
          "conj(-x)", "(-2i)*(0-2i)", "i/-i", "avg(-x, -x)", "sign(-x)", "-acos(1/x)", "i^10"}) {
        const complex root = value("sqrt(" + negative + ")", 4);
        INFO(negative);
        CHECK(root.real() == 0);
        CHECK(root.imag() > 0);
    }
}

TEST_CASE("a caller's negative zero is respected", "[complex]") {
    const complex below{-4, -0.0};
    for (const char* text : {"sqrt(x)", "x^0.5", "sqrt(x*1)", "root(x, 2)", "sqrt(x^1)"}) {
        CHECK(value(text, below) == complex{0, -2});
    }
    CHECK(value("ln(x)", below) == std::log(below));
    CHECK(value("arg(x)", below) == -value("pi"));
}

TEST_CASE("complex values are exact where they are whole", "[complex]") {
    for (const auto& [text, wanted] : std::initializer_list<std::pair<const char*, complex>>{
             {"(1+i)^100", -0x1p50},
             {"pow(2+i, 11)", {2642, -6469}},
             {"i^1e300", 1},
             {"(2i)^-2", -0.25},
             {"(3+4i)^0.5", {2, 1}},
             {"(-4)^1.5", {0, -8}},
             {"0^(1+i)", 0},
             {"(2+i)^0", 1},
             {"log10(1000) + log(243, 3) + root(125, 3)", 13},
             {"sind(180) + cosd(60)", 0.5},
             {"degrees(arg(i))", 90},
             {"1/0", std::numeric_limits<double>::infinity()},
         }) {
        CHECK(value(text) == wanted);
    }
}

#ifdef SHUNT_HAVE_MPC

template <class Function, class... Operands>
complex by_mpc(Function function, Operands... operands) {
    struct number {
        mpc_t value;
        explicit number(complex z) {
            mpc_init2(value, 128);
            mpc_set_d_d(value, z.real(), z.imag(), MPC_RNDNN);
        }
        number(const number&) = delete;
        number& operator=(const number&) = delete;
        ~number() { mpc_clear(value); }
    };
    number answer{0};
    function(answer.value, number{operands}.value..., MPC_RNDNN);
    return {mpfr_get_d(mpc_realref(answer.value), MPFR_RNDN),
            mpfr_get_d(mpc_imagref(answer.value), MPFR_RNDN)};
}

TEST_CASE("complex functions agree with MPC on both sides of their cuts", "[complex]") {
    const auto is_near = [](complex found, complex wanted) {
        return std::abs(found - wanted) <= 1e-14 * std::abs(wanted);
    };
    for (const double real : {-8.0, -2.5, -0.75, 0.25, 3.0}) {
        for (const double imaginary : {0.0, -0.0, 1.5, -0.5}) {
            const complex z{real, imaginary};
            CAPTURE(z);
            for (const auto& [name, function] : {std::pair{"sqrt", &mpc_sqrt},
                                                 {"exp", mpc_exp},
                                                 {"ln", mpc_log},
                                                 {"log10", mpc_log10},
                                                 {"sin", mpc_sin},
                                                 {"cos", mpc_cos},
                                                 {"tan", mpc_tan},
                                                 {"asin", mpc_asin},
                                                 {"acos", mpc_acos},
                                                 {"atan", mpc_atan},
                                                 {"sinh", mpc_sinh},
                                                 {"cosh", mpc_cosh},
                                                 {"tanh", mpc_tanh},
                                                 {"asinh", mpc_asinh},
                                                 {"acosh", mpc_acosh},
                                                 {"atanh", mpc_atanh}}) {
                CAPTURE(name);
                CHECK(is_near(value(std::string{name} + "(x)", z), by_mpc(function, z)));
            }
            for (const std::string exponent : {"1/3", "-0.5", "2.5", "7", "-9", "13", "1-2i"}) {
                CAPTURE(exponent);
                CHECK(
                    is_near(value("x^(" + exponent + ")", z), by_mpc(mpc_pow, z, value(exponent))));
            }
        }
    }
}

#endif

} // namespace complex_test
} // namespace
