#pragma once

// Arithmetic on the vertices of a graph under construction, for writing derivatives as formulas.

#include <shunt/graph/simplifier.hpp>

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

namespace shunt::detail {

/// A routine for each built-in, indexed by its `builtin` value.
template <std::floating_point T>
using builtin_routines = std::array<const routine<T>*, 256>;

/// A `formula_handle` whose product is `strong_multiply`: a factor that is exactly zero wins over
/// an infinite or NaN one. That also allows it to drop a term with a constant factor of zero.
template <std::floating_point T>
class vertex_handle {
public:
    vertex_handle() noexcept = default;
    vertex_handle(simplifier<T>& builder, const builtin_routines<T>& routines,
                  vertex_id id) noexcept
        : builder_{&builder}, routines_{&routines}, id_{id} {}

    [[nodiscard]] vertex_id id() const noexcept { return id_; }
    /// A handle to another vertex of the same graph.
    [[nodiscard]] vertex_handle at(vertex_id other) const noexcept {
        return {*builder_, *routines_, other};
    }

    [[nodiscard]] vertex_handle number(std::int64_t whole) const {
        return at(builder_->constant(static_cast<T>(whole)));
    }
    [[nodiscard]] bool is(std::int64_t whole) const noexcept {
        return builder_->is_constant(id_, static_cast<T>(whole));
    }

    /// Applies a built-in to this and any other operands.
    template <std::same_as<vertex_handle>... Others>
    [[nodiscard]] vertex_handle apply(builtin function, const Others&... others) const {
        return operation(function, std::array{id_, others.id_...});
    }

    [[nodiscard]] vertex_handle raised_to(const vertex_handle& exponent) const {
        return exponent.is(0) ? number(1) : apply(builtin::power, exponent);
    }
    [[nodiscard]] vertex_handle squared() const { return at(builder_->whole_power(id_, 2)); }
    [[nodiscard]] vertex_handle natural_log() const { return apply(builtin::ln); }

    [[nodiscard]] friend vertex_handle operator-(const vertex_handle& a) {
        return a.at(a.builder_->negate(a.id_));
    }
    [[nodiscard]] friend vertex_handle operator+(const vertex_handle& a, const vertex_handle& b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        return a.apply(builtin::add, b);
    }
    [[nodiscard]] friend vertex_handle operator-(const vertex_handle& a, const vertex_handle& b) {
        return a + -b;
    }
    [[nodiscard]] friend vertex_handle operator/(const vertex_handle& a, const vertex_handle& b) {
        return a.apply(builtin::divide, b);
    }

    /// Signs move out of the product, so that a sum can absorb them by subtracting.
    [[nodiscard]] friend vertex_handle operator*(const vertex_handle& a, const vertex_handle& b) {
        if (a.is(0) || b.is(0)) {
            return a.number(0);
        }
        const vertex_handle product = a.without_sign().times(b.without_sign());
        return a.has_sign() == b.has_sign() ? product : -product;
    }

private:
    /// Inlined, it makes GCC warn that a unary built-in might read a second operand.
    [[nodiscard]] SHUNT_NOINLINE vertex_handle
    operation(builtin function, std::span<const vertex_id> operands) const {
        return at(builder_->operation(*(*routines_)[static_cast<std::size_t>(function)], operands));
    }

    [[nodiscard]] const vertex<T>& held() const noexcept { return (*builder_)[id_]; }

    [[nodiscard]] bool has_sign() const noexcept { return held().id == builtin::negate || is(-1); }
    [[nodiscard]] vertex_handle without_sign() const { return has_sign() ? -*this : *this; }

    [[nodiscard]] bool is_finite_constant() const noexcept {
        return builder_->is_constant(id_) && std::isfinite(held().value);
    }

    /// Requires that neither is the constant zero. The plain product is quicker, and is the same
    /// unless one factor can be zero while the other is not finite.
    [[nodiscard]] vertex_handle times(const vertex_handle& other) const {
        if (is_finite_constant() || other.is_finite_constant() || id_ == other.id_) {
            return apply(builtin::multiply, other);
        }
        // One order for the factors lets equal products be shared.
        return id_ < other.id_ ? apply(builtin::strong_multiply, other)
                               : other.apply(builtin::strong_multiply, *this);
    }

    simplifier<T>* builder_ = nullptr;
    const builtin_routines<T>* routines_ = nullptr;
    vertex_id id_ = 0;
};

} // namespace shunt::detail
