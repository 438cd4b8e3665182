#include "support/catch.hpp"
#include "support/numbers.hpp"
#include "support/random_text.hpp"

#include <shunt/compile.hpp>

#include <array>
#include <span>
#include <string>
#include <vector>

namespace {
namespace agreement_test {

template <class T>
void require_agreement(const std::string& text, support::random_text<>& random, int rounds) {
    static const std::vector<T> pool = support::telling_values<T>();
    std::array<T, 3> v{};
    const auto rpn = shunt::to_rpn(text).value();
    const auto by_position = shunt::compile<T>(rpn, {"x", "y", "z"}).value();
    const auto bound =
        shunt::compile<T>(rpn, {}, {{"x", v.data()}, {"y", &v[1]}, {"z", &v[2]}}).value();
    for (int round = 0; round < rounds; ++round) {
        for (T& each : v) {
            each = round % 2 == 0 ? pool[random.below(pool.size())]
                                  : static_cast<T>(random.below(4000)) / 997 - 1;
        }
        const T expected = shunt::evaluate<T>(rpn, {{"x", v[0]}, {"y", v[1]}, {"z", v[2]}}).value();
        if (!support::identical(by_position(v), expected) ||
            !support::identical(bound(), expected)) {
            CAPTURE(v[0], v[1], v[2], expected, by_position(v), bound());
            FAIL(text);
        }
    }
    SUCCEED();
}

TEMPLATE_TEST_CASE("a compiled expression equals the RPN evaluator bit for bit", "", double,
                   float) {
    support::random_text random{2026};
    for (int i = 0; i < 2500; ++i) {
        require_agreement<TestType>(random.next(12), random, 6);
    }
}

TEST_CASE("long code, with jumps across its suspensions, equals the RPN evaluator") {
    support::random_text random{7};
    const std::array<std::string, 5> joints{" + ", " * ", " ? x : ", " or ", " - "};
    for (int i = 0; i < 60; ++i) {
        std::string text = "x";
        for (int part = 0; part < 80; ++part) {
            text += joints[random.below(joints.size())] + "atan(" + random.next(5) + ")";
        }
        require_agreement<double>(text, random, 6);
    }
}

TEST_CASE("every sequence of three arithmetic or unary opcodes equals the RPN evaluator") {
    support::random_text random{3};
    const std::vector<std::string> shapes{
        "@+y", "@-z",    "@*y",     "@/z",   "z-@",   "y/@",     "-@",      "@^2", "@^3",
        "@^5", "sin(@)", "sqrt(@)", "x*y+@", "x/z-@", "@/(y-z)", "(y+z)*@", "@<y"};
    const auto wrap = [](std::string shape, const std::string& inner) {
        return shape.replace(shape.find('@'), 1, "(" + inner + ")");
    };
    for (const std::string& first : shapes) {
        for (const std::string& second : shapes) {
            for (const std::string& third : shapes) {
                require_agreement<double>(wrap(third, wrap(second, wrap(first, "x"))), random, 2);
            }
        }
    }
}

TEST_CASE("distances and sums of products equal the RPN evaluator") {
    support::random_text random{4};
    const std::vector<std::string> terms{"x^2", "y*y", "(x-y)^2",  "(z+1)^2",  "2*x",
                                         "y*z", "z^3", "sin(2*y)", "cos(x*z)", "min(x, -y)"};
    for (const std::string& left : terms) {
        for (const std::string& right : terms) {
            for (const char* sign : {"+", "-", "*", "/"}) {
                const std::string text = std::string{left}.append(sign).append(right);
                require_agreement<double>(text, random, 4);
                require_agreement<double>("sqrt(" + text + ")", random, 4);
            }
        }
    }
}

} // namespace agreement_test
} // namespace
