#pragma once

// Trees as postfix, prefix and infix text, and back. Each text reads back as an equal tree, and an
// empty tree prints as nothing.

#include <shunt/parse.hpp>
#include <shunt/print/infix.hpp>
#include <shunt/print/spelling.hpp>
#include <shunt/tree/readers.hpp>
#include <shunt/tree/walk.hpp>

#include <cstddef>
#include <string>

namespace shunt {

/// `3 4 2 * +`
template <syntax_tree Tree>
[[nodiscard]] std::string to_postfix(const Tree& tree) {
    std::string text;
    for (const node item : tree) {
        text.append(text.empty() ? 0 : 1, ' ');
        detail::append_postfix_spelling(detail::rulebook_in(tree), text, item);
    }
    return text;
}

/// `+ 3 * 4 2`
template <syntax_tree Tree>
[[nodiscard]] std::string to_prefix(const Tree& tree) {
    std::string text;
    shunt::walk(detail::linked(tree), [&](std::size_t index) {
        text.append(text.empty() ? 0 : 1, ' ');
        detail::append_postfix_spelling(detail::rulebook_in(tree), text, tree[index]);
    });
    return text;
}

/// `3+4*2`
template <syntax_tree Tree>
[[nodiscard]] std::string to_infix(const Tree& tree, brackets style = brackets::fewest) {
    return detail::infix_printer{detail::linked(tree), style}.print();
}

template <grammar G = grammars::math, storage S = heap_storage>
[[nodiscard]] constexpr result<basic_rpn<G, S>> from_postfix(const source_text& text,
                                                             const options& settings = {}) {
    using tree = basic_rpn<G, S>;
    return detail::read_words<tree, detail::postfix_order<tree>>(detail::rulebook_of<G>,
                                                                 text.view(), settings);
}

template <grammar G = grammars::math, storage S = heap_storage>
[[nodiscard]] constexpr result<basic_rpn<G, S>> from_prefix(const source_text& text,
                                                            const options& settings = {}) {
    using tree = basic_rpn<G, S>;
    return detail::read_words<tree, detail::prefix_order<tree>>(detail::rulebook_of<G>, text.view(),
                                                                settings);
}

} // namespace shunt
