#pragma once

#include <shunt/core/compiler.hpp>
#include <shunt/core/lists.hpp>
#include <shunt/engine/columns/kernel.hpp>
#include <shunt/engine/columns/plan.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <memory>

namespace shunt::detail::columnar {

struct row_range {
    std::size_t begin;
    std::size_t end;
};

/// One thread's working memory for a plan, and the loop that runs it.
template <std::floating_point T>
class block_machine {
public:
    block_machine(const plan<T>& todo, strided<T> output) : plan_{todo}, output_{output} {
        const std::size_t blocks = 1 + todo.inputs.size() + todo.temporaries.size();
        block_rows_ = tile * std::clamp<std::size_t>(most_tiles / blocks, 1, block_tiles);
        T* next = allocate(blocks * block_rows_ + todo.fills.size() * tile);
        slots_.reserve(todo.slot_count);
        const auto give = [&](slot target, std::size_t rows, std::size_t advance) {
            slots_[target] = {{next, advance}, next};
            next += rows;
        };
        for (const preset<T>& fill : todo.fills) {
            std::fill_n(next, tile, fill.value);
            give(fill.target, tile, 0);
        }
        for (const slot temporary : todo.temporaries) {
            give(temporary, block_rows_, tile);
        }
        for (const preset<strided<const T>>& input : todo.inputs) {
            give(input.target, block_rows_, tile);
            if (is_direct(input.value, tile)) {
                streams_.push(input.value.data());
            }
        }
        outgoing_ = next;
    }
    block_machine(const block_machine&) = delete;
    block_machine& operator=(const block_machine&) = delete;
    ~block_machine() = default;

    void run(row_range rows) {
        std::size_t row = rows.begin;
        // Arrays tend to be out of line by the same amount, so one short block aligns them all.
        if (const std::size_t head = rows_to_line(row); head != 0 && rows.end - row > long_run) {
            run_block(row, head, false);
            row += head;
        }
        while (row < rows.end) {
            const std::size_t left = rows.end - row;
            const std::size_t count =
                left < tile ? left : (std::min)(block_rows_, left - left % tile);
            run_block(row, count, left >= 2 * block_rows_);
            row += count;
        }
    }

private:
    static constexpr std::size_t tile = tile_rows<T>;
    /// Measured: shorter blocks pay for dispatch, and longer ones push each other out of the cache.
    static constexpr std::size_t block_tiles = 16;
    /// For all blocks together. They shrink, down to one tile each, if there are many.
    static constexpr std::size_t most_tiles = 2048;
    /// Aligning fewer rows than this saves less than it costs.
    static constexpr std::size_t long_run = 128 * tile;

    struct place {
        source<T> read;
        T* write;
    };

    [[nodiscard]] T* allocate(std::size_t rows) {
        std::size_t room = rows * sizeof(T) + cache_line;
        memory_.reserve(rows + cache_line / sizeof(T) + 1);
        void* start = memory_.begin();
        return static_cast<T*>(std::align(cache_line, rows * sizeof(T), start, room));
    }

    /// How many rows lie between `row` and the start of a cache line.
    [[nodiscard]] std::size_t rows_to_line(std::size_t row) const noexcept {
        return streams_.empty() ? 0 : (0 - address_of(streams_[0][row])) % cache_line / sizeof(T);
    }

    /// `count` is whole tiles, or less than one. `fetch_next` requires that as many rows follow.
    void run_block(std::size_t first, std::size_t count, bool fetch_next) {
        for (const auto& [target, values] : plan_.inputs) {
            place& input = slots_[target];
            input.read.rows = is_direct(values, count) ? values.data() + first : input.write;
            if (!is_direct(values, count)) {
                for (std::size_t row = 0; row < count; ++row) {
                    input.write[row] = values[first + row];
                }
                pad(input.write, count);
            }
        }
        slots_[output_slot].write = is_direct(output_, count) ? output_.data() + first : outgoing_;
        // The first step fetches this block of the output, and the others the next of each column.
        const T* upcoming = slots_[output_slot].write;
        std::size_t fetched = fetch_next ? 0 : streams_.size();
        for (const block_step<T>& step : plan_.steps) {
            run_step(step, count, upcoming);
            if (fetched < streams_.size()) {
                upcoming = streams_[fetched++] + first + count;
            }
        }
        if (!is_direct(output_, count)) {
            for (std::size_t row = 0; row < count; ++row) {
                output_[first + row] = outgoing_[row];
            }
        }
    }

    void run_step(const block_step<T>& step, std::size_t count, const T* upcoming) {
        T* const out = slots_[step.result].write;
        if (step.run != nullptr) {
            std::array<source<T>, most_kernel_operands> operands;
            for (std::size_t i = 0; i < step.arity; ++i) {
                operands[i] = operand(step, i);
            }
            step.run(operands.data(), out, (count + tile - 1) / tile, upcoming);
        } else if (step.action != nullptr) {
            call_by_row(step, out, count);
            pad(out, count);
        } else {
            std::fill_n(out, (std::max)(count, tile), plan_.scalars[step.first]);
        }
    }

    /// The padding is no row of the caller's, so the function is not called for it.
    SHUNT_NOINLINE void call_by_row(const block_step<T>& step, T* out, std::size_t count) {
        if (step.arity == 1 && step.action->is_direct(1)) {
            const T* const rows = operand(step, 0).rows; // no scalar, or there would be no step
            std::transform(rows, rows + count, out, step.action->unary);
            return;
        }
        arguments_.reserve(step.arity);
        for (std::size_t row = 0; row < count; ++row) {
            for (std::size_t i = 0; i < step.arity; ++i) {
                const source<T> from = operand(step, i);
                arguments_[i] = from.rows[from.advance == 0 ? 0 : row];
            }
            static_cast<void>( // no vertex can fail
                step.action->apply({arguments_.begin(), step.arity}, nullptr, out[row]));
        }
    }

    [[nodiscard]] source<T> operand(const block_step<T>& step, std::size_t i) const noexcept {
        return slots_[plan_.operands[step.first + i]].read;
    }

    /// Completes a tile with a real row, which is no slower and raises no flag of its own.
    static void pad(T* rows, std::size_t count) noexcept {
        for (std::size_t row = count; row < tile; ++row) {
            rows[row] = rows[0];
        }
    }

    /// Whether kernels can work in the caller's own memory.
    [[nodiscard]] static bool is_direct(strided<const T> values, std::size_t count) noexcept {
        return count >= tile && values.stride_bytes() == sizeof(T);
    }

    const plan<T>& plan_;
    strided<T> output_;
    std::size_t block_rows_;
    T* outgoing_;
    /// The first rows of the contiguous columns.
    growing_list<const T*, 8> streams_;
    growing_list<place, 32> slots_;
    growing_list<T, 8> arguments_;
    growing_list<T> memory_;
};

} // namespace shunt::detail::columnar
