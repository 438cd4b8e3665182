#pragma once

// The constants, variables and functions that a host adds at run time.

#include <shunt/eval/name_index.hpp>
#include <shunt/eval/scope.hpp>
#include <shunt/eval/user_function.hpp>

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt {

/// A pure function has no effects, and gives the same value for the same arguments. The optimiser
/// may call it early, or once for two equal calls.
enum class purity : std::uint8_t { impure, pure };

/// A callable with a fixed count of `T` parameters that returns `T`, `bool` or `result<T>`.
template <class Callable, class T>
concept fixed_function = detail::count_parameters<Callable, T>() != arity::unbounded;

/// A callable that takes all its arguments as one `std::span<const T>`.
template <class Callable, class T>
concept span_function = detail::calls_with_span<Callable, T>;

/// A callable that is given a name and returns `std::optional<T>`, or a pointer to the object to
/// bind. An empty or null answer leaves the name unknown.
template <class Callable, class T>
concept name_resolver =
    std::copy_constructible<Callable> && std::invocable<Callable&, std::string_view> &&
    (std::convertible_to<std::invoke_result_t<Callable&, std::string_view>, const T*> ||
     std::convertible_to<std::invoke_result_t<Callable&, std::string_view>, std::optional<T>>);

namespace detail {

template <class Item>
class named_items {
public:
    struct named {
        std::string name;
        Item item;
    };

    void set(std::string_view name, Item item) {
        index_.update(items_); // in case the last one threw
        if (const std::size_t at = index_.find(items_, name); at != not_found) {
            items_[at].item = std::move(item);
            return;
        }
        items_.push_back({std::string{name}, std::move(item)});
        index_.update(items_);
    }
    [[nodiscard]] const Item* find(std::string_view name) const noexcept {
        const std::size_t at = items_.empty() ? not_found : index_.find(items_, name);
        return at == not_found ? nullptr : &items_[at].item;
    }
    void offer_names(speller& judge) const noexcept {
        for (const named& each : items_) {
            judge.consider(each.name);
        }
    }

private:
    std::vector<named> items_;
    name_index<heap_storage> index_;
};

} // namespace detail

/// Names added at run time. They are case-sensitive and hide the grammar's, and a later one takes
/// the place of an earlier. A compiled expression does not need the environment to stay alive.
template <value_like T>
class environment final : public detail::name_source<T> {
    template <class Callable>
    static constexpr purity usual_purity =
        detail::has_partials<Callable> ? purity::pure : purity::impure;

public:
    environment& constant(std::string_view name, T fixed) {
        values_.set(name, detail::referent<T>(std::move(fixed)));
        return *this;
    }

    /// `object` is read at each evaluation, so it must outlive every expression that names it.
    template <class Object>
        requires std::same_as<const Object, const T>
    environment& variable(std::string_view name, Object* object) {
        values_.set(name, detail::referent<T>(object));
        return *this;
    }

    template <fixed_function<T> Callable>
    environment& function(std::string_view name, Callable callable,
                          purity kind = usual_purity<Callable>) {
        constexpr std::uint32_t count = detail::count_parameters<Callable, T>();
        return hold<count>(name, count, std::move(callable), kind);
    }

    template <span_function<T> Callable>
    environment& function(std::string_view name, arity arguments, Callable callable,
                          purity kind = usual_purity<Callable>) {
        return hold<arity::unbounded>(name, arguments, std::move(callable), kind);
    }

    /// It is asked once for each name in a text that nothing else defines, before evaluation
    /// starts.
    template <name_resolver<T> Callable>
    environment& resolver(Callable callable) {
        resolver_ = [ask = std::move(callable)](std::string_view name) mutable {
            if constexpr (std::is_pointer_v<decltype(ask(name))>) {
                return detail::referent<T>(ask(name));
            } else {
                std::optional<T> answer = ask(name);
                return answer ? detail::referent<T>(std::move(*answer)) : detail::referent<T>();
            }
        };
        return *this;
    }

private:
    template <std::uint32_t Count, class Callable>
    environment& hold(std::string_view name, arity arguments, Callable callable, purity kind) {
        functions_.set(name, detail::make_user_function<T, Count>(
                                 name, std::move(callable),
                                 {.arity = arguments, .pure = kind == purity::pure}));
        return *this;
    }

    [[nodiscard]] const detail::referent<T>* find_value(std::string_view name) const override {
        return values_.find(name);
    }
    [[nodiscard]] const detail::routine<T>* find_function(std::string_view name) const override {
        const auto* const held = functions_.find(name);
        return held == nullptr ? nullptr : held->get();
    }
    [[nodiscard]] bool has_resolver() const override { return resolver_ != nullptr; }
    [[nodiscard]] detail::referent<T> resolve(std::string_view name) const override {
        return resolver_(name);
    }
    void offer_names(detail::speller& judge, bool of_functions) const override {
        of_functions ? functions_.offer_names(judge) : values_.offer_names(judge);
    }

    detail::named_items<detail::referent<T>> values_;
    detail::named_items<std::shared_ptr<const detail::user_function<T>>> functions_;
    std::function<detail::referent<T>(std::string_view)> resolver_;
};

} // namespace shunt
