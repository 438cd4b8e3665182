#pragma once

// Unroll and jam: repeats a loop's body for several vectors of rows, and merges the calls.

#include <shunt/engine/native/ir.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <span>
#include <vector>

namespace shunt::detail::native {

/// Appends copy number `part` of `block`. `renamed` maps each original value to that copy's.
inline void append_part(function& target, std::span<const instruction> block, std::size_t part,
                        std::vector<value>& renamed) {
    for (instruction copy : block) {
        copy.part = static_cast<std::uint8_t>(part);
        for (value& operand : copy.operands) {
            operand = operand == no_value ? no_value : renamed[operand];
        }
        if (copy.result != no_value) {
            copy.result = renamed[copy.result] = target.new_value();
        }
        target.code.push_back(copy);
    }
}

/// Each stretch between two calls is repeated `factor` times, and each call then serves all the
/// copies. That shares out the cost of the call, and gives it independent vectors to overlap.
inline void append_loop(function& target, std::span<const instruction> body, std::size_t factor) {
    const std::size_t begin = target.code.size();
    std::vector<value> unchanged(target.locations.size());
    std::iota(unchanged.begin(), unchanged.end(), value{0});
    std::vector<std::vector<value>> renamed(factor, unchanged);
    for (auto first = body.begin(); first != body.end();) {
        const auto call =
            std::find_if(first, body.end(), [](const instruction& each) { return each.is_call(); });
        for (std::size_t part = 0; part < factor; ++part) {
            append_part(target, {first, call}, part, renamed[part]);
        }
        first = call;
        if (call != body.end()) {
            target.code.push_back(*first++);
            target.code.back().part = static_cast<std::uint8_t>(factor - 1);
        }
    }
    target.loops.push_back({begin, target.code.size(), factor});
}

/// Replaces a function's only loop with an unrolled one for each factor. The largest comes first.
inline void unroll(function& target, std::initializer_list<std::size_t> factors) {
    const auto start = target.code.begin() + static_cast<std::ptrdiff_t>(target.preheader_size());
    const std::vector<instruction> body(start, target.code.end());
    target.code.erase(start, target.code.end());
    target.loops.clear();
    for (const std::size_t factor : factors) {
        append_loop(target, body, factor);
    }
}

} // namespace shunt::detail::native
