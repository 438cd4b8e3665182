#pragma once

// What the editor functions know of an environment: its names, without their values or their type.

#include <shunt/core/dependent.hpp>
#include <shunt/eval/name_source.hpp>
#include <shunt/lex/rulebook.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string_view>
#include <vector>

namespace shunt::detail {

/// It views the names, and does not own them.
template <class G>
struct declared_names {
    std::set<dependent<std::string_view, G>> values;
    std::map<dependent<std::string_view, G>, arity> functions;
};

/// As it is made, it stands for having no environment: every name may then be the caller's.
template <class G>
struct editor_scope : declared_names<G> {
    bool accepts_any_value = true;
    bool accepts_any_function = true;
    /// The spellings of the grammar's constants that are free to be variables.
    std::vector<dependent<std::string_view, G>> freed;
    /// The rules that the value type does not support, in order.
    std::vector<dependent<symbol_id, G>> unsupported;

    [[nodiscard]] bool frees(std::string_view name, bool ignore_case) const noexcept {
        return std::any_of(freed.begin(), freed.end(), [&](std::string_view spelling) {
            return spells(name, spelling, ignore_case);
        });
    }
    [[nodiscard]] bool supports(std::size_t symbol) const noexcept {
        return !std::binary_search(unsupported.begin(), unsupported.end(), symbol);
    }
};

template <class G>
class name_collector final : public name_visitor {
public:
    explicit name_collector(declared_names<G>& names) noexcept : names_{names} {}

    void value(std::string_view name) override { names_.values.insert(name); }
    void function(std::string_view name, arity arguments) override {
        names_.functions[name] = arguments;
    }

private:
    declared_names<G>& names_;
};

/// Such a grammar has no unknown names, as in C's `#if`.
template <class G>
concept gives_any_name_a_value = requires { G::unknown_name; };

template <grammar G, class T>
[[nodiscard]] editor_scope<G> scope_for_editor(const rulebook<G>& book,
                                               const name_source<T>& names) {
    editor_scope<G> scope;
    name_collector<G> collector{scope};
    names.for_each_name(collector);
    scope.accepts_any_value = names.has_resolver() || gives_any_name_a_value<G>;
    scope.accepts_any_function = false;
    for (std::size_t symbol = 0; symbol < book.all_rules.size(); ++symbol) {
        const rule& row = book.rules[symbol];
        // The binder deals with definitions itself, so they have no routine.
        const bool is_supported =
            routine_for<T>(book, static_cast<symbol_id>(symbol)).counts != 0 ||
            row.meaning == builtin::define || row.meaning == builtin::sequence;
        if (!is_supported) {
            scope.unsupported.push_back(static_cast<symbol_id>(symbol));
        }
        for (const std::string_view spelling : row.spellings) {
            if (row.fixity == fixity::constant &&
                ((row.optional && !is_supported) ||
                 names.frees(spelling, book.syntax.ignore_case))) {
                scope.freed.push_back(spelling);
            }
        }
    }
    return scope;
}

template <grammar G, class T>
[[nodiscard]] editor_scope<G> scope_for_editor(const name_source<T>& names) {
    return detail::scope_for_editor(rulebook_of<G>, names);
}

} // namespace shunt::detail
