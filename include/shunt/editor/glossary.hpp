#pragma once

// Describes a language's operators, functions and constants, and an environment's names.

#include <shunt/editor/editor_scope.hpp>
#include <shunt/editor/span_kind.hpp>
#include <shunt/editor/summaries.hpp>
#include <shunt/grammar/form_pattern.hpp>
#include <shunt/tree/words.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shunt {

/// An operator, function, constant or variable, for a help screen or a list of completions.
struct glossary_entry {
    /// As a text must write it, so in quotes if it needs them.
    std::string spelling;
    std::vector<std::string> aliases = {};
    /// `operation`, `keyword`, `function`, `constant` or `variable`.
    span_kind kind = span_kind::variable;
    shunt::fixity fixity = shunt::fixity::constant;
    shunt::arity arity = {};
    /// Higher binds tighter.
    int precedence = 0;
    shunt::associativity associativity = shunt::associativity::left;
    /// A pattern such as `a ? b : c` or `log(x[, base])`.
    std::string usage = {};
    /// A sentence about a built-in meaning, and empty for any other. It has static storage.
    std::string_view summary = {};
};

namespace detail {

/// Writes a pattern such as `log(x[, base])` from left to right.
class usage_writer {
public:
    /// The operands take `names`, which spaces separate, and after those a, b, c and so on.
    explicit usage_writer(std::string_view names = {}) noexcept : names_{names} {}

    usage_writer& operand() {
        const std::string_view name = take_mark(names_);
        return name.empty() ? add({&"abcdefgh"[count_++ % 8], 1}) : add(name);
    }

    /// Puts a space between two words, and after a comma.
    usage_writer& add(std::string_view part) {
        const bool needs_space =
            !text_.empty() && !part.empty() && (starts_as_name(part) || part == "…") &&
            (ends_as_name(text_) || text_.ends_with(',') || text_.ends_with("…"));
        text_.append(needs_space ? " " : "").append(part);
        return *this;
    }

    usage_writer& spaced(std::string_view part) { return add(" ").add(part).add(" "); }

    /// Each mark in `list`, with an operand after it.
    usage_writer& marks(std::string_view list) {
        while (!list.empty()) {
            add(take_mark(list)).operand();
        }
        return *this;
    }

    /// The arguments of a call, in brackets.
    usage_writer& arguments(arity counts) {
        constexpr std::uint32_t most_shown = 4;
        const bool is_long = counts.most > most_shown;
        const std::uint32_t shown = is_long ? (std::min)(counts.least, most_shown) : counts.most;
        add("(");
        for (std::uint32_t i = 0; i < shown; ++i) {
            add(i < counts.least ? "" : "[").add(i == 0 ? "" : ",").operand();
            add(i < counts.least ? "" : "]");
        }
        return add(is_long && shown > 0 ? "," : "").add(is_long ? "…" : "").add(")");
    }

    [[nodiscard]] const std::string& text() const noexcept { return text_; }

private:
    std::string text_;
    std::string_view names_;
    std::size_t count_ = 0;
};

[[nodiscard]] inline std::string usage_of_form(const rule& row) {
    const form_marks& marks = row.marks;
    usage_writer out;
    if (operands_before_opening(row) > 0) {
        out.operand();
    }
    out.add(marks.opening).operand().marks(marks.required);
    out.add(marks.repeated == "," ? "," : "").add(marks.repeated.empty() ? "" : "…");
    if (!marks.optional.empty()) {
        out.add(" [").marks(marks.optional).add(starts_as_name(marks.closing) ? "] " : "]");
    }
    return out.add(marks.closing).text();
}

[[nodiscard]] inline std::string usage_of(const rule& row, std::string_view spelling) {
    usage_writer out{row.is_operator() ? "" : summary_of(row.meaning).parameters};
    switch (row.fixity) {
    case fixity::constant:
        return std::string{spelling};
    case fixity::function:
        return out.add(spelling).arguments(row.arity).text();
    case fixity::prefix:
        return out.add(spelling).operand().text();
    case fixity::postfix:
        return out.operand().add(spelling).text();
    case fixity::member:
        return out.operand().add(spelling).add("name").text();
    case fixity::list:
        return out.operand().spaced(spelling).arguments(at_least(1)).text();
    case fixity::ternary:
        return out.operand().spaced(spelling).operand().spaced(row.second).operand().text();
    case fixity::infix:
        out.operand().spaced(spelling).operand();
        return (row.second.empty() ? out : out.add(" [").marks(row.second).add("]")).text();
    default:
        return usage_of_form(row);
    }
}

[[nodiscard]] inline glossary_entry entry_for(const rule& row, std::string_view spelling) {
    span_kind kind = row.fixity == fixity::function ? span_kind::function : span_kind::constant;
    if (row.is_operator()) {
        kind = starts_as_name(spelling) ? span_kind::keyword : span_kind::operation;
    }
    return {.spelling = std::string{spelling},
            .kind = kind,
            .fixity = row.fixity,
            .arity = row.arity,
            .precedence = row.precedence,
            .associativity = row.associativity,
            .usage = usage_of(row, spelling),
            .summary = summary_of(row.meaning).sentence};
}

/// `name`, in quotes if the tokenizer would not read it as one name without them.
template <grammar G>
[[nodiscard]] std::string name_as_written(const rulebook<G>& book, std::string_view name) {
    const bool is_bare = !quotes_names(book) || is_one_token(book, name, token_kind::name);
    return is_bare ? std::string{name} : in_quotes(book, name);
}

template <grammar G>
[[nodiscard]] std::vector<glossary_entry> entries_for(const rulebook<G>& book,
                                                      const declared_names<G>& names) {
    std::vector<glossary_entry> entries;
    for (const std::string_view name : names.values) {
        const std::string written = name_as_written(book, name);
        entries.push_back({.spelling = written, .usage = written});
    }
    for (const auto& [name, arguments] : names.functions) {
        entries.push_back(entry_for({.fixity = fixity::function, .arity = arguments},
                                    name_as_written(book, name)));
    }
    return entries;
}

/// Whether `spelling` means the row `symbol`, which another row or the environment may hide.
template <grammar G>
[[nodiscard]] bool reaches_rule(const rulebook<G>& book, const editor_scope<G>& scope,
                                std::string_view spelling, std::size_t symbol) {
    const bool any_case = book.syntax.ignore_case;
    if (book.rules[symbol].fixity == fixity::constant) {
        return find_constant(book, spelling) == symbol && !scope.values.contains(spelling) &&
               !scope.frees(spelling, any_case);
    }
    if (book.rules[symbol].fixity == fixity::function) {
        return find_function(book, spelling) == symbol &&
               std::none_of(scope.functions.begin(), scope.functions.end(),
                            [&](const auto& own) { return spells(own.first, spelling, any_case); });
    }
    const lexeme& word = book.lexicon.spelled(spelling);
    return !book.rules[symbol].yields || word.before_operand == symbol ||
           word.after_operand == symbol;
}

/// Calls `visit(rule, spellings)` for each rule that a text can use, with its usable spellings.
template <grammar G, std::invocable<const rule&, const spellings&> Visit>
void for_each_usable_rule(const rulebook<G>& book, const editor_scope<G>& scope, Visit visit) {
    for (std::size_t symbol = 0; symbol < book.all_rules.size(); ++symbol) {
        spellings usable;
        for (const std::string_view spelling : book.rules[symbol].spellings) {
            if (scope.supports(symbol) && reaches_rule(book, scope, spelling, symbol)) {
                usable.push_back(spelling);
            }
        }
        if (usable.size() > 0) {
            visit(book.rules[symbol], usable);
        }
    }
}

template <grammar G>
[[nodiscard]] std::vector<glossary_entry> list_glossary(const rulebook<G>& book,
                                                        const editor_scope<G>& scope) {
    std::vector<glossary_entry> entries = entries_for(book, scope);
    for_each_usable_rule(book, scope, [&](const rule& row, const spellings& usable) {
        entries.push_back(entry_for(row, usable.front()));
        entries.back().aliases.assign(usable.begin() + 1, usable.end());
    });
    return entries;
}

} // namespace detail
} // namespace shunt
