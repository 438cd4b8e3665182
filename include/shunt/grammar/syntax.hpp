#pragma once

// The parts of a grammar that are not rows: brackets, comments, the implied operator, aliases.

#include <shunt/grammar/rule.hpp>
#include <shunt/grammar/unsupported.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace shunt {

/// Everything about a language's text but its tables. A grammar's `syntax` member sets what differs
/// from these defaults.
struct syntax_rules {
    /// Pairs of ASCII brackets. The first pair also encloses arguments.
    std::string_view brackets = "()";
    std::string_view separator = ",";
    /// Pairs of ASCII quotes for names. A closing quote inside the name is doubled.
    std::string_view name_quotes = "``";
    std::string_view line_comment = {};
    std::string_view comment_open = {};
    std::string_view comment_close = {};
    /// Skipped once, at the start of the text.
    std::string_view leader = {};
    /// The hint that is given when non-associative operators are chained.
    std::string_view chain_advice = {};
    bool numbers = true;
    bool names = true;
    bool dotted_names = false;
    bool skip_spaces = true;
    /// The grammar's own words of two or more letters match in any case.
    bool ignore_case = false;
    /// Full-width forms read as ASCII.
    bool full_width = false;
    /// The ASCII characters that end a line comment. If this is empty, every Unicode line end does.
    std::string_view line_ends = {};
    /// A word that may stand before a definition, and is an ordinary name everywhere else.
    std::string_view declaration_word = {};
    /// `½` and `2½` are numbers, and a run of superscripts is an exponent.
    bool typeset_numbers = false;
    /// Arithmetic that people often mean in another way, such as `10% + 5`, gets an error or a
    /// warning.
    bool proofread = false;
    /// ASCII characters that may start a name and are part of it, as `:` is of SQL's `:p`.
    std::string_view name_prefixes = {};
    /// With `'?'`, `?3` is a name, and a bare `?` is the one with the next higher number.
    char numbered_mark = '\0';
    /// A name in quotes is never one of the grammar's constants.
    bool quotes_hide_constants = false;
    std::span<const unsupported_feature> unsupported = {};
};

enum class implied_rank : std::uint8_t {
    with_operator, ///< `1/2x` is `(1/2)*x`
    tighter,       ///< `1/2x` is `1/(2*x)`
};

/// The operator that stands between two operands when none is written: a grammar's `implied`
/// member.
struct implied_operator {
    /// A spelling or the name of an infix operator. Empty turns the implied operator off.
    std::string_view spelling = {};
    implied_rank rank = implied_rank::with_operator;
    /// Where it would first have to close one of these, the text is refused as ambiguous.
    spellings never_closes = {};
    /// Between any two operands. Otherwise only after a literal, a closing bracket or a postfix
    /// operator, and before a name or an opening bracket.
    bool anywhere = false;
    /// Prefix operators before which it stands after any operand, as in `2√3` and `π√2`.
    spellings before_prefixes = {};
};

/// A spelling that people type and the language lacks, for a grammar's `refused` array.
struct refusal {
    std::string_view spelling;
    std::string_view advice;
};

/// Where an alias is accepted.
enum class alias_condition : std::uint8_t {
    always,
    between_truths,    ///< Both operands are comparisons or logical operations.
    among_definitions, ///< It makes a definition, in a text that also ends one.
};

/// Another way to type an operator, for a grammar's `aliases` array. Trees hold the operator's own
/// spelling. An alias gives way to any row or refusal that is spelled like it.
struct alias {
    std::string_view spelling;
    std::string_view stands_for;
    alias_condition condition = alias_condition::always;
    /// The hint that is given where the condition does not hold.
    std::string_view advice = {};
};

/// What a grammar's `scan_literal(rest)` found at the start of `rest`: nothing if `length` is zero.
struct literal_match {
    std::size_t length = 0;
    errc fault = errc::none;
    /// The hint that is given with the fault. It must outlive the parse.
    std::string_view advice = {};
};

} // namespace shunt
