#pragma once

// What the core remembers of its output, which it cannot read back: where the last complete operand
// lies in the text, and what its root is.

#include <shunt/parse/node.hpp>

#include <cstdint>
#include <string_view>
#include <utility>

namespace shunt::detail {

[[nodiscard]] constexpr source_span span_between(std::uint32_t begin, std::uint32_t end) noexcept {
    return {begin, end - begin};
}

class last_operand {
public:
    /// Where the operand lies in the text, including any brackets around it.
    [[nodiscard]] constexpr source_span span() const noexcept { return span_between(begin_, end_); }

    [[nodiscard]] constexpr builtin meaning() const noexcept { return meaning_; }

    [[nodiscard]] constexpr bool is_bracketed() const noexcept { return bracketed_; }

    /// The root's text if the root is of this kind and is not in brackets, or else nothing.
    [[nodiscard]] constexpr std::string_view bare(node_kind kind) const noexcept {
        return kind == kind_ && !bracketed_ ? text_ : std::string_view{};
    }

    /// The last name in the output if it starts at `offset`, or else nothing.
    [[nodiscard]] constexpr std::string_view name_at(std::uint32_t offset) const noexcept {
        return offset == name_offset_ ? name_ : std::string_view{};
    }

    /// Whether every operand of the root is a name. Requires that the root itself is not one.
    [[nodiscard]] constexpr bool has_only_names() const noexcept { return has_only_names_; }

    /// The current token, which ends at `end`, will be the last of the next node.
    constexpr void ends_at(std::uint32_t end) noexcept { end_ = end; }

    /// `item` becomes the root. Its extent has a start already, and gets its length here.
    constexpr void complete(node& item) noexcept {
        begin_ = item.extent.offset;
        item.extent.length = end_ - begin_;
        kind_ = item.kind;
        meaning_ = item.meaning;
        text_ = item.text;
        bracketed_ = false;
        if (item.kind == node_kind::name) {
            ++names_in_a_row_;
            name_ = item.text;
            name_offset_ = item.span.offset;
        } else {
            has_only_names_ = std::exchange(names_in_a_row_, 0) >= item.arity;
        }
    }

    constexpr void enclose(source_span opening, source_span closing) noexcept {
        begin_ = opening.offset;
        end_ = closing.end();
        bracketed_ = true;
    }

    /// After an error: an operand is taken to stand here, so that later spans stay in order.
    constexpr void assume_at(std::uint32_t offset) noexcept {
        begin_ = offset;
        end_ = end_ > offset ? end_ : offset;
        bracketed_ = true;
    }

private:
    std::uint32_t begin_ = 0;
    std::uint32_t end_ = 0;
    std::string_view text_;
    std::string_view name_;
    std::uint32_t name_offset_ = 0;
    std::uint32_t names_in_a_row_ = 0;
    node_kind kind_ = node_kind::literal;
    builtin meaning_ = builtin::none;
    bool bracketed_ = true;
    bool has_only_names_ = false;
};

} // namespace shunt::detail
