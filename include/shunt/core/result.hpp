#pragma once

// A value or an error.

#include <shunt/core/compiler.hpp>
#include <shunt/core/error.hpp>
#include <shunt/core/error_names.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <exception>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>

namespace shunt {

/// Thrown by `result::value` when there is none. Without exceptions, the program aborts instead.
class bad_result_access : public std::exception {
public:
    explicit bad_result_access(const shunt::error& cause) noexcept : cause_{cause} {
        append("shunt::result holds an error, not a value: ");
        append(detail::error_name(cause.code));
        append(" at offset ");
        std::size_t unit = 1;
        while (cause.offset / unit >= 10) {
            unit *= 10;
        }
        for (; unit > 0; unit /= 10) {
            words_[size_++] = static_cast<char>('0' + cause.offset / unit % 10);
        }
        append(cause.subject.empty() ? "" : ": ");
        append(cause.subject.view());
        append(cause.hint.empty() ? "" : "; hint: ");
        append(cause.hint.view());
    }

    /// The error's code, offset, subject and hint. `describe` gives whole sentences.
    [[nodiscard]] const char* what() const noexcept override { return words_.data(); }
    [[nodiscard]] const shunt::error& error() const noexcept { return cause_; }

private:
    void append(std::string_view more) noexcept {
        size_ += more.copy(words_.data() + size_, words_.size() - 1 - size_);
    }

    shunt::error cause_;
    std::array<char, 256> words_{};
    std::size_t size_ = 0;
};

template <class T>
class result;

namespace detail {

[[noreturn]] SHUNT_EXCEPTION_ABI inline void
result_holds_an_error([[maybe_unused]] const error& cause) {
#if SHUNT_EXCEPTIONS
    throw bad_result_access{cause};
#else
    std::abort();
#endif
}

template <class T>
inline constexpr bool is_result = false;
template <class T>
inline constexpr bool is_result<result<T>> = true;

/// A type with members that return references into it specialises these two. `->` on a temporary
/// result then gives a `temporary<T>`, whose members return copies, so that a loop over
/// `compile(text)->variables()` does not outlive its range.
template <class T>
inline constexpr bool lends_references = false;
template <class T>
struct temporary;

} // namespace detail

/// A value or an error, with the interface of `std::expected<T, shunt::error>`.
template <class T>
class [[nodiscard]] result {
public:
    using value_type = T;

    constexpr result(const T& value) : value_(value), has_value_{true} {}
    constexpr result(T&& value) : value_(std::move(value)), has_value_{true} {}
    template <class... Arguments>
    constexpr explicit result(std::in_place_t /*tag*/, Arguments&&... arguments)
        : value_(std::forward<Arguments>(arguments)...), has_value_{true} {}
    constexpr result(const shunt::error& failure) noexcept : error_{failure}, has_value_{false} {}
    /// For the meaning of an operator or function: the evaluator adds the position.
    constexpr result(errc code) noexcept : result{shunt::error{.code = code}} {}

    constexpr result(const result& other) : has_value_{other.has_value_} { construct(other); }
    constexpr result(result&& other) noexcept(std::is_nothrow_move_constructible_v<T>)
        : has_value_{other.has_value_} {
        construct(std::move(other));
    }
    // NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved from
    constexpr result& operator=(result other) {
        // An error stands in meanwhile, so that a throwing move leaves a valid object.
        destroy();
        std::construct_at(&error_);
        has_value_ = false;
        const bool incoming = other.has_value_;
        construct(std::move(other));
        has_value_ = incoming;
        return *this;
    }
    constexpr ~result() { destroy(); }

    [[nodiscard]] constexpr bool has_value() const noexcept { return has_value_; }
    constexpr explicit operator bool() const noexcept { return has_value_; }

    [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr T& value() & { return require_value(), value_; }
    [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr const T& value() const& {
        return require_value(), value_;
    }
    /// By value, so that `for (auto token : to_rpn(text).value())` does not dangle.
    [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr T value() && {
        return require_value(), std::move(value_);
    }

    // Unlike those of std::expected, these check too.
    [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr T& operator*() & { return value(); }
    [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr const T& operator*() const& { return value(); }
    [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr T operator*() && {
        return std::move(*this).value();
    }
    [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr T* operator->() & {
        return std::addressof(value());
    }
    [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr const T* operator->() const& {
        return std::addressof(value());
    }
    [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr T* operator->() &&
        requires(!detail::lends_references<T>) { return std::addressof(value()); }
        [[nodiscard]] SHUNT_EXCEPTION_ABI constexpr detail::temporary<T> operator-> () const&&
            requires detail::lends_references<T>
    {
        return {value()};
    }

    template <std::convertible_to<T> Fallback = T>
    [[nodiscard]] constexpr T value_or(Fallback&& fallback) const {
        return has_value_ ? value_ : static_cast<T>(std::forward<Fallback>(fallback));
    }

    /// Requires `!has_value()`.
    [[nodiscard]] constexpr const shunt::error& error() const& noexcept { return error_; }
    [[nodiscard]] constexpr shunt::error error() const&& noexcept { return error_; }

    [[nodiscard]] friend constexpr bool operator==(const result& held, const T& other)
        requires std::equality_comparable<T>
    {
        return held.has_value_ && held.value_ == other;
    }

private:
    SHUNT_EXCEPTION_ABI constexpr void require_value() const {
        if (!has_value_) {
            detail::result_holds_an_error(error_);
        }
    }

    template <class Other>
    constexpr void construct(Other&& other) {
        if (other.has_value_) {
            std::construct_at(std::addressof(value_), std::forward<Other>(other).value_);
        } else {
            std::construct_at(&error_, other.error_);
        }
    }

    constexpr void destroy() noexcept {
        if (has_value_) {
            std::destroy_at(std::addressof(value_));
        }
    }

    union {
        T value_;
        shunt::error error_;
    };
    bool has_value_;
};

/// Success or an error.
template <>
class [[nodiscard]] result<void> {
public:
    using value_type = void;

    /// With a member initialiser, GCC would clear the whole room of an error for each success.
    constexpr result() noexcept {
        if (SHUNT_CONSTANT_EVALUATED()) {
            nothing_ = false;
        }
    }
    constexpr result(const shunt::error& failure) noexcept : error_{failure}, has_value_{false} {}
    constexpr result(errc code) noexcept : result{shunt::error{.code = code}} {}

    [[nodiscard]] constexpr bool has_value() const noexcept { return has_value_; }
    constexpr explicit operator bool() const noexcept { return has_value_; }
    SHUNT_EXCEPTION_ABI constexpr void value() const {
        if (!has_value_) {
            detail::result_holds_an_error(error_);
        }
    }
    /// Requires `!has_value()`.
    [[nodiscard]] constexpr const shunt::error& error() const& noexcept { return error_; }
    [[nodiscard]] constexpr shunt::error error() const&& noexcept { return error_; }

private:
    union {
        bool nothing_;
        shunt::error error_;
    };
    bool has_value_ = true;
};

} // namespace shunt
