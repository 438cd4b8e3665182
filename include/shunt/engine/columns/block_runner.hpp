#pragma once

// Runs a plan over a range of rows, a block at a time, in one thread's working memory.

#include <shunt/core/lists.hpp>
#include <shunt/engine/columns/checks.hpp>
#include <shunt/engine/columns/kernel.hpp>
#include <shunt/engine/columns/plan.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace shunt::detail::columnar {

struct row_range {
    std::size_t begin;
    std::size_t end;
};

/// For fewer rows than this, aligning the loop to a cache line costs more than it saves.
template <std::floating_point T>
inline constexpr std::size_t min_rows_to_align = 32 * tile_rows<T>;

/// Calls the plan's fused loop on a small batch that needs no working memory, without setting up a
/// `block_runner`. Returns false, having done nothing, for any other call.
template <std::floating_point T>
[[nodiscard]] bool try_single_fused_call(const plan<T>& planned, const batch<T>& data) {
    constexpr std::size_t max_columns = 32;
    if (planned.fused == nullptr || data.rows % tile_rows<T> != 0 ||
        data.rows >= min_rows_to_align<T> || data.staged_inputs != 0 ||
        (data.in_place && !planned.writes_last) ||
        data.inputs.size() + data.outputs.size() > max_columns) {
        return false;
    }
    std::array<T*, max_columns> outputs;
    for (std::size_t k = 0; k < data.outputs.size(); ++k) {
        if (!data.output(k).is_direct) {
            return false;
        }
        outputs[k] = &data.output(k).place.template at<T>(0);
    }
    std::array<const T*, max_columns> inputs;
    for (std::size_t i = 0; i < data.inputs.size(); ++i) {
        const input_view<T>& input = data.input(i);
        inputs[i] = input.is_scalar() ? &input.scalar : &input.place.template at<const T>(0);
    }
    planned.fused(inputs.data(), outputs.data(), data.rows);
    return true;
}

/// Loops read and write the caller's memory where they can. A column that is strided or of another
/// type is *staged*: copied to or from working memory. So are rows that do not fill a tile.
template <std::floating_point T>
class block_runner {
public:
    /// Requires the strategy `blocks`, and at least one row.
    block_runner(const plan<T>& planned, const batch<T>& data)
        : plan_{planned}, data_{data}, stages_outputs_{data.in_place && !planned.writes_last} {
        buffers_.reserve(planned.buffer_count);
        T* next = allocate();
        for (const buffer_id temporary : planned.temporaries) {
            buffers_[temporary] = std::exchange(next, next + block_rows_);
        }
        staging_ = set_invariants(next);
    }
    block_runner(const block_runner&) = delete;
    block_runner& operator=(const block_runner&) = delete;
    ~block_runner() = default;

    void run(row_range range) {
        // For the rows that do not fill a tile, it is quicker to compute a whole tile that overlaps
        // its neighbour than to stage them. That is done if computing a row twice has no effect.
        const bool may_recompute = range.end - range.begin >= tile && staged_columns_ == 0 &&
                                   plan_.may_recompute_rows && !data_.in_place;
        std::size_t row = range.begin;
        if (range.end - row >= min_rows_to_align<T>) {
            const std::size_t head = rows_to_cache_line(row);
            if (head != 0) {
                run_block(row, may_recompute ? tile : head, false);
            }
            row += head;
        }
        // Blocks keep the working memory in the cache. A fused loop that stages nothing has none.
        const bool unbounded = plan_.fused != nullptr && staged_columns_ == 0;
        for (std::size_t left = range.end - row; left >= tile; left = range.end - row) {
            const std::size_t whole_tiles = left - left % tile;
            const std::size_t count =
                unbounded ? whole_tiles : (std::min)(block_rows_, whole_tiles);
            run_block(row, count, left >= 2 * count);
            row += count;
        }
        if (row != range.end) {
            const std::size_t count = may_recompute ? tile : range.end - row;
            run_block(range.end - count, count, false);
        }
    }

private:
    static constexpr std::size_t tile = tile_rows<T>;
    /// Measured: shorter blocks pay more for dispatch, and longer ones fall out of the cache.
    static constexpr std::size_t block_tiles = 16;
    /// The size of all buffers together. To stay within it, blocks shrink, down to one tile.
    static constexpr std::size_t max_tiles = 2048;
    /// Working memory up to this size is on the stack.
    static constexpr std::size_t local_bytes = 16384;

    /// Chooses the length of a block, and returns the start of the working memory.
    [[nodiscard]] T* allocate() {
        staged_columns_ = (std::min)(data_.staged_inputs, plan_.varying_inputs.size());
        for (const output_column<T>& output : data_.outputs) {
            staged_columns_ += engine_view(output).is_direct && !stages_outputs_ ? 0U : 1U;
        }
        const std::size_t blocks = plan_.temporaries.size() + staged_columns_;
        std::size_t tiles = (std::min)(block_tiles, (data_.rows + tile - 1) / tile);
        if (blocks * tiles > max_tiles) {
            tiles = (std::max)(std::size_t{1}, max_tiles / blocks);
        }
        block_rows_ = tiles * tile;
        // Any other buffer needs at most one tile: for an invariant, or to stage the last rows.
        const std::size_t others = plan_.buffer_count - plan_.constants.size();
        memory_.reserve((blocks * tiles + others + 1) * tile);
        const auto misalignment =
            reinterpret_cast<std::uintptr_t>(memory_.begin()) % cache_line_bytes;
        return memory_.begin() + (cache_line_bytes - misalignment) / sizeof(T);
    }

    /// Gives each invariant its tile, from `next` on, and returns the memory after them.
    [[nodiscard]] T* set_invariants(T* next) {
        const auto new_tile = [&](buffer_id buffer) {
            return buffers_[buffer] = std::exchange(next, next + tile);
        };
        for (const constant_tile<T>& constant : plan_.constants) {
            buffers_[constant.buffer] = const_cast<T*>(constant.rows.data()); // it is only read
        }
        for (const buffer_id input : plan_.scalar_inputs) {
            std::fill_n(new_tile(input), tile, T{data_.input(input).scalar});
        }
        for (const bound_variable<T>& variable : plan_.variables) {
            std::fill_n(new_tile(variable.buffer), tile, T{*variable.object});
        }
        for (const block_step<T>& step : plan_.setup) {
            run_step(step, 1, new_tile(step.result));
        }
        return next;
    }

    /// Arrays tend to be misaligned by the same amount, so aligning the first output aligns all.
    [[nodiscard]] std::size_t rows_to_cache_line(std::size_t row) const noexcept {
        const output_view<T>& output = data_.output(0);
        return output.is_direct ? (0 - output.place.start_of(row)) % cache_line_bytes / sizeof(T)
                                : 0;
    }

    /// `count` is a multiple of the tile, or less than one. `prefetch` requires `count` more rows.
    void run_block(std::size_t first, std::size_t count, bool prefetch) {
        const bool whole = count >= tile;
        const std::size_t padded = whole ? count : tile;
        const auto is_staged = [&](const output_view<T>& output) {
            return !whole || !output.is_direct || stages_outputs_;
        };
        T* next = staging_;
        for (const buffer_id id : plan_.varying_inputs) {
            if (const input_view<T>& input = data_.input(id); whole && input.is_direct()) {
                buffers_[id] = &input.place.template at<T>(first);
            } else {
                buffers_[id] = std::exchange(next, next + padded);
                input.read(first, count, buffers_[id]);
                pad(buffers_[id], count);
            }
        }
        T** const outputs = buffers_.begin() + data_.inputs.size();
        for (std::size_t k = 0; k < data_.outputs.size(); ++k) {
            outputs[k] = is_staged(data_.output(k)) ? std::exchange(next, next + padded)
                                                    : &data_.output(k).place.template at<T>(first);
        }
        if (plan_.fused != nullptr) {
            plan_.fused(buffers_.begin(), outputs, padded);
        } else {
            run_steps(count, prefetch);
        }
        for (std::size_t k = 0; next != staging_ && k < data_.outputs.size(); ++k) {
            if (is_staged(data_.output(k))) {
                data_.output(k).write(first, count, outputs[k]);
            }
        }
    }

    /// The first step prefetches this block of the first output, and each of the following steps
    /// the next block of one input.
    void run_steps(std::size_t count, bool prefetch) {
        const T* to_prefetch = buffers_[data_.inputs.size()];
        const buffer_id* input =
            prefetch ? plan_.varying_inputs.begin() : plan_.varying_inputs.end();
        for (const block_step<T>& step : plan_.steps) {
            run_step(step, count, to_prefetch);
            if (input != plan_.varying_inputs.end()) {
                to_prefetch =
                    data_.input(*input).is_direct() ? buffers_[*input] + count : to_prefetch;
                ++input;
            }
        }
    }

    void run_step(const block_step<T>& step, std::size_t count, const T* to_prefetch) {
        if (step.run != nullptr) {
            step.run(plan_.operands.begin() + step.first, buffers_.begin(), buffers_[step.result],
                     count, to_prefetch);
        } else {
            call_for_each_row(step, count);
        }
    }

    /// For a step without a kernel. Its function is called for real rows only, never for padding.
    void call_for_each_row(const block_step<T>& step, std::size_t count) {
        const operand* const operands = plan_.operands.begin() + step.first;
        T* const out = buffers_[step.result];
        if (step.arity == 1 && step.action->is_direct(1)) {
            const T* const rows = buffers_[operands[0].buffer];
            std::transform(rows, rows + count, out, step.action->unary);
        } else {
            growing_list<T, 8> arguments;
            arguments.reserve(step.arity);
            for (std::size_t row = 0; row < count; ++row) {
                for (std::size_t i = 0; i < step.arity; ++i) {
                    arguments[i] = buffers_[operands[i].buffer][operands[i].advance == 0 ? 0 : row];
                }
                static_cast<void>( // no vertex of a pure graph can fail
                    step.action->apply({arguments.begin(), step.arity}, nullptr, out[row]));
            }
        }
        pad(out, count);
    }

    /// Fills the rest of a tile with its first row. Other padding could be slow to compute with,
    /// or raise a floating-point exception flag that no real row raises.
    static void pad(T* rows, std::size_t count) noexcept {
        for (std::size_t row = count; row < tile; ++row) {
            rows[row] = rows[0];
        }
    }

    const plan<T>& plan_;
    const batch<T>& data_;
    /// Writing an output in place would overwrite an input that a later step reads.
    bool stages_outputs_;
    std::size_t staged_columns_ = 0;
    std::size_t block_rows_ = 0;
    T* staging_ = nullptr;
    /// Indexed by `buffer_id`.
    growing_list<T*, 64> buffers_;
    growing_list<T, local_bytes / sizeof(T)> memory_;
};

} // namespace shunt::detail::columnar
