#pragma once

// Jump threading and tail calls for a scalar function.

#include <shunt/engine/native/ir.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace shunt::detail::native {

/// Whether `next` does nothing but hand on the result of `first`, by a jump or a return.
[[nodiscard]] inline bool forwards_result(const instruction& first,
                                          const instruction& next) noexcept {
    return (next.op == opcode::jump || next.op == opcode::ret) && first.result != no_value &&
           next.operands[0] == first.result;
}

/// Where a label only forwards its value, each jump to it becomes a copy of that jump or return.
/// A call whose result is only returned becomes a tail call.
inline void thread_jumps(function& target) {
    std::vector<std::optional<instruction>> replacements(target.label_results.size());
    // Going backwards meets each label before its jumps. The new code is `[kept, code.end())`.
    std::vector<instruction>& code = target.code;
    auto kept = code.end();
    for (std::size_t i = code.size(); i-- > 0;) {
        instruction now = code[i];
        if (now.op == opcode::jump) {
            now = replacements[now.index].value_or(now);
            now.operands = code[i].operands;
        }
        const bool forwarded = kept != code.end() && forwards_result(now, *kept);
        if (forwarded && now.op == opcode::label) {
            replacements[now.index] = *kept++;
        } else if (forwarded && now.op == opcode::call && kept->op == opcode::ret) {
            *kept = {.op = opcode::tail_call, .index = now.index, .operands = now.operands};
        } else {
            *--kept = now;
        }
    }
    code.erase(code.begin(), kept);
}

} // namespace shunt::detail::native
