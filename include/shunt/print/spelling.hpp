#pragma once

// How one node is written so that it reads back as itself.

#include <shunt/parse/node.hpp>
#include <shunt/tree/words.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace shunt::detail {

template <grammar G>
void append_quoted(const rulebook<G>& book, std::string& out, std::string_view word) {
    const char close = quotes_names(book) ? book.syntax.name_quotes[1] : stand_in_quote;
    out += quotes_names(book) ? book.syntax.name_quotes[0] : stand_in_quote;
    for (const char c : word) {
        out.append(c == close ? 2 : 1, c);
    }
    out += close;
}

/// Whether an operator of several words, which are keywords everywhere, starts with this one.
template <grammar G>
[[nodiscard]] constexpr bool starts_phrase(const rulebook<G>& book,
                                           std::string_view word) noexcept {
    const auto& lexicon = book.lexicon;
    for (auto at = lexicon.first_with(word.front()); at != token::unlisted; at = lexicon[at].next) {
        const std::string_view phrase = lexicon[at].spelling;
        if (lexicon[at].scope == keyword_scope::everywhere && phrase.size() > word.size() &&
            phrase[word.size()] == ' ' &&
            same_text(phrase.substr(0, word.size()), word, book.syntax.ignore_case)) {
            return true;
        }
    }
    return false;
}

/// Whether a name could be taken for a word of a form's contextual opening, such as `CASE WHEN`.
template <grammar G>
[[nodiscard]] constexpr bool is_in_opening(const rulebook<G>& book,
                                           std::string_view name) noexcept {
    for (const lexeme& each : book.lexicon.all()) {
        for (std::string_view words = each.spelling;
             each.scope == keyword_scope::form_opening && !words.empty();) {
            if (same_text(take_mark(words), name, book.syntax.ignore_case)) {
                return true;
            }
        }
    }
    return false;
}

/// Whether a name needs no quotes in postfix and prefix text, which have no contextual keywords.
template <grammar G>
[[nodiscard]] constexpr bool is_bare_name(const rulebook<G>& book, std::string_view name) {
    return is_one_token(book, name, token_kind::name) && !starts_phrase(book, name);
}

/// Whether a name needs no quotes in infix text.
template <grammar G>
[[nodiscard]] constexpr bool needs_no_quotes(const rulebook<G>& book, std::string_view name) {
    return is_bare_name(book, name) &&
           !(book.lexicon.has_contextual_keywords() && is_in_opening(book, name));
}

/// An operator as postfix text has it: its name, where its spelling alone would be unclear.
template <grammar G>
[[nodiscard]] constexpr std::string_view operator_word(const rulebook<G>& book,
                                                       const node& item) noexcept {
    const rule& row = book.rules[item.symbol];
    const lexeme& word = book.lexicon.spelled(item.text);
    const bool shared = word.before_operand != no_symbol && word.after_operand != no_symbol;
    const bool unclear = shared || item.text.empty() || row.fixity == fixity::ternary ||
                         row.is_form() || word.scope != keyword_scope::everywhere ||
                         item.text.find(' ') != std::string_view::npos;
    return unclear && !row.name.empty() ? row.name : item.text;
}

/// One word of postfix or prefix text.
template <grammar G>
void append_postfix_spelling(const rulebook<G>& book, std::string& out, const node& item) {
    bool quoted = false;
    if (item.kind == node_kind::operation) {
        out += item.symbol == no_symbol ? item.text : operator_word(book, item);
    } else {
        quoted = find_named(book, item.text) != no_symbol || item.meaning == builtin::variable ||
                 (item.kind != node_kind::literal && !is_bare_name(book, item.text)) ||
                 (item.kind != node_kind::literal && item.kind != node_kind::call &&
                  find_reserved_function(book, item.text) != no_symbol);
        quoted ? append_quoted(book, out, item.text) : static_cast<void>(out += item.text);
    }
    const bool counted = item.symbol == no_symbol
                             ? item.kind == node_kind::call
                             : quoted || item.arity != book.rules[item.symbol].usual_count ||
                                   (item.kind == node_kind::call && book.rules[item.symbol].yields);
    if (counted) {
        out += ':';
        out += std::to_string(item.arity);
    }
}

} // namespace shunt::detail
