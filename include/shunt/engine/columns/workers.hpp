#pragma once

// Chooses who computes the rows of a call: the caller, new threads, or the caller's executor.

#include <shunt/core/compiler.hpp>
#include <shunt/engine/columns/thread_group.hpp>

#include <atomic>
#include <concepts>
#include <cstddef>
#include <exception>
#include <functional>
#include <utility>

namespace shunt {

/// Computes one share of the rows. It never throws.
using column_task = std::function<void(std::size_t)>;

/// A callable that, given `count` and `task`, calls `task(i)` once for each `i` below `count`, on
/// any threads and in any order, and returns when all have returned.
template <class Callable>
concept column_executor =
    std::copy_constructible<Callable> && std::invocable<Callable&, std::size_t, const column_task&>;

namespace detail::columnar {

/// An executor that starts threads and works beside them. If fewer start than were wanted, those
/// that run take the remaining tasks.
template <std::integral Count>
struct SHUNT_EXCEPTION_ABI thread_executor {
    Count wanted;

    void operator()(std::size_t count, const column_task& task) const {
        std::atomic<std::size_t> next = 0;
        std::function<void()> work = [&] {
            for (std::size_t i = next++; i < count; i = next++) {
                task(i);
            }
        };
        const auto threads =
            std::cmp_less(wanted, count) ? static_cast<std::size_t>(wanted) : count;
        const thread_group others{threads - 1, work};
        work();
    }
};

/// Wraps an executor so that its tasks never throw. The first exception is rethrown to the caller,
/// and tasks that have not started by then are skipped.
template <column_executor Executor>
struct SHUNT_EXCEPTION_ABI guarded_executor {
    Executor executor;

    void operator()(std::size_t count, const column_task& task) {
#if SHUNT_EXCEPTIONS
        std::atomic<bool> failed = false;
        std::exception_ptr thrown;
        const column_task guarded = [&](std::size_t i) {
            try {
                if (!failed) {
                    task(i);
                }
            } catch (...) {
                if (!failed.exchange(true)) {
                    thrown = std::current_exception();
                }
            }
        };
        executor(count, guarded);
        if (thrown) {
            std::rethrow_exception(thrown);
        }
#else
        executor(count, task);
#endif
    }
};

} // namespace detail::columnar

/// Who computes the rows: by default the calling thread. The constructors are templates so that a
/// program that asks for no threads links to no thread library.
class workers {
public:
    workers() noexcept = default;

    /// Up to this many threads, of which the caller's is one.
    template <std::integral Count>
    SHUNT_EXCEPTION_ABI workers(Count count) {
        if (std::cmp_greater(count, 1)) {
            *this = detail::columnar::thread_executor<Count>{count};
        }
    }

    /// Holds a copy of the executor. Pass `std::ref` of one that cannot be copied.
    template <class Executor>
        requires(!std::same_as<Executor, workers>) && column_executor<Executor>
    SHUNT_EXCEPTION_ABI workers(Executor executor)
        : run_{detail::columnar::guarded_executor<Executor>{std::move(executor)}} {}

    /// False if the calling thread computes every row by itself.
    explicit operator bool() const noexcept { return static_cast<bool>(run_); }

    /// Requires `bool(*this)` and at least one task. An exception from a task reaches the caller.
    void run(std::size_t count, const column_task& task) const { run_(count, task); }

private:
    std::function<void(std::size_t, const column_task&)> run_;
};

} // namespace shunt
