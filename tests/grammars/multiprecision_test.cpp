#ifdef SHUNT_HAVE_BOOST

#include "support/catch.hpp"

#include <shunt/evaluate.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>

#include <string>
#include <string_view>

template <>
struct shunt::value_traits<boost::multiprecision::cpp_bin_float_50> {
    static auto read(std::string_view decimal) {
        return boost::multiprecision::cpp_bin_float_50{std::string{decimal}};
    }
};

namespace {
namespace multiprecision_test {

using wide = boost::multiprecision::cpp_bin_float_50;

TEST_CASE("Boost.Multiprecision keeps fifty digits") {
    const auto digits = [](std::string_view text) {
        return shunt::evaluate<wide>(text).value().str(45);
    };
    CHECK(digits("0.1 + 1e-40") == "0.1000000000000000000000000000000000000001");
    CHECK(digits("2^128 + 0xFF") == "340282366920938463463374607431768211711");
    CHECK(digits("sqrt(2)") == "1.41421356237309504880168872420969807856967188");
    CHECK(digits("pi") == "3.1415926535897932384626433832795028841971694");
}

} // namespace multiprecision_test
} // namespace

#endif
