#pragma once

// The ways in which a caller gives names their values.

#include <shunt/eval/name_source.hpp>

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <type_traits>

namespace shunt {
namespace detail {

/// A value that a caller may give for a `T`: not one that would lose its fraction, nor an address.
template <class Value, class T>
concept argument_for =
    std::convertible_to<const Value&, T> && !std::convertible_to<Value, const T*> &&
    !(std::integral<T> && std::floating_point<Value>);

/// An rvalue that owns its characters, such as the result of `"x" + std::to_string(i)`.
template <class Text>
concept temporary_text = !std::is_reference_v<Text> && !std::is_trivially_destructible_v<Text> &&
                         std::convertible_to<const Text&, std::string_view>;

/// A name in a form that fits in place. The end of a longer one gives way to a 64-bit hash of it
/// all.
[[nodiscard]] SHUNT_COLD constexpr short_text abbreviate(std::string_view name) noexcept {
    constexpr std::size_t hash_digits = 16;
    if (name.size() <= short_text::capacity) {
        return name;
    }
    std::uint64_t hash = 0xCBF29CE484222325U; // FNV-1a
    for (const char c : name) {
        hash = (hash ^ byte_of(c)) * 0x100000001B3U;
    }
    std::array<char, short_text::capacity> kept{};
    for (std::size_t i = 0; i < kept.size(); ++i) {
        kept[i] = i < kept.size() - hash_digits
                      ? name[i]
                      : "0123456789abcdef"[hash >> 4 * (i % hash_digits) & 15U];
    }
    return std::string_view{kept.data(), kept.size()};
}

/// Room for an abbreviated name. Most bindings never use theirs, so it is not cleared.
struct name_buffer {
    constexpr name_buffer() noexcept {
        if (SHUNT_CONSTANT_EVALUATED()) {
            characters = {};
        }
    }

    std::array<char, short_text::capacity> characters;
};

} // namespace detail

/// `{"x", 2.0}` gives a name a value. `{"x", &x}` binds it to the caller's object, which is read at
/// each evaluation. It keeps a copy of a name that is a temporary string, and views any other.
template <value_like T>
struct binding {
    std::string_view name;
    detail::referent<T> referent;

    template <detail::argument_for<T> Value = T>
    constexpr binding(std::string_view called SHUNT_LIFETIME_BOUND, const Value& fixed)
        : name{called}, referent(static_cast<T>(fixed)) {}

    template <class Object>
        requires std::same_as<const Object, const T>
    constexpr binding(std::string_view called SHUNT_LIFETIME_BOUND, Object* live)
        : name{called}, referent(live) {}

    template <detail::temporary_text Text, detail::argument_for<T> Value = T>
    constexpr binding(Text&& called, const Value& fixed)
        : binding{std::string_view{called}, fixed} {
        keep_name();
    }

    template <detail::temporary_text Text, class Object>
        requires std::same_as<const Object, const T>
    constexpr binding(Text&& called, Object* live) : binding{std::string_view{called}, live} {
        keep_name();
    }

    constexpr binding(const binding& other) : name{other.name}, referent{other.referent} {
        copy_kept_name(other);
    }
    constexpr binding& operator=(const binding& other) {
        if (this != &other) {
            name = other.name;
            referent = other.referent;
            copy_kept_name(other);
        }
        return *this;
    }
    ~binding() = default;

private:
    /// In a constant expression, the compiler itself refuses a view that has outlived its string.
    constexpr void keep_name() noexcept {
        if (!std::is_constant_evaluated()) {
            const short_text brief = detail::abbreviate(name);
            char* const kept = kept_.characters.data();
            name = {kept, brief.view().copy(kept, short_text::capacity)};
        }
    }
    constexpr void copy_kept_name(const binding& other) noexcept {
        if (!std::is_constant_evaluated() && name.data() == other.kept_.characters.data()) {
            keep_name();
        }
    }

    /// Not on the heap: GCC cannot destroy a list of bindings in a constant expression.
    detail::name_buffer kept_;
};

/// A parameter for the caller's names: `{{"x", 2.0}, …}`, an array of `binding`, or an
/// `environment`. It is only a view of them.
template <value_like T>
class scope {
public:
    constexpr scope() noexcept = default;
    constexpr scope(std::initializer_list<binding<T>> list SHUNT_LIFETIME_BOUND) noexcept
        : bindings_{list.begin(), list.size()} {}

    template <class Range>
        requires std::convertible_to<const Range&, std::span<const binding<T>>>
    constexpr scope(const Range& list SHUNT_LIFETIME_BOUND) noexcept : bindings_{list} {}

    constexpr scope(const detail::name_source<T>& names SHUNT_LIFETIME_BOUND) noexcept
        : environment_{&names} {}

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
