#pragma once

// For a language that ignores the case of variables. Its trees hold variables in lower case, so
// each has to be matched with the caller's spelling before it is looked up.

#include <shunt/eval/binder.hpp>
#include <shunt/eval/environment_table.hpp>

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace shunt::detail {

/// The caller's names by their lower case. Of two that differ only in case, the first one is kept.
struct callers_spellings final : name_visitor {
    void value(std::string_view name) override {
        by_lower_case.try_emplace(in_lower_case(name), name);
    }
    void function(std::string_view /*name*/, arity /*arguments*/) override {}

    std::unordered_map<std::string, std::string_view> by_lower_case;
};

/// A copy of `nodes` in which each variable that the caller has is spelled as the caller spells it.
template <grammar G, value_like T, storage S, class Parameters>
[[nodiscard]] std::vector<node>
with_callers_spellings(std::span<const node> nodes,
                       const bind_request<G, T, S, Parameters>& request) {
    const scope<T>& names = request.names;
    callers_spellings known;
    for (const std::string_view name : request.positional.names) {
        known.value(name);
    }
    for (const binding<T>& each : names.bindings()) {
        known.value(each.name);
    }
    if (names.environment() != nullptr) {
        names.environment()->for_each_name(known);
    }
    std::vector<node> respelled{nodes.begin(), nodes.end()};
    for (node& item : respelled) {
        if (const auto found = known.by_lower_case.find(in_lower_case(item.text));
            item.kind == node_kind::name && found != known.by_lower_case.end()) {
            item.text = found->second;
        }
    }
    return respelled;
}

} // namespace shunt::detail
