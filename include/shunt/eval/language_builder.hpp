#pragma once

// Makes a language at run time, by changing the rows of a grammar.

#include <shunt/eval/run_time_meaning.hpp>
#include <shunt/eval/run_time_rulebook.hpp>
#include <shunt/lex/soundness.hpp>
#include <shunt/lex/tokenizer.hpp>
#include <shunt/tree/rpn.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt {

template <value_like T, grammar Base>
class language;

/// In place of a meaning: that of the row with this spelling or name, which can be read from a
/// file. If several have it, as `-` does, the one that takes the new row's count of operands is
/// meant.
struct meaning_of_row {
    std::string_view spelling;
};

/// Starts with the rows of `Base`. It copies every string. After the first error the steps have no
/// effect, and `finish` returns that error.
template <value_like T, grammar Base>
class basic_language_builder {
public:
    /// Checking takes time that grows with the square of the rows, so there is a limit.
    static constexpr std::size_t max_rows = 4096;

    basic_language_builder() : made_{base_definition()} {}

    explicit basic_language_builder(const language<T, Base>& start)
        : made_{detail::rulebook_in(start).definition} {}

    /// Takes any row that a `table` takes. Its meaning may also have state, or be a
    /// `meaning_of_row`.
    template <std::copy_constructible Meaning>
    basic_language_builder& add(entry<Meaning> row) {
        return insert(resolve(std::move(row)));
    }

    /// As `add`, but the row takes the place of the one that has its fixity and first spelling.
    template <std::copy_constructible Meaning>
    basic_language_builder& replace(entry<Meaning> row) {
        row_type added = resolve(std::move(row));
        std::erase_if(made_.rows, [&added](const row_type& old) {
            return detail::replaces(added.rule, old.rule);
        });
        return insert(std::move(added));
    }

    /// Drops every row that has this spelling or name. If none has, that is `errc::unknown_name`.
    basic_language_builder& remove(std::string_view spelling) {
        require_row(spelling);
        return drop_rows([spelling](const rule& row) { return row.is_known_as(spelling); });
    }

    /// Drops every row that has none of these spellings or names.
    template <class Spellings = std::initializer_list<std::string_view>>
        requires requires(const Spellings& listed) {
            { *std::begin(listed) } -> std::convertible_to<std::string_view>;
        }
    basic_language_builder& keep_only(const Spellings& allowed) {
        for (const std::string_view spelling : allowed) {
            require_row(spelling);
        }
        return drop_rows([&allowed](const rule& row) {
            return std::none_of(std::begin(allowed), std::end(allowed),
                                [&row](std::string_view text) { return row.is_known_as(text); });
        });
    }

    /// `implied({})` switches implied products off.
    basic_language_builder& implied(implied_operator implies) {
        keep({&implies.spelling});
        implies.never_closes = kept(implies.never_closes);
        implies.before_prefixes = kept(implies.before_prefixes);
        made_.implied = implies;
        return *this;
    }

    /// The array of `unsupported` features is not copied, so it must outlive the language.
    basic_language_builder& syntax(syntax_rules rules) {
        keep({&rules.brackets, &rules.separator, &rules.name_quotes, &rules.line_comment,
              &rules.comment_open, &rules.comment_close, &rules.leader, &rules.chain_advice,
              &rules.line_ends, &rules.declaration_word, &rules.name_prefixes});
        made_.syntax = rules;
        return *this;
    }

    /// Variables are read in lower case, and match the caller's names in any case of ASCII letters.
    basic_language_builder& ignore_case_of_variables(bool ignore = true) noexcept {
        made_.ignores_case_of_variables = ignore;
        return *this;
    }

    /// A table that would not compile as a fixed grammar is `errc::contradictory_grammar`. A
    /// spelling that no text could hold, such as `2x`, is `errc::invalid_name`.
    [[nodiscard]] result<language<T, Base>> finish() const {
        if (!outcome_) {
            return outcome_.error();
        }
        auto book = std::make_shared<const book_type>(made_);
        if (const detail::contradiction found = detail::find_contradiction(*book);
            found.kind != detail::contradiction_kind::none) {
            return error{.code = errc::contradictory_grammar,
                         .subject = found.spelling,
                         .count = static_cast<std::size_t>(found.kind)};
        }
        for (const rule& row : book->all_rules) {
            for (const std::string_view spelling : row.spellings) {
                if (!row.yields && !can_be_typed(*book, spelling)) {
                    return detail::error_at(errc::invalid_name, {}, spelling);
                }
            }
        }
        return language<T, Base>{std::move(book)};
    }

private:
    using row_type = detail::run_time_row<T>;
    using book_type = detail::rulebook<language_grammar<T, Base>>;

    [[nodiscard]] static detail::language_definition<T> base_definition() {
        detail::language_definition<T> base{.rows = {},
                                            .syntax = detail::syntax_of<Base>,
                                            .implied = detail::implied_of<Base>,
                                            .strings = {}};
        for (std::size_t symbol = 0; symbol < detail::rules_of<Base>.size(); ++symbol) {
            if (const rule& row = detail::rules_of<Base>[symbol]; row.spellings.size() > 0) {
                base.rows.push_back({row, detail::unowned(detail::routines_of<Base, T>[symbol])});
            }
        }
        return base;
    }

    template <class Meaning>
    [[nodiscard]] static row_type resolve(entry<Meaning> row) {
        const rule known = detail::with_builtin(row.rule, detail::builtin_of<Meaning>);
        return {known, detail::run_time_routine<T>(known, std::move(row.meaning))};
    }

    /// The lender may be a row of `Base` that has been removed.
    [[nodiscard]] row_type resolve(entry<meaning_of_row> row) {
        for (const std::vector<row_type>& rows : {made_.rows, base_definition().rows}) {
            for (const auto& [lender, meaning] : rows) {
                if (lender.is_known_as(row.meaning.spelling) &&
                    lender.arity.admits(row.rule.arity.least) &&
                    (lender.fixity == fixity::constant) == (row.rule.fixity == fixity::constant)) {
                    row.rule.meaning = lender.meaning;
                    row.rule.assigns = lender.assigns;
                    row.rule.overwrites = lender.overwrites;
                    row.rule.sequences = row.rule.sequences || lender.sequences;
                    return {row.rule, meaning};
                }
            }
        }
        fail(detail::error_at(errc::unknown_name, {}, row.meaning.spelling));
        return {};
    }

    basic_language_builder& insert(row_type added) {
        if (made_.rows.size() == max_rows) {
            fail({.code = errc::result_too_large, .count = max_rows});
        }
        if (outcome_) {
            rule& row = added.rule;
            row.spellings = kept(row.spellings);
            keep({&row.second, &row.name, &row.advice, &row.marks.opening, &row.marks.required,
                  &row.marks.repeated, &row.marks.optional, &row.marks.closing});
            made_.rows.push_back(std::move(added));
        }
        return *this;
    }

    /// An implied operator goes with its row.
    template <std::predicate<const rule&> Unwanted>
    basic_language_builder& drop_rows(Unwanted is_unwanted) {
        std::erase_if(made_.rows, [&](const row_type& each) {
            const bool is_dropped = is_unwanted(each.rule);
            if (is_dropped && each.rule.fixity == fixity::infix &&
                each.rule.is_known_as(made_.implied.spelling)) {
                made_.implied = {};
            }
            return is_dropped;
        });
        return *this;
    }

    void require_row(std::string_view spelling) {
        if (std::ranges::none_of(made_.rows, [spelling](const row_type& each) {
                return each.rule.is_known_as(spelling);
            })) {
            fail(detail::error_at(errc::unknown_name, {}, spelling));
        }
    }

    /// An empty spelling is that of an operator that is only ever implied.
    [[nodiscard]] static bool can_be_typed(const book_type& book, std::string_view spelling) {
        tokenizer<language_grammar<T, Base>, small_storage> input{book, spelling};
        input.resume_at(0);
        const token first = input.next();
        return spelling.empty() ||
               (first.span.length == spelling.size() &&
                (first.kind == token_kind::name || first.kind == token_kind::symbol) &&
                detail::find_bad_byte(spelling) == spelling.size());
    }

    /// Points each view at a copy of its text that the language owns.
    void keep(std::initializer_list<std::string_view*> views) {
        for (std::string_view* const view : views) {
            *view = view->empty()
                        ? std::string_view{}
                        : *made_.strings.emplace_back(std::make_shared<const std::string>(*view));
        }
    }

    [[nodiscard]] spellings kept(const spellings& texts) {
        spellings copies;
        for (std::string_view text : texts) {
            keep({&text});
            copies.push_back(text);
        }
        return copies;
    }

    void fail(const error& found) noexcept { outcome_ = outcome_ ? found : outcome_; }

    detail::language_definition<T> made_;
    result<void> outcome_;
};

} // namespace shunt
