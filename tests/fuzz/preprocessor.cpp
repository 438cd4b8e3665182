#include "properties.hpp"

#include <shunt/compile.hpp>
#include <shunt/preprocessor.hpp>

#include <array>
#include <cstdint>

namespace fuzz {

void check_preprocessor(std::string_view text, notation written) {
    using shunt::preprocessor::value;
    const auto tree = check_syntax<shunt::grammars::preprocessor>(text, written);
    if (tree.empty()) {
        return;
    }
    const std::array<value, 5> macros{0, -1, 63U, UINT64_MAX, INT64_MIN};
    const auto expected = shunt::evaluate<value>(
        tree,
        {{"a", macros[0]}, {"b", macros[1]}, {"x", macros[2]}, {"y", macros[3]}, {"z", macros[4]}});
    const auto compiled = shunt::compile<value>(tree, {"a", "b", "x", "y", "z"});
    require(agree(expected, compiled ? compiled->evaluate(macros) : compiled.error()),
            "engines agree");
    if (!expected) {
        check_error(expected.error(), text);
    }
}

} // namespace fuzz
