#pragma once

// Turns what the IR keeps in memory into x86 addresses.

#include <shunt/engine/native/assembler.hpp>
#include <shunt/engine/native/ir.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace shunt::detail::native {

/// An array of pointers to columns, of which the first few may also be in registers.
struct pointer_table {
    Xbyak::Reg64 array{};
    /// `loaded[i]`, if it exists and is set, holds `array[i]`.
    std::vector<std::optional<Xbyak::Reg64>> loaded{};
};

/// The registers from which a function reaches its data. Each is set only if the function needs it.
struct base_registers {
    /// The call area, and then the spill slots.
    Xbyak::RegExp workspace{};
    /// In a scalar function, these arrays hold numbers and not pointers.
    pointer_table inputs{};
    pointer_table outputs{};
    /// In a loop, the byte offset of the current iteration in each column.
    Xbyak::Reg64 row_offset{};
    /// In a scalar function, the `activation` that its calls report to.
    Xbyak::Reg64 activation{};
};

/// Forming an address may write an instruction that sets rax, so use each address before asking
/// for the next.
class address_map {
public:
    /// `literals` marks the constant pool.
    address_map(assembler& output, const function& source, const base_registers& bases,
                const Xbyak::Label& literals) noexcept
        : out_{output}, source_{source}, bases_{bases}, literals_{literals} {}

    [[nodiscard]] static std::size_t call_entry_bytes(const function& source) noexcept {
        return source.max_unroll_factor() * source.format.bytes();
    }
    [[nodiscard]] static std::size_t workspace_bytes(const function& source,
                                                     std::size_t spill_slots) noexcept {
        return source.call_area * call_entry_bytes(source) + spill_slots * source.format.bytes();
    }

    /// Requires a location that is not a register.
    [[nodiscard]] Xbyak::Address of(location home, std::size_t part = 0) {
        switch (home.kind) {
        case location_kind::constant:
            return literal(home.index);
        case location_kind::variable:
            return absolute(source_.literals[home.index]);
        case location_kind::argument:
        case location_kind::column:
            return element(bases_.inputs, home.index, part);
        case location_kind::scalar_column:
            return out_.ptr[pointer(bases_.inputs, home.index)];
        default:
            return out_.ptr[bases_.workspace + workspace_bytes(source_, home.index)];
        }
    }

    [[nodiscard]] Xbyak::Address literal(std::uint32_t index) const {
        const std::size_t offset = index * sizeof(std::uint64_t);
        return out_.ptr[out_.rip + literals_ + static_cast<int>(offset)];
    }
    [[nodiscard]] Xbyak::Address output(std::uint32_t index, std::size_t part) {
        return element(bases_.outputs, index, part);
    }
    [[nodiscard]] Xbyak::Address call_entry(std::uint32_t index, std::size_t part = 0) const {
        return out_.ptr[bases_.workspace +
                        (index * call_entry_bytes(source_) + part * source_.format.bytes())];
    }

    /// Needed wherever rax may have changed: after a call, and at a label.
    void forget_rax() noexcept { address_in_rax_ = 0; }

private:
    [[nodiscard]] Xbyak::Address element(const pointer_table& table, std::uint32_t index,
                                         std::size_t part) {
        const std::size_t bytes = source_.format.bytes();
        if (source_.format.is_vector()) {
            return out_.ptr[pointer(table, index) + bases_.row_offset + part * bytes];
        }
        return out_.ptr[table.array + index * bytes];
    }

    [[nodiscard]] Xbyak::Reg64 pointer(const pointer_table& table, std::uint32_t index) {
        if (index < table.loaded.size()) {
            if (const std::optional<Xbyak::Reg64>& loaded = table.loaded[index]) {
                return *loaded;
            }
        }
        forget_rax();
        out_.mov(out_.rax, out_.ptr[table.array + index * sizeof(void*)]);
        return out_.rax;
    }

    /// Bound variables tend to lie close together, so one address in rax serves several.
    [[nodiscard]] Xbyak::Address absolute(std::uint64_t address) {
        const auto distance = static_cast<std::int64_t>(address - address_in_rax_);
        if (address_in_rax_ == 0 || distance < INT32_MIN || distance > INT32_MAX) {
            out_.mov(out_.rax, address);
            address_in_rax_ = address;
        }
        return out_.ptr[out_.rax + static_cast<std::size_t>(address - address_in_rax_)];
    }

    assembler& out_;
    const function& source_;
    const base_registers& bases_;
    const Xbyak::Label& literals_;
    /// Zero if it is unknown.
    std::uint64_t address_in_rax_ = 0;
};

} // namespace shunt::detail::native
