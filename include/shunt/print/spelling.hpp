#pragma once

// Spells one node, with quotes or a count where it needs them to read back as itself.

#include <shunt/parse/node.hpp>
#include <shunt/tree/words.hpp>

#include <string>
#include <string_view>

namespace shunt::detail {

/// Whether `word` starts an operator of several words, such as `IS NOT`, that is always a keyword.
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

/// Whether the tokenizer reads `name` as a name where there are no contextual keywords.
template <grammar G>
[[nodiscard]] constexpr bool is_bare_name(const rulebook<G>& book, std::string_view name) {
    return is_one_token(book, name, token_kind::name) && !starts_phrase(book, name);
}

template <grammar G>
[[nodiscard]] constexpr bool needs_quotes_in_infix(const rulebook<G>& book, std::string_view name) {
    return !is_bare_name(book, name) ||
           (book.lexicon.has_contextual_keywords() && is_in_opening(book, name));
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

/// Whether postfix text would read this literal, name or call as something else without quotes.
template <grammar G>
[[nodiscard]] constexpr bool needs_quotes_in_postfix(const rulebook<G>& book, const node& item) {
    if (item.meaning == builtin::variable || find_named(book, item.text) != no_symbol) {
        return true;
    }
    return item.kind != node_kind::literal &&
           (!is_bare_name(book, item.text) ||
            (item.kind != node_kind::call && find_reserved_function(book, item.text) != no_symbol));
}

/// One word of postfix or prefix text, with its count of operands, as in `max:3`, if it needs one.
template <grammar G>
void append_postfix_spelling(const rulebook<G>& book, std::string& out, const node& item) {
    const bool quoted = item.kind != node_kind::operation && needs_quotes_in_postfix(book, item);
    if (quoted) {
        out += in_quotes(book, item.text);
    } else {
        const bool is_operator = item.kind == node_kind::operation && item.symbol != no_symbol;
        out += is_operator ? operator_word(book, item) : item.text;
    }
    const bool counted = item.symbol == no_symbol
                             ? item.kind == node_kind::call
                             : quoted || item.arity != book.rules[item.symbol].usual_count ||
                                   (item.kind == node_kind::call && book.rules[item.symbol].yields);
    if (counted) {
        out.append(":").append(std::to_string(item.arity));
    }
}

} // namespace shunt::detail
