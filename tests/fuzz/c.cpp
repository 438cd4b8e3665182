#include "properties.hpp"

#include <shunt/c.hpp>
#include <shunt/compile.hpp>

#include <array>
#include <cstdint>

namespace fuzz {
namespace {

struct variables {
    std::int64_t a = 0;
    std::int64_t b = -1;
    std::int64_t x = 3;
    std::int64_t y = INT64_MAX;
    std::int64_t z = INT64_MIN;

    std::array<shunt::binding<std::int64_t>, 6> names() {
        return {{{"a", &a}, {"b", &b}, {"x", &x}, {"y", &y}, {"z", &z}, {"n", 63}}};
    }
    friend bool operator==(const variables&, const variables&) = default;
};

} // namespace

void check_c(std::string_view text, notation written) {
    const auto tree = check_syntax<shunt::grammars::c>(text, written);
    if (tree.empty()) {
        return;
    }
    variables evaluated;
    variables run;
    const auto expected = shunt::evaluate<std::int64_t>(tree, evaluated.names());
    const auto compiled = shunt::compile<std::int64_t>(tree, {}, run.names());
    require(agree(expected, compiled ? (*compiled)() : compiled.error()), "engines agree");
    require(evaluated == run, "engines assign alike");
    if (!expected) {
        check_error(expected.error(), text);
    }
}

} // namespace fuzz
