#pragma once

#include <shunt/parse/node.hpp>
#include <shunt/tree/words.hpp>

#include <cstddef>
#include <string>
#include <string_view>

// How one node is written so that it reads back as itself.

namespace shunt::detail {

template <grammar G>
void append_quoted(std::string& out, std::string_view word) {
    const char close = quotes_names<G> ? syntax_of<G>.name_quotes[1] : stand_in_quote;
    out += quotes_names<G> ? syntax_of<G>.name_quotes[0] : stand_in_quote;
    for (const char c : word) {
        out.append(c == close ? 2 : 1, c);
    }
    out += close;
}

/// Whether an operator of several words starts with this one.
template <grammar G>
[[nodiscard]] constexpr bool starts_phrase(std::string_view word) noexcept {
    const auto& lexicon = lexicon_of<G>;
    for (auto at = lexicon.first_with(word.front()); at != token::unlisted; at = lexicon[at].next) {
        const std::string_view phrase = lexicon[at].spelling;
        if (phrase.size() > word.size() && phrase[word.size()] == ' ' &&
            same_text(phrase.substr(0, word.size()), word, syntax_of<G>.ignore_case)) {
            return true;
        }
    }
    return false;
}

/// Whether a name needs no quotes in infix text.
template <grammar G>
[[nodiscard]] constexpr bool is_plain_name(std::string_view name) {
    return is_one_token<G>(name, token_kind::name) && !starts_phrase<G>(name);
}

template <grammar G>
[[nodiscard]] constexpr std::string_view operator_word(const node& item) noexcept {
    const rule& row = rule_of<G>(item.symbol);
    const lexeme& word = lexeme_spelled<G>(item.text);
    const bool shared = word.before_operand != no_symbol && word.after_operand != no_symbol;
    const bool unclear = shared || item.text.empty() || row.fixity == fixity::ternary ||
                         item.text.find(' ') != std::string_view::npos;
    return unclear && !row.name.empty() ? row.name : item.text;
}

/// One word of postfix or prefix text.
template <grammar G>
void append_postfix_spelling(std::string& out, const node& item) {
    bool quoted = false;
    if (item.kind == node_kind::operation) {
        out += item.symbol == no_symbol ? item.text : operator_word<G>(item);
    } else {
        quoted =
            find_named<G>(item.text) != no_symbol ||
            (item.kind != node_kind::literal && !is_plain_name<G>(item.text)) ||
            (item.kind == node_kind::name && find_reserved_function<G>(item.text) != no_symbol);
        quoted ? append_quoted<G>(out, item.text) : static_cast<void>(out += item.text);
    }
    const bool counted = item.symbol == no_symbol
                             ? item.kind == node_kind::call
                             : quoted || item.arity != rule_of<G>(item.symbol).usual_count ||
                                   (item.kind == node_kind::call && rule_of<G>(item.symbol).yields);
    if (counted) {
        out += ':';
        out += std::to_string(item.arity);
    }
}

} // namespace shunt::detail
