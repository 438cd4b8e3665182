#include "later_releases.hpp"

#include <shunt/language.hpp>

#include <array>
#include <span>
#include <string>
#include <vector>

namespace {
namespace api_grammars {

struct with_forms {
    static constexpr auto operators =
        shunt::table{
            shunt::end_of_definition(";"),
            shunt::definition(":="),
            shunt::infix("+", 1, shunt::left),
            shunt::infix("-", 1, shunt::left),
            shunt::member(".", 2),
            shunt::subscript("[", "]", 2).named("at[]"),
            shunt::invocation("(", ")", 2).named("call()"),
            shunt::postfix_form({.opening = "{", .required = ":", .closing = "}"}, 2),
            shunt::list_of("[", "]").named("list[]"),
            shunt::enclosing("⌊", "⌋"),
            shunt::prefix("size", 3).taking_word(),
            shunt::form({.opening = "if",
                         .required = "then",
                         .repeated = "elif then",
                         .optional = "else",
                         .closing = "end",
                         .may_be_empty = false})
                .named("if…end")
                .yielding(),
        }
            .without("-");
    static constexpr shunt::syntax_rules syntax{
        .line_ends = "\n", .declaration_word = "let", .typeset_numbers = true, .proofread = false};
    static constexpr std::array aliases{
        shunt::alias{"⊕", "+"},
        shunt::alias{"=", ":=", shunt::alias_condition::among_definitions, "write :="}};
};

void use_forms() {
    const auto tree =
        shunt::to_rpn<with_forms>("let a = [½]; a.b[0](1){2:3} ⊕ if ⌊x⌋ then size y end").value();
    EXPECT(tree[4].kind == shunt::node_kind::name && tree[5].kind == shunt::node_kind::word);
    EXPECT(tree[3].meaning == shunt::builtin::define);
    EXPECT(tree[tree.size() - 1].meaning == shunt::builtin::sequence);
    const shunt::rule& member = shunt::rule_of<with_forms>(tree[6].symbol);
    EXPECT(member.fixity == shunt::fixity::member && member.takes_word && !member.is_form());
    EXPECT(member.is_known_as(".") && !member.yields && member.marks.closing.empty());
    EXPECT(shunt::to_rpn<with_forms>("[1").error().code == shunt::errc::unclosed_form);
}

void use_warnings_and_substitutions() {
    EXPECT(shunt::warnings("5!!").at(0).code == shunt::errc::double_factorial);
    EXPECT(!shunt::evaluate("5!!", {}, {.strict = true}));

    const shunt::ast a = shunt::to_ast("a").value();
    const shunt::ast b = shunt::to_ast("b").value();
    const std::vector<shunt::substitution<shunt::grammars::math>> swap{{"a", b}, {"b", a}};
    EXPECT(shunt::substitute(*shunt::to_ast("a - b"), swap) == *shunt::to_ast("b - a"));
    EXPECT(shunt::substitute(a, {{"a", b}, {"b", a}}) == b);
}

void use_languages() {
    const shunt::language<> first =
        shunt::language_builder<>{}
            .add(shunt::infix(std::string{"mod"}, 80, shunt::left, shunt::meaning_of_row{"%"}))
            .replace(shunt::function("log", 1, shunt::ops::log10{}))
            .remove("e")
            .implied({})
            .ignore_case_of_variables()
            .finish()
            .value();
    EXPECT(first.evaluate("7 mod X + log(100)", {{"x", 4.0}}) == 5);
    EXPECT(first.compile("e + 1").value()(1.0) == 2);
    EXPECT(first.compile_model("u = 1; v = 2").value().outputs().size() == 2);
    EXPECT(first.check("2x").size() == 1 && first.warnings("5!!").size() == 1);

    const shunt::language<>::rpn tree = first.to_rpn("a mod b").value();
    EXPECT(first.from_postfix("a b mod") == tree && first.from_prefix("mod a b") == tree);
    EXPECT(first.tree_builder().subtree(tree).finish() == *first.to_ast("a mod b"));
    EXPECT(first.rules()[tree[2].symbol].precedence == 80 && first.to_trace("a")->size() == 1);

    const auto second =
        shunt::language_builder<>{first}.keep_only({"+"}).syntax(first.syntax()).finish();
    EXPECT(second->evaluate("1 + 1") == 2 && !second->evaluate("1 - 1"));
}

} // namespace api_grammars
} // namespace

void use_forms_and_languages() {
    api_grammars::use_forms();
    api_grammars::use_warnings_and_substitutions();
    api_grammars::use_languages();
}
