// The documented API of the preprocessor grammar, and of what SQL added to grammars in general.

#include "later_releases.hpp"

#include <shunt/preprocessor.hpp>

#include <cstdint>

namespace languages_api {
namespace {

void use_preprocessor() {
    using shunt::grammars::preprocessor;
    using shunt::preprocessor::value;
    static_assert(preprocessor::level::sum < preprocessor::level::product);
    static_assert(preprocessor::unknown_name == value{});
    constexpr value wrapped =
        *shunt::evaluate<value, preprocessor>("defined X ? -1 : 0U", {{"X", 0}});
    static_assert(wrapped.is_true() && wrapped.is_unsigned() && wrapped == UINT64_MAX);
    static_assert(wrapped.as_signed() == -1 && wrapped.as_unsigned() == UINT64_MAX);
    EXPECT(shunt::preprocessor::to_string(value{-7}) == "-7");
}

void use_sql() {
    using shunt::grammars::sql;
    static_assert(sql::level::collation > sql::level::concatenation);
    static_assert(sql::syntax.name_prefixes == ":@$" && sql::syntax.numbered_mark == '?');
    static_assert(sql::syntax.quotes_hide_constants && sql::scan_word("AS", "CHAR(1))") == 7);
    constexpr shunt::unsupported_feature first = sql::syntax.unsupported.front();
    static_assert(!first.advice.empty() && !first.keywords.empty() && !first.functions.empty() &&
                  !first.names.empty());
    EXPECT((*shunt::to_rpn<sql>("[true]"))[0].meaning == shunt::builtin::variable);
    EXPECT(shunt::tokenizer<sql>{"[a]"}.next().quoted);
    EXPECT(shunt::evaluate<shunt::sql::value, sql>("CASE ? WHEN :p THEN CAST(2.5 AS INT) END",
                                                   {{"?1", 1}, {":p", 1}}) == 2);
}

} // namespace
} // namespace languages_api

void use_languages() {
    languages_api::use_preprocessor();
    languages_api::use_sql();
}
