#pragma once

// Reads postfix and prefix text into trees.

#include <shunt/core/options.hpp>
#include <shunt/core/result.hpp>
#include <shunt/tree/assembler.hpp>
#include <shunt/tree/word_reader.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace shunt::detail {

/// Puts the words of prefix text into postfix order: an operator waits until its operands are out.
template <syntax_tree Tree>
class prefix_order {
public:
    constexpr prefix_order(const rulebook<typename Tree::grammar_type>& book,
                           std::size_t max_nesting)
        : output_{book, max_nesting} {}

    constexpr result<void> push(const node& item) {
        if (item.arity == 0) {
            return complete(item);
        }
        if (!waiting_.push({item, 0})) {
            return error_at(errc::out_of_capacity, item.span);
        }
        // Once there is a definition, a call may be of the text's own function, with any count.
        has_definition_ = has_definition_ || item.meaning == builtin::define;
        return has_definition_ ? result<void>{} : check_count(output_.book(), item);
    }

    constexpr result<void> push_signed(const node& sign, const node& leaf) {
        const result<void> pushed = push(sign);
        return pushed ? push(leaf) : pushed;
    }

    constexpr result<Tree> finish(source_span end) {
        if (!waiting_.empty()) {
            return too_few_operands(waiting_.back().item, waiting_.back().operands);
        }
        return output_.finish(end);
    }

private:
    struct unfinished {
        node item;
        std::uint32_t operands;
    };

    constexpr result<void> complete(const node& leaf) {
        result<void> pushed = output_.push(leaf);
        while (pushed && !waiting_.empty() &&
               ++waiting_.back().operands == waiting_.back().item.arity) {
            pushed = output_.push(waiting_.back().item);
            waiting_.pop();
        }
        return pushed;
    }

    tree_assembler<Tree> output_;
    typename Tree::storage_type::scratch::template list<unfinished> waiting_;
    bool has_definition_ = false;
};

template <syntax_tree Tree>
struct postfix_order : tree_assembler<Tree> {
    using tree_assembler<Tree>::tree_assembler;

    constexpr result<void> push_signed(const node& sign, const node& leaf) {
        const result<void> pushed = this->push(leaf);
        return pushed ? this->push(sign) : pushed;
    }
};

/// Passes one word on to `output`. A sign that touches a literal or a name, as in `-4`, goes with
/// it to `push_signed`.
template <grammar G, storage S, class Order>
constexpr result<void> read_word(word_reader<G, S>& input, Order& output) {
    const symbol_id sign = input.attached_sign();
    result<node> word = input.read();
    if (word && sign != no_symbol && !input.at_end()) {
        const node first = *word;
        word = input.read();
        if (word && word->kind <= node_kind::name && word->span.offset == first.span.end()) {
            return output.push_signed(symbol_node(input.book(), sign, first.text, first.span),
                                      *word);
        }
        if (const result<void> pushed = output.push(first); !pushed) {
            return pushed;
        }
    }
    return word ? output.push(*word) : word.error();
}

template <syntax_tree Tree, class Order>
constexpr result<Tree> read_words(const rulebook<typename Tree::grammar_type>& book,
                                  std::string_view text, const options& settings) {
    word_reader<typename Tree::grammar_type, typename Tree::storage_type::scratch> input{book, text,
                                                                                         settings};
    Order output{book, settings.max_nesting};
    while (!input.at_end()) {
        if (const result<void> passed = detail::read_word(input, output); !passed) {
            return passed.error();
        }
    }
    return output.finish(input.end());
}

} // namespace shunt::detail
