#pragma once

// Appends steps to a program, and links them to their operands.

#include <shunt/eval/program.hpp>
#include <shunt/eval/scope.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace shunt::detail {

template <value_like T, storage S>
class program_builder {
public:
    /// Requires that `output` has no steps.
    constexpr explicit program_builder(program<T, S>& output) noexcept : output_{output} {}

    /// False if there is no room. Otherwise the caller fills in `latest()`.
    [[nodiscard]] constexpr bool add_step(std::uint32_t arity, source_span span) {
        const auto self = static_cast<std::uint32_t>(output_.steps.size());
        if (!output_.steps.reserve(self + std::size_t{1})) {
            return false;
        }
        output_.steps.set_size(self + std::size_t{1});
        // Writing the members in place is measurably quicker than copying a whole step.
        step<T>& added = latest();
        added = {};
        added.arity = arity;
        added.subtree_begin = self;
        added.span = span;
        depth_ = depth_ + 1 - arity;
        output_.max_depth = depth_ > output_.max_depth ? depth_ : output_.max_depth;
        return true;
    }

    [[nodiscard]] constexpr step<T>& latest() noexcept { return output_.steps.back(); }
    [[nodiscard]] constexpr program<T, S>& output() noexcept { return output_; }

    // These pushes cannot fail, because no list is ever longer than that of the steps.

    constexpr void set_constant(step<T>& added, T value) {
        added.index = static_cast<std::uint32_t>(output_.constants.size());
        static_cast<void>(output_.constants.push(std::move(value)));
    }

    constexpr void set_variable(step<T>& added, const referent<T>& found) {
        added.kind = step_kind::variable;
        added.index = static_cast<std::uint32_t>(output_.variables.size());
        static_cast<void>(output_.variables.push({found.object, found.target}));
    }

    /// Extends the latest step's subtree over its operands. Gives the last step of the first one.
    constexpr std::uint32_t take_operands(step<T>& added) noexcept {
        std::uint32_t first = added.subtree_begin;
        std::uint32_t begin = first;
        for (std::uint32_t left = added.arity; left > 0; --left) {
            first = begin - 1;
            begin = output_.steps[first].subtree_begin;
        }
        added.subtree_begin = begin;
        return first;
    }

    /// Tells each operand of the latest step, which is lazy, how to skip the one after it.
    constexpr void link_lazy_operands() noexcept {
        const auto parent = static_cast<std::uint32_t>(output_.steps.size() - 1);
        std::uint32_t later = parent - 1;
        for (std::uint32_t count = output_.steps[parent].arity; count > 1; --count) {
            const std::uint32_t at = output_.steps[later].subtree_begin - 1;
            output_.steps[at].lazy_parent = parent;
            output_.steps[at].next_operand = later;
            output_.steps[at].operands_done = count - 1;
            later = at;
        }
    }

private:
    program<T, S>& output_;
    std::uint32_t depth_ = 0;
};

} // namespace shunt::detail
