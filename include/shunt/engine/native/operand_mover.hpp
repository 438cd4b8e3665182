#pragma once

// Brings operands to where an x86 instruction can take them, and results to their locations.

#include <shunt/engine/native/address_map.hpp>
#include <shunt/engine/native/assembler.hpp>
#include <shunt/engine/native/ir.hpp>
#include <shunt/engine/native/register_allocator.hpp>

#include <cstddef>
#include <optional>

namespace shunt::detail::native {

/// The r/m operand of an x86 instruction.
struct register_or_memory {
    Xbyak::Xmm in_register{};
    std::optional<Xbyak::Address> in_memory{};

    operator const Xbyak::Operand&() const noexcept {
        return in_memory ? static_cast<const Xbyak::Operand&>(*in_memory) : in_register;
    }
};

/// How much of its memory operand an instruction reads. Bitwise logic and blends have no scalar
/// forms, so they read a whole register's worth.
enum class reads : bool { one_value, whole_register };

/// A `scratch` argument is an index into `scratch_registers`.
class operand_mover {
public:
    operand_mover(assembler& output, const function& source, address_map& addresses) noexcept
        : out_{output}, source_{source}, addresses_{addresses} {}

    [[nodiscard]] bool is_in_register(value id) const noexcept {
        return source_.locations[id].kind == location_kind::vector_register;
    }
    [[nodiscard]] bool is_in(const Xbyak::Xmm& holder, value id) const {
        return is_in_register(id) && register_of(id).getIdx() == holder.getIdx();
    }
    [[nodiscard]] Xbyak::Xmm scratch_register(std::size_t scratch) const {
        return out_.vector_register(scratch_registers[scratch]);
    }

    void load(const Xbyak::Xmm& to, value id, std::size_t part = 0) {
        const location home = source_.locations[id];
        if (is_in_register(id)) {
            out_.copy(to, register_of(id));
        } else if (needs_broadcast(home)) {
            out_.broadcast(to, addresses_.of(home));
        } else {
            out_.load(to, addresses_.of(home, part));
        }
    }

    /// The value's own register, or else the scratch register, loaded with it.
    [[nodiscard]] Xbyak::Xmm in_register(value id, std::size_t scratch) {
        if (is_in_register(id)) {
            return register_of(id);
        }
        load(scratch_register(scratch), id);
        return scratch_register(scratch);
    }

    /// Leaves the value in memory if the instruction can read it there. Ask for this operand last,
    /// because its address may use rax, which loading another operand overwrites.
    [[nodiscard]] register_or_memory anywhere(value id, reads extent, std::size_t scratch) {
        const location home = source_.locations[id];
        // Reading past a constant is harmless, since code follows the pool.
        const bool overreads = extent == reads::whole_register && !source_.format.is_vector() &&
                               home.kind != location_kind::constant;
        if (is_in_register(id) || needs_broadcast(home) || overreads) {
            return {.in_register = in_register(id, scratch)};
        }
        return {.in_memory = addresses_.of(home)};
    }

    /// The register to compute a result in, before `define` puts it in its place.
    [[nodiscard]] Xbyak::Xmm destination(value id) const {
        return is_in_register(id) ? register_of(id) : scratch_register(0);
    }

    void define(value id, const Xbyak::Xmm& from) {
        if (is_in_register(id)) {
            out_.copy(register_of(id), from);
        } else {
            out_.store(addresses_.of(source_.locations[id]), from);
        }
    }

    void move(value to, value from, std::size_t part = 0) {
        const Xbyak::Xmm holder = is_in_register(from) ? register_of(from) : destination(to);
        load(holder, from, part);
        define(to, holder);
    }

private:
    [[nodiscard]] Xbyak::Xmm register_of(value id) const {
        return out_.vector_register(source_.locations[id].index);
    }

    /// The location holds one number, where a vector is wanted.
    [[nodiscard]] bool needs_broadcast(location home) const noexcept {
        return source_.format.is_vector() && home.kind != location_kind::spill_slot &&
               home.kind != location_kind::column;
    }

    assembler& out_;
    const function& source_;
    address_map& addresses_;
};

} // namespace shunt::detail::native
