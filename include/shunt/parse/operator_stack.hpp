#pragma once

// The stack on which operators and opening brackets wait.

#include <shunt/core/storage.hpp>
#include <shunt/grammar/precedence.hpp>
#include <shunt/parse/node.hpp>

#include <cstddef>
#include <cstdint>

namespace shunt::detail {

/// What an entry of the stack is. The last four are openings: no operator under an opening leaves
/// the stack until the opening is closed.
enum class role : std::uint8_t {
    operation,
    between_truths, ///< An alias that may join only truth values: the `&` of `a < b & c < d`.
    callee,    ///< A function or a list operator, which waits under the bracket of its arguments.
    group,     ///< A bracket that only groups.
    arguments, ///< A bracket that encloses the arguments of the callee under it.
    ternary_middle, ///< A `?` that waits for its `:`.
    form,
};

struct stack_entry {
    /// For a bracket or a form, `item.arity` counts the operands that are complete.
    node item;
    rank strength;
    shunt::detail::role role;
    /// The nearest bracket, this one included, encloses arguments.
    bool in_arguments;
    /// For a bracket, which pair. For a form, the state of its pattern. For an alias, its lexeme.
    std::uint16_t index;
    /// The stack's height at the opening that encloses this entry.
    std::uint32_t outer;
};

/// The openings are linked, so the innermost is found at once however many operators lie on it.
template <storage S>
class operator_stack {
public:
    [[nodiscard]] constexpr std::size_t size() const noexcept { return entries_.size(); }
    /// How many openings there are.
    [[nodiscard]] constexpr std::size_t nesting() const noexcept { return nesting_; }
    [[nodiscard]] constexpr bool top_is_operator() const noexcept { return size() > innermost_; }
    [[nodiscard]] constexpr stack_entry& top() noexcept { return entries_.back(); }

    /// Counts from the bottom.
    [[nodiscard]] constexpr const stack_entry& operator[](std::size_t index) const noexcept {
        return entries_[index];
    }

    /// How many entries there are up to and including the innermost opening.
    [[nodiscard]] constexpr std::size_t innermost_height() const noexcept { return innermost_; }

    /// Requires `nesting() > 0`.
    [[nodiscard]] constexpr stack_entry& innermost() noexcept { return entries_[innermost_ - 1]; }

    [[nodiscard]] constexpr bool inside(role opening) const noexcept {
        return innermost_ != 0 && entries_[innermost_ - 1].role == opening;
    }

    [[nodiscard]] constexpr bool in_arguments() const noexcept {
        return innermost_ != 0 && entries_[innermost_ - 1].in_arguments;
    }

    /// False if there is no room.
    [[nodiscard]] constexpr bool push(const node& item, rank strength, role as,
                                      std::uint16_t index) {
        const bool arguments =
            as == role::arguments || (as == role::ternary_middle && in_arguments());
        if (!entries_.emplace(item, strength, as, arguments, index, innermost_)) {
            return false;
        }
        if (as >= role::group) {
            innermost_ = static_cast<std::uint32_t>(size());
            ++nesting_;
        }
        return true;
    }

    constexpr void pop() noexcept { entries_.pop(); }

    /// Requires an opening on top. It is not popped, but becomes an ordinary operator.
    constexpr void end_opening() noexcept {
        --nesting_;
        innermost_ = top().outer;
        top().role = role::operation;
    }

private:
    std::uint32_t innermost_ = 0;
    std::size_t nesting_ = 0;
    typename S::scratch::template list<stack_entry> entries_;
};

} // namespace shunt::detail
