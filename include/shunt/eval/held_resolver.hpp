#pragma once

// An environment's resolver, with its type erased.

#include <shunt/eval/name_source.hpp>

#include <memory>
#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

namespace shunt::detail {

/// Owns a callable, and copies it as `std::function` would. With `shunt::precompiled`, that spares
/// users the time that `<functional>` takes to compile.
template <class T>
class held_resolver {
public:
    held_resolver() noexcept = default;
    held_resolver(const held_resolver& other)
        : held_{other.empty() ? nullptr : other.held_->copy()} {}
    held_resolver(held_resolver&&) noexcept = default;
    held_resolver& operator=(held_resolver other) noexcept {
        held_ = std::move(other.held_);
        return *this;
    }
    ~held_resolver() = default;

    template <class Callable>
    void hold(Callable callable) {
        held_ = std::make_unique<holder<Callable>>(std::move(callable));
    }

    [[nodiscard]] bool empty() const noexcept { return held_ == nullptr; }

    /// Requires `!empty()`.
    [[nodiscard]] referent<T> operator()(std::string_view name) const { return held_->ask(name); }

private:
    struct any_holder {
        virtual ~any_holder() = default;
        [[nodiscard]] virtual std::unique_ptr<any_holder> copy() const = 0;
        [[nodiscard]] virtual referent<T> ask(std::string_view name) = 0;
    };

    template <class Callable>
    struct holder final : any_holder {
        explicit holder(Callable given) : callable(std::move(given)) {}

        [[nodiscard]] std::unique_ptr<any_holder> copy() const override {
            return std::make_unique<holder>(callable);
        }
        [[nodiscard]] referent<T> ask(std::string_view name) override {
            if constexpr (std::is_pointer_v<decltype(callable(name))>) {
                return referent<T>(callable(name));
            } else {
                std::optional<T> answer = callable(name);
                return answer ? referent<T>(std::move(*answer)) : referent<T>();
            }
        }

        Callable callable;
    };

    std::unique_ptr<any_holder> held_;
};

} // namespace shunt::detail
