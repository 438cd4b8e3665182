#pragma once

// What the C and preprocessor grammars share: precedence levels, constants and comments.

#include <shunt/grammar/syntax.hpp>
#include <shunt/grammar/table.hpp>

namespace shunt::detail::c_language {

/// C's precedence levels, spaced so that an extension can go between them.
struct level {
    static constexpr int comma = 10;
    static constexpr int assignment = 20;
    static constexpr int conditional = 30;
    static constexpr int disjunction = 40;
    static constexpr int conjunction = 50;
    static constexpr int bit_or = 60;
    static constexpr int bit_xor = 70;
    static constexpr int bit_and = 80;
    static constexpr int equality = 90;
    static constexpr int order = 100;
    static constexpr int shift = 110;
    static constexpr int sum = 120;
    static constexpr int product = 130;
    static constexpr int unary = 140;
    static constexpr int postfix = 150;
};

inline constexpr auto constants = table{constant("true", true), constant("false", false)};

inline constexpr syntax_rules syntax{
    .line_comment = "//",
    .comment_open = "/*",
    .comment_close = "*/",
    .numbers = false,
    .line_ends = "\n\r",
};

} // namespace shunt::detail::c_language
