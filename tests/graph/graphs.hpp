#pragma once

// Makes graphs from text.

#include <shunt/graph/optimiser.hpp>
#include <shunt/model.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace graphs {

using graph = shunt::detail::graph<double>;
using vertex = shunt::detail::vertex<double>;
using shunt::detail::vertex_id;

/// `p` is a pure function, `t` an impure one, and `checked` can fail.
inline const shunt::environment<double>& host() {
    static const shunt::environment<double> names = [] {
        shunt::environment<double> made;
        made.function("p", [](double x) { return x + 1; }, shunt::purity::pure);
        made.function("t", [](double x) { return x; });
        made.function(
            "checked", [](double x) { return shunt::result<double>{x}; }, shunt::purity::pure);
        return made;
    }();
    return names;
}

inline graph graph_of(const std::string& text) {
    const auto f = shunt::compile(text, {"x", "y", "z"}, host()).value();
    return *shunt::detail::expression_access::body(f).graph();
}

inline graph graph_of(const std::string& text, const std::vector<std::string>& outputs) {
    const auto m = shunt::compile_model(text, {"x", "y", "z"}, outputs, host()).value();
    return *shunt::detail::expression_access::body(m).graph();
}

/// How many live vertices are not leaves.
inline std::ptrdiff_t operations_in(const graph& source) {
    return std::count_if(source.vertices.begin(), source.vertices.end(),
                         [](const vertex& at) { return at.uses != 0 && !at.is_leaf(); });
}

} // namespace graphs
