#pragma once

#include <shunt/engine/compiled.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace shunt {

template <value_like T>
class expression;

namespace detail {

template <class T>
concept has_nan = std::numeric_limits<T>::has_quiet_NaN || has_floating_parts<T>;

template <has_nan T>
[[nodiscard]] T nan_of() {
    if constexpr (has_floating_parts<T>) {
        return T(nan_of<typename T::value_type>(), nan_of<typename T::value_type>());
    } else {
        return std::numeric_limits<T>::quiet_NaN();
    }
}

/// The names whose values come by position at each call.
struct parameters {
    std::vector<std::string> names;
    /// Unknown names are added to the list, in the order of the text.
    bool open = false;
};

struct expression_access {
    template <class T>
    [[nodiscard]] static result<expression<T>> make(const program<T, small_storage>& code,
                                                    std::vector<std::string>&& names) {
        return result<expression<T>>{std::in_place,
                                     std::make_shared<const compiled<T>>(code, std::move(names))};
    }
    template <class List>
    [[nodiscard]] static parameters& parameters_of(List& variables) noexcept {
        return variables.held_;
    }
    template <class T>
    [[nodiscard]] static const compiled<T>& body(const expression<T>& of) noexcept {
        return *of.body_;
    }
};

} // namespace detail

/// What `compile` makes. It outlives its text and its environment, serves many threads at once,
/// and is cheap to copy. A move is a copy, so none is ever empty.
template <value_like T = double>
class expression {
public:
    /// A call gives a plain `T` if that can be NaN, which then stands for any error.
    using call_result = std::conditional_t<detail::has_nan<T>, T, result<T>>;

    expression(const expression&) noexcept = default;
    expression& operator=(const expression&) noexcept = default;
    ~expression() = default;

    /// The names whose values a call takes, in that order.
    [[nodiscard]] const std::vector<std::string>& variables() const noexcept {
        return body_->names();
    }

    /// The value, or the error, such as `errc::wrong_value_count`.
    [[nodiscard]] result<T> evaluate(std::span<const T> values = {}) const {
        return body_->evaluate(values);
    }

    [[nodiscard]] SHUNT_ALWAYS_INLINE call_result operator()(std::span<const T> values) const {
        if constexpr (std::floating_point<T>) {
            if (values.size() == short_count_) [[likely]] {
                return detail::machine<T>::run_short(short_code_, values);
            }
        }
        return call_in_general(values);
    }

    template <detail::argument_for<T>... Values>
    [[nodiscard]] SHUNT_ALWAYS_INLINE call_result operator()(const Values&... values) const {
        const std::array<T, sizeof...(Values)> all{static_cast<T>(values)...};
        return (*this)(std::span<const T>{all});
    }

private:
    friend detail::expression_access;
    friend result<expression>;

    explicit expression(std::shared_ptr<const detail::compiled<T>> body) noexcept
        : body_{std::move(body)} {
        if constexpr (std::floating_point<T>) {
            if (body_->optimised && body_->machine.is_short()) {
                short_code_ = body_->machine.start();
                short_count_ = body_->names().size();
            }
        }
    }

    [[nodiscard]] SHUNT_NOINLINE call_result call_in_general(std::span<const T> values) const {
        if constexpr (detail::has_nan<T>) {
            return evaluate(values).value_or(detail::nan_of<T>());
        } else {
            return evaluate(values);
        }
    }

    /// One comparison both checks the count of values and finds that the code is short.
    std::size_t short_count_ = SIZE_MAX;
    const detail::word<std::conditional_t<std::floating_point<T>, T, double>>* short_code_ =
        nullptr;
    std::shared_ptr<const detail::compiled<T>> body_;
};

} // namespace shunt
