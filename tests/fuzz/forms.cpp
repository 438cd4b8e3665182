#include "properties.hpp"

#include <shunt/compile.hpp>
#include <shunt/trace.hpp>

#include <array>
#include <cstdint>
#include <span>

namespace fuzz {
namespace {

/// Depends on every operand and on their order.
struct mix {
    std::uint64_t operator()(std::span<const std::uint64_t> operands) const {
        std::uint64_t mixed = operands.size();
        for (const std::uint64_t operand : operands) {
            mixed = 31 * mixed + operand;
        }
        return mixed;
    }
};

struct lazy_mix : mix {
    [[nodiscard]] static bool needs(std::span<const std::uint64_t> earlier) {
        return earlier.back() % 2 == 0;
    }
};

/// Every kind of row, with marks that are also operators and keywords that are also names.
struct every_form {
    static constexpr auto operators = shunt::table{
        shunt::ternary("?", ":", 1, shunt::right, lazy_mix{}),
        shunt::infix("in", 2, shunt::non_associative, mix{}),
        shunt::infix("glob", 2, shunt::non_associative, mix{}).named("is-glob").yielding(),
        shunt::infix("|", 3, shunt::left, mix{}),
        shunt::infix("-", 4, shunt::left, mix{}),
        shunt::prefix("-", 5, mix{}).named("neg"),
        shunt::prefix("defined", 5, mix{}).taking_word(),
        shunt::postfix("!", 6, mix{}),
        shunt::member(".", 7, mix{}),
        shunt::subscript("[", "]", 7, lazy_mix{}).named("at[]"),
        shunt::invocation("(", ")", 7, mix{}).named("call()"),
        shunt::postfix_form({.opening = "{", .required = ":", .closing = "}"}, 7, mix{})
            .named("slice{}"),
        shunt::list_of("[", "]", lazy_mix{}).named("list[]"),
        shunt::enclosing("⌊", "⌋", mix{}),
        shunt::enclosing("|", "|", mix{}).named("|abs|"),
        shunt::form({.opening = "case",
                     .required = "when then",
                     .repeated = "when then",
                     .optional = "else",
                     .closing = "end"},
                    lazy_mix{})
            .named("case-of")
            .yielding(),
        shunt::form({.opening = "cast (", .required = "as", .closing = ")"}, mix{})
            .taking_word()
            .named("cast-as")
            .yielding(),
    };
    static constexpr auto functions = shunt::table{shunt::function("f", {0, 3}, mix{})};

    static shunt::result<std::uint64_t> read_word(std::string_view text) { return text.size(); }
};

} // namespace

void check_forms(std::string_view text, notation written) {
    const auto tree = check_syntax<every_form>(text, written);
    if (tree.empty()) {
        return;
    }
    if (written == notation::infix) {
        const auto steps = shunt::to_trace<every_form>(text);
        require(steps && !shunt::to_table(*steps).empty(), "what parses has a trace");
    }
    const std::array<std::uint64_t, 3> values{1, 2, 4};
    const auto expected = shunt::evaluate<std::uint64_t>(
        tree, {{"a", values[0]}, {"b", values[1]}, {"x", values[2]}});
    const auto compiled = shunt::compile<std::uint64_t>(tree, {"a", "b", "x"});
    require(agree(expected, compiled ? compiled->evaluate(values) : compiled.error()),
            "engines agree");
    if (!expected) {
        check_error(expected.error(), text);
    }
}

} // namespace fuzz
