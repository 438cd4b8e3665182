#include "everything.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace {

struct digits {
    std::size_t count = 0;
};

} // namespace

template <>
struct shunt::value_traits<digits> {
    static constexpr digits read(std::string_view decimal) { return {decimal.size()}; }
};

namespace {

using shunt::errc;
using shunt::grammars::math;

struct every_row {
    static constexpr auto operators = shunt::table{
        shunt::infix(":=", 1, shunt::right).overwriting().impure(),
        shunt::infix("+=", 1, shunt::right).assigning().sequencing(),
        shunt::ternary("if", "else", 2, shunt::right).named("if-else"),
        shunt::infix("like", 3, shunt::non_associative).continuing("escape"),
        shunt::infix_list("in", 3),
        shunt::infix({"*", "×"}, 4, shunt::left, std::multiplies{}).advising("add a factor"),
        shunt::prefix("-", 5, shunt::ops::negate{}),
        shunt::postfix("'", 6),
    };
    static constexpr auto functions = shunt::table{shunt::function("f", {1, 3}).usually(2)};
    static constexpr auto constants = shunt::table{shunt::constant("two", 2).where_supported()};
    static constexpr shunt::syntax_rules syntax{.brackets = "()",
                                                .separator = ";",
                                                .name_quotes = "<>",
                                                .line_comment = "#",
                                                .comment_open = "{",
                                                .comment_close = "}",
                                                .leader = "=",
                                                .chain_advice = "add brackets",
                                                .numbers = true,
                                                .names = true,
                                                .dotted_names = true,
                                                .skip_spaces = true,
                                                .ignore_case = true,
                                                .full_width = true};
    static constexpr shunt::implied_operator implied{.spelling = "*",
                                                     .rank = shunt::implied_rank::tighter,
                                                     .never_closes = {"-"},
                                                     .anywhere = false};
    static constexpr std::array refused{shunt::refusal{"==", "write like"}};

    static constexpr shunt::literal_match scan_literal(std::string_view rest) {
        return rest.front() == '@' ? shunt::literal_match{1} : shunt::literal_match{};
    }
    static constexpr shunt::result<int> read_literal(std::string_view /*text*/) { return 5; }
};

struct extended : math {
    static constexpr auto operators =
        math::operators.with(shunt::infix("max", level::sum, shunt::left, shunt::ops::maximum{}));
    static constexpr auto functions =
        math::functions.replacing(shunt::function("log", 1, shunt::ops::log10{}));
};

struct one_name {
    bool done = false;
    constexpr shunt::token next() {
        const bool first = !done;
        done = true;
        return {first ? shunt::token_kind::name : shunt::token_kind::end, "x", {0, 1}};
    }
};

struct counter {
    int nodes = 0;
    constexpr void push(const shunt::node& /*item*/) { ++nodes; }
};

void use_grammars() {
    static_assert(shunt::grammar<every_row> && shunt::sink<counter> &&
                  shunt::token_source<one_name>);
    static_assert(shunt::value_like<digits> && shunt::storage<shunt::small_storage>);
    static_assert(shunt::evaluate<int, every_row>("-@ × two") == -10);
    static_assert(shunt::rule_of<extended>(0).fixity == shunt::fixity::ternary);
    static_assert(shunt::evaluate<digits>("1_000")->count == 4);

    one_name own;
    shunt::tokenizer<math> usual{"1 + 2"};
    counter sink;
    int pushes = 0;
    const auto watch = [&pushes](const shunt::parse_step& step) {
        pushes += step.action == shunt::action::push && step.input.text == step.moved.text ? 1 : 0;
    };
    EXPECT(shunt::parse<math>(own, sink) && shunt::parse<math>(usual, sink, {}, watch));
    EXPECT(sink.nodes == 4 && pushes == 1);
}

void use_trees() {
    const shunt::rpn rpn = shunt::to_rpn("-(x + 4)").value();
    const shunt::ast ast = shunt::to_ast(rpn);
    static_assert(shunt::syntax_tree<shunt::basic_rpn<math, shunt::heap_storage>>);
    EXPECT(shunt::to_rpn(ast) == ast && !ast.empty() && (*rpn.begin()).text == "x");
    const shunt::node plus = ast[ast.first_child(ast.root())];
    EXPECT(plus.kind == shunt::node_kind::operation && plus.meaning == shunt::builtin::add);
    EXPECT(plus.arity == 2 && plus.span.offset == 4 && plus.extent.length == 5);
    EXPECT(plus.symbol != shunt::no_symbol && ast.parent(ast.root()) == shunt::ast::no_node);
    EXPECT(ast.next_sibling(*ast.children(2).begin()) == 1 && ast.subtree_begin(2) == 0);

    std::string order;
    const auto note = [&](std::size_t index) { order += ast[index].text; };
    shunt::walk(ast, note, note);
    EXPECT(order == "-+xx44+-");
    const auto depth = [](const shunt::node&, std::span<int> under) {
        return under.empty() ? 1 : under[0] + 1;
    };
    EXPECT(shunt::fold<int>(ast, depth) == 3);

    shunt::tree_builder build;
    build.name("y").literal("2").operation("^").subtree(ast, 0).call("g", 2);
    const shunt::ast call = build.finish().value();
    EXPECT(*shunt::substitute(call, "x", ast, shunt::size_limit{99}) ==
           *shunt::to_ast("g(y^2, -(x+4))"));
    shunt::derivative_rules rules;
    EXPECT(rules.add("g", {{"a", "b"}, {"b", "a"}}));
    EXPECT(shunt::to_infix(*shunt::derivative(call, "x", rules)) == "y^2");
    EXPECT(shunt::derivative(call, "x").error().code == errc::no_derivative);
}

void use_notations() {
    const shunt::ast ast = *shunt::to_ast("-(3 + 4) * max(1, 2, `a b`)");
    const std::string postfix = "3 4 + neg 1 2 `a b` max:3 *";
    const std::string prefix = "* neg + 3 4 max:3 1 2 `a b`";
    EXPECT(shunt::to_postfix(ast) == postfix && *shunt::from_postfix(postfix) == ast);
    EXPECT(shunt::to_prefix(ast) == prefix && *shunt::from_prefix(prefix) == ast);
    EXPECT(shunt::to_infix(ast, shunt::brackets::all) == "((-(3+4))*max(1,2,`a b`))");
    EXPECT(shunt::to_latex(*shunt::to_ast("a/2")) == "\\frac{a}{2}");
    EXPECT(shunt::to_dot(ast).starts_with("digraph") && shunt::to_outline(ast).starts_with('*'));

    const shunt::trace steps = *shunt::to_trace("2 * 3");
    const shunt::trace_step& second = steps[1];
    EXPECT(second.token == "*" && second.reason == shunt::reason::awaits_operand);
    const shunt::yard_state yard = steps.after(2);
    EXPECT(yard.input.size() == 1 && yard.output.size() == 1 && yard.stack.size() == 1);
    EXPECT(shunt::to_table(steps).starts_with("token") &&
           shunt::to_svg(steps).find("<svg") != std::string::npos);
}

void use_c_and_sql() {
    std::int64_t x = 3;
    EXPECT(shunt::evaluate<std::int64_t, shunt::grammars::c>("x <<= 2", {{"x", &x}}) == 12 &&
           x == 12);

    namespace sql = shunt::sql;
    struct person {
        std::optional<int> age;
    };
    const sql::filter<person> keeps =
        *sql::filter<person>::make("age >= adult", {{"age", &person::age}}, {{"adult", 18}});
    EXPECT(keeps({34}) && keeps.evaluate({})->is_null());
    const sql::value text = "2.5";
    EXPECT(text.type() == sql::type::text && text.is_true() && text.as_integer() == 2);
    EXPECT(text.as_real() == 2.5 && text.as_text() == sql::to_string(text));
}

} // namespace

void use_structure() {
    use_grammars();
    use_trees();
    use_notations();
    use_c_and_sql();
}
