#include "support/catch.hpp"

#include <shunt/grammars/sql/numerals.hpp>
#include <shunt/math/decimal.hpp>

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>
#include <random>
#include <string>

namespace {
namespace decimal_test {

using shunt::detail::shortest_text;
using shunt::detail::sql_language::real_as_text;

TEST_CASE("a double is written with the fewest digits that read back") {
    CHECK(shortest_text(0.0) == "0");
    CHECK(shortest_text(-0.05) == "-0.05");
    CHECK(shortest_text(1e-4) == "1e-04");
    CHECK(shortest_text(1e23) == "1e+23");
    CHECK(shortest_text(0x1p63) == "9223372036854775808");
    CHECK(shortest_text(0x1p-44) == "5.684341886080802e-14");
    CHECK(shortest_text(std::numeric_limits<double>::denorm_min()) == "5e-324");
    CHECK(shortest_text(-std::numeric_limits<double>::infinity()) == "-inf");
}

TEST_CASE("SQL writes a real with fifteen digits and a point") {
    CHECK(real_as_text(-0.0) == "0.0");
    CHECK(real_as_text(-1200) == "-1200.0");
    CHECK(real_as_text(1e-4) == "0.0001");
    CHECK(real_as_text(-1e-5) == "-1.0e-05");
    CHECK(real_as_text(999'999'999'999'999.0) == "999999999999999.0");
    CHECK(real_as_text(999'999'999'999'999.5) == "1.0e+15");
    CHECK(real_as_text(2.0 / 3) == "0.666666666666667");
}

#ifdef __cpp_lib_to_chars
TEST_CASE("a double is written as std::to_chars writes it") {
    const auto compare = [](double number) {
        std::array<char, 32> buffer{};
        char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr;
        REQUIRE(shortest_text(number) == std::string{buffer.data(), end});
    };
    std::mt19937_64 random{1};
    for (int power = -1074; power < 1024; ++power) {
        compare(std::ldexp(1.0, power));
        compare(std::bit_cast<double>(random()));
        compare(static_cast<double>(random() % 100'000) * std::pow(10.0, power % 24));
    }
}
#endif

} // namespace decimal_test
} // namespace
