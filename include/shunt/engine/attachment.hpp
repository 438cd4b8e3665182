#pragma once

// What the other engines keep in a compiled body, which owns it without knowing its type.

#include <shunt/core/result.hpp>
#include <shunt/engine/entry_point.hpp>
#include <shunt/engine/fused_loop.hpp>

#include <concepts>
#include <span>

namespace shunt::detail {

struct attachment {
    attachment() = default;
    attachment(const attachment&) = delete;
    attachment& operator=(const attachment&) = delete;
    virtual ~attachment() = default;
};

/// Processor code that computes a body's graph, in place of the machine.
template <std::floating_point T>
struct native_code : attachment {
    /// If this is set, a call of an expression goes straight to it. `base` is then the address of
    /// the arguments, and the other parameters mean nothing. It returns the only output, or NaN if
    /// a function fails.
    handler<T> entry = nullptr;

    /// Both spans have the right size, and they may overlap.
    [[nodiscard]] virtual result<void> run(std::span<const T> arguments,
                                           std::span<T> outputs) const = 0;

    /// A loop over columns that lasts as long as this object, or null. It is asked for only if the
    /// graph is pure and calls no user function, and possibly by several threads at once.
    [[nodiscard]] virtual fused_loop<T> column_loop(loop_variant /*variant*/) const {
        return nullptr;
    }
};

} // namespace shunt::detail
