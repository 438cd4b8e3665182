#pragma once

// What the System V and the Windows x64 calling conventions ask of a function. Both pass the first
// floating-point arguments in xmm0 and xmm1, return in xmm0, and align the stack to 16 bytes.

#include <shunt/engine/native/xbyak.hpp>

#include <array>
#include <cstddef>
#include <cstdint>

namespace shunt::detail::native {

struct system_v_convention {
    using r = Xbyak::Operand;
    /// For the first four pointers or integers.
    static constexpr std::array parameters{r::RDI, r::RSI, r::RDX, r::RCX};
    /// The other registers that a function may overwrite, apart from rax.
    static constexpr std::array caller_saved{r::R8, r::R9, r::R10, r::R11};
    static constexpr std::array callee_saved{r::RBX, r::RBP, r::R12, r::R13, r::R14, r::R15};
    /// From this one up to xmm15, a function preserves the low 16 bytes of a vector register.
    static constexpr std::uint32_t first_callee_saved_vector = 16;
    /// A caller leaves this much above the return address for the callee's use.
    static constexpr std::size_t shadow_space = 0;
    static constexpr bool needs_unwind_info = false;
};

struct windows_convention {
    using r = Xbyak::Operand;
    static constexpr std::array parameters{r::RCX, r::RDX, r::R8, r::R9};
    static constexpr std::array caller_saved{r::R10, r::R11};
    static constexpr std::array callee_saved{r::RBX, r::RSI, r::RDI, r::RBP,
                                             r::R12, r::R13, r::R14, r::R15};
    static constexpr std::uint32_t first_callee_saved_vector = 6;
    static constexpr std::size_t shadow_space = 32;
    static constexpr bool needs_unwind_info = true;
};

#ifdef _WIN32
using calling_convention = windows_convention;
#else
using calling_convention = system_v_convention;
#endif

[[nodiscard]] inline Xbyak::Reg64 parameter_register(std::size_t position) noexcept {
    return Xbyak::Reg64{calling_convention::parameters[position]};
}

} // namespace shunt::detail::native
