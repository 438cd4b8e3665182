#pragma once

// The ways in which a caller gives names their values.

#include <shunt/eval/routine.hpp>
#include <shunt/eval/speller.hpp>
#include <shunt/tree/tree_sink.hpp>

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>

namespace shunt {
namespace detail {

/// A value that a caller may give for a `T`: not one that would lose its fraction, nor an address.
template <class Value, class T>
concept argument_for =
    std::convertible_to<const Value&, T> && !std::convertible_to<Value, const T*> &&
    !(std::integral<T> && std::floating_point<Value>);

enum class referent_kind : std::uint8_t { nothing, value, object };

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

/// An environment as the evaluator sees it, so that code without one never compiles one.
template <class T>
class name_source : public function_names {
public:
    /// Null if there is none.
    [[nodiscard]] virtual const referent<T>* find_value(std::string_view name) const = 0;
    [[nodiscard]] virtual const routine<T>* find_function(std::string_view name) const = 0;
    [[nodiscard]] virtual bool has_resolver() const = 0;
    [[nodiscard]] virtual referent<T> resolve(std::string_view name) const = 0;
    virtual void offer_names(speller& judge, bool of_functions) const = 0;

    [[nodiscard]] bool defines(std::string_view name) const final {
        return find_function(name) != nullptr;
    }

protected:
    name_source() = default;
    name_source(const name_source&) = default;
    name_source& operator=(const name_source&) = default;
    ~name_source() = default;
};

} // namespace detail

/// `{"x", 2.0}` gives a name a value. `{"x", &x}` binds it to the caller's object, which is read at
/// each evaluation. Like `std::string_view`, it does not own the name.
template <value_like T>
struct binding {
    std::string_view name;
    detail::referent<T> referent;

    template <detail::argument_for<T> Value = T>
    constexpr binding(std::string_view called, const Value& fixed)
        : name{called}, referent(static_cast<T>(fixed)) {}

    template <class Object>
        requires std::same_as<const Object, const T>
    constexpr binding(std::string_view called, Object* live) : name{called}, referent(live) {}
};

/// A parameter for the caller's names: `{{"x", 2.0}, …}`, an array of `binding`, or an
/// `environment`.
template <value_like T>
class scope {
public:
    constexpr scope() noexcept = default;
    constexpr scope(std::initializer_list<binding<T>> list) noexcept
        : bindings_{list.begin(), list.size()} {}

    template <class Range>
        requires std::convertible_to<const Range&, std::span<const binding<T>>>
    constexpr scope(const Range& list) noexcept : bindings_{list} {}

    constexpr scope(const detail::name_source<T>& names) noexcept : environment_{&names} {}

    scope(const scope&) = delete;
    scope& operator=(const scope&) = delete;
    constexpr ~scope() = default;

    [[nodiscard]] constexpr std::span<const binding<T>> bindings() const noexcept {
        return bindings_;
    }
    /// Null if there is none.
    [[nodiscard]] constexpr const detail::name_source<T>* environment() const noexcept {
        return environment_;
    }

private:
    std::span<const binding<T>> bindings_;
    const detail::name_source<T>* environment_ = nullptr;
};

} // namespace shunt
