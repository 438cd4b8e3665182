#pragma once

// Arithmetic on formulas that simplifies as it goes.

#include <shunt/symbolic/ratio.hpp>
#include <shunt/symbolic/term_pool.hpp>

#include <concepts>
#include <cstdint>
#include <utility>

namespace shunt::detail {

/// A formula in the form `scale * top / bottom + offset`, with arithmetic that keeps it tidy:
/// numbers combine exactly, and zeros and ones drop out. Each operation takes constant time.
template <grammar G>
class quantity {
public:
    constexpr quantity() noexcept = default;
    /// Requires `value.fits()`.
    constexpr quantity(term_pool<G>& pool, ratio value) noexcept : pool_{&pool}, offset_{value} {}
    constexpr quantity(term_pool<G>& pool, term_id whole) noexcept
        : pool_{&pool}, scale_{1}, top_{whole}, written_{whole} {}

    [[nodiscard]] constexpr bool is_number() const noexcept { return scale_.is(0); }
    [[nodiscard]] constexpr bool is(std::int64_t whole) const noexcept {
        return is_number() && offset_.is(whole);
    }
    /// A number in the same pool as this quantity, whose own value plays no part.
    [[nodiscard]] constexpr quantity number(std::int64_t whole) const noexcept {
        return {*pool_, ratio{whole}};
    }

    /// The same value, for which `to_term` gives `original`. The result of arithmetic forgets it.
    [[nodiscard]] constexpr quantity written_as(term_id original) const noexcept {
        quantity copy = *this;
        copy.written_ = original;
        return copy;
    }

    [[nodiscard]] constexpr term_id to_term() const {
        if (written_ != no_term) {
            return written_;
        }
        const signed_term whole =
            is_number() || offset_.is(0)
                ? bare_product().product_term()
                : join(product_term(), quantity{*pool_, offset_}.bare_product().product_term());
        if (!whole.negative) {
            return whole.magnitude;
        }
        return pool_->has(builtin::negate)
                   ? pool_->make(builtin::negate, {whole.magnitude})
                   : pool_->make(builtin::subtract, {pool_->number(0), whole.magnitude});
    }

    /// The same value as a single factor, which later arithmetic does not simplify.
    [[nodiscard]] constexpr quantity as_factor() const { return {*pool_, to_term()}; }

    /// The outermost built-in of a formula that is still as it was written, or `builtin::none`.
    [[nodiscard]] constexpr builtin meaning() const noexcept {
        return written_ == no_term ? builtin::none : (*pool_)[written_].item.meaning;
    }

    [[nodiscard]] constexpr bool can_apply(builtin function) const noexcept {
        return pool_->has(function);
    }

    /// Applies a built-in to this and any other operands.
    template <std::same_as<quantity>... Others>
    [[nodiscard]] constexpr quantity apply(builtin function, const Others&... others) const {
        return {*pool_, pool_->make(function, {to_term(), others.to_term()...})};
    }

    [[nodiscard]] constexpr quantity raised_to(const quantity& exponent) const {
        if (exponent.is(0) || exponent.is(1)) {
            return exponent.is(0) ? number(1) : *this;
        }
        const builtin power = pool_->has(builtin::power) ? builtin::power : builtin::pow;
        if (exponent.is(2) && (is_number() || !pool_->has(power))) {
            return *this * *this;
        }
        return apply(power, exponent);
    }
    [[nodiscard]] constexpr quantity squared() const { return raised_to(number(2)); }
    [[nodiscard]] constexpr quantity natural_log() const {
        return is(1) ? number(0) : apply(pool_->has(builtin::ln) ? builtin::ln : builtin::log);
    }

    /// `condition ? if_true : if_false`
    [[nodiscard]] friend constexpr quantity
    choice(const quantity& condition, const quantity& if_true, const quantity& if_false) {
        const bool agree = if_true.is_like(if_false) && if_true.scale_ == if_false.scale_ &&
                           if_true.offset_ == if_false.offset_;
        return agree ? if_true : condition.apply(builtin::choose, if_true, if_false);
    }

    [[nodiscard]] friend constexpr quantity operator-(quantity a) noexcept {
        a.scale_ = -a.scale_;
        a.offset_ = -a.offset_;
        a.written_ = no_term;
        return a;
    }

    [[nodiscard]] friend constexpr quantity operator+(const quantity& a, const quantity& b) {
        if (a.is(0) || b.is(0)) {
            return (a.is(0) ? b : a).written_as(no_term);
        }
        const quantity addend = (a.offset_ + b.offset_).fits() ? b : b.as_factor();
        quantity total = a.plus_product_of(addend);
        total.offset_ = a.offset_ + addend.offset_;
        total.written_ = no_term;
        return total;
    }

    [[nodiscard]] friend constexpr quantity operator*(const quantity& a, const quantity& b) {
        if (a.is(0) || b.is(1)) {
            return a.written_as(no_term);
        }
        if (b.is(0) || a.is(1)) {
            return b.written_as(no_term);
        }
        if (a.is(-1) || b.is(-1)) {
            return a.is(-1) ? -b : -a;
        }
        return a.as_product().times(b.as_product());
    }

    [[nodiscard]] friend constexpr quantity operator/(const quantity& a, const quantity& b) {
        quantity inverse = b.is(0) ? b.as_factor() : b.as_product();
        inverse.scale_ = ratio::reduced(inverse.scale_.denominator, inverse.scale_.numerator,
                                        inverse.scale_.decimal);
        std::swap(inverse.top_, inverse.bottom_);
        return a.is(0) || b.is(1) ? a.written_as(no_term) : a.as_product().times(inverse);
    }

    [[nodiscard]] friend constexpr quantity operator-(const quantity& a, const quantity& b) {
        return a + -b;
    }

private:
    struct signed_term {
        term_id magnitude;
        bool negative;
    };

    /// Whether the two are like terms: they differ at most in scale and offset.
    [[nodiscard]] constexpr bool is_like(const quantity& other) const noexcept {
        return pool_->same(top_, other.top_) && pool_->same(bottom_, other.bottom_);
    }

    /// The same value with a zero offset: a number moves to the scale, and a sum becomes a factor.
    [[nodiscard]] constexpr quantity as_product() const {
        return is_number() || offset_.is(0) ? bare_product() : as_factor();
    }

    /// As `as_product`, but requires a number or a zero offset.
    [[nodiscard]] constexpr quantity bare_product() const noexcept {
        quantity product = *this;
        if (is_number()) {
            std::swap(product.scale_, product.offset_);
        }
        return product;
    }

    /// Moves a product that has no factors left, and so is a number, back to the offset.
    [[nodiscard]] constexpr quantity normalised() const noexcept {
        const bool has_factors = (top_ != no_term || bottom_ != no_term) && !scale_.is(0);
        return has_factors ? *this : quantity{*pool_, scale_};
    }

    /// Requires that both come from `as_product`.
    [[nodiscard]] constexpr quantity times(quantity other) const {
        if (!(scale_ * other.scale_).fits()) {
            other.written_ = no_term;
            other = other.normalised().as_factor();
        }
        quantity product = *this;
        if (pool_->same(product.top_, other.bottom_)) {
            product.top_ = other.bottom_ = no_term;
        }
        if (pool_->same(product.bottom_, other.top_)) {
            product.bottom_ = other.top_ = no_term;
        }
        product.scale_ = scale_ * other.scale_;
        product.top_ = multiply(product.top_, other.top_);
        product.bottom_ = multiply(product.bottom_, other.bottom_);
        product.written_ = no_term;
        return product.normalised();
    }

    /// The sum of the two products. The caller sets its offset.
    [[nodiscard]] constexpr quantity plus_product_of(const quantity& other) const {
        if (is_number() || other.is_number()) {
            return is_number() ? other : *this;
        }
        if (is_like(other) && (scale_ + other.scale_).fits()) {
            quantity total = other;
            total.scale_ = scale_ + other.scale_;
            return total.normalised();
        }
        const signed_term first = product_term(); // so that terms are made in a fixed order
        const signed_term sum = join(first, other.product_term());
        const quantity magnitude{*pool_, sum.magnitude};
        return sum.negative ? -magnitude : magnitude;
    }

    /// A sum that does not start with a sign: `-a + b` is `b - a`, and `-a - b` is `-(a + b)`.
    [[nodiscard]] constexpr signed_term join(signed_term a, signed_term b) const {
        if (a.negative == b.negative) {
            return {pool_->make(builtin::add, {a.magnitude, b.magnitude}), a.negative};
        }
        if (a.negative) {
            std::swap(a, b);
        }
        return {pool_->make(builtin::subtract, {a.magnitude, b.magnitude}), false};
    }

    /// The product of two terms, where `no_term` stands for the number 1.
    [[nodiscard]] constexpr term_id multiply(term_id a, term_id b) const {
        if (a == no_term || b == no_term) {
            return a == no_term ? b : a;
        }
        return pool_->make(builtin::multiply, {a, b});
    }

    /// `scale * top / bottom`
    [[nodiscard]] constexpr signed_term product_term() const {
        std::int64_t numerator = scale_.numerator < 0 ? -scale_.numerator : scale_.numerator;
        std::int64_t denominator = scale_.denominator;
        std::uint8_t places = 0;
        if (scale_.decimal && ratio::largest % denominator == 0) {
            for (; numerator % denominator != 0; numerator *= 10) {
                ++places;
            }
            numerator /= std::exchange(denominator, 1);
        }
        const bool shows_numerator = numerator != 1 || places > 0 || top_ == no_term;
        const term_id top =
            multiply(shows_numerator ? pool_->number(numerator, places) : no_term, top_);
        const term_id bottom =
            multiply(denominator != 1 ? pool_->number(denominator) : no_term, bottom_);
        return {bottom == no_term ? top : pool_->make(builtin::divide, {top, bottom}),
                scale_.numerator < 0};
    }

    term_pool<G>* pool_ = nullptr;
    /// Zero for a number, which has no factors either.
    ratio scale_;
    ratio offset_;
    /// `no_term` stands for the number 1.
    term_id top_ = no_term;
    term_id bottom_ = no_term;
    /// The term that the whole value already has, if any.
    term_id written_ = no_term;
};

} // namespace shunt::detail
