#include "eval/failing_heap.hpp"

#include <cstdlib>
#include <new>

// Clang's ThreadSanitizer defines `operator new` in a way that cannot be replaced.
#if defined(__has_feature)
#if __has_feature(thread_sanitizer)
#define SHUNT_KEEP_OPERATOR_NEW
#endif
#endif

namespace {
thread_local support::failing_heap* active = nullptr;
} // namespace

support::failing_heap::failing_heap(std::size_t failing_turn) : fails_at{failing_turn} {
    active = this;
}

support::failing_heap::~failing_heap() {
    active = nullptr;
}

#ifdef SHUNT_KEEP_OPERATOR_NEW

bool support::failing_heap::is_available() {
    return false;
}

#else

bool support::failing_heap::is_available() {
    // Valgrind, for one, puts its own `operator new` in the place of this file's.
    failing_heap probe; // NOLINT(misc-const-correctness): operator new counts in it
    void* (*const volatile allocate)(std::size_t) = operator new;
    operator delete(allocate(1));
    return probe.requests == 1;
}

// Every form is replaced, since a sanitizer's own do not call the plain one.

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    if (active != nullptr && active->requests++ == active->fails_at) {
        return nullptr;
    }
    void* const block = std::malloc(size > 0 ? size : 1);
    if (active != nullptr && block != nullptr) {
        ++active->live_blocks;
    }
    return block;
}

void* operator new(std::size_t size) {
    void* const block = operator new(size, std::nothrow);
    return block != nullptr ? block : throw std::bad_alloc{};
}

void* operator new[](std::size_t size, const std::nothrow_t& tag) noexcept {
    return operator new(size, tag);
}

void* operator new[](std::size_t size) {
    return operator new(size);
}

void operator delete(void* block) noexcept {
    if (active != nullptr && block != nullptr) {
        --active->live_blocks;
    }
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    operator delete(block);
}

void operator delete[](void* block) noexcept {
    operator delete(block);
}

void operator delete[](void* block, std::size_t /*size*/) noexcept {
    operator delete(block);
}

#endif
