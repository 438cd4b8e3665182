#pragma once

// Languages that are made at run time. See docs/run-time-languages.md.

#include <shunt/diagnostics.hpp>
#include <shunt/eval/language_builder.hpp>
#include <shunt/eval/name_case.hpp>
#include <shunt/evaluate.hpp>
#include <shunt/model.hpp>
#include <shunt/notation.hpp>
#include <shunt/trace.hpp>
#include <shunt/trees.hpp>
#include <shunt/warnings.hpp>

#include <concepts>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace shunt {

/// `language_builder<>{}.remove("%").add(infix("//", 80, left, floor_divide)).finish()`
template <value_like T = double, grammar Base = grammars::math>
using language_builder = basic_language_builder<T, Base>;

/// A grammar as a value. Each member does what the function of its name does for a fixed grammar.
/// It never changes, is cheap to copy, and serves many threads. Its trees and expressions outlive
/// it.
template <value_like T = double, grammar Base = grammars::math>
class language {
public:
    using grammar_type = language_grammar<T, Base>;
    using rpn = basic_rpn<grammar_type>;
    using ast = basic_ast<grammar_type>;

    // A move is a copy, so that none is ever empty.
    language(const language&) noexcept = default;
    language& operator=(const language&) noexcept = default;
    ~language() = default;

    [[nodiscard]] result<T> evaluate(const source_text& text, const scope<T>& names = {},
                                     const options& settings = {}) const {
        const result<short_rpn> tree = parse_for(text, names, settings);
        return tree ? shunt::evaluate<T>(*tree, names) : tree.error();
    }

    [[nodiscard]] result<expression<T>> compile(const source_text& text,
                                                variable_list variables = find_variables,
                                                const scope<T>& names = {},
                                                const options& settings = {}) const {
        const result<short_rpn> tree = parse_for(text, names, settings);
        return tree ? shunt::compile<T>(*tree, std::move(variables), names) : tree.error();
    }

    [[nodiscard]] result<model<T>> compile_model(const source_text& text,
                                                 variable_list inputs = find_variables,
                                                 variable_list outputs = {},
                                                 const scope<T>& names = {},
                                                 const options& settings = {}) const {
        const result<rpn> tree =
            detail::parse_definitions(*book_, text.view(), settings, names.environment());
        return tree ? shunt::compile_model<T>(*tree, std::move(inputs), std::move(outputs), names)
                    : detail::syntax_error(tree.error(), text.view(), names);
    }

    [[nodiscard]] std::vector<error>(check)(const source_text& text,
                                            const options& settings = {}) const {
        return detail::find_errors(*book_, text.view(), settings);
    }

    /// A template only so that `check(text, {})` means the overload above.
    template <std::same_as<T> Value>
    [[nodiscard]] std::vector<error>(check)(const source_text& text,
                                            const environment<Value>& names,
                                            const options& settings = {}) const {
        const auto bind = [&]() -> result<void> {
            const result<short_rpn> tree = parse_for(text, names, settings);
            detail::program<T, small_storage> code;
            detail::no_parameters none;
            return tree ? detail::bind_tree(
                              *tree, detail::bind_request{*book_, scope<T>{names}, none, code})
                        : tree.error();
        };
        return detail::check_with_names(*book_, detail::scope_for_editor(*book_, names), names,
                                        text.view(), settings, bind);
    }

    [[nodiscard]] std::vector<error> warnings(const source_text& text,
                                              const options& settings = {}) const {
        return detail::find_warnings(*book_, text.view(), settings);
    }

    [[nodiscard]] result<rpn> to_rpn(const source_text& text, const options& settings = {}) const {
        return detail::parse_tree<rpn>(text.view(), settings, *book_);
    }

    /// For a lexer of your own.
    template <token_source Source>
    [[nodiscard]] result<rpn> to_rpn(Source& input, const options& settings = {}) const {
        rpn tree = detail::tree_access::empty_tree<rpn>(*book_);
        detail::tree_sink<rpn> output{tree};
        const result<void> parsed = parse(input, output, settings);
        return parsed ? result<rpn>{std::move(tree)} : parsed.error();
    }

    [[nodiscard]] result<ast> to_ast(const source_text& text, const options& settings = {}) const {
        const result<short_rpn> tree = parse_for(text, {}, settings);
        return tree ? result<ast>{detail::copy_tree<ast>(*tree)} : tree.error();
    }

    [[nodiscard]] result<rpn> from_postfix(const source_text& text,
                                           const options& settings = {}) const {
        return detail::read_words<rpn, detail::postfix_order<rpn>>(*book_, text.view(), settings);
    }

    [[nodiscard]] result<rpn> from_prefix(const source_text& text,
                                          const options& settings = {}) const {
        return detail::read_words<rpn, detail::prefix_order<rpn>>(*book_, text.view(), settings);
    }

    [[nodiscard]] result<trace> to_trace(const source_text& text,
                                         const options& settings = {}) const {
        return detail::trace_recorder<grammar_type>::record(*book_, text.view(), settings);
    }

    [[nodiscard]] basic_tree_builder<grammar_type> tree_builder() const {
        return basic_tree_builder<grammar_type>{*book_};
    }

    template <token_source Source, sink Sink, observer Observer = no_observer>
    result<void> parse(Source& input, Sink& output, const options& settings = {},
                       Observer watcher = {}) const {
        return detail::parse_with<small_storage>(*book_, input, output, settings,
                                                 std::move(watcher));
    }

    /// Every row. A node's `symbol` is an index into these.
    [[nodiscard]] std::span<const rule> rules() const noexcept { return book_->all_rules; }
    [[nodiscard]] const syntax_rules& syntax() const noexcept { return book_->syntax; }

private:
    friend basic_language_builder<T, Base>;
    friend detail::tree_access; // so that `rulebook_in` takes a language as it takes a tree

    using book_type = detail::rulebook<grammar_type>;
    /// It needs no allocation for a short text.
    using short_rpn = basic_rpn<grammar_type, small_storage>;

    explicit language(std::shared_ptr<const book_type> book) noexcept : book_{std::move(book)} {}

    /// The caller's functions hide the language's, so the parser has to know them.
    [[nodiscard]] result<short_rpn> parse_for(const source_text& text, const scope<T>& names,
                                              const options& settings) const {
        result<short_rpn> tree{std::in_place};
        detail::tree_access::set_book(*tree, *book_);
        if (const result<void> parsed =
                detail::parse_into(*tree, text.view(), settings, names.environment());
            !parsed) {
            tree = detail::syntax_error(parsed.error(), text.view(), names);
        }
        return tree;
    }

    std::shared_ptr<const book_type> book_;
};

} // namespace shunt
