#pragma once

// The order in which a form's marks may come: as an automaton for the parser, which meets them one
// by one, and by position for the printers, which know only the count of operands.

#include <shunt/grammar/rule.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace shunt::detail {

/// Removes the first mark from a list of marks that are separated by spaces, and returns it.
constexpr std::string_view take_mark(std::string_view& list) noexcept {
    std::size_t length = 0;
    while (length < list.size() && list[length] != ' ') {
        ++length;
    }
    const std::string_view mark = list.substr(0, length);
    while (length < list.size() && list[length] == ' ') {
        ++length;
    }
    list.remove_prefix(length);
    return mark;
}

/// The inner marks are numbered from zero: first the required ones, then the repeated ones, then
/// the optional ones. The automaton's state is the number of the mark that is due, and starts at
/// zero. In the state after the required marks there is a choice: repeat, go on, or close.
class form_pattern {
public:
    using state = std::uint8_t;

    /// Not a state: the answer of `after` to a mark that cannot come next.
    static constexpr state refused = UINT8_MAX;
    /// Not a state: the answer of `after` to the closing.
    static constexpr state closed = UINT8_MAX - 1;

    constexpr explicit form_pattern(const form_marks& marks) noexcept
        : marks_{marks},
          repeated_begin_{count(marks.required)},
          optional_begin_{repeated_begin_ + count(marks.repeated)},
          end_{optional_begin_ + count(marks.optional)} {}

    [[nodiscard]] constexpr state after(state now, std::string_view mark) const noexcept {
        const bool has_choice = now == repeated_begin_;
        if ((has_choice || now == end_) && mark == marks_.closing) {
            return closed;
        }
        const std::size_t taken = has_choice && mark != numbered(now) ? optional_begin_ : now;
        if (taken == end_ || mark != numbered(taken)) {
            return refused;
        }
        return static_cast<state>(taken + 1 == optional_begin_ ? repeated_begin_ : taken + 1);
    }

    /// The mark that would bring the form nearest to its end.
    [[nodiscard]] constexpr std::string_view due(state now) const noexcept {
        return now == repeated_begin_ || now == end_ ? marks_.closing : numbered(now);
    }

    /// Whether the form can enclose this many operands.
    [[nodiscard]] constexpr bool encloses(std::size_t operands) const noexcept {
        if (operands <= repeated_begin_) {
            return operands == 0 && marks_.may_be_empty;
        }
        const std::size_t further = operands - 1 - repeated_begin_;
        return is_whole_repeats(further) ||
               (further >= optional() && is_whole_repeats(further - optional()));
    }

    /// How few and how many operands it encloses.
    [[nodiscard]] constexpr arity operands() const noexcept {
        return {marks_.may_be_empty ? 0 : static_cast<std::uint32_t>(1 + repeated_begin_),
                repeated() > 0 ? arity::unbounded : static_cast<std::uint32_t>(1 + end_)};
    }

    /// The mark before the enclosed operand at `position`. Requires `encloses(operands)` and
    /// `0 < position < operands`.
    [[nodiscard]] constexpr std::string_view before(std::size_t position,
                                                    std::size_t operands) const noexcept {
        if (position <= repeated_begin_) {
            return numbered(position - 1);
        }
        const bool has_optional = !is_whole_repeats(operands - 1 - repeated_begin_);
        if (has_optional && operands - position <= optional()) {
            return numbered(end_ - (operands - position));
        }
        return numbered(repeated_begin_ + (position - 1 - repeated_begin_) % repeated());
    }

    /// Whether the next mark always tells the parser what to do, and the count of operands always
    /// tells a printer which marks there were.
    [[nodiscard]] constexpr bool is_unambiguous() const noexcept {
        const std::string_view repeats = repeated() > 0 ? numbered(repeated_begin_) : "";
        const std::string_view goes_on = optional() > 0 ? numbered(optional_begin_) : "";
        return end_ < closed && !marks_.closing.empty() && repeats != marks_.closing &&
               goes_on != marks_.closing &&
               (optional() == 0 || (repeats != goes_on && !is_whole_repeats(optional())));
    }

    [[nodiscard]] constexpr std::size_t inner_marks() const noexcept { return end_; }

    /// The inner mark with this number, or nothing for `inner_marks()`.
    [[nodiscard]] constexpr std::string_view numbered(std::size_t number) const noexcept {
        for (std::string_view list : {marks_.required, marks_.repeated, marks_.optional}) {
            for (; !list.empty(); --number) {
                if (const std::string_view mark = take_mark(list); number == 0) {
                    return mark;
                }
            }
        }
        return {};
    }

private:
    [[nodiscard]] static constexpr std::size_t count(std::string_view list) noexcept {
        std::size_t marks = 0;
        for (; !list.empty(); take_mark(list)) {
            ++marks;
        }
        return marks;
    }

    [[nodiscard]] constexpr std::size_t repeated() const noexcept {
        return optional_begin_ - repeated_begin_;
    }
    [[nodiscard]] constexpr std::size_t optional() const noexcept { return end_ - optional_begin_; }

    [[nodiscard]] constexpr bool is_whole_repeats(std::size_t marks) const noexcept {
        return repeated() == 0 ? marks == 0 : marks % repeated() == 0;
    }

    const form_marks& marks_;
    std::size_t repeated_begin_;
    std::size_t optional_begin_;
    std::size_t end_;
};

/// How many of a form's operands stand before its opening: the `a` of `a[i]`.
[[nodiscard]] constexpr std::uint32_t operands_before_opening(const rule& form) noexcept {
    return form.fixity == fixity::postcircumfix ? 1 : 0;
}

/// Whether a node of this row can have `count` operands.
[[nodiscard]] constexpr bool takes_operands(const rule& row, std::size_t count) noexcept {
    return row.arity.admits(count) && (!row.is_form() || form_pattern{row.marks}.encloses(
                                                             count - operands_before_opening(row)));
}

} // namespace shunt::detail
