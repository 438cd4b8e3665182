#include "grammars/outcomes.hpp"
#include "support/catch.hpp"

#include <shunt/compile.hpp>
#include <shunt/preprocessor.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>

namespace {
namespace preprocessor_test {

using outcomes::code_of;
using outcomes::fails_at;
using shunt::errc;
using shunt::grammars::preprocessor;
using shunt::preprocessor::value;

constexpr shunt::result<value> condition(std::string_view text,
                                         const shunt::scope<value>& macros = {}) {
    return shunt::evaluate<value, preprocessor>(text, macros);
}

static_assert(condition("defined X && !defined(Y) && (Y ? 1 / 0U : -X) > 0", {{"X", 2}}) == 1);

TEST_CASE("defined asks whether the host has a name, and any other name is 0") {
    CHECK(condition("defined X + defined(X) + defined /* gap */ ( X )", {{"X", 0}}) == 3);
    CHECK(condition("defined Y || Y || defined true || defined x", {{"X", 1}}) == 0);
    CHECK(condition("!defined X * 5 + definedX + true") == 6);
    CHECK(fails_at(condition("defined 1"), errc::missing_word, 8, 1));
    CHECK(fails_at(condition("defined((X))"), errc::missing_word, 8, 1));
    CHECK(fails_at(condition("0 && F(1)"), errc::unknown_function, 5, 1));
    for (const std::string_view text : {"defined", "defined()", "defined(X", "defined(X + 1)"}) {
        INFO(text);
        CHECK_FALSE(condition(text));
    }
}

TEST_CASE("the host may supply macros through a resolver, functions or arguments") {
    const value version = 12;
    shunt::environment<value> host;
    host.resolver([&version](std::string_view name) { return name == "V" ? &version : nullptr; });
    host.function("F", [](const value& x) { return value{x.as_signed() + 1}; });
    CHECK(condition("defined V * 100 + defined W + defined F * 1000 + F(V) + W", host) == 1113);

    const auto compiled = shunt::compile<value, preprocessor>("defined N ? -1 : N + M", {"N"});
    CHECK(compiled.value().evaluate(std::array{value{1}}) == -1);
    CHECK(compiled.value().evaluate(std::array{value{1U}}) == UINT64_MAX);
    CHECK(shunt::compile<value, preprocessor>("defined A && A").value().variables().empty());
}

TEST_CASE("one unsigned operand makes an operation unsigned") {
    CHECK(condition("-1 < 1U") == 0);
    CHECK(condition("0u - 1") == UINT64_MAX);
    CHECK(condition("-1 / 2ULL") == UINT64_MAX / 2);
    CHECK(condition("-1 >> 1U") == -1);
    CHECK(condition("1U << 63") == std::uint64_t{1} << 63U);
    CHECK(condition("(1U > 0) - 2") == -1);
    CHECK(condition("0xFFFFFFFF") == 4'294'967'295);
    CHECK(condition("0xFFFFFFFFFFFFFFFF") == UINT64_MAX);
    CHECK(to_string(condition("~0lu").value()) == "18446744073709551615");
}

TEST_CASE("the branch that is skipped gives its type, but neither errors nor calls") {
    int calls = 0;
    shunt::environment<value> host;
    host.function("F", [&calls] { return value{++calls}; });
    CHECK(condition("1 ? -1 : 0U") == UINT64_MAX);
    CHECK(condition("0 ? (0 ? 1U / 0 : 2) << 99 : -1") == UINT64_MAX);
    CHECK(condition("1 ? -1 : 1 / 0 << 1U") == -1);
    CHECK(condition("0 && (1, 2) ? (0, 1U) : -1") == UINT64_MAX);
    CHECK(condition("1 ? -1 : 1U / F()", host) == UINT64_MAX);
    CHECK(calls == 0);
}

TEST_CASE("a character constant has the type that its prefix says") {
    CHECK(condition("'a' - 'b' < 0") == (std::is_signed_v<char> ? 1 : 0));
    CHECK(condition(R"('\xff')") == '\xff');
    CHECK(condition("'ab'") == 0x6162);
    CHECK(condition("L'é'") == L'é');
    CHECK(condition("u8'a'") == 97U);
    CHECK(condition(R"(u'€' + u'\u20AC' + u'\xffff')") == 2 * 0x20ACU + 0xFFFFU);
    CHECK(condition(R"(U'😀' == U'\U0001F600')") == 1);
    for (const std::string_view text :
         {"L''", "u'ab'", "u'😀'", "u8'é'", "'é'", "'abcde'", R"('\x100')", R"(U'\u12')",
          R"(U'\uD800')", R"(U'\U00110000')", R"(L'\q')"}) {
        INFO(text);
        CHECK(fails_at(condition(text), errc::malformed_literal, 0, text.size()));
    }
    CHECK(code_of(condition("L'a")) == errc::unclosed_quote);
    CHECK(code_of(condition("L'\xC3'")) == errc::invalid_utf8);
}

TEST_CASE("what #if does not allow is refused at its place") {
    CHECK(fails_at(condition("9223372036854775807 + 1"), errc::overflow, 20, 1));
    CHECK(fails_at(condition("1U % 0"), errc::division_by_zero, 3, 1));
    CHECK(fails_at(condition("1U << 64"), errc::out_of_domain, 3, 2));
    CHECK(fails_at(condition("1 << -1U"), errc::out_of_domain, 2, 2));
    CHECK(fails_at(condition("9223372036854775808"), errc::unrepresentable_literal, 0, 19));
    CHECK(fails_at(condition("18446744073709551616U"), errc::unrepresentable_literal, 0, 21));
    CHECK(fails_at(condition("0xe+1"), errc::malformed_literal, 0, 4));
    CHECK(fails_at(condition("1lul"), errc::malformed_literal, 0, 4));
    CHECK(fails_at(condition("1, 2"), errc::refused_spelling, 1, 1));
    for (const std::string_view text : {"X = 1", "--1", "1 ++ 2"}) {
        INFO(text);
        CHECK(code_of(condition(text)) == errc::refused_spelling);
    }
}

} // namespace preprocessor_test
} // namespace
