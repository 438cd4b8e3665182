#pragma once

// The handle of a compiled text with one value.

#include <shunt/engine/access.hpp>
#include <shunt/eval/scope.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace shunt {

/// What `compile` makes. It outlives its text and its environment, serves many threads at once,
/// and is cheap to copy. A move is a copy.
template <value_like T>
class expression {
public:
    /// A call gives a plain `T` if that can be NaN, which then stands for any error.
    using call_result = std::conditional_t<detail::has_nan<T>, T, result<T>>;

    /// An empty expression, whose calls report `errc::empty_expression`.
    expression() noexcept = default;
    expression(const expression&) noexcept = default;
    expression& operator=(const expression&) noexcept = default;
    ~expression() = default;

    [[nodiscard]] bool empty() const noexcept { return body_ == nullptr; }

    /// Whether it runs as machine code that `to_native` has made.
    [[nodiscard]] bool is_native() const noexcept { return !empty() && body_->native() != nullptr; }

    /// The names whose values a call takes, in that order. A temporary expression gives a copy.
    [[nodiscard]] const std::vector<std::string>& variables() const& noexcept {
        return empty() ? detail::no_names() : body_->names();
    }
    [[nodiscard]] std::vector<std::string> variables() const&& { return variables(); }

    /// The value, or the error, such as `errc::wrong_value_count`.
    [[nodiscard]] result<T> evaluate(std::span<const T> values = {}) const {
        return empty() ? errc::empty_expression : body_->evaluate(values);
    }

    [[nodiscard]] call_result operator()(std::span<const T> values) const {
        if constexpr (std::floating_point<T>) {
            // A conditional move: a branch in the caller's loop would cost a short formula a sixth.
            detail::entry_point<T> chosen = entry_;
            chosen.run = values.size() == entry_count_ ? chosen.run : give_nan;
            return chosen(values);
        } else {
            return call_in_general(values);
        }
    }

    template <detail::argument_for<T>... Values>
    [[nodiscard]] call_result operator()(const Values&... values) const {
        const std::array<T, sizeof...(Values)> all{static_cast<T>(values)...};
        return (*this)(std::span<const T>{all});
    }

private:
    friend detail::expression_access;
    friend result<expression>;

    /// Keeps the declarations below valid for the types that have no entry point.
    using real = std::conditional_t<std::floating_point<T>, T, double>;
    using cell = detail::code_cell<real>;

    explicit expression(std::shared_ptr<const detail::compiled<T>> body) noexcept
        : body_{std::move(body)} {
        if constexpr (std::floating_point<T>) {
            entry_ = body_->entry();
            if (entry_.run == nullptr) {
                entry_ = {run_body, reinterpret_cast<const cell*>(body_.get())};
            }
            entry_count_ = body_->names().size();
        }
    }

    /// The entry point for a wrong count of values, and for an empty expression.
    static real give_nan(const cell* /*code*/, std::uintptr_t /*base*/, real* /*stack*/,
                         real /*top*/) noexcept {
        return detail::nan_of<real>();
    }

    /// The entry point of a body that has none of its own. The body takes the place of the code.
    static real run_body(const cell* code, std::uintptr_t base, real* /*stack*/, real /*top*/)
        requires std::floating_point<T>
    {
        const auto& body = *reinterpret_cast<const detail::compiled<T>*>(code);
        const auto* const values = reinterpret_cast<const T*>(base); // NOLINT(*-no-int-to-ptr)
        return body.evaluate({values, body.names().size()}).value_or(detail::nan_of<T>());
    }

    [[nodiscard]] call_result call_in_general(std::span<const T> values) const {
        if constexpr (detail::has_nan<T>) {
            return evaluate(values).value_or(detail::nan_of<T>());
        } else {
            return evaluate(values);
        }
    }

    /// The count of values that `entry_` takes. An empty expression accepts no count.
    std::size_t entry_count_ = SIZE_MAX;
    detail::entry_point<real> entry_;
    std::shared_ptr<const detail::compiled<T>> body_;
};

namespace detail {

template <class T>
inline constexpr bool lends_references<expression<T>> = true;

template <class T>
struct temporary<expression<T>> : expression<T> {
    [[nodiscard]] const temporary* operator->() const noexcept { return this; }
    [[nodiscard]] std::vector<std::string> variables() const { return expression<T>::variables(); }
};

} // namespace detail
} // namespace shunt
