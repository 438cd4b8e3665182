#pragma once

// Where a formula gets its syntax tree.

#include <shunt/core/text.hpp>
#include <shunt/engine/formula/refusal.hpp>
#include <shunt/tree/tree_sink.hpp>

#include <cstddef>

namespace shunt::detail {

/// A type that stands for a tree. Heap memory cannot outlive a constant evaluation, so the tree is
/// made anew in each one. In return, one instance of the parser serves texts of every size.
template <class Source>
concept tree_source = requires {
    typename Source::grammar_type;
    Source::make();
};

template <grammar G, fixed_string Text>
struct text_source {
    using grammar_type = G;

    [[nodiscard]] static constexpr result<basic_rpn<G>> make() {
        return parse_tree<basic_rpn<G>>(Text.view(), {});
    }
};

struct tree_size {
    std::size_t nodes = 0;
    std::size_t bytes = 0;
    build_error refusal = {};
};

template <syntax_tree Tree>
[[nodiscard]] constexpr tree_size size_of(const result<Tree>& made) noexcept {
    if (!made) {
        return {.refusal = {made.error().code, made.error().offset}};
    }
    tree_size size{.nodes = made->size()};
    for (const node item : *made) {
        size.bytes += item.text.size();
    }
    return size;
}

/// The tree in storage with no room to spare.
template <template <class, class> class Tree, tree_source Source>
[[nodiscard]] consteval auto exact_tree() {
    constexpr tree_size size = detail::size_of(Source::make());
    static_assert(accepted<size.refusal.code, size.refusal.offset>);
    using exact = Tree<typename Source::grammar_type, fixed_storage<size.nodes, size.bytes>>;
    return size.nodes == 0 ? exact{} : copy_tree<exact>(*Source::make());
}

} // namespace shunt::detail
