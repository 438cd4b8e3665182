#pragma once

#include <shunt/eval/routine.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

namespace shunt::detail {

/// A function from an environment. Each compiled expression that calls it shares in owning it.
template <class T>
struct user_function : routine<T>, std::enable_shared_from_this<user_function<T>> {};

/// `Count` is how many separate arguments the callable takes, or `arity::unbounded` for one span.
template <class T, class Callable, std::uint32_t Count>
class held_function : public user_function<T> {
public:
    held_function(Callable callable, arity arguments, bool is_pure)
        : callable_{std::move(callable)} {
        this->general = [](const routine<T>& self, std::span<const T> operands, T* /*target*/,
                           T& out) {
            return detail::deliver(static_cast<const held_function&>(self).call(operands), out);
        };
        this->counts = UINT32_MAX;
        this->arity = arguments;
        this->can_fail = is_result<decltype(call({}))>;
        this->pure = is_pure;
        this->is_callers = true;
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

/// The fewest separate arguments that a callable takes, or `arity::unbounded` if it takes none so.
template <class Callable, class T, std::uint32_t Count = 0>
[[nodiscard]] consteval std::uint32_t count_parameters() noexcept {
    if constexpr (Count > most_separate_operands) {
        return arity::unbounded;
    } else if constexpr (takes_count<Callable, T, Count>) {
        return Count;
    } else {
        return count_parameters<Callable, T, Count + 1>();
    }
}

} // namespace shunt::detail
