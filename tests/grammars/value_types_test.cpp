#include "grammars/outcomes.hpp"
#include "support/catch.hpp"

#include <shunt/evaluate.hpp>

#include <cmath>
#include <complex>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace {
namespace value_types_test {

/// Has sums and nothing else, and keeps the text that it was read from.
struct tally {
    std::string digits;

    tally() = default;
    explicit tally(std::string_view text) : digits{text} {}

    friend tally operator+(const tally& a, const tally& b) {
        return tally{a.digits + '+' + b.digits};
    }
};

} // namespace value_types_test
} // namespace

template <>
struct shunt::value_traits<value_types_test::tally> {
    static result<value_types_test::tally> read(std::string_view decimal) {
        if (decimal.size() > 30) {
            return errc::unrepresentable_literal;
        }
        return value_types_test::tally{decimal};
    }
};

namespace {
namespace value_types_test {

using outcomes::fails_at;
using shunt::errc;
using shunt::evaluate;

struct joining {
    static constexpr auto operators = shunt::table{shunt::infix(
        "&", 1, shunt::left, []<class T>(const T& /*a*/, const T& /*b*/) { return T{}; })};
};

TEST_CASE("a literal is rounded once, to the value type") {
    // By way of double, this would be a tie and round down to 1.
    CHECK(evaluate<float>("1.00000005960464477539062500001") == std::nextafter(1.0F, 2.0F));
    CHECK(evaluate<float>("16777216 + 1") == 16777216.0F);
    CHECK(evaluate<long double>("0.1") == 0.1L);
    CHECK(evaluate<long double>("pi") == 3.14159265358979323846264338327950288L);
}

TEST_CASE("int64_t is exact") {
    CHECK(evaluate<std::int64_t>("2^62 + 1") == 4611686018427387905);
    CHECK(evaluate<std::int64_t>("0x7fff111122223333") == 0x7fff111122223333);
    CHECK(evaluate<std::int64_t>("9007199254740993") == 9007199254740993);
    CHECK(fails_at(evaluate<std::int64_t>("2^63"), errc::overflow, 1, 1));
    CHECK(fails_at(evaluate<std::int64_t>("1 + 0.5"), errc::unrepresentable_literal, 4, 3));
    CHECK(fails_at(evaluate<std::int64_t>("2 * sin(1)"), errc::unsupported_for_type, 4, 3));
    CHECK(fails_at(evaluate<std::int64_t>("pi"), errc::unsupported_for_type, 0, 2));
}

TEST_CASE("complex numbers have i, and no order") {
    using complex = std::complex<double>;
    CHECK(evaluate<complex>("(1 + 2i)(3 - i)") == complex{5, 5});
    CHECK(evaluate<complex>("i^2") == complex{-1, 0});
    CHECK(evaluate<complex>("abs(3 + 4i)") == complex{5, 0});
    CHECK(evaluate<complex>("sqrt(1 - 5)") == complex{0, 2});
    CHECK(std::abs(evaluate<complex>("e^(i*pi) + 1").value()) < 1e-15);
    CHECK(fails_at(evaluate<complex>("i < 1"), errc::unsupported_for_type, 2, 1));
    CHECK(fails_at(evaluate<float>("2i"), errc::unknown_name, 1, 1));
}

TEST_CASE("value_traits gets plain decimal text") {
    CHECK(evaluate<tally>(".5 + 007 + 1_000. + 2.e-3 + 0 + 00.25").value().digits ==
          "0.5+7+1000+2e-3+0+0.25");
    CHECK(evaluate<tally>("0x10000000000000001 + 0b101").value().digits ==
          "18446744073709551617+5");
    CHECK(fails_at(evaluate<tally>("1 + " + std::string(31, '9')), errc::unrepresentable_literal, 4,
                   31));
}

TEST_CASE("a type without traits is made from the number type that it holds") {
    struct metres {
        double length;
    };
    struct coins {
        int count = 0;

        coins() = default;
        explicit coins(int whole) : count{whole} {}
    };
    CHECK(shunt::detail::read_number<metres>("0.1").value().length == 0.1);
    CHECK(shunt::detail::read_number<coins>("0x10").value().count == 16);
    CHECK_FALSE(shunt::detail::read_number<coins>("1.5"));
    CHECK_FALSE(shunt::detail::read_number<coins>("3000000000"));
}

TEST_CASE("the evaluator lets go of an operand once it is used") {
    using handle = std::shared_ptr<int>;
    const handle held = std::make_shared<int>();
    shunt::environment<handle> names;
    long owners = 0;
    names.function("get", [&held] { return handle{held}; });
    names.function("count", [&] { return owners = held.use_count(), handle{}; });
    CHECK(evaluate<handle, joining>("get() & (get() & (get() & get())) & count()", names));
    CHECK(owners == 1);
}

TEST_CASE("a built-in that a type lacks is an error, even where it would not run") {
    CHECK(fails_at(evaluate<tally>("1 + 2 * 3"), errc::unsupported_for_type, 6, 1));
    CHECK(evaluate<tally>("sqrt(4)").error().subject.view() == "sqrt");
    CHECK(fails_at(evaluate<std::int64_t>("0 && sin(1)"), errc::unsupported_for_type, 5, 3));
}

} // namespace value_types_test
} // namespace
