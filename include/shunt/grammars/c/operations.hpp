#pragma once

// The operators of C that `shunt::ops` lacks, or that must fail where C leaves them undefined.

#include <shunt/core/result.hpp>
#include <shunt/math/checked.hpp>

#include <cstdint>

namespace shunt::detail::c_language {

[[nodiscard]] constexpr bool is_shift_count(std::int64_t count) noexcept {
    return count >= 0 && count < 64;
}

struct shift_left {
    constexpr result<std::int64_t> operator()(std::int64_t a, std::int64_t count) const noexcept {
        if (a < 0 || !is_shift_count(count)) {
            return errc::out_of_domain;
        }
        if (a > (INT64_MAX >> count)) {
            return errc::overflow;
        }
        return a << count;
    }
};

/// For a negative `a`, C leaves the result to the compiler. Every compiler keeps the sign.
struct shift_right {
    constexpr result<std::int64_t> operator()(std::int64_t a, std::int64_t count) const noexcept {
        if (!is_shift_count(count)) {
            return errc::out_of_domain;
        }
        return a >> count;
    }
};

/// Defined only where the quotient is, which rules out `INT64_MIN % -1`.
struct remainder {
    constexpr result<std::int64_t> operator()(std::int64_t a, std::int64_t b) const noexcept {
        const result<std::int64_t> quotient = checked::divide(a, b);
        return quotient ? result<std::int64_t>{a % b} : quotient;
    }
};

struct right_operand {
    [[nodiscard]] constexpr std::int64_t operator()(std::int64_t /*left*/,
                                                    std::int64_t b) const noexcept {
        return b;
    }
};

/// `target = Operation(target, operand)`, unless that fails.
template <class Operation>
struct store {
    constexpr result<std::int64_t> operator()(std::int64_t& target, std::int64_t operand) const {
        result<std::int64_t> outcome = Operation{}(target, operand);
        target = outcome.value_or(target);
        return outcome;
    }
};

/// `++x` or `--x`.
template <class Operation>
struct prefix_step {
    constexpr result<std::int64_t> operator()(std::int64_t& target) const {
        return store<Operation>{}(target, 1);
    }
};

/// `x++` or `x--`.
template <class Operation>
struct postfix_step {
    constexpr result<std::int64_t> operator()(std::int64_t& target) const {
        const std::int64_t before = target;
        const result<std::int64_t> outcome = store<Operation>{}(target, 1);
        return outcome ? result<std::int64_t>{before} : outcome;
    }
};

} // namespace shunt::detail::c_language
