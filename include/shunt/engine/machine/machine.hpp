#pragma once

#include <shunt/core/storage.hpp>
#include <shunt/engine/machine/fusion.hpp>
#include <shunt/engine/machine/scheduler.hpp>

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
        // A move has at most one handler, and a label's word makes room for a cut.
        code_.reserve(plan.words.size() + count + 2 * (count / longest_run) + 1 + most_fused);
        // No family has a label, so these end every match. Spare words may be copied.
        for (std::size_t i = 0; i < most_fused; ++i) {
            plan.moves.push(move::label);
            plan.words.push({});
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
            top = proceed(code, base_of(arguments), stack, top);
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
        const move* last_cut = plan.moves.begin();
        for (const move *at = last_cut, *const end = at + count; at != end;) {
            const move first = *at;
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
                const family<T>& found = first_family(at);
                std::size_t index = 0;
                std::size_t word_count = 0;
                for (std::size_t i = 0; i < found.length; ++i) {
                    const auto does = static_cast<std::size_t>(*at++);
                    index = index * found.ranges[i].count + does -
                            static_cast<std::size_t>(found.ranges[i].first);
                    word_count += effects[does].words;
                    height += static_cast<std::size_t>(std::ptrdiff_t{effects[does].growth});
                }
                *out++ = {.run = found.handlers[index]};
                std::memcpy(out, words, most_fused * sizeof *words);
                out += word_count;
                words += word_count;
            }
            // A jump may leap over a cut, so there is one wherever a jump lands.
            if (is_cut_ &&
                (first == move::label || static_cast<std::size_t>(at - last_cut) >= longest_run)) {
                *out++ = {.run = run_cut<T>};
                *out++ = {.number = height};
                last_cut = at;
            }
        }
        *out = {.run = nullptr};
    }

    [[nodiscard]] static const family<T>& first_family(const move* moves) noexcept {
        const auto fit = [moves](std::size_t position) {
            return sieve_of<T>[position][static_cast<std::size_t>(moves[position])];
        };
        static_assert(most_fused == 4);
        const std::uint64_t fitting = fit(0) & fit(1) & fit(2) & fit(3);
        return families<T>[static_cast<std::size_t>(std::countr_zero(fitting))];
    }

    growing_list<word<T>, 32> code_;
    std::size_t values_needed_ = 0;
    bool is_cut_ = false;
    bool is_short_ = false;
};

} // namespace shunt::detail
