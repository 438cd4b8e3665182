#pragma once

// The description of a prologue by which Windows walks the stack: for a debugger, a profiler, a
// hardware exception or `longjmp`. Its documentation calls the records `UNWIND_INFO`, `UNWIND_CODE`
// and `RUNTIME_FUNCTION`.

#include <shunt/core/lists.hpp>
#include <shunt/engine/native/xbyak.hpp>

#include <cstddef>
#include <cstdint>

namespace shunt::detail::native {

class unwind_info {
public:
    /// The function starts where `output` stands now.
    explicit unwind_info(Xbyak::CodeGenerator& output) noexcept
        : out_{output}, start_{output.getSize()} {}

    // Call each of these just after writing the instruction that it describes.

    void pushed(const Xbyak::Reg64& saved) { add(operation::push_nonvolatile, saved.getIdx()); }
    void allocated(std::size_t bytes) {
        codes_.push(static_cast<std::uint16_t>(bytes / 8));
        add(operation::allocate_large, 0);
    }
    void saved(const Xbyak::Xmm& vector, std::size_t offset) {
        codes_.push(static_cast<std::uint16_t>(offset / 16));
        add(operation::save_xmm128, vector.getIdx());
    }

    /// Writes the records behind the finished function, and gives the `RUNTIME_FUNCTION`'s offset.
    [[nodiscard]] std::size_t write() {
        const std::size_t end = out_.getSize();
        out_.align(4);
        const std::size_t info = out_.getSize();
        constexpr int version = 1;
        constexpr int no_frame_pointer = 0;
        for (const int field : {version, static_cast<int>(prologue_bytes_),
                                static_cast<int>(codes_.size()), no_frame_pointer}) {
            out_.db(field);
        }
        for (std::size_t i = codes_.size(); i-- > 0;) { // in the order of undoing
            out_.dw(codes_[i]);
        }
        out_.align(4);
        const std::size_t table = out_.getSize();
        for (const std::size_t offset : {start_, end, info}) {
            out_.dd(static_cast<std::uint32_t>(offset));
        }
        return table;
    }

private:
    enum class operation : std::uint8_t {
        push_nonvolatile = 0,
        allocate_large = 1,
        save_xmm128 = 8
    };

    void add(operation what, int register_number) {
        prologue_bytes_ = out_.getSize() - start_;
        codes_.push(static_cast<std::uint16_t>(prologue_bytes_ |
                                               static_cast<std::size_t>(what) << 8U |
                                               static_cast<std::size_t>(register_number) << 12U));
    }

    Xbyak::CodeGenerator& out_;
    std::size_t start_;
    std::size_t prologue_bytes_ = 0;
    growing_list<std::uint16_t, 32> codes_;
};

} // namespace shunt::detail::native
