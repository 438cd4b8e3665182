#pragma once

// The interface of everything that shunt is compared with.

#include "workload.hpp"

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace bench {

/// What is timed of one peer on one formula. A job that the peer does not have is empty.
struct jobs {
    /// Calls `run_batch`, and returns what that does. It is empty if the formula is refused.
    std::function<double()> evaluate;
    /// These two start from text, with a parser and a symbol table that are already set up.
    std::function<double()> compile;
    std::function<double()> compile_and_evaluate;
};

/// Another library, behind an interface that keeps its header in one source file. The timed loop
/// is compiled in that file too, so the interface costs one call a batch.
class peer {
public:
    peer() = default;
    peer(const peer&) = delete;
    peer& operator=(const peer&) = delete;
    virtual ~peer() = default;

    /// The jobs must not outlive the peer.
    [[nodiscard]] virtual jobs prepare(const formula& source) = 0;
};

/// A formula in another library's spelling.
struct respelled {
    std::string text;
    /// In the order of `formula::names`.
    std::vector<std::string> names;
    /// The names that the text defines.
    std::vector<std::string> locals;
};

[[nodiscard]] respelled for_exprtk(const formula& source);
[[nodiscard]] respelled for_muparser(const formula& source);

[[nodiscard]] std::unique_ptr<peer> make_exprtk();
[[nodiscard]] std::unique_ptr<peer> make_muparser();
/// The limit: each of `formulas` as a C++ function, built at -O2 and called through a pointer.
[[nodiscard]] std::unique_ptr<peer> make_compiled_cpp(std::span<const formula> formulas);

} // namespace bench
