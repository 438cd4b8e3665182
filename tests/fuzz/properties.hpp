#pragma once

#include "languages.hpp"

#include <shunt/diagnostics.hpp>
#include <shunt/notation.hpp>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

// What holds for any text in any grammar.

namespace fuzz {

inline void require(bool holds, const char* property, std::string_view evidence = {}) {
    if (!holds) {
        std::fprintf(stderr, "property broken: %s\n%s\n", property, std::string{evidence}.c_str());
        std::abort();
    }
}

/// Well-formed UTF-8 by the Unicode standard's table of byte ranges, with no control character but
/// the line feed. It shares no code with the library's decoder.
inline bool is_printable_utf8(std::string_view text) {
    int due = 0;
    unsigned least = 0x80;
    unsigned most = 0xBF;
    for (const char c : text) {
        const unsigned byte = static_cast<unsigned char>(c);
        if (due > 0 ? byte < least || byte > most
                    : (byte < ' ' && c != '\n') || (byte >= 0x7F && byte < 0xC2) || byte > 0xF4) {
            return false;
        }
        due = due > 0 ? due - 1 : int{byte >= 0xC2} + int{byte >= 0xE0} + int{byte >= 0xF0};
        least = byte == 0xE0 || byte == 0xC2 ? 0xA0 : 0x80;
        least = byte == 0xF0 ? 0x90 : least;
        most = byte == 0xED ? 0x9F : 0xBF;
        most = byte == 0xF4 ? 0x8F : most;
    }
    return due == 0;
}

inline bool lies_inside(std::size_t offset, std::size_t length, std::string_view text) {
    return offset <= text.size() && length <= text.size() - offset;
}

inline void check_error(const shunt::error& failure, std::string_view text) {
    const std::string message = shunt::describe(failure, text);
    require(failure.code != shunt::errc::none, "an error has a code", message);
    require(lies_inside(failure.offset, failure.length, text), "an error lies inside", message);
    for (const shunt::source_span place : failure.related) {
        require(lies_inside(place.offset, place.length, text), "a related place lies inside",
                message);
    }
    require(!message.empty() && is_printable_utf8(message), "a message is printable", message);
    require(std::count(message.begin(), message.end(), '\n') <= 2, "a message has three lines",
            message);
}

/// Both have the same value, or both fail for the same reason in the same place.
template <class T, class Equal = std::equal_to<>>
bool agree(const shunt::result<T>& a, const shunt::result<T>& b, Equal equal = {}) {
    if (a && b) {
        return equal(*a, *b);
    }
    return !a && !b && a.error().code == b.error().code && a.error().offset == b.error().offset;
}

template <class G>
void check_notations(const shunt::basic_ast<G>& tree) {
    const std::string postfix = shunt::to_postfix(tree);
    const auto same = [&tree](const auto& read) { return read && *read == tree; };
    require(same(shunt::from_postfix<G>(postfix)), "postfix text reads back", postfix);
    const std::string prefix = shunt::to_prefix(tree);
    require(same(shunt::from_prefix<G>(prefix)), "prefix text reads back", prefix);
    for (const shunt::brackets style : {shunt::brackets::fewest, shunt::brackets::all}) {
        const std::string infix = shunt::to_infix(tree, style);
        require(same(shunt::to_rpn<G>(infix)), "infix text reads back", infix);
    }
}

template <class G>
shunt::result<shunt::basic_rpn<G>> read(std::string_view text, notation written,
                                        const shunt::options& settings) {
    if (written != notation::infix) {
        return written == notation::postfix ? shunt::from_postfix<G>(text, settings)
                                            : shunt::from_prefix<G>(text, settings);
    }
    auto tree = shunt::to_rpn<G>(text, settings);
    const std::vector<shunt::error> errors = shunt::check<G>(text, settings);
    require(tree ? errors.empty() : !errors.empty() && errors.front() == tree.error(),
            "check starts with the parser's error");
    require(errors.size() <= settings.max_errors, "check keeps to its cap");
    for (std::size_t i = 1; i < errors.size(); ++i) {
        check_error(errors[i], text);
    }
    return tree;
}

/// Checks all that does not depend on values, and returns the tree, or an empty one.
template <class G>
shunt::basic_ast<G> check_syntax(std::string_view text, notation written,
                                 shunt::options settings = {}) {
    // Limits that a short input can reach.
    settings.max_nesting = 40;
    settings.max_errors = 4;
    const auto rpn = read<G>(text, written, settings);
    if (!rpn) {
        check_error(rpn.error(), text);
        return {};
    }
    for (const shunt::node item : *rpn) {
        require(lies_inside(item.span.offset, item.span.length, text) &&
                    lies_inside(item.extent.offset, item.extent.length, text),
                "a node lies inside", item.text);
    }
    shunt::basic_ast<G> tree = shunt::to_ast(*rpn);
    require(!tree.empty() && tree.subtree_begin(tree.root()) == 0, "the nodes form one tree");
    check_notations(tree);
    return tree;
}

} // namespace fuzz
