#pragma once

#include <shunt/core/result.hpp>
#include <shunt/parse/syntax_errors.hpp>
#include <shunt/tree/ast.hpp>
#include <shunt/tree/placement.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace shunt::detail {

[[nodiscard]] SHUNT_COLD constexpr error too_few_operands(const node& item,
                                                          std::size_t present) noexcept {
    error found = error_at(errc::too_few_operands, item.span, item.text);
    found.expected = item.arity;
    found.count = present;
    return found;
}

/// `count` expressions stand where one should; `surplus` is the second of them.
[[nodiscard]] SHUNT_COLD constexpr error too_many_operands(source_span surplus,
                                                           std::size_t count) noexcept {
    error found = error_at(errc::too_many_operands, surplus);
    found.expected = 1;
    found.count = count;
    return found;
}

template <grammar G>
constexpr result<void> check_count(const node& item) noexcept {
    if (item.symbol != no_symbol && !rule_of<G>(item.symbol).arity.admits(item.arity)) {
        return count_error(item, rule_of<G>(item.symbol).arity);
    }
    return {};
}

/// Makes a tree of nodes in postfix order that the core has not checked. It is of no use after an
/// error.
template <syntax_tree Tree>
class assembler {
public:
    constexpr assembler() = default;
    constexpr explicit assembler(std::size_t max_nesting) : max_nesting_{max_nesting} {}

    constexpr result<void> push(node item) {
        if (const result<void> counted = check_count<G>(item); !counted) {
            return counted;
        }
        if (item.arity > operands_.size()) {
            return too_few_operands(item, operands_.size());
        }
        const operand whole = take_operands(item);
        if (whole.nesting > max_nesting_) {
            return limit_error(errc::nesting_too_deep, item.span, max_nesting_);
        }
        item.extent = whole.extent;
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
        if (operands_.size() > 1) {
            return too_many_operands(operands_[1].extent, operands_.size());
        }
        operands_.pop();
        return std::exchange(tree_, {});
    }

private:
    using G = typename Tree::grammar_type;

    struct operand {
        source_span extent;
        /// How many brackets and `?` are open at once in any infix text of it. Counting only these
        /// lets whatever was parsed within a limit be read back within it.
        std::uint32_t nesting;
    };

    constexpr operand take_operands(const node& item) noexcept {
        std::uint32_t begin = item.span.offset;
        std::uint32_t end = item.span.end();
        std::uint32_t nesting = 0;
        for (std::size_t position = item.arity; position-- > 0; operands_.pop()) {
            const operand& taken = operands_.back();
            const std::uint32_t inside =
                taken.nesting + (is_enclosed(fixity_of<G>(item), position) ? 1U : 0U);
            begin = taken.extent.offset < begin ? taken.extent.offset : begin;
            end = taken.extent.end() > end ? taken.extent.end() : end;
            nesting = inside > nesting ? inside : nesting;
        }
        return {span_between(begin, end), nesting};
    }

    Tree tree_;
    typename Tree::storage_type::scratch::template list<operand> operands_;
    std::size_t max_nesting_ = SIZE_MAX;
};

} // namespace shunt::detail
