// Measures every built-in that rounds against MPFR, by the code that a constant evaluation runs.
// Usage: math_accuracy [SAMPLES]. It prints the worst errors, and fails if one is over its bound.

#include <shunt/core/compiler.hpp>

// So that code runs on more values than a compiler could get through.
#undef SHUNT_CONSTANT_EVALUATED
#define SHUNT_CONSTANT_EVALUATED() true

#include "math/reference.hpp"
#include "support/numbers.hpp"

#include <shunt/math/operations.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <numbers>
#include <string>
#include <vector>

namespace {

namespace ops = shunt::ops;
using reference::number;

/// Correct rounding, but for the rarest of near ties.
constexpr double rounded = 0.51;

/// Where the most cancels, or a result overflows. The first is the double nearest to a multiple of
/// π/2, and the last four are zeros of lgamma and digamma.
constexpr std::array<long double, 16> hard_places{0x1.6ac5b262ca1ffp+849L,
                                                  1e22L,
                                                  std::numbers::pi_v<long double>,
                                                  std::numbers::pi_v<long double> / 2,
                                                  1,
                                                  2,
                                                  127.3L,
                                                  -745.1332191019411L,
                                                  709.782712893384L,
                                                  27.2L,
                                                  171.6243769563027L,
                                                  -177.5L,
                                                  -2.457024738220800623039L,
                                                  -2.747682646727412601391L,
                                                  1.461632144968362341263L,
                                                  -0.504083008264455409258L};

/// By differences of digamma, in so many bits that cancellation does not matter.
int polygamma(mpfr_ptr answer, mpfr_srcptr x, mpfr_srcptr order, mpfr_rnd_t rounding) {
    const long n = mpfr_get_si(order, rounding);
    mpfr_t sum;
    mpfr_t term;
    mpfr_inits2(400 + 130 * n, sum, term, nullptr);
    mpfr_round(term, x);
    mpfr_sub(term, x, term, rounding);
    const long step = mpfr_get_exp(mpfr_sgn(x) > 0 ? x : term) - 50; // far below the way to a pole
    mpfr_set_zero(sum, 1);
    for (long k = 0, weight = 1; k <= n; weight = -weight * (n - k) / (k + 1), ++k) {
        mpfr_set_si_2exp(term, n - 2 * k, step - 1, rounding);
        mpfr_add(term, term, x, rounding);
        mpfr_digamma(term, term, rounding);
        mpfr_mul_si(term, term, weight, rounding);
        mpfr_add(sum, sum, term, rounding);
    }
    mpfr_mul_2si(answer, sum, -step * n, rounding);
    mpfr_clears(sum, term, nullptr);
    return 0;
}

number selections(const number& n, int k, bool ordered) {
    number total = 1;
    for (int i = 0; i < k; ++i) {
        total = total * (n - i) / (ordered ? 1 : i + 1);
    }
    return total;
}

template <class T>
class survey {
public:
    explicit survey(int samples) : samples_{samples} {}

    /// False if a bound is broken.
    bool run() {
        one_operand();
        two_operands();
        restricted();
        return within_bounds_;
    }

private:
    using limits = std::numeric_limits<T>;
    using pair = std::array<T, 2>;
    using ours = T (*)(T, T);
    using truth = number (*)(const number&, const number&);

    void measure(const char* name, double bound, const std::vector<pair>& operands, ours computed,
                 truth exact) {
        double worst = 0;
        pair where{};
        for (const auto& [x, y] : operands) {
            if (const double error = reference::ulps(computed(x, y), exact(x, y)); error > worst) {
                worst = error;
                where = {x, y};
            }
        }
        within_bounds_ = within_bounds_ && worst <= bound;
        std::printf("%-8s %3d bits %8.3f ULP at %La, %La%s\n", name, limits::digits, worst,
                    static_cast<long double>(where[0]), static_cast<long double>(where[1]),
                    worst <= bound ? "" : "  OVER ITS BOUND");
    }

    template <class Make>
    std::vector<pair> sample(Make make, int share = 1) {
        std::vector<pair> made(static_cast<std::size_t>(samples_ / share));
        std::ranges::generate(made, make);
        return made;
    }

    std::vector<pair> singles() {
        std::vector<pair> all = sample([this] { return pair{random_.next(), 0}; });
        for (const T x : support::telling_values<T>()) {
            all.push_back({x, 0});
        }
        for (const long double place : hard_places) {
            const T x = place < (limits::max)() ? static_cast<T>(place) : (limits::max)();
            for (const T towards : {-limits::infinity(), x, limits::infinity()}) {
                all.push_back({std::nextafter(x, towards), 0});
            }
        }
        return all;
    }

#define MEASURE(name, bound, operands, computed, exact)                                            \
    measure(                                                                                       \
        name, bound, operands, [](T x, [[maybe_unused]] T y) { return computed; },                 \
        [](const number& x, [[maybe_unused]] const number& y) { return exact; })
#define UNARY(name, function) MEASURE(#name, rounded, all, ops::name{}(x), number::of(function, x))
#define BINARY(name, function)                                                                     \
    MEASURE(#name, rounded, all, ops::name{}(x, y), number::of(function, x, y))

    void one_operand() {
        const std::vector<pair> all = singles();
        UNARY(sqrt, mpfr_sqrt);
        UNARY(cbrt, mpfr_cbrt);
        UNARY(exp, mpfr_exp);
        UNARY(exp2, mpfr_exp2);
        UNARY(expm1, mpfr_expm1);
        UNARY(ln, mpfr_log);
        UNARY(log2, mpfr_log2);
        UNARY(log10, mpfr_log10);
        UNARY(log1p, mpfr_log1p);
        UNARY(sin, mpfr_sin);
        UNARY(cos, mpfr_cos);
        UNARY(tan, mpfr_tan);
        UNARY(cot, mpfr_cot);
        UNARY(sec, mpfr_sec);
        UNARY(csc, mpfr_csc);
        UNARY(asin, mpfr_asin);
        UNARY(acos, mpfr_acos);
        UNARY(atan, mpfr_atan);
        UNARY(sinh, mpfr_sinh);
        UNARY(cosh, mpfr_cosh);
        UNARY(tanh, mpfr_tanh);
        UNARY(coth, mpfr_coth);
        UNARY(sech, mpfr_sech);
        UNARY(csch, mpfr_csch);
        MEASURE("acot", rounded, all, ops::acot{}(x), number::of(mpfr_atan, 1 / x));
        MEASURE("asec", rounded, all, ops::asec{}(x), number::of(mpfr_acos, 1 / x));
        MEASURE("acsc", rounded, all, ops::acsc{}(x), number::of(mpfr_asin, 1 / x));
        MEASURE("rint", 0, all, ops::rint{}(x), number::of(mpfr_rint_roundeven, x));
        UNARY(asinh, mpfr_asinh);
        UNARY(acosh, mpfr_acosh);
        UNARY(atanh, mpfr_atanh);
        UNARY(erf, mpfr_erf);
        UNARY(erfc, mpfr_erfc);
        UNARY(gamma, mpfr_gamma);
        // Next to their zeros these two cancel more bits than a long double leaves to spare.
        constexpr double cancelling = limits::digits <= 53 ? rounded : 5000;
        MEASURE("lgamma", cancelling, all, ops::lgamma{}(x),
                number::of(reference::log_abs_gamma, x));
        MEASURE("digamma", cancelling, all, ops::digamma{}(x), number::of(mpfr_digamma, x));
        MEASURE("fact", rounded, all, ops::factorial{}(x), number::of(mpfr_gamma, x + 1));
        // One multiplication by a rounded factor, as at run time. `degrees` may then round.
        MEASURE("radians", 1.5, all, ops::radians{}(x), x * number::of(mpfr_const_pi) / 180);
        MEASURE("degrees", 2.5, all, ops::degrees{}(x), x * 180 / number::of(mpfr_const_pi));
        // The chains of multiplications that the language prescribes.
        MEASURE("x^2", 0.5, all, ops::power{}(x, T{2}), x * x);
        MEASURE("x^3", 2, all, ops::power{}(x, T{3}), x * x * x);
        MEASURE("x^8", 7, all, ops::power{}(x, T{8}), number::of(mpfr_pow, x, number{8}));
    }

    void two_operands() {
        std::vector<pair> all = sample([this] { return pair{random_.next(), random_.next()}; });
        for (const pair& more :
             sample([this] { return pair{random_.next(), random_.anywhere()}; })) {
            all.push_back(more);
            // A power of any size, and a root of any size.
            const T size = std::abs(more[0]);
            all.push_back({size, std::log(std::abs(more[1])) / std::log(size)});
            all.push_back({size, std::log(size) / std::log(std::abs(more[1]))});
        }
        const std::vector<pair> ordinary = all;
        for (const T x : support::telling_values<T>()) {
            for (const T y : support::telling_values<T>()) {
                all.push_back({x, y});
            }
        }
        BINARY(pow, mpfr_pow);
        BINARY(atan2, mpfr_atan2);
        BINARY(hypot, mpfr_hypot);
        MEASURE("mod", 0, all, ops::remainder{}(x, y), number::of(mpfr_fmod, x, y));
        MEASURE("log", rounded, all, ops::log{}(x, y),
                number::of(mpfr_log, x) / number::of(mpfr_log, y));
        std::vector<pair> roots = ordinary;
        std::erase_if(roots, [](const pair& p) { return p[1] == 0 || std::isnan(p[1]); });
        MEASURE("root", rounded, roots, ops::root{}(std::abs(x), y),
                number::of(mpfr_pow, number::of(mpfr_abs, x), 1 / y));
    }

    void restricted() {
        const std::vector<pair> counts = sample(
            [this] {
                const T n = std::floor(std::abs(random_.scaled(0, random_.whole(0, 100))));
                return pair{n,
                            std::fmin(n, static_cast<T>(random_.whole(0, random_.whole(0, 600))))};
            },
            4);
        MEASURE("ncr", rounded, counts, ops::ncr{}(x, y),
                selections(x, static_cast<int>(static_cast<double>(y)), false));
        MEASURE("npr", rounded, counts, ops::npr{}(x, y),
                selections(x, static_cast<int>(static_cast<double>(y)), true));

        // If the base to a whole power rounds to x, that whole number is the answer.
        const std::vector<pair> powers = sample([this] {
            const T base = std::abs(random_.scaled(-1, 1));
            return pair{ops::pow{}(base, static_cast<T>(random_.whole(1, 9))), base};
        });
        MEASURE("log", 8, powers, ops::log{}(x, y),
                number::of(mpfr_log, x) / number::of(mpfr_log, y));

        std::vector<pair> orders = sample(
            [this] { return pair{random_.next(), static_cast<T>(random_.whole(1, 20))}; }, 20);
        std::erase_if(orders, [](const pair& p) { return p[0] <= 0 && p[0] == std::floor(p[0]); });
        MEASURE("digamma", rounded, orders, ops::digamma{}(x, y), number::of(polygamma, x, y));
    }

#undef BINARY
#undef UNARY
#undef MEASURE

    int samples_;
    reference::sampler<T> random_;
    bool within_bounds_ = true;
};

} // namespace

int main(int argc, char** argv) {
    const int samples = argc > 1 ? std::stoi(argv[1]) : 100;
    const bool floats = survey<float>{samples}.run();
    const bool doubles = survey<double>{samples}.run();
    // The bounds are not claimed for a long double of 113 bits.
    const bool long_doubles =
        std::numeric_limits<long double>::digits > 64 || survey<long double>{samples}.run();
    return floats && doubles && long_doubles ? EXIT_SUCCESS : EXIT_FAILURE;
}
