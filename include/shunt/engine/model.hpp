#pragma once

// The handle of a compiled text with several outputs.

#include <shunt/engine/access.hpp>
#include <shunt/eval/value_traits.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace shunt {

/// What `compile_model` makes: a function from several values to several. It outlives its text and
/// its environment, serves many threads at once, and is cheap to copy. A move is a copy.
template <value_like T>
class model {
public:
    /// An empty model, whose calls report `errc::empty_expression`.
    model() noexcept = default;
    model(const model&) noexcept = default;
    model& operator=(const model&) noexcept = default;
    ~model() = default;

    [[nodiscard]] bool empty() const noexcept { return body_ == nullptr; }

    /// Whether it runs as machine code that `to_native` has made.
    [[nodiscard]] bool is_native() const noexcept { return !empty() && body_->native() != nullptr; }

    /// The names whose values a call takes, in that order. A temporary model gives a copy.
    [[nodiscard]] const std::vector<std::string>& inputs() const& noexcept {
        return empty() ? detail::no_names() : body_->names();
    }
    [[nodiscard]] std::vector<std::string> inputs() const&& { return inputs(); }

    /// The names of the values that a call gives, in that order. A temporary model gives a copy.
    [[nodiscard]] const std::vector<std::string>& outputs() const& noexcept {
        return empty() ? detail::no_names() : *outputs_;
    }
    [[nodiscard]] std::vector<std::string> outputs() const&& { return outputs(); }

    /// Writes one result for each output; the results may overlap the values. After an error, every
    /// result is NaN if `T` has one, and is otherwise unchanged.
    result<void> evaluate(std::span<const T> values, std::span<T> results) const {
        result<void> outcome = empty() ? errc::empty_expression : body_->evaluate(values, results);
        if constexpr (detail::has_nan<T>) {
            for (std::size_t i = 0; !outcome && i < results.size(); ++i) {
                results[i] = detail::nan_of<T>();
            }
        }
        return outcome;
    }

    /// As `evaluate`, but says only whether it succeeded.
    bool operator()(std::span<const T> values, std::span<T> results) const {
        return evaluate(values, results).has_value();
    }

private:
    friend detail::expression_access;

    model(detail::shared_compiled<T> body,
          std::shared_ptr<const std::vector<std::string>> outputs) noexcept
        : body_{std::move(body)}, outputs_{std::move(outputs)} {}

    detail::shared_compiled<T> body_;
    std::shared_ptr<const std::vector<std::string>> outputs_;
};

namespace detail {

template <class T>
inline constexpr bool lends_references<model<T>> = true;

template <class T>
struct temporary<model<T>> : model<T> {
    [[nodiscard]] const temporary* operator->() const noexcept { return this; }
    [[nodiscard]] std::vector<std::string> inputs() const { return model<T>::inputs(); }
    [[nodiscard]] std::vector<std::string> outputs() const { return model<T>::outputs(); }
};

} // namespace detail
} // namespace shunt
