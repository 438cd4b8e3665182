#pragma once

// A large unsigned integer, for reading literals exactly.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace shunt::detail {

/// A whole number of up to `Bits` bits, with just what exact reading of a literal needs.
template <std::size_t Bits>
class natural {
public:
    constexpr explicit natural(std::uint32_t value) noexcept { multiply_add(1, value); }

    [[nodiscard]] constexpr bool is_zero() const noexcept { return size_ == 0; }
    [[nodiscard]] constexpr std::int64_t bit_width() const noexcept {
        return size_ == 0
                   ? 0
                   : static_cast<std::int64_t>(32 * size_) - std::countl_zero(limbs_[size_ - 1]);
    }

    constexpr void multiply_add(std::uint32_t factor, std::uint32_t addend) noexcept {
        std::uint32_t* const limb = limbs_.data();
        std::uint64_t carry = addend;
        for (std::size_t i = 0; i < size_; ++i) {
            carry += std::uint64_t{limb[i]} * factor;
            limb[i] = static_cast<std::uint32_t>(carry);
            carry >>= 32U;
        }
        if (carry != 0) {
            limb[size_++] = static_cast<std::uint32_t>(carry);
        }
    }

    /// Multiplies by `base` to the power `count`, as many factors at a time as fit a limb.
    constexpr void scale(std::uint32_t base, std::int64_t count) noexcept {
        while (count > 0) {
            std::uint32_t factor = 1;
            for (; count > 0 && factor <= UINT32_MAX / base; --count) {
                factor *= base;
            }
            multiply_add(factor, 0);
        }
    }

    /// Subtracts `other` if that leaves no less than zero, and says whether it did.
    constexpr bool try_subtract(const natural& other) noexcept {
        std::uint32_t* const limb = limbs_.data();
        const std::uint32_t* const taken = other.limbs_.data();
        std::size_t top = size_;
        while (size_ == other.size_ && top > 0 && limb[top - 1] == taken[top - 1]) {
            --top;
        }
        if (size_ != other.size_ ? size_ < other.size_
                                 : top > 0 && limb[top - 1] < taken[top - 1]) {
            return false;
        }
        std::uint64_t borrow = 0;
        for (std::size_t i = 0; i < size_; ++i) {
            const std::uint64_t difference =
                std::uint64_t{limb[i]} - (i < other.size_ ? taken[i] : 0U) - borrow;
            limb[i] = static_cast<std::uint32_t>(difference);
            borrow = difference >> 63U;
        }
        while (size_ > 0 && limb[size_ - 1] == 0) {
            --size_;
        }
        return true;
    }

private:
    std::array<std::uint32_t, Bits / 32 + 1> limbs_{};
    std::size_t size_ = 0;
};

} // namespace shunt::detail
