#pragma once

#include <shunt/core/ascii.hpp>
#include <shunt/core/storage.hpp>
#include <shunt/grammar/precedence.hpp>
#include <shunt/parse/node.hpp>

#include <cstddef>
#include <cstdint>

namespace shunt::detail {

/// An entry on the operator stack.
struct waiting {
    /// The last three are openings: operators above them stay until they close.
    enum class role : std::uint8_t { operation, callee, group, arguments, first_part };

    /// For a bracket, `item.arity` counts the separators inside it.
    node item;
    rank strength;
    role is;
    /// Which pair of brackets.
    std::uint8_t pair;
    /// The nearest bracket, this one included, encloses arguments.
    bool in_arguments;
    /// After an error directly inside, a separator or half a ternary operator may have been lost.
    bool damaged;
    /// The stack's height at the opening that encloses this one.
    std::uint32_t outer;
};

/// The siding. Its openings are linked, so the innermost is found at once however much lies on it.
template <storage S>
class operator_stack {
public:
    using role = waiting::role;

    [[nodiscard]] constexpr std::size_t size() const noexcept { return entries_.size(); }
    [[nodiscard]] constexpr std::size_t nesting() const noexcept { return nesting_; }
    [[nodiscard]] constexpr bool top_is_operator() const noexcept { return size() > open_; }
    [[nodiscard]] constexpr waiting& top() noexcept { return entries_.back(); }
    /// Requires `nesting() > 0`.
    [[nodiscard]] constexpr waiting& innermost() noexcept { return entries_[open_ - 1]; }

    [[nodiscard]] constexpr bool inside(role opening) const noexcept {
        return open_ != 0 && entries_[open_ - 1].is == opening;
    }
    [[nodiscard]] constexpr bool in_arguments() const noexcept {
        return open_ != 0 && entries_[open_ - 1].in_arguments;
    }
    [[nodiscard]] constexpr bool arguments_just_opened() const noexcept {
        return !top_is_operator() && inside(role::arguments) && entries_.back().item.arity == 0;
    }

    /// The mark of the innermost opening, or of the text outside them all.
    [[nodiscard]] constexpr bool& damaged() noexcept {
        return open_ == 0 ? damaged_outside_ : innermost().damaged;
    }

    /// False if there is no room.
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr bool push(const node& item, rank strength, role is,
                                                          std::uint8_t pair) {
        const bool arguments = is == role::arguments || (is == role::first_part && in_arguments());
        if (!entries_.emplace(item, strength, is, pair, arguments, false, open_)) {
            return false;
        }
        if (is >= role::group) {
            open_ = static_cast<std::uint32_t>(size());
            ++nesting_;
        }
        return true;
    }
    constexpr void pop() noexcept { entries_.pop(); }

    /// Requires an opening on top. It stays there, as an ordinary operator.
    constexpr void close() noexcept {
        --nesting_;
        open_ = top().outer;
        if (top().damaged && top().is == role::first_part) [[unlikely]] {
            damaged() = true; // it may have taken the second part of an outer one
        }
        top().is = role::operation;
    }

private:
    std::uint32_t open_ = 0;
    bool damaged_outside_ = false;
    std::size_t nesting_ = 0;
    typename S::scratch::template list<waiting> entries_;
};

} // namespace shunt::detail
