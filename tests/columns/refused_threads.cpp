// Linked with --wrap=pthread_create and without exceptions. The system lets one thread start and
// refuses the rest, and every task must still run once.

#include <shunt/engine/columns/workers.hpp>

#include <pthread.h>

#include <cerrno>
#include <cstddef>
#include <vector>

namespace {
int attempts = 0; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)
} // namespace

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the linker's names
extern "C" int __real_pthread_create(pthread_t*, const pthread_attr_t*, void* (*)(void*), void*);
extern "C" int __wrap_pthread_create(pthread_t* thread, const pthread_attr_t* attributes,
                                     void* (*start)(void*), void* argument) {
    return ++attempts == 1 ? __real_pthread_create(thread, attributes, start, argument) : EAGAIN;
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

int main() {
    const shunt::workers eight{8};
    std::vector<int> runs(100);
    for (int call = 0; call < 2; ++call) {
        eight.run(runs.size(), [&](std::size_t task) { ++runs[task]; });
    }
    return attempts == 3 && runs == std::vector<int>(100, 2) ? 0 : 1;
}
