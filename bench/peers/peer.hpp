#pragma once

#include "workload.hpp"

#include <functional>
#include <memory>
#include <string>

namespace bench {

/// Another library, behind an interface that keeps its header in one source file. The timed loop
/// is compiled in that file too, so the interface costs one call a batch.
class peer {
public:
    peer() = default;
    peer(const peer&) = delete;
    peer& operator=(const peer&) = delete;
    virtual ~peer() = default;

    /// A function that runs one batch of the compiled text; empty if the text is refused.
    [[nodiscard]] virtual std::function<double()> prepare(const std::string& text) = 0;
    /// Compiles with a parser and symbol table that are already set up, and evaluates if asked.
    virtual double compile(const std::string& text, bool evaluate) = 0;
};

[[nodiscard]] std::unique_ptr<peer> make_exprtk();
[[nodiscard]] std::unique_ptr<peer> make_muparser();

} // namespace bench
