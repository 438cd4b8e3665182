#pragma once

// Writes a `double` in decimal, correctly rounded and in any locale. The floating-point overloads
// of `std::to_chars` would do, but macOS has them only since 13.3.

#include <shunt/math/literal.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

namespace shunt::detail {

enum class digit_rounding : std::uint8_t { half_to_even, half_away, away_from_zero };

/// The magnitude of a finite number as decimal digits: `0.digits × 10^point`.
class decimal_digits {
public:
    /// Exact, which can take 767 digits.
    explicit decimal_digits(double number) {
        int exponent = 0;
        const double fraction = std::frexp(std::abs(number), &exponent);
        const auto significand = static_cast<std::uint64_t>(std::ldexp(fraction, 53));
        exponent -= 53;

        // Dividing by 2 is multiplying by 5 and moving the point.
        std::vector<std::uint64_t> limbs{significand % limb_base, significand / limb_base};
        for (int left = std::abs(exponent); left > 0;) {
            std::uint64_t factor = 1;
            for (; left > 0 && factor < limb_base / 5; --left) {
                factor *= exponent < 0 ? 5U : 2U;
            }
            multiply(limbs, factor);
        }
        for (std::size_t i = limbs.size(); i > 0; --i) {
            digits_.append(std::to_string(limb_base + limbs[i - 1]), 1);
        }
        digits_.erase(0, digits_.find_first_not_of('0'));
        point_ = size() + (exponent < 0 ? exponent : 0);
        drop_trailing_zeros();
    }

    /// How many digits are significant. Zero has none.
    [[nodiscard]] int size() const noexcept { return static_cast<int>(digits_.size()); }
    /// How many digits stand before the point: 2 for 12.5, and -1 for 0.05.
    [[nodiscard]] int point() const noexcept { return point_; }

    /// With only the first `count` digits, which may be none or fewer.
    [[nodiscard]] decimal_digits rounded(int count, digit_rounding mode) const {
        decimal_digits kept = *this;
        if (count >= size()) {
            return kept;
        }
        kept.digits_.resize(static_cast<std::size_t>((std::max)(count, 0)));
        if (rounds_up(count, mode)) {
            kept.digits_.erase(kept.digits_.find_last_not_of('9') + 1);
            if (kept.digits_.empty()) {
                kept.digits_ = "0";
                kept.point_ += 1 - (std::min)(count, 0);
            }
            ++kept.digits_.back();
        }
        kept.drop_trailing_zeros();
        return kept;
    }

    /// The nearest `double`.
    [[nodiscard]] double to_double() const { return read_floating<double>(scientific()); }

    /// `1200`, `12.5`, `0.05`.
    [[nodiscard]] std::string fixed() const {
        std::string text;
        for (int i = (std::min)(point_ - 1, 0); i < (std::max)(point_, size()); ++i) {
            text.append(i == point_ ? "." : "").push_back(digit(i));
        }
        return text;
    }

    /// `1e+20`, `1.25e-07`.
    [[nodiscard]] std::string scientific() const {
        const int power = std::abs(point_ - 1);
        std::string text(1, digit(0));
        if (size() > 1) {
            text.append(".").append(digits_, 1);
        }
        text.append(point_ > 0 ? "e+" : "e-").append(power < 10 ? "0" : "");
        return text.append(std::to_string(power));
    }

private:
    static constexpr std::uint64_t limb_base = 1'000'000'000;

    /// Requires `factor <= limb_base`.
    static void multiply(std::vector<std::uint64_t>& limbs, std::uint64_t factor) {
        std::uint64_t carry = 0;
        for (std::uint64_t& limb : limbs) {
            carry += limb * factor;
            limb = carry % limb_base;
            carry /= limb_base;
        }
        if (carry != 0) {
            limbs.push_back(carry);
        }
    }

    [[nodiscard]] char digit(int place) const noexcept {
        return place >= 0 && place < size() ? digits_[static_cast<std::size_t>(place)] : '0';
    }

    /// Requires `count < size()`.
    [[nodiscard]] bool rounds_up(int count, digit_rounding mode) const noexcept {
        if (mode == digit_rounding::half_to_even && digit(count) == '5' && count + 1 == size()) {
            return digit(count - 1) % 2 != 0;
        }
        return mode == digit_rounding::away_from_zero || digit(count) >= '5';
    }

    void drop_trailing_zeros() {
        digits_.erase(digits_.find_last_not_of('0') + 1);
        point_ = digits_.empty() ? 1 : point_;
    }

    std::string digits_;
    int point_ = 1;
};

/// The fewest digits that read back as the magnitude of `number`, and of those the nearest.
[[nodiscard]] inline decimal_digits shortest_decimal(double number) {
    const decimal_digits exact{number};
    // Fifteen digits survive any normal double, so a shorter answer is these without their zeros.
    for (int count = std::isnormal(number) ? 15 : 1; count < 17; ++count) {
        // Above a power of two the doubles are further apart, so the farther decimal may read back.
        for (const digit_rounding mode :
             {digit_rounding::half_to_even, digit_rounding::away_from_zero}) {
            if (decimal_digits tried = exact.rounded(count, mode);
                tried.to_double() == std::abs(number)) {
                return tried;
            }
        }
    }
    return exact.rounded(17, digit_rounding::half_to_even);
}

/// What `std::to_chars` writes when it is given no format.
[[nodiscard]] inline std::string shortest_text(double number) {
    const std::string sign = std::signbit(number) ? "-" : "";
    if (!std::isfinite(number)) {
        return sign + (std::isnan(number) ? "nan" : "inf");
    }
    const decimal_digits digits = shortest_decimal(number);
    const std::string fixed =
        (digits.point() > digits.size() ? decimal_digits{number} : digits).fixed();
    const std::string scientific = digits.scientific();
    return sign + (fixed.size() <= scientific.size() ? fixed : scientific);
}

} // namespace shunt::detail
