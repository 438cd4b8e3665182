#pragma once

// The names that the caller of `evaluate` or `compile` supplies, indexed for one binding.

#include <shunt/eval/name_index.hpp>
#include <shunt/eval/scope.hpp>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shunt::detail {

/// The names whose values come by position at each call.
struct parameters {
    std::vector<std::string> names;
    /// The list starts empty, and unknown names are added to it in the order of the text.
    bool open = false;
};

/// Stands in where no values come by position, and links no allocator.
struct no_parameters {
    fixed_list<std::string_view, 0> names;
};

template <value_like T, storage S, class Parameters>
class user_names {
public:
    constexpr user_names(const scope<T>& names, Parameters& positional)
        : bindings_{names.bindings()}, environment_{names.environment()}, parameters_{positional} {}

    /// Must come before any search. `report` is called with a name that is given twice.
    template <class Report>
    constexpr void build_index(Report report) {
        const auto index_list = [&report](name_index<S>& index, const auto& items) {
            if (const std::size_t at = items.empty() ? not_found : index.update(items);
                at != not_found) {
                report(name_of(items[at]));
            }
        };
        if constexpr (has_parameters) {
            index_list(parameter_index_, parameters_.names);
        }
        index_list(binding_index_, bindings_);
    }

    /// Null if there is none.
    [[nodiscard]] constexpr const name_source<T>* environment() const noexcept {
        return environment_;
    }

    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr std::size_t
    find_parameter(std::string_view name) const {
        return has_parameters ? parameter_index_.find(parameters_.names, name) : not_found;
    }

    /// The position of a new parameter, or `not_found` if the list is not open.
    constexpr std::size_t add_parameter([[maybe_unused]] std::string_view name) {
        if constexpr (has_parameters) {
            if (parameters_.open) {
                parameters_.names.emplace_back(name);
                parameter_index_.update(parameters_.names);
                return parameters_.names.size() - 1;
            }
        }
        return not_found;
    }

    constexpr void forget_added_parameters() noexcept {
        if constexpr (has_parameters) {
            if (parameters_.open) {
                parameters_.names.clear();
            }
        }
    }

    /// Not a pointer, which GCC cannot test at compile time if it points into a temporary.
    [[nodiscard]] SHUNT_ALWAYS_INLINE constexpr const referent<T>&
    find_value(std::string_view name) const {
        if (environment_ != nullptr) {
            const referent<T>* const found = environment_->find_value(name);
            return found == nullptr ? nothing_ : *found;
        }
        const std::size_t at = binding_index_.find(bindings_, name);
        if (at == not_found && name.size() > short_text::capacity) [[unlikely]] {
            return find_abbreviated(name);
        }
        return at == not_found ? nothing_ : bindings_[at].referent;
    }

    [[nodiscard]] constexpr bool has_value(std::string_view name) const {
        return find_parameter(name) != not_found || find_value(name).is != referent_kind::nothing;
    }

    constexpr void offer_names(speller& judge, bool of_functions) const {
        for (std::size_t i = 0; !of_functions && i < parameters_.names.size(); ++i) {
            judge.consider(parameters_.names[i]);
        }
        for (std::size_t i = 0; !of_functions && i < bindings_.size(); ++i) {
            judge.consider(bindings_[i].name);
        }
        if (environment_ != nullptr) {
            environment_->offer_names(judge, of_functions);
        }
    }

private:
    static constexpr bool has_parameters = !std::same_as<Parameters, no_parameters>;

    /// A binding keeps a long name that was a temporary string in this form.
    [[nodiscard]] constexpr const referent<T>& find_abbreviated(std::string_view name) const {
        const std::size_t at = binding_index_.find(bindings_, abbreviate(name).view());
        return at == not_found ? nothing_ : bindings_[at].referent;
    }

    std::span<const binding<T>> bindings_;
    const name_source<T>* environment_;
    Parameters& parameters_;
    referent<T> nothing_;
    name_index<S> parameter_index_;
    name_index<S> binding_index_;
};

} // namespace shunt::detail
