#pragma once

// Starts threads and joins them. A thread that the system refuses is not an error.

#include <shunt/core/compiler.hpp>

#include <cstddef>
#include <exception>
#include <functional>
#include <vector>

#if (defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)) ||                                   \
    defined(_LIBCPP_HAS_NO_THREADS) || (defined(_LIBCPP_HAS_THREADS) && !_LIBCPP_HAS_THREADS)

namespace shunt::detail::columnar {

/// Where the standard library has no threads, none starts.
struct thread_group {
    thread_group(std::size_t /*wanted*/, std::function<void()>& /*work*/) noexcept {}
};

} // namespace shunt::detail::columnar

#elif __has_include(<pthread.h>) && (!defined(_WIN32) || defined(__WINPTHREADS_VERSION))

#include <pthread.h>

namespace shunt::detail::columnar {

/// Runs `work` on each of up to `wanted` new threads, and joins them when it is destroyed. It uses
/// POSIX threads because `std::thread` can only throw if it cannot start, which ends a program that
/// was built without exceptions.
class thread_group {
public:
    thread_group(std::size_t wanted, std::function<void()>& work) {
        started_.reserve(wanted);
        pthread_t thread{};
        while (started_.size() < wanted && pthread_create(&thread, nullptr, start, &work) == 0) {
            started_.push_back(thread);
        }
    }
    thread_group(const thread_group&) = delete;
    thread_group& operator=(const thread_group&) = delete;
    ~thread_group() {
        for (const pthread_t& thread : started_) {
            pthread_join(thread, nullptr);
        }
    }

private:
    static void* start(void* work) noexcept {
        (*static_cast<std::function<void()>*>(work))();
        return nullptr;
    }

    std::vector<pthread_t> started_;
};

} // namespace shunt::detail::columnar

#else

#include <thread>

namespace shunt::detail::columnar {

/// Runs `work` on each of up to `wanted` new threads, and joins them when it is destroyed.
class SHUNT_EXCEPTION_ABI thread_group {
public:
    thread_group(std::size_t wanted, std::function<void()>& work) {
#if SHUNT_EXCEPTIONS
        try {
            start(wanted, work);
        } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): the others do its share
        }
#else
        start(wanted, work);
#endif
    }
    thread_group(const thread_group&) = delete;
    thread_group& operator=(const thread_group&) = delete;
    ~thread_group() {
        for (std::thread& thread : started_) {
            thread.join();
        }
    }

private:
    void start(std::size_t wanted, std::function<void()>& work) {
        while (started_.size() < wanted) {
            started_.emplace_back(std::ref(work));
        }
    }

    std::vector<std::thread> started_;
};

} // namespace shunt::detail::columnar

#endif
