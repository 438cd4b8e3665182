#pragma once

// The derivative of a part of a formula, with the condition under which it can differ from zero.

#include <shunt/core/builtin.hpp>
#include <shunt/symbolic/quantity.hpp>

#include <concepts>
#include <cstdint>

namespace shunt::detail {

/// A derivative with its *guard*, the condition without which it is zero. The slope of `max(x, 0)`
/// is `x>=0 ? 1 : 0`, and an infinite factor would make that NaN where the formula is flat. So
/// factors go inside the guard: `sqrt(max(x, 0))` has the slope `x>=0 ? 1/(2*sqrt(max(x, 0))) : 0`.
///
/// A slope can also be missing. That is no error until it reaches the result, since a function
/// with no derivative may stand in a condition or in an unused definition.
template <grammar G>
class slope {
public:
    constexpr slope() noexcept = default;
    constexpr explicit slope(const quantity<G>& value) noexcept
        : slope{value, value.number(value.is(0) ? 0 : 1), value} {}

    /// The slope of the source node at `index`, which has no rule. `any` supplies the pool.
    [[nodiscard]] static constexpr slope missing(std::uint32_t index, const quantity<G>& any) {
        slope made{any.number(1)};
        made.missing_at_ = index;
        return made;
    }

    [[nodiscard]] constexpr const quantity<G>& value() const noexcept { return value_; }
    [[nodiscard]] constexpr bool is_zero() const noexcept { return value_.is(0); }
    [[nodiscard]] constexpr bool is_guarded() const noexcept { return !guard_.is_number(); }
    [[nodiscard]] constexpr bool is_missing() const noexcept { return missing_at_ != nowhere; }
    [[nodiscard]] constexpr std::uint32_t missing_at() const noexcept { return missing_at_; }

    /// The slope after `scale`, which multiplies or divides a quantity by `factor`.
    template <std::invocable<const quantity<G>&> Scale>
    [[nodiscard]] constexpr slope scaled(const quantity<G>& factor, Scale scale) const {
        if (is_zero() || is_missing()) {
            return *this;
        }
        const quantity<G> inside = scale(inside_guard_);
        if (!is_guarded() || inside.is(0)) {
            return slope{inside};
        }
        return {factor.is_number() ? scale(value_) : choice(guard_, inside, factor.number(0)),
                guard_, inside};
    }

    /// The same slope, which is known to be zero unless `condition` is true.
    [[nodiscard]] constexpr slope guarded_by(const quantity<G>& condition) const {
        if (is_zero() || is_missing() || !value_.can_apply(builtin::choose)) {
            return *this;
        }
        const quantity<G> both =
            is_guarded() ? choice(guard_, condition, condition.number(0)) : condition;
        return {value_, both, inside_guard_};
    }

    [[nodiscard]] friend constexpr slope operator*(const slope& a, const quantity<G>& factor) {
        return a.scaled(factor, [&](const quantity<G>& part) { return part * factor; });
    }
    [[nodiscard]] friend constexpr slope operator*(const quantity<G>& factor, const slope& a) {
        return a.scaled(factor, [&](const quantity<G>& part) { return factor * part; });
    }
    [[nodiscard]] friend constexpr slope operator/(const slope& a, const quantity<G>& divisor) {
        return a.scaled(divisor, [&](const quantity<G>& part) { return part / divisor; });
    }

    [[nodiscard]] friend constexpr slope operator+(const slope& a, const slope& b) {
        if (a.is_missing() || b.is_missing()) {
            return a.missing_at_ < b.missing_at_ ? a : b;
        }
        if (a.is_zero() || b.is_zero()) {
            return a.is_zero() ? b : a;
        }
        const quantity<G> total = a.value_ + b.value_;
        if (!a.is_guarded() || !b.is_guarded() || total.is_number()) {
            return slope{total};
        }
        const quantity<G> either = total.can_apply(builtin::logical_or)
                                       ? a.guard_.apply(builtin::logical_or, b.guard_)
                                       : choice(a.guard_, total.number(1), b.guard_);
        return {total, either, total};
    }

    /// The slope of `condition ? a : b`, given the slopes of `a` and `b`.
    [[nodiscard]] friend constexpr slope choice(const quantity<G>& condition, const slope& a,
                                                const slope& b) {
        if (a.is_missing() || b.is_missing()) {
            return a + b;
        }
        const quantity<G> value = choice(condition, a.value_, b.value_);
        if (b.is_zero() && a.guard_.is(1)) {
            return {value, condition.as_factor(), a.value_};
        }
        if (a.is_zero() && b.guard_.is(1) && value.can_apply(builtin::logical_not)) {
            return {value, condition.apply(builtin::logical_not), b.value_};
        }
        return {value, choice(condition, a.guard_, b.guard_), value};
    }

private:
    static constexpr std::uint32_t nowhere = UINT32_MAX;

    constexpr slope(const quantity<G>& value, const quantity<G>& guard,
                    const quantity<G>& inside_guard) noexcept
        : value_{value}, guard_{guard}, inside_guard_{inside_guard} {}

    quantity<G> value_;
    /// The value is zero wherever this is false. It is the number 1 for an unguarded slope, and 0
    /// for a zero one.
    quantity<G> guard_;
    /// Equals the value wherever the guard is true.
    quantity<G> inside_guard_;
    std::uint32_t missing_at_ = nowhere;
};

} // namespace shunt::detail
