#pragma once

// Linear-scan register allocation, after Poletto and Sarkar. A value keeps one register or one
// spill slot for its whole live interval, so nothing has to move where two paths meet.

#include <shunt/engine/native/ir.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace shunt::detail::native {

/// These are never allocated: they hold operands and results that live in memory. They lie above
/// the registers in which calls pass values, and below those that are callee-saved on Windows.
inline constexpr std::array<std::uint32_t, 3> scratch_registers{3, 4, 5};

/// What a function needs once its values have their locations.
struct allocation {
    /// One more than the highest register in use.
    std::uint32_t register_count = 0;
    std::uint32_t spill_slot_count = 0;
    bool has_calls = false;
};

class register_allocator {
public:
    explicit register_allocator(function& target)
        : code_{target.code},
          locations_{target.locations},
          loop_start_{target.preheader_size()},
          available_{target.format.is_avx512() ? 32U : 16U},
          intervals_(target.locations.size()) {}

    /// Gives a location to each value that an instruction defines.
    [[nodiscard]] allocation run() {
        find_live_intervals();
        assign_registers();
        assign_spill_slots();
        return needs_;
    }

private:
    /// Positions in the code. A result may take the place of an operand whose interval ends there.
    struct interval {
        std::size_t start = 0;
        std::size_t end = 0;
    };

    /// Jumps only go forward, so a value is dead after its last use, unless the loop comes back.
    void find_live_intervals() {
        for (std::size_t at = 0; at < code_.size(); ++at) {
            for (const value used : code_[at].uses()) {
                const bool enters_loop = intervals_[used].start < loop_start_ && at >= loop_start_;
                intervals_[used].end = enters_loop ? code_.size() : at;
            }
            if (code_[at].result != no_value) {
                intervals_[code_[at].result] = {at, at};
            }
        }
    }

    /// No register survives a call, so a value that is live across one is spilled.
    void assign_registers() {
        std::size_t next_call = 0;
        for (std::size_t at = 0; at < code_.size(); ++at) {
            needs_.has_calls = needs_.has_calls || code_[at].is_call();
            while (next_call <= at || (next_call < code_.size() && !code_[next_call].is_call())) {
                ++next_call;
            }
            const value result = code_[at].result;
            if (result != no_value && intervals_[result].end <= next_call) {
                assign_register(result, at);
            }
        }
    }

    /// The lowest free register, since that is where arguments and results of calls belong. If all
    /// are taken, the value that lives longest is spilled.
    void assign_register(value id, std::size_t at) {
        std::uint32_t chosen = 0;
        for (std::uint32_t each = 1; each < available_ && busy_until_[chosen] > at; ++each) {
            const bool is_scratch =
                each >= scratch_registers.front() && each <= scratch_registers.back();
            if (!is_scratch &&
                (busy_until_[each] <= at || busy_until_[each] > busy_until_[chosen])) {
                chosen = each;
            }
        }
        if (busy_until_[chosen] > at) {
            if (busy_until_[chosen] <= intervals_[id].end) {
                return;
            }
            locations_[occupants_[chosen]] = {};
        }
        occupants_[chosen] = id;
        busy_until_[chosen] = intervals_[id].end;
        locations_[id] = {location_kind::vector_register, chosen};
        needs_.register_count = (std::max)(needs_.register_count, chosen + 1);
    }

    /// Whatever has no register now is spilled. Slots are reused as their intervals end.
    void assign_spill_slots() {
        std::vector<std::uint32_t> free_slots;
        const auto release_if_dead = [&](value id, std::size_t at) {
            if (locations_[id].kind == location_kind::spill_slot && intervals_[id].end == at) {
                free_slots.push_back(locations_[id].index);
                intervals_[id].end = SIZE_MAX; // an instruction may name an operand twice
            }
        };
        for (std::size_t at = 0; at < code_.size(); ++at) {
            for (const value used : code_[at].uses()) {
                release_if_dead(used, at);
            }
            const value result = code_[at].result;
            if (result == no_value || locations_[result].kind != location_kind::unassigned) {
                continue;
            }
            if (free_slots.empty()) {
                free_slots.push_back(needs_.spill_slot_count++);
            }
            locations_[result] = {location_kind::spill_slot, free_slots.back()};
            free_slots.pop_back();
            release_if_dead(result, at);
        }
    }

    const std::vector<instruction>& code_;
    std::vector<location>& locations_;
    std::size_t loop_start_;
    std::uint32_t available_;
    /// Indexed by value.
    std::vector<interval> intervals_;
    /// Indexed by register: its latest value, and the end of that value's interval.
    std::array<value, 32> occupants_{};
    std::array<std::size_t, 32> busy_until_{};
    allocation needs_;
};

} // namespace shunt::detail::native
