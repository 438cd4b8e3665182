#include "heap_meter.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace {

thread_local bench::heap_meter* active = nullptr;

std::ptrdiff_t size_of(void* block) {
    return static_cast<std::ptrdiff_t>(malloc_usable_size(block));
}

} // namespace

bench::heap_meter::heap_meter() {
    active = this;
}

bench::heap_meter::~heap_meter() {
    active = nullptr;
}

void* operator new(std::size_t size) {
    void* const block = std::malloc(std::max(size, std::size_t{1}));
    if (block == nullptr) {
        throw std::bad_alloc{};
    }
    if (active != nullptr) {
        ++active->allocations;
        active->bytes += size_of(block);
        active->peak_bytes = std::max(active->peak_bytes, active->bytes);
    }
    return block;
}

void operator delete(void* block) noexcept {
    if (active != nullptr) {
        active->bytes -= size_of(block);
    }
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    operator delete(block);
}
