#pragma once

// Lists a text's syntax errors and all its unknown names, where binding it reports only one.

#include <shunt/editor/token_walk.hpp>
#include <shunt/eval/suggestion.hpp>
#include <shunt/parse/check_sink.hpp>
#include <shunt/parse/shunting_yard.hpp>

#include <concepts>
#include <cstddef>
#include <set>
#include <string_view>
#include <vector>

namespace shunt::detail {

/// The error for the name that `walk` is at, with a suggestion.
template <grammar G>
[[nodiscard]] error unknown_name_error(const rulebook<G>& book, const editor_scope<G>& scope,
                                       const token_walk<G>& walk) {
    const std::string_view name = walk.current().text;
    const source_span span = walk.current().span;
    const bool is_called = walk.is_called();
    const std::string_view advice = advice_against(
        book.syntax.unsupported,
        is_called ? &unsupported_feature::functions : &unsupported_feature::names, name);
    if (!advice.empty()) {
        error refused = error_at(errc::refused_spelling, span, name);
        refused.hint = advice;
        return refused;
    }
    const symbol_id implied = book.summary.implied;
    suggester similar{name, book.all_rules, book.syntax,
                      implied != no_symbol && book.rules[implied].spellings.contains("*")};
    bool is_value = find_constant(book, name) != no_symbol;
    const declared_names<G> defined = walk.defined_names();
    for (const declared_names<G>* const names :
         {&defined, static_cast<const declared_names<G>*>(&scope)}) {
        is_value = is_value || names->values.contains(name);
        for (const std::string_view value : names->values) {
            similar.values().consider(value);
        }
        for (const auto& function : names->functions) {
            similar.functions().consider(function.first);
        }
    }
    if (is_called && is_value) {
        return error_at(errc::not_a_function, span, name);
    }
    error found = error_at(is_called ? errc::unknown_function : errc::unknown_name, span, name);
    found.hint = similar.suggest(is_called ? fixity::function : fixity::constant);
    return found;
}

/// Lists the syntax errors, and lets a call of the environment's own function have any arguments.
struct environment_check_sink : check_sink {
    const function_names& names;

    [[nodiscard]] bool defines(std::string_view name) const { return names.defines(name); }
};

/// `scope` describes `names`. `bind()` binds the text as `evaluate` does, and gives its error.
template <grammar G, class T, std::invocable Bind>
[[nodiscard]] std::vector<error>
check_with_names(const rulebook<G>& book, editor_scope<G> scope, const name_source<T>& names,
                 std::string_view text, const options& settings, Bind bind) {
    const result<void> bound = bind();
    if (bound) {
        return {};
    }
    tokenizer<G, small_storage> input{book, text, settings};
    environment_check_sink output{check_sink{settings.max_errors}, names};
    const bool parses =
        detail::parse_with<small_storage>(book, input, output, settings).has_value();
    using error_list = std::vector<dependent<error, G>>;
    error_list errors = parses ? error_list(1) : output.errors<error_list>();
    errors.front() = bound.error();

    // A resolver may have side effects, so it is asked only about text without syntax errors.
    const bool asks_resolver = parses && names.has_resolver() && !gives_any_name_a_value<G>;
    scope.accepts_any_value = scope.accepts_any_value && !asks_resolver;
    std::set<dependent<std::size_t, G>> reported;
    for (const error& each : errors) {
        reported.insert(each.offset);
    }
    for (token_walk<G> walk{book, scope, text, settings};
         !walk.at_end() && errors.size() < settings.max_errors; walk.advance()) {
        if (walk.kind() == span_kind::unknown_name &&
            !reported.contains(walk.current().span.offset) &&
            (walk.is_called() || !asks_resolver ||
             names.resolve(walk.current().text).is == referent_kind::nothing)) {
            errors.push_back(unknown_name_error(book, scope, walk));
        }
    }
    return errors;
}

} // namespace shunt::detail
