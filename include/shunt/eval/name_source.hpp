#pragma once

// An environment as the binder sees it. Code that uses no environment never compiles one.

#include <shunt/eval/definitions.hpp>
#include <shunt/eval/routine.hpp>
#include <shunt/eval/speller.hpp>
#include <shunt/tree/tree_sink.hpp>

#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace shunt::detail {

/// A `definition` is a formula that the environment holds as text.
enum class referent_kind : std::uint8_t { nothing, value, object, definition };

/// What a name stands for.
template <class T>
struct referent {
    referent_kind is = referent_kind::nothing;
    T value{};
    const T* object = nullptr;
    /// The object again, if it may be assigned to.
    T* target = nullptr;

    constexpr referent() = default;
    constexpr explicit referent(T fixed) : is{referent_kind::value}, value(std::move(fixed)) {}

    /// A null pointer stands for nothing.
    template <class Object>
        requires std::same_as<const Object, const T>
    constexpr explicit referent(Object* live)
        : is{live == nullptr ? referent_kind::nothing : referent_kind::object}, object{live} {
        if constexpr (!std::is_const_v<Object>) {
            target = live;
        }
    }
};

/// Asks an environment to put the definitions that `nodes` need in front of them, and to hand the
/// whole to `bind`. The environment then owns that list, so the binder links no allocator for it.
struct link_request {
    std::span<const node> nodes;
    vocabulary words;
    /// These hide the environment's values.
    std::span<const std::string> parameters = {};
    result<void> (*bind)(std::span<const node> linked, const void* context) = nullptr;
    const void* context = nullptr;
};

class name_visitor {
public:
    virtual void value(std::string_view name) = 0;
    virtual void function(std::string_view name, arity arguments) = 0;

protected:
    name_visitor() = default;
    name_visitor(const name_visitor&) = default;
    name_visitor& operator=(const name_visitor&) = default;
    ~name_visitor() = default;
};

template <class T>
class name_source : public function_names {
public:
    /// Null if there is none.
    [[nodiscard]] virtual const referent<T>* find_value(std::string_view name) const = 0;
    /// Null if there is none. With `any_case`, one that differs in letter case is second best. For
    /// a function from text, the routine has only an arity and the id `builtin::define`.
    [[nodiscard]] virtual const routine<T>* find_function(std::string_view name,
                                                          bool any_case) const = 0;
    /// Whether the grammar's constant of this name is to be ignored.
    [[nodiscard]] virtual bool frees(std::string_view name, bool any_case) const = 0;

    [[nodiscard]] virtual bool has_resolver() const = 0;
    [[nodiscard]] virtual referent<T> resolve(std::string_view name) const = 0;

    [[nodiscard]] virtual bool has_definitions() const = 0;
    virtual result<void> link(const link_request& request) const = 0;

    /// `found`, unless it comes from using a function's name that was refused.
    [[nodiscard]] virtual error explain(const error& found, std::string_view text) const = 0;
    virtual void for_each_name(name_visitor& visitor) const = 0;
    virtual void offer_names(speller& judge, bool of_functions) const = 0;

    /// The parser then lets any count of arguments pass. The binder checks it, with the grammar's
    /// own rule on letter case.
    [[nodiscard]] bool defines(std::string_view name) const final {
        return find_function(name, true) != nullptr;
    }

protected:
    name_source() = default;
    name_source(const name_source&) = default;
    name_source& operator=(const name_source&) = default;
    ~name_source() = default;
};

/// The environment's function for a call, or null. One that hides a built-in does so in every
/// letter case that the built-in has.
template <grammar G, class T>
[[nodiscard]] constexpr const routine<T>*
find_user_function(const rulebook<G>& book, const name_source<T>& names, const node& call) {
    const bool any_case = book.syntax.ignore_case && call.text.size() > 1 &&
                          (call.symbol != no_symbol || find_function(book, call.text) != no_symbol);
    return names.find_function(call.text, any_case);
}

} // namespace shunt::detail
