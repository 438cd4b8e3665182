#pragma once

// What an environment holds: one entry for each name.

#include <shunt/core/any_of.hpp>
#include <shunt/eval/linker.hpp>
#include <shunt/eval/name_index.hpp>
#include <shunt/eval/name_source.hpp>
#include <shunt/eval/user_function.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt::detail {

[[nodiscard]] inline std::string in_lower_case(std::string_view name) {
    std::string lowered{name};
    for (char& c : lowered) {
        c = to_lower(c);
    }
    return lowered;
}

template <class T>
class environment_table {
public:
    /// A name can be both a value and a function.
    struct entry {
        std::string name;
        referent<T> value = {};
        std::shared_ptr<const user_function<T>> function = {};
        /// Set if the value, or the function, comes from text.
        std::shared_ptr<const text_definition> value_text = {};
        std::shared_ptr<const text_definition> function_text = {};
        /// For a name in lower case: the latest entry with a function that differs only in case.
        std::size_t other_case = not_found;
        /// For a name in lower case: some definition from text has used it, in any case.
        bool is_used = false;
    };

    [[nodiscard]] const std::vector<entry>& entries() const noexcept { return entries_; }

    [[nodiscard]] const entry* find(std::string_view name) const noexcept {
        const std::size_t at = index_.find(entries_, name);
        return at == not_found ? nullptr : &entries_[at];
    }

    /// The entry with the function for `name`, or null.
    [[nodiscard]] const entry* find_function(std::string_view name, bool any_case) const {
        const entry* found = has_functions_ ? find(name) : nullptr;
        if (has_functions_ && any_case && (found == nullptr || found->function == nullptr)) {
            found = find_in_other_case(name, found);
        }
        return found == nullptr || found->function == nullptr ? nullptr : found;
    }

    [[nodiscard]] const text_definition* find_definition(const node& use,
                                                         const vocabulary& words) const {
        if (use.kind == node_kind::name) {
            const entry* const found = find(use.text);
            return found == nullptr ? nullptr : found->value_text.get();
        }
        const entry* const found =
            find_function(use.text, words.ignore_case && use.text.size() > 1);
        const bool fits =
            found != nullptr &&
            (found->name == use.text || !words.spelling_of(use.text, fixity::function).empty());
        return fits ? found->function_text.get() : nullptr;
    }

    void set_value(std::string_view name, referent<T> value) {
        entry& named = entries_[enter(name)];
        named.value = std::move(value);
        named.value_text = nullptr;
    }

    void set_function(std::string_view name, std::shared_ptr<const user_function<T>> function) {
        const std::size_t at = enter(name);
        if (const std::string lowered = in_lower_case(name); lowered != name) {
            entries_[enter(lowered)].other_case = at;
        }
        entries_[at].function = std::move(function);
        entries_[at].function_text = nullptr;
        has_functions_ = true;
    }

    /// Adds all of them, or none if a name comes twice or they would close a cycle.
    result<void> define(const text_definitions& added) {
        if (const result<void> sound = find_conflict(added); !sound) {
            return sound;
        }
        for (const auto& definition : added) {
            for (const node& use : definition->free_names) {
                entries_[enter(in_lower_case(use.text))].is_used = true;
            }
            install(definition);
        }
        return {};
    }

private:
    /// The position of the name's entry, which is made if there is none.
    std::size_t enter(std::string_view name) {
        index_.update(entries_); // in case the last one threw
        if (const std::size_t at = index_.find(entries_, name); at != not_found) {
            return at;
        }
        entries_.push_back({std::string{name}});
        index_.update(entries_);
        return entries_.size() - 1;
    }

    /// `exact` is the entry of `name` itself, which has no function, or null.
    [[nodiscard]] const entry* find_in_other_case(std::string_view name, const entry* exact) const {
        const bool is_lower = !detail::any_of(name, [](char c) { return c != to_lower(c); });
        const entry* const lower = is_lower ? exact : find(in_lower_case(name));
        return lower != nullptr && lower->function == nullptr && lower->other_case != not_found
                   ? &entries_[lower->other_case]
                   : lower;
    }

    /// What it sets as the value or the function only tells the binder to ask for the text.
    void install(const std::shared_ptr<const text_definition>& definition) {
        const std::string_view name = definition->head.text;
        if (definition->is_function()) {
            const auto marker = std::make_shared<user_function<T>>();
            marker->id = builtin::define;
            marker->arity = definition->head.arity;
            set_function(name, marker);
            entries_[enter(name)].function_text = definition;
        } else {
            entry& named = entries_[enter(name)];
            named.value.is = referent_kind::definition;
            named.value_text = definition;
        }
    }

    [[nodiscard]] result<void> find_conflict(const text_definitions& added) const {
        environment_table alone;
        // A cycle through an earlier definition needs that one to use a new name.
        bool is_used = false;
        for (const auto& definition : added) {
            const node& head = definition->head;
            if (alone.find_definition(head, {}) != nullptr) {
                return error_at(errc::duplicate_name, head.span, head.text);
            }
            alone.install(definition);
            const entry* const known = find(in_lower_case(head.text));
            is_used = is_used || (known != nullptr && known->is_used);
        }
        dependency_order order{[&](const node& use) {
            const vocabulary& words = added[0]->words;
            const text_definition* const found = alone.find_definition(use, words);
            return found == nullptr && is_used ? find_definition(use, words) : found;
        }};
        result<void> outcome;
        for (std::size_t i = 0; outcome && i < added.size(); ++i) {
            outcome = order.add(*added[i]);
        }
        return outcome;
    }

    std::vector<entry> entries_;
    name_index<heap_storage> index_;
    bool has_functions_ = false;
};

} // namespace shunt::detail
