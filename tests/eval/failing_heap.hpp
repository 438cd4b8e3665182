#pragma once

#include <cstddef>

namespace support {

/// While one lives, `operator new` on its thread is counted, and fails once at the turn given.
class failing_heap {
public:
    static constexpr std::size_t never = ~std::size_t{0};

    /// False where a sanitizer or another tool keeps `operator new` for itself.
    static bool is_available();

    explicit failing_heap(std::size_t failing_turn = never);
    failing_heap(const failing_heap&) = delete;
    failing_heap& operator=(const failing_heap&) = delete;
    ~failing_heap();

    std::size_t fails_at;
    std::size_t requests = 0;
    std::ptrdiff_t live_blocks = 0;
};

} // namespace support
