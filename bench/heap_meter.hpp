#pragma once

#include <cstddef>

namespace bench {

/// What has gone through `operator new` since the meter was made. One is in use at a time.
class heap_meter {
public:
    heap_meter();
    heap_meter(const heap_meter&) = delete;
    heap_meter& operator=(const heap_meter&) = delete;
    ~heap_meter();

    std::size_t allocations = 0;
    std::ptrdiff_t bytes = 0;
    std::ptrdiff_t peak_bytes = 0;
};

} // namespace bench
