#pragma once

// Unroll and jam: repeats a loop's body for several vectors of rows, and merges the calls.

#include <shunt/engine/native/ir.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace shunt::detail::native {

/// Appends a copy of `block` for one `part`. `renamed` gives that part's name for each value.
inline void append_part(function& loop, std::span<const instruction> block, std::size_t part,
                        std::vector<value>& renamed) {
    for (instruction copy : block) {
        copy.part = static_cast<std::uint8_t>(part);
        for (value& operand : copy.operands) {
            operand = operand == no_value ? no_value : renamed[operand];
        }
        if (copy.result != no_value) {
            copy.result = renamed[copy.result] = loop.new_value();
        }
        loop.code.push_back(copy);
    }
}

/// Each stretch between two calls is repeated `factor` times, and each call then serves all the
/// copies. That shares out the cost of the call, and gives it independent vectors to overlap.
inline void unroll(function& loop, std::size_t factor) {
    const std::vector<instruction> body(
        loop.code.begin() + static_cast<std::ptrdiff_t>(loop.loop_start), loop.code.end());
    loop.code.resize(loop.loop_start);
    loop.vectors_per_pass = factor;

    std::vector<value> unchanged(loop.locations.size());
    std::iota(unchanged.begin(), unchanged.end(), value{0});
    std::vector<std::vector<value>> renamed(factor, unchanged);
    for (auto first = body.begin(); first != body.end();) {
        const auto call =
            std::find_if(first, body.end(), [](const instruction& each) { return each.is_call(); });
        for (std::size_t part = 0; part < factor; ++part) {
            append_part(loop, {first, call}, part, renamed[part]);
        }
        first = call;
        if (call != body.end()) {
            loop.code.push_back(*first++);
            loop.code.back().part = static_cast<std::uint8_t>(factor - 1);
        }
    }
}

} // namespace shunt::detail::native
