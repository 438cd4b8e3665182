#pragma once

// Highlighting, completion and help, for text that is still being typed.

#include <shunt/core/text.hpp>
#include <shunt/editor/completion.hpp>
#include <shunt/editor/glossary.hpp>
#include <shunt/editor/highlighting.hpp>
#include <shunt/eval/environment.hpp>
#include <shunt/grammars/math.hpp>

#include <concepts>
#include <cstddef>
#include <vector>

namespace shunt {

/// The tokens and comments of any text, in order. Together they cover all but its white space.
template <grammar G = grammars::math>
[[nodiscard]] std::vector<classified_span> classify(const source_text& text,
                                                    const options& settings = {}) {
    return detail::classify_text(detail::rulebook_of<G>, {}, text.view(), settings);
}

/// As above, and a name that nothing defines is `span_kind::unknown_name`.
template <grammar G = grammars::math, value_like T>
[[nodiscard]] std::vector<classified_span>
classify(const source_text& text, const environment<T>& names, const options& settings = {}) {
    const auto& book = detail::rulebook_of<G>;
    return detail::classify_text(book, detail::scope_for_editor(book, names), text.view(),
                                 settings);
}

/// The names and keywords that can stand at the byte offset `cursor`, and that start with the part
/// of a name before it. Those that the text defines come first.
template <grammar G = grammars::math>
[[nodiscard]] completions complete(const source_text& text, std::size_t cursor,
                                   const options& settings = {}) {
    return detail::complete_at(detail::rulebook_of<G>, {}, text.view(), cursor, settings);
}

template <grammar G = grammars::math, value_like T>
[[nodiscard]] completions complete(const source_text& text, std::size_t cursor,
                                   const environment<T>& names, const options& settings = {}) {
    const auto& book = detail::rulebook_of<G>;
    return detail::complete_at(book, detail::scope_for_editor(book, names), text.view(), cursor,
                               settings);
}

/// Every operator, function and constant of a grammar, in the order of its tables.
template <grammar G = grammars::math>
[[nodiscard]] std::vector<glossary_entry> glossary() {
    return detail::list_glossary(detail::rulebook_of<G>, {});
}

/// The environment's names, and then the grammar's rows that those do not hide and `T` supports.
template <grammar G = grammars::math, value_like T>
[[nodiscard]] std::vector<glossary_entry> glossary(const environment<T>& names) {
    const auto& book = detail::rulebook_of<G>;
    return detail::list_glossary(book, detail::scope_for_editor(book, names));
}

// The same for a language that is made at run time, which <shunt/language.hpp> defines.

template <value_like T, grammar Base>
class language;

template <value_like T, grammar Base>
[[nodiscard]] std::vector<classified_span>
classify(const language<T, Base>& rules, const source_text& text, const options& settings = {}) {
    return detail::classify_text(detail::rulebook_in(rules), {}, text.view(), settings);
}

template <value_like T, grammar Base, std::same_as<T> Value>
[[nodiscard]] std::vector<classified_span>
classify(const language<T, Base>& rules, const source_text& text, const environment<Value>& names,
         const options& settings = {}) {
    const auto& book = detail::rulebook_in(rules);
    return detail::classify_text(book, detail::scope_for_editor(book, names), text.view(),
                                 settings);
}

template <value_like T, grammar Base>
[[nodiscard]] completions complete(const language<T, Base>& rules, const source_text& text,
                                   std::size_t cursor, const options& settings = {}) {
    return detail::complete_at(detail::rulebook_in(rules), {}, text.view(), cursor, settings);
}

template <value_like T, grammar Base, std::same_as<T> Value>
[[nodiscard]] completions complete(const language<T, Base>& rules, const source_text& text,
                                   std::size_t cursor, const environment<Value>& names,
                                   const options& settings = {}) {
    const auto& book = detail::rulebook_in(rules);
    return detail::complete_at(book, detail::scope_for_editor(book, names), text.view(), cursor,
                               settings);
}

template <value_like T, grammar Base>
[[nodiscard]] std::vector<glossary_entry> glossary(const language<T, Base>& rules,
                                                   const environment<T>& names = {}) {
    const auto& book = detail::rulebook_in(rules);
    return detail::list_glossary(book, detail::scope_for_editor(book, names));
}

} // namespace shunt
