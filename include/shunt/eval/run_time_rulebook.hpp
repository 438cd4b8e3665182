#pragma once

// The rules and meanings of a language that is made at run time. They have the members of a fixed
// grammar's rulebook, so the same tokenizer, core, binder and printers read them.

#include <shunt/eval/routine.hpp>
#include <shunt/lex/rulebook.hpp>

#include <algorithm>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt {

/// The grammar type of a `language` and of its trees. Literals are read as `Base` reads them.
template <class T, grammar Base>
struct language_grammar : Base {
    using base_grammar = Base;
    using value_type = T;
};

namespace detail {

template <class T>
struct run_time_row {
    shunt::rule rule;
    std::shared_ptr<const routine<T>> meaning;
};

/// All that defines a language. Copies share the strings that the other members view.
template <class T>
struct language_definition {
    std::vector<run_time_row<T>> rows;
    syntax_rules syntax;
    implied_operator implied;
    bool ignores_case_of_variables = false;
    std::vector<std::shared_ptr<const std::string>> strings;
};

template <class T>
[[nodiscard]] std::vector<rule> rules_in(const language_definition<T>& definition) {
    std::vector<rule> rules;
    rules.reserve(definition.rows.size());
    for (const run_time_row<T>& row : definition.rows) {
        rules.push_back(row.rule);
    }
    return rules;
}

template <class T, class Base>
struct rulebook<language_grammar<T, Base>>
    : std::enable_shared_from_this<rulebook<language_grammar<T, Base>>> {
    const language_definition<T> definition;
    const std::vector<rule> owned_rules = rules_in(definition);

    const rule* const rules = owned_rules.data();
    const std::span<const rule> all_rules = owned_rules;
    /// Operators and functions are in no order here.
    const std::span<const rule> operators = all_rules;
    const syntax_rules& syntax = definition.syntax;
    const implied_operator& implied = definition.implied;
    const word_table<std::vector<word_bucket>> words{
        std::vector<word_bucket>(word_table_size(all_rules)), all_rules, syntax.ignore_case};
    const detail::lexicon<growing_list<lexeme>> lexicon{
        spelled_parts{all_rules, syntax, refusals_of<Base>, aliases_of<Base>}};
    const byte_classes classes{lexicon.all(), syntax};
    const operator_summary summary{operators, implied};
    /// Whether no meaning can fail, has effects, or has to be kept alive by an expression.
    const bool has_only_simple_routines =
        std::ranges::all_of(definition.rows, [](const run_time_row<T>& row) {
            return row.meaning->pure && row.meaning->is_predictable() &&
                   !row.meaning->is_user_defined;
        });

    static constexpr bool may_imply = true;
    static constexpr bool may_define = true;
    static constexpr bool may_have_forms = true;
    static constexpr bool may_have_contextual_keywords = true;

    explicit rulebook(language_definition<T> defined) : definition{std::move(defined)} {}

    // Its members point into each other.
    rulebook(const rulebook&) = delete;
    rulebook& operator=(const rulebook&) = delete;
    ~rulebook() = default;
};

/// A tree shares in owning its language. An empty tree may have one with no rules.
template <class T, class Base>
struct rulebook_handle<language_grammar<T, Base>> {
    using book_type = rulebook<language_grammar<T, Base>>;

    rulebook_handle() noexcept = default;
    explicit rulebook_handle(const book_type& book) noexcept
        : owned_{book.weak_from_this().lock()} {}

    [[nodiscard]] const book_type& operator*() const noexcept {
        return owned_ != nullptr ? *owned_ : no_rules();
    }

private:
    [[nodiscard]] static const book_type& no_rules() {
        static const book_type empty{{}};
        return empty;
    }

    std::shared_ptr<const book_type> owned_;
};

} // namespace detail
} // namespace shunt
