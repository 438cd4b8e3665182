#pragma once

#include "support/catch.hpp"

#include <cstddef>
#include <functional>

#if __has_include(<pthread.h>)
#include <pthread.h>
#endif

namespace support {

/// Runs `work` on a stack of 256 KiB. Catch2's assertions must stay on the main thread.
inline void on_small_stack(std::function<void()> work) {
#if __has_include(<pthread.h>)
    pthread_attr_t attributes;
    REQUIRE(pthread_attr_init(&attributes) == 0);
    REQUIRE(pthread_attr_setstacksize(&attributes, std::size_t{256} << 10U) == 0);
    const auto start = [](void* job) -> void* {
        (*static_cast<std::function<void()>*>(job))();
        return nullptr;
    };
    pthread_t thread{};
    REQUIRE(pthread_create(&thread, &attributes, start, &work) == 0);
    REQUIRE(pthread_join(thread, nullptr) == 0);
    pthread_attr_destroy(&attributes);
#else
    WARN("skipped: the stack has its usual size");
    work();
#endif
}

} // namespace support
