#pragma once

#include <shunt/core/compiler.hpp>

#include <atomic>
#include <concepts>
#include <cstddef>
#include <exception>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

#if (defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)) ||                                   \
    defined(_LIBCPP_HAS_NO_THREADS) || (defined(_LIBCPP_HAS_THREADS) && !_LIBCPP_HAS_THREADS)
#define SHUNT_THREADS 0
#else
#define SHUNT_THREADS 1
#include <thread>
#endif

namespace shunt {

/// Computes one share of the rows. It never throws.
using column_task = std::function<void(std::size_t)>;

/// A callable that, given `count` and `task`, calls `task(i)` once for each `i` below `count`, on
/// any threads and in any order, and returns when all have returned.
template <class Callable>
concept column_executor =
    std::copy_constructible<Callable> && std::invocable<Callable&, std::size_t, const column_task&>;

namespace detail::columnar {

/// An executor that starts threads, and works beside them. It makes do with those it can get.
template <std::integral Count>
struct own_threads {
    Count wanted;

    void operator()(std::size_t count, const column_task& task) const {
        std::atomic<std::size_t> next = 0;
        const auto work = [&] {
            for (std::size_t i = next++; i < count; i = next++) {
                task(i);
            }
        };
#if SHUNT_THREADS
        std::vector<std::thread> started;
#if SHUNT_EXCEPTIONS
        try {
#endif
            for (std::size_t i = 1; i < count && std::cmp_less(i, wanted); ++i) {
                started.emplace_back(work);
            }
#if SHUNT_EXCEPTIONS
        } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): the others do its share
        }
#endif
        work();
        for (std::thread& each : started) {
            each.join();
        }
#else
        work();
#endif
    }
};

/// Carries the first exception out of the tasks, and skips those that have not started by then.
template <column_executor Executor>
void execute(Executor& executor, std::size_t count, const column_task& task) {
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

} // namespace detail::columnar

/// Who computes the rows: by default the calling thread. The constructors are templates so that a
/// program that asks for no threads links to no thread library.
class workers {
public:
    workers() noexcept = default;

    /// Up to this many threads, of which the caller's is one.
    template <std::integral Count>
    workers(Count count) {
        if (std::cmp_greater(count, 1)) {
            *this = detail::columnar::own_threads<Count>{count};
        }
    }

    /// Holds a copy. `std::ref` passes one that cannot be copied.
    template <class Executor>
        requires(!std::same_as<Executor, workers>) && column_executor<Executor>
    workers(Executor executor)
        : run_{[held = std::move(executor)](std::size_t count, const column_task& task) mutable {
              detail::columnar::execute(held, count, task);
          }} {}

    /// Whether there is anyone besides the calling thread.
    explicit operator bool() const noexcept { return static_cast<bool>(run_); }

    /// Requires `bool(*this)`. An exception from a task reaches the caller.
    void run(std::size_t count, const column_task& task) const { run_(count, task); }

private:
    std::function<void(std::size_t, const column_task&)> run_;
};

} // namespace shunt

#undef SHUNT_THREADS
