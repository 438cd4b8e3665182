#include "properties.hpp"

#include <shunt/sql.hpp>

#include <array>
#include <cstdint>

namespace fuzz {

void check_sql(std::string_view text, notation written) {
    using shunt::sql::value;
    const auto tree = check_syntax<shunt::grammars::sql>(text, written);
    if (tree.empty()) {
        return;
    }
    const std::array<value, 5> row{value{}, INT64_MIN, 2.5, "12 größe%_", ""};
    const auto expected = shunt::evaluate<value>(
        tree, {{"a", row[0]}, {"b", row[1]}, {"x", row[2]}, {"y", row[3]}, {"z", row[4]}});
    const auto compiled = shunt::compile<value>(tree, {"a", "b", "x", "y", "z"});
    require(agree(expected, compiled ? compiled->evaluate(row) : compiled.error()),
            "engines agree");
    if (!expected) {
        check_error(expected.error(), text);
    }
}

} // namespace fuzz
