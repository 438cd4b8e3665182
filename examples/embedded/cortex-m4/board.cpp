// Start-up for a Cortex-M4 under a debugger or an emulator, which loads the program and serves its
// semihosting calls. It also measures how much stack the program takes.

#include "../board.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

// The instruction by which a Cortex-M calls its host.
#ifndef HOST_CALL
#define HOST_CALL "bkpt 0xAB"
#endif

namespace {

enum class service : std::uint8_t { write_character = 0x03, exit = 0x18 };

void ask_host(service what, std::uintptr_t argument) {
    asm volatile("mov r0, %0\n mov r1, %1\n" HOST_CALL ::"r"(static_cast<unsigned>(what)),
                 "r"(argument)
                 : "r0", "r1", "memory");
}

[[noreturn]] void stop(bool well) {
    for (;;) {
        ask_host(service::exit, well ? 0x20026 : 0x20023);
    }
}

constexpr std::uint32_t untouched = 0xA5C3E187;
alignas(8) std::array<std::uint32_t, 4096> stack;

} // namespace

void board::print(std::string_view text) {
    for (const char& c : text) {
        ask_host(service::write_character, reinterpret_cast<std::uintptr_t>(&c));
    }
}

extern "C" {

/// The C library's raises a signal, and so links the heap.
void abort() {
    stop(false);
}

/// Returns the top of the stack.
[[gnu::used]] std::uint32_t* paint_stack() {
    stack.fill(untouched);
    return stack.data() + stack.size();
}

[[gnu::used]] void finish(int status) {
    auto* const deepest = std::find_if(stack.begin(), stack.end(),
                                       [](std::uint32_t word) { return word != untouched; });
    std::array<char, 16> digits{};
    char* const end = std::to_chars(digits.begin(), digits.end(), 4 * (stack.end() - deepest)).ptr;
    board::print("stack: ");
    board::print({digits.data(), end});
    board::print(" bytes\n");
    stop(status == 0);
}

[[gnu::naked]] void reset() {
    asm("bl paint_stack\n mov sp, r0\n bl main\n b finish");
}
}
