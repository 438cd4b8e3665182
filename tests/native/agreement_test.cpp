#include "native/fixtures.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <memory>
#include <string>
#include <vector>

namespace {
namespace native_agreement_test {

using namespace native_fixtures;

/// Native code for one text, taking x, y and z by position and from bound objects.
template <class T>
class contestants {
public:
    explicit contestants(const std::string& text)
        : text_{text},
          rpn_{shunt::to_rpn(text).value()},
          by_position_{native(shunt::compile<T>(rpn_, {"x", "y", "z"}).value())},
          bound_{native(
              shunt::compile<T>(rpn_, {}, {{"x", &x_}, {"y", &static_y}, {"z", heap_z_.get()}})
                  .value())} {}

    void require_agreement_at(const std::array<T, 3>& v) {
        x_ = v[0];
        static_y = v[1];
        *heap_z_ = v[2];
        const T expected =
            shunt::evaluate<T>(rpn_, {{"x", v[0]}, {"y", v[1]}, {"z", v[2]}}).value();
        if (!support::identical(by_position_(v), expected) ||
            !support::identical(by_position_.evaluate(v).value(), expected) ||
            !support::identical(bound_(), expected)) {
            CAPTURE(v[0], v[1], v[2], expected, by_position_(v), bound_());
            FAIL(text_);
        }
    }

private:
    // On the stack, in static storage and on the heap, they are too far apart for one base
    // register.
    T x_{};
    static inline T static_y{};
    std::unique_ptr<T> heap_z_ = std::make_unique<T>();

    std::string text_;
    shunt::rpn rpn_;
    shunt::expression<T> by_position_;
    shunt::expression<T> bound_;
};

template <class T>
void require_agreement(const std::string& text, support::random_text<>& random, int rounds) {
    contestants<T> all{text};
    for (int round = 0; round < rounds; ++round) {
        all.require_agreement_at(random_point<T>(random, round));
    }
    SUCCEED();
}

TEMPLATE_TEST_CASE("native code equals the RPN evaluator bit for bit", "[emulated]", double,
                   float) {
    support::random_text random{2027};
    for (int i = 0; i < 600; ++i) {
        require_agreement<TestType>(random.next(14), random, 6);
    }
}

TEMPLATE_TEST_CASE("each built-in is right for every pair of awkward operands", "", double, float) {
    const std::vector<TestType> pool = support::telling_values<TestType>();
    const std::vector<std::string> texts = every_builtin();
    CHECK(texts.size() > 90);
    for (const std::string& text : texts) {
        contestants<TestType> all{text};
        const std::size_t count = text.find('y') == std::string::npos ? 1 : pool.size();
        for (std::size_t i = 0; i < pool.size(); ++i) {
            for (std::size_t j = 0; j < count; ++j) {
                all.require_agreement_at({pool[i], pool[j], pool[(i + 3 * j) % pool.size()]});
                all.require_agreement_at({pool[i], pool[j], 1});
            }
        }
    }
}

TEMPLATE_TEST_CASE("rounding is right on both sides of each half", "", double, float) {
    using T = TestType;
    const T last_half = 1 / std::numeric_limits<T>::epsilon() - T{0.5};
    for (const char* text : {"round(x)", "rint(x)", "floor(x)", "ceil(x)", "trunc(x)", "frac(x)"}) {
        contestants<T> all{text};
        for (const T half : {T{0.5}, T{1.5}, T{2.5}, last_half, last_half + T{1.5}}) {
            for (const T x : {std::nextafter(half, T{0}), half, std::nextafter(half, 2 * half)}) {
                all.require_agreement_at({x, 0, 0});
                all.require_agreement_at({-x, 0, 0});
            }
        }
    }
    SUCCEED();
}

TEST_CASE("each condition selects and branches as the RPN evaluator does, also for NaN") {
    const std::array values{-1.0, 0.0, 2.0, std::nan("")};
    for (const std::string test : {"x < y", "x <= y", "x > y", "x >= y", "x == y", "x != y", "x",
                                   "isnan(x)", "x < 1 and y < 1", "x or sin(y)", "x and exp(y)"}) {
        for (const std::string& condition : {"(" + test + ")", "(not (" + test + "))"}) {
            for (const char* use : {"", " ? z : 0", " ? 0 : z", " ? z : 5", " ? sin(z) : cos(z)",
                                    " and cos(z) < y", " or cos(z) < y", " * z"}) {
                contestants<double> all{condition + use};
                for (std::size_t i = 0; i < 16; ++i) {
                    all.require_agreement_at({values[i / 4], values[i % 4], 3});
                }
            }
        }
    }
    SUCCEED();
}

TEST_CASE("nested branches with shared values equal the RPN evaluator", "[emulated]") {
    support::random_text random{11};
    const std::array<std::string, 6> shapes{"(@ < @ ? @ : @)", "(@ and @)",   "(@ or @)",
                                            "(@ - @)",         "atan2(@, @)", "(@ ? @ : @)"};
    for (int i = 0; i < 300; ++i) {
        std::vector<std::string> parts{"x", "y", "z", "2", random.next(3), random.next(3)};
        while (parts.back().size() < 300) {
            std::string text;
            for (const char c : shapes[random.below(shapes.size())]) {
                text += c == '@' ? parts[random.below(parts.size())] : std::string{c};
            }
            parts.push_back(text);
        }
        require_agreement<double>(parts.back(), random, 8);
    }
}

TEMPLATE_TEST_CASE("values are spilled when registers run out, and round calls", "[emulated]",
                   double, float) {
    support::random_text random{5};
    for (const std::size_t count : {2U, 5U, 12U, 13U, 14U, 40U, 700U}) {
        for (const char* middle : {"z", "sin(z)", "x < y ? abs(z) : -z", "z < 1 ? ln(z) : y^z"}) {
            require_agreement<TestType>(many_live_values(count, middle), random, 4);
        }
    }
}

TEST_CASE("each whole power multiplies in the reference's order") {
    support::random_text random{9};
    for (int n = 2; n <= 9; ++n) {
        require_agreement<double>("x^" + std::to_string(n), random, 40);
    }
}

} // namespace native_agreement_test
} // namespace
