#pragma once

// A caller's function, held as a routine.

#include <shunt/eval/routine.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace shunt {

/// A callable and its partial derivatives, one for each argument in order, which `jacobian` uses.
/// Each takes the same arguments as the function, and may be a `with_partials` itself.
template <class Callable, class... Partials>
struct with_partials {
    Callable function;
    std::tuple<Partials...> partials;

    explicit with_partials(Callable value, Partials... derivatives)
        : function{std::move(value)}, partials{std::move(derivatives)...} {}
};

namespace detail {

/// A function from an environment. Each compiled expression that calls it shares in owning it.
template <class T>
struct user_function : routine<T>, std::enable_shared_from_this<user_function<T>> {
    /// What `name` is a view of.
    std::string kept_name;
    /// By argument. An argument beyond the end has no known derivative.
    std::vector<std::shared_ptr<const user_function>> partials;
};

/// `Count` is how many separate arguments the callable takes, or `arity::unbounded` for one span.
template <class T, class Callable, std::uint32_t Count>
class held_function : public user_function<T> {
public:
    held_function(Callable callable, const routine<T>& traits) : callable_{std::move(callable)} {
        static_cast<routine<T>&>(*this) = traits;
        this->general = [](const routine<T>& self, std::span<const T> operands, T* /*target*/,
                           T& out, result<void>* failure) {
            return detail::deliver(static_cast<const held_function&>(self).call(operands), out,
                                   failure);
        };
        this->counts = UINT32_MAX;
        this->can_fail = is_result<decltype(call({}))>;
        this->is_user_defined = true;
    }

private:
    decltype(auto) call(std::span<const T> operands) const {
        if constexpr (Count == shunt::arity::unbounded) {
            return callable_(operands);
        } else {
            return detail::call_with_each(callable_, operands.data(),
                                          std::make_index_sequence<Count>{});
        }
    }

    /// It may keep state, as a random-number generator does.
    mutable Callable callable_;
};

template <class Callable>
inline constexpr bool has_partials = false;
template <class... Callables>
inline constexpr bool has_partials<with_partials<Callables...>> = true;

/// The fewest separate arguments that a callable takes, or `arity::unbounded` if it takes none so.
template <class Callable, class T, std::uint32_t Count = 0>
[[nodiscard]] consteval std::uint32_t count_parameters() noexcept {
    if constexpr (has_partials<Callable>) {
        return count_parameters<decltype(Callable::function), T>();
    } else if constexpr (Count > most_separate_operands) {
        return arity::unbounded;
    } else if constexpr (takes_count<Callable, T, Count>) {
        return Count;
    } else {
        return count_parameters<Callable, T, Count + 1>();
    }
}

template <class Callable, class T>
inline constexpr bool calls_with_span = takes_span<Callable, T>;
template <class Callable, class... Partials, class T>
inline constexpr bool calls_with_span<with_partials<Callable, Partials...>, T> =
    calls_with_span<Callable, T>;

/// `traits` gives the arity and the purity, which the partial derivatives share.
template <class T, std::uint32_t Count, class Callable>
[[nodiscard]] std::shared_ptr<user_function<T>>
make_user_function(std::string_view name, Callable callable, const routine<T>& traits) {
    if constexpr (has_partials<Callable>) {
        auto made =
            detail::make_user_function<T, Count>(name, std::move(callable.function), traits);
        const auto add_each = [&](auto&... partials) {
            static_assert(Count == arity::unbounded || sizeof...(partials) == Count,
                          "shunt: with_partials needs one partial derivative for each argument");
            (made->partials.push_back(
                 detail::make_user_function<T, Count>(name, std::move(partials), traits)),
             ...);
        };
        std::apply(add_each, callable.partials);
        return made;
    } else {
        static_assert(Count == arity::unbounded ? takes_span<Callable, T>
                                                : takes_count<Callable, T, Count % 32>,
                      "shunt: a partial derivative takes the same arguments as its function");
        auto made =
            std::make_shared<held_function<T, Callable, Count>>(std::move(callable), traits);
        made->kept_name = name;
        made->name = made->kept_name;
        return made;
    }
}

} // namespace detail
} // namespace shunt
