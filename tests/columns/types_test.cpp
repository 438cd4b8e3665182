#include "columns/fixtures.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace {
namespace types_test {

using namespace fixtures;
using shunt::errc;
using numbers = std::vector<double>;

TEST_CASE("columns of float, integers and bool are converted as they are read") {
    const auto f = shunt::compile("on ? a*b + c : d", {"a", "b", "c", "d", "on"}).value();
    struct record {
        std::uint8_t d;
        bool on;
    };
    for (const std::size_t rows : {1U, 31U, 64U, 1000U}) {
        std::vector<float> as;
        std::vector<int> bs;
        std::vector<std::int64_t> cs;
        std::vector<record> records;
        numbers wanted;
        for (std::size_t row = 0; row < rows; ++row) {
            as.push_back(static_cast<float>(row) / 3);
            bs.push_back(50 - static_cast<int>(row));
            cs.push_back(static_cast<std::int64_t>(row) << 40U);
            records.push_back({static_cast<std::uint8_t>(row), row % 3 != 0});
            wanted.push_back(f(as[row], bs[row], cs[row], records[row].d, records[row].on));
        }
        numbers out(rows);
        REQUIRE(shunt::evaluate_columns(f,
                                        {as, std::span{bs}, cs, shunt::strided{records, &record::d},
                                         shunt::strided{records, &record::on}},
                                        out));
        require_identical(out, wanted);
    }
}

TEST_CASE("an output of another floating-point type gets the rounded value, even in place") {
    std::vector<float> xs(100, 1);
    REQUIRE(shunt::evaluate_columns(*shunt::compile("(x + 1e-9) - 1"), {xs}, xs));
    CHECK(xs == std::vector<float>(100, static_cast<float>((1 + 1e-9) - 1)));
    numbers wide(100, 0.1);
    REQUIRE(shunt::evaluate_columns(*shunt::compile<float>("x"), {wide}, wide));
    CHECK(wide == numbers(100, double{0.1F}));
}

TEST_CASE("a mask is 1 where the value is true, and 0 elsewhere") {
    const table<> data{300};
    for (const char* const text : {"x < y and z != 0", "x", "x*1e-300"}) {
        const auto f = in_xyz(text);
        std::vector<std::uint8_t> bytes(data.x.size(), 7);
        std::array<bool, 300> flags{};
        std::vector<std::byte> spaced(600, std::byte{7});
        REQUIRE(shunt::evaluate_columns(f, {data.x, data.y, data.z}, bytes));
        REQUIRE(shunt::evaluate_columns(f, {data.x, data.y, data.z}, flags));
        REQUIRE(shunt::evaluate_columns(f, {data.x, data.y, data.z}, shunt::strided{spaced, 2}));
        const numbers values = data.by_scalar_engine(f);
        for (std::size_t row = 0; row < values.size(); ++row) {
            const bool wanted = values[row] != 0;
            if (bytes[row] != int{wanted} || flags[row] != wanted ||
                spaced[2 * row] != std::byte{wanted} || spaced[2 * row + 1] != std::byte{7}) {
                FAIL(text << " in row " << row);
            }
        }
    }
}

TEST_CASE("a mask can narrow itself, and leaves out a row that fails") {
    shunt::environment<double> names;
    names.function("positive", [](double x) -> shunt::result<double> {
        return x > 0 ? shunt::result<double>{x} : errc::out_of_domain;
    });
    const numbers xs{1, -1, 2, 3};
    std::vector<std::uint8_t> keep{1, 1, 0, 1};
    REQUIRE(shunt::evaluate_columns(in_xyz("y and x < 3"), {xs, keep, 0}, keep));
    CHECK(keep == std::vector<std::uint8_t>{1, 1, 0, 0});
    const auto outcome = shunt::evaluate_columns(in_xyz("positive(x)", names), {xs, 0, 0}, keep);
    REQUIRE(!outcome);
    CHECK(outcome.error().count == 1);
    CHECK(keep == std::vector<std::uint8_t>{1, 0, 1, 1});
}

TEST_CASE("overlap is judged by bytes, whatever the types") {
    const auto f = shunt::compile("x > 0").value();
    numbers xs(8, 1);
    const std::span bytes = std::as_writable_bytes(std::span{xs});
    CHECK(shunt::evaluate_columns(f, {xs}, bytes.last(8)).error().code ==
          errc::overlapping_columns);
    CHECK(shunt::evaluate_columns(f, {xs}, shunt::strided{bytes.subspan(7), 8}).error().code ==
          errc::overlapping_columns);
    CHECK(xs == numbers(8, 1));

    struct record {
        float x;
        bool keep;
    };
    std::vector<record> records{{1, false}, {-1, true}};
    REQUIRE(shunt::evaluate_columns(f, {shunt::strided{records, &record::x}},
                                    shunt::strided{records, &record::keep}));
    CHECK((records[0].keep && !records[1].keep));
}

} // namespace types_test
} // namespace
