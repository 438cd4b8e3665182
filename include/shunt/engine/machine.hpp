#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/engine/handlers.hpp>
#include <shunt/engine/scheduler.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

namespace shunt::detail {

/// A graph assembled into fused instructions. The graph must stay where it is.
template <std::floating_point T>
class machine {
public:
    /// An evaluation has this many slots on the stack, and allocates only if it needs more.
    static constexpr std::size_t stack_slots = 128;

    void assemble(const graph<T>& source) {
        schedule<T> plan;
        scheduler<T>{source, plan}.run();
        slots_ = plan.slots;
        small_storage::list<std::size_t> labels;
        labels.reserve(plan.labels);
        labels.set_size(plan.labels);
        fuse({plan.moves.begin(), plan.moves.size()}, {labels.begin(), labels.size()});
        link({labels.begin(), labels.size()});
    }

    /// Whether `run_short(start(), …)` does all that `run` does.
    [[nodiscard]] bool is_short() const noexcept {
        return code_.size() <= longest_run && slots_ <= stack_slots;
    }
    [[nodiscard]] const instruction<T>* start() const noexcept { return code_.begin(); }

    [[nodiscard]] SHUNT_ALWAYS_INLINE static T run_short(const instruction<T>* first,
                                                         const T* arguments) {
        std::array<T, stack_slots> slots; // each is written before it is read
        return first->run(first, frame<T>{arguments, slots.data()}, T{}).value;
    }

    [[nodiscard]] T run(const T* arguments) const {
        growing_list<T, stack_slots> slots;
        slots.reserve(slots_);
        const frame<T> banks{arguments, slots.begin()};
        run_end<T> at{T{}, code_.begin()};
        while (at.next != code_.end()) {
            at = at.next->run(at.next, banks, at.value);
        }
        return at.value;
    }

private:
    static constexpr std::size_t longest_run = 64;
    static constexpr auto unwanted = static_cast<std::uint32_t>(locate<T>(bank::slots, 0));
    using move_list = std::span<const scheduled<T>>;

    void fuse(move_list rest, std::span<std::size_t> labels) {
        static constexpr scheduled<T> pass{move::pass, {}};
        code_.reserve(rest.size() / 2 + 1);
        // After a label, the last instruction is not the only way to get here.
        bool after_label = false;
        while (!rest.empty()) {
            const scheduled<T>& next = rest.front();
            std::size_t used = 1;
            if (next.does == move::label) {
                labels[next.with.count] = code_.size();
            } else if (next.does == move::store) {
                if (after_label || code_.back().result_slot != unwanted) {
                    append({&pass, 1}, 0);
                }
                code_.back().result_slot = static_cast<std::uint32_t>(next.with.at);
            } else {
                used = append(rest,
                              after_label || code_.empty() ? unwanted : code_.back().result_slot);
            }
            after_label = next.does == move::label;
            rest = rest.subspan(used);
        }
        if (after_label) {
            append({&pass, 1}, 0);
        }
    }

    /// Adds the first instruction that fits, and says how many moves it took. Every move fits one.
    /// `in_register` is a place whose value is also the running value.
    SHUNT_NOINLINE std::size_t append(move_list rest, locator in_register) {
        for (const family<T>* candidate = families<T>.data();; ++candidate) {
            std::size_t index = 0;
            std::size_t length = 0;
            for (; length < candidate->length && length < rest.size(); ++length) {
                const move_range range = candidate->ranges[length];
                const scheduled<T>& next = rest[length];
                const bool joins = range.first == move::join_add && next.does < move::join_add &&
                                   next.with.at == in_register;
                const std::size_t choice = next.does - (joins ? move::add : range.first);
                if (choice >= range.count) {
                    break;
                }
                index = index * range.count + choice;
            }
            if (length == candidate->length) {
                code_.push({candidate->handlers[index], unwanted, false, {}});
                for (std::size_t i = 0; i < length; ++i) {
                    code_.back().words[i] = rest[i].with;
                }
                if (rest.front().does >= move::jump) {
                    code_.back().result_slot = is_jump;
                }
                return length;
            }
        }
    }

    /// Points jumps at their labels, and cuts the code into runs. A jump could leap over a cut, so
    /// in long code each is a cut itself.
    void link(std::span<const std::size_t> labels) noexcept {
        for (std::size_t i = 0; i < code_.size(); ++i) {
            instruction<T>& each = code_[i];
            const bool jumps = each.result_slot == is_jump;
            if (jumps) {
                each.words[0].count = labels[each.words[0].count] - i;
            }
            each.ends_run = (i + 1) % longest_run == 0 || i + 1 == code_.size() ||
                            (jumps && code_.size() > longest_run);
        }
    }

    /// In place of the slot, which a jump has no use for.
    static constexpr std::uint32_t is_jump = 0;

    growing_list<instruction<T>> code_;
    std::size_t slots_ = 0;
};

} // namespace shunt::detail
