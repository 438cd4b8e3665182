#pragma once

// A function's general registers and stack frame, with the prologue and epilogue that they need.

#include <shunt/engine/native/assembler.hpp>
#include <shunt/engine/native/calling_convention.hpp>
#include <shunt/engine/native/register_allocator.hpp>
#include <shunt/engine/native/unwind_info.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace shunt::detail::native {

/// From the stack pointer up, the frame holds a callee's shadow space, the saved vector registers,
/// the local area and the saved general registers. A function that needs none has no frame.
///
/// Take all general registers first, and then write the prologue.
class stack_frame {
public:
    /// The function starts where `output` stands now.
    stack_frame(assembler& output, const allocation& needs, std::size_t local_bytes)
        : out_{output},
          unwinding_{output},
          has_calls_{needs.has_calls},
          saved_vectors_{std::clamp(needs.register_count, first_saved_vector, 16U) -
                         first_saved_vector},
          local_bytes_{local_bytes} {}

    [[nodiscard]] bool has_free_register() const noexcept {
        return pushed_ < calling_convention::callee_saved.size();
    }

    /// A register that keeps its value throughout the function. Requires `has_free_register()`.
    [[nodiscard]] Xbyak::Reg64 take_register() noexcept {
        if (!has_calls_ && caller_saved_taken_ < calling_convention::caller_saved.size()) {
            return Xbyak::Reg64{calling_convention::caller_saved[caller_saved_taken_++]};
        }
        return Xbyak::Reg64{calling_convention::callee_saved[pushed_++]};
    }

    /// The register that holds a parameter from the prologue on.
    [[nodiscard]] Xbyak::Reg64 keep_parameter(std::size_t position) noexcept {
        const Xbyak::Reg64 kept = has_calls_ ? take_register() : parameter_register(position);
        kept_parameters_[position] = kept;
        return kept;
    }

    /// It is aligned to 8 bytes.
    [[nodiscard]] Xbyak::RegExp local_area() const { return out_.rsp + local_offset(); }

    void write_prologue() {
#if defined(__CET__) && (__CET__ & 1) != 0
        out_.dd(0xFA1E0FF3); // endbr64, which marks the target of an indirect call
#endif
        for (std::size_t i = 0; i < pushed_; ++i) {
            out_.push(callee_saved(i));
            unwinding_.pushed(callee_saved(i));
        }
        if (const std::size_t size = allocated_bytes(); size != 0) {
            // Touching each page in turn lets the stack grow, and never steps over its guard page.
            for (std::size_t depth = page_bytes; depth <= size; depth += page_bytes) {
                out_.test(out_.ptr[out_.rsp - depth], out_.eax);
            }
            out_.sub(out_.rsp, static_cast<std::uint32_t>(size));
            unwinding_.allocated(size);
        }
        for (std::uint32_t i = 0; i < saved_vectors_; ++i) {
            out_.vmovups(out_.ptr[out_.rsp + vector_offset(i)], saved_vector(i));
            unwinding_.saved(saved_vector(i), vector_offset(i));
        }
        for (std::size_t i = 0; has_calls_ && i < kept_parameters_.size(); ++i) {
            if (const std::optional<Xbyak::Reg64>& kept = kept_parameters_[i]) {
                out_.mov(*kept, parameter_register(i));
            }
        }
    }

    /// A return or a tail call must follow at once, or Windows will not recognise the epilogue.
    void write_epilogue() {
        for (std::uint32_t i = 0; i < saved_vectors_; ++i) {
            out_.vmovups(saved_vector(i), out_.ptr[out_.rsp + vector_offset(i)]);
        }
        if (const std::size_t size = allocated_bytes(); size != 0) {
            out_.add(out_.rsp, static_cast<std::uint32_t>(size));
        }
        for (std::size_t i = pushed_; i-- > 0;) {
            out_.pop(callee_saved(i));
        }
    }

    /// Call this after the last instruction. Returns the offset of the `RUNTIME_FUNCTION`, or 0.
    [[nodiscard]] std::size_t write_unwind_info() {
        return calling_convention::needs_unwind_info ? unwinding_.write() : 0;
    }

private:
    static constexpr std::uint32_t first_saved_vector =
        calling_convention::first_callee_saved_vector;

    [[nodiscard]] static Xbyak::Reg64 callee_saved(std::size_t i) noexcept {
        return Xbyak::Reg64{calling_convention::callee_saved[i]};
    }
    [[nodiscard]] static Xbyak::Xmm saved_vector(std::uint32_t i) noexcept {
        return Xbyak::Xmm{static_cast<int>(first_saved_vector + i)};
    }

    [[nodiscard]] std::size_t vector_offset(std::size_t i) const noexcept {
        return (has_calls_ ? calling_convention::shadow_space : 0) + 16 * i;
    }
    [[nodiscard]] std::size_t local_offset() const noexcept {
        return vector_offset(saved_vectors_);
    }

    /// With the return address and the pushed registers, it keeps the stack aligned to 16 bytes.
    [[nodiscard]] std::size_t allocated_bytes() const noexcept {
        const std::size_t needed = local_offset() + local_bytes_;
        if (needed == 0 && !has_calls_) {
            return 0;
        }
        const std::size_t above = 8 * (pushed_ + 1);
        return (above + needed + 15) / 16 * 16 - above;
    }

    assembler& out_;
    unwind_info unwinding_;
    bool has_calls_;
    std::uint32_t saved_vectors_;
    std::size_t local_bytes_;
    std::size_t caller_saved_taken_ = 0;
    std::size_t pushed_ = 0;
    std::array<std::optional<Xbyak::Reg64>, calling_convention::parameters.size()> kept_parameters_;
};

} // namespace shunt::detail::native
