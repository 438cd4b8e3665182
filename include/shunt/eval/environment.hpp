#pragma once

// The constants, variables and functions that a host adds at run time.

#include <shunt/core/any_of.hpp>
#include <shunt/core/text.hpp>
#include <shunt/eval/environment_table.hpp>
#include <shunt/eval/held_resolver.hpp>
#include <shunt/eval/scope.hpp>
#include <shunt/eval/user_function.hpp>

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shunt {

/// A pure function has no effects, and gives the same value for the same arguments. The optimiser
/// may call it early, or once for two equal calls.
enum class purity : std::uint8_t { impure, pure };

/// A callable with a fixed count of `T` parameters that returns `T`, `bool` or `result<T>`.
template <class Callable, class T>
concept fixed_function = detail::count_parameters<Callable, T>() != arity::unbounded;

/// A callable that takes all its arguments as one `std::span<const T>`.
template <class Callable, class T>
concept span_function = detail::calls_with_span<Callable, T>;

/// A callable that is given a name and returns `std::optional<T>`, or a pointer to the object to
/// bind. An empty or null answer leaves the name unknown.
template <class Callable, class T>
concept name_resolver =
    std::copy_constructible<Callable> && std::invocable<Callable&, std::string_view> &&
    (std::convertible_to<std::invoke_result_t<Callable&, std::string_view>, const T*> ||
     std::convertible_to<std::invoke_result_t<Callable&, std::string_view>, std::optional<T>>);

/// What `environment::define_formulas` gives.
struct [[nodiscard]] formulas_result : result<void> {
    /// The name of the formula whose text the error's position refers to.
    std::string formula;
};

/// A container of pairs of a name and its formula, such as a `std::map<std::string, std::string>`.
template <class Formulas>
concept formula_set = requires(const Formulas& all) {
    { std::begin(all)->first } -> std::convertible_to<std::string_view>;
    { std::begin(all)->second } -> std::convertible_to<std::string_view>;
};

namespace detail {

/// Whether it is empty, or is made of operators' characters alone.
[[nodiscard]] constexpr bool is_no_name(std::string_view name) noexcept {
    bool has_letter = false;
    for (const char c : name) {
        has_letter = has_letter || is_letter(c) || is_digit(c) || c == '_' || !is_ascii(c);
    }
    return !has_letter;
}

} // namespace detail

/// Names added at run time. They hide the grammar's, and a later one takes the place of an earlier.
/// They are case-sensitive, except that a function that hides a built-in does so in every case.
/// A compiled expression does not need the environment to stay alive.
template <value_like T>
class environment final : public detail::name_source<T> {
    template <class Callable>
    static constexpr purity usual_purity =
        detail::has_partials<Callable> ? purity::pure : purity::impure;

public:
    environment& constant(std::string_view name, T fixed) {
        table_.set_value(name, detail::referent<T>(std::move(fixed)));
        return *this;
    }

    /// `object` is read at each evaluation, so it must outlive every expression that names it.
    template <class Object>
        requires std::same_as<const Object, const T>
    environment& variable(std::string_view name, Object* object) {
        table_.set_value(name, detail::referent<T>(object));
        return *this;
    }

    template <fixed_function<T> Callable>
    SHUNT_EXCEPTION_ABI environment& function(std::string_view name, Callable callable,
                                              purity kind = usual_purity<Callable>) {
        constexpr std::uint32_t count = detail::count_parameters<Callable, T>();
        return hold<count>(name, count, std::move(callable), kind);
    }

    template <span_function<T> Callable>
    SHUNT_EXCEPTION_ABI environment& function(std::string_view name, arity arguments,
                                              Callable callable,
                                              purity kind = usual_purity<Callable>) {
        return hold<arity::unbounded>(name, arguments, std::move(callable), kind);
    }

    /// It is asked once for each name in a text that nothing else defines, before evaluation
    /// starts.
    template <name_resolver<T> Callable>
    environment& resolver(Callable callable) {
        resolver_.hold(std::move(callable));
        return *this;
    }

    /// These names no longer mean the grammar's constants, so they are left to the resolver or
    /// become variables: `free_names({"tau", "e"})`.
    environment& free_names(std::initializer_list<std::string_view> names) {
        freed_.insert(freed_.end(), names.begin(), names.end());
        return *this;
    }

    /// Adds the functions and named formulas of a text such as `f(a, b) = a*b + k`. Their other
    /// names are looked up where they are used, so the order of definitions does not matter. After
    /// an error, such as a cycle, nothing has been added.
    template <grammar G = grammars::math>
    result<void> define(const source_text& text, const options& settings = {}) {
        detail::text_definitions added;
        const result<void> read = detail::read_definitions<G>(added, text.view(), settings, *this);
        return read ? install(added) : read;
    }

    /// Adds formulas by name, in any order: `{{"area", "pi*r^2"}, {"r", "d/2"}}`.
    template <grammar G = grammars::math, formula_set Formulas = std::initializer_list<
                                              std::pair<std::string_view, std::string_view>>>
    formulas_result define_formulas(const Formulas& formulas, const options& settings = {}) {
        detail::text_definitions added;
        for (const auto& each : formulas) {
            if (const result<void> read =
                    detail::read_formula<G>(added, each.first, each.second, settings, *this);
                !read) {
                return {read, std::string{each.first}};
            }
        }
        return {install(added), {}};
    }

    /// `errc::invalid_name` if `function` was given what cannot be a name, such as `<+>`.
    result<void> status() const {
        if (refused_.empty()) {
            return {};
        }
        return detail::error_at(errc::invalid_name, {}, refused_.front());
    }

private:
    result<void> install(const detail::text_definitions& added) {
        link_ = detail::link_definitions<detail::environment_table<T>>;
        return table_.define(added);
    }

    template <std::uint32_t Count, class Callable>
    SHUNT_EXCEPTION_ABI environment& hold(std::string_view name, arity arguments, Callable callable,
                                          purity kind) {
        // The function is kept all the same, because a text could call it by quoting the name.
        if (detail::is_no_name(name)) {
            refused_.emplace_back(name);
        }
        table_.set_function(name, detail::make_user_function<T, Count>(
                                      name, std::move(callable),
                                      {.try_apply = detail::apply_unless_it_throws<T>,
                                       .arity = arguments,
                                       .pure = kind == purity::pure}));
        return *this;
    }

    [[nodiscard]] const detail::referent<T>* find_value(std::string_view name) const override {
        const auto* const found = table_.find(name);
        return found == nullptr ? nullptr : &found->value;
    }
    [[nodiscard]] const detail::routine<T>* find_function(std::string_view name,
                                                          bool any_case) const override {
        const auto* const found = table_.find_function(name, any_case);
        return found == nullptr ? nullptr : found->function.get();
    }
    [[nodiscard]] bool frees(std::string_view name, bool any_case) const override {
        return detail::any_of(
            freed_, [&](std::string_view freed) { return detail::spells(name, freed, any_case); });
    }

    [[nodiscard]] bool has_resolver() const override { return !resolver_.empty(); }
    [[nodiscard]] detail::referent<T> resolve(std::string_view name) const override {
        return resolver_(name);
    }

    [[nodiscard]] bool has_definitions() const override { return link_ != nullptr; }
    result<void> link(const detail::link_request& request) const override {
        return link_ == nullptr ? request.bind(request.nodes, request.context)
                                : link_(table_, request);
    }

    [[nodiscard]] error explain(const error& found, std::string_view text) const override {
        for (const std::string_view name : refused_) {
            const std::size_t at = text.rfind(name, found.offset);
            if (at != std::string_view::npos && found.offset < at + name.size()) {
                return {.code = errc::invalid_name,
                        .offset = at,
                        .length = name.size(),
                        .subject = name};
            }
        }
        return found;
    }

    void for_each_name(detail::name_visitor& visitor) const override {
        for (const auto& each : table_.entries()) {
            if (each.value.is != detail::referent_kind::nothing) {
                visitor.value(each.name);
            }
            if (each.function != nullptr) {
                visitor.function(each.name, each.function->arity);
            }
        }
    }
    void offer_names(detail::speller& judge, bool of_functions) const override {
        for (const auto& each : table_.entries()) {
            if (of_functions ? each.function != nullptr
                             : each.value.is != detail::referent_kind::nothing) {
                judge.consider(each.name);
            }
        }
    }

    detail::environment_table<T> table_;
    std::vector<std::string> freed_;
    std::vector<std::string> refused_;
    detail::held_resolver<T> resolver_;
    /// Set by the first definition, so that only programs that have one compile the linker.
    result<void> (*link_)(const detail::environment_table<T>&,
                          const detail::link_request&) = nullptr;
};

} // namespace shunt
