#include "support/catch.hpp"

#include <shunt/compile.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

namespace {
namespace variant_test {

template <class Value>
struct comparisons {
    static constexpr auto operators = shunt::table{
        shunt::infix("==", 1, shunt::left, [](const Value& a, const Value& b) { return a == b; }),
        shunt::infix("<", 1, shunt::left,
                     [](const Value& a, const Value& b) -> shunt::result<bool> {
                         if (a.index() != b.index()) {
                             return shunt::error{.code = shunt::errc::out_of_domain,
                                                 .hint = {"compare like with like"}};
                         }
                         return a < b;
                     }),
    };
    static Value read_literal(std::string_view text) { return std::string{text}; }
};

template <class Value>
shunt::result<Value> value_of(const char* text) {
    return shunt::evaluate<Value, comparisons<Value>>(text);
}

TEST_CASE("a variant holds a meaning's bool as a bool if it can, and otherwise as a number") {
    using with_bool = std::variant<std::int64_t, double, bool, std::string>;
    CHECK(value_of<with_bool>("1 == 1") == with_bool{true});
    CHECK(value_of<with_bool>("2 < 1") == with_bool{false});
    CHECK(value_of<with_bool>("1 == 1 < 2").error().hint.view() == "compare like with like");

    CHECK(shunt::compile<with_bool, comparisons<with_bool>>("a == b").value()(1.5, 1.5) ==
          with_bool{true});

    using without_bool = std::variant<double, std::string>;
    CHECK(value_of<without_bool>("1 < 2") == without_bool{1.0});
}

} // namespace variant_test
} // namespace
