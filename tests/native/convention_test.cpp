#include "native/fixtures.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#if SHUNT_NATIVE_CODE

namespace {
namespace convention_test {

using namespace native_fixtures;

/// Calls a function with known values in the registers that it must preserve, and reads them back.
/// It lists those registers itself, so that it does not share a mistake with the library.
class witness : Xbyak::CodeGenerator {
public:
    witness() : CodeGenerator{4096, Xbyak::DontSetProtectRWE} {
        nop(padding);
        for (const Xbyak::Reg64& each : general_) {
            push(each);
        }
        push(parameters_[0]);
        sub(rsp, shadow_space);
        mov(r11, parameters_[0]);
        exchange_registers();
        for (std::size_t i = 0; i < parameters_.size(); ++i) {
            mov(parameters_[i], ptr[r11 + offsetof(request, arguments) + 8 * i]);
        }
        call(ptr[r11 + offsetof(request, function)]);
        add(rsp, shadow_space);
        pop(r11);
        exchange_registers();
        for (std::size_t i = general_.size(); i-- > 0;) {
            pop(general_[i]);
        }
        ret();
        setProtectModeRE();
    }

    template <class Function>
    bool preserves_registers(Function* function, const void* a, const void* b, std::size_t c) {
        request made{.function = reinterpret_cast<std::uintptr_t>(function),
                     .arguments = {reinterpret_cast<std::uintptr_t>(a),
                                   reinterpret_cast<std::uintptr_t>(b), c}};
        std::iota(made.registers.begin(), made.registers.end(), std::uint64_t{0x1234'5678'9000});
        const auto before = made.registers;
        reinterpret_cast<void (*)(request*)>(top_ + padding)(&made);
        return made.registers == before;
    }

private:
    /// Clang's undefined-behaviour sanitizer reads the bytes before a function.
    static constexpr std::size_t padding = 16;

    struct request {
        std::uintptr_t function;
        std::array<std::uintptr_t, 3> arguments;
        /// Eight general registers, and then both halves of xmm6 to xmm15.
        std::array<std::uint64_t, 28> registers{};
    };

    /// Swaps the callee-saved registers with those of the request at r11.
    void exchange_registers() {
        const Xbyak::RegExp saved = r11 + offsetof(request, registers);
        for (std::size_t i = 0; i < general_.size(); ++i) {
            xchg(general_[i], ptr[saved + 8 * i]);
        }
        for (std::size_t i = 0; i < saved_vectors; ++i) {
            const Xbyak::Xmm vector{static_cast<int>(6 + i)};
            movups(xmm5, ptr[saved + 64 + 16 * i]);
            movups(ptr[saved + 64 + 16 * i], vector);
            movaps(vector, xmm5);
        }
    }

#ifdef _WIN32
    static constexpr std::uint32_t shadow_space = 32;
    static constexpr std::size_t saved_vectors = 10;
    std::vector<Xbyak::Reg64> parameters_{rcx, rdx, r8};
    std::vector<Xbyak::Reg64> general_{rbx, rbp, rsi, rdi, r12, r13, r14, r15};
#else
    static constexpr std::uint32_t shadow_space = 0;
    static constexpr std::size_t saved_vectors = 0;
    std::vector<Xbyak::Reg64> parameters_{rdi, rsi, rdx};
    std::vector<Xbyak::Reg64> general_{rbx, rbp, r12, r13, r14, r15};
#endif
};

TEST_CASE("generated code preserves the registers that the calling convention says") {
    if (lacks_native_code()) {
        return;
    }
    witness caller;
    std::vector<double> values(64, 0.5);
    std::vector<double> out(64);
    const std::vector<const double*> inputs(20, values.data());
    const std::array outputs{out.data()};
    for (const std::string& text :
         {many_live_values(40, "a+b+c+d+f+g+h+j+k+l+m"), many_live_values(9, "sin(a)*b*c*d*f"),
          "sin(" + many_live_values(40, "1") + ")", "gamma(a) + " + many_live_values(300, "1")}) {
        for (const instruction_set set : instruction_sets()) {
            const auto fast = shunt::detail::native::generate(shunt::compile(text).value(), set);
            const auto& code = *shunt::detail::expression_access::body(fast).native();
            CHECK(caller.preserves_registers(code.entry, nullptr, values.data(), 0));
            CHECK(caller.preserves_registers(code.column_loop({}),
                                             static_cast<const void*>(inputs.data()),
                                             static_cast<const void*>(outputs.data()), out.size()));
        }
    }
}

TEST_CASE("a function is called on a stack that is aligned to 16 bytes") {
    shunt::environment names;
    names.function("misalignment", [] {
        alignas(16) char local = 0;
        char* volatile const hidden = &local;
        return static_cast<double>(reinterpret_cast<std::uintptr_t>(hidden) % 16);
    });
    for (std::size_t count = 0; count < 6; ++count) {
        const std::string text = "0*(" + many_live_values(count, "sin(z)") + ") + misalignment()";
        CHECK(native(shunt::compile(text, {"x", "y", "z"}, names).value())(1, 2, 3) == 0);
    }
}

#ifdef _WIN32

/// The outermost return address that a walk up the stack reaches.
void* bottom_of_stack() {
    std::array<void*, 62> frames{};
    return frames.at(RtlCaptureStackBackTrace(0, frames.size(), frames.data(), nullptr) - 1U);
}

TEST_CASE("Windows can walk the stack through generated code") {
    void* reached = nullptr;
    shunt::environment names;
    names.function("walk", [&] { return reached = bottom_of_stack(), 1.0; });
    for (const std::size_t count : {0U, 20U, 900U}) {
        const std::string text = many_live_values(count, "1") + " + walk()";
        reached = nullptr;
        static_cast<void>(native(shunt::compile(text, {"x", "y", "z"}, names).value())(1, 2, 3));
        CHECK(reached == bottom_of_stack());
    }
}

#endif

} // namespace convention_test
} // namespace

#endif
