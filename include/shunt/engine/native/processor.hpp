#pragma once

// Finds the instruction set to generate code for.

#include <shunt/engine/native/xbyak.hpp>
#include <shunt/engine/simd.hpp>

namespace shunt::detail::native {

/// The widest that the processor and the operating system support. Unlike `best_instruction_set`,
/// it does not depend on what the compiler can generate. Asking is slow, so it is done once.
[[nodiscard]] inline instruction_set host_instruction_set() {
#if SHUNT_NATIVE_CODE
    static const instruction_set found = [] {
        using cpu = Xbyak::util::Cpu;
        const cpu host;
        if (host.has(cpu::tAVX512F) && host.has(cpu::tAVX512DQ) && host.has(cpu::tAVX512VL) &&
            host.has(cpu::tAVX512BW)) {
            return instruction_set::avx512;
        }
        return host.has(cpu::tAVX) && host.has(cpu::tAVX2) ? instruction_set::avx2
                                                           : instruction_set::baseline;
    }();
    return found;
#else
    return instruction_set::baseline;
#endif
}

} // namespace shunt::detail::native
