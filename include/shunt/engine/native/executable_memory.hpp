#pragma once

// Pages that hold machine code. They are filled while writable, and only then made executable.

#include <shunt/engine/simd.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

namespace shunt::detail::native {

inline constexpr std::size_t page_bytes = 4096;

/// One function with its constants. It runs at any address that is the start of a cache line.
struct image {
    std::span<const std::uint8_t> bytes;
    /// The offset of the first instruction.
    std::size_t entry = 0;
    /// The offset of the function's `RUNTIME_FUNCTION`. Only Windows has one.
    std::size_t function_table = 0;
};

/// Owns an executable copy of an image. No page is ever writable and executable at once, so each
/// image has pages of its own: a shared page could not be filled while another thread runs it.
class executable_memory {
public:
    /// If the system refuses executable memory, `entry` is null.
    explicit executable_memory(const image& source) noexcept
        : size_{(source.bytes.size() + page_bytes - 1) / page_bytes * page_bytes},
          pages_{map_writable(size_)} {
        if (pages_ == nullptr) {
            return;
        }
        std::uint8_t* const start = pages_ + colour(source.bytes.size());
        std::memcpy(start, source.bytes.data(), source.bytes.size());
        if (make_executable() && register_unwinding(start, source.function_table)) {
            entry_ = start + source.entry;
        }
    }
    executable_memory(const executable_memory&) = delete;
    executable_memory& operator=(const executable_memory&) = delete;
    ~executable_memory() {
        if (pages_ != nullptr) {
            unmap();
        }
    }

    template <class FunctionPointer>
    [[nodiscard]] FunctionPointer entry() const noexcept {
        return reinterpret_cast<FunctionPointer>(entry_);
    }

private:
    /// Cache colouring: an offset that varies from page to page. Functions that all began a page
    /// would compete for the same few sets of the processor's caches.
    [[nodiscard]] std::size_t colour(std::size_t used_bytes) const noexcept {
        const std::size_t spare_lines = (size_ - used_bytes) / cache_line_bytes;
        const std::size_t page_number = reinterpret_cast<std::uintptr_t>(pages_) / page_bytes;
        return page_number % (spare_lines + 1) * cache_line_bytes;
    }

#ifdef _WIN32
    [[nodiscard]] static std::uint8_t* map_writable(std::size_t size) noexcept {
        return static_cast<std::uint8_t*>(
            ::VirtualAlloc(nullptr, size, MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE));
    }
    [[nodiscard]] bool make_executable() noexcept {
        DWORD before = 0;
        return ::VirtualProtect(pages_, size_, PAGE_EXECUTE_READ, &before) != 0 &&
               ::FlushInstructionCache(::GetCurrentProcess(), pages_, size_) != 0;
    }
    [[nodiscard]] bool register_unwinding(std::uint8_t* start, std::size_t table) noexcept {
        function_table_ = reinterpret_cast<RUNTIME_FUNCTION*>(start + table);
        return ::RtlAddFunctionTable(function_table_, 1, reinterpret_cast<DWORD64>(start)) != 0;
    }
    void unmap() noexcept {
        if (entry_ != nullptr) {
            ::RtlDeleteFunctionTable(function_table_);
        }
        ::VirtualFree(pages_, 0, MEM_RELEASE);
    }

    RUNTIME_FUNCTION* function_table_ = nullptr;
#else
    [[nodiscard]] static std::uint8_t* map_writable(std::size_t size) noexcept {
#ifdef MAP_POPULATE
        constexpr int flags = MAP_PRIVATE | MAP_ANON | MAP_POPULATE; // saves a page fault
#else
        constexpr int flags = MAP_PRIVATE | MAP_ANON;
#endif
        void* const pages = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, flags, -1, 0);
        return pages == MAP_FAILED ? nullptr : static_cast<std::uint8_t*>(pages);
    }
    [[nodiscard]] bool make_executable() noexcept {
        return ::mprotect(pages_, size_, PROT_READ | PROT_EXEC) == 0;
    }
    /// The System V unwinder never meets these frames, since no exception passes through them.
    [[nodiscard]] static bool register_unwinding(std::uint8_t* /*start*/,
                                                 std::size_t /*table*/) noexcept {
        return true;
    }
    void unmap() noexcept { ::munmap(pages_, size_); }
#endif

    std::size_t size_;
    std::uint8_t* pages_;
    std::uint8_t* entry_ = nullptr;
};

} // namespace shunt::detail::native
