#pragma once

// The grammar of SQLite's WHERE clauses.

#include <shunt/grammar/forms.hpp>
#include <shunt/grammar/syntax.hpp>
#include <shunt/grammar/table.hpp>
#include <shunt/grammars/sql/arithmetic.hpp>
#include <shunt/grammars/sql/conditionals.hpp>
#include <shunt/grammars/sql/literals.hpp>
#include <shunt/grammars/sql/logic.hpp>
#include <shunt/grammars/sql/operation.hpp>
#include <shunt/grammars/sql/patterns.hpp>
#include <shunt/grammars/sql/text.hpp>
#include <shunt/grammars/sql/types.hpp>
#include <shunt/grammars/sql/unsupported.hpp>
#include <shunt/grammars/sql/value.hpp>

#include <array>
#include <cstddef>
#include <functional>
#include <string_view>

namespace shunt::detail::sql_language {

/// SQLite's precedence levels, spaced so that an extension can go between them.
struct level {
    static constexpr int disjunction = 10;
    static constexpr int conjunction = 20;
    static constexpr int negation = 30;
    static constexpr int equality = 40;
    static constexpr int order = 50;
    static constexpr int bits = 60;
    static constexpr int sum = 70;
    static constexpr int product = 80;
    static constexpr int concatenation = 90;
    static constexpr int collation = 95;
    static constexpr int sign = 100;
};

inline constexpr auto operators = table{
    infix("OR", level::disjunction, left, null_aware<logical_or>{}),
    infix("AND", level::conjunction, left, null_aware<logical_and>{}),
    prefix("NOT", level::negation, null_aware<logical_not>{}),
    infix({"=", "=="}, level::equality, left, null_aware<comparison<std::equal_to<>>>{}),
    infix({"<>", "!="}, level::equality, left, null_aware<comparison<std::not_equal_to<>>>{}),
    infix({"IS", "IS NOT DISTINCT FROM"}, level::equality, left, null_aware<is>{}).named("IS"),
    infix({"IS NOT", "IS DISTINCT FROM"}, level::equality, left, null_aware<negated<is>>{})
        .named("IS_NOT"),
    postfix("ISNULL", level::equality, null_aware<is_null>{}),
    postfix("NOTNULL", level::equality, null_aware<negated<is_null>>{}),
    ternary("BETWEEN", "AND", level::equality, left, between<true>{}),
    ternary("NOT BETWEEN", "AND", level::equality, left, between<false>{}).named("NOT_BETWEEN"),
    infix_list("IN", level::equality, null_aware<in_list>{}),
    infix_list("NOT IN", level::equality, null_aware<negated<in_list>>{}).named("NOT_IN"),
    infix("LIKE", level::equality, left, null_aware<like>{}).continuing("ESCAPE"),
    infix("NOT LIKE", level::equality, left, null_aware<negated<like>>{})
        .named("NOT_LIKE")
        .continuing("ESCAPE"),
    infix("<", level::order, left, null_aware<comparison<std::less<>>>{}),
    infix("<=", level::order, left, null_aware<comparison<std::less_equal<>>>{}),
    infix(">", level::order, left, null_aware<comparison<std::greater<>>>{}),
    infix(">=", level::order, left, null_aware<comparison<std::greater_equal<>>>{}),
    infix("&", level::bits, left, strict<bitwise<std::bit_and<>>>{}),
    infix("|", level::bits, left, strict<bitwise<std::bit_or<>>>{}),
    infix("<<", level::bits, left, strict<bitwise<shift<true>>>{}),
    infix(">>", level::bits, left, strict<bitwise<shift<false>>>{}),
    infix("+", level::sum, left, strict<arithmetic<ops::add>>{}),
    infix("-", level::sum, left, strict<arithmetic<ops::subtract>>{}),
    infix("*", level::product, left, strict<arithmetic<ops::multiply>>{}),
    infix("/", level::product, left, strict<arithmetic<ops::divide>>{}),
    infix("%", level::product, left, strict<remainder>{}),
    infix("||", level::concatenation, left, strict<concatenate>{}),
    prefix("-", level::sign, strict<negate>{}).named("neg"),
    prefix("+", level::sign, identity{}).named("pos"),
    prefix("~", level::sign, strict<bitwise<std::bit_not<>>>{}),

    // The words of the rows below may also be names of columns. So in postfix text these rows have
    // a hyphen, which no name can have.
    postfix("NOT NULL", level::equality, null_aware<negated<is_null>>{})
        .named("NOT-NULL")
        .yielding(),
    infix("GLOB", level::equality, left, null_aware<glob>{}).named("IS-GLOB").yielding(),
    infix("NOT GLOB", level::equality, left, null_aware<negated<glob>>{})
        .named("NOT-GLOB")
        .yielding(),
    postfix("COLLATE BINARY", level::collation, collate<collation::binary>{})
        .named("COLLATE-BINARY")
        .yielding(),
    postfix("COLLATE NOCASE", level::collation, collate<collation::nocase>{})
        .named("COLLATE-NOCASE")
        .yielding(),
    postfix("COLLATE RTRIM", level::collation, collate<collation::rtrim>{})
        .named("COLLATE-RTRIM")
        .yielding(),
    form({.opening = "CASE WHEN",
          .required = "THEN",
          .repeated = "WHEN THEN",
          .optional = "ELSE",
          .closing = "END"},
         null_aware<searched_case>{})
        .named("CASE-WHEN")
        .yielding(),
    form({.opening = "CASE",
          .required = "WHEN THEN",
          .repeated = "WHEN THEN",
          .optional = "ELSE",
          .closing = "END"},
         null_aware<simple_case>{})
        .named("CASE-OF")
        .yielding(),
    form({.opening = "CAST (", .required = "AS", .closing = ")"}, cast{})
        .taking_word()
        .named("CAST-AS")
        .yielding(),
};

inline constexpr auto functions = table{
    function("ABS", 1, strict<absolute>{}),
    function("COALESCE", {2, 1000}, null_aware<coalesce>{}),
    function("IFNULL", 2, null_aware<coalesce>{}),
    function("LENGTH", 1, strict<length>{}),
    function("LOWER", 1, strict<change_case<'A', 'a'>>{}),
    function("UPPER", 1, strict<change_case<'a', 'A'>>{}),
    function("IIF", 3, null_aware<searched_case>{}).yielding(),
    function("INSTR", 2, strict<position_of>{}).yielding(),
    function("LTRIM", {1, 2}, strict<trim<trimmed_ends::start>>{}).yielding(),
    function("MAX", {2, 1000}, strict<extreme<true>>{}).yielding(),
    function("MIN", {2, 1000}, strict<extreme<false>>{}).yielding(),
    function("NULLIF", 2, null_aware<null_if>{}).yielding(),
    function("REPLACE", 3, null_aware<replace>{}).yielding(),
    function("ROUND", {1, 2}, strict<round_to_places>{}).yielding(),
    function("RTRIM", {1, 2}, strict<trim<trimmed_ends::end>>{}).yielding(),
    function("SIGN", 1, strict<signum>{}).yielding(),
    function({"SUBSTR", "SUBSTRING"}, {2, 3}, strict<substring>{}).yielding(),
    function("TRIM", {1, 2}, strict<trim<trimmed_ends::both>>{}).yielding(),
    function("TYPEOF", 1, null_aware<type_of>{}).yielding(),
};

inline constexpr auto constants = table{
    constant("TRUE", truth_word{true}),
    constant("FALSE", truth_word{false}),
};

} // namespace shunt::detail::sql_language

namespace shunt::grammars {

/// SQLite's `WHERE` clauses on `shunt::sql::value`, described in docs/c-and-sql.md.
struct sql {
    using level = detail::sql_language::level;

    static constexpr auto operators = detail::sql_language::operators;
    static constexpr auto functions = detail::sql_language::functions;
    static constexpr auto constants = detail::sql_language::constants;

    static constexpr syntax_rules syntax{
        .name_quotes = "\"\"``[]",
        .line_comment = "--",
        .comment_open = "/*",
        .comment_close = "*/",
        .numbers = false,
        .dotted_names = true,
        .ignore_case = true,
        .line_ends = "\n",
        .name_prefixes = ":@$",
        .numbered_mark = '?',
        .quotes_hide_constants = true,
        .unsupported = detail::sql_language::unsupported,
    };

    static constexpr std::array refused{
        refusal{"&&", "write AND"},
        refusal{"!", "write NOT"},
        refusal{"->", "JSON operators are not supported"},
        refusal{"(*)", detail::sql_language::no_aggregates},
    };

    [[nodiscard]] static constexpr literal_match scan_literal(std::string_view rest) noexcept {
        return detail::sql_language::scan_literal(rest);
    }

    static result<shunt::sql::value> read_literal(std::string_view text) {
        return detail::sql_language::read_literal(text);
    }

    // These two read the name of the type in a CAST.

    [[nodiscard]] static constexpr std::size_t scan_word(std::string_view symbol,
                                                         std::string_view rest) noexcept {
        return detail::same_text(symbol, "AS", true) ? detail::sql_language::type_name_length(rest)
                                                     : 0;
    }

    static result<shunt::sql::value> read_word(std::string_view text) {
        return detail::sql_language::read_type_name(text);
    }
};

} // namespace shunt::grammars
