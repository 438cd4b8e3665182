#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/engine/fusion.hpp>
#include <shunt/engine/scheduler.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

namespace shunt::detail {

/// A graph assembled into fused instructions.
///
/// C++ promises no tail calls, so long code is cut into runs of bounded length, and `run` resumes
/// after each cut. An evaluation's values lie on the caller's stack, so threads share nothing: room
/// for a cut's address, then the shared slots, then the machine's stack.
template <std::floating_point T>
class machine {
public:
    void assemble(const graph<T>& source, bool has_arguments) {
        schedule<T> plan;
        scheduler<T>{source, has_arguments, plan}.run();
        values_needed_ = below_stack + plan.depth + 2;
        const std::size_t count = plan.moves.size();
        is_cut_ = count > longest_run;
        is_short_ = !is_cut_ && plan.shared <= short_shared && plan.depth + 2 <= short_stack;
        code_.reserve(plan.words.size() + count + 2 * (count / longest_run));
        // No family has a label, so these end every match.
        for (std::size_t i = 0; i < most_fused; ++i) {
            plan.moves.push(move::label);
        }
        fuse_all(plan, count);
    }

    /// Whether `run_short(start(), …)` does all that `run` does.
    [[nodiscard]] bool is_short() const noexcept { return is_short_; }
    [[nodiscard]] const word<T>* start() const noexcept { return code_.begin(); }

    [[nodiscard]] SHUNT_ALWAYS_INLINE static T run_short(const word<T>* code,
                                                         std::span<const T> arguments) {
        std::array<T, short_shared + short_stack> values; // each is written before it is read
        return code->run(code, base_of(arguments), values.data() + short_shared, T{});
    }

    [[nodiscard]] T run(std::span<const T> arguments) const {
        growing_list<T, local_values> values;
        values.reserve(values_needed_);
        T* stack = values.begin() + below_stack;
        T top{};
        for (const word<T>* code = start();; code += 2) {
            const void* cut = nullptr;
            std::memcpy(values.begin(), static_cast<const void*>(&cut), sizeof cut);
            top = code->run(code, base_of(arguments), stack, top);
            std::memcpy(static_cast<void*>(&cut), values.begin(), sizeof cut);
            if (cut == nullptr) {
                return top;
            }
            code = static_cast<const word<T>*>(cut);
            stack = values.begin() + code[1].number;
        }
    }

private:
    static constexpr std::size_t longest_run = 128;
    static constexpr std::size_t below_stack = 2 + shared_slots;
    /// Only a call with more arguments than this, or impure calls nested so deep, needs the heap.
    static constexpr std::size_t local_values = below_stack + 256;
    /// GCC will not inline a caller whose frame is much larger than these make it.
    static constexpr std::size_t short_shared = 8;
    static constexpr std::size_t short_stack = 12;

    [[nodiscard]] SHUNT_ALWAYS_INLINE static std::uintptr_t
    base_of(std::span<const T> arguments) noexcept {
        return arguments.empty() ? 0 : reinterpret_cast<std::uintptr_t>(arguments.data());
    }

    void fuse_all(const schedule<T>& plan, std::size_t count) {
        small_storage::list<word<T>*> jump_to; // the jump to each label
        jump_to.reserve(plan.labels);
        const word<T>* words = plan.words.begin();
        word<T>* out = code_.begin();
        std::size_t height = below_stack;
        std::size_t last_cut = 0;
        for (std::size_t at = 0; at < count;) {
            const move first = plan.moves[at];
            if (first == move::label) {
                word<T>* const jump = jump_to[words++->number];
                jump[1].number = static_cast<std::size_t>(out - jump);
                ++at;
            } else {
                if (first >= move::jump) {
                    jump_to[words->number] = out;
                } else if (first == move::call_general) {
                    height -= words[1].number;
                }
                for (const std::size_t end = at + find_handler(&plan.moves[at], *out++); at < end;
                     ++at) {
                    height += static_cast<std::size_t>(growth_of(plan.moves[at]));
                    for (std::size_t i = words_for(plan.moves[at]); i > 0; --i) {
                        *out++ = *words++;
                    }
                }
            }
            // A jump may leap over a cut, so there is one wherever a jump lands.
            if (is_cut_ && (first == move::label || at - last_cut >= longest_run)) {
                *out++ = {.run = run_cut<T>};
                *out++ = {.number = height};
                last_cut = at;
            }
        }
    }

    /// Stores the handler of the first family that fits, and says how many moves it performs.
    static std::size_t find_handler(const move* moves, word<T>& out) noexcept {
        std::uint64_t fitting = UINT64_MAX;
        for (std::size_t i = 0; i < most_fused; ++i) {
            fitting &= sieve_of<T>[i][static_cast<std::size_t>(moves[i])];
        }
        const family<T>& found = families<T>[static_cast<std::size_t>(std::countr_zero(fitting))];
        std::size_t index = 0;
        for (std::size_t i = 0; i < found.length; ++i) {
            index = index * found.ranges[i].count + static_cast<std::size_t>(moves[i]) -
                    static_cast<std::size_t>(found.ranges[i].first);
        }
        out = {.run = found.handlers[index]};
        return found.length;
    }

    growing_list<word<T>> code_;
    std::size_t values_needed_ = 0;
    bool is_cut_ = false;
    bool is_short_ = false;
};

} // namespace shunt::detail
