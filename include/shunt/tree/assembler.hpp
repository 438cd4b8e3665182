#pragma once

// Makes a tree of nodes that come from postfix text, prefix text or the builder. It checks what the
// infix parser would have checked, so that every tree can be written as infix text.

#include <shunt/parse/definitions.hpp>
#include <shunt/tree/ast.hpp>
#include <shunt/tree/placement.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace shunt::detail {

[[nodiscard]] constexpr error too_few_operands(const node& item, std::size_t present) noexcept {
    error found = error_at(errc::too_few_operands, item.span, item.text);
    found.expected = item.arity;
    found.count = present;
    return found;
}

template <grammar G>
constexpr result<void> check_count(const rulebook<G>& book, const node& item) noexcept {
    if (item.symbol != no_symbol && !takes_operands(book.rules[item.symbol], item.arity)) {
        return count_error(item, book.rules[item.symbol].arity);
    }
    return {};
}

/// Takes nodes in postfix order. Discard it after an error, or after `finish`.
template <syntax_tree Tree>
class tree_assembler {
    using grammar_type = typename Tree::grammar_type;

public:
    constexpr explicit tree_assembler(const rulebook<grammar_type>& book,
                                      std::size_t max_nesting = SIZE_MAX)
        : tree_{tree_access::empty_tree<Tree>(book)}, max_nesting_{max_nesting} {}

    [[nodiscard]] constexpr const rulebook<grammar_type>& book() const noexcept {
        return rulebook_in(tree_);
    }

    constexpr result<void> push(node item) {
        if (item.kind == node_kind::call && hidden_.contains(item.symbol)) {
            detach_from_grammar(item);
        }
        if (const result<void> counted = check_count(book(), item);
            !counted && !may_be_head(item)) {
            return counted;
        }
        if (item.arity > operands_.size()) {
            return too_few_operands(item, operands_.size());
        }
        const result<shape> made = adopt_operands(item);
        if (!made) {
            return made.error();
        }
        const operand whole = pop_operands(item, *made);
        if (whole.nesting > max_nesting_) {
            return limit_error(errc::nesting_too_deep, item.span, max_nesting_);
        }
        item.extent = whole.extent;
        item.kind = item.kind == node_kind::word ? node_kind::name : item.kind;
        if (!tree_access::push(tree_, item) || !operands_.push(whole)) {
            return error_at(errc::out_of_capacity, item.span);
        }
        return {};
    }

    /// `end` is where the text ends.
    constexpr result<Tree> finish(source_span end) {
        if (operands_.empty()) {
            return error_at(errc::empty_expression, end);
        }
        for (const operand& each : operands_) {
            if (const result<void> counted = check_count(book(), tree_[each.root]); !counted) {
                return counted.error();
            }
        }
        if (operands_.size() > 1) {
            error surplus = error_at(errc::too_many_operands, operands_[1].extent);
            surplus.expected = 1;
            surplus.count = operands_.size();
            return surplus;
        }
        return std::move(tree_);
    }

private:
    /// What a complete operand is, which decides where it may stand. Comparisons rely on the order.
    enum class shape : std::uint8_t {
        name,
        call_of_names,
        expression,
        definition,
        definitions, ///< Several definitions, with `;` between them.
        whole_text,  ///< Definitions, and then an expression.
    };

    struct operand {
        source_span extent;
        /// The depth of the brackets and `?` that every infix text of it must have. Counting only
        /// these lets a tree that was parsed within `max_nesting` be read back within it.
        std::uint32_t nesting;
        std::uint32_t root;
        shape is;
    };

    /// `f(a, b)` may turn out to be the head of a definition, which can have any count of
    /// parameters. So the count of such a call is checked once its parent is known.
    [[nodiscard]] constexpr bool may_be_head(const node& item) const noexcept {
        bool only_names = item.kind == node_kind::call && item.arity <= operands_.size();
        for (std::size_t i = 1; only_names && i <= item.arity; ++i) {
            only_names = operands_[operands_.size() - i].is == shape::name;
        }
        return only_names && book().summary.has_definitions;
    }

    /// Checks that `item` can take the last operands, and says what they make together.
    constexpr result<shape> adopt_operands(const node& item) {
        const operand* const first = operands_.end() - item.arity;
        const bool defines = item.meaning == builtin::define;
        for (const operand* each = first + (defines ? 1 : 0); each != operands_.end(); ++each) {
            const node root = tree_[each->root];
            if (const result<void> counted = check_count(book(), root); !counted) {
                return counted.error();
            }
            if (each->is >= shape::definition && item.meaning != builtin::sequence) {
                return error_at(errc::misplaced_definition, root.span, root.text);
            }
        }
        if (defines) {
            return adopt_head(item, *first);
        }
        if (item.meaning == builtin::sequence) {
            return adopt_parts(item, first[0], first[1]);
        }
        if (item.symbol != no_symbol && book().rules[item.symbol].takes_word) {
            return adopt_word(item, operands_.back());
        }
        if (item.kind == node_kind::name || item.kind == node_kind::word) {
            return shape::name;
        }
        return may_be_head(item) ? shape::call_of_names : shape::expression;
    }

    constexpr result<shape> adopt_head(const node& item, const operand& head) {
        if (head.is > shape::call_of_names) {
            return error_at(errc::misplaced_definition, item.span, item.text);
        }
        node defined = tree_[head.root];
        if (head.is == shape::call_of_names && !hidden_.add(find_function(book(), defined.text))) {
            return error_at(errc::out_of_capacity, item.span);
        }
        detach_from_grammar(defined);
        tree_access::reclassify(tree_, head.root, defined);
        return shape::definition;
    }

    static constexpr result<shape> adopt_parts(const node& item, const operand& earlier,
                                               const operand& last) {
        if (earlier.is != shape::definition && earlier.is != shape::definitions) {
            return token_error(errc::unused_value, {.text = item.text, .span = item.span}, {},
                               earlier.extent);
        }
        if (last.is > shape::definition) {
            return error_at(errc::misplaced_definition, item.span, item.text);
        }
        return last.is == shape::definition ? shape::definitions : shape::whole_text;
    }

    /// The `b` of `a.b` arrives as a name, and only its parent shows that it is a word.
    constexpr result<shape> adopt_word(const node& item, const operand& last) {
        node leaf = tree_[last.root];
        if (last.is != shape::name) {
            return token_error(errc::missing_word, {.text = leaf.text, .span = leaf.span}, {},
                               item.span);
        }
        leaf.kind = node_kind::word;
        tree_access::reclassify(tree_, last.root, leaf);
        return shape::expression;
    }

    /// Pops the operands of `item`, and describes the subtree that it makes of them.
    constexpr operand pop_operands(const node& item, shape made) noexcept {
        std::uint32_t begin = item.span.offset;
        std::uint32_t end = item.span.end();
        std::uint32_t nesting = 0;
        for (std::size_t position = item.arity; position-- > 0; operands_.pop()) {
            const operand& taken = operands_.back();
            const std::uint32_t inside =
                taken.nesting + (is_enclosed(fixity_of(book(), item), position) ? 1U : 0U);
            begin = taken.extent.offset < begin ? taken.extent.offset : begin;
            end = taken.extent.end() > end ? taken.extent.end() : end;
            nesting = inside > nesting ? inside : nesting;
        }
        return {span_between(begin, end), nesting, static_cast<std::uint32_t>(tree_.size()), made};
    }

    Tree tree_;
    typename Tree::storage_type::scratch::template list<operand> operands_;
    hidden_functions<typename Tree::storage_type> hidden_;
    std::size_t max_nesting_;
};

} // namespace shunt::detail
