#pragma once

// Redundant-load elimination for a scalar function, whose instructions at first read every
// argument, variable and constant from memory.

#include <shunt/engine/native/ir.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace shunt::detail::native {

/// Works on one block at a time. A block ends at a label, which other paths reach too, and at a
/// call, which no register survives.
class load_eliminator {
public:
    explicit load_eliminator(function& target)
        : target_{target}, original_{std::move(target.code)}, leaves_(target.locations.size()) {}

    /// A leaf that several instructions of a block read is loaded once, before the first of them.
    void run() {
        target_.code.clear();
        target_.code.reserve(original_.size() + max_loads);
        const auto ends_block = [](const instruction& each) {
            return each.op == opcode::label || each.is_call();
        };
        for (auto first = original_.begin(); first != original_.end();) {
            auto end = std::find_if(first, original_.end(), ends_block);
            end += end != original_.end() ? 1 : 0;
            rewrite({first, end});
            first = end;
        }
    }

private:
    /// More loads in one block would take registers from computed values, which must then spill.
    static constexpr std::size_t max_loads = 8;

    /// What the current block does with a value that lives in memory.
    struct leaf {
        std::uint32_t readers = 0;
        value loaded = no_value;
    };

    void rewrite(std::span<const instruction> block) {
        for (const instruction& each : block) {
            count_reads(each);
        }
        std::size_t loads = 0;
        for (instruction each : block) {
            for (value& operand : std::span{each.operands}.first(each.uses().size())) {
                leaf& read = leaves_[operand];
                if (read.readers > 1 && read.loaded == no_value && loads++ < max_loads) {
                    read.loaded = load(operand);
                }
                operand = read.loaded != no_value ? read.loaded : operand;
            }
            target_.code.push_back(each);
        }
        for (const instruction& each : block) {
            for (const value used : each.uses()) {
                leaves_[used] = {};
            }
        }
    }

    void count_reads(const instruction& reader) {
        value previous = no_value;
        for (const value used : reader.uses()) {
            if (used != previous && target_.locations[used].kind != location_kind::unassigned) {
                ++leaves_[used].readers;
            }
            previous = used;
        }
    }

    [[nodiscard]] value load(value from) {
        target_.code.push_back({.op = opcode::copy,
                                .operands = {from, no_value, no_value, no_value},
                                .result = target_.new_value()});
        return target_.code.back().result;
    }

    function& target_;
    std::vector<instruction> original_;
    /// Indexed by value.
    std::vector<leaf> leaves_;
};

} // namespace shunt::detail::native
