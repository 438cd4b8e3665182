#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace phrases {

/// Texts made by filling in patterns: `@` is a leaf or an earlier text, `$` a variable, and `#` a
/// small integer. No brackets are added, so whatever reads them decides the grouping by itself.
class generator {
public:
    using list = std::vector<std::string_view>;

    generator(std::uint32_t seed, list patterns, list leaves)
        : engine_{seed}, patterns_{std::move(patterns)}, leaves_{std::move(leaves)} {}

    std::size_t below(std::size_t bound) { return engine_() % bound; }

    std::string next(std::size_t most_patterns) {
        std::vector<std::string> unused;
        for (std::size_t left = 1 + below(most_patterns); left > 0; --left) {
            std::string text;
            for (const char c : patterns_[below(patterns_.size())]) {
                if (c == '@') {
                    text += operand(unused);
                } else if (c == '#') {
                    text += std::to_string(static_cast<int>(below(17)) - 8);
                } else {
                    text += c == '$' ? "xyz"[below(3)] : c;
                }
            }
            unused.push_back(std::move(text));
        }
        return unused.back();
    }

private:
    std::string operand(std::vector<std::string>& unused) {
        if (unused.empty() || below(4) == 0) {
            return std::string{leaves_[below(leaves_.size())]};
        }
        std::string taken = std::move(unused.back());
        unused.pop_back();
        return taken;
    }

    std::mt19937 engine_;
    list patterns_;
    list leaves_;
};

/// C without side effects, which `#if` can evaluate too.
inline generator c_constants(std::uint32_t seed) {
    return {seed,
            {"(@)",    "(@)",    "- @",    "+ @",      "! @",    "~ @",    "@ * @",
             "@ / @",  "@ % @",  "@ + @",  "@ - @",    "@ << @", "@ >> @", "@ < @",
             "@ <= @", "@ > @",  "@ >= @", "@ == @",   "@ != @", "@ & @",  "@ ^ @",
             "@ | @",  "@ && @", "@ || @", "@ ? @ : @"},
            {"0", "1", "2", "3", "7", "31", "62", "017", "0x2A", "0XffL", "100ll", "'a'", "'\\n'",
             "'\\101'", "'\\x7f'", "'\\''", "4294967296", "9223372036854775807"}};
}

/// Conditions of `#if`, over the names x, y and z.
inline generator preprocessor_conditions(std::uint32_t seed) {
    return {seed,
            {"(@)",    "(@)",    "- @",    "+ @",       "! @",         "~ @",    "@ * @",
             "@ / @",  "@ % @",  "@ + @",  "@ - @",     "@ << @",      "@ >> @", "@ < @",
             "@ <= @", "@ > @",  "@ >= @", "@ == @",    "@ != @",      "@ & @",  "@ ^ @",
             "@ | @",  "@ && @", "@ || @", "@ ? @ : @", "(@ ? @ : @)", "(@ , @)"},
            {"0",
             "1",
             "2",
             "31",
             "63",
             "0u",
             "1U",
             "5ul",
             "7LLU",
             "017",
             "0xFFFFFFFF",
             "0x8000000000000000",
             "9223372036854775807",
             "18446744073709551615u",
             "'a'",
             "'ab'",
             "'\\377'",
             "L'\\0'",
             "u'\\xffff'",
             "U'\\u20ac'",
             "x",
             "y",
             "z",
             "defined x",
             "defined(y)"}};
}

/// C on the variables x, y and z. A shift's left side is always one of them, since in a program a
/// comparison gives an `int`.
inline generator c_effects(std::uint32_t seed) {
    return {seed,
            {"(@)",       "- @",       "! @",       "@ * @",    "@ / @",    "@ + @",    "@ - @",
             "@ < @",     "@ == @",    "@ & @",     "@ && @",   "@ || @",   "@ , @",    "(@ , @)",
             "@ ? @ : @", "$ = @",     "($ = @)",   "($ += @)", "($ -= @)", "($ *= @)", "($ /= @)",
             "($ %= @)",  "($ <<= @)", "($ >>= @)", "($ &= @)", "($ ^= @)", "($ |= @)", "$ += @"},
            {"x", "y", "z", "x++", "y--", "++z", "--x", "0LL", "1LL", "2LL", "5LL", "37LL"}};
}

inline generator sql_clauses(std::uint32_t seed) {
    return {seed,
            {"(@)",
             "(@)",
             "- @",
             "+ @",
             "~ @",
             "NOT @",
             "@ OR @",
             "@ and @",
             "@ = @",
             "@ == @",
             "@ <> @",
             "@ != @",
             "@ < @",
             "@ <= @",
             "@ > @",
             "@ >= @",
             "@ + @",
             "@ - @",
             "@ * @",
             "@ / @",
             "@ % @",
             "@ || @",
             "@ & @",
             "@ | @",
             "@ << @",
             "@ >> @",
             "@ IS @",
             "@ is not @",
             "@ IS NULL",
             "@ IS NOT NULL",
             "@ IS TRUE",
             "@ IS NOT FALSE",
             "@ ISNULL",
             "@ NOTNULL",
             "@ BETWEEN @ AND @",
             "@ NOT BETWEEN @ AND @",
             "@ IN (@, @, @)",
             "@ Not In (@, @)",
             "@ IN (@)",
             "@ LIKE @",
             "@ NOT LIKE @",
             "@ LIKE (@) ESCAPE '1'",
             "COALESCE(@, @, @)",
             "ifnull(@, @)",
             "ABS(@)",
             "length(@)",
             "LOWER(@)",
             "Upper(@)",
             "iif(@, @, @)",
             "nullif(@, @)",
             "min(@, @)",
             "MAX(@, @, @)",
             "sign(@)",
             "typeof(@)",
             "round(@)",
             "@ GLOB @",
             "@ not glob @",
             "@ NOT NULL",
             "CASE WHEN @ THEN @ END",
             "case when @ then @ when @ then @ else @ end",
             "CASE @ WHEN @ THEN @ ELSE @ END",
             "CASE @ WHEN @ THEN @ WHEN @ THEN @ END",
             "CAST(@ AS INTEGER)",
             "cast(@ as real)",
             "CAST (@ AS TEXT)",
             "CAST(@ AS NUMERIC)",
             "CAST(@ AS varchar(10))",
             "CAST(@ AS DOUBLE PRECISION)"},
            {"NULL",
             "TRUE",
             "false",
             "0",
             "1",
             "2",
             "7",
             "12",
             "64",
             "0x10",
             "9223372036854775807",
             "9223372036854775808",
             "0.5",
             "2.0",
             "12.",
             ".25e2",
             "1e308",
             "1e-5",
             "''",
             "'12'",
             "' 12 '",
             "'1.5x'",
             "'1e2'",
             "'-7'",
             "'abc'",
             "'ABC'",
             "'a%'",
             "'%1_'",
             "'_'",
             "'é'",
             "'it''s'",
             "i",
             "\"i\"",
             "R",
             "[t]",
             "`t`",
             "v"}};
}

} // namespace phrases
