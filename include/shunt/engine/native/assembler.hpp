#pragma once

// Xbyak's assembler, with one name for the scalar and packed forms of each instruction.

#include <shunt/engine/native/executable_memory.hpp>
#include <shunt/engine/native/ir.hpp>
#include <shunt/engine/native/xbyak.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <new>

namespace shunt::detail::native {

/// Gives Xbyak ordinary memory to assemble in. Its own would be writable and executable at once.
struct heap_buffers {
    struct allocator : Xbyak::Allocator {
        static constexpr std::align_val_t alignment{cache_line_bytes};

        std::uint8_t* alloc(std::size_t size) override {
            return static_cast<std::uint8_t*>(::operator new(size, alignment));
        }
        void free(std::uint8_t* buffer) override { ::operator delete(buffer, alignment); }
        [[nodiscard]] bool useProtect() const override { return false; }
    } buffers;
};

/// `heap_buffers` is the first base so that it outlives `CodeGenerator`, whose destructor uses it.
class assembler : heap_buffers, public Xbyak::CodeGenerator {
public:
    using Xmm = Xbyak::Xmm;
    using Operand = Xbyak::Operand;
    using Address = Xbyak::Address;

    explicit assembler(value_format format)
        : CodeGenerator{first_buffer_bytes, Xbyak::AutoGrow, &buffers},
          format_{format},
          is_double_{format.element_bytes == sizeof(double)} {}

    [[nodiscard]] Xmm vector_register(std::uint32_t number) const {
        const auto index = static_cast<int>(number);
        if (!format_.is_vector()) {
            return Xmm{index};
        }
        return Xmm{format_.is_avx512() ? Operand::ZMM : Operand::YMM, index};
    }

    void copy(const Xmm& to, const Xmm& from) {
        if (to.getIdx() != from.getIdx()) {
            vmovaps(to, from);
        }
    }
    void load(const Xmm& to, const Address& from) {
        if (format_.is_vector()) {
            vmovups(to, from);
        } else {
            is_double_ ? vmovsd(to, from) : vmovss(to, from);
        }
    }
    void store(const Address& to, const Xmm& from) {
        if (format_.is_vector()) {
            vmovups(to, from);
        } else {
            is_double_ ? vmovsd(to, from) : vmovss(to, from);
        }
    }
    /// Loads one number into every lane.
    void broadcast(const Xmm& to, const Address& from) {
        const Xbyak::Ymm wide{to.getIdx(), to.getKind(), static_cast<int>(to.getBit())};
        is_double_ ? vbroadcastsd(wide, from) : vbroadcastss(wide, from);
    }

    /// Requires an opcode of arithmetic or of bitwise logic with two operands.
    void binary(opcode op, const Xmm& to, const Xmm& a, const Operand& b) {
        const std::size_t form = (format_.is_vector() ? 2U : 0U) + (is_double_ ? 1U : 0U);
        (this->*forms_of(op)[form])(to, a, b);
    }

    // A scalar square root or rounding copies the upper lanes of its middle operand. Naming `x`
    // there avoids a false dependency on another register.

    void square_root(const Xmm& to, const Xmm& x) {
        if (format_.is_vector()) {
            is_double_ ? vsqrtpd(to, x) : vsqrtps(to, x);
        } else {
            is_double_ ? vsqrtsd(to, x, x) : vsqrtss(to, x, x);
        }
    }

    void round(rounding way, const Xmm& to, const Xmm& x) {
        const auto mode = static_cast<std::uint8_t>(way);
        if (format_.is_avx512()) {
            is_double_ ? vrndscalepd(to, x, mode) : vrndscaleps(to, x, mode);
        } else if (format_.is_vector()) {
            is_double_ ? vroundpd(to, x, mode) : vroundps(to, x, mode);
        } else {
            is_double_ ? vroundsd(to, x, x, mode) : vroundss(to, x, x, mode);
        }
    }

    void compare(predicate test, const Xmm& mask, const Xmm& a, const Operand& b) {
        const auto code = static_cast<std::uint8_t>(test);
        if (format_.is_avx512()) {
            compare_to_opmask(test, a, b);
            is_double_ ? vpmovm2q(mask, k1) : vpmovm2d(mask, k1);
        } else if (format_.is_vector()) {
            is_double_ ? vcmppd(mask, a, b, code) : vcmpps(mask, a, b, code);
        } else {
            is_double_ ? vcmpsd(mask, a, b, code) : vcmpss(mask, a, b, code);
        }
    }
    void blend(const Xmm& to, const Xmm& mask, const Operand& if_true, const Xmm& if_false) {
        is_double_ ? vblendvpd(to, if_false, if_true, mask)
                   : vblendvps(to, if_false, if_true, mask);
    }

    // AVX-512 compares into an opmask register, of which one is enough.

    void compare_to_opmask(predicate test, const Xmm& a, const Operand& b) {
        const auto code = static_cast<std::uint8_t>(test);
        is_double_ ? vcmppd(k1, a, b, code) : vcmpps(k1, a, b, code);
    }
    void blend_by_opmask(const Xmm& to, const Operand& if_true, const Xmm& if_false) {
        is_double_ ? vblendmpd(to | k1, if_false, if_true) : vblendmps(to | k1, if_false, if_true);
    }

    /// Jumps if `test(a, b)`. The flags come from comparing b with a, since "above" is the only
    /// order that a NaN makes false. A NaN also sets the parity flag.
    void branch(predicate test, const Operand& a, const Xmm& b, const Xbyak::Label& target) {
        is_double_ ? vucomisd(b, a) : vucomiss(b, a);
        switch (test) {
            // clang-format off
        case predicate::less:           ja(target, T_NEAR); break;
        case predicate::less_equal:     jae(target, T_NEAR); break;
        case predicate::not_less:       jbe(target, T_NEAR); break;
        case predicate::not_less_equal: jb(target, T_NEAR); break;
        case predicate::unordered:      jp(target, T_NEAR); break;
        case predicate::ordered:        jnp(target, T_NEAR); break;
        case predicate::equal:          jump_if_equal(target); break;
        case predicate::not_equal:      jump_unless_equal(target); break;
            // clang-format on
        }
    }

private:
    static constexpr std::size_t first_buffer_bytes = 512;

    /// For scalar `float`, scalar `double`, packed `float` and packed `double`.
    using forms =
        std::array<void (CodeGenerator::*)(const Xmm&, const Operand&, const Operand&), 4>;

    [[nodiscard]] static constexpr forms forms_of(opcode op) noexcept {
        using x = CodeGenerator;
        switch (op) {
            // clang-format off
        case opcode::add:         return {&x::vaddss,  &x::vaddsd,  &x::vaddps,  &x::vaddpd};
        case opcode::subtract:    return {&x::vsubss,  &x::vsubsd,  &x::vsubps,  &x::vsubpd};
        case opcode::multiply:    return {&x::vmulss,  &x::vmulsd,  &x::vmulps,  &x::vmulpd};
        case opcode::divide:      return {&x::vdivss,  &x::vdivsd,  &x::vdivps,  &x::vdivpd};
        case opcode::minimum:     return {&x::vminss,  &x::vminsd,  &x::vminps,  &x::vminpd};
        case opcode::maximum:     return {&x::vmaxss,  &x::vmaxsd,  &x::vmaxps,  &x::vmaxpd};
        case opcode::bit_and:     return {&x::vandps,  &x::vandpd,  &x::vandps,  &x::vandpd};
        case opcode::bit_and_not: return {&x::vandnps, &x::vandnpd, &x::vandnps, &x::vandnpd};
        case opcode::bit_or:      return {&x::vorps,   &x::vorpd,   &x::vorps,   &x::vorpd};
        default:                  return {&x::vxorps,  &x::vxorpd,  &x::vxorps,  &x::vxorpd};
            // clang-format on
        }
    }

    void jump_if_equal(const Xbyak::Label& target) {
        Xbyak::Label unordered;
        jp(unordered, T_SHORT);
        je(target, T_NEAR);
        L(unordered);
    }
    void jump_unless_equal(const Xbyak::Label& target) {
        jp(target, T_NEAR);
        jne(target, T_NEAR);
    }

    value_format format_;
    bool is_double_;
};

} // namespace shunt::detail::native
