#pragma once

// What the editor functions know of an environment: its names, without their values or their type.

#include <shunt/core/any_of.hpp>
#include <shunt/core/dependent.hpp>
#include <shunt/eval/name_source.hpp>
#include <shunt/lex/rulebook.hpp>

#include <cstddef>
#include <map>
#include <set>
#include <string_view>
#include <vector>

namespace shunt::detail {

/// Orders the names of variables, in whose letters a run-time language may ignore case.
struct variable_order {
    bool ignore_case = false;

    [[nodiscard]] bool operator()(std::string_view a, std::string_view b) const noexcept {
        for (std::size_t i = 0; ignore_case && i < a.size() && i < b.size(); ++i) {
            if (to_lower(a[i]) != to_lower(b[i])) {
                return byte_of(to_lower(a[i])) < byte_of(to_lower(b[i]));
            }
        }
        return ignore_case ? a.size() < b.size() : a < b;
    }
};

template <class G>
using variable_set = std::set<dependent<std::string_view, G>, variable_order>;

template <grammar G>
[[nodiscard]] variable_set<G> no_variables(const rulebook<G>& book) {
    return variable_set<G>(variable_order{ignores_case_of_variables(book)});
}

/// The values and functions of an environment, or of a text's definitions. It only views the names.
template <class G>
struct declared_names {
    variable_set<G> values;
    std::map<dependent<std::string_view, G>, arity> functions;
};

/// A default one stands for having no environment, so any name may be the caller's.
template <class G>
struct editor_scope : declared_names<G> {
    bool accepts_any_value = true;
    bool accepts_any_function = true;
    /// The spellings of the grammar's constants that are free to be variables.
    std::vector<dependent<std::string_view, G>> freed;
    /// The rules that the value type does not support.
    std::set<dependent<std::size_t, G>> unsupported;

    [[nodiscard]] bool frees(std::string_view name, bool ignore_case) const noexcept {
        return detail::any_of(
            freed, [&](std::string_view spelling) { return spells(name, spelling, ignore_case); });
    }
    [[nodiscard]] bool supports(std::size_t symbol) const noexcept {
        return !unsupported.contains(symbol);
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

/// A grammar in which an undefined name has a value, as it has in C's `#if`.
template <class G>
concept gives_any_name_a_value = requires { G::unknown_name; };

template <grammar G, class T>
[[nodiscard]] editor_scope<G> scope_for_editor(const rulebook<G>& book,
                                               const name_source<T>& names) {
    editor_scope<G> scope;
    scope.values = no_variables(book);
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
            scope.unsupported.insert(symbol);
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

} // namespace shunt::detail
