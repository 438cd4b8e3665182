#pragma once

// Orders an environment's definitions by what they need, and puts them in front of a text that
// uses them. The binder then sees one text with ordinary definitions.

#include <shunt/core/dependent.hpp>
#include <shunt/eval/name_source.hpp>
#include <shunt/eval/text_definition.hpp>

#include <cstddef>
#include <map>
#include <span>
#include <string>

namespace shunt::detail {

/// A topological sort by depth-first search. `find(node)` gives the definition that a free name
/// refers to, or null.
template <class Find>
class dependency_order {
public:
    explicit dependency_order(Find find) : find_{std::move(find)} {}

    /// Appends `root` to `sorted()`, after all that it needs. Each definition is appended only
    /// once.
    result<void> add(const text_definition& root) {
        visit(root);
        while (!path_.empty()) {
            const text_definition& latest = *path_.back().definition;
            if (path_.back().names_done == latest.free_names.size()) {
                sorted_.push(&latest);
                place_on_path_[&latest] = not_found;
                path_.pop();
            } else if (const text_definition* const needed =
                           find_(latest.free_names[path_.back().names_done++])) {
                if (const std::size_t begin = visit(*needed); begin != not_found) {
                    return cycle_error(begin);
                }
            }
        }
        return {};
    }

    [[nodiscard]] const growing_list<const text_definition*>& sorted() const noexcept {
        return sorted_;
    }

private:
    struct open_definition {
        const text_definition* definition;
        std::size_t names_done;
    };

    /// Gives its place if the definition is on the path already, which closes a cycle.
    std::size_t visit(const text_definition& definition) {
        const auto [known, is_new] = place_on_path_.try_emplace(&definition, path_.size());
        if (is_new) {
            path_.push({&definition, 0});
        }
        return is_new ? not_found : known->second;
    }

    [[nodiscard]] error cycle_error(std::size_t begin) const {
        std::string others;
        for (std::size_t at = begin + 1; at < path_.size() && others.size() <= short_text::capacity;
             ++at) {
            others.append(others.empty() ? "" : ", ").append(path_[at].definition->head.text);
        }
        error found = error_at(errc::circular_definition, {}, path_[begin].definition->head.text);
        found.hint = std::string_view{others};
        found.count = path_.size() - begin;
        return found;
    }

    Find find_;
    growing_list<open_definition> path_;
    /// Every definition that was reached. One that is sorted has `not_found`.
    std::map<const text_definition*, dependent<std::size_t, Find>> place_on_path_;
    growing_list<const text_definition*> sorted_;
};

/// The symbol in the grammar `to` for a node that was parsed by the grammar `from`, or `no_symbol`.
[[nodiscard]] constexpr symbol_id translate_symbol(const node& item, const vocabulary& from,
                                                   const vocabulary& to) noexcept {
    const bool is_call = item.kind == node_kind::call;
    if (from.rules.data() == to.rules.data() || (!is_call && item.symbol == no_symbol)) {
        return item.symbol;
    }
    const fixity place = is_call ? fixity::function : from.rules[item.symbol].fixity;
    const std::string_view spelling =
        is_call ? to.spelling_of(item.text, place) : from.rules[item.symbol].spellings.front();
    symbol_id found = no_symbol;
    for (std::size_t symbol = 0; symbol < to.rules.size(); ++symbol) {
        const rule& row = to.rules[symbol];
        if (row.fixity == place && row.spellings.contains(spelling) &&
            (found == no_symbol || to.rules[found].yields)) {
            found = static_cast<symbol_id>(symbol);
        }
    }
    return found;
}

/// The nodes get the place of `use`, because an error can only point into the text being bound.
inline result<void> append_definition(node_list& linked, const text_definition& definition,
                                      const vocabulary& words, source_span use) {
    for (node item : definition.nodes) {
        item.symbol = translate_symbol(item, definition.words, words);
        item.span = use;
        item.extent = use;
        if (item.kind == node_kind::operation && item.symbol == no_symbol &&
            item.meaning != builtin::define && item.meaning != builtin::sequence) {
            return error_at(errc::unknown_function, use, item.text);
        }
        linked.push(item);
    }
    return {};
}

/// `table.find_definition(node, words)` gives the definition that a free name refers to, or null.
template <class Table>
result<void> link_definitions(const Table& table, const link_request& request) {
    const result<node_list> used = find_free_names(request.nodes, request.words);
    if (!used) {
        return used.error();
    }
    name_index<heap_storage> parameters;
    parameters.update(request.parameters);
    const auto find = [&](const node& item) {
        const bool is_hidden = item.kind == node_kind::name &&
                               parameters.find(request.parameters, item.text) != not_found;
        return is_hidden ? nullptr : table.find_definition(item, request.words);
    };
    dependency_order order{find};
    node_list linked;
    std::size_t appended = 0;
    for (const node& use : *used) {
        const text_definition* const needed = find(use);
        result<void> outcome = needed == nullptr ? result<void>{} : order.add(*needed);
        for (; outcome && appended < order.sorted().size(); ++appended) {
            outcome = append_definition(linked, *order.sorted()[appended], request.words, use.span);
        }
        if (!outcome) {
            return outcome;
        }
    }
    for (const node& item : request.nodes) {
        linked.push(item);
    }
    return request.bind({linked.begin(), linked.size()}, request.context);
}

} // namespace shunt::detail
